"""The arithmetic of one allocation: how much it takes of each line, in their currencies and in the base currency.

Nothing here reads or writes the database.
"""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from accounting import money
from accounting.models import Control
from accounting.money import ZERO


@dataclass(eq=False, slots=True)
class Share:
    """An allocation in memory. Its fields are those of the model Allocation."""

    partner_id: int
    debit_line_id: int
    credit_line_id: int
    debit_account_id: int
    credit_account_id: int
    amount: Decimal
    currency: str
    crosses_currencies: bool
    debit_amount: Decimal
    credit_amount: Decimal
    debit_base: Decimal
    credit_base: Decimal
    date: datetime.date
    named_by_id: int | None = None
    ended_on: datetime.date | None = None
    released: bool = False
    exchange_entry_id: int | None = None
    booked_on: datetime.date | None = None
    booking_reversed_on: datetime.date | None = None
    id: int | None = None

    @property
    def gain(self) -> Decimal:
        """The exchange difference in the base currency. A loss is negative."""
        return self.credit_base - self.debit_base

    def taken_of(self, line: Line) -> tuple[Decimal, Decimal]:
        """What it takes of one of its two lines: in that line's currency, and in the base currency."""
        return (
            (self.debit_amount, self.debit_base) if line.is_debit else (self.credit_amount, self.credit_base)
        )


@dataclass(eq=False, slots=True)
class Line:
    """An item with its allocations. All amounts are positive, and `rest` is what is not allocated."""

    id: int
    entry_id: int
    entry_number: str
    sequence: int
    partner_id: int
    account_id: int
    control: str
    kind: str
    name: str
    settles: str
    settles_line_id: int | None
    floats: bool
    date: datetime.date
    document_date: datetime.date
    due_date: datetime.date
    reversed_on: datetime.date | None
    currency: str
    rate: Decimal
    is_debit: bool
    amount: Decimal
    base_amount: Decimal
    rest: Decimal = field(init=False)
    base_rest: Decimal = field(init=False)
    shares: list[Share] = field(init=False, default_factory=list)

    def __post_init__(self) -> None:
        self.rest, self.base_rest = self.amount, self.base_amount

    @property
    def label(self) -> str:
        """The text by which `settles` finds this item."""
        return self.name or self.entry_number

    @property
    def is_debt(self) -> bool:
        """Whether it is on the side of an invoice or a bill, and not of their payment."""
        return self.is_debit == (self.control == Control.RECEIVABLE)

    @property
    def is_open(self) -> bool:
        return bool(self.rest) and self.reversed_on is None

    @property
    def age(self) -> tuple[datetime.date, datetime.date, int, int]:
        """Sorts the oldest first and, within a day, the one that is due first."""
        return self.document_date, self.due_date, self.entry_id, self.id

    @property
    def has_paid(self) -> bool:
        """Whether an allocation that this line made by itself still stands."""
        return any(share.named_by_id == self.id and not share.ended_on for share in self.shares)

    @property
    def is_held(self) -> bool:
        """Whether a user released what this line had paid by itself. It then waits to be allocated by hand."""
        return any(share.released and share.named_by_id == self.id for share in self.shares)

    def take(self, share: Share) -> None:
        self.shares.append(share)
        if share.ended_on is None:
            own, base = share.taken_of(self)
            self.rest, self.base_rest = self.rest - own, self.base_rest - base

    def give_back(self, share: Share) -> None:
        own, base = share.taken_of(self)
        self.rest, self.base_rest = self.rest + own, self.base_rest + base

    def free_from(self, amount: Decimal, day: datetime.date) -> datetime.date:
        """The first day from `day` on when ended allocations no longer hold this much of the rest."""
        holding = [
            (share.ended_on, share.taken_of(self)[0])
            for share in self.shares
            if share.ended_on and share.ended_on > max(day, share.date)
        ]
        room = self.rest
        for ended_on, held in sorted(holding, reverse=True):
            if (room := room - held) < amount:
                return ended_on
        return day

    def base_of(self, amount: Decimal, base_currency: str) -> Decimal:
        """The base amount of a part of the rest, at the line's own rate. The last part takes all that is left."""
        if amount == self.rest:
            return self.base_rest
        return min(money.convert(amount, self.rate, base_currency), self.base_rest)

    def own_of(self, base_amount: Decimal) -> Decimal:
        """The part of the rest that a base amount pays, at the line's own rate."""
        if base_amount == self.base_rest:
            return self.rest
        own = money.round_to(money.EXACT.divide(base_amount, self.rate), self.currency)
        return min(max(own, money.from_minor(1, self.currency)), self.rest)


def common_currency(one: str, other: str, base_currency: str) -> str | None:
    """The currency of an allocation between lines in these two. Different foreign currencies have none."""
    if one == other:
        return one
    return base_currency if base_currency in (one, other) else None


def room(line: Line, currency: str) -> Decimal:
    """What is open of the line in its own currency, or else in the base currency."""
    return line.rest if line.currency == currency else line.base_rest


def most(one: Line, other: Line, base_currency: str) -> Decimal:
    """The largest amount that can be allocated between two lines."""
    currency = common_currency(one.currency, other.currency, base_currency)
    return min(room(one, currency), room(other, currency)) if currency else ZERO


def share_between(one: Line, other: Line, amount: Decimal, base_currency: str) -> Share:
    """Work out an allocation of at most `most`, on the first day when both lines have room for it."""
    debit, credit = lines = (one, other) if one.is_debit else (other, one)
    crosses = debit.currency != credit.currency
    currency = base_currency if crosses else debit.currency
    own = [amount if line.currency == currency else line.own_of(amount) for line in lines]
    is_last = [part == line.rest for part, line in zip(own, lines, strict=True)]
    if crosses:
        base = [line.base_rest if last else amount for line, last in zip(lines, is_last, strict=True)]
    else:
        base = [line.base_of(amount, base_currency) for line in lines]
        # At one rate any difference is only rounding, which can wait for the last allocation.
        if debit.rate == credit.rate and sum(is_last) == 1:
            whole, part = (0, 1) if is_last[0] else (1, 0)
            base[part] = min(base[whole], lines[part].base_rest)
    later = max(debit.date, credit.date)
    day = max(debit.free_from(own[0], later), credit.free_from(own[1], later))
    return share_taking(debit, credit, own, base, currency, day)


def share_taking(
    debit: Line,
    credit: Line,
    own: Sequence[Decimal],
    base: Sequence[Decimal],
    currency: str,
    day: datetime.date,
) -> Share:
    """An allocation that takes `own` and `base` of its lines. Each holds the debit's part, then the credit's."""
    return Share(
        partner_id=debit.partner_id,
        debit_line_id=debit.id,
        credit_line_id=credit.id,
        debit_account_id=debit.account_id,
        credit_account_id=credit.account_id,
        amount=own[0] if debit.currency == currency else own[1],
        currency=currency,
        crosses_currencies=debit.currency != credit.currency,
        debit_amount=own[0],
        credit_amount=own[1],
        debit_base=base[0],
        credit_base=base[1],
        date=day,
    )
