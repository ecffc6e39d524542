"""Routes the reads of reports to a read replica, if there is one. All other queries use the primary."""

import logging
import os
import socket
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from threading import Event, Thread
from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS, InterfaceError, OperationalError, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from accounting import limits
from accounting.models import Company, LedgerHead

REPLICA = "reports"
_CUT_AGAIN_SECONDS = 0.05

logger = logging.getLogger(__name__)
_source = ContextVar("source", default=DEFAULT_DB_ALIAS)


class Router:
    def db_for_read(self, model: object, **hints: Any) -> str:
        return _source.get()

    def db_for_write(self, model: object, **hints: Any) -> str:
        return DEFAULT_DB_ALIAS

    def allow_relation(self, one: object, other: object, **hints: Any) -> bool:
        return True

    def allow_migrate(self, db: str, app_label: str, **hints: Any) -> bool:
        return db == DEFAULT_DB_ALIAS


def reader() -> BaseDatabaseWrapper:
    """The connection that the ORM currently reads from, for a report's raw SQL."""
    return connections[_source.get()]


def for_reports(company: Company) -> AbstractContextManager[None]:
    """A context that reads from the replica, if the replica has all of the company's postings so far.

    Use it only for display, after authentication. Never use it for data that a write or a permission depends
    on.
    """
    return _reading_from(REPLICA if REPLICA in connections and _has_caught_up(company) else DEFAULT_DB_ALIAS)


def from_the_same_source(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """Make a streamed response keep reading from its report's database after the view has returned."""
    return _streamed_from(_source.get(), pieces)


def _streamed_from(alias: str, pieces: Iterator[bytes]) -> Iterator[bytes]:
    while True:
        with _reading_from(alias):
            piece = next(pieces, None)
        if piece is None:
            return
        yield piece


@contextmanager
def _reading_from(alias: str) -> Iterator[None]:
    token = _source.set(alias)
    try:
        yield
    finally:
        _source.reset(token)


def _has_caught_up(company: Company) -> bool:
    head = LedgerHead.objects.filter(company=company)
    postings = head.using(DEFAULT_DB_ALIAS).values_list("sequence", flat=True).get()
    try:
        with _deadline(connections[REPLICA], limits.REPLICA_SECONDS):
            return head.using(REPLICA).filter(sequence__gte=postings).exists()
    except (OperationalError, InterfaceError) as error:
        # Otherwise Django would test the connection after the request, without a deadline.
        connections[REPLICA].close()
        logger.warning("A report reads from the primary, as the replica did not answer: %s", error)
        return False


@contextmanager
def _deadline(database: BaseDatabaseWrapper, seconds: float) -> Iterator[None]:
    """Raise OperationalError if the block takes too long, cutting the connection that it waits for.

    A server that hangs enforces no `statement_timeout`, and its machine still answers keepalives.
    """
    finished, expired = Event(), Event()

    def watch() -> None:
        # Django reconnects after a failed health check, so one cut may not be enough.
        while not finished.wait(_CUT_AGAIN_SECONDS if expired.is_set() else seconds):
            expired.set()
            if connection := database.connection:
                _cut(connection)

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
        if expired.is_set():
            raise OperationalError(f"It took more than {seconds} seconds.")


def _cut(connection: psycopg.Connection[Any]) -> None:
    """Wake the thread that waits on the connection. Closing it from another thread would not be safe."""
    with suppress(psycopg.Error, OSError):
        descriptor = connection.fileno()
        with socket.socket(fileno=os.dup(descriptor)) as copy:
            # If the connection was closed meanwhile, the number may now belong to another socket.
            if connection.fileno() == descriptor:
                copy.shutdown(socket.SHUT_RDWR)
