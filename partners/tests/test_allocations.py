"""Allocating and releasing by hand, over REST, and what PostgreSQL refuses by itself."""

import re
from contextlib import nullcontext
from decimal import Decimal
from functools import partial

import pytest
from django.db import DatabaseError, IntegrityError, transaction
from django.urls import reverse

from accounting.errors import Refusal
from accounting.models import JournalEntry, Role
from accounting.reports import integrity
from accounting.services import chart, closing, journal
from accounting.services.totals import rebuild_totals
from accounting.tests.books import RECEIVABLE, RENT, day
from accounting.tests.checks import journal_of, kinds, period_of, refused, sql
from accounting.tests.rest import API
from partners.models import Allocation
from partners.reports.aging import aging
from partners.services import allocations
from partners.sides import Side
from partners.tests.dealing import ADVANCES, Dealings, exchange_result, item_of

URL = "/api/accounting/allocations"


@pytest.fixture
def pair(safat):
    """An invoice of USD 1,000, and an advance of USD 400 at a higher rate."""
    return safat.invoice("2026-01-10", 1000, "INV-1", at="0.307"), safat.pay("2026-01-20", 400, at="0.310")


def ids(debit, credit):
    return {"debit_line_id": item_of(debit), "credit_line_id": item_of(credit)}


def close(books, when, lock=True):
    closing.close_period(books.owner, period_of(books, when).pk, lock=lock)


def test_an_allocation_is_made_listed_read_and_released(books, api, safat, pair):
    made = api.post(URL, ids(*pair))
    data = made.json()["data"]

    assert made.status_code == 201
    assert data == {
        **ids(*pair),
        "id": data["id"],
        "partner_id": safat.pk,
        "amount": "400.000",
        "currency": "USD",
        "date": "2026-01-20",
        "exchange_gain": "1.200",
        "ended_on": None,
        "exchange_entry_id": journal_of(books, "pk")[-1],
    }
    assert api.get(f"{URL}/{data['id']}").json()["data"] == data
    for query, count in ((f"partner_id={safat.pk}", 1), (f"line_id={item_of(pair[1])}", 1), ("line_id=1", 0)):
        assert api.get(f"{URL}?{query}").json()["data"] == [data] * count
    with refused("status", saying="release its allocation"):
        journal.reverse(books.owner, data["exchange_entry_id"])

    assert [api.delete(f"{URL}/{data['id']}").status_code for _twice in range(2)] == [200, 404]
    assert (api.get(URL).json()["data"], api.get(f"{URL}/{data['id']}").status_code) == ([], 404)
    assert api.get(f"{URL}?include_ended=true").json()["data"] == [data | {"ended_on": "2026-01-20"}]
    assert (exchange_result(books, "2026-01-20"), safat.open("2026-01-20")) == (
        (0, 0),
        [("INV-1", 307), ("", -124)],
    )
    assert len(api.get("/api/accounting/changes?kind=allocation").json()["data"]) == 2


def test_a_report_counts_the_allocations_up_to_its_date(safat, pair):
    safat.allocate(*pair, 100, "2026-02-15")

    assert safat.open("2026-02-14", currency="USD") == [("INV-1", 1000), ("", -400)]
    assert safat.open("2026-02-15", currency="USD") == [("INV-1", 900), ("", -300)]


def test_a_closed_aging_never_changes(books, safat, pair):
    early = safat.allocate(*pair, 100)
    close(books, "2026-01-31")
    closed = safat.open("2026-01-31"), exchange_result(books, "2026-01-31")

    assert safat.allocate(*pair, 100).date == day("2026-02-01")
    assert allocations.release(books.owner, early.pk).ended_on == books.company.today()
    # The released part is still allocated until today, so all that is left fits only from today.
    assert safat.allocate(*pair).date == books.company.today()
    assert (safat.open("2026-01-31"), exchange_result(books, "2026-01-31")) == closed
    assert integrity.check(books.company).messages == []


