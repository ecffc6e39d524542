"""The two ways to hold the books still: a lock to write, a snapshot to read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import connection, transaction

from accounting.models import Company


class Head(NamedTuple):
    sequence: int
    hash: str


@contextmanager
def locked(company: Company) -> Iterator[Head]:
    """A transaction that holds the company's lock, and the end of its chain as the lock was taken.

    Every write takes this lock before any other, so writers cannot deadlock, and what one has
    checked stays true until it commits. Companies never wait for each other.
    """
    with transaction.atomic():
        yield _take_lock(company)


def _take_lock(company: Company) -> Head:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT sequence, hash FROM ledger_heads WHERE company_id = %s FOR UPDATE", [company.pk]
        )
        return Head(*cursor.fetchone())


@contextmanager
def snapshot() -> Iterator[None]:
    """Make several queries see the same moment, so that a posting cannot fall between them."""
    if connection.in_atomic_block:
        yield
        return
    with transaction.atomic():
        with connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield
