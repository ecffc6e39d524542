"""Settles what one account's cells leave open: the order of the rows, the signs, and whether fees are extra.

Each possible reading is checked against the running balance, and the one that agrees most often wins.
"""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby, product
from typing import NamedTuple

from accounting.money import ZERO
from banking.readers.tables.amounts import Figures
from banking.readers.tables.running import Agreement, Step, agreement, sides_of
from banking.readers.values import is_newest_first


class Ends(NamedTuple):
    """The balances that have rows or labels of their own, in the file's order."""

    openings: list[Decimal]
    closings: list[Decimal]


class Settled(NamedTuple):
    order: list[int]  # The indexes of the entries, oldest first.
    amounts: list[Decimal]  # In the file's order.
    adds_fees: bool
    # The stated opening balance, a step for each entry of `order`, and the stated closing balance.
    steps: list[Step]
    agreement: Agreement
    # Between equal scores: whether every side is known, the order suits the dates, and the signs are as written.
    likelihood: tuple[bool, bool, bool]
    unsigned: int | None  # The index of the first entry whose side nothing shows.
    is_order_proven: bool = False
    is_fee_proven: bool = False

    @property
    def score(self) -> int:
        return self.agreement.agreed - self.agreement.broken


class _Signs(NamedTuple):
    amounts: list[Decimal]
    are_turned: bool = False  # Whether the amounts or the balances have the opposite of their written signs.
    are_debts: bool = False  # Whether it is the balances.
    unsigned: int | None = None


def settle(
    figures: Figures, ends: Ends, day_texts: list[str], days: list[datetime.date] | None, *, adds_fees: bool
) -> Settled:
    """`days` is None while the dates are still ambiguous. `adds_fees` holds where the balances say nothing."""
    has_balances = any(balance is not None for balance in figures.balances) or all(ends)
    fee_choices = (adds_fees, not adds_fees) if any(figures.fees) and has_balances else (adds_fees,)
    tried = []
    for order, is_backwards, is_by_date in _orders(day_texts, days):
        opening = ends.openings[-1 if is_backwards else 0] if ends.openings else None
        closing = ends.closings[0 if is_backwards else -1] if ends.closings else None
        for balances in _balances(figures.balances, order, day_texts):
            column = [opening, *balances, closing]
            for signs, with_fees in product(_signed(figures, order, column), fee_choices):
                moves = (signs.amounts[at] - (figures.fees[at] if with_fees else 0) for at in order)
                signed = [balance and -balance for balance in column] if signs.are_debts else column
                steps = list(map(Step, [ZERO, *moves, ZERO], signed, strict=True))
                likelihood = signs.unsigned is None, is_by_date, not signs.are_turned
                tried.append(
                    Settled(
                        order, signs.amounts, with_fees, steps, agreement(steps), likelihood, signs.unsigned
                    )
                )
        # Nothing can do better than a plain reading that every balance agrees with.
        if days is not None and any(all(each.likelihood) and not each.agreement.broken for each in tried):
            break
    best = max(tried, key=lambda each: (each.score, each.likelihood))
    if not best.agreement.agreed:
        best = tried[0]
    rivals = [each for each in tried if each.score >= best.score]
    return best._replace(
        is_order_proven=all(each.order[:1] == best.order[:1] for each in rivals),
        is_fee_proven=len(fee_choices) > 1 and all(each.adds_fees == best.adds_fees for each in rivals),
    )


def _orders(day_texts: list[str], days: list[datetime.date] | None) -> Iterator[tuple[list[int], bool, bool]]:
    """Yields the orders that the bank may have booked the rows in, with the likeliest first.

    Each comes with whether it reads the file from its end, and whether it suits the dates.
    """
    forwards = list(range(len(day_texts)))
    is_backwards = days is not None and is_newest_first(days)
    likeliest = forwards[::-1] if is_backwards else forwards
    yield likeliest, is_backwards, True
    if days is not None:
        # The days may run one way, and the lines within each day the other.
        turned = [at for _day, run in groupby(likeliest, days.__getitem__) for at in reversed(list(run))]
        if turned not in (likeliest, likeliest[::-1]):
            yield turned, is_backwards, True
    yield likeliest[::-1], not is_backwards, days is None or days[:1] == days[-1:]
    if days is not None and (by_date := sorted(likeliest, key=days.__getitem__)) != likeliest:
        yield by_date, is_backwards, True


def _balances(
    balances: list[Decimal | None], order: list[int], day_texts: list[str]
) -> Iterator[list[Decimal | None]]:
    """Yields the balances in this order. Some banks repeat the balance at the end of a day on all of its rows."""
    ordered = [balances[at] for at in order]
    yield ordered
    days = [[balances[at] for at in run] for _day, run in groupby(order, day_texts.__getitem__)]
    if sum(len(day) > 1 and day[0] is not None for day in days) > 1 and all(
        len(set(day)) == 1 for day in days
    ):
        yield [balance for day in days for balance in [*[None] * (len(day) - 1), day[0]]]


def _signed(figures: Figures, order: list[int], balances: list[Decimal | None]) -> Iterator[_Signs]:
    amounts = figures.amounts[0]
    if not figures.has_signs:
        yield _from_balances(amounts, order, balances)
        return
    for reading in figures.amounts:
        yield _Signs(reading)
    # Balances that move against the amounts are a card's, and either they or the amounts count the debt as
    # positive. A card is mostly in debt, and most of its lines are purchases.
    are_debts = sum((balance > 0) - (balance < 0) for balance in balances if balance) > 0
    if figures.has_sides or (are_debts and sum((each < 0) - (each > 0) for each in amounts) > 0):
        yield _Signs(amounts, are_turned=True, are_debts=True)
    else:
        yield _Signs([-amount for amount in amounts], are_turned=True)


def _from_balances(amounts: list[Decimal], order: list[int], balances: list[Decimal | None]) -> _Signs:
    steps = list(map(Step, [ZERO, *(amounts[at] for at in order), ZERO], balances, strict=True))
    sides = dict(zip(order, sides_of(steps)[1:], strict=False))
    if (
        order and balances[0] is None and steps[1].amount == steps[1].balance
    ):  # The account starts from nothing.
        sides[order[0]] = 1
    if set(sides.values()) - {0} == {1}:  # The amounts are signed after all, and there is only money in.
        return _Signs(amounts)
    unsigned = next((at for at in order if amounts[at] and not sides[at]), None)
    return _Signs([amount * (sides[at] or 1) for at, amount in enumerate(amounts)], unsigned=unsigned)
