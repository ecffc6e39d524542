"""On seeded books, every report agrees with every other and with a plain model, on every date."""

from collections import Counter
from datetime import date, timedelta

import pytest

from accounting.reports import integrity
from accounting.reports.totals import Dates
from accounting.services import closing
from accounting.tests.books import BANK, RECEIVABLE, SALES
from accounting.tests.checks import period_of
from partners.reports.aging import Bucket, aging, open_items
from partners.reports.balances import balances, statement
from partners.services import allocations
from partners.services.open_lines import open_lines
from partners.sides import Side
from partners.tests import model
from partners.tests.dealing import Dealings
from partners.tests.seeded_book import CONTROLS, DAYS, FIRST, RATES, SIGNS, SeededBook

YEAR_END = date(2025, 12, 31)
KINDS_OF_STEP = {
    *("payment", "deduction", "advance", "allocation", "release", "reversal"),
    *("netting", "foreign netting", "revalued", "booked late"),
}


def check_ledgers(book, side, on, owed):
    """Balances, statements and each account's aging equal the control accounts."""
    books, start = book.books, min(on, book.day())
    by_partner, by_account = Counter(), Counter()
    for row in balances(books.company, side, on):
        by_partner[row.partner.id] += row.balance
        by_account[row.account.code] += row.balance
    trial = {row.account.code: row.columns for row in books.trial_balance(start, on).rows}
    for code in CONTROLS[side]:
        debit, credit = trial[code][-2:] if code in trial else (0, 0)
        aged = aging(books.company, side, on, account_id=books.id(code)).balance
        assert by_account[code] == SIGNS[side] * (debit - credit) == aged
    for partner, balance in owed.items():
        ledger = statement(books.company, side, partner, Dates(start, on))
        running = [ledger.opening_balance, *(line.running_balance for line in ledger)]
        assert by_partner[partner] == ledger.closing_balance == running[-1] == balance


def check_aging(book, side, on, owed, lines):
    company = book.books.company
    report, items = aging(company, side, on), open_items(company, side, on)
    assert {row.partner.id: row.balance for row in report.rows if row.balance} == {
        pk: due for pk, due in owed.items() if due
    }
    for row in report.rows:
        assert sum(row.amounts.values()) == row.balance
        for bucket in set(Bucket.values) - {"revaluation"}:
            listed = (item for item in items if (item.partner, item.bucket) == (row.partner, bucket))
            assert row.amounts[bucket] == sum(item.open_amount for item in listed)
    for partner in owed:
        assert Counter(model.open_items(lines[side, partner], on)) == Counter(
            (item.line_id, item.due_date, item.bucket, item.open_foreign_amount)
            for item in items
            if item.partner.id == partner and item.line_id
        )
    currency = book.random.choice(list(RATES))
    assert aging(company, side, on, currency=currency).balance == sum(
        item.open_foreign_amount for item in items if item.currency == currency
    )
    book.seen.update(bucket for bucket, amount in report.amounts.items() if amount)


def check_items(lines, on):
    for line in (line for each in lines.values() for line in each):
        own, base = line.left(on)
        assert own >= 0
        assert line.stands(on) or not any(share.counts(on) for share in line.shares)
        # While a released part still counts, the parts need not add up to the whole.
        if line.amount and not own and not any(share.ended_on and share.counts(on) for share in line.shares):
            assert base == 0


def past_agings(book):
    days = (YEAR_END - timedelta(back) for back in (0, 1, 8))
    return [open_items(book.books.company, side, on) for on in days for side in Side]


@pytest.mark.parametrize("seed", range(2))
def test_aging_balances_statements_and_trial_balance_agree_on_every_date(books, seed):
    book = SeededBook(books, seed)
    book.run(130)
    closing.close_period(books.owner, period_of(books, YEAR_END).pk, lock=True)
    closed, book.first_open = past_agings(book), YEAR_END + timedelta(1)
    book.run(50)
    book.set_exchange_accounts()

    lines, today = book.lines(), books.company.today()
    for on in (
        *(FIRST + timedelta(days) for days in (*range(-1, DAYS + 9), 80)),
        today - timedelta(1),
        today,
    ):
        check_items(lines, on)
        for side in Side:
            owed = {partner: model.balance(lines[side, partner], on) for partner in book.terms}
            check_ledgers(book, side, on, owed)
            check_aging(book, side, on, owed, lines)

    assert past_agings(book) == closed
    assert integrity.check(books.company).messages == []
    assert set(+book.seen) == {*KINDS_OF_STEP, *Bucket.values}
    for side in Side:
        offered = (each for partner in book.terms for each in open_lines(books.company, partner, side))
        assert {each.line.id: each.shown for each in offered if each.shown} == {
            item.line_id: abs(item.open_foreign_amount)
            for item in open_items(books.company, side, today)
            if item.line_id
        }


@pytest.mark.parametrize("seed", range(3))
def test_items_that_are_paid_in_their_own_currency_leave_nothing_in_the_base(books, seed):
    book, dealings = SeededBook(books, seed), Dealings(books)
    random = book.random
    for number in range(8):
        currency = random.choice(["USD", "JPY"])
        parts = [book.amount(currency) for _part in range(random.randint(1, 4))]
        for amount in random.sample([sum(parts), *(-part for part in parts)], len(parts) + 1):
            money = {"currency": currency, "exchange_rate": book.rate(currency)}
            own, other = (books.dr, books.cr) if amount > 0 else (books.cr, books.dr)
            named = {"reference" if amount > 0 else "settles": f"INV-{number}"}
            books.post(
                book.day(),
                own(RECEIVABLE, abs(amount), partner_id=dealings.pk, **named, **money),
                other(SALES if amount > 0 else BANK, abs(amount), **money),
            )
        released = allocations.release(books.owner, random.choice(dealings.allocations).pk)
        allocations.allocate(books.owner, released.debit_line_id, released.credit_line_id)

        assert (dealings.open(), books.balance(RECEIVABLE)) == ([], 0)
