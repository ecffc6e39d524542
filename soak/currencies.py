"""The model's arithmetic across currencies. It works in exact fractions, and rounds to whole minor units."""

from collections.abc import Sequence
from fractions import Fraction

PLACES = {"KWD": 3, "USD": 2, "JPY": 0, "EUR": 2, "BHD": 3}
RATE_PLACES = 12


def half_up(amount: Fraction) -> int:
    return int(amount + Fraction(1 if amount > 0 else -1, 2))


def scale(currency: str, base: str) -> Fraction:
    """Return what turns a quoted rate into minor units of the base currency for one minor unit."""
    return Fraction(10 ** PLACES[base], 10 ** PLACES[currency or base])


def implied_rate(worth: int, amount: int, currency: str, base: str) -> Fraction:
    """Return the rate at which the amount is worth so much, to as many decimals as a line keeps."""
    unit = scale(currency, base) / 10**RATE_PLACES
    return max(half_up(Fraction(worth, amount) / unit), 1) * unit


def split(total: int, weights: Sequence[int]) -> list[int]:
    """Share out the total in proportion. The spare units go to the largest fractions."""
    exact = [Fraction(total * weight, sum(weights)) for weight in weights]
    parts = [int(each) for each in exact]
    for at in sorted(range(len(parts)), key=lambda at: parts[at] - exact[at])[: total - sum(parts)]:
        parts[at] += 1
    return parts
