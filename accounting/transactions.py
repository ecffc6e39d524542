"""The two ways to hold the books still: a lock to write, a snapshot to read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import OperationalError, connection, transaction
from psycopg.errors import LockNotAvailable

from accounting.models import Company
from accounting.replica import reader
from accounting.sql_pipeline import Answer, send

PATIENCE_SECONDS = 2
_LOCK = "SELECT sequence, hash FROM ledger_heads WHERE company_id = %(company)s FOR UPDATE"


class Busy(Exception):
    """Someone holds the company's lock for long, as an import does."""


class Head(NamedTuple):
    sequence: int
    hash: str


@contextmanager
def locked(company: Company, *, give_up: bool = False) -> Iterator[Head]:
    """A transaction that holds the company's lock, and the end of its chain as the lock was taken.

    Every write takes this lock before any other, so writers cannot deadlock, and what one has
    checked stays true until it commits. Companies never wait for each other.

    A worker serves all companies, so it may `give_up` with Busy, and come back at the next tick.
    """
    with transaction.atomic():
        yield _take_lock_soon(company) if give_up else _take_lock(company)


def request_lock(company: Company) -> Answer:
    """Its one row is the Head. Whatever is sent after it runs under the lock."""
    return send(_LOCK, {"company": company.pk})


def _take_lock(company: Company) -> Head:
    return Head(*request_lock(company).rows[0])


def _take_lock_soon(company: Company) -> Head:
    """It waits a little, or a company that posts all the time would never be free."""
    with connection.cursor() as cursor:
        cursor.execute(f"SET LOCAL lock_timeout = '{PATIENCE_SECONDS}s'")
        try:
            head = _take_lock(company)
        except OperationalError as error:
            if isinstance(error.__cause__, LockNotAvailable):
                raise Busy from error
            raise
        cursor.execute("SET LOCAL lock_timeout = DEFAULT")
    return head


@contextmanager
def snapshot() -> Iterator[None]:
    """Make several queries see the same moment, so that a posting cannot fall between them."""
    source = reader()
    if source.in_atomic_block:
        yield
        return
    with transaction.atomic(using=source.alias):
        with source.cursor() as cursor:
            # Compiling a report's query, or starting workers for it, takes longer than running it.
            cursor.execute(
                "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; "
                "SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather = 0"
            )
        yield
