"""The records in the soak's model. Accounts are identified by standard chart code, and partners by name."""

from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from typing import NamedTuple, Self

from soak.currencies import half_up

BANK, RECEIVABLE, PAYABLE, RETAINED_EARNINGS = "1102", "1301", "2101", "3301"
SALES, RENT, BANK_CHARGES = "4101", "5202", "5301"
EXCHANGE_GAINS, EXCHANGE_LOSSES = "4202", "5302"
FOREIGN_BANK = "1104"  # The simulation adds it to the chart.
# The model follows these partners item by item. Of the others it knows the balances alone, since it cannot
# know in which order the scheduler and the importer make their items.
TRADERS = ("Harbour", "Market")

_DAYS = {"daily": 1, "weekly": 7}
_MONTHS = {"monthly": 1, "quarterly": 3}
FREQUENCIES = (*_DAYS, *_MONTHS)


def month_of(day: date, later: int = 0) -> date:
    """Return the first day of the month that is `later` months after this day's month."""
    year, month = divmod(day.year * 12 + day.month - 1 + later, 12)
    return date(year, month + 1, 1)


class Refused(Exception):
    pass


def require(condition: object) -> None:
    if not condition:
        raise Refused


class ItemKey(NamedTuple):
    entry: str
    position: int


class Terms(NamedTuple):
    """What a line needs to become an open item."""

    rate: Fraction  # minor units of the base currency, for one minor unit
    source: str = "journal"
    name: str = ""
    settles: str = ""
    issued: date | None = None
    due: date | None = None
    chosen: ItemKey | None = None  # The very item that a payment's line is for.


class Line(NamedTuple):
    account: str
    amount: int  # in the base currency; a credit is negative
    partner: str = ""
    currency: str = ""  # empty for the base currency
    foreign: int = 0
    terms: Terms | None = None

    @property
    def own(self) -> int:
        return self.foreign if self.currency else self.amount

    @property
    def is_revenue_or_expense(self) -> bool:
        return self.account[0] in "45"


def line_in(
    account: str, own: int, currency: str, rate: Fraction, partner: str = "", terms: Terms | None = None
) -> Line:
    return Line(account, half_up(own * rate), partner, currency, own if currency else 0, terms)


def exchange_line(gain: int) -> Line:
    return Line(EXCHANGE_GAINS if gain > 0 else EXCHANGE_LOSSES, -gain)


class Entry(NamedTuple):
    day: date
    lines: tuple[Line, ...]
    status: str = "posted"
    kind: str = "standard"
    # The label appears in square brackets in the description. It is empty if moonledger writes the whole
    # description itself.
    label: str = ""
    reverse_on: date | None = None


@dataclass(frozen=True)
class Schedule:
    start: date
    frequency: str
    interval: int
    lines: tuple[Line, ...]  # a debit, then its credit
    posts: bool
    reverses: bool
    count: int | None = None
    end: date | None = None
    spread: int | None = None
    is_active: bool = True
    history: tuple[tuple[date, str], ...] = ()

    @property
    def made(self) -> int:
        return sum(outcome == "created" for _day, outcome in self.history)

    @property
    def next_date(self) -> date:
        steps = self.interval * len(self.history)
        if self.frequency in _DAYS:
            return self.start + timedelta(days=steps * _DAYS[self.frequency])
        month = month_of(self.start, steps * _MONTHS[self.frequency])
        return month.replace(day=min(self.start.day, monthrange(month.year, month.month)[1]))

    @property
    def is_finished(self) -> bool:
        return self.made == self.count or self.next_date > (self.end or date.max)

    def next_entry(self, name: str) -> Entry:
        (debit, credit), day = self.lines, self.next_date
        amount = debit.amount
        if self.spread and self.count:
            amount, rest = divmod(self.spread, self.count)
            amount += rest if self.made + 1 == self.count else 0
        return Entry(
            day,
            (debit._replace(amount=amount), credit._replace(amount=-amount)),
            "posted" if self.posts else "draft",
            label=f"{name} {day}",
            reverse_on=month_of(day, 1) if self.reverses else None,
        )

    def after(self, outcome: str) -> Self:
        moved = replace(self, history=(*self.history, (self.next_date, outcome)))
        return replace(moved, is_active=self.is_active and not moved.is_finished)


class Dealing(NamedTuple):
    """An income or expense record, or the refund of one."""

    day: date
    amount: int
    is_income: bool
    category: str
    payment: str
    partner: str
    status: str = "PENDING"
    refunds: str = ""

    def draft(self, name: str) -> Entry:
        received = self.amount if self.is_income else -self.amount
        payment = Line(self.payment, received, "" if self.payment == BANK else self.partner)
        return Entry(self.day, (payment, Line(self.category, -received)), "draft", label=name)
