"""Refunds, reimbursements and corrections."""

from decimal import Decimal
from functools import partial

import pytest
from django.db import OperationalError, transaction

from accounting.errors import Refusal
from accounting.reports import integrity
from accounting.services import chart, closing
from accounting.tests.books import BANK, CASH, RENT, SALES, day
from accounting.tests.checks import period_of, refused, sql, switch_the_lock_off
from entries.models import FinancialEntry
from entries.review import lifecycle, relations
from entries.review.amounts import Fx, Item
from entries.review.queries import followers, sum_of
from entries.tests.review_steps import (
    EMPLOYEES,
    OUTPUT_TAX,
    RETURNS,
    TRAVEL,
    ReviewSteps,
    booked,
    fresh,
    statuses,
)
from partners.reports.aging import open_items
from partners.sides import Side

DOLLARS = {"currency": "USD", "fx": Fx("KWD", Decimal("0.30715"))}


@pytest.fixture
def review(books):
    return ReviewSteps(books)


@pytest.fixture
def employee(books):
    return books.partner("Driver", kind="employee").pk


@pytest.fixture
def claim(review, employee):
    return review.book(review.expense(from_party_id=employee), TRAVEL, EMPLOYEES)


class TestRefunds:
    def test_it_is_of_the_opposite_type_with_the_parties_swapped(self, books, review):
        customer = books.partner().pk
        refund = review.refund(review.income(from_party_id=customer), 1)

        assert (refund.entry_type, refund.from_party_id, refund.to_party_id) == ("EXPENSE", None, customer)
        assert (refund.status, refund.relation_type) == ("PENDING", "REFUND")
        with refused("entry_type"):
            review.edit(refund, entry_type="INCOME")
        with refused("status", saying="itself a refund"):
            review.refund(refund)

    def test_in_parts_they_undo_a_foreign_sale_with_tax_exactly(self, books, review):
        items = [Item("PRODUCT", 9900), Item("DISCOUNT", 377), Item("TAX", 477)]
        sale = review.book(review.income(10_000, items=items, **DOLLARS))
        assert booked(sale) == {BANK: "30.715", SALES: "-29.250", OUTPUT_TAX: "-1.465"}
        review.configure(output_tax_account_id=books.id("2102"))

        refunds = [review.submit(review.refund(sale, cents)) for cents in (3333, 3333, 3334)]
        for refund in refunds:
            lifecycle.approve(review.actor, refund.pk)

        assert booked(refunds[0]) == {SALES: "9.749", OUTPUT_TAX: "0.488", BANK: "-10.237"}
        assert (fresh(sale).status_reason, sale.journal_entry.reversed_by) == (
            f"{sale} was refunded in full.",
            None,
        )
        assert [books.balance(code) for code in (BANK, SALES, OUTPUT_TAX)] == [0, 0, 0]
        with refused("status", saying="final"):
            review.void(refunds[0])

    def test_a_rejected_one_gives_up_its_claim(self, review):
        sale = review.book(review.income())
        first = review.submit(review.refund(sale, 60_000))
        with refused("amount_cents", saying="Only 40.000 KWD"):
            review.refund(sale, 40_001)
        review.reject(first)
        review.refund(sale, 50_000)
        with refused("amount_cents", saying="Only 50.000 KWD"):
            review.edit(first)

    def test_it_is_not_dated_before_its_original(self, review):
        sale = review.income()
        with refused("date"):
            review.refund(sale, date=day("2026-03-09"))
        review.refund(sale, date=day("2026-03-10"))
        with refused("date"):
            review.edit(sale, date=day("2026-03-11"))

    def test_to_a_returns_account_it_keeps_the_cost_centre(self, review):
        center = chart.cost_centers.save(review.actor, {"code": "A", "name": "Shop"})
        refund = review.book(review.refund(review.book(review.income(), center=center)), RETURNS)

        assert (booked(refund), refund.cost_center) == ({RETURNS: "100.000", BANK: "-100.000"}, center)

    def test_it_is_submitted_again_once_its_original_has_other_accounts(self, books, review):
        expense = review.submit(review.expense())
        refund = review.submit(review.refund(expense))
        review.book(review.edit(review.reject(expense)), TRAVEL, CASH)
        assert statuses(refund) == ["PENDING"]

        review.book(refund)

        assert [books.balance(code) for code in (RENT, BANK, TRAVEL, CASH)] == [0] * 4

    def test_an_original_waits_for_its_completed_refunds_and_takes_the_others_along(self, books, review):
        sale = review.book(review.income())
        done, waiting = review.book(review.refund(sale, 1_000)), review.submit(review.refund(sale, 1_000))
        for step in (review.void, review.correct):
            with refused("status", saying=f"{done}. Void that first"):
                step(sale)
        review.void(done)
        review.void(sale)

        assert (statuses(waiting), fresh(waiting).journal_entry.status) == (["VOIDED"], "cancelled")
        assert books.balance(SALES) == 0

    def test_a_source_system_may_send_it_again(self, review):
        sale, other = review.income(), review.income()
        review.refund(sale, 30_000)
        again = partial(
            relations.refund, review.actor, values={"external_source": "shop", "external_id": "R1"}
        )
        rest, is_new = again(sale.pk)

        assert (rest.total, is_new, again(sale.pk)) == (70, True, (rest, False))
        for original, cents in ((sale, 1), (other, 70_000)):
            with refused("external_id") as caught:
                review.refund(original, cents, external_source="shop", external_id="R1")
            assert caught.value.problems[0].code == "CONFLICT"


