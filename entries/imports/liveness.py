"""Lets other connections see that an import is alive, and its progress, before its transaction commits.

The process that runs an import holds a PostgreSQL advisory lock from before the import shows as running until
after it shows as finished. The lock ends with the connection, so a running import without the lock means that
the process died.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress

from django.db import DEFAULT_DB_ALIAS, Error, connection, connections, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from accounting.services.events import announce
from entries import events
from entries.imports.outcome import stored_error
from entries.models import Import

QUIET_ROWS = 10_000  # Progress is not stored for imports up to this size, which finish before anyone asks.

_LOCK_CLASS = int.from_bytes(b"impt")
_INTERRUPTED = _("The import was interrupted, and wrote nothing. Import the file again.")


def hold(job: Import, until: ExitStack) -> None:
    """Takes the import's lock until `until` closes. Call it in the transaction that marks it as running."""
    _lock("pg_advisory_lock", job.pk)
    until.callback(_release, job.pk)


def fail_abandoned(imports: QuerySet[Import]) -> None:
    running = imports.filter(status=Import.Status.RUNNING)
    for job in running.only("company", "dry_run"):
        with transaction.atomic():
            if not _lock("pg_try_advisory_xact_lock_shared", job.pk):
                continue
            has_failed = running.filter(pk=job.pk).update(
                status=Import.Status.FAILED,
                errors=[stored_error(None, Problem("", _INTERRUPTED))],
                finished_at=timezone.now(),
            )
            if has_failed and not job.dry_run:
                announce(job.company, events.IMPORT_FINISHED, [job.pk])


@contextmanager
def progress_of(job: Import) -> Iterator[Callable[[int, int], None]]:
    """Yields a function that stores the progress through a separate connection, opened on first use."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as outside:

        def show(done: int, total: int) -> None:
            if total > QUIET_ROWS and (percent := min(100 * done // total, 99)) > job.progress:
                job.progress = percent
                with outside.cursor() as cursor:
                    cursor.execute(
                        "UPDATE imports SET progress = %s WHERE company_id = %s AND id = %s",
                        [percent, job.company_id, job.pk],
                    )

        yield show


def _release(pk: int) -> None:
    with suppress(Error):  # A broken connection has already lost its locks.
        _lock("pg_advisory_unlock", pk)


def _lock(function: str, pk: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s::int, %s::int)", [_LOCK_CLASS, pk % 2**31])
        return bool(cursor.fetchone()[0])
