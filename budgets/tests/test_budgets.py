from decimal import Decimal

import pytest

from accounting import warnings
from accounting.models import FiscalYear, Role
from accounting.services import audit, chart, closing, journal
from accounting.services.years import fiscal_years
from accounting.tests.books import ACCRUED, BANK, RENT, SALARIES, SALES, day
from accounting.tests.checks import refused, year_of
from accounting.tests.rest import API, data, errors, nothing_written
from budgets.services.budgets import budgets, fingerprint
from budgets.services.lines import spread
from budgets.tests.planning import BUDGETS, REPORT, budget, line, months, stored
from entries.recurring import controls
from entries.tests.scheduling import by_formula, change_company, cost_center, entries_of, on, run_on, schedule


def test_a_budget_is_made_read_changed_and_deleted(books, api):
    year, office = budget(books).fiscal_year_id, cost_center(books, "HQ")
    rent = {"account_id": books.id(RENT), "cost_center_id": office, "amounts": ["-1.5", *[100] * 11]}
    made = data(api.post(BUDGETS, {"name": "Board", "fiscal_year_id": year, "lines": [rent]}), 201)
    url = f"{BUDGETS}/{made['id']}"

    assert made["lines"] == [{**rent, "amounts": ["-1.500", *["100.000"] * 11], "total": "1098.500"}]
    assert data(api.get(f"{BUDGETS}?search=board&fiscal_year_id={year}")) == [made]
    assert api.put(url, made).json() == {"data": made}
    assert data(api.patch(url, {"name": "Final"}))["lines"] == made["lines"]
    assert api.put(url, {"lines": [], "version": made["version"]}).status_code == 409
    assert data(api.put(url, {"lines": []}))["lines"] == []
    assert [api.delete(url).status_code, api.get(url).status_code] == [200, 404]


def test_bad_input_names_its_field_and_writes_nothing(books, api, new_books):
    year, other = budget(books).fiscal_year_id, new_books()
    good = {"account_id": books.id(RENT), "amounts": [1] * 12}
    cases = [
        ("name", {"name": "Plan"}),
        ("fiscal_year_id", {"fiscal_year_id": budget(other).fiscal_year_id}),
        ("year_of", {"year_of": "2030-01-01"}),
        ("percent", {"percent": 5}),
        ("percent", {"start_from": "actuals", "percent": -101}),
        ("start_from", {"start_from": "actuals"}),
        ("start_from", {"start_from": "actuals", "lines": [good]}),
        ("lines", {"lines": [good] * 5_001}),
        ("lines.1.account_id", {"lines": [good, good]}),
        ("lines.0.account_id", {"lines": [{**good, "account_id": other.id(RENT)}]}),
        ("lines.0.account_id", {"lines": [{**good, "account_id": books.id("52")}]}),
        ("lines.0.cost_center_id", {"lines": [{**good, "cost_center_id": cost_center(other, "X")}]}),
        ("lines.0.amounts", {"lines": [{**good, "amounts": [1] * 11}]}),
        ("lines.0.amounts", {"lines": [{**good, "amounts": ["-0.0001"] * 12}]}),
        ("lines.0.amounts", {"lines": [{**good, "amounts": [-(10**15)] * 12}]}),
        ("lines.0.amounts.1", {"lines": [{**good, "amounts": [1, None]}]}),
    ]
    with nothing_written(books):
        for field, body in cases:
            assert list(errors(api.post(BUDGETS, {"name": "New", "fiscal_year_id": year, **body}))) == [field]
        assert list(errors(api.post(BUDGETS, {"name": "New"}))) == ["fiscal_year_id"]
        errors(api.post(BUDGETS, {"name": "New", "year_of": "2030-01-01", "lines": [good, good]}))


def test_a_bookkeeper_budgets_a_year_that_does_not_exist_yet_and_a_viewer_reads(books):
    keeper, viewer = (books.api(books.member(role)) for role in (Role.BOOKKEEPER, Role.VIEWER))
    made = data(keeper.post(BUDGETS, {"name": "Next", "year_of": "2031-05-05"}), 201)

    assert made["fiscal_year_id"] == year_of(books, "2031-01-01").pk
    assert data(viewer.get(BUDGETS)) == [made]
    assert viewer.patch(f"{BUDGETS}/{made['id']}", {"name": "Mine"}).status_code == 403


@pytest.mark.parametrize(
    ("total", "currency", "shares"),
    [("100", "KWD", "33.334 33.333 33.333"), ("-0.05", "USD", "-0.02 -0.02 -0.01"), ("2", "JPY", "1 1 0")],
)
def test_a_spread_loses_nothing(total, currency, shares):
    assert spread(Decimal(total), 3, currency) == list(map(Decimal, shares.split()))


def test_the_change_log_holds_only_the_lines_that_changed(books):
    plan = budget(books, line(books, RENT, 1), line(books, SALES, 2))
    budgets.revise(books.owner, plan.pk, [line(books, RENT, 3)])
    budgets.revise(books.owner, plan.pk, [line(books, RENT, 3)])
    changed, _created = audit.history(books.company, plan)

    assert changed.fields == {"amounts": [[f"{RENT}: {' | '.join(digit * 12)}"] for digit in "13"]}


