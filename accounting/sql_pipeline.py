"""Statements that every posting runs. Planning each anew, and waiting for each, would take longer than they do."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

import psycopg
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.functional import cached_property


class Answer:
    def __init__(self, cursor: psycopg.Cursor[Any], database: BaseDatabaseWrapper) -> None:
        self._cursor, self._database = cursor, database

    @cached_property
    def rows(self) -> list[Any]:
        """Waits for the statement, and for all that were sent before it."""
        with self._database.wrap_database_errors:
            return self._cursor.fetchall()


def send(statement: str, parameters: Mapping[str, Any]) -> Answer:
    """PostgreSQL keeps the plan, so use this only where a table's size cannot spoil one."""
    database = connections[DEFAULT_DB_ALIAS]
    database.ensure_connection()
    # Django's own cursor fills in the parameters itself, which makes each statement a new one.
    cursor = _SentCursor(database.connection)
    wrap = database.make_debug_cursor if database.queries_logged else database.make_cursor
    wrap(cursor).execute(statement, parameters)  # type: ignore[arg-type]
    return Answer(cursor, database)


def forget_plans() -> None:
    """For a transaction that makes tables grow manifold, which autovacuum cannot see.

    A foreign key's check keeps its plan too, and one made for a small table reads all of a company's rows.
    """
    send("DISCARD PLANS", {})


@contextmanager
def pipelined() -> Iterator[None]:
    """Here `send` returns at once, and Python works on while PostgreSQL does. Use it inside a transaction.

    Any other query, and the end of the block, first wait for what was sent, and raise its error.
    """
    database, pipeline = connections[DEFAULT_DB_ALIAS], ExitStack()
    is_open = False

    def route(execute: Callable[..., Any], sql: str, values: Any, many: bool, context: dict[str, Any]) -> Any:
        nonlocal is_open
        was_open, is_open = is_open, isinstance(context["cursor"].cursor, _SentCursor)
        with database.wrap_database_errors:
            if is_open and not was_open:
                pipeline.enter_context(database.connection.pipeline())
            elif was_open and not is_open:  # the ORM counts on results, such as the rows changed, at once
                pipeline.close()
        return execute(sql, values, many, context)

    with database.wrap_database_errors, pipeline, database.execute_wrapper(route):
        yield


class _SentCursor(psycopg.Cursor[Any]):
    __slots__ = ()
