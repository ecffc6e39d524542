"""Which items a payment leaves open."""

from datetime import timedelta
from decimal import Decimal

import pytest

from accounting.services import journal
from accounting.tests.books import CAPITAL, RECEIVABLE, day
from partners.reports.aging import aging
from partners.sides import Side
from partners.tests.dealing import Dealings

LATER = "2026-06-30"


@pytest.fixture
def invoiced(safat):
    safat.invoice("2026-01-01", 100, "A")
    safat.invoice("2026-02-01", 200, "B")
    safat.invoice("2026-03-01", 300, "C")
    return safat


def test_an_item_changes_bucket_the_day_after_each_limit(books):
    dealings = Dealings(books, payment_terms_days=45)
    dealings.invoice("2026-01-01", 1)

    def bucket(days_late):
        amounts = aging(books.company, Side.RECEIVABLE, day("2026-02-15") + timedelta(days_late)).amounts
        return [name for name, amount in amounts.items() if amount]

    assert [name for days in (0, 1, 30, 31, 60, 61, 90, 91) for name in bucket(days)] == [
        *("current", "days_1_30", "days_1_30", "days_31_60"),
        *("days_31_60", "days_61_90", "days_61_90", "over_90"),
    ]


@pytest.mark.parametrize(
    ("amount", "settles", "left"),
    [
        (150, "", [("B", 150), ("C", 300)]),
        (150, "B", [("A", 100), ("B", 50), ("C", 300)]),
        (350, "C", [("A", 50), ("B", 200)]),
        (150, "unknown", [("A", 100), ("B", 200), ("C", 300), ("REC", -150)]),
        (600, "B", []),
        (640, "B", [("REC", -40)]),
    ],
)
def test_a_payment_goes_to_what_it_names_and_then_to_the_oldest(invoiced, amount, settles, left):
    invoiced.receipt("2026-04-01", amount, "REC", settles=settles)

    assert invoiced.open(LATER) == left


def test_a_payment_never_settles_another_partners_invoice(books, invoiced):
    other = Dealings(books, "Other")
    other.receipt("2026-04-01", 200, "REC", settles="B")
    amounts = aging(books.company, Side.RECEIVABLE, day(LATER)).amounts

    assert (amounts["over_90"], amounts["unapplied"]) == (600, -200)


def test_a_reversal_goes_to_what_it_reverses_from_its_own_date(books, invoiced):
    mistaken, bounced = invoiced.invoice("2026-03-02", 50, "D"), invoiced.receipt("2026-03-03", 100)
    journal.reverse(books.owner, mistaken.pk, day("2026-04-01"))
    journal.reverse(books.owner, bounced.pk, day("2026-05-01"))

    assert invoiced.open("2026-03-31") == [("B", 200), ("C", 300), ("D", 50)]
    assert invoiced.open("2026-04-01") == [("B", 200), ("C", 300)]
    assert invoiced.open("2026-05-01") == [("A", 100), ("B", 200), ("C", 300)]


def test_a_refund_that_names_its_credit_note_makes_no_debt_look_younger(invoiced):
    invoiced.receipt("2026-04-01", 100, "CN-1")
    invoiced.invoice("2026-04-05", 100, "REFUND", settles="CN-1")

    assert invoiced.open(LATER) == [("A", 100), ("B", 200), ("C", 300)]


def test_of_one_days_items_the_one_due_first_is_paid_first(books, safat):
    brought_over = [
        books.dr(RECEIVABLE, 100, partner_id=safat.pk, due_date=day(due))
        for due in ("2026-03-01", "2025-08-01")
    ]
    books.post("2026-01-01", *brought_over, books.cr(CAPITAL, 200), entry_type="opening")
    safat.receipt("2026-01-10", 100)
    amounts = aging(books.company, Side.RECEIVABLE, day("2026-01-31")).amounts

    assert (amounts["current"], amounts["over_90"]) == (100, 0)


@pytest.mark.parametrize("step", [1, -1])
def test_a_difference_between_unnamed_payments_and_debts_has_the_latest_payments_date(books, safat, step):
    def post(when, debit, credit, amount, rate):
        usd = {"currency": "USD", "exchange_rate": Decimal(rate), "partner_id": safat.pk}
        books.post(when, books.dr(debit, amount, **usd), books.cr(credit, amount, **usd))

    post("2026-01-01", RECEIVABLE, CAPITAL, 100, "0.31")
    for when in ["2026-02-01", "2026-06-10"][::step]:
        post(when, CAPITAL, RECEIVABLE, 50, "0.30")

    amounts = aging(books.company, Side.RECEIVABLE, day(LATER)).amounts
    assert {name: amount for name, amount in amounts.items() if amount} == {"days_1_30": 1}
