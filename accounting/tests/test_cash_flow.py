from collections import Counter
from datetime import timedelta
from decimal import Decimal
from random import Random
from urllib.parse import urlencode

import pytest

from accounting.models import FiscalYear
from accounting.reports.cash_flow import entries
from accounting.reports.cash_flow.statement import FlowKind, cash_flow, entries_behind
from accounting.reports.totals import Dates
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, CAPITAL, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.pages import text
from accounting.tests.rest import API
from partners.services import revaluation

CASH, DOLLARS, VEHICLES, WORN, LOAN = "1101", "1103", "1502", "1509", "2201"
SALARIES, OWED_SALARIES, DEPRECIATION, CHARGES = "5201", "2103", "5211", "5301"
OTHER_INCOME, GAINS, LOSSES, FEES = "4201", "4202", "5302", "5210"
YEAR = {"date_from": "2026-01-01", "date_to": "2026-12-31"}
SECTIONS = ("operating", "investing", "financing", "exchange_effect")


def post(books, when, *amounts, **details):
    """Each amount is (code, debit), and a negative one is a credit."""
    partner = {"partner_id": books.someone.pk}
    lines = [
        (books.dr if amount > 0 else books.cr)(
            code, abs(amount), **(partner if code in (RECEIVABLE, PAYABLE) else {})
        )
        for code, amount in amounts
    ]
    return books.post(when, *lines, **details)


@pytest.fixture
def books(new_books):
    books = new_books()
    books.someone = books.partner()
    return books


def answer(books, method, **query):
    response = books.api().get(f"{API}/reports/cash-flow", {**YEAR, "method": method, **query})
    assert response.status_code == 200, response.content
    return response.json()


def rows(books, method):
    return [
        (row["kind"], row["account_code"], Decimal(row["amount"])) for row in answer(books, method)["data"]
    ]


def totals(books, **query):
    direct, indirect = (answer(books, method, **query)["totals"] for method in ("direct", "indirect"))
    assert direct == indirect
    return {name: Decimal(amount) for name, amount in direct.items() if Decimal(amount)}


def test_a_vehicle_bought_with_cash_and_a_loan_is_an_outflow_of_the_cash_alone(books):
    post(books, "2026-02-01", (VEHICLES, 5000), (BANK, -1000), (LOAN, -4000))
    post(books, "2026-06-30", (DEPRECIATION, 400), (WORN, -400))

    assert totals(books) == {"investing": -1000, "closing_cash": -1000}
    assert rows(books, "direct") == [("payment", VEHICLES, -1000)]
    assert rows(books, "indirect") == [
        ("profit", None, -400),
        ("adjustment", DEPRECIATION, 400),
        ("payment", VEHICLES, -1000),
    ]
    disclosed = [(row["account_code"], row["amount"]) for row in answer(books, "direct")["non_cash"]]
    assert disclosed == [(VEHICLES, "-4000.000"), (LOAN, "4000.000")]


@pytest.mark.parametrize(
    ("amounts", "expected", "indirect"),
    [
        pytest.param(
            [(BANK, 3000), (WORN, 4000), (VEHICLES, -6000), (OTHER_INCOME, -1000)],
            {"investing": 3000},
            [("profit", None, 1000), ("adjustment", OTHER_INCOME, -1000)],
            id="an asset sold at a gain",
        ),
        pytest.param(
            [(BANK, 1000), (WORN, 4000), (FEES, 1000), (VEHICLES, -6000)],
            {"investing": 1000},
            [("profit", None, -1000), ("adjustment", FEES, 1000)],
            id="an asset sold at a loss",
        ),
        pytest.param(
            [(LOAN, 810), (CHARGES, 50), (BANK, -860)],
            {"operating": -50, "financing": -810},
            [("profit", None, -50)],
            id="a loan's payment",
        ),
        pytest.param(
            [(SALARIES, 1000), (OWED_SALARIES, -100), (BANK, -900)],
            {"operating": -900},
            [("profit", None, -1000), ("working_capital", OWED_SALARIES, 100)],
            id="salaries that are partly withheld",
        ),
        pytest.param([(VEHICLES, 700), (PAYABLE, -700)], {}, [("profit", None, 0)], id="an asset on credit"),
        pytest.param(
            [(CASH, 995), (CHARGES, 5), (BANK, -1000)],
            {"operating": -5},
            [("profit", None, -5)],
            id="a transfer",
        ),
        pytest.param(
            [(BANK, 500), (LOAN, -500), (VEHICLES, 500), (BANK, -500)],
            {"investing": -500, "financing": 500},
            [("profit", None, 0)],
            id="money that came and went",
        ),
        pytest.param(
            [(BANK, 305), (LOSSES, 2), (DOLLARS, -307)],
            {"exchange_effect": -2},
            [("profit", None, -2), ("adjustment", LOSSES, 2)],
            id="money changed",
        ),
    ],
)
def test_an_entry_is_split_as_ias_7_asks(books, amounts, expected, indirect):
    post(books, "2026-03-01", *amounts)

    assert {name: amount for name, amount in totals(books).items() if name in SECTIONS} == expected
    assert [row for row in rows(books, "indirect") if row[0] not in ("receipt", "payment")] == indirect


