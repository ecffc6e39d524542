import json
from decimal import Decimal

import pytest

from accounting.models import Account
from accounting.services.chart import cost_centers
from accounting.tests.books import BANK, CAPITAL, CASH, RENT, SALES

LEDGER = "/api/accounting/ledger"


def read(response):
    assert response.status_code == 200, response.content
    return json.loads(response.content, parse_float=Decimal)


@pytest.fixture
def trading(books):
    books.move("2026-01-01", CASH, CAPITAL, "50000", entry_type="opening")
    books.move("2026-02-01", CASH, SALES, "15000")
    books.move("2026-03-01", RENT, CASH, "8000")
    books.move("2026-03-02", CASH, SALES, "777", post=False)
    return books


def test_the_trial_balance_has_every_field(trading):
    api = trading.api(HTTP_ACCEPT_LANGUAGE="ar")
    response = api.get(f"{LEDGER}/trial-balance?date_from=2026-01-01&date_to=2026-06-30")
    body = read(response)

    assert body["data"][0] == {
        "account_id": trading.id(CASH),
        "account_code": "1101",
        "account_name": "النقد في الصندوق",
        "name": "Cash on hand",
        "name_ar": "النقد في الصندوق",
        "classification": "assets",
        "nature": "debit",
        "is_header": False,
        "parent_id": trading.id("11"),
        "opening_debit": 50000,
        "opening_credit": 0,
        "period_debit": 15000,
        "period_credit": 8000,
        "closing_debit": 57000,
        "closing_credit": 0,
        "total_debit": 65000,
        "total_credit": 8000,
        "balance": 57000,
    }
    assert b'"opening_debit":50000.000,"opening_credit":0,' in response.content
    assert body["totals"] == {
        "total_opening_debit": 50000,
        "total_opening_credit": 50000,
        "total_period_debit": 23000,
        "total_period_credit": 23000,
        "total_closing_debit": 65000,
        "total_closing_credit": 65000,
    }
    assert body["warnings"] == []
    assert "meta" not in body


def test_the_parameters_of_the_trial_balance(trading, api):
    def rows(query):
        return {row["account_code"]: row for row in read(api.get(f"{LEDGER}/trial-balance?{query}"))["data"]}

    year = trading.move("2026-12-31", BANK, SALES, "1").fiscal_year_id
    trading.move("2027-01-01", BANK, SALES, "2")

    assert (rows("")[CASH]["opening_debit"], rows("")[CASH]["period_debit"]) == (0, 65000)
    assert rows(f"fiscal_year_id={year}")[CASH]["opening_debit"] == 50000
    assert rows(f"fiscal_year_id={year}")[BANK]["balance"] == 1
    assert BANK not in rows(f"fiscal_year_id={year}&date_to=2026-06-30")
    assert set(rows("level=header")) == {"1", "11", "3", "4", "41", "5", "52"}
    assert set(rows("level=all")) == set(rows("level=header")) | set(rows("level=detail"))
    assert "1201" in rows("include_zero_balances=true")
    assert "1201" not in rows("include_zero_balances=false")


def test_postings_on_a_header_are_shown_and_flagged(books, api):
    books.move("2026-01-05", CASH, SALES, "744.95")
    Account.objects.filter(pk=books.id(CASH)).update(account_type="header")

    body = read(api.get(f"{LEDGER}/trial-balance"))

    assert (body["data"][0]["account_code"], body["data"][0]["is_header"]) == (CASH, True)
    (warning,) = body["warnings"]
    assert warning.pop("message").startswith(
        "Journal entry lines cannot be posted to header (control) account(s): 1101."
    )
    assert warning == {
        "type": "posting_on_header_account",
        "account_id": books.id(CASH),
        "account_code": CASH,
        "account_name": "Cash on hand",
        "closing_debit": Decimal("744.95"),
        "closing_credit": 0,
    }
    check = read(api.get("/api/accounting/integrity-check"))["data"]
    assert not check["ok"]
    assert [finding["account_code"] for finding in check["posted_lines_on_header_accounts"]] == [CASH]


def test_sound_books_pass_the_integrity_check(trading, api):
    last = trading.move("2026-04-01", CASH, SALES, "1")

    check = read(api.get("/api/accounting/integrity-check"))["data"]

    assert (check["ok"], check["head"], check["postings"]) == (True, last.hash, 4)
    for name in (
        "posted_lines_on_header_accounts",
        "unbalanced_entries",
        "number_gaps",
        "balance_drift",
        "broken_chain",
    ):
        assert check[name] == []


