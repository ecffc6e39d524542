"""Revaluation, and exchange differences that have no entry yet."""

from decimal import Decimal

import pytest

from accounting.models import Role
from accounting.reports import integrity
from accounting.services import chart, closing, companies
from accounting.tests.books import BANK, CAPITAL, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import journal_of, lines_of, period_of, refused
from accounting.tests.pages import text
from partners.reports.aging import aging
from partners.services import allocations, exchange, revaluation
from partners.sides import Side
from partners.tests.dealing import GAINS, LOSSES, Dealings, exchange_result, set_rate

API = "/api/accounting"


def dollars(rate):
    return {"currency": "USD", "exchange_rate": Decimal(rate)}


def unset_exchange_accounts(books):
    companies.update(books.owner, {"exchange_gain_account_id": None, "exchange_loss_account_id": None})


def test_a_dollar_bank_is_brought_to_the_closing_rate(books, api):
    values = {
        "code": "1109",
        "name": "Dollars",
        "classification": "assets",
        "is_cash": True,
        "currency": "USD",
    }
    bank = chart.accounts.save(books.owner, values)
    books.post("2026-01-05", books.dr("1109", 1000, **dollars("0.307")), books.cr(SALES, 307))
    books.post("2026-01-15", books.dr(RENT, 122), books.cr("1109", 400, **dollars("0.305")))
    set_rate(books, "2026-01-30", "0.310")
    set_rate(books, "2026-02-01", "0.5")
    row = {"account_id": bank.pk, "partner_id": None, "currency": "USD", "foreign_balance": "600.000"}
    row |= {"rate": "0.31", "carried": "185.000", "revalued": "186.000", "difference": "1.000"}

    preview = api.post(f"{API}/revaluations", {"date": "2026-01-31", "dry_run": True})
    assert (preview.status_code, preview.json()) == (200, {"data": {"journal_entry_id": None, "rows": [row]}})
    assert len(journal_of(books, "pk")) == 2

    posted = api.post(f"{API}/revaluations", {"date": "2026-01-31"})
    assert (posted.status_code, posted.json()["data"]["rows"]) == (201, [row])
    assert [books.balance("1109", on) for on in ("2026-01-30", "2026-01-31", "2026-02-01")] == [185, 186, 185]


def test_an_invoice_that_gains_at_month_end_and_is_then_paid_at_a_loss(new_books):
    """The figures are those of the example in Business Central's documentation."""
    books = new_books(currency="EUR")
    dealings = Dealings(books)
    dealings.invoice("2026-01-01", 1000, "INV-1", at="1.123")
    set_rate(books, "2026-01-31", "1.125")
    revaluation.revalue(books.owner, day("2026-01-31"))
    report = aging(books.company, Side.RECEIVABLE, day("2026-01-31"))

    assert exchange_result(books, "2026-01-31") == (2, 0)
    assert (report.amounts["revaluation"], report.balance) == (2, books.balance(RECEIVABLE, "2026-01-31"))
    assert dealings.open("2026-01-31") == [("INV-1", 1123)]

    dealings.receipt("2026-02-15", 1000, settles="INV-1", at="1.120")
    assert (exchange_result(books), dealings.open(), books.balance(RECEIVABLE)) == ((0, 3), [], 0)


def test_a_repeat_books_only_what_has_changed(books, safat):
    safat.invoice("2026-01-10", 1000, at="0.307")
    safat.bill("2026-01-10", 100, at="0.307")
    set_rate(books, "2026-01-31", "0.310")
    first = revaluation.revalue(books.owner, day("2026-01-31"))
    assert [row.difference for row in first.rows] == [3, Decimal("-0.3")]

    assert revaluation.revalue(books.owner, day("2026-01-31")).journal_entry_id is None
    safat.invoice("2026-01-20", 500, at="0.308")
    assert [row.difference for row in revaluation.revalue(books.owner, day("2026-01-31")).rows] == [1, 0]
    assert exchange_result(books, "2026-01-31") == (4, Decimal("0.3"))
    assert integrity.check(books.company).messages == []


def test_other_accounts_are_revalued_only_when_marked(books):
    loan = chart.accounts.save(books.owner, {"code": "2299", "name": "Loan", "classification": "liabilities"})
    books.post("2026-01-05", books.dr(CAPITAL, 300), books.cr("2299", 1000, **dollars("0.3")))
    set_rate(books, "2026-01-31", "0.310")

    assert revaluation.preview(books.company, day("2026-01-31")) == []
    chart.accounts.save(books.owner, {"revalue": True}, loan.pk)
    assert [row.difference for row in revaluation.preview(books.company, day("2026-01-31"))] == [-10]


def test_dollars_that_were_paid_in_dinars_are_not_revalued(books, safat):
    safat.invoice("2026-01-10", 1000, "INV-1", at="0.300")
    safat.receipt("2026-01-20", 180, settles="INV-1")
    set_rate(books, "2026-01-01", "0.310")

    assert [revaluation.preview(books.company, day(on))[0][3:] for on in ("2026-01-19", "2026-01-20")] == [
        (1000, Decimal("0.31"), 300, 310),
        (400, Decimal("0.31"), 120, 124),
    ]


