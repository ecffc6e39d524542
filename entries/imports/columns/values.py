"""Reads one cell of a record, and reports what is wrong with it."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TypeVar

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal, refusal
from entries.imports.cells.names import keyword, keywords
from entries.imports.columns.table import Record
from entries.imports.outcome import Outcome, excerpt

T = TypeVar("T")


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


def read_cell(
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