def test_the_account_ledger_has_every_field(books, api):
    books.move("2025-12-01", RENT, CASH, "1500")
    entry = books.move("2026-01-20", RENT, CASH, "500", description="Office supplies purchase")

    data = read(api.get(f"{LEDGER}/account/{books.id(RENT)}?from_date=2026-01-01&to_date=2026-12-31"))["data"]

    assert (data["opening_balance"], data["closing_balance"]) == (1500, 2000)
    assert data["entries"] == [
        {
            "id": entry.lines.first().pk,
            "journal_entry_id": entry.pk,
            "entry_number": "JE-2026-0001",
            "date": "2026-01-20",
            "reference": None,
            "entry_description": "Office supplies purchase",
            "debit": 500,
            "credit": 0,
            "currency": "KWD",
            "exchange_rate": "1",
            "base_debit": 500,
            "base_credit": 0,
            "running_balance": 2000,
            "line_number": 1,
            "description": None,
            "account_id": books.id(RENT),
            "cost_center_id": None,
            "partner_id": None,
        }
    ]


def test_a_ledger_is_paged_and_filtered_by_cost_centre(books, api):
    center = cost_centers.save(books.owner, {"code": "HQ", "name": "Head office"})
    for number in range(1, 6):
        tagged = center.pk if number % 2 else None
        books.post(
            f"2026-01-0{number}", books.dr(RENT, number, cost_center_id=tagged), books.cr(CASH, number)
        )
    url = f"{LEDGER}/account/{books.id(RENT)}"

    page = read(api.get(f"{url}?page=2&per_page=2"))
    tagged = read(api.get(f"{url}?cost_center_id={center.pk}&from_date=2026-01-02"))["data"]

    assert [line["running_balance"] for line in page["data"]["entries"]] == [6, 10]
    assert page["meta"]["total"] == 5
    assert [tagged["opening_balance"], *(line["running_balance"] for line in tagged["entries"])] == [1, 4, 9]


def test_balances_have_every_field(trading, api):
    assert read(api.get(f"{LEDGER}/balances?account_ids={trading.id(CASH)}"))["data"] == [
        {
            "account_id": trading.id(CASH),
            "account_code": "1101",
            "account_name": "Cash on hand",
            "name": "Cash on hand",
            "name_ar": "النقد في الصندوق",
            "total_debit": 65000,
            "total_credit": 8000,
            "balance": 57000,
            "nature": "debit",
        }
    ]
    everything = read(api.get(f"{LEDGER}/balances?as_of_date=2026-01-31"))["data"]
    assert len(everything) == Account.objects.of(trading.company).filter(account_type="detail").count()
    assert {row["account_code"]: row["balance"] for row in everything if row["balance"]} == {
        CASH: 50000,
        CAPITAL: 50000,
    }


def test_large_amounts_keep_every_digit(books, api):
    books.move("2026-01-05", CASH, SALES, "999999999999999.005")

    assert b'"balance":999999999999999.005' in api.get(f"{LEDGER}/trial-balance").content


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("trial-balance?date_from=2026-02-30", "date_from"),
        ("trial-balance?date_from=0001-01-01", "date_from"),
        ("trial-balance?date_from=2026-02-02&date_to=2026-02-01", "date_to"),
        ("trial-balance?level=deep", "level"),
        ("trial-balance?include_zero_balances=maybe", "include_zero_balances"),
        ("trial-balance?fiscal_year_id=99999999999999999999", "fiscal_year_id"),
        ("trial-balance?fiscal_year_id=%00", "fiscal_year_id"),
        ("trial-balance?page=0", "page"),
        ("balances?account_ids=1,x", "account_ids"),
        ("balances?as_of_date=soon", "as_of_date"),
    ],
)
def test_a_bad_parameter_is_named(api, query, field):
    response = api.get(f"{LEDGER}/{query}")

    assert (response.status_code, list(response.json()["errors"])) == (422, [field])


def test_another_companys_ids_are_refused(books, new_books):
    year, api = books.move("2026-01-05", CASH, SALES, "1").fiscal_year_id, new_books().api()

    assert api.get(f"{LEDGER}/account/{books.id(CASH)}").status_code == 404
    assert api.get(f"{LEDGER}/balances?account_ids={books.id(CASH)}").status_code == 422
    assert api.get(f"{LEDGER}/trial-balance?fiscal_year_id={year}").status_code == 422
    assert read(api.get(f"{LEDGER}/trial-balance"))["data"] == []
