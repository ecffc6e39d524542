"""Loads items with their allocations into memory, and stores allocations. Each statement handles a whole batch."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import fields
from typing import Any

import orjson
from django.db import connection

from accounting.models import Company
from partners.services.matching import NETTING
from partners.services.shares import Line, Share

_SHARE_COLUMNS = [each.name for each in fields(Share)]
_NEW_COLUMNS = ", ".join(name for name in _SHARE_COLUMNS if name != "id")
_ENTRY_NUMBER = re.compile(r"JE-(.+)-([0-9]{1,9})")

# OFFSET 0 keeps each step a look-up by index, even while an import has outdated the statistics.
_LINES = """
    SELECT line_id, journal_entry_id, entry_number, posting_sequence, partner_id, account_id,
           (SELECT control FROM accounts WHERE id = account_id), kind, name, settles, settles_line_id, floats,
           date, document_date, due_date, reversed_on, currency, exchange_rate, amount > 0, abs(amount),
           abs(base_amount)
    FROM (SELECT DISTINCT id FROM ({ids}) found (id)) wanted,
    LATERAL (SELECT * FROM items WHERE line_id = wanted.id OFFSET 0) item,
    LATERAL (SELECT exchange_rate, settles_line_id FROM journal_entry_lines WHERE id = line_id OFFSET 0) line,
    LATERAL (SELECT entry_number, posting_sequence FROM journal_entries WHERE id = journal_entry_id OFFSET 0) entry
    WHERE item.company_id = %(company)s AND amount <> 0
"""
_SHARES = f"""
    SELECT {", ".join(_SHARE_COLUMNS)} FROM unnest(%(ids)s::bigint[]) AS wanted (line),
    LATERAL (SELECT * FROM allocations WHERE debit_line_id = line
             UNION ALL SELECT * FROM allocations WHERE credit_line_id = line OFFSET 0) allocation
    WHERE company_id = %(company)s ORDER BY id
"""
_BY_ID = "SELECT unnest(%(ids)s::bigint[])"
_CALLED = """
    SELECT line_id FROM unnest(%(partners)s::bigint[], %(names)s::text[]) AS wanted (partner, text),
    LATERAL (SELECT line_id, closed_on FROM items WHERE partner_id = partner AND name = text AND name <> '' OFFSET 0) item
    WHERE closed_on IS NULL
    UNION ALL
    SELECT line.id FROM unnest(%(years)s::text[], %(numbers)s::int[]) AS wanted (year_code, place)
    JOIN fiscal_years year ON year.company_id = %(company)s AND year.code = year_code,
    LATERAL (SELECT id FROM journal_entries
             WHERE company_id = %(company)s AND fiscal_year_id = year.id AND number = place OFFSET 0) entry,
    LATERAL (SELECT id FROM journal_entry_lines WHERE journal_entry_id = entry.id OFFSET 0) line
"""
_WAITING = """
    SELECT line_id FROM unnest(%(partners)s::bigint[], %(names)s::text[]) AS wanted (partner, text),
    LATERAL (SELECT line_id FROM items
             WHERE company_id = %(company)s AND partner_id = partner AND settles = text AND settles <> ''
               AND closed_on IS NULL OFFSET 0) item
"""
_OPEN = " UNION ALL ".join(
    f"""SELECT line_id FROM items WHERE company_id = %(company)s AND account_id = ANY(%(accounts)s::bigint[])
        AND partner_id = %(partner)s AND closed_on IS NULL AND {negation} (first_allocated_on IS NULL AND floats)"""
    for negation in ("", "NOT")
)
_INSERT = f"""
    INSERT INTO allocations (company_id, {_NEW_COLUMNS})
    SELECT %(company)s, {_NEW_COLUMNS} FROM jsonb_populate_recordset(NULL::allocations, %(shares)s) RETURNING id
