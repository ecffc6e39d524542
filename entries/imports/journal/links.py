"""Keeps track of how a file's entries refer to each other, by `settles` and by `allocations`.

Entries get new numbers, so each reference has to be looked up. What that takes is kept in temporary tables,
and not in memory.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

import orjson
from django.db import connection

from accounting.models import Company
from accounting.services.posting.storage import Number
from accounting.sql_pipeline import send
from entries.imports.columns.table import Record
from entries.imports.columns.values import read_cell
from entries.imports.journal import allocation_cells
from entries.imports.journal.allocation_cells import KEY, Written
from entries.imports.journal.entry_reader import Entry, read_line_number
from entries.imports.outcome import Outcome

ENTRY_NUMBER = re.compile(r"JE-[0-9A-Za-z-]{1,20}-[0-9]{1,9}")
_ALLOCATIONS_PER_STEP = 5_000

# Compiling the look-ups below would take longer than running them.
_CREATE = """
    SET LOCAL jit = off;
    CREATE TEMPORARY TABLE import_names (name text COLLATE "C", is_key boolean);
    CREATE TEMPORARY TABLE import_allocations (
        place int PRIMARY KEY, file_row int, entry text COLLATE "C", line int, other_entry text COLLATE "C",
        other_line int, exchange text COLLATE "C", cell text);
    CREATE TEMPORARY TABLE import_lines (
        entry text COLLATE "C", line int, line_number int, year_id bigint, number int, entry_number text)
"""
_INDEX = """
    CREATE INDEX ON import_names (name);
    CREATE INDEX ON import_allocations (exchange) WHERE exchange <> '';
    CREATE INDEX ON import_lines (entry, line);
    ANALYZE import_names, import_allocations
"""
# The journal's statistics do not know the imported rows, so a look-up there by number may read them all.
_LIST_ENTRIES = """
    CREATE TEMPORARY TABLE import_entries AS SELECT id, fiscal_year_id, number FROM journal_entries
    WHERE company_id = %(company)s AND fiscal_year_id = ANY(ARRAY(SELECT DISTINCT year_id FROM import_lines));
    CREATE INDEX ON import_entries (fiscal_year_id, number);
    ANALYZE import_entries, import_lines
"""
_DROP = "DROP TABLE IF EXISTS import_names, import_allocations, import_lines, import_entries"
_NOTE = """
    INSERT INTO import_lines
    SELECT row->>0, (row->>1)::int, (row->>2)::int, (row->>3)::bigint, (row->>4)::int, row->>5
    FROM jsonb_array_elements(%(rows)s::jsonb) AS row
"""


def _is_in_file(key: str) -> str:
    return f"EXISTS (SELECT FROM import_names WHERE name = {key} AND is_key OFFSET 0)"


def _stored(key: str, label: str, column: str) -> str:
    """SQL for the distinct values of a column, among the stored lines that have this key and `entry_line`."""
    return f"""ARRAY(
        SELECT DISTINCT {column}
        FROM (SELECT * FROM import_lines WHERE entry = {key} AND {label} OFFSET 0) noted,
        LATERAL (SELECT id FROM import_entries
                 WHERE fiscal_year_id = noted.year_id AND number = noted.number OFFSET 0) entry,
        LATERAL (SELECT id, company_id FROM journal_entry_lines
                 WHERE journal_entry_id = entry.id AND line_number = noted.line_number OFFSET 0) line
        WHERE line.company_id = %(company)s)"""


_NUMBERS = f"""
    SELECT wanted, {_is_in_file("wanted")},
           EXISTS (SELECT FROM import_names WHERE name = wanted AND NOT is_key OFFSET 0),
           ARRAY(SELECT DISTINCT entry_number FROM import_lines WHERE entry = wanted)
    FROM unnest(%(keys)s::text[]) AS wanted
"""
_EXCHANGE_ENTRIES = f"""
    SELECT wanted FROM unnest(%(keys)s::text[]) AS wanted
    WHERE EXISTS (SELECT FROM import_allocations
                  WHERE exchange = wanted AND exchange <> '' AND {_is_in_file("other_entry")} OFFSET 0)
"""
_ALLOCATIONS = f"""
    SELECT file_row, cell, {_is_in_file("other_entry")},
           {_stored("given.entry", "line = given.line", "line.id")},
           {_stored("given.other_entry", "line = given.other_line", "line.id")},
           {_stored("given.exchange", "true", "entry.id")}
    FROM import_allocations given WHERE place BETWEEN %(first)s AND %(last)s ORDER BY place
