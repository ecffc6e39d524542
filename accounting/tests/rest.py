"""Shorthand for tests of the REST API."""

from contextlib import contextmanager

from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounting.tests.books import BANK, RENT

API = "/api/accounting"
ENTRIES = f"{API}/journal-entries"


def data(response, status=200):
    assert response.status_code == status, response.content.decode()
    return response.json()["data"]


def errors(response):
    assert response.status_code == 422, response.content.decode()
    assert response.json()["message"]
    return response.json()["errors"]


def message(response, status):
    assert response.status_code == status, response.content.decode()
    assert list(response.json()) == ["message"]
    return response.json()["message"]


def column(response, name="id"):
    return [row[name] for row in data(response)]


def part(record, expected):
    """The record's values for the fields of `expected`, to compare with it."""
    if isinstance(expected, dict):
        return {name: part(record[name], value) for name, value in expected.items()}
    if isinstance(expected, list):
        return [part(*pair) for pair in zip(record, expected, strict=True)]
    return record


def rent_lines(books, amount="100.000"):
    return [{"account_id": books.id(RENT), "debit": amount}, {"account_id": books.id(BANK), "credit": amount}]


def rent(books, amount="100.000", **fields):
    return {"date": "2026-03-01", "lines": rent_lines(books, amount), **fields}


def query_count(call):
    with CaptureQueriesContext(connection) as queries:
        assert call().status_code < 300
    return sum("SAVEPOINT" not in (query["sql"] or "") for query in queries)


@contextmanager
def nothing_written(books):
    before = _contents(books)
    yield
    assert _contents(books) == before


def _contents(books):
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT table_name FROM information_schema.columns "
            "WHERE table_schema = 'public' AND column_name = 'company_id'"
        )
        selects = [
            f"SELECT '{table}', row::text FROM {table} row WHERE company_id = %(company)s"
            for (table,) in cursor.fetchall()
        ]
        cursor.execute(" UNION ALL ".join(selects), {"company": books.company.pk})
        return set(cursor.fetchall())
