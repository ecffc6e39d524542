"""The guided schedules, over REST and on their pages."""

from decimal import Decimal
from random import Random

import pytest
from django.db.models import F, Sum

from accounting.models import JournalEntry, JournalLine, Role
from accounting.services import chart, closing, copying, journal
from accounting.tests.books import BANK, CAPITAL, PREPAID, RENT, SALES, day
from accounting.tests.checks import period_of
from accounting.tests.pages import hidden_fields, table_rows, text
from accounting.tests.rest import API, data, errors, nothing_written
from entries.models import RecurringEntry
from entries.recurring.templates import templates
from entries.tests.scheduling import (
    change_company,
    cost_center,
    entries_of,
    on,
    run_on,
    set_rate,
    state,
    totals_of,
)

LOAN, INTEREST, DEPRECIATION, ACCUMULATED = "2201", "5301", "5211", "1509"
PAGES = "/admin/entries/recurringentry"


def terms_of(books, kind, **changes):
    usual = {
        "loan": {"amount": "10000", "yearly_percent": "6", "runs": 12, "received_on": "2026-01-01"},
        "depreciation": {"amount": "10000", "residual_value": "1000", "runs": 12},
        "prepayment": {"amount": "1200", "start_date": "2026-01-15", "end_date": "2027-01-14"},
        "allocation": {"shares": []},
    }[kind]
    accounts = {
        "loan": {"loan_account_id": LOAN, "interest_account_id": INTEREST, "payment_account_id": BANK},
        "depreciation": {"expense_account_id": DEPRECIATION, "accumulated_account_id": ACCUMULATED},
        "prepayment": {"prepaid_account_id": PREPAID, "account_id": RENT},
        "allocation": {"account_id": RENT},
    }[kind]
    terms = {"name": "Guided", "auto_post": True, "start_date": "2026-01-31", **usual, **accounts, **changes}
    return {name: books.id(value) if name.endswith("account_id") else value for name, value in terms.items()}


def send(books, kind, actor=None, **changes):
    with on("2026-01-01"):
        return books.api(actor).post(f"{API}/recurring-entries/{kind}", terms_of(books, kind, **changes))


def set_up(books, kind, **changes):
    return RecurringEntry.objects.of(books.company).get(pk=data(send(books, kind, **changes), 201)["id"])


def first_lines(record):
    return [str(entry.lines.first().debit) for entry in entries_of(record)]


