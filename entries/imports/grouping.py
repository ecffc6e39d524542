"""Bringing each entry's rows together, wherever they lie in the file, without holding the file in memory."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from operator import itemgetter

import orjson
from django.db import connection, transaction

from entries.imports.columns import Record

_FETCH = 2_000
_CREATE = 'CREATE TEMPORARY TABLE import_rows (entry text COLLATE "C", number int, cells text)'
_GROUPED = """
    SELECT min(number) OVER (PARTITION BY entry), number, cells FROM import_rows ORDER BY 1, 2
"""


@contextmanager
def by_entry(records: Iterable[Record]) -> Iterator[tuple[int, Iterator[Iterator[Record]]]]:
    """The number of records, and those of each entry, in the order in which the entries first appear.

    All records are read before the block starts, and reading them may not query the database.
    """
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(_CREATE)
        with cursor.copy("COPY import_rows FROM STDIN") as copy:
            for entry, record in _identified(records):
                copy.write_row((entry, record.row, orjson.dumps(record.cells).decode()))
        with connection.chunked_cursor() as grouped:
            grouped.execute(_GROUPED)
            rows = (row for chunk in iter(lambda: grouped.fetchmany(_FETCH), []) for row in chunk)
            entries = (
                (Record(number, orjson.loads(cells)) for _first, number, cells in group)
                for _first, group in groupby(rows, itemgetter(0))
            )
            yield cursor.rowcount, entries
        cursor.execute("DROP TABLE import_rows")


def _identified(records: Iterable[Record]) -> Iterator[tuple[str, Record]]:
    """A key that comes back further down with another date is another entry: numbers often restart."""
    for key, run in groupby(records, lambda record: record.text("entry")):
        identity = ""
        for record in run:
            identity = identity or orjson.dumps([key, record.text("date")]).decode()
            yield identity, record
