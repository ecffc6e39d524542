"""Loads a journal: sends its entries to the posting service in batches, and reports refusals by row."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby

from django.db.models import Max, Min, Sum
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import JournalEntry
from accounting.services import posting
from accounting.sql_pipeline import forget_plans
from entries.imports.columns.table import Table
from entries.imports.journal.entry_reader import NO_DATE, Entry, EntryReader
from entries.imports.journal.grouping import by_entry
from entries.imports.journal.history import History
from entries.imports.journal.rows import lines
from entries.imports.layouts import AMOUNT_COLUMNS
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt

# The larger a batch, the less often the stored totals of a month and a year are rewritten.
BATCH_ROWS = 10_000

_LINE_COLUMNS = {
    "account_id": "account",
    "partner_id": "partner",
    "cost_center_id": "cost_center",
    "description": "memo",
    "description_ar": "memo_ar",
}


def load(actor: Actor, table: Table, options: Options, outcome: Outcome) -> None:
    reader = EntryReader(actor, table, options, outcome)
    history = History(actor, is_posted=options.post)
    entries = JournalEntry.objects.of(actor.company)
    last_before = entries.aggregate(pk=Max("pk"))["pk"] or 0
    observed = map(history.observe, map(reader.observe, lines(table, outcome)))
    with by_entry(observed) as (total, groups), history.retired_accounts_open():

        def batches() -> Iterator[list[Entry]]:
            planned_at = -BATCH_ROWS
            for batch in _batches(map(reader.entry, groups), outcome):
                if reader.rows_read >= planned_at + BATCH_ROWS:
                    planned_at = reader.rows_read
                    forget_plans()
                yield batch
                outcome.show_progress(reader.rows_read, total)

        # A reversal is a batch of its own, and is handled only after the entries before it are stored.
        for is_reversal, stretch in groupby(batches(), lambda batch: bool(batch[0].reverses)):
            if is_reversal:
                for (entry,) in stretch:
                    _reverse(actor, entry, history, outcome)
            else:
                _record(actor, stretch, history, outcome)
    if not outcome.created and not outcome.problems:
        outcome.refuse(None, Problem("", _("The file has no entry with an amount.")))
    if not outcome.problems:
        new = entries.filter(pk__gt=last_before).aggregate(
            sum=Sum("total"), first=Min("date"), last=Max("date")
        )
        outcome.summary = {
            "total": money.plain(new["sum"]),
            "first_date": new["first"].isoformat(),
            "last_date": new["last"].isoformat(),
        }


def _batches(entries: Iterator[Entry | None], outcome: Outcome) -> Iterator[list[Entry]]:
    batch: list[Entry] = []
    rows = 0
    for entry in entries:
        if entry and entry.reverses:
            yield from filter(None, (batch, [entry]))
            batch, rows = [], 0
        elif entry:
            batch.append(entry)
            rows += len(entry.line_rows)
        if outcome.is_full:
            break
        if rows >= BATCH_ROWS:
            yield batch
            batch, rows = [], 0
    if batch:
        yield batch


def _record(actor: Actor, batches: Iterable[list[Entry]], history: History, outcome: Outcome) -> None:
    """Records the batches. PostgreSQL stores one batch while the next is being read."""
    # The position in `recorder.ids` of each entry that a later entry reverses, by key.
    awaited: dict[str, int] = {}
    with posting.recording(actor) as recorder:
        for batch in batches:
            start = recorder.count
            with _counted_or_reported(batch, outcome):
                recorder.add([entry.content for entry in batch])
                awaited.update(
                    (entry.key, at) for at, entry in enumerate(batch, start) if history.awaits(entry)
                )
    for key, at in awaited.items():
        history.remember(key, recorder.ids[at])


def _reverse(actor: Actor, entry: Entry, history: History, outcome: Outcome) -> None:
    if history.knows_original_of(entry):
        with _counted_or_reported([entry], outcome):
            history.remember(entry.key, history.reverse(entry))
    else:
        _record(actor, [[entry]], history, outcome)
        outcome.counts[Count.REVERSALS_UNLINKED] += 1


@contextmanager
def _counted_or_reported(batch: list[Entry], outcome: Outcome) -> Iterator[None]:
    try:
        yield
    except Refusal as refused:
        unread = set(outcome.bad_rows)
        for problem in refused.problems:
            _place(problem, batch[problem.entry or 0], unread, outcome)
    else:
        outcome.created += len(batch)
        outcome.counts[Count.LINES] += sum(len(entry.line_rows) for entry in batch)


def _place(problem: Problem, entry: Entry, unread: set[int | None], outcome: Outcome) -> None:
    """Reports the posting service's problem at its row, unless an unreadable cell may have caused it."""
    if problem.line is not None:
        row = entry.line_rows[problem.line]
        if row not in unread and not (problem.field == "exchange_rate" and entry.content.date == NO_DATE):
            column = _LINE_COLUMNS.get(problem.field, problem.field)
            if column in AMOUNT_COLUMNS and column not in outcome.columns:
                column = "amount"
            outcome.refuse(row, Problem(column, problem.template, **problem.values))
    elif problem.field == "lines":
        if len(entry.line_rows) > 1 or entry.line_rows[0] not in unread:
            if entry.dropped_row:
                message = _("{problem} Row {row} has no amount, so it does not count.")
                problem = Problem("", message, problem=problem, row=entry.dropped_row)
            label = f"entry {excerpt(entry.key)}"
            outcome.refuse(entry.first_row, Problem(label, problem.template, **problem.values))
    elif not (problem.field == "date" and entry.content.date == NO_DATE):
        column = "type" if problem.field == "entry_type" else problem.field
        outcome.refuse(entry.first_row, Problem(column, problem.template, **problem.values))
