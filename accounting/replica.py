"""Routes the reads of reports to a read replica, if there is one. All other queries use the primary."""

import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any

from django.db import DEFAULT_DB_ALIAS, OperationalError, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from accounting.models import Company, LedgerHead

REPLICA = "reports"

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
        return head.using(REPLICA).filter(sequence__gte=postings).exists()
    except OperationalError as error:
        logger.warning("A report reads from the primary, as the replica did not answer: %s", error)
        return False
