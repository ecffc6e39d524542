"""Scaling a template's lines to an amount, and spreading a total over runs, to the exact minor unit."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from accounting import money
from accounting.money import ZERO
from accounting.services.posting import LineInput

Sides = tuple[list[int], list[int]]  # each line's debit and each line's credit, in minor units


def scaled(lines: Sequence[LineInput], amount: Decimal, currency: str) -> list[LineInput]:
    return _with_amounts(lines, _shares(money.to_minor(amount, currency), _sides(lines, currency)), currency)


def spread(
    lines: Sequence[LineInput], total: Decimal, runs: int, currency: str
) -> Iterator[tuple[list[LineInput], list[LineInput]]]:
    """For each run, its lines and the lines that would take all that is left instead.

    A run is shared out in proportion to what each line has left, so rounding never piles up on one.
    """
    units = money.to_minor(total, currency)
    left = _shares(units, _sides(lines, currency))
    for _run in range(runs):
        taken = _shares(units // runs, left)
        yield _with_amounts(lines, taken, currency), _with_amounts(lines, left, currency)
        left = (_less(left[0], taken[0]), _less(left[1], taken[1]))


def _sides(lines: Sequence[LineInput], currency: str) -> Sides:
    debits = [money.to_minor(line.debit, currency) for line in lines]
    return debits, [money.to_minor(line.credit, currency) for line in lines]


def _shares(units: int, weights: Sides) -> Sides:
    return money.allocate(units, weights[0]), money.allocate(units, weights[1])


def _less(amounts: list[int], taken: list[int]) -> list[int]:
    return [amount - part for amount, part in zip(amounts, taken, strict=True)]


def _with_amounts(lines: Sequence[LineInput], sides: Sides, currency: str) -> list[LineInput]:
    """A line whose share rounds to nothing is left out."""
    return [
        line._replace(
            debit=money.from_minor(debit, currency) or ZERO, credit=money.from_minor(credit, currency) or ZERO
        )
        for line, debit, credit in zip(lines, *sides, strict=True)
        if debit or credit
    ]
