"""Writes a document as an XLSX workbook with a sheet for each table. Rows are streamed to disk."""

import re
from datetime import date
from decimal import Decimal
from functools import cache
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext_lazy as _
from xlsxwriter import Workbook

from accounting import limits, money
from accounting.errors import refusal
from accounting.exports.document import Document
from accounting.exports.text import unmarked
from accounting.presentation.table import Kind, Row, Style, Table

EXACT_DIGITS = 15  # a spreadsheet rounds a number with more significant digits

_TEXT, _DATE = "@", "yyyy-mm-dd"
_NARROWEST, _WIDEST = 10, 60  # in characters
_DEEPEST = 15
_PORTRAIT_WIDTH = 110
_A4 = 9
_NOT_IN_SHEET_NAMES = re.compile(r"[][:*?/\\']")
_LOOKS: dict[str, dict[str, Any]] = {
    Style.PLAIN: {},
    Style.HEADING: {"bold": True, "bg_color": "#F3F5F8"},
    Style.GROUP: {"bold": True, "font_color": "#566170"},
    Style.SUBTOTAL: {"bold": True, "top": 1},
    Style.TOTAL: {"bold": True, "top": 2},
    "columns": {"bold": True, "bg_color": "#1F4E79", "font_color": "#FFFFFF", "text_wrap": True},
    "company": {"bold": True},
    "title": {"bold": True, "font_size": 15, "font_color": "#1F4E79"},
    "subtitle": {"font_color": "#566170"},
    "warning": {"font_color": "#A3201B"},
}


def write(document: Document, file: IO[bytes]) -> None:
    _require_room(document.row_count)
    with TemporaryDirectory() as folder:
        book = Workbook(file, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        book.set_properties({"title": document.title})
        with book:
            for table in document.tables or [Table([], [])]:
                _Sheet(book, document, table).fill()


def _require_room(rows: int) -> None:
    if rows >= limits.SHEET_ROWS:
        message = _("A sheet holds at most {most:,} rows. Choose a shorter period, or download CSV.")
        raise refusal("format", message, most=limits.SHEET_ROWS)


class _Sheet:
    def __init__(self, book: Workbook, document: Document, table: Table) -> None:
        self._book, self._document, self._table = book, document, table
        self._is_arabic = get_language_bidi()
        name = "" if book.worksheets() else document.title
        self._sheet = book.add_worksheet(_NOT_IN_SHEET_NAMES.sub(" ", name or table.caption)[:31] or None)
        self._places = money.PLACES[document.amount_currency]
        self._indented = table.indented_column
        self._widths = [_NARROWEST] * len(table.columns)
        self._format = cache(self._new_format)

    def fill(self) -> None:
        top = 0 if self._document.is_bare else self._title_block()
        self._headings(top)
        at = top
        for at, row in enumerate(self._table.rows, top + 1):
            _require_room(at)
            self._row(at, row)
        self._lay_out(top, at)

    def _title_block(self) -> int:
        document = self._document
        subtitles = " · ".join(filter(None, [*document.subtitles, self._table.caption]))
        lines = [
            ("company", unmarked(document.company.local_name)),
            ("title", document.title),
            ("subtitle", self._with_dates_upright(subtitles)),
            *(("warning", unmarked(text)) for text in document.warnings),
        ]
        for at, (look, text) in enumerate(lines):
            self._sheet.write_string(at, 0, text, self._format(look, _TEXT))
        return len(lines) + 1

    def _with_dates_upright(self, text: str) -> str:
        """Keep dates left to right in Arabic, using left-to-right marks: some spreadsheets lack isolates."""
        return ("\u200e" if self._is_arabic else "").join(map(unmarked, text.split("\u2066")))

    def _headings(self, at: int) -> None:
        for index, column in enumerate(self._table.columns):
            text = unmarked(column.full_heading)
            is_figure = column.kind in (Kind.AMOUNT, Kind.NUMBER)
            self._sheet.write_string(at, index, text, self._format("columns", _TEXT, is_figure=is_figure))
            self._widths[index] = max(_NARROWEST, len(text) + 1)

    def _row(self, at: int, row: Row) -> None:
        sheet, widths = self._sheet, self._widths
        for index, value in enumerate(row.values):
            if value is None or value == "":
                if row.style:
                    sheet.write_blank(at, index, None, self._format(row.style, _TEXT))
            elif isinstance(value, Decimal):
                widths[index] = max(widths[index], self._number(at, index, value, row.style))
            elif isinstance(value, date):
                sheet.write_datetime(at, index, value, self._format(row.style, _DATE))
            else:
                depth = min(row.depth, _DEEPEST) if index == self._indented else 0
                sheet.write_string(at, index, unmarked(value), self._format(row.style, _TEXT, depth))
                widths[index] = max(widths[index], len(value) + 2 * depth)

    def _number(self, at: int, index: int, value: Decimal, style: Style) -> int:
        """Write a number and return its width. One that a spreadsheet would round is written as text."""
        is_amount = self._table.columns[index].kind == Kind.AMOUNT
        places = self._places if is_amount else len(f"{value:f}".partition(".")[2])
        shown, exact = f"{value:z,.{places}f}", value.normalize(money.EXACT) or money.ZERO
        if len(exact.as_tuple().digits) > EXACT_DIGITS:
            text_format = self._format(style, _TEXT, is_figure=True)
            self._sheet.write_string(at, index, shown.replace(",", ""), text_format)
        else:
            pattern = f"#,##0.{'0' * places}".rstrip(".")
            self._sheet.write_number(
                at, index, Decimal(f"{exact:f}"), self._format(style, pattern, is_figure=True)
            )
        return len(shown)

    def _new_format(self, look: str, pattern: str, depth: int = 0, *, is_figure: bool = False) -> Any:
        place = {
            "align": "right" if is_figure or self._is_arabic else "left",
            "indent": depth,
            # Reading order 0 follows the content, and 1 is left to right.
            "reading_order": 0 if pattern == _TEXT and not is_figure else 1,
        }
        return self._book.add_format({**_LOOKS[look], **place, "num_format": pattern})

    def _lay_out(self, top: int, bottom: int) -> None:
        sheet, widths = self._sheet, [min(width, _WIDEST) + 2 for width in self._widths]
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        sheet.freeze_panes(top + 1, 0)
        sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{limits.SHEET_ROWS}"})
        if self._document.is_bare:
            sheet.autofilter(top, 0, bottom, len(widths) - 1)
        if self._is_arabic:
            sheet.right_to_left()
        if sum(widths) > _PORTRAIT_WIDTH:
            sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(top)
