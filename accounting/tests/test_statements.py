import pytest

from accounting.services import closing
from accounting.services.chart import cost_centers
from accounting.tests.books import BANK, CAPITAL, CASH, RENT, RETAINED, SALES
from accounting.tests.pages import table_rows

INCOME, SHEET = "/api/accounting/reports/income-statement", "/api/accounting/reports/balance-sheet"
YEAR = "date_from=2025-01-01&date_to=2025-12-31"


def amounts(body, key="amount"):
    return {row["account_code"]: row[key] for row in body["data"]}


def test_closing_a_year_moves_its_profit_but_keeps_its_income_statement(books, api):
    year = books.move("2025-06-01", CASH, SALES, "1000").fiscal_year_id
    before = api.get(f"{SHEET}?as_of_date=2026-01-01").json()
    assert (before["totals"]["unclosed_profit"], before["totals"]["equity"]) == ("1000.000", "1000.000")

    for step in (closing.close_year, closing.reopen_year, closing.close_year):
        step(books.owner, year)
        assert api.get(f"{INCOME}?{YEAR}").json()["totals"] == {
            "revenue": "1000.000",
            "expenses": "0.000",
            "gross_profit": "1000.000",
            "operating_profit": "1000.000",
            "net_profit": "1000.000",
        }

    after = api.get(f"{SHEET}?as_of_date=2026-01-01").json()
    assert (amounts(after), after["totals"]["unclosed_profit"]) == (
        {CASH: "1000.000", RETAINED: "1000.000"},
        "0.000",
    )
    opening = {
        row.account.code: row.columns.opening_credit
        for row in books.trial_balance("2026-01-01", "2026-12-31").rows
    }
    assert opening == {CASH: 0, RETAINED: 1000}


def test_the_income_statement_by_month_year_and_cost_centre(books, api):
    shop = cost_centers.save(books.owner, {"code": "S", "name": "Shop"})
    books.move("2024-02-29", CASH, SALES, "7")
    books.move("2025-01-31", CASH, SALES, "10")
    books.post("2025-02-01", books.dr(CASH, "1.005"), books.cr(SALES, "1.005", cost_center_id=shop.pk))
    books.move("2025-02-02", "4103", CASH, "2")

    def report(query):
        return api.get(f"{INCOME}?date_from=2025-01-01&date_to=2025-02-28&{query}").json()

    assert amounts(report("")) == {SALES: "11.005", "4103": "-2.000"}
    assert amounts(report("breakdown=month"), "amounts")[SALES] == ["10.000", "1.005", "11.005"]
    assert amounts(report("breakdown=previous_year"), "amounts")[SALES] == ["11.005", "7.000"]
    assert amounts(report("breakdown=cost_center"), "amounts")[SALES] == ["1.005", "10.000", "11.005"]
    assert amounts(report(f"cost_center_id={shop.pk}")) == {SALES: "1.005"}
    for breakdown in ("month", "previous_year", "cost_center"):
        assert report(f"breakdown={breakdown}")["totals"]["net_profit"] == "9.005"


@pytest.mark.parametrize(
    "query", ["breakdown=month", "breakdown=month&date_from=2000-01-01&date_to=2026-01-01", "breakdown=x"]
)
def test_columns_that_cannot_be_made_are_refused(api, query):
    assert api.get(f"{INCOME}?{query}").status_code == 422


def test_the_balance_sheet_page_reads_as_an_accountant_lays_it_out(books):
    books.move("2025-01-01", BANK, CAPITAL, "1000", entry_type="opening")
    books.move("2025-03-01", "1501", BANK, "300")
    books.move("2025-12-31", "5211", "1509", "100")
    books.move("2026-02-01", RENT, "2102", "50")

    rows = table_rows(books.browser().get("/reports/balance-sheet?as_of_date=2026-03-01"))

    assert [row[1:] for row in rows[1:]] == [
        ["Assets", ""],
        ["Current assets", ""],
        ["Bank current account", "700.000"],
        ["Total: Current assets", "700.000"],
        ["Non-current assets", ""],
        ["Furniture and equipment", "300.000"],
        ["Accumulated depreciation", "(100.000)"],
        ["Total: Non-current assets", "200.000"],
        ["Total assets", "900.000"],
        ["Liabilities", ""],
        ["Current liabilities", ""],
        ["Accrued expenses", "50.000"],
        ["Total: Current liabilities", "50.000"],
        ["Total liabilities", "50.000"],
        ["Equity", ""],
        ["Capital", "1,000.000"],
        ["Profit or loss of earlier years, not yet closed", "(100.000)"],
        ["Profit or loss of the year", "(50.000)"],
        ["Total equity", "850.000"],
        ["Total liabilities and equity", "900.000"],
    ]
