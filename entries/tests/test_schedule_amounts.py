"""Schedules that work their amounts out: currencies, invoices, formulas, increases and spreading by days."""

from decimal import Decimal

import pytest

from accounting import warnings
from accounting.errors import Refusal
from accounting.models import JournalLine, Role
from accounting.services import chart, closing, journal
from accounting.tests.books import ACCRUED, BANK, CAPITAL, PREPAID, RECEIVABLE, RENT, SALARIES, SALES, day
from accounting.tests.checks import lines_of, period_of, refused
from accounting.tests.pages import text
from accounting.tests.rest import API, column, data, errors
from entries.models import RecurringEntry
from entries.recurring import approval, controls, plan, runner
from entries.recurring.templates import templates
from entries.reports.forecast import forecast
from entries.tests import graph
from entries.tests.scheduling import (
    by_formula,
    change_company,
    cost_center,
    edit,
    entries_of,
    line,
    on,
    run_on,
    schedule,
    set_rate,
    state,
    totals_of,
)
from partners.reports.aging import open_items
from partners.sides import Side

LOAN, INTEREST = "2201", "5301"
TEMPLATES, SCHEDULES = f"{API}/entry-templates", f"{API}/recurring-entries"
BY_DAYS = {"spread_total": Decimal(1200), "spread_from": day("2026-01-15"), "spread_to": day("2027-01-14")}


def dollars(books, amount=200):
    return [
        line(books, RENT, "debit", amount, currency="USD"),
        line(books, BANK, "credit", amount, currency="USD"),
    ]


def applied(books, *lines, when="2026-03-10", amount=None):
    template = templates.save(books.owner, {"name": "T", "lines": lines})
    return lines_of(templates.apply(books.owner, template.pk, day(when), amount and Decimal(amount)))


def forecast_of(books, code, today, until):
    with on(today):
        return next(
            row.balances for row in forecast(books.company, day(until)).rows if row.account.code == code
        )


class TestScenarios:
    def test_a_template_in_dollars_is_converted_at_each_date(self, books):
        set_rate(books, "2026-01-01", "0.307")
        set_rate(books, "2026-02-01", "0.305")
        record = schedule(books, "2026-01-15", lines=dollars(books), auto_post=True)
        assert forecast_of(books, RENT, "2026-01-01", "2026-02-28") == [Decimal("61.4"), Decimal("122.4")]

        run_on(books, "2026-02-15")

        assert totals_of(record) == ["61.400", "61.000"]

    def test_a_tenant_pays_aprils_rent_by_name(self, books):
        tenant = books.partner().pk
        lines = [
            line(books, RECEIVABLE, "debit", 300, partner_id=tenant, due_days=10),
            line(books, SALES, "credit", 300),
        ]
        schedule(books, "2026-01-01", lines=lines, auto_post=True, reference_template="RENT-{year}-{n}")
        run_on(books, "2026-04-01")

        books.post(
            "2026-04-05",
            books.dr(BANK, 300),
            books.cr(RECEIVABLE, 300, partner_id=tenant, settles="RENT-2026-4"),
        )

        items = open_items(books.company, Side.RECEIVABLE, day("2026-04-30"))
        assert [(each.reference, str(each.due_date)) for each in items] == [
            (f"RENT-2026-{month}", f"2026-0{month}-11") for month in (1, 2, 3)
        ]

    @pytest.mark.parametrize(
        ("base", "auto_post"), [("USD", True), ("USD", False), ("KWD", True), ("KWD", False)]
    )
    def test_a_dollar_loan_bears_interest_on_what_is_left(self, new_books, base, auto_post):
        books, usd = new_books(currency=base), {"currency": "USD"}
        if base != "USD":
            set_rate(books, "2026-01-01", "0.307")
            set_rate(books, "2026-02-01", "0.305")
        books.post("2026-01-01", books.dr(BANK, 10000, **usd), books.cr(LOAN, 10000, **usd))
        lines = [
            line(books, INTEREST, "debit", '=balance("2201") * 0.06 / 12', **usd),
            line(books, LOAN, "debit", "=rest", **usd),
            line(books, BANK, "credit", "860.66", **usd),
        ]
        record = schedule(books, "2026-01-31", lines=lines, auto_post=auto_post, max_executions=12)
        expected = forecast_of(books, LOAN, "2026-01-02", "2026-12-31")

        run_on(books, "2026-12-31")
        journal.post_many(books.owner, [entry.pk for entry in entries_of(record) if entry.is_unposted])

        assert [entry.lines.first().debit for entry in entries_of(record)[:2]] == [50, Decimal("45.95")]
        assert [books.balance(LOAN, entry.date) for entry in entries_of(record)] == expected

    def test_rent_is_shared_sixty_to_forty_with_nothing_left(self, books):
        shop, store = cost_center(books, "A"), cost_center(books, "B")
        lines = [
            line(books, RENT, "credit", '=movement("5202")'),
            line(books, RENT, "debit", "=line(1) * 0.6", cost_center_id=shop),
            line(books, RENT, "debit", "=rest", cost_center_id=store),
        ]
        sharing = schedule(books, "2026-01-31", lines=lines, auto_post=True)
        by_formula(books, "2026-01-31", "100.001 * n")  # It is the younger one, and on the same days.

        run_on(books, "2026-02-28")

        assert [[str(amount) for _code, amount in lines_of(entry)] for entry in entries_of(sharing)] == [
            ["-100.001", "60.001", "40.000"],
            ["-200.002", "120.001", "80.001"],
        ]

    def test_five_percent_more_every_twelve_runs(self, books):
        terms = {"amount": Decimal(1000), "increase_percent": Decimal(5), "increase_every": 12}
        record = schedule(books, "2024-01-01", **terms)
        run_on(books, "2026-01-01")

        assert totals_of(record) == ["1000.000"] * 12 + ["1050.000"] * 12 + ["1102.500"]

    def test_a_year_of_insurance_is_spread_by_days(self, books):
        record = schedule(books, "2026-01-31", **BY_DAYS)
        previewed = [str(run.amount) for run in plan.upcoming(books.company, record)]
        for when in ("2026-01-31", "2026-06-30", "2030-01-01"):
            run_on(books, when)

        totals = totals_of(record)
        assert (totals[:2], len(totals), sum(map(Decimal, totals))) == (["55.890", "92.054"], 13, 1200)
        assert (previewed, state(record)) == (totals, "finished")
        assert RecurringEntry.objects.of(books.company).get(RecurringEntry.having(record.status)) == record


