"""Reads any number of journal entries in batches, so that a long export needs no more memory than a short one."""

from collections.abc import Iterator
from typing import Literal

from django.db.models import Q, QuerySet

from accounting.models import Company, JournalEntry, LedgerHead

ENTRIES_PER_QUERY = 20_000
LINES_PER_BATCH = 2_500


def id_batches(
    company: Company, entries: QuerySet[JournalEntry], order: Literal["date", "posting_sequence"]
) -> Iterator[list[int]]:
    """Yield the entries' ids in this order, in lists that have about LINES_PER_BATCH lines.

    Entries that are posted meanwhile are left out, so the result is the posted books of one moment. A server-side
    cursor is avoided: if the garbage collector closes an abandoned one, the connection can deadlock.
    """
    postings = LedgerHead.objects.get(company=company).sequence
    entries = entries.filter(Q(posting_sequence__lte=postings) | Q(posting_sequence=None))
    rest = ordered = entries.order_by(order, "pk").values_list(order, "pk", "line_count")
    batch, lines = [], 0
    while rows := list(rest[:ENTRIES_PER_QUERY]):
        for _place, pk, line_count in rows:
            batch.append(pk)
            lines += line_count
            if lines >= LINES_PER_BATCH:
                yield batch
                batch, lines = [], 0
        if len(rows) < ENTRIES_PER_QUERY:
            break
        place, pk, _line_count = rows[-1]
        rest = ordered.filter(**{f"{order}__gte": place}).exclude(**{order: place, "pk__lte": pk})
    if batch:
        yield batch
