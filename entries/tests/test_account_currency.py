"""An account's currency in templates, schedules, income and expenses, imports and the chart's export."""

from decimal import Decimal

import pytest

from accounting.errors import Refusal
from accounting.models import Account
from accounting.services import chart
from accounting.tests import files
from accounting.tests.books import BANK, RENT, day
from accounting.tests.foreign import DOLLAR_BANK, add_dollar_bank
from accounting.tests.rest import API, data, errors, rent_lines
from entries.tests.importing import (
    bad_rows,
    counts,
    import_accounts,
    import_journal,
    only_error,
    stored_lines,
)
from entries.tests.review_steps import ReviewSteps, booked
from entries.tests.scheduling import run_on, schedule

TEMPLATES = f"{API}/entry-templates"


def keep_in_dollars(books, code):
    chart.accounts.save(books.owner, {"currency": "USD"}, books.id(code))


def settings_of(books):
    accounts = Account.objects.of(books.company).exclude(currency="", revalue=False)
    return {each.code: (each.currency, each.revalue) for each in accounts}


def test_a_template_cannot_put_dinars_on_a_dollar_account(books, api):
    body = {"name": "Rent", "lines": rent_lines(books)}
    earlier = data(api.post(TEMPLATES, body), 201)["id"]
    keep_in_dollars(books, BANK)

    assert list(errors(api.post(TEMPLATES, body))) == ["lines.1.currency"]
    assert list(errors(api.post(f"{TEMPLATES}/{earlier}/apply", {"date": "2026-03-01"}))) == [
        "lines.1.currency"
    ]


def test_a_schedule_stops_and_says_why(books):
    record = schedule(books, "2026-03-01")
    keep_in_dollars(books, BANK)

    assert run_on(books, "2026-03-01") == []
    record.refresh_from_db()
    assert "is kept in USD" in record.last_error
    with pytest.raises(Refusal, match="is kept in USD"):
        schedule(books, "2026-04-01")


def test_an_expense_is_paid_from_a_dollar_account_only_in_dollars(books):
    add_dollar_bank(books)
    chart.exchange_rates.save(
        books.owner, {"currency": "USD", "date": day("2026-03-01"), "rate": Decimal("0.3")}
    )
    steps = ReviewSteps(books)

    with pytest.raises(Refusal, match="is kept in USD") as refused:
        steps.submit(steps.expense(), RENT, DOLLAR_BANK)

    assert [problem.path for problem in refused.value.problems] == ["payment_account_id"]
    paid = steps.book(steps.expense(10_000, currency="USD"), RENT, DOLLAR_BANK)
    assert booked(paid) == {RENT: "30.000", DOLLAR_BANK: "-30.000"}


@pytest.mark.parametrize("dry_run", [False, True])
def test_a_journal_import_names_the_row_in_another_currency(books, dry_run):
    add_dollar_bank(books)
    content = """
        entry,date,account,debit,credit,currency,exchange_rate
        1,2026-03-01,1190,100,,USD,0.3
        1,2026-03-01,4101,,30,,
        2,2026-03-02,4101,,30,,
        2,2026-03-02,1190,30,,,
    """
    job = import_journal(books, content, dry_run=dry_run)

    assert bad_rows(job) == [5]
    assert "currency: The account 1190 · Dollar bank is kept in USD" in only_error(job)
    assert stored_lines(books) == []


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_exported_chart_comes_back_with_both_settings(books, new_books, api, kind):
    add_dollar_bank(books)
    chart.accounts.save(books.owner, {"currency": "KWD"}, books.id(BANK))
    add_dollar_bank(books, code="1191", currency="ALL", revalue=True)
    add_dollar_bank(books, code="1192", currency="", revalue=True)
    exported, copy = (
        files.content(api.get(f"{API}/exports/accounts", {"format": kind})),
        new_books(chart=False),
    )

    assert import_accounts(copy, exported).errors == []
    assert settings_of(copy) == {
        BANK: ("KWD", False),
        DOLLAR_BANK: ("USD", False),
        "1191": ("ALL", True),
        "1192": ("", True),
    }
    assert import_accounts(books, exported).errors == []


def test_with_a_revalue_column_a_wrong_currency_is_an_error_of_its_row(books):
    content = """
        code,name,classification,currency,revalue
        1901,Unknown,assets,XYZ,
        4901,Sales abroad,revenue,USD,
        1902,Unclear,assets,USD,perhaps
        1303,Prepaid expenses,assets,USD,
        1903,Right,assets,usd,yes
    """
    assert bad_rows(import_accounts(books, content)) == [2, 3, 4, 5]


def test_without_it_only_a_foreign_currency_that_fits_is_read(new_books):
    books = new_books(chart=False)
    add_dollar_bank(books, code="1050", name="Till", currency="")
    content = """
        Code,Name,Classification,Parent,Currency
        1000,Banks,assets,,USD
        1010,Local bank,assets,1000,KWD
        1015,Other local bank,assets,1000,K.D.
        1020,Dollar bank,assets,1000,usd
        1030,Customers,assets,,All
        1040,Deposits,assets,,Multi-currency
        1050,Till,assets,,USD
        4000,Sales,revenue,,KWD
        4010,Exports,revenue,,USD
    """
    job = import_accounts(books, content)

    assert (job.errors, job.created) == ([], 8)
    assert settings_of(books) == {"1020": ("USD", False)}
    assert counts(job) == {"accounts_kept": 1, "currencies_ignored": 5}


def test_a_chart_of_paths_gains_no_account_for_a_headers_currency(new_books):
    books = new_books(chart=False)
    job = import_accounts(books, "name,classification,currency\nBanks,assets,USD\nBanks:Dollars,assets,USD")

    accounts = Account.objects.of(books.company)
    assert dict(accounts.values_list("name", "currency")) == {"Banks": "", "Dollars": "USD"}
    assert counts(job)["currencies_ignored"] == 1


@pytest.mark.parametrize(
    "content",
    [
        "Account #,Full name,Type,Detail type,Currency\n1020,Dollars,Bank,Checking,USD",
        "Code,Name,Type,Tax Code,Currency\n1020,Dollars,Bank,No VAT,USD",
        "Code,Name,Type,Currency,Revalue\n1020,Dollars,Bank,USD,Yes\n4000,Sales,Income,KWD,No",
    ],
)
def test_another_programs_currency_is_read_only_if_the_user_maps_it(new_books, content):
    untouched, mapped = new_books(chart=False), new_books(chart=False)

    job = import_accounts(untouched, content)
    assert (job.errors, settings_of(untouched)) == ([], {})
    assert "Currency" in job.ignored_columns

    assert import_accounts(mapped, content, columns={"currency": "Currency"}).errors == []
    assert list(settings_of(mapped).values()) == [("USD", False)]
