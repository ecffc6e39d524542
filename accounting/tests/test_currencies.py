from decimal import Decimal

import pytest

from accounting.reports import integrity
from accounting.services import chart, journal
from accounting.tests.books import BANK, CASH, RENT, SALES, day
from accounting.tests.checks import lines_of, refused

LOSS = "5302"


def set_rate(books, when, rate, currency="USD"):
    return chart.exchange_rates.save(
        books.owner, {"currency": currency, "date": day(when), "rate": Decimal(rate)}
    )


def dollars(rate=None):
    return {"currency": "USD", "exchange_rate": rate and Decimal(rate)}


def sell(books, when, amount, post=True, **money):
    return books.draft(when, books.dr(CASH, amount, **money), books.cr(SALES, amount, **money), post=post)


def amounts(entry):
    return [str(amount) for _code, amount in lines_of(entry)]


def test_a_line_takes_the_latest_rate_on_or_before_its_date(books, new_books):
    set_rate(new_books(), "2026-01-01", "9")
    set_rate(books, "2026-03-01", "0.300")
    set_rate(books, "2026-03-10", "0.310")

    assert [sell(books, when, 100, **dollars()).total for when in ("2026-03-09", "2026-03-10")] == [30, 31]
    assert sell(books, "2026-03-10", 100, **dollars("0.29")).total == 29
    with refused(
        "lines.0.exchange_rate", "lines.1.exchange_rate", saying="no USD rate on or before 2026-02-28"
    ):
        sell(books, "2026-02-28", 100, **dollars())


def test_the_rounding_difference_goes_to_the_largest_line_of_the_lighter_side(books):
    usd = dollars("0.30715")
    thirds = [books.dr(RENT, amount, **usd) for amount in ("33.33", "33.34", "33.33")]
    entry = books.post("2026-03-01", *thirds, books.cr(BANK, "100.00", **usd))

    assert amounts(entry) == ["10.237", "10.241", "10.237", "-30.715"]


def test_a_draft_and_a_reversal_keep_their_base_amounts_when_the_rate_changes(books):
    rate = set_rate(books, "2026-03-01", "0.30715")
    thirds = [books.dr(RENT, amount, **dollars()) for amount in ("33.33", "33.33", "33.34")]
    entry = books.draft("2026-03-01", *thirds, books.cr(BANK, 100, **dollars()))
    chart.exchange_rates.save(books.owner, {"rate": Decimal("0.4")}, rate.pk)
    journal.post(books.owner, entry.pk)

    assert amounts(journal.reverse(books.owner, entry.pk)) == ["-10.237", "-10.237", "-10.241", "30.715"]
    assert integrity.check(books.company).messages == []


def test_an_exchange_difference_needs_a_line_of_its_own(books):
    lines = [books.dr(BANK, 100, **dollars("0.30")), books.cr(CASH, 100, **dollars("0.31"))]

    with refused("lines", saying="difference 1.000 KWD"):
        books.post("2026-03-01", *lines)
    assert books.post("2026-03-01", *lines, books.dr(LOSS, 1)).total == 31


def test_a_difference_in_the_foreign_currency_is_not_rounding(books):
    with refused("lines"):
        books.post(
            "2026-03-01", books.dr(CASH, 100, **dollars("0.3")), books.cr(SALES, "99.99", **dollars("0.3"))
        )


def test_conversion_rounds_half_up_to_the_base_currencys_unit(new_books):
    yen = new_books(currency="JPY")

    assert sell(yen, "2026-03-01", "0.01", **dollars("250")).total == 3
    with refused("lines.0.debit", "lines.1.credit", saying="JPY has 0"):
        sell(yen, "2026-03-01", "0.5")


def test_an_amount_worth_less_than_a_fils_still_posts_and_verifies(books):
    assert sell(books, "2026-03-01", 1, currency="IDR", exchange_rate=Decimal("0.000018")).total == 0
    assert integrity.check(books.company).messages == []


@pytest.mark.parametrize(
    ("amount", "money", "field"),
    [
        ("1.005", dollars("0.3"), "debit"),
        ("999999999999999", dollars("2"), "debit"),
        ("1", dollars("0"), "exchange_rate"),
        ("1", dollars("NaN"), "exchange_rate"),
        ("1", dollars("0.0000000000001"), "exchange_rate"),
        ("1", {"exchange_rate": Decimal(2)}, "exchange_rate"),
        ("1", {"currency": "ZZZ"}, "currency"),
    ],
)
def test_a_bad_amount_rate_or_currency_is_refused(books, amount, money, field):
    with refused(f"lines.0.{field}"):
        books.post("2026-03-01", books.dr(CASH, amount, **money), books.cr(SALES, 1))


def test_a_foreign_currency_has_one_positive_rate_a_day(books):
    assert set_rate(books, "2026-03-01", "0.3", "usd").currency == "USD"

    for field, rate, currency in (("date", "0.4", "USD"), ("rate", "0", "EUR"), ("currency", "1", "KWD")):
        with refused(field):
            set_rate(books, "2026-03-01", rate, currency)
