"""An account's ledger in one currency, and how exchange differences read in the base currency."""

import re
from decimal import Decimal
from random import Random

import pytest
from django.urls import reverse

from accounting.reports import ledger
from accounting.reports.totals import Dates
from accounting.services import chart, journal
from accounting.tests import files
from accounting.tests.books import BANK, CASH, SALES, day
from accounting.tests.foreign import DOLLAR_BANK, add_dollar_bank, exchange_gain, foreign
from accounting.tests.pages import table_rows, text
from accounting.tests.rest import API, data, errors


@pytest.fixture
def bank(books):
    account = add_dollar_bank(books)
    foreign(books, "2026-03-01", DOLLAR_BANK, 1000, "0.307", description="In")
    foreign(books, "2026-03-05", DOLLAR_BANK, -400, "0.305", description="Out")
    return account


def ask(api, pk, **query):
    return api.get(f"{API}/ledger/account/{pk}", query)


def balances(response):
    found = data(response)
    running = [line["running_balance"] for line in found["entries"]]
    return found["opening_balance"], running, found["closing_balance"]


def page(books, pk, **query):
    return books.browser().get(reverse("account-ledger"), {"account_id": pk, **query})


def test_a_dollar_bank_closes_at_600_dollars_and_185_dinars(api, bank):
    assert balances(ask(api, bank.pk, currency="USD")) == (0, [1000, 600], 600)
    assert balances(ask(api, bank.pk)) == (0, [307, 185], 185)
    assert balances(ask(api, bank.pk, currency="usd", from_date="2026-03-02")) == (1000, [600], 600)
    assert ask(api, bank.pk, currency="").json() == ask(api, bank.pk).json()


def test_only_this_companys_posted_lines_of_the_currency_count(books, new_books, api):
    foreign(books, "2026-03-01", BANK, 100, "0.3")
    foreign(books, "2026-03-01", BANK, 7, "0.33", "EUR")
    foreign(books, "2026-03-02", BANK, 11, "0.3", post=False)
    books.move("2026-03-03", BANK, SALES, 5)
    foreign(new_books(), "2026-03-01", BANK, 13, "0.3")
    pk = books.id(BANK)

    assert balances(ask(api, pk, currency="USD")) == (0, [100], 100)
    assert balances(ask(api, pk, currency="KWD")) == (0, [5], 5)
    assert balances(ask(api, pk, currency="JPY")) == (0, [], 0)
    assert balances(ask(api, books.id(SALES), currency="EUR")) == (0, [7], 7)


def test_a_header_a_cost_centre_and_an_opening_entry_count_as_in_the_base_currency(books, api):
    center = chart.cost_centers.save(books.owner, {"code": "HQ", "name": "Head office"}).pk
    foreign(books, "2026-03-10", BANK, 100, "0.3", entry_type="opening")
    foreign(books, "2026-03-11", CASH, 20, "0.3", details={"cost_center_id": center})
    foreign(books, "2026-05-01", BANK, 3, "0.3", entry_type="opening")
    header, march = books.account(BANK).parent_id, {"from_date": "2026-03-01", "to_date": "2026-03-31"}

    assert balances(ask(api, header, currency="USD")) == (0, [100, 120, 123], 123)
    assert balances(ask(api, header, currency="USD", **march)) == (100, [120], 120)
    assert balances(ask(api, header, currency="USD", cost_center_id=center)) == (0, [20], 20)


@pytest.mark.parametrize("code", ["XYZ", "US", "USD,EUR", "<b>"])
def test_an_unknown_currency_is_refused(books, api, bank, code):
    assert list(errors(ask(api, bank.pk, currency=code))) == ["currency"]
    assert list(page(books, bank.pk, currency=code).context["form"].errors) == ["currency"]


def test_an_exchange_difference_shows_in_the_base_currency_only(books, api, bank):
    pk = exchange_gain(books, "2026-03-31", DOLLAR_BANK, 1)
    journal.reverse(books.owner, pk, day("2026-04-01"))

    assert balances(ask(api, bank.pk, currency="USD")) == (0, [1000, 600], 600)
    assert balances(ask(api, bank.pk)) == (0, [307, 185, 186, 185], 185)
    assert [row[3:] for row in table_rows(page(books, bank.pk))[3:5]] == [
        ["Out · USD 400.00 @ 0.305", "", "122.000", "185.000"],
        ["Exchange difference on USD", "1.000", "", "186.000"],
    ]
    entry = books.browser().get(reverse("admin:accounting_journalentry_detail", args=[pk]))
    assert table_rows(entry)[1] == ["1190 · Dollar bank", "Exchange difference on USD", "1.000", ""]
    day_book = files.pdf(api.get(f"{API}/exports/journal", {"format": "pdf"}))
    assert "Exchange difference on USD" in files.page_texts(day_book)[0]


