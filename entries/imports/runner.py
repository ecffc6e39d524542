"""Runs an import in one transaction under the company's lock. That transaction also marks it as finished."""

from collections.abc import Callable

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.transactions import locked
from entries.imports import liveness
from entries.imports.columns.table import Table
from entries.imports.kinds import KINDS, LAYOUTS
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, Unreadable
from entries.imports.preview import Preview
from entries.models import Import

ANALYZE_LINES = 20_000


def run(actor: Actor, job: Import, watch: Callable[[int, int], None] | None = None) -> None:
    """Runs the import and stores its result. The caller must hold the import's liveness lock.

    `watch` is called with the number of rows done and the total.
    """
    with liveness.progress_of(job) as store_progress, locked(actor.company):
        outcome = Outcome(*filter(None, (store_progress, watch)))
        if problem := repeat_problem(job):
            outcome.refuse(None, problem)
        else:
            _load(actor, job, outcome)
        job.columns, job.ignored_columns = outcome.columns, outcome.ignored_columns
        job.errors = outcome.errors()
        if not job.errors:
            job.created, job.counts, job.progress = (
                outcome.created,
                {**outcome.counts, **outcome.summary},
                100,
            )
        finish(job)
    if not job.dry_run and job.counts.get(Count.LINES, 0) >= ANALYZE_LINES:
        _refresh_statistics()


def finish(job: Import) -> None:
    job.status = Import.Status.FAILED if job.errors else Import.Status.DONE
    job.finished_at = timezone.now()
    job.save()


def repeat_problem(job: Import) -> Problem | None:
    done = Import.objects.of(job.company).filter(status=Import.Status.DONE, dry_run=False)
    if earlier := done.filter(kind=job.kind, sha256=job.sha256).first():
        message = _("This file has already been imported, as “{name}” (import {id}). A repeat is refused.")
        return Problem("", message, name=earlier.file_name, id=earlier.pk)
    return None


def _load(actor: Actor, job: Import, outcome: Outcome) -> None:
    options = Options(**job.options)
    with transaction.atomic(), job.file.storage.open(job.file.name) as file:
        preview = Preview(actor.company) if job.dry_run else None
        try:
            table = Table(file, LAYOUTS[job.kind], options, actor.company.currency, outcome)
            KINDS[job.kind].load(actor, table, options, outcome)
        except Unreadable as error:
            outcome.refuse(error.row, error.problem)
        if preview and not outcome.problems:
            job.preview = preview.lists()
        transaction.set_rollback(job.dry_run or bool(outcome.problems))


def _refresh_statistics() -> None:
    """Updates PostgreSQL's statistics, or it would plan without the imported rows until autovacuum runs."""
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE (SKIP_LOCKED) journal_entries, journal_entry_lines, ledger_totals, partners")