class TestLoan:
    def test_the_table_is_what_the_runs_make_and_the_last_clears_the_balance(self, new_books):
        books = new_books(currency="USD")
        books.move("2026-01-01", BANK, CAPITAL, 1)
        table = data(send(books, "loan", dry_run=True))
        record = set_up(books, "loan")
        run_on(books, "2030-01-01")

        assert totals_of(record) == [run["amount"] for run in table] == ["860.660"] * 11 + ["860.700"]
        assert first_lines(record)[:2] == ["50.000", "45.950"]
        assert (books.balance(LOAN), state(record)) == (0, "finished")

    def test_seeded_loans_on_one_account_all_clear(self, books):
        random = Random(3)
        records = [
            set_up(
                books,
                "loan",
                amount=str(Decimal(random.choice([7, random.randrange(10**9)])).scaleb(-3)),
                yearly_percent=random.choice(["0", "3.125", "24"]),
                runs=random.choice([1, 2, 12, 30]),
                frequency=random.choice(["monthly", "quarterly"]),
                **random.choice([{}, {}, {"payment": "500000"}]),
            )
            for _loan in range(12)
        ]
        run_on(books, "2040-01-01")

        assert (books.balance(LOAN), {state(record) for record in records}) == (0, {"finished"})

    def test_a_payment_that_is_moved_by_hand_is_not_made_again(self, books):
        record = set_up(books, "loan", runs=3)
        run_on(books, "2026-01-31")
        first = entries_of(record).get()
        journal.reverse(books.owner, first.pk, first.date)
        journal.post(books.owner, copying.copy(books.owner, first.pk, day("2026-02-02")).pk)
        run_on(books, "2030-01-01")

        assert books.balance(LOAN) == 0

    def test_a_shortened_loan_still_clears_and_the_edit_says_so(self, books, api):
        record = set_up(books, "loan")
        answer = api.patch(f"{API}/recurring-entries/{record.pk}", {"max_executions": 2}).json()
        run_on(books, "2030-01-01")

        assert [each["type"] for each in answer["warnings"]] == ["formulas_unchanged"]
        assert (len(totals_of(record)), books.balance(LOAN)) == (2, 0)

    def test_it_cannot_start_in_a_closed_period(self, books):
        books.move("2026-01-01", BANK, LOAN, 10000)
        closing.close_period(books.owner, period_of(books, "2026-01-01").pk, lock=True)
        assert list(errors(send(books, "loan", received_on=None))) == ["start_date"]

    def test_following_the_account_counts_an_extra_repayment(self, books):
        record = set_up(books, "loan", follows_balance=True)
        books.move("2026-01-15", LOAN, BANK, 4000)
        run_on(books, "2030-01-01")

        assert (first_lines(record)[0], len(first_lines(record)), books.balance(LOAN)) == ("30.000", 8, 0)

    def test_a_dollar_loan_is_paid_from_a_dinar_account_and_clears_in_dollars(self, books):
        chart.accounts.save(books.owner, {"currency": "USD"}, books.id(LOAN))
        chart.accounts.save(books.owner, {"currency": "KWD"}, books.id(BANK))
        set_rate(books, "2026-01-01", "0.307")
        set_rate(books, "2026-06-01", "0.305")
        record = set_up(books, "loan")
        run_on(books, "2030-01-01")

        owed = JournalLine.objects.of(books.company).filter(account=books.id(LOAN))
        assert (first_lines(record)[:2], totals_of(record)[0]) == (["50.000", "45.950"], "264.223")
        assert owed.aggregate(net=Sum(F("debit") - F("credit")))["net"] == 0

    def test_an_account_without_a_currency_pays_in_dollars_only_if_it_has_held_them(self, books):
        set_rate(books, "2026-01-01", "0.3")
        books.post("2026-01-01", books.dr("1103", 10, currency="USD"), books.cr(CAPITAL, 3))
        for code, currency in ((BANK, "KWD"), ("1103", "USD")):
            answer = send(books, "loan", currency="USD", payment_account_id=code).json()
            run_on(books, "2026-01-31")

            paid = JournalLine.objects.of(books.company).filter(account=books.id(code))
            assert {line.currency for line in paid} == {currency}
            assert ("paid_in_base_currency" in [each["type"] for each in answer["warnings"]]) == (
                code == BANK
            )

    def test_a_receipt_that_stays_a_draft_is_pointed_out_and_no_payment_may_depend_on_it(self, books):
        assert list(errors(send(books, "loan", auto_post=False, follows_balance=True))) == ["received_on"]
        assert [each["type"] for each in send(books, "loan", auto_post=False).json()["warnings"]] == [
            "receipt_is_draft"
        ]

    def test_a_loan_that_is_not_in_the_books_is_pointed_out(self, books):
        assert [each["type"] for each in send(books, "loan", received_on=None).json()["warnings"]] == [
            "loan_not_booked"
        ]

    def test_it_gets_round_neither_a_role_nor_approval(self, books):
        assert send(books, "loan", books.member(Role.BOOKKEEPER)).status_code == 403
        change_company(books, require_approval=True, require_schedule_approval=True)
        set_up(books, "loan")

        assert run_on(books, "2026-12-31") == []
        assert JournalEntry.objects.of(books.company).get().status == "draft"


@pytest.mark.parametrize(
    ("terms", "first", "count"),
    [
        ({"runs": 7}, ["1285.714", "1285.714"], 7),
        ({"method": "reducing_balance", "yearly_percent": "24"}, ["200.000", "196.000"], 12),
        ({"method": "reducing_balance", "runs": 2, "residual_value": "2500"}, ["5000.000", "2500.000"], 2),
        (
            {"method": "reducing_balance", "yearly_percent": "50", "runs": None, "frequency": "yearly"},
            ["5000.000", "2500.000"],
            4,
        ),
    ],
)
def test_depreciation_ends_on_the_residual_value_beside_other_assets(books, terms, first, count):
    books.move("2026-01-01", CAPITAL, ACCUMULATED, 777)
    record = set_up(books, "depreciation", **terms)
    run_on(books, "2040-01-01")

    assert (totals_of(record)[:2], len(totals_of(record)), state(record)) == (first, count, "finished")
    assert books.balance(ACCUMULATED) == 777 + 10000 - int(terms.get("residual_value", 1000))


