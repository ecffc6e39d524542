"""Reads cells as dates. An ambiguous date is refused, never guessed.

`Days` observes every cell before it reads any, because one 13/04/2026 shows how to read 03/04/2026.
"""

import re
import unicodedata
from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from functools import cache, cached_property

from babel.dates import get_day_names, get_month_names
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.text import western_digits
from entries.imports.cells.names import keyword
from entries.imports.outcome import excerpt
from entries.limits import MAX_DATE_CHARACTERS

_MONTH_LOCALES = ("en", "en_GB", "ar", "ar_SY", "ar_DZ", "ar_MA", "de", "es", "fr")
_SERIAL_EPOCH = date(1899, 12, 30)
# Spreadsheet serial dates from 1970 to 2099. Any other number is more likely a mistake.
_SERIALS = range(25_569, 73_051)
_CERTAIN = "certain"  # The key used instead of a date order when a cell means the same date in any file.

_TIME = re.compile(
    r"(?:T|,? )\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]\.?M\.?|[صم])? ?(?:Z|UTC|GMT)? ?(?:[-+]\d\d?(?::?\d\d)?)?$",
    re.IGNORECASE,
)
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/.\\ ]) ?(\d\d?) ?\2 ?(\d{1,4})\.?", re.ASCII)
_SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?", re.ASCII)
_COMPACT = re.compile(r"(\d{8})(?:\.0+)?", re.ASCII)
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|\bof\b", re.IGNORECASE)

_NOT_A_DATE = _("“{text}” is not a date. Write it like 2026-03-31.")
_OTHER_ORDER = _("“{text}” does not fit the date order {order}. Correct it, or set the option date_order.")
_EITHER_ORDER = _("“{text}” may start with the day or the month. Set the option date_order to dmy or mdy.")
_EITHER_END = _(
    "“{text}” may start or end with the year. Write the year in full, or set the option date_order."
)


class Days:
    def __init__(self, date_order: str) -> None:
        self._given = date_order
        self._last = ""
        # For each date order, the number of cells that can only be read in that order.
        self._certain: Counter[str] = Counter()
        # The dates with a two-digit year, such as 26/03/01, read with the year first (None if invalid).
        self._short: set[date | None] = set()

    def observe(self, text: str) -> None:
        if text == self._last or (len(text) == 10 and text[4] == "-"):
            return
        self._last = text
        readings = readings_of(text)
        if len(orders := readings.keys() & {"dmy", "mdy"}) == 1:
            self._certain.update(orders)
        if orders and not re.search(r"\d{4}", text):
            self._short.add(readings.get("ymd"))

    def observe_order(self, order: str) -> None:
        """Notes a date order that something other than a cell shows."""
        self._certain[order] += 1

    @property
    def shown_order(self) -> str:
        """The date order that the observations show, whatever the option says, or "" if they show none."""
        return max(self._certain, key=lambda order: self._certain[order], default="")

    @cached_property
    def _order(self) -> str:
        return self._given or self.shown_order

    @cached_property
    def _may_start_with_year(self) -> bool:
        """Whether dates such as 26/03/01 might start with the year.

        Books have more different days than years, so they might if the first number varies less than the
        last.
        """
        days = [day for day in self._short if day]
        is_possible = not self._given and len(days) == len(self._short)
        return is_possible and len({day.year for day in days}) < len({day.day for day in days})

    def read(self, text: str) -> date:
        readings = readings_of(text)
        if _CERTAIN in readings:
            return readings[_CERTAIN]
        days = {readings[order] for order in ("dmy", "mdy") if order in readings}
        if not days:
            message = _NOT_A_DATE
        elif "ymd" in readings and self._may_start_with_year:
            message = _EITHER_END
        elif self._order in readings:
            return readings[self._order]
        elif self._order:
            message = _OTHER_ORDER
        elif len(days) > 1:
            message = _EITHER_ORDER
        else:
            return days.pop()
        raise refusal("", message, text=excerpt(text), order=self._order)


def readings_of(cell: str) -> dict[str, date]:
    """Returns the valid dates that a cell could mean, keyed by date order."""
    if len(cell) > MAX_DATE_CHARACTERS:
        return {}
    text = " ".join(western_digits(unicodedata.normalize("NFKC", cell)).split())
    text = (
        _TIME.sub("", text).removesuffix("م").strip() if text[-2:-1] in "0123456789 " or ":" in text else text
    )
    if serial := _SERIAL.fullmatch(text):
        return {_CERTAIN: _SERIAL_EPOCH + timedelta(int(serial[1]))} if int(serial[1]) in _SERIALS else {}
    readings = {}
    for order, (year, month, day) in _candidates(text).items():
        if len(year) in (2, 4) and len(day) <= 2:
            century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
            with suppress(ValueError):
                readings[order] = date(century + int(year), int(month), int(day))
    return readings


def _candidates(text: str) -> dict[str, tuple[str, str, str]]:
    """Returns (year, month, day) for each date order that the form of the text allows."""
    if numeric := _NUMERIC.fullmatch(text):
        first, second, third = numeric.group(1, 3, 4)
    elif compact := _COMPACT.fullmatch(text):
        digits = compact[1]
        # These two digits cannot be a month, so they start a year at the end.
        if digits[4:6] in ("19", "20", "21"):
            first, second, third = digits[:2], digits[2:4], digits[4:]
        else:
            first, second, third = digits[:4], digits[4:6], digits[6:]
    else:
        return _with_named_month(text)
    if len(first) == 4:
        return {_CERTAIN: (first, second, third)}
    return {"dmy": (third, second, first), "mdy": (third, first, second), "ymd": (first, second, third)}


def _with_named_month(text: str) -> dict[str, tuple[str, str, str]]:
    numbers = re.findall("[0-9]+", text)
    words = re.findall(r"[^\W\d]+", _ORDINAL.sub("", text))
    if len(words) > 1 and keyword(words[0]) in _weekdays():
        del words[0]
    month = month_called(" ".join(words))
    if month is None or len(numbers) != 2:
        return {}
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return {_CERTAIN: (year, str(month), day)}


def month_called(name: str) -> int | None:
    """Returns the number of the month with this name or abbreviation, in any of the known languages."""
    return _months().get(keyword(name))


@cache
def _months() -> dict[str, int]:
    return {
        keyword(name): month
        for locale in _MONTH_LOCALES
        for names in (
            get_month_names("wide", locale=locale),
            get_month_names("abbreviated", "stand-alone", locale),
        )
        for month, name in names.items()
    }


@cache
def _weekdays() -> set[str]:
    tables = (
        get_day_names("wide", locale="ar"),
        *(get_day_names(each, locale="en") for each in ("wide", "abbreviated")),
    )
    return {keyword(name) for names in tables for name in names.values()}
