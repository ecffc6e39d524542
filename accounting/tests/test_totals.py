"""The stored totals against a plain scan of the lines, on a seeded book."""

from collections import Counter
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest
from django.db import connection
from hypothesis import example, given, settings
from hypothesis import strategies as st

from accounting.models import JournalEntry, JournalLine
from accounting.reports import integrity
from accounting.reports.ledger import Ledger, account_ledger
from accounting.reports.totals import Dates, Scope, Selection
from accounting.services import chart, closing, journal
from accounting.services.posting import EntryInput
from accounting.tests.books import BANK, CAPITAL, CASH, RENT, SALES, Books
from accounting.tests.checks import columns_of, year_of

CODES = [CASH, BANK, CAPITAL, SALES, RENT]
FIRST, LAST = date(2023, 11, 1), date(2027, 2, 28)
# Where whole years, whole months and single days meet.
EDGES = [
    date(year, month, 1) + timedelta(shift)
    for year in range(2024, 2028)
    for month in (1, 2, 3, 12)
    for shift in (-1, 0, 1)
]

days = st.none() | st.sampled_from(EDGES) | st.dates(FIRST - timedelta(40), LAST + timedelta(400))
ranges = st.tuples(days, days).map(lambda pair: Dates(*(sorted(pair) if all(pair) else pair)))
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)


class SeededBook:
    """Postings in no order of date, with drafts, edits, reversals, dollars and a year closed twice."""

    def __init__(self):
        self.books, self.random = Books(), Random(1)
        owner = self.books.owner
        self.centers = [chart.cost_centers.save(owner, {"code": code, "name": code}).pk for code in "AB"]
        self.partners = [self.books.partner(name).pk for name in "AB"]
        journal.create_batch(owner, [self._entry() for _ in range(400)])
        self._rework()
        self.lines = list(
            JournalLine.objects.of(self.books.company)
            .filter(journal_entry__status="posted")
            .select_related("account", "journal_entry__reversal_of")
        )
        self.lines.sort(key=lambda line: (line.date, line.journal_entry_id, line.line_number))

    def _entry(self):
        random = self.random
        day = random.choice([random.choice(EDGES), FIRST + timedelta(random.randint(0, (LAST - FIRST).days))])
        money = random.choice([{}, {}, {"currency": "USD", "exchange_rate": Decimal("0.30715")}])
        amounts = [Decimal(random.randint(1, 10**6)) / 100 for _ in range(random.randint(1, 3))]
        sides = [*((self.books.dr, amount) for amount in amounts), (self.books.cr, sum(amounts))]
        lines = [
            side(
                random.choice(CODES),
                amount,
                cost_center_id=random.choice([None, *self.centers]),
                partner_id=random.choice([None, *self.partners]),
                **money,
            )
            for side, amount in sides
        ]
        kind = "opening" if random.random() < 0.1 else "standard"
        reverse_on = day + timedelta(random.randint(1, 40)) if random.random() < 0.1 else None
        return EntryInput(day, lines, kind, reverse_on=reverse_on, post=random.random() < 0.85)

    def _rework(self):
        owner, entries = self.books.owner, JournalEntry.objects.of(self.books.company).order_by("pk")
        for draft in entries.filter(status="draft")[:20]:
            journal.update(owner, draft.pk, {"lines": self._entry().lines, "post": True})
        for draft in entries.filter(status="draft", date__year=2024):
            journal.cancel(owner, draft.pk)
        for entry in entries.filter(status="posted", reverse_on=None, reversal_of=None)[:20]:
            journal.reverse(owner, entry.pk, entry.date + timedelta(self.random.randint(0, 60)))
        for step in (closing.close_year, closing.reopen_year, closing.close_year):
            step(owner, year_of(self.books, "2024-01-01").pk)

    def scan(self, dates, wanted):
        """The lines that make up the opening balance, and those that are movement."""
        before, within = [], []
        for line in self.lines:
            if wanted(line) and not (dates.end and line.date > dates.end):
                original = line.journal_entry.reversal_of or line.journal_entry
                is_opening = dates.start and (line.date < dates.start or original.entry_type == "opening")
                (before if is_opening else within).append(line)
        return before, within