class TestResults:
    def test_a_zero_drops_out_and_a_negative_changes_side(self, books):
        assert applied(
            books,
            line(books, RENT, "debit", "=amount - amount"),
            line(books, SALARIES, "debit", "=-0.0005"),
            line(books, PREPAID, "credit", "=line(2) * days * -1"),
            line(books, BANK, "credit", "=rest"),
            amount=5,
        ) == [(SALARIES, Decimal("-0.001")), (PREPAID, Decimal("-0.031")), (BANK, Decimal("0.032"))]

    def test_nothing_is_rounded_before_the_end(self, books):
        lines = line(books, RENT, "debit", "=0.0005 / 3 * 3"), line(books, BANK, "credit", "=rest")
        assert applied(books, *lines)[0] == (RENT, Decimal("0.001"))

    def test_an_entry_of_nothing_is_a_skip_and_keeps_its_number(self, books, api):
        record = by_formula(
            books, "2026-01-31", 'movement("4101") / 10', max_executions=2, memo_template="{n}"
        )
        books.move("2026-02-10", BANK, SALES, 50)
        with on("2026-01-01"):
            assert column(api.get(f"{SCHEDULES}/{record.pk}/preview?count=3"), "is_skip") == [
                True,
                False,
                True,
            ]
            assert data(api.post(f"{SCHEDULES}/{record.pk}/execute")) is None
        record.refresh_from_db()
        assert (record.execution_count, record.last_executed_at) == (0, None)

        assert run_on(books, "2026-03-31") == ["2026-02-28"]
        assert column(api.get(f"{SCHEDULES}/{record.pk}/history"), "outcome") == [
            "skipped",
            "created",
            "skipped",
        ]
        assert (state(record), record.last_journal_entry.description) == ("active", "1")
        with refused("date", saying="nothing to book"):
            templates.apply(books.owner, record.entry_template_id, day("2026-03-31"))

    def test_a_header_adds_up_and_an_opening_entry_is_no_movement(self, books):
        books.move("2026-03-01", BANK, SALES, 1000, entry_type="opening")
        books.move("2026-02-28", BANK, SALES, 100)
        books.move("2026-03-10", BANK, "4102", 10)
        books.move("2026-03-11", BANK, SALES, 1)
        books.move("2026-03-10", BANK, SALES, 2, post=False)
        lines = [
            line(books, RENT, "debit", '=balance("4")'),
            line(books, SALARIES, "debit", '=movement("4")'),
        ]

        assert applied(books, *lines, line(books, BANK, "credit", "=rest"))[:2] == [
            (RENT, 1110),
            (SALARIES, 10),
        ]

    def test_booked_counts_only_the_schedules_own_runs_even_if_reversed(self, books):
        record = by_formula(books, "2026-01-01", '100 + booked("5202")')
        books.move("2026-01-01", RENT, BANK, 7)
        run_on(books, "2026-02-01")
        journal.reverse(books.owner, entries_of(record)[0].pk, day("2026-02-10"))
        run_on(books, "2026-03-01")

        assert totals_of(record) == ["100.000", "200.000", "400.000"]

    def test_an_increase_raises_fixed_lines_and_the_amount(self, books):
        lines = [
            line(books, RENT, "debit", 10),
            line(books, SALARIES, "debit", "=amount + 1"),
            line(books, BANK, "credit", "=rest"),
        ]
        terms = {"amount": Decimal(100), "increase_percent": Decimal(10), "increase_every": 1}
        record = schedule(books, "2026-01-01", lines=lines, **terms)
        run_on(books, "2026-02-01")

        assert totals_of(record) == ["111.000", "122.000"]
        with warnings.collected() as found:
            edit(books, record, "2026-02-02", amount=Decimal(121))
        assert [(each.type, "1.21 times" in each.message) for each in found] == [("past_increases", True)]

    @pytest.mark.parametrize(("percent", "outcome"), [(1000, "must be below"), ("-99.9", "")])
    def test_very_many_increases_end_in_an_error_or_in_nothing(self, books, percent, outcome):
        record = schedule(books, "2026-01-01", increase_percent=Decimal(percent), increase_every=1)
        record.execution_count = 99_000
        (run,) = plan.next_runs(books.company, record, 1)
        assert (outcome in run.error, run.is_skip) == (True, not outcome)


