"""Fixtures for the tests of every app.

Do not use `transactional_db` or `live_server`: they clean up with TRUNCATE, which the journal refuses.
"""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier, Event

import pytest
from django.db import connection, transaction
from django.utils import translation

PATIENCE_SECONDS = 60
PUBLIC_BOOKS = Path(__file__).resolve().parents[3] / "shared" / "books"


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def new_books(db):
    """Makes further companies: `new_books(currency="USD", chart=False)`."""
    from accounting.tests.books import Books

    return Books


@pytest.fixture
def books(new_books):
    """A KWD company with the standard chart, in a transaction that is rolled back."""
    return new_books()


@pytest.fixture
def api(books):
    return books.api()


@pytest.fixture
def committed(django_db_setup, django_db_blocker):
    """A company whose writes really commit. It stays behind, so no test may count across companies."""
    from accounting.tests.books import Books

    with django_db_blocker.unblock():
        yield Books()


@pytest.fixture
def race():
    """Runs calls at the same moment, each on a connection of its own. An exception is returned as a result."""

    def run(*calls):
        barrier = Barrier(len(calls))

        def attempt(call):
            try:
                connection.ensure_connection()
                barrier.wait(timeout=PATIENCE_SECONDS)
                return call()
            except Exception as error:
                return error
            finally:
                connection.close()

        with ThreadPoolExecutor(len(calls)) as pool:
            return list(pool.map(attempt, calls))

    return run


@pytest.fixture
def overlap(race):
    """Runs `second` while `first` is done but not committed. `first` commits once `second` waits for it or ends."""

    def run(first, second):
        written, ended = Event(), Event()

        def hold():
            with transaction.atomic():
                try:
                    result = first()
                finally:
                    written.set()
                deadline = time.monotonic() + PATIENCE_SECONDS
                while not (ended.wait(0.01) or _is_waited_for()):
                    assert time.monotonic() < deadline
                return result

        def follow():
            written.wait(PATIENCE_SECONDS)
            try:
                return second()
            finally:
                ended.set()

        return race(hold, follow)

    return run


def _is_waited_for():
    from accounting.tests.checks import sql

    return (
        sql("SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        != []
    )


@pytest.fixture
def public_books():
    if not PUBLIC_BOOKS.is_dir():
        pytest.skip("The public books are not in ../shared/books")
    return PUBLIC_BOOKS