class TestReimbursements:
    def test_it_settles_its_own_expense_which_counts_once(self, books, review, employee, claim):
        newer = review.book(review.expense(30_000, "2026-03-11", from_party_id=employee), TRAVEL, EMPLOYEES)
        paid = review.book(review.reimburse(newer, date=day("2026-03-12")), TRAVEL, BANK)

        assert (booked(paid), books.balance(TRAVEL)) == ({EMPLOYEES: "30.000", BANK: "-30.000"}, 130)
        (item,) = open_items(books.company, Side.PAYABLE, day("2026-03-31"))
        assert (item.partner.id, item.journal_entry_id, item.open_amount) == (
            employee,
            claim.journal_entry_id,
            100,
        )
        assert statuses(newer) == ["COMPLETED"]
        with refused("amount_cents", saying="Only 0.000"):
            review.reimburse(newer)

    def test_only_what_an_employee_paid_is_reimbursed(self, books, review, employee):
        for entry in (
            review.expense(),
            review.expense(from_party_id=books.partner().pk),
            review.income(from_party_id=employee),
        ):
            with refused("from_party_id"):
                review.reimburse(entry)

    def test_it_is_not_paid_from_the_debt_itself(self, review, claim):
        with refused("payment_account_id"):
            review.submit(review.reimburse(claim), payment=EMPLOYEES)

    @pytest.mark.parametrize(("refunded_to", "owed"), [(EMPLOYEES, 60), (BANK, 100)])
    def test_a_refund_lowers_it_only_if_the_employee_got_the_money(
        self, books, review, claim, refunded_to, owed
    ):
        review.book(review.refund(claim, 40_000), payment=refunded_to)

        assert review.book(review.reimburse(claim), payment=BANK).total == owed
        assert books.balance(EMPLOYEES) == 0

    def test_a_later_refund_does_not_freeze_it(self, review, claim):
        waiting = review.reimburse(claim)
        review.book(review.refund(claim, 40_000))

        assert review.edit(waiting, description="By transfer").total == 100

    @pytest.mark.parametrize("order", [1, -1], ids=["reimbursed first", "refunded first"])
    def test_half_reimbursed_and_half_refunded_leaves_no_fils(self, books, review, employee, order):
        claim = review.book(review.expense(10_000, from_party_id=employee, **DOLLARS), TRAVEL, EMPLOYEES)
        halves = [
            review.submit(review.reimburse(claim, 5_000), payment=BANK),
            review.submit(review.refund(claim, 5_000)),
        ]
        for half in halves[::order]:
            review.approve(half)

        assert books.balance(EMPLOYEES) == 0


