"""Makes and ends allocations as entries are posted: by `settles`, for nettings, and for reversals."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import groupby
from operator import attrgetter

from psycopg.types.numeric import Int8

from accounting.actor import Actor
from accounting.services.years import OpenDays
from accounting.sql_pipeline import forget_plans, send
from partners.services import exchange
from partners.services.item_store import ItemStore
from partners.services.matching import Matcher, by_age

# So many postings are matched at a time, which bounds the memory that a large import takes.
_POSTINGS_PER_STEP = 5_000

# The items that these postings reverse, and those of their own that name something or are waited for.
_AFFECTED = """
    SELECT line_id, reversal_of_id IS NOT NULL
    FROM (SELECT * FROM journal_entries
          WHERE company_id = %(company)s AND posting_sequence BETWEEN %(first)s AND %(last)s OFFSET 0) entry,
    LATERAL (SELECT id FROM journal_entry_lines
             WHERE journal_entry_id = coalesce(reversal_of_id, entry.id) AND partner_id IS NOT NULL OFFSET 0) line,
    LATERAL (SELECT * FROM items WHERE line_id = line.id OFFSET 0) item
    WHERE amount <> 0 AND CASE WHEN reversal_of_id IS NOT NULL THEN first_allocated_on IS NOT NULL
        ELSE settles <> '' OR kind = 'netting' OR EXISTS (
            SELECT FROM items waiting
            WHERE waiting.partner_id = item.partner_id AND waiting.settles IN (item.name, entry_number)
              AND waiting.settles <> '' AND waiting.closed_on IS NULL OFFSET 0) END
"""


_is_paused = ContextVar("matching_is_paused", default=False)


@contextmanager
def paused() -> Iterator[None]:
    """Post without matching, for a caller that restores the allocations itself in the same transaction."""
    token = _is_paused.set(True)
    try:
        yield
    finally:
        _is_paused.reset(token)


def after_posting(actor: Actor, sequences: range) -> None:
    """Match the entries at these places in the chain. The result is as if each had been posted alone."""
    if _is_paused.get():
        return
    for start in range(0, len(sequences), _POSTINGS_PER_STEP):
        step = sequences[start : start + _POSTINGS_PER_STEP]
        if len(sequences) > _POSTINGS_PER_STEP:
            forget_plans()
        bounds = {"company": Int8(actor.company.pk), "first": Int8(step[0]), "last": Int8(step[-1])}
        if affected := dict(send(_AFFECTED, bounds).rows):
            _match_step(actor, step, affected)


def match_again(actor: Actor, line_ids: Collection[int]) -> None:
    """Let lines that have only now become items pay what they name."""
    store, days = ItemStore(actor.company), OpenDays(actor.company)
    lines = sorted(store.by_id(line_ids), key=by_age)
    store.load_related(lines)
    matcher = Matcher(actor.company.currency, days.first_from)
    matcher.know(store.lines.values())
    matcher.match(lines)
    exchange.store_new(actor, store, matcher.made)


def _match_step(actor: Actor, step: range, is_reversed: dict[int, bool]) -> None:
    store, days = ItemStore(actor.company), OpenDays(actor.company)
    affected = store.by_id(is_reversed)
    undone = [line for line in affected if is_reversed[line.id]]
    freed = store.by_id(
        {pk for line in undone for share in line.shares for pk in (share.debit_line_id, share.credit_line_id)}
    )
    store.load_related([*affected, *freed])

    matcher = Matcher(actor.company.currency, days.first_from)
    matcher.know(line for line in store.lines.values() if line.sequence < step.start)
    for day, lines in groupby(sorted(undone, key=attrgetter("reversed_on")), attrgetter("reversed_on")):
        matcher.reverse(list(lines), day)
    new = sorted(
        (each for each in store.lines.values() if each.sequence in step), key=attrgetter("sequence", "id")
    )
    for _sequence, lines in groupby(new, attrgetter("sequence")):
        matcher.post(list(lines))
    exchange.store_ended(actor, store, list(dict.fromkeys(matcher.ended)), days)
    exchange.store_new(actor, store, matcher.made)
