"""POST /payments."""

from decimal import Decimal

import pytest

from accounting.models import Role
from accounting.reports import integrity
from accounting.services import chart, closing, companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT
from accounting.tests.checks import journal_of, lines_of, period_of
from partners.services import payments
from partners.sides import Side
from partners.tests.dealing import ADVANCES, CHARGES, GAINS, Dealings, exchange_result, item_of, set_rate

URL = "/api/accounting/payments"


@pytest.fixture
def body(books, safat):
    yield {
        "direction": "received",
        "partner_id": safat.pk,
        "date": "2026-02-10",
        "account_id": books.id(BANK),
    }
    assert integrity.check(books.company).messages == []


def paying(entry, amount):
    return {"line_id": item_of(entry), "amount": amount}


def test_one_cheque_pays_the_very_items_chosen_and_the_rest_is_an_advance(books, api, safat, body):
    _first, second, third = (safat.invoice("2026-01-10", 100, name) for name in ("A", "A", ""))
    items = [paying(second, "100"), paying(third, "40")]
    answer = api.post(URL, body | {"amount": "150", "reference": "CHQ-1", "allocations": items, "post": True})
    data = answer.json()["data"]

    assert (answer.status_code, data["source"], data["status"]) == (201, "payment", "posted")
    assert "warnings" not in answer.json()
    assert data["description"] == "Received from Al Safat Trading"
    assert "شركة الصفاة التجارية" in data["description_ar"]
    assert [line["settles"] for line in data["lines"]] == [None, "A", third.entry_number, None]
    assert [each.debit_line_id for each in safat.allocations] == [item_of(second), item_of(third)]
    assert safat.open() == [("A", 100), ("", 60), ("CHQ-1", -10)]


def test_a_bill_is_paid_less_a_discount(books, safat):
    bill = safat.bill("2026-01-10", 100, "B-1")
    discount = payments.Deduction(books.id(RENT), Decimal(2))

    assert lines_of(safat.pay("2026-02-01", 98, bill, direction="paid", deductions=[discount])) == [
        (BANK, -98),
        (RENT, -2),
        (PAYABLE, 100),
    ]
    assert safat.open(side=Side.PAYABLE) == []


def test_an_advance_goes_to_the_account_chosen_and_can_be_refunded(books, safat):
    advance = safat.pay("2026-01-10", 50, control_account_id=books.id(ADVANCES))
    refund = safat.pay("2026-01-20", 50, advance, direction="paid")

    assert (lines_of(refund), safat.open()) == ([(BANK, -50), (ADVANCES, 50)], [])


@pytest.mark.parametrize(
    ("invoice_rate", "payment", "amount", "result"),
    [
        ("0.307", {}, "310", (3, 0)),
        ("0.307", {"at": "0.305"}, "1000", (0, 2)),
        ("0.307", {"currency": "EUR", "exchange_rate": Decimal("0.34")}, "900", (0, 1)),
        (None, {"at": "0.5"}, "2010", (5, 0)),
    ],
    ids=["dinars for dollars", "dollars for dollars", "euros for dollars", "dollars for dinars"],
)
def test_a_payment_in_any_currency_leaves_nothing_open(books, safat, invoice_rate, payment, amount, result):
    safat.pay("2026-02-01", amount, safat.invoice("2026-01-10", 1000, at=invoice_rate), **payment)

    assert (safat.open(), books.balance(RECEIVABLE), exchange_result(books)) == ([], 0, result)


def test_a_plan_tells_the_difference_that_posting_books(books, safat):
    invoices = [safat.invoice("2026-01-10", 100, at=rate) for rate in ("0.30715", "0.301", None)]
    items = [payments.ItemPayment(item_of(each)) for each in invoices]
    payment = payments.PaymentInput(
        "received", safat.pk, invoices[0].date, books.id(BANK), Decimal(162), allocations=items, post=True
    )
    planned = payments.plan(books.company, payment)
    payments.pay(books.owner, payment)

    assert (planned.gain, planned.advance) == (books.balance(GAINS), 0) == (Decimal("1.185"), 0)
    assert safat.open() == []


def test_a_mistyped_amount_in_another_currency_is_warned_of(api, safat, body):
    invoice = safat.invoice("2026-01-10", 1000, at="0.307")
    answer = api.post(URL, body | {"amount": "31", "allocations": [paying(invoice, "1000")]}).json()

    assert [each["type"] for each in answer["warnings"]] == ["large_exchange_difference"]