@pytest.fixture(scope="module")
def book(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        yield SeededBook()


def net(lines):
    return sum(line.base_debit - line.base_credit for line in lines)


def sides(amount):
    return max(amount, 0), max(-amount, 0)


def assert_matches(ledger, before, within, sign, part):
    running = [(line.pk, sign * (net(before) + net(within[: at + 1]))) for at, line in enumerate(within)]
    assert (ledger.opening_balance, ledger.closing_balance) == (
        sign * net(before),
        sign * net(before + within),
    )
    assert len(ledger) == len(within)
    assert [(line.id, line.running_balance) for line in ledger[part]] == running[part]


def test_the_book_has_every_kind_of_entry_and_verifies(book):
    kinds = Counter(
        JournalEntry.objects.of(book.books.company).values_list("status", "entry_type", "counts_as")
    )

    assert {status for status, _, _ in kinds} == {"draft", "posted", "cancelled"}
    assert {counts_as for _, kind, counts_as in kinds if kind == "reversal"} == {
        "movement",
        "opening",
        "closing",
    }
    assert integrity.check(book.books.company).messages == []


@seeded
@given(dates=ranges)
@example(dates=Dates(date(2023, 11, 17), date(2026, 3, 9)))
def test_the_trial_balance_of_any_range_equals_a_scan(book, dates):
    expected = {}
    for code in (*CODES, "3301"):
        before, within = book.scan(dates, lambda line, code=code: line.account.code == code)
        moved = sum(line.base_debit for line in within), sum(line.base_credit for line in within)
        if net(before) or any(moved):
            expected[code] = (*sides(net(before)), *moved, *sides(net(before + within)))
    report = book.books.trial_balance(*dates)

    assert columns_of(report) == expected
    assert report.totals[0::2] == report.totals[1::2]


parts = st.builds(lambda start, size: slice(start, start + size), st.integers(0, 60), st.integers(1, 400))


@seeded
@given(dates=ranges, code=st.sampled_from([CASH, SALES, "11"]), center=st.integers(0, 2), part=parts)
def test_any_slice_of_an_accounts_ledger_equals_a_scan(book, dates, code, center, part):
    center_id = [None, *book.centers][center]
    before, within = book.scan(
        dates, lambda line: line.account.code.startswith(code) and center_id in (None, line.cost_center_id)
    )
    ledger = account_ledger(book.books.company, book.books.id(code), dates, center_id).ledger

    assert_matches(ledger, before, within, -1 if code == SALES else 1, part)


@seeded
@given(dates=ranges, part=parts)
def test_any_slice_of_a_partners_lines_equals_a_scan(book, dates, part):
    accounts, partner = [book.books.id(CASH), book.books.id(RENT)], book.partners[0]
    before, within = book.scan(dates, lambda line: line.account_id in accounts and line.partner_id == partner)
    ledger = Ledger(book.books.company, Selection(accounts, Scope.PARTNER, partner), dates, "debit")

    assert_matches(ledger, before, within, 1, part)


def test_a_ledger_streams_the_same_lines_in_several_queries(book, monkeypatch):
    ledger = account_ledger(book.books.company, book.books.id(CASH), Dates()).ledger
    monkeypatch.setattr("accounting.reports.ledger.LINES_PER_QUERY", 7)

    assert len(ledger) > 100
    assert list(ledger) == ledger[:]


def test_an_abandoned_ledger_leaves_no_cursor_open(books):
    for _entry in range(2):
        books.move("2026-03-01", "1101", "4101", 1)
    lines = iter(account_ledger(books.company, books.id("1101"), Dates()).ledger)
    next(lines)

    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_cursors WHERE name <> ''")
        assert cursor.fetchone() == (0,)
