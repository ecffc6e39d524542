"""Exact arithmetic on amounts, and the currencies that they are counted in."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal

import moneyed
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.errors import Problem

ZERO = Decimal(0)
ONE = Decimal(1)
STORED_PLACES = 3
FINEST_RATE = ONE.scaleb(-limits.RATE_PLACES)

# This precision makes the largest amount times the finest rate exact. Python's default precision does not.
EXACT = Context(prec=60, rounding=ROUND_HALF_UP)

# py-moneyed lacks these newer ISO 4217 currencies. They are added to its list, which django-money reads too.
for _code, _number in (("XAD", "396"), ("XCG", "532"), ("ZWG", "924")):
    if _code not in moneyed.CURRENCIES:
        moneyed.add_currency(_code, _number, sub_unit=100)

# Each currency's decimal places, from ISO 4217. Units with four are left out, because only three are stored.
PLACES: dict[str, int] = {
    currency.code: len(str(currency.sub_unit)) - 1
    for currency in moneyed.list_all_currencies()
    if currency.sub_unit <= 10**STORED_PLACES
}
_UNITS = {code: ONE.scaleb(-places) for code, places in PLACES.items()}


def round_to(amount: Decimal, currency: str) -> Decimal:
    return EXACT.quantize(amount, _UNITS[currency])


def convert(amount: Decimal, rate: Decimal, currency: str) -> Decimal:
    """Multiply the amount by the rate, and round half up to the decimals of the target `currency`."""
    return round_to(EXACT.multiply(amount, rate), currency)


def implied_rate(base_amount: Decimal, amount: Decimal) -> Decimal:
    """The rate at which `amount` is worth `base_amount`, as finely as a rate is stored, and never zero."""
    rate = EXACT.divide(base_amount, amount)
    # A rate past the limit may be too long to round. `rate_problem` refuses it as it is.
    return max(EXACT.quantize(rate, FINEST_RATE), FINEST_RATE) if abs(rate) < limits.RATE else rate


def to_minor(amount: Decimal, currency: str) -> int:
    return int(EXACT.scaleb(amount, PLACES[currency]))


def from_minor(units: int, currency: str) -> Decimal:
    return EXACT.scaleb(Decimal(units), -PLACES[currency])


def allocate(units: int, weights: Sequence[int]) -> list[int]:
    """Split `units` in proportion to the weights, by the largest remainder method, so that none is lost."""
    whole = sum(weights)
    parts = [divmod(units * weight, whole) for weight in weights]
    shares = [share for share, _remainder in parts]
    for index in sorted(range(len(parts)), key=lambda i: -parts[i][1])[: units - sum(shares)]:
        shares[index] += 1
    return shares


def plain(amount: Decimal) -> str:
    """Format an amount for programs: three decimals and no thousands separators."""
    return f"{amount:.3f}" if amount else "0.000"


def plain_rate(rate: Decimal) -> str:
    return "1" if rate is ONE else f"{rate.normalize(EXACT):f}"


def grouped(amount: Decimal, currency: str) -> str:
    """Format an amount for people: thousands separators and the currency's own decimals."""
    return f"{amount or ZERO:,.{PLACES[currency]}f}"


def bracketed(figure: Decimal, currency: str = "") -> str:
    """As `grouped`, with a negative figure in brackets. Without a currency, it keeps its own decimals."""
    text = grouped(figure.copy_abs(), currency) if currency else f"{figure.copy_abs():,f}"
    return f"({text})" if figure < 0 else text


def with_code(amount: Decimal, currency: str) -> str:
    """As `grouped`, followed by the currency's code."""
    return f"{grouped(amount, currency)} {currency}"


def currency_problem(field: str, currency: str) -> Problem | None:
    if currency in PLACES:
        return None
    return Problem(field, _("“{code}” is not an ISO 4217 currency code, such as KWD or USD."), code=currency)


def amount_problem(field: str, amount: Decimal, currency: str) -> Problem | None:
    if not amount.is_finite() or amount.copy_abs() >= limits.AMOUNT:
        return Problem(field, _("An amount must be below 1,000,000,000,000,000."))
    if amount < 0:
        return Problem(field, _("An amount cannot be negative."))
    if round_to(amount, currency) != amount:
        return Problem(
            field,
            _("{amount} has too many decimals: {currency} has {places}."),
            amount=amount,
            currency=currency,
            places=PLACES[currency],
        )
    return None


def positive_amount_problem(field: str, amount: Decimal, currency: str) -> Problem | None:
    if amount.is_finite() and amount <= 0:
        return Problem(field, _("The amount must be more than zero."))
    return amount_problem(field, amount, currency)


def rate_problem(field: str, rate: Decimal) -> Problem | None:
    if not rate.is_finite() or not 0 < rate < limits.RATE:
        return Problem(field, _("A rate must be above zero and below 10,000,000,000."))
    if EXACT.quantize(rate, FINEST_RATE) != rate:
        return Problem(field, _("A rate has at most {places} decimals."), places=limits.RATE_PLACES)
    return None
