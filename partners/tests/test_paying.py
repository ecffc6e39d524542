"""Which item a payment pays, and what is left in each currency."""

from decimal import Decimal

import pytest

from accounting import warnings
from accounting.reports import integrity
from accounting.reports.totals import Dates
from accounting.services import chart, journal
from accounting.services.posting import EntryInput
from accounting.tests.books import BANK, CAPITAL, PAYABLE, RECEIVABLE, SALES, day
from accounting.tests.checks import lines_of
from partners.reports.aging import aging
from partners.reports.balances import statement
from partners.services import allocations, netting, payments, settlement
from partners.sides import Side
from partners.tests.dealing import ADVANCES, CHARGES, GAINS, Dealings, exchange_result, item_of


@pytest.fixture(autouse=True)
def _verified(books):
    yield
    assert integrity.check(books.company).messages == []


def test_a_dollar_invoice_paid_at_a_better_rate_leaves_a_gain_and_nothing_open(books, safat):
    safat.invoice("2026-01-10", 10_000, "INV-1", at="0.307")
    safat.receipt("2026-02-10", 10_000, settles="INV-1", at="0.3085")
    (allocation,) = safat.allocations
    entry = allocation.exchange_entry

    assert (safat.open(), books.balance(RECEIVABLE), exchange_result(books)) == ([], 0, (15, 0))
    assert (entry.source, entry.date, lines_of(entry)) == (
        "exchange",
        day("2026-02-10"),
        [(RECEIVABLE, 15), (GAINS, -15)],
    )
    assert safat.open("2026-02-09") == [("INV-1", 3070)]


def test_an_exchange_gain_pays_no_other_invoice(books, safat):
    safat.invoice("2026-01-05", 50, "INV-1")
    safat.invoice("2026-01-10", 1000, "INV-2", at="0.307")
    safat.receipt("2026-02-10", 1000, settles="INV-2", at="0.310")

    assert (safat.open(), exchange_result(books)) == ([("INV-1", 50)], (3, 0))


def test_three_part_payments_leave_no_rounding(books, safat):
    safat.invoice("2026-01-10", 100, "INV-1", at="0.30715")
    for amount in ("33.33", "33.33", "33.34"):
        safat.receipt("2026-02-10", amount, settles="INV-1", at="0.30715")

    assert (safat.open(), books.balance(RECEIVABLE)) == ([], 0)
    assert [each.gain for each in safat.allocations] == [0, 0, Decimal("-0.001")]


@pytest.mark.parametrize("is_named", [True, False], ids=["named in advance", "allocated later"])
def test_an_advance_at_a_lower_rate_gives_a_loss(books, safat, is_named):
    if is_named:
        safat.receipt("2026-01-05", 400, settles="INV-1", at="0.300")
    else:
        advance = safat.pay("2026-01-05", 400, at="0.300")
    invoice = safat.invoice("2026-01-10", 1000, "INV-1", at="0.310")
    if not is_named:
        safat.allocate(invoice, advance)
    safat.receipt("2026-02-10", 600, settles="INV-1", at="0.310")

    assert (safat.open(), books.balance(RECEIVABLE), exchange_result(books)) == ([], 0, (0, 4))
    assert safat.allocations[0].date == day("2026-01-10")


def test_netting_in_dollars_books_the_difference_of_the_two_rates(books, safat):
    safat.invoice("2026-01-10", 1000, "INV-1", at="0.307")
    safat.bill("2026-01-12", 1000, "B-1", at="0.305")
    netting.net(books.owner, safat.pk, Decimal(1000), day("2026-01-31"), "USD")

    assert (safat.open(), safat.open(side=Side.PAYABLE)) == ([], [])
    assert (books.balance(RECEIVABLE), books.balance(PAYABLE), exchange_result(books)) == (0, 0, (0, 2))


def test_a_netting_takes_the_oldest_items_that_are_shown_as_open(books, safat):
    safat.invoice("2026-01-01", 100, "A", at="0.300")
    safat.receipt("2026-01-02", 100, at="0.300")
    safat.invoice("2026-01-03", 200, "B", at="0.300")
    safat.invoice("2026-01-04", 50, "C")
    safat.bill("2026-01-05", 500, "B-1")
    netting.net(books.owner, safat.pk, Decimal(70), day("2026-01-31"))

    assert (safat.open(), safat.open(side=Side.PAYABLE)) == ([("C", 40)], [("B-1", 430)])


def test_a_mistyped_name_is_warned_of_and_pays_nothing_until_it_is_allocated(books, safat):
    safat.invoice("2026-01-01", 2000, "INV-1001")
    invoice = safat.invoice("2026-01-05", 3000, "INV-1003")
    with warnings.collected() as given:
        receipt = safat.receipt("2026-02-01", 1000, "REC", settles="INV-1030")

    assert [each.type for each in given] == ["unknown_settles"]
    assert safat.open() == [("INV-1001", 2000), ("INV-1003", 3000), ("REC", -1000)]
    safat.allocate(invoice, receipt)
    assert safat.open() == [("INV-1001", 2000), ("INV-1003", 2000)]


