"""Reads a table's dates, and looks beyond their own cells for the date order when they do not show it."""

import datetime
import re
from collections.abc import Iterable, Sequence

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal, refusal
from banking.readers.tables import words
from banking.readers.tables.grid import Grid, cell_at
from banking.readers.tables.rows import Entry
from banking.readers.values import checked_date
from entries.imports.cells.dates import Days, readings_of
from entries.imports.cells.names import folded
from entries.imports.options import DATE_ORDERS
from entries.imports.outcome import Outcome, excerpt

_NUMERIC_DATE = re.compile(
    r"\b\d\d?[-/.]\d\d?[-/.]\d{2,4}\b|\b\d{4}-\d\d-\d\d\b|\b\d\d?[- ][a-z]{3,9}[- ]\d{4}\b"
)
_PATTERNS = {"dmy": re.compile(r"dd\W?mm\W?yy"), "mdy": re.compile(r"mm\W?dd\W?yy")}
_HIJRI = _("“{text}” is a Hijri date. Give the column of Gregorian dates in the option columns.")


class DayReader:
    def __init__(self, grid: Grid, entries: list[Entry], date_order: str, outcome: Outcome) -> None:
        self._outcome, self._given = outcome, date_order
        self._days = Days(date_order)
        self._read: dict[str, datetime.date] = {}
        texts = dict.fromkeys(entry.date for entry in entries)
        for text in texts:
            self._days.observe(text)
        self._readings = {} if date_order or self.shown_order else {text: readings_of(text) for text in texts}
        if self.is_ambiguous:
            self._observe_surroundings(grid, entries)

    @property
    def shown_order(self) -> str:
        return self._days.shown_order

    @property
    def is_ambiguous(self) -> bool:
        differing = (found.get("dmy") != found.get("mdy") for found in self._readings.values())
        return not self.shown_order and any(differing)

    def _observe_surroundings(self, grid: Grid, entries: list[Entry]) -> None:
        """Looks at the heading, at the other columns of dates, and at the balances and the period in the preamble."""
        self._observe_only(
            order for order in DATE_ORDERS if _PATTERNS[order].search(folded(grid.heading("date")))
        )
        for text in {cell_at(entry.cells, at) for entry in entries for at in grid.dates}:
            if words.is_plain_date(text):
                self._days.observe(text)
        for row in grid.preamble:
            period = _NUMERIC_DATE.findall(folded(" ".join(row.cells)))
            for text in period if any(map(words.balance_label, row.cells)) else ():
                self._days.observe(text)
            if len(period) == 2 and not self.shown_order:
                self._observe_only(order for order in DATE_ORDERS if self._lie_within(period, order))

    def _lie_within(self, period: list[str], order: str) -> bool:
        ends = _in_order(map(readings_of, period), order)
        days = _in_order(self._readings.values(), order)
        return len(ends) == 2 and all(min(ends) <= day <= max(ends) for day in days)

    def observe_sequences(self, sequences: Sequence[tuple[list[str], bool]]) -> None:
        """Takes the date order under which each account's dates are sorted, if only one is.

        A sequence comes with whether it is known to be oldest first. Otherwise it may run either way.
        """

        def is_sorted(texts: list[str], is_oldest_first: bool, order: str) -> bool:
            days = _in_order(map(self._readings.__getitem__, texts), order)
            return days == sorted(days) or (not is_oldest_first and days == sorted(days, reverse=True))

        self._observe_only(
            order for order in DATE_ORDERS if all(is_sorted(*each, order) for each in sequences)
        )

    def _observe_only(self, orders: Iterable[str]) -> None:
        if len(possible := list(orders)) == 1:
            self._days.observe_order(possible[0])

    def read(self, entry: Entry) -> datetime.date | None:
        """Returns the entry's date, or reports what is wrong with it."""
        try:
            return self.date_of(entry.date)
        except Refusal as refused:
            problem = refused.problems[0]
            self._outcome.refuse(entry.row, Problem("date", problem.template, **problem.values))
            return None

    def date_of(self, text: str) -> datetime.date:
        if text not in self._read:
            if not text:
                raise refusal("", _("This cell cannot be blank."))
            try:
                self._read[text] = checked_date(self._days.read(text))
            except Refusal:
                if words.is_hijri(text):
                    raise refusal("", _HIJRI, text=excerpt(text)) from None
                raise
        return self._read[text]


def _in_order(readings: Iterable[dict[str, datetime.date]], order: str) -> list[datetime.date]:
    """Returns the date that each cell means in this order, leaving out the cells that mean none."""
    days = (
        found.get(order) if found.keys() & DATE_ORDERS else next(iter(found.values()), None)
        for found in readings
    )
    return [day for day in days if day]