class TestCurrencies:
    def test_the_rest_takes_the_converted_amount(self, books):
        set_rate(books, "2026-01-01", "0.30705")
        set_rate(books, "2026-01-01", "0.35", "EUR")
        fee = line(books, RENT, "debit", "10.01", currency="USD")

        assert applied(books, fee, line(books, BANK, "credit", "=rest")) == [
            (RENT, Decimal("3.074")),
            (BANK, Decimal("-3.074")),
        ]
        assert applied(books, fee, line(books, BANK, "credit", "=rest", currency="EUR"))[1] == (
            BANK,
            Decimal("-3.074"),
        )
        assert JournalLine.objects.of(books.company).get(currency="EUR").credit == Decimal("8.78")

    def test_each_currency_absorbs_its_own_rounding(self, books):
        set_rate(books, "2026-01-01", "0.3075")
        usd = [
            line(books, code, side, amount, currency="USD")
            for code, side, amount in ((RENT, "debit", 1), (SALARIES, "debit", 1), (BANK, "credit", 2))
        ]
        made = applied(books, *usd, line(books, PREPAID, "debit", 5), line(books, ACCRUED, "credit", 5))
        assert [str(amount) for _code, amount in made] == ["0.308", "0.308", "-0.616", "5.000", "-5.000"]

    def test_amounts_in_different_currencies_do_not_balance_each_other(self, books):
        with refused("lines", saying="balance in each currency"):
            applied(books, dollars(books)[0], line(books, BANK, "credit", 200))

    def test_a_foreign_total_is_spread_in_its_own_currency_also_after_an_edit(self, books):
        set_rate(books, "2026-01-01", "0.3")
        record = schedule(
            books, "2026-01-01", lines=dollars(books), spread_total=Decimal(100), max_executions=3
        )
        run_on(books, "2026-01-01")
        edit(books, record, "2026-01-02", max_executions=4)
        with refused("spread_total", saying="currency cannot change"):
            edit(books, record, "2026-01-02", lines=[books.dr(RENT, 1), books.cr(BANK, 1)])
        run_on(books, "2027-01-01")

        assert [str(entry.lines.first().debit) for entry in entries_of(record)] == [
            "33.330",
            "22.220",
            "22.220",
            "22.230",
        ]


