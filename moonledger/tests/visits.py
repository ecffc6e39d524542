"""Sends a test request as a given user, records the response and the rows written, and rolls it back."""

import json
import re
from contextlib import contextmanager
from copy import deepcopy
from io import BytesIO
from typing import Any, NamedTuple
from unittest.mock import patch
from urllib.parse import urlencode
from zipfile import ZipFile

import pypdfium2
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.http import QueryDict
from django.test import Client
from django.utils.encoding import force_bytes

from accounting.services import access
from accounting.tests.checks import sql
from accounting.tests.pages import hidden_fields
from moonledger.tests.calls import GRAPHQL, REST

# Secrets, uuids, hashes and ids of nine digits, which differ from one answer to the next.
_ARBITRARY = re.compile(
    r"ml_\w+|[A-Za-z0-9]{64}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{48}|\d{9}"
    r'|data:image/svg[^"]+|([A-Z2-7]{4} ){7}[A-Z2-7]{4}'  # the key for an authenticator app
)
_WRITES_BY_TABLE = """
    SELECT relname, pg_stat_get_xact_tuples_inserted(oid) + pg_stat_get_xact_tuples_updated(oid)
                    + pg_stat_get_xact_tuples_deleted(oid)
    FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace
        AND relname NOT IN ('django_session', 'login_attempts')
"""


class Row(NamedTuple):
    table: str
    company_id: int | None
    before: dict | None
    after: dict | None


class Outcome(NamedTuple):
    status: int  # 401 also for a redirect to the login; for GraphQL's errors, as REST would answer
    text: str
    written: list[Row]
    names_read: set[tuple[str, str]]  # ("query" or "body", name)
    form: Any

    @property
    def appearance(self):
        return self.status, _ARBITRARY.sub("#", self.text)


class Visitor:
    """A member with a token and a session, or nobody."""

    def __init__(self, actor=None):
        self.actor, self.headers, self.client = actor, {}, Client(raise_request_exception=False)
        self.cookies = self.client.cookies
        if actor:
            self.headers = {"Authorization": f"Bearer {access.issue_token(actor, 'Walk')[1]}"}
            self.log_in(actor.user)

    def log_in(self, user):
        self.client.force_login(user)
        self.cookies = self.client.cookies

    def send(self, call, request):
        self.client.cookies = deepcopy(self.cookies)
        # The client would copy the context of every template, which takes longer than the page.
        with (
            transaction.atomic(),
            _noting_names() as names,
            patch("django.test.client.store_rendered_templates", _skip),
        ):
            counts = dict(sql(_WRITES_BY_TABLE))
            response = self._respond(call, request)
            while (confirmed := _confirmed(request, response)) != request:
                names.clear()
                response = self._respond(call, request := confirmed)
            text = _text_of(response)
            tables = [table for table, count in sql(_WRITES_BY_TABLE) if count != counts[table]]
            after = _rows(tables)
            transaction.set_rollback(True)
        before = _rows(tables)
        written = [_row(key[0], before.get(key), after.get(key)) for key in before | after]
        sources = {id(vars(response.wsgi_request).get(name)): place for name, place in _SOURCES.items()}
        context = getattr(response, "context_data", None) or {}
        return Outcome(
            _status_of(call, response),
            text,
            [row for row in written if row.before != row.after],
            {(sources.get(source, "query"), name) for source, name in names},
            context["adminform"].form if "adminform" in context else context.get("form"),
        )

    def _respond(self, call, request):
        url = f"/{call.route.format(**request.path_ids)}?{urlencode(request.query)}"
        body, options = dict(request.body), {"headers": self.headers}
        if call.surface == GRAPHQL:
            return self.client.post(
                url, {"query": call.document, "variables": body}, "application/json", **options
            )
        if "file" in body:
            body["file"] = SimpleUploadedFile("a.csv", force_bytes(body["file"]))
        elif call.surface == REST and call.method != "GET":
            options["content_type"] = "application/json"
        return getattr(self.client, call.method.lower())(
            url, None if call.method == "GET" else body, **options
        )


def _confirmed(request, response):
    """The request as it is sent again from a page that asks to confirm it, or else the same request."""
    if response.wsgi_request.method != "POST" or response.streaming or response.status_code != 200:
        return request
    fields = hidden_fields(response).items()
    answers = {
        name: value for name, value in fields if name.startswith(("_confirmed", "_asked", "_version-"))
    }
    return request._replace(body=request.body | answers)


def _skip(*args, **kwargs):
    pass


_SOURCES = {"GET": "query", "_post": "body"}


@contextmanager
def _noting_names():
    """Which names the view looks for in a query or a form, whether or not they were sent."""
    names = set()

    def noting(method):
        def read(self, name, *args, **kwargs):
            names.add((id(self), name))
            return method(self, name, *args, **kwargs)

        return read

    readers = {name: noting(getattr(QueryDict, name)) for name in ("__getitem__", "__contains__", "getlist")}
    with patch.multiple(QueryDict, **readers):
        yield names


def _rows(tables):
    rows = {}
    for table in tables:
        for place, text in sql(f"SELECT ctid::text, (to_jsonb(row) - 'updated_at')::text FROM {table} row"):
            row = json.loads(text)
            rows[table, row.get("id", place)] = row
    return rows


def _row(table, before, after):
    values = after or before
    return Row(table, values["id"] if table == "companies" else values.get("company_id"), before, after)


def _status_of(call, response):
    if response.get("Location", "").startswith("/admin/login/"):
        return 401
    if call.surface == GRAPHQL and response.status_code == 200 and (errors := response.json().get("errors")):
        return 403 if errors[0]["extensions"]["code"] == "FORBIDDEN" else 422
    return response.status_code


def _text_of(response):
    """With its headers and messages. A workbook or a PDF is opened."""
    content = response.getvalue()
    if content.startswith(b"PK"):
        with ZipFile(BytesIO(content)) as archive:
            content = b"".join(archive.read(name) for name in archive.namelist() if name.startswith("xl/"))
    elif content.startswith(b"%PDF-1"):
        content = "".join(
            page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content)
        ).encode()
    messages = getattr(getattr(response.wsgi_request, "_messages", None), "_queued_messages", ())
    headers = (response.get(name, "") for name in ("Location", "Content-Disposition"))
    return "\n".join([*headers, *map(str, messages), content.decode(errors="replace")])