def test_an_accrual_within_a_payment_or_a_sale_is_not_shown_as_cash(books):
    post(books, "2026-03-01", (SALARIES, 1000), (FEES, 115), (OWED_SALARIES, -220), (BANK, -895))
    post(books, "2026-03-02", (BANK, 525), (SALES, -500), ("2105", -25), ("5101", 300), ("1201", -300))

    assert rows(books, "direct") == [
        ("receipt", "2105", 25),
        ("receipt", SALES, 500),
        ("payment", SALARIES, -895),
    ]


@pytest.mark.parametrize(
    ("amounts", "direct", "adjusted", "disclosed"),
    [
        pytest.param(
            [(VEHICLES, 8000), (WORN, 400), (VEHICLES, -5000), (OTHER_INCOME, -100), (BANK, -3300)],
            [("payment", VEHICLES, -3300)],
            [(OTHER_INCOME, -100)],
            [],
            id="a trade-in",
        ),
        pytest.param(
            [(BANK, 80), (WORN, 900), (VEHICLES, -900), (OTHER_INCOME, -80)],
            [("receipt", VEHICLES, 80)],
            [(OTHER_INCOME, -80)],
            [],
            id="an asset that was written off is sold",
        ),
        pytest.param(
            [(RECEIVABLE, 600), (VEHICLES, -500), (OTHER_INCOME, -100)],
            [],
            [(OTHER_INCOME, -100)],
            [(RECEIVABLE, -600), (VEHICLES, 500), (OTHER_INCOME, 100)],
            id="an asset sold on credit",
        ),
        pytest.param(
            [(VEHICLES, 9), (PAYABLE, -9)], [], [], [(VEHICLES, -9), (PAYABLE, 9)], id="bought on credit"
        ),
        pytest.param(
            [(LOAN, 9), (CAPITAL, -9)], [], [], [(LOAN, -9), (CAPITAL, 9)], id="a loan becomes capital"
        ),
        pytest.param([("3301", 9), ("3201", -9)], [], [], [], id="a transfer to a reserve"),
        pytest.param(
            [(BANK, 61), (CHARGES, 1), (DOLLARS, -60), (GAINS, -2)],
            [("payment", CHARGES, -1)],
            [(GAINS, -2)],
            [],
            id="money changed for a fee",
        ),
    ],
)
def test_the_rows_are_those_that_an_auditor_expects(books, amounts, direct, adjusted, disclosed):
    post(books, "2026-03-01", *amounts)

    assert rows(books, "direct") == direct
    operating = [row for row in rows(books, "indirect") if row[0] in ("adjustment", "working_capital")]
    assert [row[1:] for row in operating] == adjusted
    assert [
        (row["account_code"], Decimal(row["amount"])) for row in answer(books, "direct")["non_cash"]
    ] == disclosed


def test_receivables_and_vehicles_are_no_cash_even_if_marked_so(books):
    for code in (RECEIVABLE, VEHICLES):
        chart.accounts.save(books.owner, {"is_cash": True}, books.id(code))
    post(books, "2026-03-01", (RECEIVABLE, 5), (VEHICLES, 7), (BANK, 1), (CAPITAL, -13))

    assert totals(books) == {"financing": 1, "closing_cash": 1}


