"""The rules of aging and netting, followed one payment at a time. It shares no code with the reports."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal


@dataclass
class Line:
    entry: int
    reverses: int | None
    date: date
    due: date
    reference: str
    settles: str
    amount: Decimal  # a debt is positive, a payment negative
    left: Decimal


def balance(lines, on):
    return sum(line.amount for line in lines if line.date <= on)


def nettable(receivable, payable, on):
    days = {on} | {line.date for line in receivable + payable if line.date > on}
    return max(0, min(balance(lines, day) for lines in (receivable, payable) for day in days))


def open_items(lines, on):
    """Of one partner on one side: each item's entry, due date, bucket, amount and what is left of it."""
    lines = sorted(
        (replace(line) for line in lines if line.date <= on), key=lambda line: (line.date, line.due)
    )
    debts = [line for line in lines if line.amount > 0]
    payments = [line for line in lines if line.amount < 0]
    for reversal in (line for line in lines if line.reverses):
        _apply(
            reversal,
            [line for line in lines if (line.entry, line.left) == (reversal.reverses, -reversal.left)],
        )
    for naming, named in ((debts, payments), (payments, debts)):
        for line in naming:
            _apply(line, [other for other in named if line.settles and other.reference == line.settles])
    for payment in payments:
        _apply(payment, debts)
    return [
        (line.entry, line.due if line.left > 0 else None, _bucket(line, on), line.amount, line.left)
        for line in lines
        if line.left
    ]


def _apply(line, others):
    for other in others:
        share = min(abs(line.left), abs(other.left)).copy_sign(line.left)
        line.left -= share
        other.left += share


def _bucket(line, on):
    if line.left < 0:
        return "unapplied"
    limits = {0: "current", 30: "days_1_30", 60: "days_31_60", 90: "days_61_90"}
    return next((name for most, name in limits.items() if (on - line.due).days <= most), "over_90")
