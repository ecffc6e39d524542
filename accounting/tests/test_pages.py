import time_machine

from accounting.services.posting import EntryInput, record
from accounting.tests.books import CAPITAL, CASH, SALES, day
from accounting.tests.pages import table_rows, text
from accounting.views import report

YEAR = "date_from=2026-01-01&date_to=2026-12-31"


def test_the_trial_balance_page_shows_exact_amounts(books):
    books.move("2026-01-01", CASH, CAPITAL, "50000", entry_type="opening")
    books.move("2026-02-01", CASH, SALES, "1.005")

    rows = table_rows(books.browser().get(f"/reports/trial-balance?{YEAR}"))

    assert [CASH, "Cash on hand", "50,000.000", "", "1.005", "", "50,001.005", ""] in rows
    assert rows[-1] == ["", "Total", "50,000.000", "50,000.000", "1.005", "1.005", "50,001.005", "50,001.005"]


def test_amounts_have_their_currencys_decimals(new_books):
    books = new_books(currency="JPY")
    books.move("2026-02-01", CASH, SALES, "1200")

    assert table_rows(books.browser().get(f"/reports/trial-balance?{YEAR}"))[-1][-1] == "1,200"


def test_a_later_page_of_a_ledger_brings_its_balance_forward(books, monkeypatch):
    monkeypatch.setattr(report, "ROWS_PER_PAGE", 2)
    record(
        books.owner,
        [
            EntryInput(day("2026-02-01"), [books.dr(CASH, n), books.cr(SALES, n)], post=True)
            for n in (1, 2, 4)
        ],
    )

    page = books.browser().get(f"/reports/account-ledger?account_id={books.id(CASH)}&page=2")
    rows = table_rows(page)

    assert "This is only part 2 of 2." in text(page)
    assert [(row[3], row[-1]) for row in rows[1:]] == [
        ("Brought forward", "3.000"),
        ("", "7.000"),
        ("Period totals and closing balance", "7.000"),
    ]


def test_a_bad_filter_is_explained(books, new_books):
    browser = books.browser()

    assert "before the start date" in text(
        browser.get("/reports/trial-balance?date_from=2026-02-01&date_to=2026-01-01")
    )
    assert "has no account" in text(browser.get(f"/reports/account-ledger?account_id={new_books().id(CASH)}"))
    assert browser.get("/admin/accounting/account/?q=%00").status_code == 400


def test_pages_need_a_login(db, client):
    assert client.get("/reports/trial-balance").url.startswith("/admin/login/")


def test_a_report_of_one_date_offers_the_usual_ones(books):
    with time_machine.travel("2026-04-10 09:00Z"):
        page = books.browser().get("/reports/balance-sheet?as_of_date=2026-03-31&compare=on")

    kept = "compare=on&classified=true&level=all&overdrafts_as_liabilities=true"
    assert page.context["presets"] == [
        ("Today", f"as_of_date=2026-04-10&{kept}", False),
        ("End of last month", f"as_of_date=2026-03-31&{kept}", True),
        ("End of last year", f"as_of_date=2025-12-31&{kept}", False),
    ]
