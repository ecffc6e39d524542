"""Prepares the database for a command: starts the embedded server, and applies pending migrations."""

import logging
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from django.core.management import CommandError, call_command
from django.db import OperationalError, connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone
from django.utils.translation import gettext as _

from moonledger import backups, environment
from moonledger.runtime.postgres import EmbeddedPostgres

MIGRATION_LOCK = int.from_bytes(b"moonmigr")

logger = logging.getLogger(__name__)


@contextmanager
def database_running() -> Iterator[EmbeddedPostgres | None]:
    """Keep the embedded server running during the block. Yields None if `DATABASE_URL` names another."""
    with ExitStack() as stack:
        server = None
        if not environment.external_database_url():
            server = EmbeddedPostgres(environment.home())
            stack.enter_context(server.in_use())
        stack.callback(connections.close_all)
        yield server


def migrate_if_needed() -> None:
    _connect()
    if _has_unapplied_migrations():
        with migration_lock():
            if _has_unapplied_migrations() and MigrationRecorder(connection).applied_migrations():
                _back_up_first()
            call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def migration_lock() -> Iterator[None]:
    """Let one process migrate at a time. It is a PostgreSQL advisory lock, so it works across machines."""
    _connect()
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        yield
    finally:
        connection.close()  # Closing releases the lock, whatever state the session is in.


def _back_up_first() -> None:
    folder = environment.home().path / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    path = folder / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.zip"
    logger.warning("The database needs an upgrade. Backing it up into %s first.", path)
    try:
        backups.back_up(path)
    except (CommandError, OSError) as error:
        message = _(
            "The backup before upgrading failed: {error}. To upgrade without one, run: moonledger migrate"
        )
        raise CommandError(message.format(error=error)) from error


def _connect() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(_("Cannot connect to the database: %(error)s") % {"error": error}) from error


def _has_unapplied_migrations() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))
