"""Finds the table in a file, and turns its rows into records keyed by the layout's columns."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from entries.imports.cells.amounts import SURE_POINT
from entries.imports.columns.headings import HeadingReader, Headings
from entries.imports.layouts import NUMBER_COLUMNS, Layout
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt
from entries.imports.tables import Number, Row, Sheet, Unknown, read_sheets, too_many_rows
from entries.limits import MAX_ROWS_TO_HEADINGS, MAX_SHEETS

PROGRESS_ROWS = 10_000

_SPLIT_NUMBER = re.compile(r"\D*\d+,\d+(\.\d+)?\D*")
TOO_WIDE = _(
    "This row has more cells than there are headings. A cell that holds the separator, "
    "as 1,500.00 does, needs quotation marks around it."
)
NO_VALUE = _(
    "“{text}” is an error, or a formula without a result. Open the workbook in a spreadsheet, check this "
    "cell, and save it again."
)
TWO_SHEETS = _(
    "The sheets “{first}” and “{second}” both hold such a table. Hide all but one, and import each in turn."
)


class Record(NamedTuple):
    row: int
    cells: dict[str, str]  # only the columns that the file has

    def text(self, column: str) -> str:
        return self.cells.get(column, "")


class Table:
    """The first visible sheet with the layout's columns. Iterating yields its non-blank data rows."""

    def __init__(
        self, file: IO[bytes], layout: Layout, options: Options, currency: str, outcome: Outcome
    ) -> None:
        self._outcome = outcome
        self._most_rows = layout.max_rows
        self._reader = HeadingReader(layout, options.columns or {}, currency)
        sheets = read_sheets(file, options.encoding, layout.max_rows, self._reader.fit)
        self._candidates = self._headed(islice(sheets, MAX_SHEETS))
        self._sheet, headings = self._first_usable()
        self.program, self.places, self._headings = headings.program, headings.places, headings.row.cells
        shown = {column: ats for column in layout.columns if (ats := self.places.get(column))}
        used = {at for ats in shown.values() for at in ats}
        outcome.columns = {column: list(map(headings.name, ats)) for column, ats in shown.items()}
        outcome.ignored_columns = [text for at, text in enumerate(self._headings) if text and at not in used]
        if headings.problem:
            raise Unreadable(headings.row.number, headings.problem)
        self._firsts = [(column, ats[0]) for column, ats in self.places.items()]
        self._compound = [(column, ats) for column, ats in self.places.items() if len(ats) > 1]
        self._headed_width = max(used | {at for at, text in enumerate(self._headings) if text}) + 1
        self._width = 0

    def _headed(self, sheets: Iterator[Sheet]) -> Iterator[tuple[Sheet, Headings]]:
        for sheet in sheets:
            if head := list(islice(sheet.rows, MAX_ROWS_TO_HEADINGS)):
                headings = self._reader.best(head)
                below = [row for row in head if row.number > headings.row.number]
                yield sheet._replace(rows=chain(below, sheet.rows)), headings

    def _first_usable(self) -> tuple[Sheet, Headings]:
        tried = []
        for sheet, headings in self._candidates:
            if not headings.problem:
                return sheet, headings
            tried.append((sheet, headings))
        if not tried:
            raise Unreadable(None, Problem("", _("The file is empty.")))
        return max(tried, key=lambda pair: len(pair[1].places))

    def heading(self, column: str) -> str:
        return self._headings[self.places[column][0]] if column in self.places else ""

    def __iter__(self) -> Iterator[Row]:
        for done, row in enumerate(self._sheet.rows, 1):
            if row.number > self._most_rows + 1:
                raise too_many_rows(self._most_rows)
            if not done % PROGRESS_ROWS:
                if self._outcome.is_full:
                    return
                self._outcome.show_progress(0, done)
            if row.cells != self._headings:  # A printed report repeats the headings on each page.
                yield row
        for sheet, headings in self._candidates:
            if not headings.problem and next(sheet.rows, None):
                names = {"first": excerpt(self._sheet.name), "second": excerpt(sheet.name)}
                raise Unreadable(None, Problem("", TWO_SHEETS, **names))

    def record(self, row: Row) -> Record:
        cells = row.cells
        if len(cells) < self._headed_width:
            cells = cells + [""] * (self._headed_width - len(cells))
        found = {column: cells[at] for column, at in self._firsts}
        for column, ats in self._compound:
            found[column] = " / ".join(parts) if any(parts := [cells[at] for at in ats]) else ""
        if self._sheet.is_typed:
            for column in found.keys() & NUMBER_COLUMNS:
                if isinstance(found[column], Number):
                    found[column] = found[column].replace(".", SURE_POINT)
        return Record(row.number, found)

    def check(self, row: Row, record: Record) -> None:
        """Reports a row's cells that have no value (in a workbook), or its extra cells (in a text file).

        Call it only for data rows, not for totals or notes.
        """
        if self._sheet.is_typed:
            for column, text in record.cells.items():
                if isinstance(text, Unknown):
                    self._outcome.refuse(row.number, Problem(column, NO_VALUE, text=excerpt(text)))
            return
        self._width = self._width or self._usual_width(row.cells)
        # Even one extra empty cell may mean that an amount was split at its comma.
        if len(row.cells) > self._width or any(row.cells[self._headed_width :]):
            self._outcome.refuse(row.number, Problem("", TOO_WIDE))

    def _usual_width(self, first: list[str]) -> int:
        """Returns how many cells a row may have, judging by the first data row.

        Some programs end every row except the headings with a separator, which adds one cell.
        """
        pairs = (",".join(first[at : at + 2]) for column, at in self._firsts if column in NUMBER_COLUMNS)
        is_split = any(map(_SPLIT_NUMBER.fullmatch, pairs))
        return len(self._headings) + (len(first) == len(self._headings) + 1 and not is_split)
