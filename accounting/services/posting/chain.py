"""Computes the hash chain that links a company's postings.

The hashed content is a stored format (see docs/guarantees.md). Changing it invalidates every existing chain,
so a new field joins an object at the end of its line or entry, and only where it has a value.
"""

from collections import defaultdict
from datetime import UTC, datetime
from hashlib import sha256
from typing import Any

import orjson

from accounting.models import Company, EntrySource, JournalEntry, JournalLine
from accounting.money import ONE, plain, plain_rate
from accounting.services.posting.inputs import EntryInput, LineInput
from accounting.transactions import Head

START = Head(0, "0" * 64)

LINE_COLUMNS = (*(name for name in LineInput._fields if name != "base_amount"), "base_debit", "base_credit")

Row = list[object]

# The source decides how the aging treats these entries. The other sources were never hashed.
_HASHED_SOURCES = {EntrySource.PAYMENT.value, EntrySource.EXCHANGE.value, EntrySource.REVALUATION.value}


def line_row(line: LineInput) -> Row:
    """A line's values as they are hashed and stored. Also accepts a named row of LINE_COLUMNS."""
    row: Row = [
        line.account_id,
        plain(line.debit),
        plain(line.credit),
        line.currency,
        plain_rate(ONE if line.exchange_rate is None else line.exchange_rate),
        plain(line.base_debit),
        plain(line.base_credit),
        line.description,
        line.description_ar,
        line.cost_center_id,
        line.partner_id,
        line.due_date,
        line.settles,
    ]
    if line.document_date or line.reference or line.settles_line_id:
        names = ("document_date", "reference", "settles_line_id")
        row.append({name: value for name in names if (value := getattr(line, name))})
    return row


def stored_lines(company: Company, entry_ids: list[int]) -> dict[int, list[Row]]:
    """The lines of these entries as they are hashed, by the entry's id."""
    stored = JournalLine.objects.of(company).filter(journal_entry__in=entry_ids)
    lines = defaultdict(list)
    for line in stored.values_list("journal_entry_id", *LINE_COLUMNS, named=True):
        lines[line.journal_entry_id].append(line_row(line))
    return lines


def timestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ")


def extend(
    head: Head,
    entry_number: str,
    entry: EntryInput | JournalEntry,
    lines: list[Row],
    posted_at: str,
    posted_by: int | None,
) -> Head:
    """Hash this entry onto the chain and return the new head."""
    return head_of(content_of(head, entry_number, entry, lines, posted_at, posted_by))


def head_of(content: list[Any]) -> Head:
    return Head(content[1], sha256(orjson.dumps(content, option=orjson.OPT_SORT_KEYS)).hexdigest())


def content_of(
    head: Head,
    entry_number: str,
    entry: EntryInput | JournalEntry,
    lines: list[Row],
    posted_at: str,
    posted_by: int | None,
) -> Row:
    """What is hashed for an entry that follows this head."""
    content: Row = [
        head.hash,
        head.sequence + 1,
        entry_number,
        entry.date,
        entry.entry_type,
        entry.counts_as,
        entry.reference,
        entry.description,
        entry.description_ar,
        entry.reversal_of_id,
        posted_at,
        posted_by,
        lines,
    ]
    if entry.source in _HASHED_SOURCES:
        content.append({"source": entry.source})
    return content
