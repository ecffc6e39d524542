"""Bringing each entry's rows together, wherever they lie in the file, without holding the file in memory.

The records wait in a temporary file, in runs of neighbours. PostgreSQL sorts the runs' places.
"""

import struct
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby, islice
from operator import itemgetter
from tempfile import TemporaryFile
from typing import IO

import orjson
from django.db import connection, transaction

from entries.imports.columns.table import Record

_RUN_LENGTH = 100
_CREATE = 'CREATE TEMPORARY TABLE import_runs (entry text COLLATE "C", place bigint)'
# One value of 16 bytes a run: a cursor would have to wait for each batch that is being stored.
_ORDER = """
    SELECT string_agg(int8send(first) || int8send(place), '' ORDER BY first, place)
    FROM (SELECT min(place) OVER (PARTITION BY entry) AS first, place FROM import_runs) runs
"""


@contextmanager
def by_entry(records: Iterable[Record]) -> Iterator[tuple[int, Iterator[Iterator[Record]]]]:
    """The number of records, and those of each entry, in the order in which the entries first appear.

    All records are read before the block starts, and reading them may not query the database.
    """
    with TemporaryFile() as spool:
        count = place = 0
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(_CREATE)
            with cursor.copy("COPY import_runs FROM STDIN") as copy:
                for entry, run in _runs(records):
                    copy.write_row((entry, place))
                    place += spool.write(
                        orjson.dumps(list(map(tuple, run)), option=orjson.OPT_APPEND_NEWLINE)
                    )
                    count += len(run)
            cursor.execute(_ORDER)
            order = struct.iter_unpack("!qq", cursor.fetchone()[0] or b"")
            cursor.execute("DROP TABLE import_runs")
        yield count, (_read(spool, runs) for _first, runs in groupby(order, itemgetter(0)))


def _runs(records: Iterable[Record]) -> Iterator[tuple[str, list[Record]]]:
    """A key that comes back further down with another date is another entry: numbers often restart."""
    for key, neighbours in groupby(records, lambda record: record.cells["entry"]):
        identity = ""
        while run := list(islice(neighbours, _RUN_LENGTH)):
            identity = identity or orjson.dumps([key, run[0].cells["date"]]).decode()
            yield identity, run


def _read(spool: IO[bytes], runs: Iterable[tuple[int, ...]]) -> Iterator[Record]:
    for _first, place in runs:
        spool.seek(place)
        yield from map(Record._make, orjson.loads(spool.readline()))
