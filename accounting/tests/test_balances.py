"""What the trial balance and the account ledger show."""

from datetime import date
from decimal import Decimal

import pytest

from accounting import money
from accounting.models import EntryType
from accounting.reports.ledger import account_ledger
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import balances
from accounting.services import journal
from accounting.tests.books import BANK, CAPITAL, CASH, RENT, SALES, day
from accounting.tests.checks import columns_of, refused, sql


def ledger_of(books, code, start=None, end=None):
    return account_ledger(books.company, books.id(code), Dates(day(start), day(end))).ledger


@pytest.mark.parametrize("opening", ["opening", EntryType.OPENING], ids=["text", "choice"])
def test_an_opening_entry_is_opening_balance_and_never_movement(books, opening):
    books.move("2023-01-01", CASH, CAPITAL, 500, entry_type=opening)

    assert columns_of(books.trial_balance("2022-01-01", "2022-12-31")) == {}
    assert columns_of(books.trial_balance("2023-01-01", "2023-12-31"))[CASH] == (500, 0, 0, 0, 500, 0)
    ledger = ledger_of(books, CASH, "2023-01-01")
    assert (ledger.opening_balance, list(ledger)) == (500, [])


def test_without_a_start_everything_is_movement(books):
    books.move("2023-01-01", CASH, CAPITAL, 500, entry_type="opening")

    assert columns_of(books.trial_balance())[CASH] == (0, 0, 500, 0, 500, 0)


def test_a_back_dated_posting_keeps_last_closing_equal_to_this_opening(books):
    books.move("2025-06-01", CASH, SALES, 100)
    books.move("2026-02-01", CASH, SALES, 7)
    books.move("2025-12-31", RENT, CASH, 30)

    assert columns_of(books.trial_balance("2025-01-01", "2025-12-31"))[CASH] == (0, 0, 100, 30, 70, 0)
    assert columns_of(books.trial_balance("2026-01-01", "2026-12-31"))[CASH] == (70, 0, 7, 0, 77, 0)


def test_each_line_counts_once_at_every_level(books):
    books.post("2026-03-01", books.dr(CASH, 100), books.dr(BANK, 50), books.cr(SALES, 150))
    reports = {level: books.trial_balance(level=level) for level in ("detail", "header", "all")}

    assert {report.totals for report in reports.values()} == {(0, 0, 150, 150, 150, 150)}
    assert [(row.account.code, row.depth, row.balance) for row in reports["all"].rows] == [
        ("1", 0, 150),
        ("11", 1, 150),
        (CASH, 2, 100),
        (BANK, 2, 50),
        ("4", 0, 150),
        ("41", 1, 150),
        (SALES, 2, 150),
    ]
    assert list(columns_of(reports["header"])) == ["1", "11", "4", "41"]
    assert books.balance("11") == 150
    assert [line.running_balance for line in ledger_of(books, "11")] == [100, 150]


def test_a_third_decimal_survives(books):
    books.move("2026-03-01", CASH, SALES, "1.005")

    assert money.plain(books.trial_balance().totals.closing_debit) == "1.005"
    assert money.grouped(ledger_of(books, SALES).closing_balance, "KWD") == "1.005"


def test_the_largest_amounts_add_up_exactly_on_the_first_and_last_day(books):
    for when in ("1900-01-01", "2199-12-31"):
        books.move(when, CASH, SALES, "999999999999999.999")

    assert books.balance(CASH) == Decimal("1999999999999999.998")
    assert len(ledger_of(books, CASH, "1900-01-01", "2199-12-31")) == 2


def test_a_range_may_reach_beyond_the_dates_that_entries_can_have(books):
    books.move("2026-03-01", CASH, SALES, 5)

    assert columns_of(books.trial_balance(date.min, date.max))[CASH] == (0, 0, 5, 0, 5, 0)
    assert columns_of(books.trial_balance(date.max, date.max))[CASH] == (5, 0, 0, 0, 5, 0)
    assert columns_of(books.trial_balance(date.min, date.min)) == {}


def test_drafts_and_other_companies_do_not_count(books, new_books):
    other = new_books()
    other.move("2026-03-01", CASH, SALES, 9)
    books.move("2026-03-01", CASH, SALES, 5, post=False)

    assert books.trial_balance().rows == []
    assert list(ledger_of(books, CASH)) == []
    with refused("account_ids"):
        balances(books.company, [other.id(CASH)], None)


def test_an_account_that_moved_and_came_back_to_zero_is_shown_only_for_that_range(books):
    books.move("2026-03-01", CASH, SALES, 5)
    books.move("2026-03-02", BANK, CASH, 5)

    assert columns_of(books.trial_balance("2026-03-01"))[CASH] == (0, 0, 5, 5, 0, 0)
    assert CASH not in columns_of(books.trial_balance("2026-04-01"))
    assert CASH in columns_of(books.trial_balance("2026-04-01", include_zero_balances=True))


def test_a_ledger_runs_in_date_order_on_the_natural_side(books):
    books.move("2026-03-09", CASH, SALES, 10)
    books.move("2026-03-05", SALES, CASH, 3)
    books.move("2026-02-01", CASH, SALES, 1)
    ledger = ledger_of(books, SALES, "2026-03-01")

    assert [ledger.opening_balance, *(line.running_balance for line in ledger)] == [1, -2, 8]


def test_a_ledger_stays_as_it_was_when_it_was_opened(books):
    books.move("2026-03-09", CASH, SALES, 10)
    earlier_draft = books.move("2026-03-09", CASH, SALES, 2, post=False)
    books.move("2026-03-09", CASH, SALES, 5)
    ledger = ledger_of(books, CASH)
    journal.post(books.owner, earlier_draft.pk)

    assert [line.running_balance for line in ledger] == [10, 15]


def test_a_late_opening_entry_is_flagged_until_it_is_reversed(books):
    books.move("2025-06-01", CASH, SALES, 100)
    late = books.move("2026-01-01", CASH, CAPITAL, 100, entry_type="opening")

    assert [each.details["entry_number"] for each in books.trial_balance().warnings] == ["JE-2026-0001"]
    journal.reverse(books.owner, late.pk, late.date)
    report = books.trial_balance("2026-01-01")
    assert (report.warnings, columns_of(report)[CASH]) == ([], (100, 0, 0, 0, 100, 0))


def test_postings_on_a_header_are_shown_and_flagged(books):
    books.move("2026-03-01", CASH, SALES, 5)
    sql("UPDATE accounts SET account_type = 'header' WHERE id = %s", books.id(CASH))
    report = books.trial_balance()

    assert list(columns_of(report)) == [CASH, SALES]
    assert [(each.type, each.details["closing_debit"]) for each in report.warnings] == [
        ("posting_on_header_account", 5)
    ]
