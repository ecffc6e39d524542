"""Turns the rows of a chart of accounts into one record per account, without titles, totals and notes."""

import re
from collections.abc import Iterator

from entries.imports.cells.names import ungrouped
from entries.imports.chart.account_kinds import class_called, kind_called
from entries.imports.columns import total_rows
from entries.imports.columns.table import Record, Table
from entries.imports.outcome import Count, Outcome
from entries.imports.tables import Row

_CODE_COLUMNS = ("code", "parent_code")
_WITH_POINT = re.compile(r"\d+\.00?", re.ASCII)


def accounts_in(table: Table, outcome: Outcome) -> list[Record]:
    records = list(_without_notes(table, outcome))
    for column in table.places.keys() & _CODE_COLUMNS:
        # A spreadsheet may have shown the codes as numbers: 1,010 or 1010.0.
        has_points = all(_WITH_POINT.fullmatch(code) for record in records if (code := record.cells[column]))
        for record in records:
            code = ungrouped(record.cells[column])
            record.cells[column] = code.partition(".")[0] if has_points else code
    return records


def _without_notes(table: Table, outcome: Outcome) -> Iterator[Record]:
    rows = [(row, table.record(row)) for row in table]
    last = max((row.number for row, record in rows if kind_called(record.text("classification"))), default=0)
    is_foot, previous = False, 0
    for row, record in rows:
        is_foot = is_foot or row.number > max(last, previous + 1) > 1
        if _is_note(row, record, is_below=row.number > last, is_foot=is_foot):
            outcome.counts[Count.ROWS_SKIPPED] += 1
            is_foot = row.number > last
        else:
            table.check(row, record)
            yield record
        previous = row.number


def _is_note(row: Row, record: Record, *, is_below: bool, is_foot: bool) -> bool:
    """Whether the row is a title, total or note rather than an account.

    `is_below` means that the row is below the last account. `is_foot` means that a blank row or a total also
    lies between them.
    """
    first, *others = filter(None, row.cells)
    classification = record.text("classification")
    if not others and (is_foot or class_called(first)):
        return True
    if kind_called(classification):
        return False
    if is_below and (total_rows.is_footer(first) or any(map(total_rows.is_bare_total, row.cells))):
        return True
    return total_rows.is_total(first) and classification in ("", first)
