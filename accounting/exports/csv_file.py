"""Streams a document's first table as CSV."""

import codecs
import csv
import io
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice

from django.utils.translation import get_language, override

from accounting import money
from accounting.exports.document import Document
from accounting.exports.text import guarded, unmarked
from accounting.presentation.table import Kind, Table, Value

ROWS_PER_PIECE = 1_000


def stream(document: Document) -> Iterator[bytes]:
    return _pieces(document, get_language())


def _pieces(document: Document, language: str | None) -> Iterator[bytes]:
    # Without a byte order mark, Excel reads the file in the computer's own code page.
    yield codecs.BOM_UTF8
    for table in document.tables[:1]:
        rows = _rows(table, money.PLACES[document.amount_currency])
        while True:
            piece = io.StringIO()
            # Restore the request's language, because the stream is read after the view has returned.
            with override(language):
                csv.writer(piece).writerows(islice(rows, ROWS_PER_PIECE))
            if not piece.tell():
                break
            yield piece.getvalue().encode()


def _rows(table: Table, places: int) -> Iterator[list[str]]:
    yield [_cell(column.full_heading, "") for column in table.columns]
    forms = [f"z.{places}f" if column.kind == Kind.AMOUNT else "f" for column in table.columns]
    for row in table.rows:
        yield list(map(_cell, row.values, forms, strict=False))


def _cell(value: Value, number_form: str) -> str:
    if isinstance(value, str):
        return value and guarded(unmarked(value))
    if isinstance(value, Decimal):
        return format(value, number_form)
    return value.isoformat() if value else ""
