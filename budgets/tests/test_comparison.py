from decimal import Decimal
from itertools import pairwise

import pytest

from accounting.dates import DAY
from accounting.reports.totals import Dates
from accounting.services import chart, closing
from accounting.tests.books import BANK, CAPITAL, RENT, SALARIES, SALES, day
from accounting.tests.pages import table_rows, text
from accounting.tests.rest import API, errors
from budgets.reports.comparison import compare
from budgets.tests.planning import REPORT, budget, line
from entries.tests.scheduling import cost_center, on

RETURNS, EQUIPMENT = "4190", "1501"


@pytest.fixture
def plan(books):
    books.office = cost_center(books, "HQ")
    chart.accounts.save(
        books.owner, {"code": RETURNS, "name": "Returns", "classification": "revenue", "nature": "debit"}
    )
    books.post("2026-01-01", books.dr(EQUIPMENT, 900), books.cr(CAPITAL, 900), entry_type="opening")
    books.move("2026-01-10", BANK, SALES, "1100")
    books.move("2026-01-11", RETURNS, BANK, "30")
    books.post("2026-01-31", books.dr(RENT, 90, cost_center_id=books.office), books.cr(BANK, 90))
    books.move("2026-02-01", SALARIES, BANK, "5")
    books.move("2026-02-02", EQUIPMENT, BANK, "70")
    books.move("2026-02-03", RENT, BANK, "999", post=False)
    return budget(
        books,
        line(books, SALES, 1000, 0),
        line(books, RETURNS, 20, 0),
        line(books, RENT, 62, 56, center=books.office),
        line(books, RENT, 1),
        line(books, EQUIPMENT, 0, 50),
    )


def figures(row):
    return [
        row[name] and row[name].removesuffix(".000") for name in ("budget", "actual", "variance", "outcome")
    ]


def rows(api, plan, **query):
    return {
        row["account_code"]: figures(row)
        for row in api.get(REPORT, {"budget_id": plan.pk, **query}).json()["data"]
    }


def test_rows_are_on_the_natural_side_and_the_totals_are_the_income_statements(plan, api):
    body = api.get(REPORT, {"budget_id": plan.pk}).json()
    statement = api.get(f"{API}/reports/income-statement?date_from=2026-01-01&date_to=2026-12-31").json()

    assert rows(api, plan) == {
        EQUIPMENT: ["50", "70", "20", None],
        SALES: ["1000", "1100", "100", "favourable"],
        RETURNS: ["20", "30", "10", "adverse"],
        SALARIES: ["0", "5", "5", "adverse"],
        RENT: ["130", "90", "-40", "favourable"],
    }
    assert {name: figures(total) for name, total in body["totals"].items()} == {
        "revenue": ["980", "1070", "90", "favourable"],
        "expenses": ["130", "95", "-35", "favourable"],
        "net_profit": ["850", "975", "125", "favourable"],
    }
    assert all(total["actual"] == statement["totals"][name] for name, total in body["totals"].items())
    assert (body["date_from"], body["date_to"]) == ("2026-01-01", "2026-12-31")


def test_closing_the_year_changes_nothing(books, api):
    books.move("2024-01-10", BANK, SALES, "11")
    plan = budget(books, line(books, SALES, 1), year=2024)
    closing.close_year(books.owner, plan.fiscal_year_id)

    assert rows(api, plan) == {SALES: ["12", "11", "-1", "adverse"]}


def test_a_cost_centre_takes_its_own_lines_and_actuals(plan, api, books):
    assert rows(api, plan, cost_center_id=books.office) == {RENT: ["118", "90", "-28", "favourable"]}


def test_part_of_a_period_gets_its_days_share(plan, api, books):
    cut = {"date_from": "2026-01-22", "date_to": "2026-02-07", "cost_center_id": books.office}
    ends = map(day, ("2025-12-31", "2026-01-01", "2026-01-17", "2026-03-03", "2026-03-04", "2026-12-31"))
    parts = [compare(books.company, plan, Dates(before + DAY, end)) for before, end in pairwise(ends)]

    assert rows(api, plan, **cut) == {RENT: ["34", "90", "56", "adverse"]}
    assert sum(each.totals["net_profit"].budget for each in parts) == Decimal(850)
    assert "days' share" in text(books.browser().get("/reports/budget", {"budget_id": plan.pk, **cut}))


def test_dates_are_cut_to_the_year(plan, api, books, new_books):
    wide = api.get(REPORT, {"budget_id": plan.pk, "date_from": "2025-01-01", "date_to": "2026-01-31"}).json()

    assert (wide["date_from"], len(wide["warnings"])) == ("2026-01-01", 1)
    assert list(errors(api.get(REPORT, {"budget_id": plan.pk, "date_from": "2027-01-01"}))) == ["date_from"]
    assert list(errors(api.get(REPORT, {"budget_id": budget(new_books()).pk}))) == ["budget_id"]
    assert list(errors(api.get(REPORT))) == ["budget_id"]


def test_the_page_opens_on_the_finished_months_with_links_and_charts(plan, books):
    with on("2026-02-20"):
        page = books.browser().get("/reports/budget")
    html = page.content.decode()

    assert [RETURNS, "Returns · deducted", "20.000", "30.000", "10.000", "Adverse", "50.0"] in table_rows(
        page
    )
    assert f"account_id={books.id(RENT)}&amp;from_date=2026-01-01&amp;to_date=2026-01-31" in html
    assert ("badge adverse" in html, html.count("<svg viewBox"), "days' share" in text(page)) == (
        True,
        1,
        False,
    )
    assert "Revenue: Actual · Jan 2026 · 1,070.000" in html