class TestCorrections:
    def test_its_approval_reverses_the_original(self, books, review):
        wrong = review.book(review.expense(), TRAVEL)
        right = review.submit(review.correct(wrong, amount_cents=10_000))
        with refused("status", saying="already being corrected"):
            review.correct(wrong)
        assert (statuses(wrong), books.balance(TRAVEL)) == (["COMPLETED"], 100)

        review.approve(right)

        assert (statuses(wrong, right), books.balance(TRAVEL, "2026-03-10")) == (["VOIDED", "COMPLETED"], 10)
        assert fresh(wrong).status_reason == f"{wrong} was replaced by {right}."

    @pytest.mark.parametrize(("when", "march"), [("2026-04-10", 0), ("2026-02-10", 100)])
    def test_a_wrong_date_leaves_its_month(self, books, review, when, march):
        review.book(review.correct(review.book(review.expense()), date=day(when)))

        assert (books.balance(RENT, "2026-03-31"), books.balance(RENT)) == (march, 100)

    def test_after_closing_it_is_booked_today_at_the_rate_of_the_payment(self, books, review):
        for when, rate in (("2020-03-01", "0.3"), ("2020-04-01", "0.4")):
            chart.exchange_rates.save(
                review.actor, {"currency": "USD", "date": day(when), "rate": Decimal(rate)}
            )
        wrong = review.book(review.expense(10_000, "2020-03-10", currency="USD"))
        closing.close_period(review.actor, period_of(books, wrong.date).pk)

        right = review.book(review.correct(wrong), TRAVEL)
        again = review.book(review.correct(right, description="Taxi"))

        assert {again.date, wrong.journal_entry.reversed_by.date} == {books.company.today()}
        assert [books.balance(code) for code in (RENT, TRAVEL, BANK)] == [0, 30, -30]

    def test_of_the_type_it_needs_accounts_of_its_own(self, review):
        with refused("category_account_id", "payment_account_id"):
            review.submit(review.correct(review.book(review.income()), entry_type="EXPENSE"))

    def test_a_refund_that_came_since_holds_it_up(self, review):
        sale = review.book(review.income())
        correction = review.submit(review.correct(sale))
        review.book(review.refund(sale, 1))
        with refused("status", saying="Void that first"):
            review.approve(correction)


class TestAtTheSameMoment:
    def test_refunds_never_exceed_the_original(self, committed, race):
        review = ReviewSteps(committed)
        sale = review.book(review.income())

        results = race(*[lambda: review.book(review.refund(sale, 30_000))] * 12)

        assert sorted(type(each).__name__ for each in results) == ["FinancialEntry"] * 3 + ["Refusal"] * 9
        assert committed.balance(SALES) == 10
        assert integrity.check(committed.company).messages == []

    @pytest.mark.parametrize(
        ("lock", "second", "claimed"),
        [(True, OperationalError, 60), (False, FinancialEntry, 120)],
        ids=["lock", "no lock"],
    )
    def test_it_is_the_lock_that_holds_the_limit(self, committed, race, monkeypatch, lock, second, claimed):
        def refund_without_waiting():
            sql("SET lock_timeout = 1")
            return review.refund(sale, 60_000)

        review = ReviewSteps(committed)
        sale = review.book(review.income())
        if not lock:
            switch_the_lock_off(monkeypatch)

        with transaction.atomic():
            review.refund(sale, 60_000)
            (result,) = race(refund_without_waiting)

        assert (type(result), sum_of(followers(sale))) == (second, claimed)

    def test_of_a_refunds_approval_and_its_originals_void_one_wins(self, committed, race):
        review = ReviewSteps(committed)
        sale = review.book(review.income())
        refund = review.submit(review.refund(sale, 40_000))

        approved, voided = race(partial(review.approve, refund), partial(review.void, sale))

        outcome = (type(approved), type(voided), committed.balance(SALES))
        assert outcome in [(FinancialEntry, Refusal, 60), (Refusal, FinancialEntry, 0)]
