"""A file as rows of text cells, one at a time, numbered as a spreadsheet shows them."""

import codecs
import csv
import io
from collections.abc import Iterator
from itertools import count
from typing import IO, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from accounting.exports.text import unguarded
from accounting.text import is_storable
from entries.imports.outcome import Unreadable

MAX_ROW_CHARACTERS = 100_000

_SEPARATORS = ",;\t|"
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKED_ENCODINGS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}

_WORKBOOK = _("This file is a workbook or an archive. Save the sheet as CSV (UTF-8) and import that.")
_UNDECODABLE = _(
    "This row is not {encoding} text. Save the file as CSV (UTF-8), or give its encoding in the option "
    "encoding, such as windows-1256 or windows-1252."
)
_BAD_QUOTES = _("A quoted cell in this row is not closed, or has text after its closing quotation mark.")
_TOO_LONG = _("This row has more than {most:,} characters. Is a quotation mark left open?")


class Row(NamedTuple):
    number: int
    cells: list[str]


def read_table(file: IO[bytes], encoding: str) -> Iterator[Row]:
    """Every row, blank ones too, with its cells trimmed. A byte-order mark outranks the encoding given."""
    start = file.read(4)
    file.seek(0)
    if start.startswith(_WORKBOOK_SIGNATURES):
        raise Unreadable(None, Problem("", _WORKBOOK))
    marked = (name for marks, name in _MARKED_ENCODINGS.items() if start.startswith(marks))
    return _DelimitedText(file, next(marked, encoding or "utf-8")).rows()


class _DelimitedText:
    def __init__(self, file: IO[bytes], encoding: str) -> None:
        # Undecodable bytes are let through, so that they are found in their row and not a buffer ahead of it.
        self._text = io.TextIOWrapper(file, encoding, errors="surrogateescape", newline="")
        self._undecodable = Problem("", _UNDECODABLE, encoding=encoding.removesuffix("-sig"))
        self._number = 1
        self._room = MAX_ROW_CHARACTERS

    def rows(self) -> Iterator[Row]:
        try:
            separator = self._separator()
            reader = csv.reader(self._lines(), delimiter=separator, skipinitialspace=True, strict=True)
            for self._number in count(1):
                self._room = MAX_ROW_CHARACTERS
                if (cells := next(reader, None)) is None:
                    return
                yield Row(self._number, [unguarded(cell.strip()) for cell in cells])
        except UnicodeError:
            raise Unreadable(self._number, self._undecodable) from None
        except csv.Error:
            raise Unreadable(self._number, Problem("", _BAD_QUOTES)) from None

    def _separator(self) -> str:
        headings = self._text.read(MAX_ROW_CHARACTERS).lstrip().splitlines()[:1]
        self._text.seek(0)
        return max(_SEPARATORS, key=lambda mark: sum(map(len, csv.reader(headings, delimiter=mark))))

    def _lines(self) -> Iterator[str]:
        while line := self._text.readline(self._room + 1):
            self._room -= len(line)
            if not is_storable(line):
                raise Unreadable(self._number, self._undecodable)
            if self._room < 0:
                raise Unreadable(self._number, Problem("", _TOO_LONG, most=MAX_ROW_CHARACTERS))
            yield line