def test_a_reversed_payment_is_no_receipt(books):
    journal.reverse(books.owner, post(books, "2026-03-01", (RENT, 80), (BANK, -80)).pk, day("2026-03-02"))
    post(books, "2026-03-03", (RENT, 70), (BANK, -70))

    assert rows(books, "direct") == [("payment", RENT, -70)]


def test_opening_entries_are_opening_cash(books):
    post(books, "2026-04-01", (BANK, 900), (CAPITAL, -600), (SALES, -300), entry_type="opening")
    post(books, "2026-05-01", (BANK, 40), (SALES, -40))

    expected = {"opening_cash": 900, "operating": 40, "closing_cash": 940}
    assert totals(books) == totals(books, date_from="", date_to="") == expected
    assert rows(books, "indirect") == [("profit", None, 340), ("opening_profit", None, -300)]


def rate(books, when, value):
    chart.exchange_rates.save(books.owner, {"currency": "USD", "date": day(when), "rate": Decimal(value)})


def test_a_revaluation_of_cash_is_the_effect_of_exchange_rates(books):
    rate(books, "2026-01-01", "0.3")
    rate(books, "2026-12-31", "0.31")
    dollars = {"currency": "USD"}
    owed = books.dr(RECEIVABLE, 500, partner_id=books.someone.pk, **dollars)
    books.post("2026-02-01", books.dr(DOLLARS, 1000, **dollars), owed, books.cr(SALES, 1500, **dollars))
    revaluation.revalue(books.owner, day("2026-12-31"))

    assert totals(books) == {"operating": 300, "exchange_effect": 10, "closing_cash": 310}
    assert rows(books, "indirect") == [
        ("profit", None, 465),
        ("adjustment", GAINS, -10),
        ("working_capital", RECEIVABLE, -155),
    ]


def test_an_account_can_be_put_into_another_section(books):
    chart.accounts.save(books.owner, {"cash_flow": "financing"}, books.id(CHARGES))
    post(books, "2026-03-01", (CHARGES, 50), (BANK, -50))

    assert totals(books) == {"financing": -50, "closing_cash": -50}
    assert rows(books, "indirect") == [
        ("profit", None, -50),
        ("adjustment", CHARGES, 50),
        ("payment", CHARGES, -50),
    ]


def test_a_chart_that_says_nothing_is_read_with_warnings(new_books):
    books = new_books(chart=False)
    for code, name in (("1", "Checking"), ("2", "Van")):
        chart.accounts.save(books.owner, {"code": code, "name": name, "classification": "assets"})
    books.move("2026-03-01", "2", "1", "9")

    assert totals(books) == {"operating": -9, "closing_cash": -9}
    by_name, assumed = (each["message"] for each in answer(books, "direct")["warnings"])
    assert ("Checking" in by_name, "Van" in by_name, "Van" in assumed) == (True, False, True)


def test_a_figure_on_the_page_leads_to_its_entries(books):
    bought = post(books, "2026-02-01", (VEHICLES, 5000), (BANK, -1000), (LOAN, -4000), description="The van")
    other = post(books, "2026-02-02", (RENT, 7), (BANK, -7))
    browser = books.browser()
    row = {"section": "investing", "kind": "payment", "account_id": books.id(VEHICLES)}
    link = f"/reports/cash-flow-entries?{urlencode(YEAR | row)}"

    assert link.replace("&", "&amp;") in browser.get("/reports/cash-flow", YEAR).content.decode()
    shown = text(browser.get(link))
    assert f"{bought.entry_number} The van (1,000.000)" in shown
    assert other.entry_number not in shown


