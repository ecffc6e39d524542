"""Reads CSV, TSV and other delimited text, one row at a time."""

import csv
import io
import re
import unicodedata
from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from accounting.exports.text import unguarded
from accounting.text import is_storable
from entries.imports.outcome import Unreadable
from entries.imports.tables.encoding import chunks
from entries.imports.tables.sheet import Row, Sheet, too_many_rows
from entries.limits import MAX_ROW_CHARACTERS, MAX_ROWS_TO_HEADINGS

_SEPARATORS = ",;\t|؛"
# A first line such as "sep=;" sets the separator. Excel obeys that line and does not show it.
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\r\n])"?\s*', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # Exports write ="0110" to keep Excel from dropping leading zeros.

_UNDECODABLE = _(
    "This row is not {encoding} text. Save the file as CSV (UTF-8), or give its encoding in the option "
    "encoding, such as windows-1256 or windows-1252."
)
_BAD_QUOTES = _("A quoted cell in this row is not closed, or has text after its closing quotation mark.")
_TOO_LONG = _("This row has more than {most:,} characters. Is a quotation mark left open?")


class DelimitedText:
    def __init__(self, file: IO[bytes], encoding: str, most_rows: int) -> None:
        self._most_rows = most_rows
        ends = (max(chunk.count(b"\n"), chunk.count(b"\r")) for chunk in chunks(file))
        self._may_be_too_long = sum(ends) > most_rows
        # Undecodable bytes are let through here, so that the error names their row and not an earlier one.
        self._text = io.TextIOWrapper(file, encoding, errors="surrogateescape", newline="")
        self._undecodable = Problem("", _UNDECODABLE, encoding=encoding.removesuffix("-sig"))
        self._number = 1
        self._row_lines: list[str] = []

    def sheet(self, fit: Callable[[list[str]], int]) -> Sheet:
        return Sheet("", self._rows(fit), is_typed=False)

    def _rows(self, fit: Callable[[list[str]], int]) -> Iterator[Row]:
        try:
            self._text.seek(0)
            start = self._text.read(MAX_ROW_CHARACTERS).splitlines()
            stated = _SEPARATOR_LINE.fullmatch(start[0]) if start else None
            separator = stated[1] if stated else max(_SEPARATORS, key=lambda mark: _merit(start, mark, fit))
            # Count the rows first, which is far quicker than importing up to the limit and then failing.
            if self._may_be_too_long:
                deque(self._split(separator, bool(stated)), maxlen=0)
            for cells in self._split(separator, bool(stated)):
                cells = [cell.strip() for cell in cells]
                line = "".join(self._row_lines)
                if "'" in line or '="' in line:
                    cells = list(map(_as_typed, cells))
                if any(cells):
                    yield Row(self._number, cells)
        except UnicodeError:
            raise Unreadable(self._number, self._undecodable) from None
        except csv.Error:
            raise Unreadable(self._number, Problem("", _BAD_QUOTES)) from None

    def _split(self, separator: str, skip_line: bool) -> Iterator[list[str]]:
        self._text.seek(0)
        if skip_line:
            self._text.readline()
        self._number = 1
        for cells in csv.reader(self._lines(), delimiter=separator, skipinitialspace=True):
            if len(self._row_lines) > 1:
                _check_quotes(self._row_lines, separator)
            if self._number > self._most_rows + 1:
                raise too_many_rows(self._most_rows)
            yield cells
            self._row_lines.clear()
            self._number += 1

    def _lines(self) -> Iterator[str]:
        room = MAX_ROW_CHARACTERS
        while line := self._text.readline(MAX_ROW_CHARACTERS + 1):
            room = (room if self._row_lines else MAX_ROW_CHARACTERS) - len(line)
            if room < 0:
                raise Unreadable(self._number, Problem("", _TOO_LONG, most=MAX_ROW_CHARACTERS))
            if "\x00" in line or not line.isascii():
                if not is_storable(line):
                    raise UnicodeError
                line = unicodedata.normalize("NFC", line)
            self._row_lines.append(line)
            yield line
        if self._row_lines:
            raise csv.Error


def _merit(lines: list[str], separator: str, fit: Callable[[list[str]], int]) -> tuple[int, int]:
    """Scores a separator: first by the known headings that it reveals, then by the rows that it splits."""
    rows = list(
        csv.reader(
            islice(filter(None, lines), MAX_ROWS_TO_HEADINGS), delimiter=separator, skipinitialspace=True
        )
    )
    split = [cells for cells in rows if len(cells) > 1]
    return max(map(fit, split), default=0), len(split)


def _as_typed(cell: str) -> str:
    return kept[1].strip() if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else unguarded(cell)


def _check_quotes(lines: list[str], separator: str) -> None:
    """Parses a row of several lines strictly, as a stray quotation mark may have swallowed other rows.

    Within a single line, such a mark is harmless.
    """
    padding = re.compile(rf'" +(?={re.escape(separator)}|\r?$)')
    unpadded = (padding.sub('"', line) for line in lines)
    deque(csv.reader(unpadded, delimiter=separator, skipinitialspace=True, strict=True), maxlen=0)
