"""Income and expense entries that pay one another."""

from decimal import Decimal

import pytest

from accounting.services import chart
from accounting.tests.books import BANK, PAYABLE, RENT
from entries.tests.review_steps import ReviewSteps
from partners.services import allocations
from partners.sides import Side
from partners.tests.dealing import Dealings, exchange_result, set_rate


@pytest.fixture
def vendor(books):
    return Dealings(books)


def book(vendor, cents, when, reference, *accounts, **values):
    steps = ReviewSteps(vendor.books)
    return steps.book(
        steps.expense(cents, when, reference=reference, to_party_id=vendor.pk, **values), *accounts
    )


def test_a_dollar_bill_paid_at_a_higher_rate_leaves_a_loss_and_nothing_open(books, vendor):
    set_rate(books, "2026-01-01", "0.307")
    set_rate(books, "2026-02-01", "0.310")
    book(vendor, 100_000, "2026-01-10", "B-1", RENT, PAYABLE, currency="USD")
    payment = book(vendor, 100_000, "2026-02-10", "B-1", PAYABLE, BANK, currency="USD")

    assert (vendor.open(side=Side.PAYABLE), books.balance(PAYABLE), exchange_result(books)) == ([], 0, (0, 3))
    ReviewSteps(books).void(payment, "2026-03-01")
    assert (vendor.open(side=Side.PAYABLE), exchange_result(books)) == ([("B-1", 307)], (0, 0))


def test_a_payment_whose_reference_names_no_bill_is_shown_against_the_oldest(vendor):
    book(vendor, 100_000, "2026-01-10", "B-1", RENT, PAYABLE)
    book(vendor, 40_500, "2026-02-10", "CHEQUE-7", PAYABLE, BANK)

    assert (vendor.open(side=Side.PAYABLE), vendor.allocations) == ([("B-1", Decimal("59.5"))], [])


def test_a_released_payment_is_unapplied(books, vendor):
    book(vendor, 100_000, "2026-01-10", "B-1", RENT, PAYABLE)
    book(vendor, 100_000, "2026-02-10", "B-1", PAYABLE, BANK)
    allocations.release(books.owner, vendor.allocations[0].pk)

    assert vendor.open(side=Side.PAYABLE) == [("B-1", 100), ("B-1", -100)]


def test_a_bank_kept_in_dinars_takes_a_dollar_income_and_its_refund_in_dinars(books):
    steps = ReviewSteps(books)
    chart.accounts.save(books.owner, {"currency": "KWD"}, books.id(BANK))
    set_rate(books, "2026-01-01", "0.307")
    income = steps.book(steps.income(10_000, "2026-01-10", currency="USD"))
    refund = steps.book(steps.refund(income, 5_000))

    assert [
        list(entry.journal_entry.lines.values_list("currency", "debit", "credit", "exchange_rate"))
        for entry in (income, refund)
    ] == [
        [("KWD", Decimal("30.7"), 0, 1), ("USD", 0, 100, Decimal("0.307"))],
        [("USD", 50, 0, Decimal("0.307")), ("KWD", 0, Decimal("15.35"), 1)],
    ]
