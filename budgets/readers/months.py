"""Reads a heading or a cell as a period, such as “2026-03”, “Mar-26”, “مارس” or “period_3”."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.dates import month_end
from accounting.errors import refusal
from budgets.limits import MAX_PERIODS
from entries.imports.cells.dates import month_called, readings_of
from entries.imports.cells.names import folded
from entries.imports.outcome import excerpt

_FILLER = re.compile(r"\b(?:budget|(?:ال)?موازنة|(?:ال)?ميزانية)\b")
_PERIOD = re.compile(r"(?:period|p|(?:ال)?فترة)[ _-]?(\d\d?)", re.ASCII)
_NUMBERED = re.compile(r"(?:(?:month|m|(?:ال)?شهر)[ _-]?)?(\d\d?)", re.ASCII)
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/. ]|-?m)(\d\d?)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ](\d{4})", re.ASCII)
_NAMED = re.compile(r"(?:(\d{4}|\d\d)\W*)?([^\W\d]+(?: [^\W\d]+)?)\W*(\d{4}|\d\d)?")

_NOT_A_PERIOD = _("“{text}” is not a month. Write it like 2026-03.")
_OUTSIDE = _("“{text}” is not in the budget's year, which runs from {start} to {end}.")
_UNCLEAR = _("“{text}” may mean more than one period of this year. Write it like 2026-03.")


class Month(NamedTuple):
    """What a text says about its period. A bare number may be the month's or the period's, and so sets both."""

    month: int | None = None
    year: int | None = None
    number: int | None = None


def month_in(cell: str) -> Month | None:
    text = _FILLER.sub("", folded(cell)).strip(" :-()")
    if found := _PERIOD.fullmatch(text):
        return Month(number=int(found[1]))
    if found := _NUMBERED.fullmatch(text):
        return Month(int(found[1]), number=int(found[1])) if 0 < int(found[1]) <= MAX_PERIODS else None
    if found := _YEAR_FIRST.fullmatch(text):
        return Month(int(found[2]), int(found[1]))
    if found := _YEAR_LAST.fullmatch(text):
        return Month(int(found[1]), int(found[2]))
    if (
        (found := _NAMED.fullmatch(text))
        and not (found[1] and found[3])
        and (month := month_called(found[2]))
    ):
        year = found[1] or found[3]
        return Month(month, int(year) + 2000 * (len(year) == 2) if year else None)
    return _month_of_date(text)


def _month_of_date(text: str) -> Month | None:
    """A month is named by its first or last day, which also tells how to read a date such as 01/02/2026."""
    days = {day for order, day in readings_of(text).items() if order != "ymd"}
    if len(days) > 1:
        days = {day for day in days if day.day == 1 or day == month_end(day)}
    return Month((day := days.pop()).month, day.year) if len(days) == 1 else None


def position_of(cell: str, periods: Sequence[tuple[date, date]]) -> int:
    """The index of the one period that the text names."""
    if (named := month_in(cell)) is None:
        raise refusal("", _NOT_A_PERIOD, text=excerpt(cell))
    fitting = [
        at
        for at, (start, _end) in enumerate(periods)
        if named.number == at + 1 or (named.month == start.month and named.year in (None, start.year))
    ]
    if len(fitting) != 1:
        message = _UNCLEAR if fitting else _OUTSIDE
        raise refusal("", message, text=excerpt(cell), start=periods[0][0], end=periods[-1][1])
    return fitting[0]
