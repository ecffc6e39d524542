"""Seeded histories: each line arrives once, no line is matched twice, and the report always agrees."""

import random
from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate, pairwise

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError

from accounting.errors import Refusal
from accounting.models import JournalEntry, JournalLine
from accounting.reports import integrity
from accounting.services import journal
from accounting.tests.books import BANK, RENT, SALES
from accounting.tests.checks import kinds, switch_the_lock_off
from banking.models import BankLine, ClearedLine, Reconciliation
from banking.services import accepting, booking, matching, reconciliations
from banking.tests.banks import Bank, line, warning_types
from banking.tests.files import as_camt, as_csv, as_mt940, as_ofx
from entries.imports import service

START, OPENING = date(2026, 3, 1), Decimal(1000)
WRITERS = [as_csv, as_mt940, as_camt, as_ofx]
# Few amounts and texts, so that many lines of a day are equal. No run of them adds up to zero.
PAYEES = [
    ("-0.250", "FEE"),
    ("-0.250", "SMS FEE"),
    ("-1.500", "PARKING"),
    ("-12.000", "FUEL"),
    ("700.001", "SALES"),
]


def history(chance, count=60, days=14):
    picked = sorted(START + timedelta(chance.randrange(days)) for _ in range(count))
    return [line(day, *chance.choice(PAYEES), bank_id=f"T{at}") for at, day in enumerate(picked)]


def pieces(chance, cuts):
    """Overlapping ranges of places that together cover the history, in any order."""
    chosen = sorted({0, len(cuts) - 1, *chance.sample(range(len(cuts)), 4)})
    found = [
        (cuts[max(first - chance.randrange(4), 0)], cuts[min(last + chance.randrange(4), len(cuts) - 1)])
        for first, last in pairwise(chosen)
    ]
    chance.shuffle(found)
    return list(dict.fromkeys(found))


def arrived(bank):
    return Counter((each.date, each.value, each.text) for each in bank.lines())


def expected(lines):
    return Counter(each[:3] for each in lines)


def whole_days(lines):
    return [0, *(at for at in range(1, len(lines)) if lines[at].date != lines[at - 1].date), len(lines)]


@pytest.mark.parametrize("seed", range(12))
def test_files_of_whole_days_bring_each_line_once_in_any_format_and_order(bank, seed):
    chance = random.Random(seed)
    lines = history(chance)
    balances = list(accumulate((each.amount for each in lines), initial=OPENING))

    for first, last in pieces(chance, whole_days(lines)):
        write = chance.choice(WRITERS)
        has_balances = write is not as_csv or chance.random() < 0.5
        # Some banks have no ids, and some make up new ones for each download.
        prefix = chance.choice(["", "T", f"R{first}-{last}-"])
        part = [each._replace(bank_id=prefix and prefix + each.bank_id[1:]) for each in lines[first:last]]
        bank.bring(*part, opening=balances[first] if has_balances else None, write=write)

    assert arrived(bank) == expected(lines)


@pytest.mark.parametrize("seed", range(16))
def test_files_that_are_cut_within_a_day_bring_each_line_once(bank, seed):
    """Without balances or lasting ids, nothing could tell such equal lines apart."""
    chance = random.Random(seed)
    lines = history(chance, days=chance.choice([2, 5, 14]))
    balances = list(accumulate((each.amount for each in lines), initial=OPENING))
    bank.open_with("2026-02-01", OPENING)

    for first, last in pieces(chance, range(len(lines) + 1)):
        write = as_ofx if seed % 4 == 0 else chance.choice(WRITERS[:3])
        part = [each if write is as_ofx else each._replace(bank_id="") for each in lines[first:last]]
        bank.bring(*part, opening=balances[first], write=write)

    assert arrived(bank) == expected(lines)
    for day in {each.date for each in lines}:
        total = sum(each.amount for each in lines if each.date <= day)
        assert bank.figures(day) == (OPENING, OPENING + total, 0, total, 0)


@pytest.mark.parametrize("seed", range(4))
def test_undoing_an_import_keeps_what_other_files_brought_too(books, bank, seed):
    chance = random.Random(seed)
    lines = history(chance)
    ranges = pieces(chance, whole_days(lines))
    jobs = [bank.bring(*lines[first:last]) for first, last in ranges]

    service.undo(books.owner, jobs[0].pk)
    assert arrived(bank) == expected(lines[at] for at in {at for each in ranges[1:] for at in range(*each)})

    assert "possible_duplicates" not in warning_types(bank.bring(*lines[slice(*ranges[0])]))
    assert arrived(bank) == expected(lines)


