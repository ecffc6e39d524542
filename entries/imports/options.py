"""The options of an import, such as its column mapping and date order, and their validation."""

import codecs
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from accounting.text import is_storable
from entries.imports.cells.account_kinds import kind_called, unknown_kind
from entries.imports.layouts import Layout
from entries.limits import MAX_HEADINGS

DATE_ORDERS = ("dmy", "mdy")
DECIMAL_MARKS = (".", ",")
UNITS_PER_BASE = "units_per_base"
QUOTES = ("base_per_unit", UNITS_PER_BASE)

# Python knows these as encodings, but no file is saved in them.
_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7"}


COMMON_OPTIONS = (
    *("post", "columns", "date_order", "decimal_mark", "encoding"),
    *("sheet", "headings", "classify", "ignore"),
)


class Options(NamedTuple):
    post: bool = False
    columns: Mapping[str, str | list[str] | None] | None = None
    date_order: str = ""
    decimal_mark: str = ""
    encoding: str = ""
    # Only a kind that lists them in its `own_options` takes these.
    bank_account_id: int | None = None
    statement_account: str = ""
    accept_difference: bool = False
    date_from: str = ""  # As 2026-03-31, because the options are stored as JSON.
    date: str = ""  # Of an opening entry, in the same form.
    side: str = ""
    control_account_id: int | None = None
    quote: str = ""
    # Every kind takes these too.
    sheet: str = ""
    headings: bool = True
    classify: Mapping[str, str] | None = None  # from the start of a code to a classification
    ignore: list[str] | None = None  # the headings of columns that are left out on purpose
    # A budget's own option. It comes last, since programs may give the others by position.
    budget_id: int | None = None

    def problems(self, layout: Layout) -> Iterator[Problem]:
        if self.date_order and self.date_order not in DATE_ORDERS:
            yield Problem("date_order", _("The date order is dmy or mdy."))
        if self.decimal_mark and self.decimal_mark not in DECIMAL_MARKS:
            yield Problem("decimal_mark", _("The decimal mark is “.” or “,”."))
        if self.encoding and not _is_encoding(self.encoding):
            yield Problem("encoding", _("This is not a known encoding, such as utf-8 or windows-1256."))
        if self.columns is not None:
            yield from _mapping_problems(self.columns, layout)
        if self.quote and self.quote not in QUOTES:
            yield Problem(
                "quote", _("“{text}” is not one of: {values}."), text=self.quote, values=", ".join(QUOTES)
            )
        if self.sheet and not _is_heading(self.sheet):
            yield Problem("sheet", _("Give the name of a sheet."))
        if self.ignore is not None and not (isinstance(self.ignore, list) and _are_headings(self.ignore)):
            yield Problem("ignore", _("Give a JSON list of the file's headings."))
        if self.classify is not None:
            yield from _classify_problems(self.classify)


def _is_encoding(name: str) -> bool:
    try:
        "a".encode(name)
    except LookupError, ValueError:
        return False
    return codecs.lookup(name).name not in _NOT_FOR_FILES


def _mapping_problems(columns: object, layout: Layout) -> Iterator[Problem]:
    if not isinstance(columns, Mapping):
        yield Problem(
            "columns", _("Give the columns as a JSON object, from our names to the file's headings.")
        )
        return
    for column, given in columns.items():
        headings = given if isinstance(given, list) else [given]
        if column not in layout.columns:
            message = _("There is no column {column}. The columns are: {known}.")
            yield Problem("columns", message, column=repr(column), known=", ".join(layout.columns))
        elif given is not None and not (headings and all(map(_is_heading, headings))):
            message = _("For {column}, give a heading of the file, or null to leave the column out.")
            yield Problem("columns", message, column=column)
        elif len(headings) > 1 and column != layout.key:
            yield Problem("columns", _("The column {column} takes one heading only."), column=column)


def _classify_problems(classify: object) -> Iterator[Problem]:
    if not (isinstance(classify, Mapping) and _are_headings(classify) and _are_headings(classify.values())):
        yield Problem("classify", _("Give a JSON object, from the start of a code to its classification."))
        return
    for text in {text for text in classify.values() if not kind_called(text)}:
        yield from unknown_kind(text, "classify").problems


def _are_headings(values: Collection[object]) -> bool:
    return len(values) <= MAX_HEADINGS and all(map(_is_heading, values))


def _is_heading(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip()) and is_storable(value)
