"""Statement groups, levels and overdrafts, and the trial balance before closing."""

from decimal import Decimal
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection

from accounting.models import Account
from accounting.services import chart, closing
from accounting.tests import files
from accounting.tests.books import BANK, CAPITAL, RENT, SALES
from accounting.tests.checks import period_of, year_of
from accounting.tests.pages import text
from accounting.tests.rest import API, data, errors

CASH, VEHICLES, WORN, ACCRUED, LOAN, RETAINED = "1101", "1502", "1509", "2102", "2201", "3301"
YEAR = {"date_from": "2026-01-01", "date_to": "2026-12-31"}
YEAR_END = {"as_of_date": "2026-12-31"}


def printed(api, report, **query):
    """The rows of the report's CSV as (label, amounts...)."""
    rows = files.csv_rows(api.get(f"{API}/reports/{report}", {**query, "format": "csv"}))
    return [tuple(filter(None, row[1:])) for row in rows[1:]]


def amounts(api, report, **query):
    return [
        (row["account_code"], Decimal(row["amount"]))
        for row in data(api.get(f"{API}/reports/{report}", query))
    ]


class TestIncomeStatement:
    @pytest.fixture(autouse=True)
    def trade(self, books):
        tax = {"code": "5901", "name": "Zakat", "classification": "expenses", "group": "income_tax"}
        discounts = {
            "code": "4901",
            "name": "Discounts",
            "classification": "revenue",
            "group": "cost_of_sales",
        }
        for values in (tax, discounts):
            chart.accounts.save(books.owner, values)
        for code, amount in ((SALES, 1000), ("4201", 30), ("4901", 50)):
            books.move("2026-03-01", BANK, code, amount)
        for code, amount in (("5101", 400), (RENT, 200), ("5301", 10), ("5901", 20)):
            books.move("2026-03-01", code, BANK, amount)

    def test_it_steps_from_sales_down_to_the_profit(self, api):
        totals = api.get(f"{API}/reports/income-statement", YEAR).json()["totals"]
        shown = printed(api, "income-statement", **YEAR, classified="true", level="detail")

        assert totals == {
            "revenue": "1080.000",
            "expenses": "630.000",
            "gross_profit": "650.000",
            "operating_profit": "450.000",
            "net_profit": "450.000",
        }
        assert [
            row for row in shown if "rofit" in row[0] or row[0] in ("Discounts", "Total: Cost of sales")
        ] == [
            ("Discounts", "-50.000"),
            ("Total: Cost of sales", "350.000"),
            ("Gross profit", "650.000"),
            ("Operating profit", "450.000"),
            ("Profit before tax", "470.000"),
            ("Net profit or loss", "450.000"),
        ]

    def test_pages_and_pdfs_are_classified_and_a_spreadsheet_only_on_request(self, books, api):
        pdf = files.page_texts(
            files.pdf(api.get(f"{API}/reports/income-statement", {**YEAR, "format": "pdf"}))
        )[0]
        page = text(books.browser().get("/reports/income-statement", YEAR))

        for shown in (pdf, page):
            assert "Gross profit" in shown
            assert "(50.000)" in shown
        assert ("Total revenue", "1080.000") in printed(api, "income-statement", **YEAR)


