"""Transaction helpers: the company's lock for writing, and a consistent snapshot for reading."""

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
    """The company's lock was not free within PATIENCE_SECONDS, for example because an import holds it."""


class Head(NamedTuple):
    sequence: int
    hash: str


@contextmanager
def locked(company: Company, *, give_up: bool = False) -> Iterator[Head]:
    """Open a transaction, take the company's lock, and yield the current head of its hash chain.

    Every write takes this lock before any other, so writers cannot deadlock, and what one has checked stays
    true until it commits. Companies never wait for each other. With `give_up`, a long wait raises Busy, so
    that a worker can serve other companies and retry at the next tick.
    """
    with transaction.atomic():
        yield _take_lock_soon(company) if give_up else _take_lock(company)


def request_lock(company: Company) -> Answer:
    """Send the query that takes the company's lock. Statements sent after it run under the lock.

    The Answer's single row holds the fields of the Head.
    """
    return send(_LOCK, {"company": company.pk})


def _take_lock(company: Company) -> Head:
    return Head(*request_lock(company).rows[0])


def _take_lock_soon(company: Company) -> Head:
    """Take the lock, or raise Busy after PATIENCE_SECONDS.

    Without a short wait, the lock of a company that posts constantly would never be found free.
    """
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
            # JIT compilation and parallel workers take longer to start than a report's query takes to run.
            cursor.execute(
                "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; "
                "SET LOCAL jit = off; SET LOCAL max_parallel_workers_per_gather = 0"
            )
        yield
