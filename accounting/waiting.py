"""Bounds how long a web request waits for a busy company, and how many requests wait at once.

A web process has few threads. If all of them waited behind one company's import, no other company would be
served. Commands and other programs are not requests, and wait for as long as it takes.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Condition

from django.db import OperationalError, connection
from django.utils.translation import gettext
from psycopg.errors import QueryCanceled

from accounting import limits

_LONG_JOB = int.from_bytes(b"long")
_POLL_SECONDS = 0.1
# A row's xmax names the transaction that has locked it. It is 0 just after a change is committed.
_HOLDER = """
    SELECT xmax::text,
           EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory' AND database = (
                       SELECT oid FROM pg_database WHERE datname = current_database())
                   AND classid = %(flag)s AND objid = %(key)s AND objsubid = 2)
    FROM ledger_heads WHERE company_id = %(company)s
"""

_in_request = ContextVar("in_request", default=False)
_has_room = Condition()
_waiting: Counter[tuple[str, int]] = Counter()
# For each company, the last holder of its lock that this process met, and when it first did.
_holders: dict[int, tuple[str, float]] = {}


class Busy(Exception):
    """The company's lock was not free in time, for example because an import holds it. Nothing was written."""

    def __str__(self) -> str:
        if self.args:
            return str(self.args[0])
        return gettext(
            "This company is busy with a long job, such as an import. Nothing was saved. Try again in a moment."
        )


@contextmanager
def bounded() -> Iterator[None]:
    """Mark the block as serving a web request."""
    token = _in_request.set(True)
    try:
        yield
    finally:
        _in_request.reset(token)


def is_in_request() -> bool:
    return _in_request.get()


def announce_long_job(company_id: int) -> None:
    """Tell requests not to queue behind this transaction. Without it, they need a moment to find out."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pg_advisory_xact_lock_shared(%s::int, %s::int)", [_LONG_JOB, company_id % 2**31]
        )


def acquire[T](queue: str, company_id: int, attempt: Callable[[], T | None], wait: Callable[[], T]) -> T:
    """Take a lock in PostgreSQL. `attempt` gives None if it is not free, and `wait` blocks until it is.

    Within a request this raises Busy at the deadline, or at once if enough others already wait behind a long
    job. Behind short writes, any number of requests may wait their turn.
    """
    if (taken := attempt()) is not None:
        return taken
    if not is_in_request():
        return wait()
    deadline = time.monotonic() + limits.LOCK_WAIT_SECONDS
    while True:
        held_for, is_announced = _watch_holder(company_id)
        is_long_job = is_announced or held_for >= limits.LONG_JOB_SECONDS
        left = min(deadline - time.monotonic(), limits.LOCK_WAIT_SECONDS - held_for)
        with place_in(queue, company_id, 0 if is_long_job else _POLL_SECONDS) as has_place:
            if has_place and left > 0:
                return within(left, wait)
        if is_long_job or left <= 0:
            raise Busy
        if (taken := attempt()) is not None:
            return taken


def within[T](seconds: float, wait: Callable[[], T]) -> T:
    """Run a statement that waits for a lock, or raise Busy. The caller must then roll back its transaction."""
    with connection.cursor() as cursor:
        # Not lock_timeout, which starts afresh for each of the several locks that one row lock can take.
        cursor.execute(f"SET LOCAL statement_timeout = {max(int(seconds * 1000), 1)}")
        try:
            taken = wait()
        except OperationalError as error:
            if isinstance(error.__cause__, QueryCanceled):
                raise Busy from error
            raise
        cursor.execute("SET LOCAL statement_timeout = DEFAULT")
    return taken


@contextmanager
def place_in(queue: str, company_id: int, seconds: float = 0) -> Iterator[bool]:
    """Yield whether the thread got one of this process's few places to wait in, within the seconds given."""
    key = queue, company_id
    with _has_room:
        has_place = _has_room.wait_for(
            lambda: _waiting[key] < limits.WAITING_PER_COMPANY and _waiting.total() < limits.WAITING_IN_ALL,
            seconds,
        )
        _waiting[key] += has_place
    try:
        yield has_place
    finally:
        if has_place:
            with _has_room:
                _waiting[key] -= 1
                _has_room.notify_all()


def _watch_holder(company_id: int) -> tuple[float, bool]:
    """How long this process has seen the same transaction hold the lock, and whether it announced a long job."""
    with connection.cursor() as cursor:
        cursor.execute(_HOLDER, {"flag": _LONG_JOB, "key": company_id % 2**31, "company": company_id})
        holder, is_announced = cursor.fetchone()
    now = time.monotonic()
    known, since = _holders.get(company_id, ("", now))
    if holder != known or holder == "0":
        _holders[company_id] = holder, (since := now)
    return now - since, is_announced