class TestBalanceSheet:
    @pytest.fixture(autouse=True)
    def overdrawn(self, books):
        books.move("2025-06-01", BANK, CAPITAL, 300)
        books.move("2026-01-01", CASH, LOAN, 90)
        books.move("2026-02-01", VEHICLES, BANK, 1000)
        books.move("2026-03-01", RENT, ACCRUED, 40)
        books.move("2026-04-01", "5211", WORN, 100)

    def test_an_overdraft_can_stand_among_liabilities(self, books, api):
        def totals(**query):
            found = api.get(f"{API}/reports/balance-sheet", {**YEAR_END, **query}).json()["totals"]
            return [
                Decimal(found[name])
                for name in ("current_assets", "assets", "current_liabilities", "liabilities")
            ]

        assert totals() == [-610, 290, 40, 130]
        assert totals(overdrafts_as_liabilities="true") == [90, 990, 740, 830]
        page = text(books.browser().get("/reports/balance-sheet", YEAR_END))
        assert "Overdraft: Bank current account 700.000 Total: Current liabilities 740.000" in page
        assert "Accumulated depreciation (100.000)" in page

    def test_a_bank_may_be_an_asset_in_one_column_only(self, api):
        query = {**YEAR_END, "compare": "true", "overdrafts_as_liabilities": "true"}
        rows = [
            row for row in data(api.get(f"{API}/reports/balance-sheet", query)) if row["account_code"] == BANK
        ]

        assert [(row["group"], row["amounts"]) for row in rows] == [
            ("current_assets", ["0.000", "300.000"]),
            ("current_liabilities", ["700.000", "0.000"]),
        ]

    def test_headers_add_up_their_accounts(self, api):
        headers = amounts(api, "balance-sheet", **YEAR_END, level="header")
        everything = amounts(api, "balance-sheet", **YEAR_END, level="all")

        assert headers == [
            ("1", 290),
            ("11", -610),
            ("15", 900),
            ("2", 130),
            ("21", 40),
            ("22", 90),
            ("3", 300),
        ]
        assert sorted(everything) == sorted(headers + amounts(api, "balance-sheet", **YEAR_END))
        assert printed(api, "balance-sheet", **YEAR_END, level="header", classified="true")[:8] == [
            ("Assets",),
            ("Current assets",),
            ("Cash and banks", "-610.000"),
            ("Total: Current assets", "-610.000"),
            ("Non-current assets",),
            ("Property and equipment", "900.000"),
            ("Total: Non-current assets", "900.000"),
            ("Total assets", "290.000"),
        ]

    def test_an_account_follows_its_header_unless_it_has_a_group(self, books, api):
        chart.accounts.save(books.owner, {"group": "current_liabilities"}, books.id(LOAN))
        chart.accounts.save(books.owner, {"group": ""}, books.id("15"))
        page = text(books.browser().get("/reports/balance-sheet", YEAR_END))

        assert "Total: Current liabilities 830.000" in page
        assert "are shown as current: 1502 \u2068Vehicles" in page


class TestGroups:
    def test_a_group_has_to_fit_the_classification(self, books, api):
        assert list(errors(api.patch(f"{API}/accounts/{books.id(RENT)}", {"group": "current_assets"}))) == [
            "group"
        ]

    def test_reclassifying_drops_a_group_that_no_longer_fits(self, api):
        values = {"code": "9", "name": "Other", "classification": "assets", "group": "current_assets"}
        made = data(api.post(f"{API}/accounts", values), 201)

        assert (
            data(api.put(f"{API}/accounts/{made['id']}", {**made, "classification": "equity"}))["group"]
            is None
        )

    def test_a_lock_keeps_what_was_given_and_lets_a_chart_gain_what_it_lacks(self, books, api):
        bare = chart.accounts.save(books.owner, {"code": "9", "name": "Bare", "classification": "assets"})
        books.move("2026-01-05", "9", LOAN, 5)
        books.move("2026-01-05", BANK, SALES, 5)
        closing.close_period(books.owner, period_of(books, "2026-01-05").pk, lock=True)

        def patch(pk, **values):
            return api.patch(f"{API}/accounts/{pk}", values)

        assert list(errors(patch(books.id(LOAN), group="current_liabilities"))) == ["group"]
        assert list(errors(patch(books.id("22"), cash_flow="operating"))) == ["cash_flow"]
        assert list(errors(patch(books.id("41"), group="other_income"))) == ["group"]
        assert data(patch(books.id(LOAN), group="non_current_liabilities"))
        gained = patch(bare.pk, group="non_current_assets").json()
        assert [each["type"] for each in gained["warnings"]] == ["changes_closed_figures"]
        assert list(errors(patch(bare.pk, group=None))) == ["group"]

        changed = api.patch(
            f"{API}/companies/{books.company.pk}", {"exchange_gain_account_id": books.id("4201")}
        )
        assert [each["type"] for each in changed.json()["warnings"]] == ["changes_closed_figures"]

    def test_the_upgrade_sets_them_only_in_charts_that_began_as_the_standard_one(self, books, new_books):
        def stored(owner):
            return set(Account.objects.of(owner.company).values_list("pk", "group", "cash_flow"))

        other = new_books(chart=False)
        for code, name, kind in (
            *(("1", "Assets", "assets"), ("11", "Current", "assets"), ("12", "Fixed", "assets")),
            *(("21", "Current liabilities", "liabilities"), ("22", "Non-current liabilities", "liabilities")),
            *(("3", "Equity", "equity"), ("4", "Revenue", "revenue"), ("5", "Expenses", "expenses")),
            ("51", "Cost of sales", "expenses"),
        ):
            values = {"code": code, "name": name, "classification": kind, "account_type": "header"}
            chart.accounts.save(other.owner, values)
        expected, untouched = stored(books), stored(other)
        chart.accounts.save(books.owner, {"code": "19"}, books.id("15"))
        chart.accounts.save(books.owner, {"name": "Overheads", "name_ar": ""}, books.id("52"))
        Account.objects.of(books.company).update(group="", cash_flow="")

        migration = import_module("accounting.migrations.0006_statement_groups")
        migration.set_standard_groups(apps, SimpleNamespace(connection=connection))

        assert (stored(books), stored(other)) == (expected, untouched)


