"""What has to hold in every report, on its page and in its files. The reports are found, not listed."""

import re
from html import unescape
from urllib.parse import urlencode

import pytest
from django.test import Client
from django.urls import NoReverseMatch, URLResolver, get_resolver, reverse

from accounting.api.report_view import ReportView
from accounting.exports.download import FORMATS
from accounting.models import Account
from accounting.presentation.report import Report
from accounting.services import chart
from accounting.tests import files
from accounting.tests.books import CAPITAL, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.pages import text
from accounting.tests.rest import API
from banking.tests.banks import Bank
from budgets.services.budgets import budgets

CASH = "1101"
FORMULA, SCRIPT, MARKUP = "=1+1", "<script>x()</script>", '#panic("$*")]'
NAME = f"{FORMULA} {SCRIPT} {MARKUP}"
RICH_TEXT = "<r><t>x</t></r>"  # how a workbook stores a text of several fonts


def routes(patterns, prefix="/"):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        elif issubclass(view := getattr(each.callback, "cls", object), ReportView):
            yield view.report, (prefix + str(each.pattern), view.in_path)


def descendants(kind):
    return [each for child in kind.__subclasses__() for each in (child, *descendants(child))]


ROUTES = dict(routes(get_resolver().url_patterns))
REPORTS = [kind for kind in descendants(Report) if hasattr(kind, "name")]
every_report = pytest.mark.parametrize("report", REPORTS, ids=lambda kind: kind.name)


@pytest.fixture
def books(new_books):
    """Every text is NAME or RICH_TEXT, and every amount 1.005."""
    books = new_books(name=NAME)
    partner = books.partner(NAME, code=FORMULA, tax_number=RICH_TEXT)
    center = chart.cost_centers.save(books.owner, {"code": FORMULA, "name": NAME})
    Account.objects.of(books.company).filter(code__in=[RECEIVABLE, PAYABLE, SALES, RENT]).update(name=NAME)
    more = {"partner_id": partner.pk, "cost_center_id": center.pk, "description": NAME}
    for debit, credit in ((RECEIVABLE, SALES), (RENT, PAYABLE)):
        lines = books.dr(debit, "1.005", **more), books.cr(credit, "1.005", **more)
        books.post("2024-03-01", *lines, reference=RICH_TEXT, description=NAME)
    books.post("2024-03-02", books.dr(CASH, "1.005"), books.cr(RECEIVABLE, "1.005", **more), description=NAME)
    books.post(
        "2024-03-03", books.dr(RECEIVABLE, "1.005", **more), books.cr(CAPITAL, "1.005"), description=NAME
    )
    bank = Bank(books)
    bank.one("2024-03-01", "1.005", NAME, RICH_TEXT)
    dates = {
        **dict.fromkeys(("date_from", "from_date", "start_date"), "2024-01-01"),
        **dict.fromkeys(("date_to", "to_date", "end_date", "as_of_date"), "2024-12-31"),
    }
    chosen = {"account_id": books.id(RECEIVABLE), "partner_id": partner.pk, "bank_account_id": bank.pk}
    chosen["budget_id"] = budgets.save(books.owner, {"name": NAME, "year_of": day("2024-01-01")}).pk
    books.query = {**dates, **chosen, "side": "ar", "breakdown": "cost_center"}
    return books


def route_of(report, books):
    route, in_path = ROUTES[report]
    return f"{route.replace('<int:pk>', str(books.query.get(in_path)))}?{urlencode(books.query)}"


def assert_csv_is_exact_text(response):
    rows = files.csv_rows(response)
    cells = [cell for row in rows for cell in row]
    assert len(set(map(len, rows))) == 1
    assert any(NAME in cell for cell in cells)
    assert [cell for cell in cells if re.match(r"[=+@]|-(?!\d+\.\d{3}$)", cell)] == []
    return cells


def assert_workbook_is_exact_text(response):
    cells = files.filled_cells(files.workbook(response))
    assert {cell.data_type for cell in cells} <= {"s", "n", "d"}
    assert any(NAME in cell.value for cell in cells if cell.data_type == "s" and cell.row > 1)
    assert "x" not in [cell.value for cell in cells]
    return [cell.value for cell in cells]


def assert_pdf_is_exact_text(response):
    (printed, *_others) = files.page_texts(files.pdf(response))
    assert all(printed.count(part) >= 2 for part in NAME.split()), printed
    return printed.split()


@every_report
def test_its_files_keep_texts_and_amounts_as_they_are(books, api, report):
    url = f"{route_of(report, books)}&format="

    assert "1.005" in assert_csv_is_exact_text(api.get(url + "csv"))
    assert 1.005 in assert_workbook_is_exact_text(api.get(url + "xlsx"))
    assert "1.005" in assert_pdf_is_exact_text(api.get(url + "pdf"))


def test_so_do_the_journal_and_the_chart(books, api):
    journal, accounts = f"{API}/exports/journal?format=", f"{API}/exports/accounts?search=script&format="

    assert "1.005" in assert_csv_is_exact_text(api.get(journal + "csv"))
    assert {1.005, RICH_TEXT} < set(assert_workbook_is_exact_text(api.get(journal + "xlsx")))
    assert "1.005" in assert_pdf_is_exact_text(api.get(journal + "pdf"))
    assert SALES in assert_csv_is_exact_text(api.get(accounts + "csv"))
    assert SALES in assert_workbook_is_exact_text(api.get(accounts + "xlsx"))
    assert SALES in assert_pdf_is_exact_text(api.get(accounts + "pdf"))


def test_every_page_keeps_them_too_and_its_buttons_keep_its_filters(books, api):
    browser, without_page = books.browser(), []
    for report in REPORTS:
        try:
            path = reverse(report.name)
        except NoReverseMatch:
            without_page.append(report.name)
            continue
        page = browser.get(path, {**books.query, "page": 1})
        links = re.findall(r'href="(\?[^"]*format=[^"]*)"', page.content.decode())

        assert "1.005" in text(page).split()
        assert SCRIPT in text(page)
        assert SCRIPT not in page.content.decode()
        options = "".join(f"&{name}={value}" for name, value in report.page_options.items())
        filters = urlencode(books.query) + options
        assert list(map(unescape, links)) == [f"?{filters}&format={each}" for each in FORMATS]
        by_button, by_route = (
            browser.get(path + unescape(links[-1])),
            api.get(f"{route_of(report, books)}{options}&format=csv"),
        )
        assert files.content(by_button) == files.content(by_route)
    assert without_page == ["account-balances"]


def test_an_empty_report_still_has_its_files(new_books):
    api = new_books(chart=False).api()
    for url in (f"{API}/reports/forecast", f"{API}/exports/journal", f"{API}/exports/accounts"):
        assert len(files.csv_rows(api.get(url, {"format": "csv"}))) <= 1
        assert len(files.workbook(api.get(url, {"format": "xlsx"})).worksheets) == 1
        assert "Test Company" in files.page_texts(files.pdf(api.get(url, {"format": "pdf"})))[0]


def test_every_route_describes_its_formats():
    paths = Client().get("/api/schema").json()["paths"]
    for report in REPORTS:
        operation = paths[ROUTES[report][0].replace("<int:pk>", "{id}")]["get"]
        (formats,) = [each["schema"]["enum"] for each in operation["parameters"] if each["name"] == "format"]
        assert set(formats) == {"json", "csv", "xlsx", "pdf"}
        assert len(operation["responses"]["200"]["content"]) == 4
    names = {each["name"] for each in paths[f"{API}/exports/journal"]["get"]["parameters"]}
    assert {"format", "status", "date_from"} < names
