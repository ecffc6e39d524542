"""Statements that every posting runs. Planning them anew would take longer than running them."""

from collections.abc import Mapping
from typing import Any

import psycopg
from django.db import connection


def run_prepared(statement: str, parameters: Mapping[str, Any]) -> list[Any]:
    """Its rows. PostgreSQL keeps the plan, so use this only where a table's size cannot spoil one."""
    # Django's own cursor fills in the parameters itself, which makes each statement a new one.
    with connection.cursor() as usual, psycopg.Cursor(connection.connection) as bound:
        type(usual)(bound, connection).execute(statement, parameters)  # wrapped, to log and raise as usual
        return bound.fetchall()
