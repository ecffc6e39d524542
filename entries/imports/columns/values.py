"""Reads one cell of a record, and reports what is wrong with it."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal, refusal
from entries.imports.cells.amounts import SHORTENED
from entries.imports.cells.names import keyword, keywords
from entries.imports.columns.table import Record, Table
from entries.imports.outcome import Outcome, excerpt

_SHORTENED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.ASCII | re.IGNORECASE)
_POINTED = re.compile(r"\d+\.00?", re.ASCII)


def one_of(synonyms: Mapping[str, str]) -> Callable[[str], str]:
    """Returns a reader for a cell of choices. `synonyms` maps each value to its comma-separated spellings."""
    values = {key: value for value, listed in synonyms.items() for key in keywords(f"{value},{listed}")}

    @lru_cache(256)
    def read(text: str) -> str:
        if (value := values.get(keyword(text))) is None:
            message = _("“{text}” is not one of: {values}.")
            raise refusal("", message, text=excerpt(text), values=", ".join(synonyms))
        return value

    return read


class PointedNames:
    """Drops the point from names such as 1.0, where a program has written every name in a column so."""

    def __init__(self, table: Table, columns: Iterable[str]) -> None:
        self._pointed = {column for column in columns if column in table.places}

    def observe(self, record: Record) -> None:
        if self._pointed:
            cells = record.cells
            self._pointed = {
                each for each in self._pointed if not cells[each] or _POINTED.fullmatch(cells[each])
            }

    def of(self, column: str, text: str) -> str:
        return text.partition(".")[0] if column in self._pointed else text


def read_identifier(text: str) -> str:
    """Refuses a long number, such as a tax number, that a spreadsheet has cut to 3E+14."""
    if _SHORTENED.fullmatch(text):
        raise refusal("", SHORTENED, text=excerpt(text))
    return text


def read_cell[T](
    record: Record, column: str, read: Callable[[str], T], outcome: Outcome, *, required: bool = False
) -> T | None:
    """Returns the cell's value, or None if it is blank or invalid. Errors are reported to `outcome`."""
    if text := record.cells.get(column):
        try:
            return read(text)
        except Refusal as refused:
            for problem in refused.problems:
                outcome.refuse(record.row, Problem(column, problem.template, **problem.values))
    elif required:
        outcome.refuse(record.row, Problem(column, _("This cell cannot be blank.")))
    return None
