"""Reading cells as numbers, dates and choices. What could mean two things is refused, never guessed.

A number or date reader first observes every cell of its columns, since one 13/04/2026 says how to read 03/04/2026.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal, refusal
from accounting.text import western_digits
from entries.imports.columns import Record
from entries.imports.names import folded
from entries.imports.outcome import Outcome, excerpt

T = TypeVar("T")

_GROUP_MARK = {".": ",", ",": "."}
_NUMBER = {
    mark: re.compile(rf"[-+]?(?=.?\d)(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+)([{mark}]\d+)?", re.ASCII)
    for mark, group in _GROUP_MARK.items()
}
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})", re.ASCII)


class Numbers:
    def __init__(self, decimal_mark: str, currency_places: int) -> None:
        self._given = decimal_mark
        self._has_three_places = currency_places == 3
        self._certain: Counter[str] = Counter()  # cells that only this decimal mark can read
        self._doubtful: set[str] = set()  # the marks seen in cells such as 1.500

    def observe(self, text: str) -> None:
        text = _western(text)
        marks = [mark for mark, number in _NUMBER.items() if number.fullmatch(text)]
        if len(marks) == 1:
            self._certain[marks[0]] += 1
        elif marks:
            self._doubtful.update(mark for mark in marks if mark in text)

    @cached_property
    def _mark(self) -> str:
        if self._given:
            return self._given
        # 14.550 is how dinars are written, so no other cell turns it into 14550. Only 14,550 puts it in doubt.
        if self._has_three_places and "." in self._doubtful and (self._certain or "," not in self._doubtful):
            return "."
        return max(_NUMBER, key=lambda mark: self._certain[mark]) if self._certain else ""

    def read(self, cell: str) -> Decimal:
        text = _western(cell)
        mark = "." if "٫" in cell or "٬" in cell else self._mark  # the Arabic marks have one meaning each
        if mark and _NUMBER[mark].fullmatch(text):
            return Decimal(text.replace(_GROUP_MARK[mark], "").replace(mark, "."))
        if not any(number.fullmatch(text) for number in _NUMBER.values()):
            message = _(
                "“{text}” is not a number. Write it like 1500.25 or -1500.25, without a currency sign."
            )
        elif mark:
            message = _(
                "“{text}” does not fit the decimal mark “{mark}”. Correct it, or set the option decimal_mark."
            )
        elif "." in text or "," in text:
            message = _(
                "The mark in “{text}” may separate decimals or thousands. Set the option decimal_mark."
            )
        else:
            return Decimal(text)
        raise refusal("", message, text=excerpt(cell), mark=mark)


class Days:
    def __init__(self, date_order: str) -> None:
        self._given = date_order
        self._certain: Counter[str] = Counter()  # cells that only this order can read

    def observe(self, text: str) -> None:
        if len(readings := _readings(text)) == 1:
            self._certain.update(readings.keys() - {"ymd"})

    @cached_property
    def _order(self) -> str:
        return self._given or max(self._certain, key=lambda order: self._certain[order], default="")

    def read(self, text: str) -> date:
        readings = _readings(text)
        if day := readings.get("ymd") or readings.get(self._order):
            return day
        if not readings:
            message = _("“{text}” is not a date. Write it like 2026-03-31.")
        elif self._order:
            message = _(
                "“{text}” does not fit the date order {order}. Correct it, or set the option date_order."
            )
        elif readings["dmy"] != readings["mdy"]:
            message = _(
                "“{text}” may start with the day or the month. Set the option date_order to dmy or mdy."
            )
        else:
            return readings["dmy"]
        raise refusal("", message, text=excerpt(text), order=self._order)


def one_of(values: list[str], synonyms: Mapping[str, str] | None = None) -> Callable[[str], str]:
    spellings = {**{value: value for value in values}, **(synonyms or {})}

    def read(text: str) -> str:
        if (value := spellings.get(folded(text))) is None:
            raise refusal(
                "", _("“{text}” is not one of: {values}."), text=excerpt(text), values=", ".join(values)
            )
        return value

    return read


def read_cell(
    record: Record, column: str, read: Callable[[str], T], outcome: Outcome, *, required: bool = False
) -> T | None:
    """The cell's value. None if it is blank, or is wrong and has been reported."""
    if text := record.cells.get(column):
        try:
            return read(text)
        except Refusal as refused:
            for problem in refused.problems:
                outcome.refuse(record.row, Problem(column, problem.template, **problem.values))
    elif required:
        outcome.refuse(record.row, Problem(column, _("This cell cannot be blank.")))
    return None


def _western(text: str) -> str:
    return text if text.isascii() else western_digits(text).strip()


def _readings(cell: str) -> dict[str, date]:
    """The real dates that a cell may mean, by the order that reads it so."""
    text = _western(cell)
    if match := _YEAR_FIRST.fullmatch(text):
        candidates = {"ymd": match.group(1, 3, 4)}
    elif match := _YEAR_LAST.fullmatch(text):
        candidates = {"dmy": match.group(4, 3, 1), "mdy": match.group(4, 1, 3)}
    else:
        return {}
    readings = {}
    for order, parts in candidates.items():
        try:
            readings[order] = date(*map(int, parts))
        except ValueError:
            continue
    return readings
