"""Accounts, cost centres, exchange rates, partners, years and periods."""

import pytest

from accounting.tests.books import BANK, CAPITAL, RENT, RETAINED, SALES
from accounting.tests.rest import API, ENTRIES, column, data, errors, message, part

RESOURCES = {
    "accounts": (
        {"code": "9001", "name": "Gifts", "name_ar": "هدايا", "classification": "expenses"},
        {"nature": "debit", "account_type": "detail", "control": None, "status": "active", "parent_id": None},
        {"name_ar": None, "status": "inactive"},
    ),
    "cost-centers": (
        {"code": "HQ", "name": "Head office"},
        {"name_ar": None, "is_active": True},
        {"is_active": False},
    ),
    "exchange-rates": (
        {"currency": "USD", "date": "2026-03-01", "rate": "0.307150000001"},
        {"source": None},
        {"rate": "300", "source": "Central bank"},
    ),
    "partners": (
        {"name": "Gulf Supplies"},
        {"code": None, "kind": "business", "email": None, "tax_number": None, "payment_terms_days": 0},
        {"kind": "vendor", "email": "sales@example.com", "payment_terms_days": 30},
    ),
    "fiscal-years": (
        {"start_date": "2026-04-01", "end_date": "2026-05-31"},
        {
            "name": "2026",
            "status": "open",
            "periods": [
                {
                    "period_number": 1,
                    "name": "April 2026",
                    "name_ar": "أبريل 2026",
                    "start_date": "2026-04-01",
                    "end_date": "2026-04-30",
                    "status": "open",
                },
                {"period_number": 2, "start_date": "2026-05-01", "end_date": "2026-05-31", "status": "open"},
            ],
        },
        {"name": "Short year"},
    ),
}


@pytest.mark.parametrize("resource", RESOURCES)
def test_create_read_change_delete(new_books, resource):
    api = new_books(chart=False).api()
    given, defaults, changes = RESOURCES[resource]
    record = data(api.post(f"{API}/{resource}", given), 201)
    url = f"{API}/{resource}/{record['id']}"
    assert part(record, given | defaults) == given | defaults
    assert data(api.get(url)) == record
    assert data(api.get(f"{API}/{resource}")) == [record]

    changed = given | defaults | changes
    assert part(data(api.put(url, changes)), changed) == changed
    assert part(data(api.patch(url, record)), given | defaults) == given | defaults

    assert message(api.delete(url), 200) == "Deleted."
    message(api.get(url), 404)
    assert data(api.get(f"{API}/{resource}")) == []


def test_an_account_with_lines_stays(books, api):
    books.move("2026-03-01", RENT, BANK, "1")
    url = f"{API}/accounts/{books.id(RENT)}"
    assert "cannot be deleted" in errors(api.delete(url))["id"][0]
    assert list(errors(api.put(url, {"account_type": "header"}))) == ["account_type"]


def test_a_code_is_unique_within_its_company_only(new_books, api):
    account = {"code": BANK, "name": "Second", "classification": "assets"}
    assert "already belongs" in errors(api.post(f"{API}/accounts", account))["code"][0]
    data(new_books(chart=False).api().post(f"{API}/accounts", account), 201)


def test_filters(books, api):
    for code, active in (("HQ", True), ("OLD", False)):
        api.post(f"{API}/cost-centers", {"code": code, "name": f"Site {code}", "is_active": active})
    for currency, day in (("USD", "2026-01-01"), ("USD", "2026-02-01"), ("EUR", "2026-02-01")):
        api.post(f"{API}/exchange-rates", {"currency": currency, "date": day, "rate": "0.3"})
    books.partner("Gulf Supplies", code="V1", kind="vendor")
    books.partner("Desert Shop", code="C1", kind="customer", name_ar="متجر الصحراء")

    def found(query, name="code"):
        return column(api.get(f"{API}/{query}"), name)

    assert found("accounts?search=5202") == [RENT]
    assert found("accounts?classification=equity&account_type=detail&search=retained") == [RETAINED]
    assert BANK in found(f"accounts?parent_id={books.account(BANK).parent_id}")
    assert set(found("accounts?control=payable", "control")) == {"payable"}
    assert found("cost-centers?is_active=false") == ["OLD"]
    assert found("cost-centers?is_active=true&search=site") == ["HQ"]
    assert found("exchange-rates?currency=usd&date_from=2026-01-15", "date") == ["2026-02-01"]
    assert found("partners?kind=vendor") == ["V1"]
    assert found("partners?search=الصحراء") == ["C1"]


def test_a_period_closes_and_reopens(books, api):
    draft = books.move("2026-03-01", RENT, BANK, "1", post=False)
    (march,) = data(api.get(f"{API}/fiscal-periods?date_from=2026-03-10&date_to=2026-03-10"))
    url = f"{API}/fiscal-periods/{march['id']}"
    assert (march["fiscal_year_id"], march["name"]) == (draft.fiscal_year_id, "March 2026")
    assert "still has drafts" in errors(api.post(f"{url}/close"))["status"][0]

    api.post(f"{ENTRIES}/{draft.pk}/post")
    assert data(api.post(f"{url}/close"))["status"] == "closed"
    assert column(api.get(f"{API}/fiscal-periods?status=closed")) == [march["id"]]
    assert data(api.post(f"{url}/reopen")) == data(api.get(url)) == march
    message(api.delete(url), 405)


@pytest.mark.parametrize("target", [RETAINED, CAPITAL])
def test_a_year_closes_and_reopens(books, api, target):
    url = f"{API}/fiscal-years/{books.move('2025-03-01', BANK, SALES, '1000').fiscal_year_id}"
    choice = {"retained_earnings_account_id": books.id(CAPITAL)} if target == CAPITAL else None

    year = data(api.post(f"{url}/close", choice))
    assert {year["status"], *(period["status"] for period in year["periods"])} == {"closed"}
    assert data(api.get(f"{ENTRIES}/{year['closing_entry_id']}"))["entry_type"] == "closing"
    assert (books.balance(target), books.balance(SALES)) == (1000, 0)

    year = data(api.post(f"{url}/reopen"))
    assert {year["status"], *(period["status"] for period in year["periods"])} == {"open"}
    assert (books.balance(target), books.balance(SALES)) == (0, 1000)