def test_a_payment_takes_its_accounts_currency_and_the_latest_rate(books, api, safat, body):
    values = {"code": "1109", "name": "Dollars", "classification": "assets", "currency": "USD"}
    body |= {"account_id": chart.accounts.save(books.owner, values).pk, "amount": "100"}
    set_rate(books, "2026-01-01", "0.31")

    assert api.post(URL, body).json()["data"]["total"] == "31.000"
    assert list(api.post(URL, body | {"currency": "KWD"}).json()["errors"]) == ["currency"]


def test_roles_and_approval_are_those_of_a_manual_entry(books, api, safat, body):
    body |= {"amount": "100", "allocations": [paying(safat.invoice("2026-01-10", 100, "A"), "100")]}
    clerk, viewer = (books.api(books.member(role)) for role in (Role.BOOKKEEPER, Role.VIEWER))
    companies.update(books.owner, {"require_approval": True})

    assert (viewer.post(URL, body).status_code, clerk.post(URL, body | {"post": True}).status_code) == (
        403,
        403,
    )
    assert api.post(URL, body | {"post": True}).status_code == 422
    pk = api.post(URL, body).json()["data"]["id"]
    for action in ("approve", "post"):
        assert api.post(f"/api/accounting/journal-entries/{pk}/{action}").status_code == 422
    assert safat.open() == [("A", 100)]
    journal.approve(books.member(Role.ACCOUNTANT), pk)
    journal.post(books.owner, pk)
    assert safat.open() == []


def test_a_draft_that_is_sent_back_as_it_was_read_still_pays_its_item(books, api, safat, body):
    _first, second = (safat.invoice("2026-01-10", 300_000, "A", at="0.307") for _each in range(2))
    data = api.post(URL, body | {"amount": "92500.001", "allocations": [paying(second, "300000")]}).json()[
        "data"
    ]
    saved = api.put(f"/api/accounting/journal-entries/{data['id']}", data | {"post": True})

    assert saved.status_code == 200
    assert [each.debit_line_id for each in safat.allocations] == [item_of(second)]


def test_a_bad_payment_names_its_field_and_writes_nothing(books, api, safat, body):
    invoice, bill = safat.invoice("2026-01-10", 100, "A"), safat.bill("2026-01-10", 100, "B")
    others = Dealings(books, "Other").invoice("2026-01-10", 100, "C")
    dollars = safat.invoice("2026-01-10", 100, "D", at="0.3")
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk, lock=True)
    before = journal_of(books, "pk")

    def deducting(code, amount="1"):
        return {"deductions": [{"account_id": books.id(code), "amount": amount}]}

    for change, field, saying in [
        (
            {"allocations": [paying(invoice, "100.001")], "amount": "200"},
            "allocations.0.amount",
            "Only 100.000 KWD",
        ),
        ({"allocations": [paying(invoice, "100")], "amount": "99"}, "amount", "The items take 100.000 KWD"),
        ({"allocations": [paying(invoice, "100"), paying(dollars, "1")]}, "amount", "leave nothing"),
        ({"allocations": [paying(invoice, "1")] * 2}, "allocations.1.line_id", "listed twice"),
        ({"allocations": [paying(others, "1")]}, "allocations.0.line_id", "another partner"),
        ({"allocations": [paying(bill, "1")]}, "allocations.0.line_id", "settled by money paid"),
        ({"allocations": [{"line_id": invoice.lines.last().pk}]}, "allocations.0.line_id", "not an item"),
        ({"currency": "EUR"}, "exchange_rate", "no EUR rate on or before 2026-02-10"),
        ({"currency": "EURO"}, "currency", "ISO 4217"),
        ({"exchange_rate": "2"}, "exchange_rate", "is 1"),
        ({"date": "2026-01-31"}, "date", "locked"),
        ({"amount": "0"}, "amount", "more than zero"),
        ({"direction": "in"}, "direction", "received, paid"),
        ({"partner_id": 999_999}, "partner_id", "999999"),
        ({"account_id": books.id(RECEIVABLE)}, "account_id", "is a control account"),
        ({"account_id": books.id(RENT)}, "account_id", "revenue or expense"),
        ({"control_account_id": books.id(BANK)}, "control_account_id", "not a control account"),
        (deducting(PAYABLE), "deductions.0.account_id", "is a control account"),
        (deducting(BANK), "deductions.0.account_id", "another account"),
        (deducting(CHARGES, "-1"), "deductions.0.amount", "more than zero"),
    ]:
        answer = api.post(URL, body | {"amount": "100", "post": True} | change)
        assert answer.status_code == 422, saying
        assert saying in answer.json()["errors"][field][0]
    assert (journal_of(books, "pk"), safat.allocations) == (before, [])


def test_a_payment_dated_years_ahead_is_warned_of(api, body):
    answer = api.post(URL, body | {"date": "2062-03-10", "amount": "10"}).json()

    assert [each["type"] for each in answer["warnings"]] == ["far_date"]
