"""Sends a posting's SQL as prepared statements in one pipeline, to save planning and round trips."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cached_property
from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper


class Answer:
    def __init__(self, cursor: psycopg.Cursor[Any], database: BaseDatabaseWrapper) -> None:
        self._cursor, self._database = cursor, database

    @cached_property
    def rows(self) -> list[Any]:
        """The statement's rows. Waits for it, and for every statement sent before it, to finish."""
        with self._database.wrap_database_errors:
            return self._cursor.fetchall()


def send(statement: str, parameters: Mapping[str, Any]) -> Answer:
    """Run a statement that can be prepared, and return its Answer.

    PostgreSQL caches the plan, so use this only for SQL whose best plan does not depend on a table's size.
    """
    database = connections[DEFAULT_DB_ALIAS]
    database.ensure_connection()
    # Django's cursor binds parameters on the client, so PostgreSQL would see a new statement each time.
    cursor = _SentCursor(database.connection)
    wrap = database.make_debug_cursor if database.queries_logged else database.make_cursor
    wrap(cursor).execute(statement, parameters)  # type: ignore[arg-type]
    return Answer(cursor, database)


def forget_plans() -> None:
    """Discard cached query plans. Call this in a transaction that makes tables many times larger.

    Autovacuum cannot see uncommitted growth. Foreign key checks cache their plans too, and a plan made for a
    small table reads all of a company's rows.
    """
    send("DISCARD PLANS", {})


@contextmanager
def pipelined() -> Iterator[None]:
    """Make `send` return without waiting, so that Python and PostgreSQL work at the same time.

    Use it inside a transaction. Any other query, and the end of the block, first wait for the statements
    already sent and raise their errors.
    """
    database, pipeline = connections[DEFAULT_DB_ALIAS], ExitStack()
    is_open = False

    def route(execute: Callable[..., Any], sql: str, values: Any, many: bool, context: dict[str, Any]) -> Any:
        nonlocal is_open
        was_open, is_open = is_open, isinstance(context["cursor"].cursor, _SentCursor)
        with database.wrap_database_errors:
            if is_open and not was_open:
                pipeline.enter_context(database.connection.pipeline())
            # Leave the pipeline, because the ORM needs results, such as the row count, at once.
            elif was_open and not is_open:
                pipeline.close()
        return execute(sql, values, many, context)

    with database.wrap_database_errors, pipeline, database.execute_wrapper(route):
        yield


class _SentCursor(psycopg.Cursor[Any]):
    __slots__ = ()
