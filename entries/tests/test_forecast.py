import pytest
import time_machine

from accounting.tests.books import ACCRUED, BANK, CAPITAL, RENT, SALARIES, day
from accounting.tests.pages import table_rows
from entries.recurring import controls, runner
from entries.recurring.schedules import schedules

ROUTE = "/api/accounting/reports/forecast"


@pytest.fixture
def planned(books):
    def monthly(debit, credit, amount, **values):
        lines = [books.dr(debit, amount), books.cr(credit, amount)]
        return schedules.save(
            books.owner,
            {
                "name": debit,
                "lines": lines,
                "frequency": "monthly",
                "start_date": day("2026-03-31"),
                **values,
            },
        )

    with time_machine.travel("2026-04-10 09:00+00:00"):
        books.move("2026-01-01", BANK, CAPITAL, "1000")
        books.move("2026-06-01", BANK, CAPITAL, "0.005")
        books.move("2026-04-01", BANK, CAPITAL, "777", post=False)
        monthly(RENT, BANK, "100")
        monthly(SALARIES, ACCRUED, "30", auto_reverse=True, max_executions=3)
        controls.pause(books.owner, monthly(RENT, BANK, "5000").pk)
        runner.run_due(books.owner)
        yield books


def test_the_forecast_adds_scheduled_drafts_and_coming_runs_to_what_is_posted(planned, api):
    body = api.get(f"{ROUTE}?until=2026-07-15").json()

    assert body["months"] == ["2026-04-30", "2026-05-31", "2026-06-30", "2026-07-15"]
    assert {row["account_code"]: [month["balance"] for month in row["balances"]] for row in body["data"]} == {
        BANK: ["800.000", "700.000", "600.005", "600.005"],
        ACCRUED: ["30.000", "30.000", "0.000", "0.000"],
        CAPITAL: ["1000.000", "1000.000", "1000.005", "1000.005"],
        SALARIES: ["30.000", "30.000", "0.000", "0.000"],
        RENT: ["200.000", "300.000", "400.000", "400.000"],
    }
    assert body["data"][0]["balances"][0] == {
        "date": "2026-04-30",
        "balance": "800.000",
        "expected": "-200.000",
    }


def test_its_parameters(planned, api, new_books):
    assert api.get(ROUTE).json()["months"][-1] == "2026-10-31"
    assert [
        row["account_code"] for row in api.get(f"{ROUTE}?account_ids={planned.id(RENT)}").json()["data"]
    ] == [RENT]
    assert list(api.get(f"{ROUTE}?until=2199-01-01").json()["errors"]) == ["until"]
    assert list(api.get(f"{ROUTE}?account_ids={new_books().id(RENT)}").json()["errors"]) == ["account_ids"]


def test_the_page_charts_the_chosen_accounts(planned):
    page = planned.browser().get(f"/reports/forecast?until=2026-05-31&chart={planned.id(RENT)}")

    assert [BANK, "Bank current account", "800.000", "700.000"] in table_rows(page)
    assert page.content.count(b"<polyline") == 1
    assert "5202 · Rent · May 2026 · 300.000" in page.content.decode()