def test_a_revision_is_refused_only_for_a_line_that_someone_else_changed(books):
    rent, sales = line(books, RENT, 1), line(books, SALES, 2)
    plan, seen = budget(books, rent, sales), {each.key: fingerprint(each.amounts) for each in (rent, sales)}
    budgets.revise(books.owner, plan.pk, [line(books, RENT, 5)], seen)
    budgets.revise(books.owner, plan.pk, [line(books, SALES, 0)], seen)

    with refused("lines.0.amounts", saying="Someone changed"):
        budgets.revise(books.owner, plan.pk, [line(books, RENT, 6)], seen)
    assert stored(books, plan) == {RENT: months(5)}


class TestChangesAroundABudget:
    def test_amounts_stay_in_their_months_when_the_year_changes(self, books, api):
        plan = budget(books, line(books, RENT, *range(1, 13)))

        def move(start, end):
            fiscal_years.save(
                books.owner, {"start_date": day(start), "end_date": day(end)}, plan.fiscal_year_id
            )
            return stored(books, plan)[RENT], len(api.get(REPORT, {"budget_id": plan.pk}).json()["warnings"])

        assert move("2026-01-01", "2026-03-31") == ("1 2 3", 1)
        assert move("2026-11-01", "2027-01-31") == ("11 12 0", 1)
        assert move("2025-12-01", "2027-01-31") == ("0 1 2 3 4 5 6 7 8 9 10 11 12 0", 0)
        move("2026-02-01", "2026-03-31")
        budgets.revise(books.owner, plan.pk, [])
        assert move("2026-01-01", "2026-04-30") == ("0 2 3 0", 0)

    def test_what_a_budget_uses_cannot_be_deleted_or_made_a_header(self, books, api):
        office = cost_center(books, "HQ")
        plan = budget(books, line(books, RENT, 1, center=office))
        used = [f"accounts/{books.id(RENT)}", f"cost-centers/{office}", f"fiscal-years/{plan.fiscal_year_id}"]

        assert all("budget" in errors(api.delete(f"{API}/{path}"))["id"][0] for path in used)
        assert "Plan" in errors(api.patch(f"{API}/{used[0]}", {"account_type": "header"}))["account_type"][0]
        turned = api.patch(f"{API}/{used[0]}", {"nature": "credit"}).json()
        assert [each["type"] for each in turned["warnings"]] == ["budget_changes_side"]
        budgets.delete(books.owner, plan.pk)
        assert [api.delete(f"{API}/{path}").status_code for path in used] == [200] * 3
        assert not FiscalYear.objects.of(books.company).exists()

    def test_after_a_change_of_currency_the_amounts_have_to_be_saved_again(self, books, api):
        plan = budget(books, line(books, RENT, "1.005"))
        change_company(books, currency="USD")

        budgets.revise(books.owner, plan.pk, [line(books, SALES, 2)])
        assert "KWD" in errors(api.get(REPORT, {"budget_id": plan.pk}))["budget_id"][0]
        assert budgets.revise(books.owner, plan.pk, [line(books, RENT, 3)]).currency == "USD"
        assert api.get(REPORT, {"budget_id": plan.pk}).json()["totals"]["net_profit"]["budget"] == "-12.000"


class TestStartingFrom:
    def test_last_years_actuals_keep_their_months_and_cost_centres(self, books, api):
        office = cost_center(books, "HQ")
        books.post(
            "2024-02-29",
            books.dr(RENT, 100, cost_center_id=office),
            books.dr(RENT, "0.010"),
            books.cr(BANK, "100.010"),
        )
        books.move("2024-03-01", BANK, SALES, "200")
        books.move("2024-03-01", SALARIES, BANK, "7")
        closing.close_year(books.owner, year_of(books, "2024-01-01").pk)
        chart.accounts.save(books.owner, {"status": "inactive"}, books.id(SALARIES))
        body = {"name": "Plan", "year_of": "2025-01-01", "start_from": "actuals", "percent": "5"}
        answer = api.post(BUDGETS, body).json()

        assert "warnings" not in answer
        assert stored(books, budgets.model(pk=answer["data"]["id"])) == {
            SALES: months(0, 0, 210),
            RENT: months(0, "0.011"),
            (RENT, office): months(0, 105),
        }

    def test_a_year_that_is_not_over_gives_a_warning(self, books):
        books.move("2026-03-01", BANK, SALES, "200")
        with on("2026-10-01"), warnings.collected() as found:
            budget(books, year=2027, start_from="actuals")

        assert [each.type for each in found] == ["incomplete_actuals"]

    def test_the_schedules_give_what_they_made_and_what_they_will_make(self, books):
        office = cost_center(books, "HQ")
        rent = [books.dr(RENT, 100, cost_center_id=office), books.cr(BANK, 100)]
        drafted = schedule(books, "2025-12-15", lines=rent)
        accrual = [books.dr(SALARIES, 30), books.cr(ACCRUED, 30)]
        schedule(books, "2026-01-31", lines=accrual, auto_reverse=True, auto_post=True, max_executions=4)
        controls.pause(books.owner, schedule(books, "2026-06-01").pk)
        by_formula(books, "2026-06-01", "6 / (3 - n)", debit="5203")
        run_on(books, "2026-03-20")
        journal.post(books.owner, entries_of(drafted)[1].pk)
        books.move("2026-03-01", RENT, BANK, "999")
        with on("2026-03-20"), warnings.collected() as found:
            plan = budget(books, start_from="schedules")

        assert stored(books, plan) == {
            SALARIES: months(30, 0, 0, 0, -30),
            (RENT, office): months(100),
            "5203": months(0, 0, 0, 0, 0, 3, 6),
        }
        assert [each.type for each in found] == ["schedule_left_out"]