class TestFailures:
    def test_a_missing_rate_is_seen_everywhere_and_caught_up_once_it_is_there(self, books, api):
        record, other = schedule(books, "2026-01-01", lines=dollars(books)), schedule(books, "2026-01-01")
        run_on(books, "2026-02-01")

        assert (state(record), len(totals_of(other))) == ("failing", 2)
        assert "no USD rate on or before 2026-01-01" in record.last_error
        assert "USD" in record.last_error_ar
        assert column(api.get(f"{SCHEDULES}/{record.pk}/preview"), "error") == [record.last_error]
        with on("2026-02-01"):
            assert "is left out from 2026-01-01 on" in text(books.browser().get("/reports/forecast"))
            assert api.get(f"{API}/reports/forecast").json()["left_out"] == [
                {"recurring_entry_id": record.pk, "date": "2026-01-01", "message": record.last_error}
            ]
        set_rate(books, "2026-01-01", "0.3")
        assert run_on(books, "2026-02-01") == ["2026-01-01", "2026-02-01"]

    def test_a_division_by_zero_stops_the_schedule_on_that_occurrence(self, books):
        record = by_formula(books, "2026-01-01", "10 / (2 - n)")

        assert run_on(books, "2026-03-01") == ["2026-01-01"]
        assert (state(record), str(record.next_execution_date)) == ("failing", "2026-02-01")
        assert record.last_error == "Line 1: At position 4 of the formula: This divides by zero."

    def test_a_formula_does_not_count_an_entry_that_failed_in_the_same_catch_up(self, books):
        books.move("2026-01-01", BANK, CAPITAL, 1)
        closing.close_period(books.owner, period_of(books, "2026-02-01").pk)
        rent = schedule(books, "2026-01-01", auto_post=True)
        reader = by_formula(books, "2026-03-31", 'balance("5202")', debit=SALARIES)
        run_on(books, "2026-04-30")

        assert (state(rent), totals_of(reader)) == ("failing", ["100.000", "100.000"])

    def test_a_bookkeepers_run_does_not_read_before_the_posting_schedules_have_run(self, books):
        schedule(books, "2026-01-01", auto_post=True)
        reader = by_formula(books, "2026-01-31", '1 + balance("5202")', debit=SALARIES, auto_post=False)

        assert run_on(books, "2026-01-31", books.member(Role.BOOKKEEPER)) == []
        run_on(books, "2026-01-31")
        assert totals_of(reader) == ["101.000"]

    def test_under_approval_an_edited_draft_cannot_choose_the_next_amount(self, books):
        change_company(books, require_approval=True)
        record = by_formula(books, "2026-01-01", '1 + booked("5202")', auto_post=False)
        run_on(books, "2026-01-01")
        draft, editor = entries_of(record).get(), books.member(Role.ACCOUNTANT)
        journal.update(editor, draft.pk, {"lines": [books.dr(RENT, 9000), books.cr(BANK, 9000)]})

        assert (run_on(books, "2026-02-01"), state(record)) == ([], "failing")
        assert f"would count {draft}" in record.last_error
        journal.approve(books.owner, draft.pk)
        run_on(books, "2026-02-01")
        assert totals_of(record) == ["9000.000", "9001.000"]

    def test_an_approval_lapses_when_a_rate_moves_far_from_the_one_that_it_was_given_at(self, books):
        change_company(books, require_schedule_approval=True)
        for when, rate in (("2026-01-01", "0.3"), ("2026-02-01", "0.33"), ("2026-03-01", "70")):
            set_rate(books, when, rate)
        record, approver = (
            schedule(books, "2026-01-01", lines=dollars(books), auto_post=True),
            books.member(Role.ACCOUNTANT),
        )
        with on("2026-01-01"):
            approval.approve(approver, record.pk)

        assert run_on(books, "2026-03-01") == ["2026-01-01", "2026-02-01"]
        assert "rate for 2026-03-01 is 70" in approval.awaiting_approval(books.company).get().last_error
        approval.approve(approver, record.pk)
        assert run_on(books, "2026-03-01") == ["2026-03-01"]

    def test_a_change_of_the_chart_that_changes_what_is_read_needs_another_approval(self, books):
        change_company(books, require_schedule_approval=True)
        record = by_formula(books, "2026-01-01", '1 + balance("53")', auto_post=True)
        mover, approver = books.member(Role.ACCOUNTANT), books.member(Role.ACCOUNTANT)
        for code, change, is_read in (
            ("5211", {"parent_id": books.id("51"), "name": "Wear"}, False),
            ("5211", {"parent_id": books.id("53")}, True),
            ("5211", {"parent_id": None}, True),
            ("53", {"nature": "credit"}, True),
        ):
            if approval.awaiting_approval(books.company).exists():
                approval.approve(approver, record.pk)
            chart.accounts.save(mover, change, books.id(code))
            assert approval.awaiting_approval(books.company).exists() == is_read

        with pytest.raises(Refusal, match="someone else has to approve"):
            approval.approve(mover, record.pk)

    def test_saving_warns_of_drafts_that_are_not_counted_and_of_a_reference_that_never_changes(self, books):
        schedule(books, "2026-01-01")
        with warnings.collected() as found:
            by_formula(books, "2026-01-31", 'movement("52")', reference_template="R-{yaer}-{n}")
            schedule(books, "2026-01-01", reference_template="R-{n}")
        assert [each.type for each in found] == ["same_reference", "drafts_not_counted"]

    def test_running_early_warns_of_what_it_cannot_count(self, books):
        schedule(books, "2026-01-20", auto_post=True)
        reader = by_formula(books, "2026-01-31", '1 + balance("5202")', debit=SALARIES)
        assert next(plan.upcoming(books.company, reader)).amount == 101

        with on("2026-01-10"), warnings.collected() as found:
            assert runner.execute(books.owner, reader.pk).total == 1
        assert [each.type for each in found] == ["reads_early"] * 2

    def test_an_exchange_entry_that_an_invoice_causes_is_read_by_the_next_run(self, books):
        set_rate(books, "2026-01-01", "0.3")
        own = {"currency": "USD", "partner_id": books.partner().pk}
        paid = {"exchange_rate": Decimal("0.31")}
        books.post(
            "2026-01-01",
            books.dr(BANK, 100, currency="USD", **paid),
            books.cr(RECEIVABLE, 100, settles="R1", **own, **paid),
        )
        lines = [
            line(books, RECEIVABLE, "debit", 100, **own),
            line(books, SALES, "credit", 100, currency="USD"),
        ]
        schedule(books, "2026-01-10", lines=lines, auto_post=True, reference_template="R{n}")
        reader = by_formula(books, "2026-01-31", 'movement("4202")')
        run_on(books, "2026-01-31")

        assert totals_of(reader) == ["1.000"]