class TestTrialBalance:
    def balances(self, books, **query):
        answer = books.api().get(f"{API}/ledger/trial-balance", query).json()
        totals = answer["totals"]
        assert all(
            totals[f"total_{each}_debit"] == totals[f"total_{each}_credit"]
            for each in ("opening", "period", "closing")
        )
        return {
            row["account_code"]: (row["opening_credit"], row["period_credit"], row["balance"])
            for row in answer["data"]
        }

    def test_a_year_that_is_closed_reopened_and_closed_is_shown_before_closing(self, books):
        books.move("2026-03-01", BANK, SALES, 900)
        for step in (closing.close_year, closing.reopen_year, closing.close_year):
            step(books.owner, year_of(books, "2026-03-01").pk)

        for dates in (YEAR, {}):
            assert self.balances(books, **dates, include_closing="false") == {
                BANK: (0, 0, 900),
                SALES: (0, 900, 900),
            }
        assert self.balances(books, **YEAR)[SALES] == (0, 1800, 0)
        assert self.balances(books, date_from="2027-01-01", include_closing="false")[RETAINED] == (
            900,
            0,
            900,
        )
        assert "Sales 900.000 900.000" in text(books.browser().get("/reports/trial-balance", YEAR))

    def test_an_unclosed_earlier_year_is_folded_into_retained_earnings(self, books):
        books.move("2025-03-01", BANK, SALES, 900)
        books.move("2026-03-01", BANK, SALES, 200)

        def folded(**dates):
            found = self.balances(books, **dates, fold_earlier_years="true")
            return found[SALES], found[RETAINED]

        assert self.balances(books, **YEAR)[SALES] == (900, 200, 1100)
        assert folded(**YEAR) == ((0, 200, 200), (900, 0, 900))
        assert folded(date_from="2026-07-01") == ((200, 0, 200), (900, 0, 900))
        assert folded(date_to="2026-12-31") == ((0, 200, 200), (0, 900, 900))
        assert "Sales 200.000 200.000" in text(books.browser().get("/reports/trial-balance", YEAR))

    def test_without_an_account_for_retained_earnings_the_profit_has_a_row_of_its_own(self, new_books):
        books = new_books(chart=False)
        for code, kind in (("1", "assets"), ("4", "revenue")):
            chart.accounts.save(books.owner, {"code": code, "name": kind, "classification": kind})
        books.move("2025-03-01", "1", "4", 900)
        query = {**YEAR, "fold_earlier_years": "true", "level": "all"}

        last = data(books.api().get(f"{API}/ledger/trial-balance", query))[-1]
        assert (last["account_id"], last["name"], last["balance"]) == (
            None,
            "Profit or loss of earlier years",
            900,
        )
