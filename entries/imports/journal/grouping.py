"""Groups a journal's rows by entry, wherever they are in the file, without holding the file in memory.

The records are written to a temporary file, in runs of adjacent rows of one entry. PostgreSQL then sorts the
runs' offsets.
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
# The order comes back as one value, with 16 bytes for each run. Fetching it through a cursor would have to
# wait for each batch of entries that is being stored.
_ORDER = """
    SELECT string_agg(int8send(first) || int8send(place), '' ORDER BY first, place)
    FROM (SELECT min(place) OVER (PARTITION BY entry) AS first, place FROM import_runs) runs
"""


@contextmanager
def by_entry(records: Iterable[Record]) -> Iterator[tuple[int, Iterator[Iterator[Record]]]]:
    """Yields the number of records, and an iterator of each entry's records in order of first appearance.

    All records are read before the `with` block starts, and reading them must not query the database.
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
    """Yields runs of adjacent records of one entry, each with that entry's identity.

    The identity is the key and the date, because entry numbers often restart within a file.
    """
    for key, neighbours in groupby(records, lambda record: record.cells["entry"]):
        identity = ""
        while run := list(islice(neighbours, _RUN_LENGTH)):
            identity = identity or orjson.dumps([key, run[0].cells["date"]]).decode()
            yield identity, run


def _read(spool: IO[bytes], runs: Iterable[tuple[int, ...]]) -> Iterator[Record]:
    for _first, place in runs:
        spool.seek(place)
        yield from map(Record._make, orjson.loads(spool.readline()))