class TestSpreadingByDays:
    def test_a_skipped_runs_days_go_to_the_next_and_the_last_cannot_be_skipped(self, books):
        record = schedule(books, "2025-12-31", **{**BY_DAYS, "spread_to": day("2026-03-15")})
        run_on(books, "2025-12-31")
        controls.skip(books.owner, record.pk)
        run_on(books, "2026-02-28")
        with refused("end_date"):
            controls.skip(books.owner, record.pk)
        run_on(books, "2026-12-31")

        assert totals_of(record) == ["900.000", "300.000"]

    def test_new_terms_share_what_is_left_among_the_days_that_are_left(self, books):
        record = schedule(books, "2026-01-31", **{**BY_DAYS, "spread_to": day("2026-03-15")})
        run_on(books, "2026-01-31")
        with refused("spread_total", saying="340.000 is already spread"):
            edit(books, record, "2026-02-01", spread_total=Decimal(300))
        edit(books, record, "2026-02-01", spread_total=Decimal(930), spread_to=day("2026-03-31"))
        run_on(books, "2026-12-31")

        assert totals_of(record) == ["340.000", "280.000", "310.000"]
        assert state(edit(books, record, "2026-12-31", name="Renamed")) == "finished"


@pytest.mark.parametrize(
    ("terms", "field"),
    [
        ({"increase_percent": "5"}, "increase_every"),
        ({"increase_every": 12}, "increase_percent"),
        ({"increase_percent": "-100", "increase_every": 1}, "increase_percent"),
        ({"increase_percent": "1e9", "increase_every": 1}, "increase_percent"),
        ({"amount": "0"}, "amount"),
        ({"amount": "1.0001"}, "amount"),
        ({"amount": "1", "spread_total": "5", "max_executions": 2}, "amount"),
        ({"spread_total": "5", "spread_from": "2026-01-01"}, "spread_to"),
        ({"spread_from": "2026-01-01", "spread_to": "2026-02-01"}, "spread_total"),
        ({**BY_DAYS, "spread_to": "2026-01-14"}, "spread_to"),
        ({**BY_DAYS, "end_date": "2027-01-14"}, "end_date"),
        ({**BY_DAYS, "max_executions": 12}, "max_executions"),
    ],
)
def test_terms_that_do_not_fit_are_refused_by_name(books, api, terms, field):
    template = templates.save(books.owner, {"name": "T", "lines": [books.dr(RENT, 1), books.cr(BANK, 1)]})
    body = {"name": "S", "entry_template_id": template.pk, "frequency": "monthly", "start_date": "2026-01-31"}
    terms = {name: value if isinstance(value, int) else str(value) for name, value in terms.items()}
    assert list(errors(api.post(SCHEDULES, {**body, **terms}))) == [field]


