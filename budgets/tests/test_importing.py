from io import StringIO

import pytest
from django.core.management import call_command

from accounting.links import admin_url
from accounting.tests import files
from accounting.tests.books import RENT, SALARIES, SALES
from accounting.tests.pages import table_rows
from accounting.tests.rest import API, data, errors
from budgets.models import Budget
from budgets.tests.planning import BUDGETS, budget, line, months, stored
from entries.models import Import
from entries.tests.importing import as_file, bad_rows, import_file, only_error, warned
from entries.tests.scheduling import cost_center


def bring(books, plan, content, **options):
    return import_file(books, "budget", content, budget_id=plan.pk, **options)


@pytest.mark.parametrize("language", ["en", "ar"])
@pytest.mark.parametrize("wanted", ["csv", "xlsx"])
def test_a_budgets_own_export_reads_back(books, wanted, language):
    office, api = cost_center(books, "=01"), books.api(HTTP_ACCEPT_LANGUAGE=language)
    plan = budget(books, line(books, RENT, "1.500", "-2.005", center=office), line(books, SALES, 1000))
    copy = budget(books, name="Copy")
    file = as_file(files.content(api.get(f"{BUDGETS}/{plan.pk}/export?format={wanted}")))

    job = data(api.post(f"{API}/imports/budget", {"file": file, "budget_id": copy.pk}, "multipart"), 201)

    assert (job["created"], job["warnings"], job["ignored_columns"]) == (2, [], [])
    assert stored(books, copy) == stored(books, plan)
    assert list(errors(api.post(f"{API}/imports/{job['id']}/undo"))) == ["status"]


@pytest.mark.parametrize(
    "content",
    [
        "account,period_1,period_2\n5202,10,20",
        "Code,Account,Jan,Feb,Total\n,Expenses,,,\n5202,Rent,10,20,30\n,Total expenses,10,20,30",
        "Account name;Jan-26;Feb-26\nRent;10,00;20,00",
        "account,01/01/2026,01/02/2026\n5202,10,20",
        "account,Budget January 2026 (KWD),2026-02-28\n5202 Rent,10,20",
        "الحساب,يناير 2026,فبراير\n٥٢٠٢,١٠,٢٠",
        "account,month,amount\n5202,2026-02,20\n5202,1,10",
    ],
)
def test_months_are_read_however_they_are_written(books, content):
    plan = budget(books)

    assert bring(books, plan, content).local_errors == []
    assert stored(books, plan) == {RENT: months(10, 20)}


def test_a_file_sets_only_the_lines_and_months_that_it_names(books):
    plan = budget(books, line(books, RENT, 1), line(books, SALARIES, 2), line(books, SALES, 3, 3))

    bring(books, plan, "account,Jan,Feb,year_total\n5202,9,,\n4101,,,\n5203,,,0.003")
    assert stored(books, plan) == {
        RENT: months(9, 0, *[1] * 10),
        SALARIES: months(2),
        "5203": months("0.002", "0.001"),
    }
    bring(books, plan, "account,amount\n5202,120")
    assert stored(books, plan)[RENT] == months(10)


def test_every_bad_row_is_named_and_nothing_is_written(books):
    plan = budget(books)
    rows = [
        "5202,,1,1",
        "5202,,1,",
        "9999,,1,",
        "5201,X,1,",
        "5203,,one,",
        "5204,,0.0001,",
        "5205,,1,2",
        "52,,1,",
    ]
    job = bring(books, plan, "\n".join(["account,cost_center,Jan,total", *rows]))

    assert bad_rows(job) == [3, 4, 5, 6, 7, 8, 9]
    assert stored(books, plan) == {}


@pytest.mark.parametrize(
    ("content", "says"),
    [
        ("account,Jan 2025\n5202,1", "not in the budget's year"),
        ("account,Jan,2026-01\n5202,1,1", "More than one column"),
        ("account,Jan,Jan\n5202,1,1", "More than one column"),
        ("account,Jan,Febuary 2026\n5202,1,1", "“Febuary 2026” is not read"),
        ("account,Jan (USD)\n5202,1", "base currency"),
        ("account,currency,Jan\n5202,USD,1", "USD"),
        ("Budget in thousands\naccount,Jan\n5202,1", "thousands"),
        ("account,Jan\n5202,", "no amounts"),
    ],
)
def test_what_is_doubtful_is_refused(books, content, says):
    assert says in only_error(bring(books, budget(books), content))


def test_a_bare_number_is_unclear_in_a_year_that_does_not_start_in_january(new_books):
    books = new_books(year_start_month=4)
    plan = budget(books)

    assert "more than one period" in only_error(bring(books, plan, "account,1\n5202,7"))
    bring(books, plan, "account,period_1,Jan\n5202,7,8")
    assert stored(books, plan) == {RENT: months(7, *[0] * 8, 8)}


def test_revenue_with_a_credits_sign_gives_a_warning(books):
    plan = budget(books)

    assert warned(bring(books, plan, "account,Jan\n4101,-5\n5202,1")) == ["negative_budget"]
    assert warned(bring(books, plan, "account,Jan\n4101,5 CR")) == []
    assert stored(books, plan)[SALES] == months(5, 0)


def test_the_page_previews_a_file_before_it_changes_the_budget(books):
    plan, browser = budget(books, line(books, RENT, 1)), books.browser()
    upload = {"file": as_file("account,year_total\n5202,24")}
    preview = browser.post(admin_url(Budget, "action", plan.pk, "import"), upload, follow=True)

    assert ["5202 · Rent", "", "12.000", "24.000"] in table_rows(preview)
    assert stored(books, plan) == {RENT: months(1)}
    browser.post(admin_url(Import, "action", preview.context["record"].pk, "confirm"))
    assert stored(books, plan) == {RENT: months(2)}


def test_the_command_reads_a_filled_in_blank_file(books, tmp_path):
    plan, path, printed = budget(books), tmp_path / "budget.csv", StringIO()
    blank = files.content(books.browser().get("/admin/entries/import/blank/budget.csv"))
    path.write_bytes(blank + b"5202," + b",4" * 12)
    call_command("import_budget", path, company=books.company.pk, budget_id=plan.pk, stdout=printed)

    assert printed.getvalue() == "Budget lines: 1\n"
    assert stored(books, plan) == {RENT: months(4)}
