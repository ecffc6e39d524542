"""Runs an import in one transaction under the company's lock. That transaction also marks it as finished."""

from collections.abc import Callable
from contextlib import nullcontext
from datetime import date
from typing import IO

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import waiting, warnings
from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Company, FiscalPeriod, PeriodStatus
from accounting.services.events import announce, muted
from accounting.services.posting.warning_checks import changes_closed_figures, far_date
from accounting.services.rehearsal import rehearsal
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from entries import events
from entries.imports import liveness, lookalike
from entries.imports.cells.names import folded
from entries.imports.columns.headings import MISSING_COLUMNS
from entries.imports.columns.table import Table
from entries.imports.kinds import KINDS, LAYOUTS, OwnReader, role_to_import
from entries.imports.options import Options
from entries.imports.outcome import ADVICE, Count, Outcome, Unreadable
from entries.imports.preview import Preview
from entries.imports.tables.reader import NOT_A_TABLE
from entries.models import Import
from partners.models import Partner

ANALYZE_LINES = 20_000


def run(actor: Actor, job: Import, watch: Callable[[int, int], None] | None = None) -> None:
    """Run the import and store its result. The caller must hold the import's liveness lock.

    `watch` is called with the number of rows done and the number of all rows.
    """
    # A dry run works on a copy of the company, so it needs no lock.
    holding = (
        nullcontext(actor) if job.dry_run else acting(actor, role_to_import(job.kind, Options(**job.options)))
    )
    # An import stores warnings of its own, so those of its single entries are dropped.
    with liveness.progress_of(job) as store_progress, holding as actor, warnings.collected():
        outcome = Outcome(*filter(None, (store_progress, watch)))
        if not job.dry_run and not waiting.is_in_request():
            waiting.announce_long_job(actor.company.pk)
        if problem := repeat_problem(job):
            outcome.refuse(None, problem)
        else:
            with muted():
                _load(actor, job, outcome)
        job.columns, job.ignored_columns = outcome.columns, outcome.ignored_columns
        job.errors, job.choices = outcome.errors(), outcome.choices
        if not job.errors:
            job.created, job.counts, job.progress = (
                outcome.created,
                {**+outcome.counts, **outcome.summary},
                100,
            )
            if KINDS[job.kind].makes_entries:
                _warn_about_journal(actor.company, outcome)
            job.warnings = outcome.warnings
        finish(job)
    if not job.dry_run and job.counts.get(Count.LINES, 0) >= ANALYZE_LINES:
        _refresh_statistics()


@transaction.atomic
def finish(job: Import) -> None:
    job.status = Import.Status.FAILED if job.errors else Import.Status.DONE
    job.finished_at = timezone.now()
    job.save()
    if not job.dry_run:
        announce(job.company, events.IMPORT_FINISHED, [job.pk])


def repeat_problem(job: Import) -> Problem | None:
    done = Import.objects.of(job.company).filter(status=Import.Status.DONE, dry_run=False)
    same_file = done.filter(kind=job.kind, sha256=job.sha256)
    if earlier := next((each for each in same_file if _is_same_target(each.target, job.target)), None):
        message = _("This file has already been imported, as “{name}” (import {id}). A repeat is refused.")
        if KINDS[job.kind].can_be_undone:
            message = _(
                "This file has already been imported, as “{name}” (import {id}). To import it anew, undo that."
            )
        return Problem("", message, name=earlier.file_name, id=earlier.pk)
    return None


def target_with_sheet(target: str, sheet: str) -> str:
    return f"{target}\n{folded(sheet)}" if sheet else target


def _is_same_target(one: str, other: str) -> bool:
    """An import without a sheet reads the only sheet that fits, which is the same as any that is named."""
    first, second = one.split("\n"), other.split("\n")
    return all(mine == theirs for mine, theirs in zip(first, second, strict=False))


def _load(actor: Actor, job: Import, outcome: Outcome) -> None:
    options, load = Options(**job.options), KINDS[job.kind].load
    if isinstance(load, OwnReader):
        _load_own(actor, job, outcome, load)
        return
    writing = rehearsal(actor, [Partner]) if job.dry_run else nullcontext(actor)
    with writing as actor, transaction.atomic(), job.file.storage.open(job.file.name) as file:
        preview = Preview(actor.company) if job.dry_run else None
        try:
            load(actor, _table(file, job, outcome), options, outcome)
        except Unreadable as error:
            outcome.refuse(error.row, error.problem)
        if not outcome.problems:
            job.preview = preview.lists() | outcome.preview if preview else {"entry_ids": outcome.entry_ids}
        transaction.set_rollback(bool(outcome.problems))


def _table(file: IO[bytes], job: Import, outcome: Outcome) -> Table:
    """Finds the file's table. If the file is of another kind, the error says that, and not what it lacks."""
    options, layout = Options(**job.options), LAYOUTS[job.kind]
    try:
        table = Table(file, layout, options, job.company.currency, outcome)
    except Unreadable as error:
        if error.problem.code == MISSING_COLUMNS or error.problem.template is NOT_A_TABLE:
            _check_kind(job, outcome)
        raise
    if layout.is_loose:
        _check_kind(job, outcome)
    return table


def _check_kind(job: Import, outcome: Outcome) -> None:
    with job.file.storage.open(job.file.name or "") as file:
        lookalike.check(file, KINDS[job.kind], Options(**job.options), job.company.currency, outcome)


def _load_own(actor: Actor, job: Import, outcome: Outcome, reader: OwnReader) -> None:
    with transaction.atomic():
        try:
            reader.load(actor, job, outcome)
        except Unreadable as error:
            outcome.refuse(error.row, error.problem)
        if any(problem.code == MISSING_COLUMNS for _row, problem in outcome.problems):
            try:
                _check_kind(job, outcome)
            except Unreadable as error:
                outcome.problems = [(error.row, error.problem)]
        job.preview = {} if outcome.problems else outcome.preview
        transaction.set_rollback(job.dry_run or bool(outcome.problems))


def _warn_about_journal(company: Company, outcome: Outcome) -> None:
    """Warns about a journal's dates, and about what was left out of it."""
    if "first_date" not in outcome.summary:
        return
    first, last = (date.fromisoformat(outcome.summary[name]) for name in ("first_date", "last_date"))
    closed = (
        FiscalPeriod.objects.of(company).filter(status=PeriodStatus.CLOSED, start_date__gt=first).exists()
    )

    outcome.warn_in_both_languages(
        lambda: [
            *([changes_closed_figures(first)] if closed else []),
            *far_date(company, last),
            *(WriteWarning(name.value, str(text)) for name, text in ADVICE.items() if outcome.counts[name]),
        ]
    )


def _refresh_statistics() -> None:
    """Updates PostgreSQL's statistics, or it would plan without the imported rows until autovacuum runs."""
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE (SKIP_LOCKED) journal_entries, journal_entry_lines, ledger_totals, partners")
