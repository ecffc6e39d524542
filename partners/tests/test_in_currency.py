"""Balances and statements in one currency."""

from html import unescape

import pytest
from django.urls import reverse

from accounting.tests import files
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, day
from accounting.tests.foreign import exchange_gain, foreign
from accounting.tests.pages import table_rows, text
from accounting.tests.rest import API, data, errors
from partners.tests.dealing import Dealings

MARCH = {"start_date": "2026-03-01", "end_date": "2026-03-31"}


@pytest.fixture
def customer(books):
    """Owes USD 1,500 and KWD 50. The dollars have gained KWD 5.500."""
    dealings = Dealings(books)
    named = {"partner_id": dealings.pk}
    foreign(books, "2026-03-01", RECEIVABLE, 1000, "0.307", details=named, reference="INV-1")
    foreign(books, "2026-03-10", RECEIVABLE, 500, "0.305", details=named, reference="INV-2")
    dealings.invoice("2026-03-12", 50, "INV-3")
    exchange_gain(books, "2026-03-31", RECEIVABLE, "5.5", **named)
    return dealings.pk


def figures(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_two_dollar_invoices_close_at_1500(api, customer):
    url = f"{API}/ar/statement/{customer}"
    dollars = data(api.get(url, MARCH | {"currency": "USD"}))

    assert figures(dollars["transactions"], "reference", "debit", "credit", "running_balance") == [
        ("INV-1", "1000.000", "0.000", "1000.000"),
        ("INV-2", "500.000", "0.000", "1500.000"),
    ]
    assert (dollars["total_debit"], dollars["closing_balance"]) == ("1500.000", "1500.000")
    later = data(api.get(url, MARCH | {"currency": "USD", "start_date": "2026-03-05"}))
    assert (later["opening_balance"], later["closing_balance"]) == ("1000.000", "1500.000")
    second = data(api.get(url, MARCH | {"currency": "USD", "page": 2, "per_page": 1}))
    assert figures(second["transactions"], "running_balance") == [("1500.000",)]

    base = data(api.get(url, MARCH))
    assert [line["debit"] for line in base["transactions"]] == ["307.000", "152.500", "50.000", "5.500"]
    assert base["closing_balance"] == "515.000"


def test_receivables_list_only_partners_with_lines_in_the_currency(books, api, customer):
    Dealings(books, "Local").invoice("2026-03-01", 9)

    def owed(**query):
        return figures(data(api.get(f"{API}/ar/balances", query)), "partner_name", "balance")

    assert owed(currency="USD") == [("Al Safat Trading", "1500.000")]
    assert owed(currency="USD", as_of_date="2026-03-09") == [("Al Safat Trading", "1000.000")]
    assert owed(currency="KWD") == [("Al Safat Trading", "50.000"), ("Local", "9.000")]
    assert owed(currency="KWD", partner_id=customer) == [("Al Safat Trading", "50.000")]
    assert owed(currency="EUR") == []
    assert owed() == [("Al Safat Trading", "515.000"), ("Local", "9.000")]


def test_a_vendor_is_owed_in_the_currency_of_the_bills(books, api, customer):
    for when, amount, rate in (("2026-03-02", -800, "0.307"), ("2026-03-20", 300, "0.31")):
        foreign(books, when, PAYABLE, amount, rate, details={"partner_id": customer})

    owed = data(api.get(f"{API}/ap/balances", {"currency": "USD"}))
    statement = data(api.get(f"{API}/ap/statement/{customer}", MARCH | {"currency": "USD"}))

    assert figures(owed, "total_debit", "total_credit", "balance") == [("300.000", "800.000", "500.000")]
    assert figures(statement["transactions"], "debit", "credit", "running_balance") == [
        ("0.000", "800.000", "800.000"),
        ("300.000", "0.000", "500.000"),
    ]


@pytest.mark.parametrize("route", ["ar/balances", "ap/balances", "ar/statement/{}", "ap/statement/{}"])
def test_an_unknown_currency_is_refused(api, customer, route):
    assert errors(api.get(f"{API}/{route.format(customer)}", MARCH | {"currency": "XYZ"})) == {
        "currency": ["“XYZ” is not an ISO 4217 currency code, such as KWD or USD."]
    }


def test_the_receivables_page_keeps_the_currency_in_its_links(books, customer):
    page = books.browser().get(reverse("receivables"), {"currency": "USD", "as_of_date": "2026-03-31"})

    assert table_rows(page)[-1] == ["Total", "", "1,500.00", "0.00", "1,500.00"]
    (_table, body), *_ = page.context["tables"]
    assert unescape(body).count("&currency=USD") == body.count("href=") == 5


def test_the_statements_page_and_files_are_in_the_currency(books, api, customer):
    query = MARCH | {"currency": "USD"}
    page = books.browser().get(reverse("customer-statement"), query | {"partner_id": customer})
    csv, xlsx, pdf = (
        api.get(f"{API}/ar/statement/{customer}", query | {"format": each}) for each in ("csv", "xlsx", "pdf")
    )

    assert "Closing balance 1,500.00 USD" in text(page)
    assert table_rows(page)[-1] == ["", "1,500.00", "", "", "", "", "1,500.00"]
    _lines, (_by_age, body) = page.context["tables"]
    assert unescape(body).count("&currency=USD") == body.count("href=") == 2
    assert [row[-1] for row in files.csv_rows(csv)[1:]] == ["0.00", "1000.00", "1500.00", "1500.00"]
    assert [list(sheet.values)[-1][-1] for sheet in files.workbook(xlsx)] == [1500, 1500]
    (printed,) = files.page_texts(files.pdf(pdf))
    assert "Amounts in USD" in printed
    assert "307" not in printed


def test_the_ages_in_the_base_currency_add_up_with_a_revaluation(books, customer):
    page = books.browser().get(reverse("customer-statement"), MARCH | {"partner_id": customer})

    assert table_rows(page)[-1] == ["", "509.500", "", "", "", "", "5.500", "515.000"]


def test_a_statement_counts_the_terms_from_the_invoices_own_date(books):
    pk = books.partner(payment_terms_days=30).pk
    details = {"partner_id": pk, "document_date": day("2026-01-10")}
    foreign(books, "2026-03-01", RECEIVABLE, 100, "0.3", details=details)

    page = books.browser().get(reverse("customer-statement"), MARCH | {"partner_id": pk, "currency": "USD"})

    assert table_rows(page)[2][4] == "2026-02-09"
    assert table_rows(page)[-1] == ["", "", "100.00", "", "", "", "100.00"]


def test_a_statement_says_when_dinars_have_settled_a_dollar_invoice(books, customer):
    paid = books.cr(RECEIVABLE, "152.5", partner_id=customer, settles="INV-2")
    books.post("2026-03-21", books.dr(BANK, "152.5"), paid)

    query = MARCH | {"partner_id": customer, "currency": "USD"}
    page = books.browser().get(reverse("customer-statement"), query)

    assert "Closing balance 1,500.00 USD" in text(page)
    assert "Still open, by age, after settlements between currencies" in text(page)
    assert table_rows(page)[-1][-1] == "1,000.00"


def test_open_items_show_a_foreign_amount_with_its_own_decimals(books, safat):
    safat.invoice("2026-01-10", "1200.5", "INV-1", at="0.3")
    page = books.browser().get("/reports/open-items?side=ar&as_of_date=2026-12-31").content.decode()

    assert "1,200.50 USD" in page
    assert "360.150" in page