def fill_at_random(books, random):
    """Returns each movement of cash as (date, amount, kind), noted apart from the product."""
    plain = [
        VEHICLES,
        WORN,
        LOAN,
        CAPITAL,
        RECEIVABLE,
        PAYABLE,
        SALES,
        RENT,
        OTHER_INCOME,
        GAINS,
        LOSSES,
        CHARGES,
    ]
    chart.accounts.save(
        books.owner, {"cash_flow": random.choice(["investing", "financing"])}, books.id(CHARGES)
    )
    moved = []

    def some_day():
        return day("2025-01-01") + timedelta(random.randrange(730))

    for number in range(70):
        kind = random.choice(["mixed", "mixed", "mixed", "transfer", "no cash"])
        pool = {"mixed": [*plain, *[BANK, CASH] * 3], "transfer": [BANK, CASH], "no cash": plain}[kind]
        amounts = [
            Decimal(random.choice([-1, 1]) * random.randint(1, 99_999)) / 1000
            for _ in range(random.randint(1, 5))
        ]
        lines = [(random.choice(pool), amount) for amount in [*amounts, -sum(amounts)] if amount]
        when, entry_type = some_day(), "opening" if number < 2 else "standard"
        entry = post(books, when, *lines, entry_type=entry_type)
        cash = sum(amount for code, amount in lines if code in (BANK, CASH))
        moved.append((when, cash, entry_type))
        if random.random() < 0.15:
            journal.reverse(books.owner, entry.pk, when + timedelta(9))
            moved.append((when + timedelta(9), -cash, entry_type))
    rate(books, "2025-01-01", "0.3")
    books.post("2025-01-01", books.dr(DOLLARS, 700, currency="USD"), books.cr(CAPITAL, 210))
    owed = books.cr(PAYABLE, 100, currency="USD", partner_id=books.someone.pk)
    books.post("2025-01-01", books.dr(RENT, 30), owed)
    moved.append((day("2025-01-01"), 210, "standard"))
    for when in ("2025-06-30", "2025-12-31", "2026-12-31"):
        rate(books, when, value := Decimal(random.randint(280, 320)) / 1000)
        revaluation.revalue(books.owner, day(when))
        gain = 700 * value - 210
        moved += [(day(when), gain, "standard"), (day(when) + timedelta(1), -gain, "standard")]
    year = FiscalYear.objects.of(books.company).get(start_date="2025-01-01")
    for step in (closing.close_year, closing.reopen_year, closing.close_year):
        step(books.owner, year.pk)
    return moved


@pytest.mark.parametrize("seed", range(5))
def test_both_methods_explain_the_change_in_cash_exactly(books, seed, monkeypatch):
    monkeypatch.setattr(entries, "LINES_PER_QUERY", 40)
    random = Random(seed)
    moved = fill_at_random(books, random)
    days = sorted(day("2025-01-01") + timedelta(random.randrange(740)) for _ in range(4))
    years = [Dates(day(f"{year}-01-01"), day(f"{year}-12-31")) for year in (2025, 2026)]
    for dates in (*years, Dates(), Dates(days[0], days[2]), Dates(days[1], days[3])):
        direct, indirect = (cash_flow(books.company, dates, method) for method in ("direct", "indirect"))
        counted = [each for each in moved if each[0] <= dates.last]
        opening = sum(amount for when, amount, kind in counted if when < dates.first or kind == "opening")

        assert direct.totals == indirect.totals
        assert direct.totals["opening_cash"] == opening
        assert direct.totals["closing_cash"] == sum(amount for _when, amount, _kind in counted)
        assert opening + sum(direct.totals[name] for name in SECTIONS) == direct.totals["closing_cash"]

    def behind(*row):
        return sum(each.amount for each in entries_behind(books.company, dates, *row))

    assert {name: behind(name) for name in SECTIONS} == {name: direct.totals[name] for name in SECTIONS}
    flows = {flow for flow in (*direct.flows, *indirect.flows, *direct.non_cash) if flow.account}
    assert Counter(flow.kind for flow in flows).keys() >= {FlowKind.RECEIPT, FlowKind.ADJUSTMENT}
    assert [flow for flow in flows if behind(flow.section, flow.kind, flow.account.id) != flow.amount] == []


def test_entries_that_moved_no_cash_change_no_total(books):
    random = Random(7)
    post(books, "2026-01-05", (BANK, 50), (SALES, -30), (LOAN, -20))
    before = totals(books)
    for _ in range(30):
        one, two, three = random.sample(
            [VEHICLES, WORN, LOAN, CAPITAL, PAYABLE, SALES, RENT, OTHER_INCOME, GAINS], 3
        )
        post(books, "2026-02-01", (one, 10), (two, -3), (three, -7))

    assert totals(books) == before == {"operating": 30, "financing": 20, "closing_cash": 50}
