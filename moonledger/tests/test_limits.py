"""Each limit refuses before the work that it guards: seen in the queries made and the bytes read."""

import json
import re
from io import RawIOBase
from typing import NamedTuple

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounting.links import admin_url
from accounting.tests.books import BANK
from accounting.tests.rest import API, ENTRIES, nothing_written, rent, rent_lines
from entries.models import FinancialEntry, Import
from entries.tests.importing import HEADINGS, import_journal
from entries.tests.review_steps import ReviewSteps

MB = 2**20
JSON, FORM = "application/json", "multipart/form-data; boundary=b"
KEYED, CHUNKED = {"HTTP_IDEMPOTENCY_KEY": "1"}, {"HTTP_TRANSFER_ENCODING": "chunked", "CONTENT_LENGTH": ""}
WHO_IS_ASKING = re.compile(
    r'FROM "?(api_tokens|memberships|users|django_session|otp_totp_totpdevice)\b|SAVEPOINT'
)


class Case(NamedTuple):
    path: str
    body: object  # made from the books; None for a GET
    says: str
    status: int = 422
    most_queries: int = 0  # beyond finding out who is asking


def lines(books, count):
    return rent_lines(books) * (count // 2) + rent_lines(books)[: count % 2]


VALUES = {
    "amount": Case(
        ENTRIES, lambda books: rent(books, 10**15, post=True), "1,000,000,000,000,000", most_queries=5
    ),
    "early date": Case(ENTRIES, lambda books: rent(books, date="1899-12-31"), "1900"),
    "late date": Case(ENTRIES, lambda books: rent(books, date="2200-01-01"), "2199"),
    "date of a report": Case(f"{API}/reports/forecast?until=2200-01-01", None, "2199"),
    "date of a filter": Case(f"{ENTRIES}?date_from=1899-12-31", None, "1900"),
    "lines of an entry": Case(ENTRIES, lambda books: rent(books, lines=lines(books, 5_001)), "5,000"),
    "lines of a template": Case(
        f"{API}/entry-templates", lambda books: {"name": "Rent", "lines": lines(books, 5_001)}, "5,000"
    ),
    "batch": Case(f"{ENTRIES}/batch", lambda books: {"entries": [rent(books)] * 1_001}, "1,000"),
    "ingest": Case("/api/entries/ingest", lambda books: {"entries": [{}] * 1_001}, "1,000"),
    "page of a list": Case(f"{ENTRIES}?per_page=501", None, "500"),
    "page of a report": Case(f"{API}/ledger/trial-balance?page=1&per_page=501", None, "500"),
    "GraphQL depth": Case(
        "/graphql", lambda books: {"query": "{" + "accounts {" * 11 + "id" + "}" * 12}, "depth of 10", 200
    ),
}

DOCUMENTS, IMPORTS = "/api/entries/{entry}/documents", f"{API}/imports/journal"
# The path, its kind of body, its limit in MB, and how it is sent.
SIZES = {
    "JSON": (ENTRIES, JSON, 10, {}),
    "JSON with a key": (ENTRIES, JSON, 10, KEYED),
    "JSON in chunks": (ENTRIES, JSON, 10, CHUNKED),
    "GraphQL": ("/graphql", JSON, 10, {}),
    "a form where JSON belongs, with a key": (ENTRIES, FORM, 10, KEYED),
    "document": (DOCUMENTS, FORM, 25, {}),
    "document with a key": (DOCUMENTS, FORM, 25, KEYED),
    "document in chunks": (DOCUMENTS, FORM, 25, CHUNKED),
    "document on its page": ("{upload_page}", FORM, 25, {}),
    "import": (IMPORTS, FORM, 200, {}),
    "import with a key": (IMPORTS, FORM, 200, KEYED),
    "import in chunks": (IMPORTS, FORM, 200, CHUNKED),
    "import on its page": ("{import_page}", FORM, 200, {}),
    "a page that takes no file": ("/admin/login/", FORM, 10, {}),
}


class Endless(RawIOBase):
    """Zeros, counted."""

    bytes_read = 0

    def read(self, size):
        self.bytes_read += size
        return bytes(size)


def work(queries):
    statements = (query["sql"] or "" for query in queries)
    return [sql for sql in statements if not WHO_IS_ASKING.search(sql)]


@pytest.mark.parametrize("name", VALUES)
def test_a_value_past_its_limit_is_refused_before_the_books_are_read(books, api, name):
    case = VALUES[name]
    books.move("2026-03-01", BANK, "4101", "1")
    body = case.body and json.dumps(case.body(books))
    with nothing_written(books), CaptureQueriesContext(connection) as queries:
        response = api.generic("POST", case.path, body, JSON) if body else api.get(case.path)

    assert response.status_code == case.status
    assert case.says in response.content.decode()
    assert len(work(queries)) <= case.most_queries, work(queries)


@pytest.mark.parametrize("name", SIZES)
def test_a_body_past_its_limit_is_not_read(books, api, name):
    path, kind, megabytes, headers = SIZES[name]
    entry = ReviewSteps(books).expense().pk
    pages = {
        "upload_page": admin_url(FinancialEntry, "action", entry, "upload"),
        "import_page": admin_url(Import, "add"),
    }
    url, body = path.format(entry=entry, **pages), Endless()
    client = books.browser() if url.startswith("/admin/") else api
    sent = {"wsgi.input": body, "CONTENT_TYPE": kind, "CONTENT_LENGTH": str((megabytes + 1) * MB), **headers}
    with nothing_written(books), CaptureQueriesContext(connection) as queries:
        response = client.generic("POST", url, content_type=kind, **sent)

    assert (response.status_code, work(queries)) == (413, [])
    assert f" {megabytes} MB" in response.content.decode()
    if headers is CHUNKED:  # its length shows only by reading
        assert megabytes * MB < body.bytes_read < (megabytes + 1) * MB
    else:
        assert body.bytes_read == 0


def test_a_file_with_too_many_rows_is_refused_before_an_entry_is_made(books):
    rows = b"1,2026-03-01,1101,1,\n1,2026-03-01,4101,,1\n".replace(b"1,2026", b"%d,2026")
    content = (
        f"{HEADINGS}\n".encode()
        + b"".join(rows % (n, n) for n in range(1_000_000))
        + b"x,2026-03-01,1101,1,\n"
    )
    with CaptureQueriesContext(connection) as queries:
        job = import_journal(books, content)

    assert [("2,000,000" in str(error)) for error in job.local_errors] == [True]
    assert not any("journal_entries" in sql for sql in work(queries))