def test_a_revaluation_needs_a_rate_its_accounts_an_open_period_and_an_accountant(books, safat):
    safat.invoice("2026-01-10", 1000, at="0.307")
    with refused("date", saying="no USD rate on or before 2026-01-31"):
        revaluation.revalue(books.owner, day("2026-01-31"))
    set_rate(books, "2026-01-01", "0.310")
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk, lock=True)
    with refused("date", saying="2026-01-31"):
        revaluation.revalue(books.owner, day("2026-01-31"))
    unset_exchange_accounts(books)
    with refused("exchange_gain_account_id", saying="company's settings"):
        revaluation.revalue(books.owner, day("2026-02-28"))
    clerk = books.api(books.member(Role.BOOKKEEPER))

    assert clerk.post(f"{API}/revaluations", {"date": "2026-02-28"}).status_code == 403
    assert len(journal_of(books, "pk")) == 1


@pytest.fixture
def unbooked(books, safat):
    """A gain of 3, from a time when the company had no account for it."""
    unset_exchange_accounts(books)
    safat.invoice("2026-01-10", 1000, "INV-1", at="0.307")
    safat.receipt("2026-01-20", 1000, settles="INV-1", at="0.310")
    return safat


def set_exchange_accounts(books):
    companies.update(
        books.owner,
        {"exchange_gain_account_id": books.id(GAINS), "exchange_loss_account_id": books.id(LOSSES)},
    )


def test_an_unbooked_difference_is_an_item_until_it_is_booked(books, api, unbooked):
    assert (unbooked.open(), books.balance(RECEIVABLE)) == ([("Exchange difference", -3)], -3)
    assert api.post(f"{API}/allocations/book-differences", {}).status_code == 422

    set_exchange_accounts(books)
    assert exchange.book_differences(books.owner, day("2026-01-19")) == []
    (pk,) = api.post(f"{API}/allocations/book-differences", {}).json()["data"]["journal_entry_ids"]
    entry = unbooked.allocations[0].exchange_entry

    assert (entry.pk, entry.date, lines_of(entry)) == (pk, day("2026-01-20"), [(RECEIVABLE, 3), (GAINS, -3)])
    assert (unbooked.open(), exchange.book_differences(books.owner)) == ([], [])


def test_a_difference_from_a_closed_period_is_booked_on_the_first_open_day(books, unbooked):
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk, lock=True)
    set_exchange_accounts(books)
    exchange.book_differences(books.owner)

    assert (unbooked.open("2026-01-31"), unbooked.open("2026-02-01")) == ([("Exchange difference", -3)], [])
    allocations.release(books.owner, unbooked.allocations[0].pk)
    assert (exchange_result(books), books.balance(BANK)) == ((0, 0), 310)
    assert integrity.check(books.company).messages == []


def test_a_bank_that_is_given_the_base_currency_is_no_longer_revalued(books, api):
    stray = books.post("2026-01-15", books.dr(RENT, 30), books.cr(BANK, 100, **dollars("0.3")))
    set_rate(books, "2026-01-30", "0.310")
    assert [row.difference for row in revaluation.preview(books.company, day("2026-01-31"))] == [-1]
    assert "give it that currency" in text(books.browser().get("/revaluation?date=2026-01-31"))

    chart.accounts.save(books.owner, {"currency": "KWD"}, books.id(BANK))
    assert revaluation.preview(books.company, day("2026-01-31")) == []
    exported = api.get(f"{API}/exports/accounts?format=csv").getvalue().decode()
    assert BANK in exported
    assert "KWD" not in exported
    assert api.post(f"{API}/journal-entries/{stray.pk}/reverse", {}).status_code in (200, 201)
    assert books.balance(BANK) == 0


def test_a_control_account_with_foreign_items_cannot_be_given_the_base_currency(books, api, safat):
    safat.invoice("2026-01-10", 100, at="0.3")
    answer = api.put(f"{API}/accounts/{books.id(RECEIVABLE)}", {"currency": "KWD"})
    assert list(answer.json()["errors"]) == ["currency"]


@pytest.mark.parametrize("dry_run", [True, False])
def test_a_mistyped_rate_is_warned_of_once(books, api, safat, dry_run):
    safat.both_ways().invoice("2026-01-10", 100, at="0.3")
    safat.bill("2026-01-10", 50, at="0.3")
    set_rate(books, "2026-01-30", "3.05")
    answer = api.post(f"{API}/revaluations", {"date": "2026-01-31", "dry_run": dry_run}).json()

    message = "The rate 3.05 changes a balance in USD by more than 10%. Check the rate."
    assert answer["warnings"] == [{"type": "large_exchange_difference", "message": message}]
