"""The demo's monthly exchange rates, which are invented but close to the real ones."""

from datetime import date
from decimal import Decimal
from random import Random

from accounting.services.chart import exchange_rates
from moonledger.demo.books import Books

_MIDDLE = {"USD": Decimal("0.30700"), "EUR": Decimal("0.34500")}
_DIRHAMS_TO_THE_DOLLAR = Decimal("3.6725")


def rate_on(currency: str, day: date) -> Decimal:
    if currency == "AED":
        return round(rate_on("USD", day) / _DIRHAMS_TO_THE_DOLLAR, 5)
    return _MIDDLE[currency] + Decimal(Random(f"{currency} {day:%Y-%m}").randint(-150, 150)).scaleb(-5)


def create(books: Books) -> None:
    for month in books.months:
        for currency in (*_MIDDLE, "AED"):
            values = {"currency": currency, "date": month, "rate": rate_on(currency, month), "source": "demo"}
            exchange_rates.save(books.actor, values)