class Workday:
    """Does what a user might, right or wrong, and keeps its own record of what should be matched."""

    def __init__(self, books, bank, chance):
        self.books, self.bank, self.chance, self.actor = books, bank, chance, books.owner
        self.lines = history(chance, count=24, days=40)
        self.done = Counter()
        bank.open_with("2026-02-01", OPENING)
        bank.bring(*self.lines, opening=OPENING, write=as_mt940)

    def step(self):
        steps = [
            self.post,
            self.post,
            self.match,
            self.match,
            self.unmatch,
            self.reverse,
            self.accept,
            self.book,
        ]
        step = self.chance.choice([*steps, self.auto_match, self.finish, self.reopen])
        with suppress(Refusal):
            if step() is not False:
                self.done[step.__name__] += 1

    def some(self, rows):
        return self.chance.choice(list(rows) or [None])

    def journal_lines(self):
        return JournalLine.objects.of(self.books.company).filter(account=self.books.id(BANK)).order_by("pk")

    def post(self):
        like = self.chance.choice(self.lines)
        sides = (BANK, SALES) if like.amount > 0 else (RENT, BANK)
        self.books.move(like.date + timedelta(self.chance.randint(-9, 9)), *sides, abs(like.amount))

    def match(self):
        bank_lines = [self.some(self.bank.lines()) for _ in range(self.chance.choice([1, 1, 2]))]
        fitting = [
            self.journal_lines().filter(debit=max(each.value, 0), credit=max(-each.value, 0))
            for each in bank_lines
        ]
        ids = [found.pk for rows in fitting if (found := self.some(rows))]
        matching.match(self.actor, bank_lines[0].pk, ids, [each.pk for each in bank_lines[1:]])

    def unmatch(self):
        matching.unmatch(self.actor, self.some(self.bank.lines()).pk, reverse=self.chance.random() < 0.3)

    def reverse(self):
        entry = self.some(
            JournalEntry.objects.of(self.books.company).filter(entry_type="standard").order_by("pk")
        )
        return bool(
            entry and journal.reverse(self.actor, entry.pk, entry.date + timedelta(self.chance.randrange(9)))
        )

    def accept(self):
        self.bank.accept(self.some(self.bank.lines()))

    def book(self):
        booking.book(self.actor, self.some(self.bank.lines()).pk, self.books.id(RENT))

    def auto_match(self):
        accepting.auto_match(self.actor, self.bank.pk)

    def finish(self):
        day = self.chance.choice(self.lines[:8]).date
        for each in self.bank.stored().filter(status="open", date__lte=day):
            booking.book(self.actor, each.pk, self.books.id(RENT))
        self.bank.finish(day, self.at_bank(day))

    def reopen(self):
        finished = self.some(Reconciliation.objects.of(self.books.company))
        return bool(finished) and reconciliations.reopen(self.actor, finished.pk)

    def at_bank(self, day):
        return OPENING + sum(each.amount for each in self.lines if each.date <= day)

    def check(self):
        day = START + timedelta(self.chance.randint(-12, 50))
        in_books = sum(each.debit - each.credit for each in self.journal_lines().filter(date__lte=day))
        ledger, statement, _uncleared, _unbooked, difference = self.bank.figures(day)
        assert (ledger, statement, difference) == (in_books, self.at_bank(day), 0)


@pytest.mark.parametrize("seed", range(3))
def test_the_difference_stays_zero_through_random_matching_and_undoing(books, bank, seed):
    workday = Workday(books, bank, random.Random(seed))

    for _ in range(110):
        workday.step()
        workday.check()

    assert integrity.check(books.company).messages == []
    assert workday.done.keys() >= {"match", "unmatch", "reverse", "accept", "book", "finish"}


def _two_lines_for_one_entry(committed):
    bank = Bank(committed)
    bank.bring(("2026-03-03", -50, "ONE"), ("2026-03-03", -50, "TWO"))
    entry = committed.move("2026-03-02", RENT, BANK, 50)
    return bank, [lambda each=each: bank.match(each, entry) for each in bank.lines()]


def test_two_bank_lines_cannot_take_one_journal_line_at_the_same_moment(committed, overlap):
    bank, calls = _two_lines_for_one_entry(committed)

    assert kinds(overlap(*calls)) == [BankLine, Refusal]
    assert bank.statuses() == ["matched", "open"]


def test_without_the_lock_the_database_still_refuses_a_second_match(committed, overlap, monkeypatch):
    _bank, calls = _two_lines_for_one_entry(committed)
    switch_the_lock_off(monkeypatch)

    assert kinds(overlap(*calls)) == [BankLine, IntegrityError]


def test_one_bank_line_is_booked_once_however_many_ask_at_once(committed, race):
    bank = Bank(committed)
    bank.rule("RENT", RENT, auto_post=True)
    rent = bank.one("2026-03-03", -50, "RENT")
    calls = [
        lambda: bank.accept(rent),
        lambda: booking.book(committed.owner, rent.pk, committed.id(RENT)),
        lambda: accepting.auto_match(committed.owner, bank.pk),
    ]

    race(*calls, *calls)

    assert JournalEntry.objects.of(committed.company).count() == 1
    assert ClearedLine.objects.of(committed.company).count() == 1


def test_overlapping_files_that_arrive_at_the_same_moment_bring_each_line_once(committed, race):
    bank, lines = Bank(committed), history(random.Random(1))
    cuts = whole_days(lines)

    race(
        lambda: bank.bring(*lines[: cuts[-3]]),
        lambda: bank.bring(*lines[cuts[3] :]),
        lambda: bank.bring(*lines),
    )

    assert arrived(bank) == expected(lines)


@pytest.mark.parametrize("write", WRITERS)
def test_a_damaged_file_is_imported_whole_or_refused(books, api, bank, write):
    chance = random.Random(write.__name__)
    content = write(history(chance, count=4), OPENING)
    statuses = Counter()
    for _ in range(40):
        at, before = chance.randrange(len(content)), len(bank.lines())
        noise = chance.choice([b"", b"9", b"99999999999999999", b"-", b"\x00", b"\xff", b"<", b"\n", b","])
        damaged = (
            content[:at] + noise + (content[at + chance.randrange(6) :] if chance.random() < 0.9 else b"")
        )
        body = {"file": SimpleUploadedFile("a", damaged), "bank_account_id": bank.pk}
        answer = api.post("/api/accounting/imports/bank-statement", body, format="multipart")
        statuses[answer.status_code] += 1
        assert len(bank.lines()) - before == answer.json()["data"]["created"]

    assert statuses.keys() == {201, 422}