def test_a_partner_whose_balance_is_zero_is_listed_while_a_payment_is_unapplied(books, safat):
    safat.invoice("2026-01-01", 100, "A")
    safat.receipt("2026-02-01", 100, settles="a")
    (row,) = aging(books.company, Side.RECEIVABLE, day("2026-12-31")).rows

    assert (row.amounts["over_90"], row.amounts["unapplied"], row.balance) == (100, -100, 0)


def test_one_entry_holds_many_invoices(books):
    dealings = Dealings(books, payment_terms_days=30)
    invoices = [
        books.dr(RECEIVABLE, amount, partner_id=dealings.pk, reference=name, document_date=day(dated))
        for name, amount, dated in (("INV-71", 400, "2025-08-15"), ("INV-95", 250, "2025-12-20"))
    ]
    books.post("2026-01-01", *invoices, books.cr(CAPITAL, 650), entry_type="opening", reference="OPENING")
    dealings.receipt("2026-01-10", 250, settles="INV-95")

    assert dealings.open() == [("INV-71", 400)]
    lines = statement(books.company, Side.RECEIVABLE, dealings.pk, Dates())
    assert [line.reference for line in lines] == ["INV-71", "INV-95", ""]
    assert aging(books.company, Side.RECEIVABLE, day("2026-01-10")).amounts["over_90"] == 400


def test_a_payment_that_names_nothing_stays_on_its_own_account(books, safat):
    safat.invoice("2026-01-01", 80, "SALE")
    safat.invoice("2026-01-05", 200, "ADVANCE", account=ADVANCES)
    safat.receipt("2026-02-01", 100, account=ADVANCES)

    assert safat.open() == [("SALE", 80), ("ADVANCE", 100)]
    assert safat.open(account_id=books.id(ADVANCES)) == [("ADVANCE", 100)]


def test_a_payment_that_names_nothing_stays_in_its_own_currency(books, safat):
    safat.invoice("2026-01-01", 80, "A")
    safat.invoice("2026-01-05", 1000, "B", at="0.307")
    safat.receipt("2026-02-01", 1000, at="0.310")

    assert safat.open() == [("A", 80), ("Exchange difference", -3)]
    assert (safat.allocations, exchange_result(books)) == ([], (0, 0))


def test_of_two_bills_with_one_name_that_of_the_exact_amount_is_paid(safat):
    safat.bill("2025-03-01", 75, "1")
    safat.payment("2025-03-20", 75)
    safat.bill("2025-11-01", 40, "9")
    safat.bill("2026-01-05", 60, "1")
    safat.payment("2026-01-20", 60, settles="1")

    assert safat.open(side=Side.PAYABLE) == [("9", 40)]


def test_settles_finds_an_entry_number(safat):
    safat.invoice("2026-01-01", 10, "A")
    invoice = safat.invoice("2026-01-02", 20)
    with warnings.collected() as given:
        safat.receipt("2026-02-01", 20, settles=invoice.entry_number)

    assert (given, safat.open()) == ([], [("A", 10)])


def test_a_bank_fee_settles_the_rest_of_an_invoice(books, safat):
    invoice = safat.invoice("2026-01-10", 1000, "INV-1")
    entry = safat.pay(
        "2026-02-10", 995, invoice, deductions=[payments.Deduction(books.id(CHARGES), Decimal(5))]
    )

    assert lines_of(entry) == [(BANK, 995), (CHARGES, 5), (RECEIVABLE, -1000)]
    assert (safat.open(), books.balance(CHARGES)) == ([], 5)


def test_releasing_one_of_three_receipts_leaves_the_others(books, safat):
    safat.invoice("2026-01-10", 300, "INV-1")
    for number in (1, 2, 3):
        safat.receipt(f"2026-02-0{number}", 100, f"R-{number}", settles="INV-1")
    first, second, third = safat.allocations
    allocations.release(books.owner, second.pk)

    assert (safat.open(), safat.allocations) == ([("INV-1", 100), ("R-2", -100)], [first, third])
    safat.invoice("2026-03-01", 100, "INV-1")
    assert safat.allocations == [first, third]


def test_a_bill_number_is_warned_of_even_after_the_first_is_paid(safat):
    safat.pay("2026-01-20", 75, safat.bill("2026-01-10", 75, "B-7"), direction="paid")
    with warnings.collected() as given:
        safat.bill("2026-02-10", 75, "B-7")

    assert [each.type for each in given] == ["duplicate_reference"]


def test_a_dollar_statement_and_aging_are_in_dollars(books, safat):
    safat.invoice("2026-01-10", 1000, "A", at="0.307")
    safat.invoice("2026-01-20", 500, "B", at="0.305")
    safat.invoice("2026-01-25", 7, "C")
    year = Dates(day("2026-01-01"), day("2026-12-31"))

    assert statement(books.company, Side.RECEIVABLE, safat.pk, year, "USD").closing_balance == 1500
    assert safat.open(currency="USD") == [("A", 1000), ("B", 500)]
    assert aging(books.company, Side.RECEIVABLE, year.end, currency="KWD").balance == 7


