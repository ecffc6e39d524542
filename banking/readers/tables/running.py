"""Checks amounts against a running balance, which may be given on only some rows."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from accounting.money import ZERO
from banking.limits import MAX_UNSIGNED_AMOUNTS


class Step(NamedTuple):
    amount: Decimal
    balance: Decimal | None  # The balance after the amount.


class Agreement(NamedTuple):
    agreed: int  # The balances that follow from the one before. One that has not moved proves nothing.
    broken: int
    first_break: tuple[int, Decimal] | None  # The step's index, and how much too high its balance is.


def agreement(steps: Sequence[Step], *, ignoring_signs: bool = False) -> Agreement:
    agreed = broken = 0
    first_break = last = None
    moved = ZERO
    for index, (amount, balance) in enumerate(steps):
        moved += amount
        if balance is None:
            continue
        if last is not None:
            if balance - last == moved or (ignoring_signs and last - balance == moved):
                agreed += bool(moved)
            else:
                broken += 1
                first_break = first_break or (index, balance - last - moved)
        last, moved = balance, ZERO
    return Agreement(agreed, broken, first_break)


def opening_of(steps: Sequence[Step]) -> Decimal | None:
    moved = ZERO
    for amount, balance in steps:
        moved += amount
        if balance is not None:
            return balance - moved
    return None


def closing_of(steps: Sequence[Step]) -> Decimal | None:
    moved = ZERO
    for amount, balance in reversed(steps):
        if balance is not None:
            return balance + moved
        moved += amount
    return None


def sides_of(steps: Sequence[Step]) -> list[int]:
    """Returns the sign that the balances give each unsigned amount, or 0 where they allow none or several."""
    sides = [0] * len(steps)
    last = None
    since: list[int] = []
    for index, (amount, balance) in enumerate(steps):
        if amount:
            since.append(index)
        if balance is None:
            continue
        if last is not None:
            signs = _signs([steps[at].amount for at in since], balance - last)
            for at, sign in zip(since, signs, strict=False):
                sides[at] = sign
        last, since = balance, []
    return sides


def _signs(amounts: list[Decimal], change: Decimal) -> tuple[int, ...]:
    if abs(change) == sum(amounts):
        return (1 if change > 0 else -1,) * len(amounts)
    ways = product((1, -1), repeat=len(amounts)) if len(amounts) <= MAX_UNSIGNED_AMOUNTS else ()
    fitting = [way for way in ways if sum(map(Decimal.__mul__, amounts, way, strict=True)) == change]
    return fitting[0] if len(fitting) == 1 else ()