class TestTemplates:
    def test_formulas_follow_codes_that_are_swapped_and_keep_their_records(self, books, api):
        center = cost_center(books, "A")
        spare = chart.accounts.save(books.owner, {"code": "9", "name": "Spare", "classification": "expenses"})
        books.post("2026-01-01", books.dr(BANK, 10), books.cr(SALES, 10, cost_center_id=center))
        record = by_formula(books, "2026-01-31", 'movement(\'4101\', "A")+balance("4102") + balance("9")')
        for pk, code in ((books.id(SALES), "x"), (books.id("4102"), "4101"), (books.id(SALES), 'a"b')):
            chart.accounts.save(books.owner, {"code": code}, pk)
        chart.cost_centers.save(books.owner, {"code": "B"}, center)

        shown = data(api.get(url := f"{TEMPLATES}/{record.entry_template_id}"))
        assert shown["lines"][0]["formula"] == 'movement("a""b", "B")+balance("4101") + balance("9")'
        assert data(api.put(url, shown)) == shown
        run_on(books, "2026-01-31")
        assert totals_of(record) == ["10.000"]
        with refused("id", saying="formulas of templates"):
            chart.accounts.delete(books.owner, spare.pk)

    def test_a_shared_template_cannot_come_to_need_what_its_schedule_lacks(self, books):
        template = templates.save(books.owner, {"name": "T", "lines": [books.dr(RENT, 1), books.cr(BANK, 1)]})
        record = schedule(
            books, "2026-01-01", entry_template_id=template.pk, lines=plan.template_lines(template)
        )
        lines = [line(books, RENT, "debit", "=amount"), line(books, BANK, "credit", "=rest")]

        with refused("lines", saying="an amount is needed"):
            templates.save(books.owner, {"lines": lines}, template.pk)
        assert edit(books, record, "2026-01-01", lines=lines, amount=Decimal(3)).amount == 3

    def test_reordering_lines_with_formulas_is_a_change_of_figures(self, books):
        change_company(books, require_schedule_approval=True)
        lines = [
            line(books, RENT, "debit", 1),
            line(books, SALARIES, "debit", 900),
            line(books, PREPAID, "debit", "=line(1)"),
            line(books, BANK, "credit", "=rest"),
        ]
        record, editor = schedule(books, "2026-01-01", lines=lines), books.member(Role.ACCOUNTANT)
        templates.save(editor, {"lines": [lines[1], lines[0], *lines[2:]]}, record.entry_template_id)
        templates.save(books.owner, {"name": "Renamed"}, record.entry_template_id)

        with refused("status", saying="someone else"):
            approval.approve(editor, record.pk)

    def test_graphql_takes_and_gives_the_new_fields(self, books, api):
        lines = [
            graph.line(books, RENT, side="DEBIT", formula="amount * n", currency="usd", dueDays=3),
            graph.line(books, BANK, side="CREDIT", formula="rest"),
        ]
        terms = {"amount": "2.000", "increaseEvery": 2, "referenceTemplate": "R{n}"}
        pk = graph.create(api, books, lines=lines, increasePercent="1.125", **terms)

        fields = (
            "amount increasePercent increaseEvery referenceTemplate lines { side formula currency dueDays }"
        )
        assert graph.ask(api, f'{{ recurringJournal(recurringJournalId: "{pk}") {{ {fields} }} }}') == {
            **terms,
            "increasePercent": "1.125",
            "lines": [
                {"side": "DEBIT", "formula": "amount * n", "currency": "USD", "dueDays": 3},
                {"side": "CREDIT", "formula": "rest", "currency": None, "dueDays": None},
            ],
        }
        lines[0]["formula"] = "1 +"
        assert graph.reasons(graph.send(api, graph.CREATE, new=graph.rent(books, lines=lines))) == [
            ("INVALID", "lines.0.formula")
        ]
