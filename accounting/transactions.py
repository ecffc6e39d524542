"""Transaction helpers: the company's lock for writing, and a consistent snapshot for reading."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db import Error, connection, transaction
from django.utils.translation import gettext

from accounting import waiting
from accounting.actor import Actor
from accounting.models import Company, Role
from accounting.replica import reader
from accounting.sql_pipeline import Answer, send
from accounting.waiting import Busy

__all__ = ["Busy", "Head", "acting", "locked", "request_lock", "snapshot", "turn"]

PATIENCE_SECONDS = 2
_HEAD = "SELECT sequence, hash FROM ledger_heads WHERE company_id = %(company)s"
_LOCK, _LOCK_IF_FREE = f"{_HEAD} FOR UPDATE", f"{_HEAD} FOR UPDATE SKIP LOCKED"
_COLUMNS = [field.attname for field in Company._meta.fields]
# A statement of its own, since the one that waited for the lock would see the settings as they were before.
_SETTINGS = f"""
    SELECT (SELECT role FROM memberships JOIN users ON users.id = user_id AND is_active
            WHERE company_id = %(company)s AND user_id = %(user)s::bigint),
           {", ".join(_COLUMNS)}
    FROM companies WHERE id = %(company)s
"""

# The companies whose locks the enclosing blocks hold.
_held = ContextVar("held", default=frozenset[int]())


class Head(NamedTuple):
    sequence: int
    hash: str


@contextmanager
def acting(actor: Actor, role: Role = Role.VIEWER, *, give_up: bool = False) -> Iterator[Actor]:
    """How a service starts a write: check the role, and take the company's lock as `locked` does.

    A role may be lowered while the write waits, so this checks it again and yields the actor as they now are.
    """
    actor.require(role)
    if actor.company.pk in _held.get():
        with transaction.atomic():
            yield actor
        return
    with _holding(actor.company, actor.user_id, give_up) as (_head, stored_role):
        if actor.is_member:
            if stored_role is None:
                raise PermissionDenied(gettext("You are no longer a member of this company."))
            actor = replace(actor, role=stored_role)
            actor.require(role)
        yield actor


@contextmanager
def locked(company: Company, *, give_up: bool = False) -> Iterator[Head]:
    """Open a transaction, take the company's lock, reload its settings, and yield the head of its hash chain.

    Every write takes this lock before any other, so writers cannot deadlock, and what one has checked stays
    true until it commits. Companies never wait for each other. A long wait raises Busy within a web request.
    So it does with `give_up`, which lets a worker serve other companies and retry at the next tick.
    """
    with _holding(company, None, give_up) as (head, _role):
        yield head


def request_lock(company: Company) -> Answer:
    """Send the query that takes the company's lock. Statements sent after it run under the lock.

    The Answer's single row holds the fields of the Head.
    """
    return send(_LOCK, {"company": company.pk})


@contextmanager
def _holding(company: Company, user_id: int | None, give_up: bool) -> Iterator[tuple[Head, str | None]]:
    with transaction.atomic():
        wait = partial(_wait_for_lock, company)
        if give_up:  # Without a short wait, a company that posts constantly would never be found free.
            wait = partial(waiting.within, PATIENCE_SECONDS, wait)
        head = waiting.acquire("lock", company.pk, partial(_lock_if_free, company), wait)
        ((role, *settings),) = send(_SETTINGS, {"company": company.pk, "user": user_id}).rows
        for name, value in zip(_COLUMNS, settings, strict=True):
            setattr(company, name, value)
        token = _held.set(_held.get() | {company.pk})
        try:
            yield head, role
        finally:
            _held.reset(token)


def _lock_if_free(company: Company) -> Head | None:
    return next((Head(*row) for row in send(_LOCK_IF_FREE, {"company": company.pk}).rows), None)


def _wait_for_lock(company: Company) -> Head:
    return Head(*request_lock(company).rows[0])


@contextmanager
def turn(kind: bytes, key: int) -> Iterator[bool]:
    """Yield whether this worker alone may do a job, which four letters and a key name.

    It tries an advisory lock, which no posting waits for, and which ends with the connection if the worker dies.
    """
    lock = [int.from_bytes(kind), key % 2**31]
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s::int, %s::int)", lock)
        (has_turn,) = cursor.fetchone()
    try:
        yield has_turn
    finally:
        if has_turn:
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s::int, %s::int)", lock)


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