def test_dinars_pay_a_dollar_invoice_at_its_own_rate(books, safat):
    safat.invoice("2026-01-10", 1000, "INV-1", at="0.307")
    safat.receipt("2026-02-01", "153.5", settles="INV-1")

    assert (safat.open(currency="USD"), safat.open()) == ([("INV-1", 500)], [("INV-1", Decimal("153.5"))])
    safat.receipt("2026-02-02", 160, "REC", settles="INV-1")
    assert (safat.open(), exchange_result(books)) == ([("REC", Decimal("-6.5"))], (0, 0))


def test_euros_do_not_pay_a_dollar_invoice_by_name(books, safat):
    safat.invoice("2026-01-10", 100, "INV-1", at="0.307")
    euros = {"currency": "EUR", "exchange_rate": Decimal("0.33")}
    with warnings.collected() as given:
        books.post(
            "2026-02-01",
            books.dr(BANK, 100, **euros),
            books.cr(RECEIVABLE, 100, partner_id=safat.pk, settles="INV-1", **euros),
        )

    assert "another foreign currency" in given[0].message
    assert safat.allocations == []


def test_a_reversed_receipt_reopens_its_invoice_and_reverses_its_gain(books, safat):
    safat.invoice("2026-01-10", 1000, "INV-1", at="0.307")
    receipt = safat.receipt("2026-02-10", 1000, settles="INV-1", at="0.310")
    journal.reverse(books.owner, receipt.pk, day("2026-03-01"))

    assert (safat.open("2026-02-28"), exchange_result(books, "2026-02-28")) == ([], (3, 0))
    assert (safat.open("2026-03-01"), exchange_result(books)) == ([("INV-1", 307)], (0, 0))


@pytest.mark.parametrize("is_reversed_first", [True, False])
def test_the_payment_of_a_reversed_invoice_pays_the_one_issued_in_its_place(books, safat, is_reversed_first):
    wrong = safat.invoice("2026-01-10", 100, "INV-1")
    safat.receipt("2026-01-20", 100, "REC", settles="INV-1")
    steps = [
        lambda: journal.reverse(books.owner, wrong.pk, day("2026-02-01")),
        lambda: safat.invoice("2026-02-01", 120, "INV-1"),
    ]
    for step in steps if is_reversed_first else reversed(steps):
        step()

    assert (safat.open("2026-01-31"), safat.open("2026-02-01")) == ([], [("INV-1", 20)])


def test_a_receipt_entered_again_counts_from_the_reversal_of_the_first(books, safat):
    safat.invoice("2026-01-10", 100, "INV-1")
    journal.reverse(books.owner, safat.receipt("2026-01-20", 100, settles="INV-1").pk, day("2026-02-01"))
    safat.receipt("2026-01-20", 100, "AGAIN", settles="INV-1")

    assert (safat.open("2026-01-31"), safat.open("2026-02-01")) == ([("AGAIN", -100)], [])


@pytest.mark.parametrize("step", [1, 2, 100])
def test_a_batch_is_matched_as_if_its_entries_came_one_by_one(books, safat, monkeypatch, step):
    monkeypatch.setattr(settlement, "_POSTINGS_PER_STEP", step)

    def entry(when, amount, **line):
        own = (books.dr if amount > 0 else books.cr)(RECEIVABLE, abs(amount), partner_id=safat.pk, **line)
        other = (books.cr if amount > 0 else books.dr)(SALES, abs(amount))
        return EntryInput(day(when), [own, other], post=True)

    journal.create_batch(
        books.owner,
        [
            entry("2026-01-01", -30, settles="A"),
            entry("2026-01-02", 100, reference="A"),
            entry("2026-01-03", -60, settles="A"),
            entry("2026-01-04", 60, reference="A"),
            entry("2026-01-05", -60, settles="A"),
        ],
    )

    assert [(each.amount, each.date.day) for each in safat.allocations] == [(30, 2), (60, 3), (60, 5)]


def test_an_account_that_becomes_a_control_account_has_its_items_and_their_payments(books, safat):
    values = {"code": "1399", "name": "Loans to staff", "classification": "assets"}
    account = chart.accounts.save(books.owner, values)
    safat.invoice("2026-01-01", 10, "A", account="1399")
    invoice = safat.invoice("2026-01-02", 20, "B", account="1399")
    safat.receipt("2026-01-03", 20, settles="B", account="1399")
    chart.accounts.save(books.owner, {"control": "receivable"}, account.pk)

    assert (safat.open(), safat.allocations[0].debit_line_id) == ([("A", 10)], item_of(invoice))
    chart.accounts.save(books.owner, {"control": ""}, account.pk)
    assert safat.open() == []
    journal.reverse(books.owner, invoice.pk, day("2026-02-01"))
    chart.accounts.save(books.owner, {"control": "receivable"}, account.pk)
    assert safat.open() == [("A", 10), ("", -20)]
