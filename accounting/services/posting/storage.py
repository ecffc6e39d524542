"""The SQL that writes journal entries and lines. Each statement handles a whole batch in one round trip."""

import secrets
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

import orjson
from django.db import connection
from django.utils import timezone
from psycopg.types.numeric import Int8

from accounting.actor import Actor
from accounting.models import EntrySource, JournalEntry
from accounting.money import plain
from accounting.services.posting import chain
from accounting.services.posting.inputs import EntryInput
from accounting.services.years import Period
from accounting.sql_pipeline import Answer, send
from accounting.transactions import Head

# The user who imports a file is the author of its entries. Otherwise an import would bypass approval.
_WRITTEN_BY_HAND = (EntrySource.MANUAL, EntrySource.IMPORT, EntrySource.PAYMENT)

# `given` has an id, a date and an array of chain.line_row for each entry.
_INSERT_LINES = """
    INSERT INTO journal_entry_lines (
        company_id, journal_entry_id, date, line_number, account_id, debit, credit, currency, exchange_rate,
        base_debit, base_credit, description, description_ar, cost_center_id, partner_id, due_date, settles,
        reference, document_date, settles_line_id)
    SELECT %(company)s, given.id, given.date, place, (line->>0)::bigint, (line->>1)::numeric,
           (line->>2)::numeric, line->>3, (line->>4)::numeric, (line->>5)::numeric, (line->>6)::numeric,
           line->>7, line->>8, (line->>9)::bigint, (line->>10)::bigint, (line->>11)::date, line->>12,
           coalesce(line->13->>'reference', ''), (line->13->>'document_date')::date,
           (line->13->>'settles_line_id')::bigint
    FROM given, jsonb_array_elements(given.lines) WITH ORDINALITY AS lines (line, place)
"""

_INSERT_ENTRIES = f"""
    WITH given AS (
        SELECT nextval('journal_entries_id_seq') AS id, * FROM jsonb_to_recordset(%(entries)s::jsonb) AS entry (
            uuid uuid, year bigint, number int, entry_number text, date date, type text, counts_as text, source text,
            reference text, description text, description_ar text, reverse_on date, reversal_of bigint,
            schedule bigint, total numeric, author bigint, sequence bigint, hash text, lines jsonb)
    ), lines AS ({_INSERT_LINES})
    INSERT INTO journal_entries (
        id, company_id, uuid, fiscal_year_id, number, entry_number, date, entry_type, counts_as, source,
        reference, description, description_ar, reverse_on, reversal_of_id, recurring_entry_id, line_count,
        total, created_at, updated_at, created_by_id, author_id, lines_author_id, posting_sequence, hash,
        status, posted_by_id, posted_at)
    SELECT id, %(company)s, uuid, year, number, entry_number, date, type, counts_as, source,
           reference, description, description_ar, reverse_on, reversal_of, schedule, jsonb_array_length(lines),
           total, %(now)s::timestamptz, %(now)s::timestamptz, %(user)s::bigint, author, author, sequence, hash,
           CASE WHEN sequence IS NULL THEN 'draft' ELSE 'posted' END,
           CASE WHEN sequence IS NOT NULL THEN %(user)s::bigint END,
           CASE WHEN sequence IS NOT NULL THEN %(now)s::timestamptz END
    FROM given RETURNING id
"""

_MARK_POSTED = """
    UPDATE journal_entries SET status = 'posted', posting_sequence = (link->>1)::bigint, hash = link->>2,
           posted_at = %(now)s, updated_at = %(now)s, posted_by_id = %(user)s, version = version + 1
    FROM jsonb_array_elements(%(links)s::jsonb) AS link
    WHERE company_id = %(company)s AND id = (link->>0)::bigint
"""


class Number(NamedTuple):
    fiscal_year_id: int
    number: int
    entry_number: str


class Numbers:
    """Hands out entry numbers. It reads each fiscal year's last number once, and counts on from there."""

    def __init__(self) -> None:
        self._last: dict[int, int] = {}

    def take(self, period: Period) -> Number:
        number = self._last[period.year_id] = self._last.get(period.year_id, period.last_number) + 1
        return Number(period.year_id, number, f"JE-{period.year_code}-{number:04}")


def insert(
    actor: Actor, head: Head, entries: Sequence[EntryInput], numbers: Sequence[Number]
) -> tuple[Answer, Head]:
    """Insert the entries. Returns an Answer whose rows are their ids, and the chain's new head."""
    moment = timezone.now()
    now, rows = chain.timestamp(moment), []
    for entry, number, uuid in zip(entries, numbers, _uuids(moment, len(entries)), strict=True):
        lines = [chain.line_row(line) for line in entry.lines]
        if entry.post:
            head = chain.extend(head, number.entry_number, entry, lines, now, actor.user_id)
        rows.append(
            {
                "uuid": uuid,
                "year": number.fiscal_year_id,
                "number": number.number,
                "entry_number": number.entry_number,
                "date": entry.date,
                "type": entry.entry_type,
                "counts_as": entry.treatment,
                "source": entry.source,
                "reference": entry.reference,
                "description": entry.description,
                "description_ar": entry.description_ar,
                "reverse_on": entry.reverse_on,
                "reversal_of": entry.reversal_of_id,
                "schedule": entry.recurring_entry_id,
                "total": plain(entry.total),
                "author": actor.user_id if entry.source in _WRITTEN_BY_HAND else None,
                "sequence": head.sequence if entry.post else None,
                "hash": head.hash if entry.post else "",
                "lines": lines,
            }
        )
    return send(_INSERT_ENTRIES, _parameters(actor, now=now, entries=_json(rows))), head


def mark_posted(
    actor: Actor, head: Head, drafts: Sequence[JournalEntry], inputs: Sequence[EntryInput]
) -> None:
    now = chain.timestamp(timezone.now())
    links = []
    for draft, entry in zip(drafts, inputs, strict=True):
        lines = [chain.line_row(line) for line in entry.lines]
        head = chain.extend(head, draft.entry_number, entry, lines, now, actor.user_id)
        links.append([draft.pk, *head])
    with connection.cursor() as cursor:
        cursor.execute(_MARK_POSTED, _parameters(actor, now=now, links=_json(links)))


def insert_lines(actor: Actor, pk: int, entry: EntryInput) -> None:
    lines = _json([chain.line_row(line) for line in entry.lines])
    with connection.cursor() as cursor:
        cursor.execute(
            f"WITH given (id, date, lines) AS (VALUES (%(id)s, %(date)s, %(lines)s::jsonb)) {_INSERT_LINES}",
            _parameters(actor, id=pk, date=entry.date, lines=lines),
        )
        # The search's trigger sees only new entries.
        cursor.execute("SELECT ledger_index_entries(ARRAY[%s::bigint])", [pk])


def _uuids(moment: datetime, count: int) -> Iterator[str]:
    """Generate version 7 UUIDs. They start with the time, so new rows go at the end of their index."""
    start, noise = f"{int(moment.timestamp() * 1000):012x}7", secrets.token_hex(9 * count)
    return (f"{start}{noise[at : at + 3]}8{noise[at + 3 : at + 18]}" for at in range(0, len(noise), 18))


def _parameters(actor: Actor, **others: str | int | date) -> dict[str, str | int | date | None]:
    # Send ids as bigint. Narrower types need casts, which make PostgreSQL plan the statement each time.
    return {"company": Int8(actor.company.pk), "user": actor.user_id and Int8(actor.user_id), **others}


def _json(rows: Sequence[object]) -> str:
    return orjson.dumps(rows).decode()