"""
_UPDATE = """
    UPDATE allocations SET (ended_on, released, exchange_entry_id, booked_on, booking_reversed_on)
        = (given.ended_on, given.released, given.exchange_entry_id, given.booked_on, given.booking_reversed_on)
    FROM jsonb_populate_recordset(NULL::allocations, %(shares)s) given
    WHERE allocations.company_id = %(company)s AND allocations.id = given.id
"""

# A partner's id, and the name or entry number of an item.
Name = tuple[int, str]


class ItemStore:
    """Holds one object for each item and allocation that it has loaded, however it was asked for."""

    def __init__(self, company: Company) -> None:
        self.company = company
        self.lines: dict[int, Line] = {}
        self.shares: dict[int, Share] = {}

    def by_id(self, ids: Iterable[int]) -> list[Line]:
        """The items among these lines. Exchange differences and revaluations are left out."""
        wanted = list(ids)
        if missing := [pk for pk in wanted if pk not in self.lines]:
            self.selected(_BY_ID, ids=missing)
        return [self.lines[pk] for pk in wanted if pk in self.lines]

    def called(self, names: Collection[Name]) -> list[Line]:
        """The open items that have these names or entry numbers."""
        if not names:
            return []
        numbers = [match for _partner, name in names if (match := _ENTRY_NUMBER.fullmatch(name))]
        found = self.selected(
            _CALLED,
            **_columns(names),
            years=[match[1] for match in numbers],
            numbers=[int(match[2]) for match in numbers],
        )
        return [line for line in found if line.is_open]

    def waiting_for(self, names: Collection[Name]) -> list[Line]:
        """The open lines that have one of these names in `settles`."""
        return self.selected(_WAITING, **_columns(names)) if names else []

    def open_on(self, partner_id: int, account_ids: Collection[int]) -> list[Line]:
        return self.selected(_OPEN, partner=partner_id, accounts=list(account_ids))

    def load_related(self, lines: Collection[Line]) -> list[Line]:
        """Load what these lines may pay, and what may pay them. Returns the lines that wait for one of them."""
        self.called({(line.partner_id, line.settles) for line in lines if line.settles})
        for partner_id, account_id in {
            (each.partner_id, each.account_id) for each in lines if each.kind == NETTING
        }:
            self.open_on(partner_id, [account_id])
        return self.waiting_for(
            {(line.partner_id, name) for line in lines for name in (line.name, line.entry_number) if name}
        )

    def selected(self, ids_query: str, **values: Any) -> list[Line]:
        """The items whose line ids this query selects."""
        rows = self._rows(_LINES.format(ids=ids_query), **values)
        new = {row[0]: Line(*row) for row in rows if row[0] not in self.lines}
        self.lines.update(new)
        for pk, row in {row[-1]: row for row in self._rows(_SHARES, ids=list(new))}.items() if new else ():
            share = self.shares.setdefault(pk, Share(*row))
            for line in filter(None, (new.get(share.debit_line_id), new.get(share.credit_line_id))):
                line.take(share)
        return [self.lines[row[0]] for row in rows]

    def insert(self, shares: Sequence[Share]) -> None:
        """Store new allocations, and give each its id."""
        ids = sorted(self._rows(_INSERT, shares=_json(shares))) if shares else []
        for share, (pk,) in zip(shares, ids, strict=True):
            share.id = pk

    def update(self, shares: Sequence[Share]) -> None:
        """Store the allocations' ends and exchange entries."""
        if shares:
            self._rows(f"{_UPDATE} RETURNING 1", shares=_json(shares))

    def _rows(self, query: str, **values: Any) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(query, {"company": self.company.pk, **values})
            return cursor.fetchall()


def _columns(names: Collection[Name]) -> dict[str, list[Any]]:
    return {"partners": [partner for partner, _name in names], "names": [name for _partner, name in names]}


def _json(shares: Sequence[Share]) -> str:
    return orjson.dumps(shares, default=str).decode()