@pytest.mark.parametrize(("held", "account"), [(PREPAID, RENT), ("2106", SALES)])
def test_a_prepayment_is_spread_into_an_expense_or_a_revenue(books, held, account):
    record = set_up(books, "prepayment", prepaid_account_id=held, account_id=account)
    run_on(books, "2030-01-01")

    assert (totals_of(record)[0], len(totals_of(record))) == ("55.890", 13)
    assert (books.balance(account), books.balance(held)) == (1200, -1200)


def test_an_allocation_shares_only_what_has_no_cost_centre_and_can_be_applied_again_for_late_costs(books):
    centers = [cost_center(books, code) for code in "ABC"]
    record = set_up(books, "allocation", shares=[{"cost_center_id": pk, "weight": 1} for pk in centers])
    books.move("2026-01-05", RENT, BANK, 100)
    books.post("2026-01-06", books.dr(RENT, 5, cost_center_id=centers[2]), books.cr(BANK, 5))
    run_on(books, "2026-01-31")
    books.move("2026-01-20", RENT, BANK, 30)
    templates.apply(books.owner, record.entry_template_id, day("2026-01-31"))

    rent = JournalLine.objects.of(books.company).filter(account=books.id(RENT)).order_by()
    assert dict(rent.values_list("cost_center__code").annotate(net=Sum(F("debit") - F("credit")))) == {
        None: 0,
        "A": Decimal("43.334"),
        "B": Decimal("43.333"),
        "C": Decimal("48.333"),
    }


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("loan", {"amount": "0"}, "amount"),
        ("loan", {"yearly_percent": "-1"}, "yearly_percent"),
        ("loan", {"runs": 10**9}, "runs"),
        ("loan", {"payment": "49"}, "payment"),
        ("loan", {"currency": "XYZ"}, "currency"),
        ("loan", {"currency": "USD"}, "received_on"),
        ("loan", {"received_on": "2026-02-01"}, "received_on"),
        ("loan", {"loan_account_id": RENT}, "loan_account_id"),
        ("loan", {"loan_account_id": "22"}, "loan_account_id"),
        ("loan", {"loan_account_id": "2101"}, "partner_id"),
        ("depreciation", {"accumulated_account_id": BANK}, "accumulated_account_id"),
        ("loan", {"payment_account_id": LOAN}, "payment_account_id"),
        ("loan", {"cost_center_id": 10**9}, "cost_center_id"),
        ("loan", {"start_date": "2199-06-01"}, "runs"),
        ("depreciation", {"residual_value": "10000"}, "residual_value"),
        ("depreciation", {"runs": None}, "runs"),
        ("depreciation", {"yearly_percent": "20"}, "yearly_percent"),
        ("depreciation", {"method": "reducing_balance", "residual_value": "0"}, "yearly_percent"),
        ("depreciation", {"method": "reducing_balance", "yearly_percent": "0.01", "runs": None}, "runs"),
        ("depreciation", {"amount": "1000.005"}, "amount"),
        ("prepayment", {"end_date": "2026-01-14"}, "end_date"),
        ("prepayment", {"account_id": SALES}, "prepaid_account_id"),
        ("allocation", {}, "shares"),
        ("allocation", {"shares": [{"cost_center_id": 10**9, "weight": "1"}]}, "shares"),
    ],
)
def test_wrong_terms_are_refused_by_name(books, kind, changes, field):
    assert list(errors(send(books, kind, **changes))) == [field]
    assert not RecurringEntry.objects.of(books.company).exists()


def test_the_page_saves_only_the_table_that_it_showed_and_only_once(books):
    browser, url = books.browser(), f"{PAGES}/loan/"
    typed = {
        name.removesuffix("_id"): value
        for name, value in terms_of(books, "loan", frequency="monthly").items()
    }
    with nothing_written(books):
        shown = browser.post(url, typed)
        changed = browser.post(url, {**typed, **hidden_fields(shown), "runs": 2, "_save": ""})
    assert "Check the new table" in text(changed)
    assert [row[-1] for row in table_rows(changed)] == ["Remaining", "5,012.469", "0.000", ""]

    first, second = (browser.post(url, {**typed, **hidden_fields(shown), "_save": ""}) for _click in range(2))

    record = RecurringEntry.objects.of(books.company).get()
    assert first.url == second.url == f"{PAGES}/{record.pk}/"
    run_on(books, "2026-01-31")
    assert table_rows(browser.get(f"{PAGES}/{record.pk}/runs/"))[1:-1] == table_rows(shown)[2:-1]
    assert table_rows(browser.get("/admin/entries/entrytemplate/")) == []
