"""An independent model of one company's books, following the docs. Amounts are whole minor units.

A method raises Refused wherever moonledger must refuse. It may have changed the books by then, so call it on
a copy.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from fractions import Fraction
from typing import NamedTuple, Self

from soak.items import Item, Items, Pair
from soak.records import (
    PAYABLE,
    RECEIVABLE,
    RETAINED_EARNINGS,
    Dealing,
    Entry,
    ItemKey,
    Line,
    Refused,
    Schedule,
    exchange_line,
    month_of,
    require,
)


class Year(NamedTuple):
    start: date

    @property
    def months(self) -> set[date]:
        return {month_of(self.start, later) for later in range(12)}

    @property
    def end(self) -> date:
        return month_of(self.start, 12) - timedelta(days=1)


@dataclass
class Books:
    """One state of the books. Records are immutable and keyed by name, so it is cheap to copy and compare."""

    year_start_month: int
    currency: str = "KWD"
    entries: dict[str, Entry] = field(default_factory=dict)
    schedules: dict[str, Schedule] = field(default_factory=dict)
    dealings: dict[str, Dealing] = field(default_factory=dict)
    closed_months: set[date] = field(default_factory=set)
    # The value is the name of the year's closing entry.
    closed_years: dict[Year, str] = field(default_factory=dict)
    imported: set[str] = field(default_factory=set)
    rates: dict[tuple[str, date], Fraction] = field(default_factory=dict)
    items: Items = field(default_factory=Items)

    def copy(self) -> Self:
        return type(self)(**{name: copy(part) for name, part in vars(self).items()})

    # The journal

    def record(self, name: str, entry: Entry) -> None:
        require(sum(line.amount for line in entry.lines) == 0)
        require(all(line.partner for line in entry.lines if line.account in (RECEIVABLE, PAYABLE)))
        require(all(self.is_open(day) for day in (entry.day, entry.reverse_on) if day))
        self.entries[name] = entry
        if entry.status != "posted":
            return
        items = [
            Item(ItemKey(name, at), entry.day, line, line.terms)
            for at, line in enumerate(entry.lines)
            if line.terms
        ]
        if items:
            with self.booking_differences():
                self.items.post(items, self.open_day)
        if entry.reverse_on:
            self.reverse(name, entry.reverse_on)

    def record_all(self, entries: dict[str, Entry]) -> None:
        for name, entry in entries.items():
            self.record(name, entry)

    def import_file(self, file: str, entries: dict[str, Entry]) -> None:
        require(file not in self.imported)
        self.imported.add(file)
        self.record_all(entries)

    def post(self, name: str) -> None:
        require(self.entries[name].status == "draft")
        self.record(name, self.entries[name]._replace(status="posted"))

    def reverse(self, name: str, day: date) -> None:
        original, reversal = self.entries[name], f"reversal of {name}"
        require(original.status == "posted" and reversal not in self.entries and day >= original.day)
        lines = tuple(
            line._replace(amount=-line.amount, foreign=-line.foreign, terms=None) for line in original.lines
        )
        self.record(reversal, Entry(day, lines, kind="reversal", label=original.label))
        if keys := [ItemKey(name, at) for at, line in enumerate(original.lines) if line.terms]:
            with self.booking_differences():
                self.items.reverse(keys, day, self.open_day)

    def posted_lines(self) -> Iterator[tuple[date, Line]]:
        posted = (entry for entry in self.entries.values() if entry.status == "posted")
        return ((entry.day, line) for entry in posted for line in entry.lines)

    # Rates and exchange differences

    def set_rate(self, currency: str, day: date, rate: Fraction) -> None:
        require((currency, day) not in self.rates)
        self.rates[currency, day] = rate

    def rate(self, currency: str, day: date) -> Fraction:
        if not currency:
            return Fraction(1)
        require(known := [key for key in self.rates if key[0] == currency and key[1] <= day])
        return self.rates[max(known)]

    @contextmanager
    def booking_differences(self) -> Iterator[None]:
        """Post the exchange entries of the allocations made in this block, and reverse those of ended ones."""
        before = dict(self.items.allocations)
        yield
        for pair, each in self.items.allocations.items():
            if each.gain and pair not in before:
                self.record(f"exchange {pair}", Entry(each.day, self._exchange_lines(pair, each.gain)))
            elif each.gain and each.ended and not before[pair].ended:
                self.reverse(f"exchange {pair}", self.open_day(each.ended))

    def _exchange_lines(self, pair: Pair, gain: int) -> tuple[Line, Line]:
        debit, credit = (self.items.items[key].line for key in (pair.debit, pair.credit))
        return Line(debit.account, gain, debit.partner, debit.currency or credit.currency), exchange_line(
            gain
        )

    # Closing

    def close_month(self, month: date) -> None:
        require(month not in self.closed_months and not self._has_drafts({month}))
        self.closed_months.add(month)

    def reopen_month(self, month: date) -> None:
        require(month in self.closed_months and not any(month in year.months for year in self.closed_years))
        self.closed_months.remove(month)

    def close_year(self, name: str, year: Year) -> None:
        require(year not in self.closed_years and not self._has_drafts(year.months))
        undone, end = Counter[str](), year.end
        for day, line in self.posted_lines():
            if year.start <= day <= end and line.is_revenue_or_expense:
                undone[line.account] -= line.amount
                undone[RETAINED_EARNINGS] += line.amount
        if lines := tuple(Line(account, amount) for account, amount in sorted(undone.items()) if amount):
            self.entries[name] = Entry(end, lines, kind="closing")
        self.closed_years[year] = name
        self.closed_months |= year.months

    def reopen_year(self, year: Year) -> None:
        require(year in self.closed_years)
        self.closed_months -= year.months
        if (closing := self.closed_years.pop(year)) in self.entries:
            self.reverse(closing, year.end)

    def is_open(self, day: date) -> bool:
        """A year is made by its first entry, but not before a closed month."""
        if month_of(day) > max(self.closed_months, default=date.min):
            return True
        year = self.year_of(day)
        start, end = year.start, year.end
        used = (when for each in self.entries.values() for when in (each.day, each.reverse_on) if when)
        return month_of(day) not in self.closed_months and any(start <= when <= end for when in used)

    def open_day(self, day: date) -> date:
        while not self.is_open(day):
            day = month_of(day, 1)
        return day

    @property
    def after_closed_months(self) -> date:
        return month_of(max(self.closed_months), 1) if self.closed_months else date.min

    def year_of(self, day: date) -> Year:
        return Year(month_of(day, -((day.month - self.year_start_month) % 12)))

    def _has_drafts(self, months: Iterable[date]) -> bool:
        return any(each.status == "draft" and month_of(each.day) in months for each in self.entries.values())

    # Schedules

    def start_schedule(self, name: str, schedule: Schedule) -> None:
        self.schedules[name] = schedule

    def execute(self, name: str) -> date:
        schedule = self.schedules[name]
        require(schedule.is_active)
        entry = schedule.next_entry(name)
        self.record(entry.label, entry)
        self.schedules[name] = schedule.after("created")
        return entry.day

    def run_due(self, today: date) -> int:
        made = 0
        for name in [name for name, schedule in self.schedules.items() if schedule.is_active]:
            # A refusal changes nothing here: the schedule has ended, or is stuck on a closed period.
            with suppress(Refused):
                while self.schedules[name].next_date <= today:
                    self.execute(name)
                    made += 1
        return made

    def pause(self, name: str) -> None:
        self.schedules[name] = replace(self.schedules[name], is_active=False)

    def resume(self, name: str, skip_before: date) -> None:
        require(not self.schedules[name].is_finished)
        self.schedules[name] = replace(self.schedules[name], is_active=True)
        while self.schedules[name].is_active and self.schedules[name].next_date < skip_before:
            self.skip(name)

    def skip(self, name: str) -> None:
        require(not self.schedules[name].is_finished)
        self.schedules[name] = self.schedules[name].after("skipped")

    # Income, expenses and their refunds

    def receive(self, name: str, dealing: Dealing) -> None:
        self.dealings[name] = dealing

    def refund(self, name: str, original_name: str, amount: int, today: date) -> None:
        original = self.dealings[original_name]
        require(amount <= self.refundable(original_name))
        self.dealings[name] = original._replace(
            day=max(today, original.day),
            amount=amount,
            is_income=not original.is_income,
            status="PENDING",
            refunds=original_name,
        )

    def refundable(self, name: str) -> int:
        return self.dealings[name].amount - self._refunded(name, "PENDING", "UNDER_REVIEW", "COMPLETED")

    def submit(self, name: str) -> None:
        self._move(name, "PENDING", "UNDER_REVIEW")
        self.record(name, self.dealings[name].draft(name))

    def reject(self, name: str) -> None:
        self._move(name, "UNDER_REVIEW", "REJECTED")
        self.entries[name] = self.entries[name]._replace(status="cancelled")

    def approve(self, name: str) -> None:
        self._move(name, "UNDER_REVIEW", "COMPLETED")
        self.post(name)
        original = self.dealings[name].refunds
        if original and self._refunded(original, "COMPLETED") == self.dealings[original].amount:
            self._move(original, "COMPLETED", "VOIDED")
            for other, each in list(self.dealings.items()):
                if each.refunds == original and each.status == "REJECTED":
                    self._move(other, "REJECTED", "VOIDED")

    def _refunded(self, name: str, *statuses: str) -> int:
        return sum(
            each.amount for each in self.dealings.values() if each.refunds == name and each.status in statuses
        )

    def _move(self, name: str, before: str, after: str) -> None:
        require(self.dealings[name].status == before)
        self.dealings[name] = self.dealings[name]._replace(status=after)
