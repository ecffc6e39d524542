"""Importing a journal: its entries go to the posting service in batches, and what that refuses back to the rows."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.services import posting
from entries.imports.columns import Layout, Record
from entries.imports.grouping import by_entry
from entries.imports.journal_rows import AMOUNT_COLUMNS, NO_DATE, Entry, EntryReader
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt

LAYOUT = Layout(
    columns=(
        *("entry", "date", "account", "debit", "credit", "amount", "type", "reference", "description"),
        *("memo", "partner", "cost_center", "due_date", "currency", "exchange_rate"),
    ),
    required=(("entry", "date", "account", "debit", "credit"), ("entry", "date", "account", "amount")),
    max_rows=2_000_000,
    key="entry",
)
BATCH_ROWS = 2_500

_LINE_COLUMNS = {
    "account_id": "account",
    "partner_id": "partner",
    "cost_center_id": "cost_center",
    "description": "memo",
}


def load(actor: Actor, records: Iterable[Record], options: Options, outcome: Outcome) -> None:
    reader = EntryReader(actor, options, outcome)
    with by_entry(map(reader.observe, records)) as (total, groups):
        for batch in _batches(map(reader.entry, groups), outcome):
            _record(actor, batch, outcome)
            outcome.show_progress(reader.rows_read, total)
    if not outcome.created and not outcome.problems:
        outcome.refuse(None, Problem("", _("The file has no entry with an amount.")))


def _batches(entries: Iterator[Entry | None], outcome: Outcome) -> Iterator[list[Entry]]:
    batch: list[Entry] = []
    rows = 0
    for entry in entries:
        if entry:
            batch.append(entry)
            rows += len(entry.line_rows)
        if outcome.is_full:
            break
        if rows >= BATCH_ROWS or len(batch) == limits.ENTRIES_PER_BATCH:
            yield batch
            batch, rows = [], 0
    yield batch


def _record(actor: Actor, batch: list[Entry], outcome: Outcome) -> None:
    try:
        posting.record(actor, [entry.content for entry in batch])
    except Refusal as refused:
        unread = set(outcome.bad_rows)
        for problem in refused.problems:
            _place(problem, batch[problem.entry or 0], unread, outcome)
    else:
        outcome.created += len(batch)
        outcome.counts[Count.LINES] += sum(len(entry.line_rows) for entry in batch)


def _place(problem: Problem, entry: Entry, unread: set[int | None], outcome: Outcome) -> None:
    """Report the service's problem at its row, unless it may only echo a cell that could not be read."""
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
        outcome.refuse(entry.first_row, problem)