def test_what_cannot_be_allocated_is_refused_and_writes_nothing(books, new_books, api, safat, pair):
    invoice, advance = pair
    other = Dealings(books, "Other").receipt("2026-01-05", 10, at="0.3")
    stranger = Dealings(new_books()).receipt("2026-01-05", 10)
    bill, draft = safat.bill("2026-01-05", 10), safat.receipt("2026-01-05", 10, post=False)
    euros = safat.pay("2026-01-05", 10, currency="EUR", exchange_rate=Decimal("0.33"))
    undone = safat.receipt("2026-01-05", 10, "BOUNCED", reverse_on=day("2026-01-06"))
    journal.cancel(books.owner, draft.pk)
    close(books, "2026-01-31")
    before = journal_of(books, "pk")

    for body, field, saying in [
        (ids(*pair) | {"amount": "400.01"}, "amount", "At most 400.00 USD"),
        (ids(*pair) | {"amount": "0"}, "amount", "more than zero"),
        (ids(*pair) | {"amount": "1.001"}, "amount", "too many decimals"),
        (ids(*pair) | {"date": "2026-01-31"}, "date", "locked"),
        (ids(*pair) | {"date": "2026-01-19"}, "date", "cannot be dated earlier"),
        (ids(advance, invoice), "debit_line_id", "is a credit"),
        (ids(invoice, invoice), "credit_line_id", "is a debit"),
        (ids(invoice, other), "credit_line_id", "different partners"),
        (ids(invoice, bill), "credit_line_id", "Net them instead"),
        (ids(invoice, euros), "credit_line_id", "different foreign currencies"),
        (ids(invoice, undone), "credit_line_id", "BOUNCED has been reversed"),
        (ids(invoice, draft), "credit_line_id", "not an item"),
        (ids(invoice, stranger), "credit_line_id", str(item_of(stranger))),
    ]:
        answer = api.post(URL, body)
        assert answer.status_code == 422, saying
        assert saying in answer.json()["errors"][field][0]
    assert books.api(books.member(Role.BOOKKEEPER)).post(URL, ids(*pair)).status_code == 403
    assert (journal_of(books, "pk"), safat.allocations) == (before, [])


def test_an_allocation_across_accounts_leaves_each_accounts_aging_equal_to_its_ledger(books, safat):
    safat.allocate(safat.invoice("2026-01-10", 100, "A"), safat.receipt("2026-01-20", 30, account=ADVANCES))

    assert safat.open() == [("A", 70)]
    for code in (RECEIVABLE, ADVANCES):
        report = aging(books.company, Side.RECEIVABLE, day("2026-01-31"), account_id=books.id(code))
        assert report.balance == books.balance(code) != 0
    with refused("control", saying="keeps its control"):
        chart.accounts.save(books.owner, {"control": ""}, books.id(ADVANCES))


@pytest.mark.parametrize("report", ["aging", "open-items"])
def test_the_account_filter_takes_only_control_accounts(books, api, report):
    answer = api.get(f"{API}/reports/{report}?side=ar&account_id={books.id(RENT)}")
    assert answer.status_code == 422
    assert re.fullmatch(f"{RENT} .* is not a control account.", answer.json()["errors"]["account_id"][0])

    field = str(books.browser().get(reverse(report), follow=True).context["form"]["account_id"])
    assert (RECEIVABLE in field, f"{RENT} " in field) == (True, False)


def test_simultaneous_payments_pay_an_invoice_once(committed, race):
    dealings = Dealings(committed)
    invoice = dealings.invoice("2026-01-10", 100, "INV-1")
    results = kinds(race(*[partial(dealings.pay, "2026-02-01", 30, (invoice, 30))] * 6))
    race(*[partial(dealings.receipt, "2026-02-02", 4, settles="INV-1")] * 4)

    assert (results.count(JournalEntry), results.count(Refusal)) == (3, 3)
    assert [each.amount for each in dealings.allocations] == [30, 30, 30, 4, 4, 2]


@pytest.mark.parametrize(
    ("locks", "second", "allocated"),
    [(2, Refusal, 100), (1, IntegrityError, 100), (0, Allocation, 200)],
    ids=["both locks", "only the guard's", "no lock"],
)
def test_it_is_the_lock_that_allocates_an_item_once(
    committed, overlap, monkeypatch, locks, second, allocated
):
    """Without it the second reads what is open before the first commits."""
    dealings = Dealings(committed)
    invoice = dealings.invoice("2026-01-10", 100, "INV-1")
    calls = [partial(dealings.allocate, invoice, dealings.pay("2026-02-01", 100)) for _each in range(2)]
    ((guard,),) = sql("SELECT pg_get_functiondef('ledger_on_allocating'::regproc)")
    if locks < 2:
        monkeypatch.setattr(allocations, "acting", lambda actor, role: nullcontext(actor))
    try:
        if not locks:
            sql(guard.replace(" FOR UPDATE;", ";"))
        assert kinds(overlap(*calls)) == [Allocation, second]
    finally:
        sql(guard)

    assert sum(each.amount for each in dealings.allocations) == allocated
    assert bool(integrity.check(committed.company).findings["over_allocated_items"]) == (not locks)
    allocations.release(committed.owner, dealings.allocations[-1].pk)


