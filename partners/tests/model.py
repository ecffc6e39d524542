"""The rules of aging and netting, followed one payment at a time. It shares no code with the reports."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal


@dataclass
class Share:
    """What one allocation takes of one line."""

    amount: Decimal
    base: Decimal
    date: date
    ended_on: date | None
    released: bool
    is_own: bool  # whether the line made it, by naming its item

    def counts(self, on):
        return self.date <= on < (self.ended_on or date.max)


@dataclass
class Line:
    id: int
    entry: int
    source: str
    is_reversal: bool
    reversed_on: date | None
    account: int
    currency: str
    date: date
    document_date: date
    due: date
    settles: str
    amount: Decimal  # in its own currency; a debt is positive, a payment negative
    base: Decimal
    shares: list[Share] = field(default_factory=list)

    def stands(self, on):
        return self.amount and not self.is_reversal and self.date <= on < (self.reversed_on or date.max)

    def left(self, on):
        """What is not allocated, without a sign: in its own currency, and in the base currency."""
        shares = [share for share in self.shares if share.counts(on)]
        return (
            abs(self.amount) - sum(share.amount for share in shares),
            abs(self.base) - sum(share.base for share in shares),
        )

    def pays_the_oldest(self, on):
        if self.source == "payment":
            return False
        own = [share for share in self.shares if share.is_own]
        was_released = any(share.released and share.ended_on <= on for share in own)
        return not self.settles or (any(share.counts(on) for share in own) and not was_released)


def balance(lines, on):
    return sum(line.base for line in lines if line.date <= on)


def nettable(receivable, payable, on):
    days = {on} | {line.date for line in receivable + payable if line.date > on}
    return max(0, min(balance(lines, day) for lines in (receivable, payable) for day in days))


def open_items(lines, on):
    """Of one partner on one side: each open line's id, due date, bucket, and what is left in its currency."""
    standing = sorted(
        (line for line in lines if line.stands(on)),
        key=lambda line: (line.document_date, line.due, line.entry, line.id),
    )
    left = {line.id: line.left(on)[0] for line in standing}
    for payment in (line for line in standing if line.amount < 0 and line.pays_the_oldest(on)):
        for debt in standing:
            if debt.amount > 0 and (debt.account, debt.currency) == (payment.account, payment.currency):
                share = min(left[debt.id], left[payment.id])
                left[debt.id] -= share
                left[payment.id] -= share
    return [
        (
            line.id,
            line.due if line.amount > 0 else None,
            _bucket(line, on),
            left[line.id].copy_sign(line.amount),
        )
        for line in standing
        if left[line.id]
    ]


def _bucket(line, on):
    if line.amount < 0:
        return "unapplied"
    limits = {0: "current", 30: "days_1_30", 60: "days_31_60", 90: "days_61_90"}
    return next((name for most, name in limits.items() if (on - line.due).days <= most), "over_90")