def test_the_page_names_the_currency_and_lists_those_in_use(books, new_books, bank):
    foreign(books, "2026-03-01", BANK, 500, "0.002", "JPY")
    foreign(new_books(), "2026-03-01", BANK, 5, "0.4", "GBP")
    add_dollar_bank(books, code="1191", currency="EUR")

    def options(response):
        select = re.search(r'<select name="currency".*?</select>', response.content.decode(), re.DOTALL)[0]
        return re.findall(r'value="(\w*)"', select), re.findall(r'value="(\w*)" selected', select)

    shown = page(books, bank.pk, currency="usd")
    assert "Amounts in USD, without other currencies" in text(shown)
    assert [row[3:] for row in table_rows(shown)[1:]] == [
        ["Opening balance", "", "", "0.00"],
        ["In", "1,000.00", "", "1,000.00"],
        ["Out", "", "400.00", "600.00"],
        ["Period totals and closing balance", "1,000.00", "400.00", "600.00"],
    ]
    assert options(shown) == (["", "KWD", "EUR", "JPY", "USD"], ["USD"])
    assert options(page(books, bank.pk, currency="CHF"))[1] == ["CHF"]


@pytest.mark.parametrize(
    ("base", "currency", "amount", "plain", "grouped", "pattern"),
    [
        ("KWD", "JPY", "1500", "1500", "1,500", "#,##0"),
        ("KWD", "USD", "1500.5", "1500.50", "1,500.50", "#,##0.00"),
        ("JPY", "KWD", "1500.125", "1500.125", "1,500.125", "#,##0.000"),
    ],
)
def test_files_have_the_currencys_own_decimals(new_books, base, currency, amount, plain, grouped, pattern):
    books = new_books(currency=base)
    foreign(books, "2026-03-01", BANK, amount, "2", currency)
    csv, xlsx, pdf = (
        ask(books.api(), books.id(BANK), currency=currency, format=each) for each in ("csv", "xlsx", "pdf")
    )

    assert files.csv_rows(csv)[-1][-1] == plain
    assert f"_{currency.lower()}.csv" in csv["Content-Disposition"]
    cells = files.filled_cells(files.workbook(xlsx))
    assert (cells[-1].value, cells[-1].number_format) == (Decimal(amount), pattern)
    assert f"Amounts in {currency}" in cells[2].value
    (printed,) = files.page_texts(files.pdf(pdf))
    assert f"Amounts in {currency}" in printed
    assert f" {grouped} " in printed


def test_every_page_and_the_stream_agree_with_the_lines(books, monkeypatch):
    monkeypatch.setattr(ledger, "LINES_PER_QUERY", 4)
    random, dollars = Random(15), []
    for _ in range(40):
        when, amount = f"2026-03-0{random.randint(1, 4)}", random.choice([-1, 1]) * random.randint(1, 99)
        currency, post = random.choice(["USD", "USD", "EUR"]), random.random() < 0.9
        foreign(books, when, BANK, amount, "0.307", currency, post=post)
        dollars += [(when, amount)] if post and currency == "USD" else []
        if random.random() < 0.2:
            exchange_gain(books, when, BANK, 1)
    amounts = [amount for _when, amount in sorted(dollars, key=lambda each: each[0])]
    earlier = sum(when == "2026-03-01" for when, _amount in dollars)
    expected = [sum(amounts[: at + 1]) for at in range(earlier, len(amounts))]

    found = ledger.account_ledger(
        books.company, books.id(BANK), Dates(day("2026-03-02")), currency="USD"
    ).ledger
    foreign(
        books, "2026-03-02", BANK, 1000, "0.307"
    )  # Posted after the report was opened, so it is left out.

    assert len(found) == len(expected) > 12
    assert [line.running_balance for line in found] == expected
    for start in range(len(expected)):
        lines = found[start : start + 3]
        assert [line.running_balance for line in lines] == expected[start : start + 3]
        assert found.balance_before(lines[0]) == sum(amounts[: earlier + start])
