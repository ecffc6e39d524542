"""Scales a template's lines to an amount, and spreads a total over runs, exactly to the minor unit."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from accounting import money
from accounting.money import ZERO
from accounting.services.posting import LineInput
from entries.recurring.lines import TemplateLine


def scaled[Line: (LineInput, TemplateLine)](
    lines: Sequence[Line], amount: Decimal, currency: str
) -> list[Line]:
    units = money.to_minor(amount, currency)
    return _shared_out(lines, lambda weights: money.allocate(units, weights), currency)


def portion[Line: (LineInput, TemplateLine)](
    lines: Sequence[Line], start: int, end: int, currency: str
) -> list[Line]:
    """Returns the lines of the run that takes a spread total from `start` to `end`, in minor units.

    Each line gets its share of `end` less its share of `start`. So a line's sum over all runs depends only on
    the total, not on how runs, skips and edits have divided it.
    """

    def growth(weights: list[int]) -> list[int]:
        return [now - then for now, then in zip(_owed(end, weights), _owed(start, weights), strict=True)]

    return _shared_out(lines, growth, currency)


def _owed(units: int, weights: list[int]) -> list[int]:
    """Shares `units` by weight. From the largest weight down, each takes its rounded part of what is left.

    Unlike `money.allocate`, this never gives a line a smaller share of a larger amount.
    """
    shares, weight_left = [0] * len(weights), sum(weights)
    for place in sorted(range(len(weights)), key=lambda place: -weights[place]):
        if weights[place]:
            shares[place] = (2 * units * weights[place] + weight_left) // (2 * weight_left)
            units -= shares[place]
            weight_left -= weights[place]
    return shares


def _shared_out[Line: (LineInput, TemplateLine)](
    lines: Sequence[Line], share: Callable[[list[int]], list[int]], currency: str
) -> list[Line]:
    """Applies `share` to the debits and the credits separately. A line that rounds to zero is left out."""
    debits = share([_weight(line.debit) for line in lines])
    credits = share([_weight(line.credit) for line in lines])
    return [
        line._replace(
            debit=money.from_minor(debit, currency) or ZERO, credit=money.from_minor(credit, currency) or ZERO
        )
        for line, debit, credit in zip(lines, debits, credits, strict=True)
        if debit or credit
    ]


def _weight(amount: Decimal) -> int:
    return int(amount.scaleb(money.STORED_PLACES))