"""


class Named(NamedTuple):
    """What the file holds under a text that looks like an entry number."""

    is_key: bool
    is_reference: bool
    new_numbers: list[str]  # of the entries with that key, as far as they have been numbered


class Found(NamedTuple):
    """An allocation of the file, with the ids of what it names. In a sound file no list has more than one."""

    row: int
    written: Written
    has_other_entry: bool
    line_ids: list[int]
    other_line_ids: list[int]
    exchange_entry_ids: list[int]


@contextmanager
def tracked(company: Company, columns: Collection[str], outcome: Outcome) -> Iterator[Links]:
    with TemporaryFile() as names, TemporaryFile() as allocations:
        yield Links(company, columns, outcome, names, allocations)


class Links:
    """Pass every record through `observe`, and then use the other methods inside `tables`."""

    def __init__(
        self,
        company: Company,
        columns: Collection[str],
        outcome: Outcome,
        names: IO[bytes],
        allocations: IO[bytes],
    ) -> None:
        self.allocation_count = 0
        self._company, self._outcome = company, outcome
        self._names, self._allocations = names, allocations
        self._has_allocations = "allocations" in columns
        self._may_have_links = self._has_allocations or "settles" in columns
        self._names_numbers = False
        self._key = ""

    @property
    def exist(self) -> bool:
        return self._names_numbers or bool(self.allocation_count)

    def observe(self, record: Record) -> Record:
        if not self._may_have_links:
            return record
        key = record.text("entry")
        if key != self._key and KEY.fullmatch(key):
            _append(self._names, key, True)
        self._key = key
        # In a file without references, each entry's key becomes its reference.
        for name in (record.cells.get("reference", key), record.text("line_reference")):
            if ENTRY_NUMBER.fullmatch(name):
                _append(self._names, name, False)
        self._names_numbers = self._names_numbers or bool(ENTRY_NUMBER.fullmatch(record.text("settles")))
        if self._has_allocations and record.text("allocations"):
            self._observe_allocations(record, key if KEY.fullmatch(key) else "")
        return record

    def _observe_allocations(self, record: Record, key: str) -> None:
        line = read_cell(record, "entry_line", read_line_number, self._outcome, required=True)
        for each in read_cell(record, "allocations", allocation_cells.read, self._outcome) or ():
            self.allocation_count += 1
            names = key, line, each.other_entry, each.other_line, each.exchange_entry
            cell = allocation_cells.write([each])
            _append(self._allocations, self.allocation_count, record.row, *names, cell)

    @contextmanager
    def tables(self) -> Iterator[None]:
        """If the block raises, the import's rollback removes the tables."""
        if not self.exist:
            yield
            return
        with connection.cursor() as cursor:
            cursor.execute(_CREATE)
            for table, spool in (("import_names", self._names), ("import_allocations", self._allocations)):
                spool.seek(0)
                with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                    for row in spool:
                        copy.write_row(orjson.loads(row))
            cursor.execute(_INDEX)
            yield
            cursor.execute(_DROP)

    def note(self, batch: Sequence[Entry], numbers: Sequence[Number | None]) -> None:
        """Remember where the batch's lines are about to be stored. Only a partner's line can be referred to."""
        rows = [
            (entry.key, label, line_number, *number)
            for entry, number in zip(batch, numbers, strict=True)
            if number and KEY.fullmatch(entry.key)
            for line_number, (line, label) in enumerate(
                zip(entry.content.lines, entry.line_labels, strict=True), 1
            )
            if line.partner_id
        ]
        if rows:
            send(_NOTE, {"rows": orjson.dumps(rows).decode()})

    def named(self, numbers: Collection[str]) -> dict[str, Named]:
        rows = self._rows(_NUMBERS, keys=list(numbers)) if numbers else ()
        return {number: Named(*facts) for number, *facts in rows}

    def restorable(self, exchange_keys: Collection[str]) -> set[str]:
        """Those of these exchange entries whose allocation has both of its entries in the file."""
        keys = [key for key in exchange_keys if self.allocation_count and KEY.fullmatch(key)]
        return {key for (key,) in self._rows(_EXCHANGE_ENTRIES, keys=keys)} if keys else set()

    def allocations(self) -> Iterator[list[Found]]:
        """Yields the file's allocations in steps. Call it once, after all entries are stored."""
        if self.allocation_count:
            with connection.cursor() as cursor:
                cursor.execute(_LIST_ENTRIES, {"company": self._company.pk})
        for first in range(1, self.allocation_count + 1, _ALLOCATIONS_PER_STEP):
            rows = self._rows(_ALLOCATIONS, first=first, last=first + _ALLOCATIONS_PER_STEP - 1)
            yield [Found(row, allocation_cells.read(cell)[0], *rest) for row, cell, *rest in rows]

    def _rows(self, query: str, **values: Any) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(query, {"company": self._company.pk, **values})
            return cursor.fetchall()


def _append(spool: IO[bytes], *row: object) -> None:
    spool.write(orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE))