def test_a_draft_whose_invoice_was_paid_meanwhile_is_not_posted(books, safat):
    invoice = safat.invoice("2026-01-10", 100, "INV-1")
    draft = safat.pay("2026-02-01", 100, invoice, post=False)
    safat.pay("2026-02-01", 1, (invoice, 1))

    with refused("lines", saying="pays more of INV-1 than is still open"):
        journal.post(books.owner, draft.pk)
    assert safat.open() == [("INV-1", 99)]


COLUMNS = """company_id, partner_id, debit_line_id, credit_line_id, debit_account_id, credit_account_id, amount, currency,
    crosses_currencies, debit_amount, credit_amount, debit_base, credit_base, date, released"""


def copy_of(allocation, **changes):
    names = [name.strip() for name in COLUMNS.split(",")]
    values = ", ".join(str(changes.get(name, name)) for name in names)
    return f"INSERT INTO allocations ({COLUMNS}) SELECT {values} FROM allocations WHERE id = {allocation.pk}"


def test_postgresql_guards_allocations(books, safat):
    invoice, advance = safat.invoice("2026-01-10", 100), safat.pay("2026-01-20", 500)
    other, bill = Dealings(books, "Other").pay("2026-01-05", 500), safat.bill("2026-01-05", 500)
    made = safat.allocate(invoice, advance, 40)
    sql(copy_of(made))
    small = dict.fromkeys(("amount", "debit_amount", "credit_amount", "debit_base", "credit_base"), 1)
    change = f"UPDATE allocations SET {{}} WHERE id = {made.pk}".format

    def refuses(statement, saying):
        with pytest.raises(DatabaseError, match=saying), transaction.atomic():
            sql(statement)

    refuses(copy_of(made), "over-allocated")
    refuses(copy_of(made, **small | {"debit_base": 21}), "over-allocated")
    refuses(copy_of(made, **small | {"amount": -1, "debit_amount": -1}), "allocation_is_positive")
    for wrong in (
        {"credit_line_id": item_of(other)},
        {"credit_line_id": item_of(bill), "credit_account_id": bill.lines.first().account_id},
        {"credit_line_id": "debit_line_id"},
        {"credit_line_id": advance.lines.first().pk},
        {"date": "'2026-01-19'"},
        {"credit_amount": 2},
        {"company_id": 0},
    ):
        refuses(copy_of(made, **small | wrong), "needs a posted debit and credit")
    refuses(change(f"exchange_entry_id = {invoice.pk}, booked_on = date"), "its own exchange entry")
    refuses(change("date = date + 1"), "can only be ended")
    refuses(f"DELETE FROM allocations WHERE id = {made.pk}", "cannot be deleted")
    close(books, "2026-01-31")
    refuses(copy_of(made, **small), "lock date")
    refuses(change("ended_on = '2026-01-31'"), "lock date")
    sql(change("ended_on = '2026-02-01'"))
    refuses(change("ended_on = NULL"), "can only be ended")

    assert (safat.open("2026-01-31")[0][1], safat.open("2026-02-01")[0][1]) == (20, 60)
    assert integrity.check(books.company).messages == []


@pytest.mark.parametrize(
    ("statement", "check"),
    [
        ("UPDATE items SET due_date = due_date + 1", "item_drift"),
        ("UPDATE items SET closed_on = NULL", "item_drift"),
        ("DELETE FROM allocations", "item_drift"),
        ("UPDATE allocations SET date = date - 1", "unsound_allocations"),
        ("UPDATE allocations SET debit_base = debit_base - 1", "unsound_allocations"),
        ("UPDATE allocations SET ended_on = date + 5", "unsound_allocations"),
        (
            "UPDATE allocations SET amount = 401, debit_amount = 401, credit_amount = 401",
            "over_allocated_items",
        ),
    ],
)
def test_verify_finds_what_got_past_the_guards(books, safat, pair, statement, check):
    safat.allocate(*pair)
    sql("SET LOCAL session_replication_role = replica")
    sql(f"{statement} WHERE company_id = {books.company.pk}")

    assert integrity.check(books.company).findings[check]


def test_rebuilding_repairs_the_items(books, safat, pair):
    safat.allocate(*pair)
    before = safat.open()
    sql("DELETE FROM items WHERE company_id = %s AND amount > 0", books.company.pk)
    sql("UPDATE items SET closed_on = NULL WHERE company_id = %s", books.company.pk)
    assert safat.open() != before
    rebuild_totals(books.company)

    assert (safat.open(), integrity.check(books.company).messages) == (before, [])
