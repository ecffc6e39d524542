"""Names sort by the alphabet of the language shown, and codes by their numbers."""

import pytest
from django.utils import translation

from accounting.links import admin_url
from accounting.models import Account, CostCenter
from accounting.reports.chart import Chart
from accounting.services import chart
from accounting.tests.books import RECEIVABLE, SALES
from partners.forms.payment_defaults import usual_account_id
from partners.models import Partner
from partners.sides import Side

NAMES = {"Zahra": "زهرة", "al Bahar": "البحر", "Émile": "إميل", "Coral": "مرجان", "Al-Ain": ""}
IN_ORDER = {
    "en": ["Al-Ain", "al Bahar", "Coral", "Émile", "Zahra"],
    "ar": ["al Bahar", "Émile", "Zahra", "Coral", "Al-Ain"],
}
CODES = ["1", "11", "1101", "12", "5", "5.2", "5.2.9", "5.2.10", "5.10", "51", "a-2", "A-10", "CC9", "CC10"]


@pytest.mark.parametrize("language", IN_ORDER)
def test_names_sort_by_the_language_shown(new_books, language):
    books = new_books(language=language)
    names = {books.partner(name, name_ar=arabic).pk: name for name, arabic in NAMES.items()}
    for pk in names:
        books.post("2026-03-01", books.dr(RECEIVABLE, "5", partner_id=pk), books.cr(SALES, "5"))
    api, browser, wanted = books.api(HTTP_ACCEPT_LANGUAGE=language), books.browser(), IN_ORDER[language]
    for path in ("partners", "ar/balances", "reports/aging?side=ar", "reports/open-items?side=ar"):
        rows = api.get(f"/api/accounting/{path}").json()["data"]
        assert [names[row.get("partner_id") or row["id"]] for row in rows] == wanted, path
    browser.cookies["django_language"] = language
    for column, expected in ((None, wanted), ("0", wanted), ("-0", wanted[::-1])):
        page = browser.get(admin_url(Partner, "changelist", o=column))
        assert [partner.name for partner in page.context["cl"].result_list] == expected
    with translation.override(language):
        assert Partner.objects.of(books.company).last().name == wanted[-1]


def test_codes_sort_by_their_numbers(new_books):
    books = new_books(chart=False)
    for code in reversed(CODES):
        chart.accounts.save(books.owner, {"code": code, "name": "Same", "classification": "assets"})
        chart.cost_centers.save(books.owner, {"code": code, "name": "Same"})
    api, browser = books.api(), books.browser()
    for path in ("accounts", "cost-centers"):
        assert [row["code"] for row in api.get(f"/api/accounting/{path}").json()["data"]] == CODES
    for model, column in ((Account, None), (CostCenter, None), (CostCenter, "0")):
        page = browser.get(admin_url(model, "changelist", o=column))
        assert [record.code for record in page.context["cl"].result_list] == CODES
    assert [account.code for account, _depth in Chart(books.company).walk()] == CODES
    assert [row.account.code for row in books.trial_balance(include_zero_balances=True).rows] == CODES


def test_the_accounts_that_are_chosen_by_default_stay_the_same(new_books):
    books = new_books(chart=False)
    for prefix, kind in (("1", {"control": "receivable"}), ("2", {"is_cash": True})):
        for code in (f"{prefix}.2", f"{prefix}.10"):
            chart.accounts.save(books.owner, {"code": code, "name": code, "classification": "assets", **kind})
    assert Side.RECEIVABLE.account_ids(books.company)[0] == books.id("1.10")
    assert usual_account_id(books.company, list(Account.objects.of(books.company))) == books.id("2.10")
