import re
from html import unescape
from urllib.parse import urlencode

import pytest

from accounting.links import admin_url
from accounting.models import Account
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, RENT, SALARIES, SALES, day
from accounting.tests.pages import table_rows, text
from budgets.limits import ROWS_PER_PAGE
from budgets.models import Budget
from budgets.services.budgets import budgets
from budgets.tests.planning import budget, line, months, stored
from entries.tests.scheduling import cost_center, on


class OpenGrid:
    """The grid as a browser holds it."""

    def __init__(self, books, plan, **query):
        self.books, self.browser = books, books.browser()
        self.url = admin_url(Budget, "action", plan.pk, "amounts") + f"?{urlencode(query)}"
        self._show(self.browser.get(self.url))

    def _show(self, response):
        self.page, self.fields = response, {}
        for name, value in re.findall(r'name="(row-\d+|_shape)" value="([^"]*)"', response.content.decode()):
            self.fields.setdefault(name, []).append(unescape(value))

    def row(self, code):
        return self.fields[f"row-{self.books.id(code)}"]

    def type(self, code, year="", **by_month):
        self.row(code)[1] = year
        for month, typed in by_month.items():
            self.row(code)[2 + ["jan", "feb", "mar"].index(month)] = typed

    def save(self):
        self._show(self.browser.post(self.url, self.fields))
        return self.page.status_code == 302


@pytest.fixture
def plan(books):
    return budget(books, line(books, RENT, 1), line(books, SALES, 2))


def test_a_new_budget_may_be_for_a_year_that_is_not_there_yet(books):
    books.move("2026-03-01", BANK, SALES, "200")
    browser, url = books.browser(), admin_url(Budget, "add")
    body = {"name": "Next", "year_of": "2027-01-01", "start_from": "actuals", "percent": "-10"}
    with on("2026-11-01"):
        asked = browser.post(url, body)
        page = browser.post(url, {**body, "_confirmed": asked.context["unconfirmed"][0].key}, follow=True)
        empty = browser.post(url, {"name": "Empty", "year_of": "2026-01-01"})

    assert table_rows(page)[-1][:7] == ["", "Net profit or loss", "", "180.000", "0.000", "0.000", "180.000"]
    assert empty.url.endswith("/do/amounts/")


def test_the_grid_saves_one_cost_centre_and_spreads_a_years_amount(books, plan):
    office = cost_center(books, "HQ")
    grid = OpenGrid(books, plan, cost_center_id=office)
    grid.type(RENT, year="1,200")
    grid.type(SALARIES, jan="١٥٫٥", feb="-2", mar="(3)")

    assert grid.save()
    assert stored(books, plan) == {
        RENT: months(1),
        SALES: months(2),
        (RENT, office): months(100),
        (SALARIES, office): months("15.5", -2, -3),
    }


def test_an_error_keeps_all_that_was_typed(books, plan):
    grid = OpenGrid(books, plan)
    grid.type(RENT, jan="1,5", mar="0.0001")
    grid.type(SALARIES, year="24")

    assert not grid.save()
    assert "5202 · Rent: Jan 2026: Enter a number" in text(grid.page).replace(" :", ":")
    assert (grid.row(RENT)[2:5], grid.row(SALARIES)[1]) == (["1,5", "1.000", "0.0001"], "24")
    assert SALARIES not in stored(books, plan)
    grid.type(RENT, jan="1", mar="1")
    assert grid.save()
    assert stored(books, plan)[SALARIES] == months(2)


def test_a_colleagues_amounts_are_replaced_only_after_they_were_shown(books, plan):
    grid = OpenGrid(books, plan)
    budgets.revise(books.owner, plan.pk, [line(books, RENT, 7), line(books, SALES, 8)])
    grid.type(RENT, jan="5")

    assert not grid.save()
    assert "Theirs: 7.000" in text(grid.page)
    assert stored(books, plan)[RENT] == months(7)
    assert grid.save()
    assert stored(books, plan) == {RENT: months(5, *[1] * 11), SALES: months(8)}


def test_a_grid_from_before_the_years_dates_changed_is_shown_again(books, plan):
    grid = OpenGrid(books, plan)
    fiscal_years.save(books.owner, {"start_date": day("2026-02-01")}, plan.fiscal_year_id)
    grid.type(SALARIES, jan="5")

    assert not grid.save()
    assert "dates or the currency changed" in text(grid.page)
    assert SALARIES not in stored(books, plan)


def test_a_large_chart_is_typed_page_by_page(books, plan):
    kind = {"company": books.company, "name": "More", "classification": "expenses", "nature": "debit"}
    Account.objects.bulk_create(Account(code=f"6{number:03}", **kind) for number in range(ROWS_PER_PAGE))
    first, second = OpenGrid(books, plan), OpenGrid(books, plan, page=2)
    first.type("6000", year="12")
    second.type("6499", year="24")

    assert (first.save(), second.save()) == (True, True)
    assert stored(books, plan) == {RENT: months(1), SALES: months(2), "6000": months(1), "6499": months(2)}
