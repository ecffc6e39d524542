from decimal import Decimal
from random import Random

import pytest

from accounting import limits
from accounting.tests import files
from accounting.tests.books import BANK, CAPITAL, RENT, SALES
from accounting.tests.pages import text
from accounting.tests.rest import API, data, errors
from accounting.views import report

ROUTE = f"{API}/reports/general-ledger"
YEAR = {"date_from": "2026-01-01", "date_to": "2026-12-31"}


@pytest.fixture(autouse=True)
def postings(books):
    random = Random(1)
    books.move("2025-05-01", BANK, CAPITAL, 500)
    books.move("2026-01-01", "1502", CAPITAL, 70, entry_type="opening")
    books.move("2026-02-01", RENT, BANK, 3, post=False)
    books.move("2027-01-01", "5203", BANK, 4)
    for _ in range(12):
        debit, credit = random.sample([BANK, "1101", RENT, SALES], 2)
        books.move(f"2026-03-0{random.randint(1, 3)}", debit, credit, random.randint(1, 99))


def lines_of(accounts):
    return [
        (line["id"], Decimal(str(line["running_balance"]))) for each in accounts for line in each["entries"]
    ]


def test_it_is_every_accounts_ledger(api):
    whole = api.get(ROUTE, YEAR).json()
    trial = api.get(f"{API}/ledger/trial-balance", YEAR).json()

    assert [(each["account_code"], Decimal(each["closing_balance"])) for each in whole["data"]] == [
        (row["account_code"], row["balance"]) for row in trial["data"]
    ]
    assert (
        Decimal(whole["totals"]["debit"])
        == Decimal(whole["totals"]["credit"])
        == trial["totals"]["total_period_debit"]
    )
    single = [data(api.get(f"{API}/ledger/account/{each['account_id']}", YEAR)) for each in whole["data"]]
    assert lines_of(whole["data"]) == lines_of(single)
    assert len(lines_of(single)) == 24


@pytest.mark.parametrize("size", [1, 5, 11])
def test_its_pages_hold_each_line_once(api, size):
    whole, paged = data(api.get(ROUTE, YEAR)), []
    for number in range(1, 26 // size + 3):
        paged += data(api.get(ROUTE, {**YEAR, "page": number, "per_page": size}))

    assert lines_of(paged) == lines_of(whole)
    assert {each["account_code"] for each in paged} == {each["account_code"] for each in whole}


def test_a_file_names_the_account_on_every_row(api):
    _headings, *rows, total = files.csv_rows(api.get(ROUTE, {**YEAR, "format": "csv"}))

    assert [row[0] for row in rows if row[2]] == [
        each["account_code"] for each in data(api.get(ROUTE, YEAR)) for _line in each["entries"]
    ]
    assert sum(Decimal(row[5] or 0) for row in rows if row[2]) == Decimal(total[5])


def test_a_later_page_brings_the_balance_forward(books, monkeypatch):
    monkeypatch.setattr(report, "ROWS_PER_PAGE", 2)
    first, second, last = (
        text(books.browser().get("/reports/general-ledger", {**YEAR, "page": n})) for n in (1, 2, 13)
    )

    assert ["Brought forward" in page for page in (first, second)] == [False, True]
    assert ["Total of all accounts" in page for page in (first, last)] == [False, True]


def test_too_many_lines_have_to_be_asked_for_in_pages(api, monkeypatch):
    monkeypatch.setattr(limits, "GENERAL_LEDGER_JSON_LINES", 10)

    assert list(errors(api.get(ROUTE, YEAR))) == ["page"]
    assert data(api.get(ROUTE, {**YEAR, "page": 1}))
