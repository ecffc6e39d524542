"""Bodies that end too soon, sent to a real server over a raw socket."""

import json
import socket
from http.client import HTTPResponse
from io import BytesIO
from urllib.parse import urlencode
from uuid import uuid4

import pytest
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from accounting.tests.books import CASH, SALES
from accounting.tests.pages import grid
from accounting.tests.rest import nothing_written
from entries.tests.importing import as_file
from moonledger.tests.visitor import Visitor


def declared(body, sent=None):
    return f"Content-Length: {len(body)}\r\n\r\n".encode() + body[:sent]


def chunked(body, end=b"\r\n0\r\n\r\n"):
    return b"Transfer-Encoding: chunked\r\n\r\n%x\r\n" % len(body) + body + end


FAULTS = {
    "nothing": lambda body: declared(body, 0),
    "half": lambda body: declared(body, len(body) // 2),
    "all but a byte": lambda body: declared(body, -1),
    "half a chunk": lambda body: chunked(body, b"")[: -len(body) // 2],
    "no last chunk": lambda body: chunked(body, b"\r\n"),
    "a chunk without its end": lambda body: chunked(body, b""),
    "a bad chunk size": lambda body: chunked(body, b"\r\nxyz\r\n"),
}


@pytest.fixture(scope="module")
def token(stack):
    return stack.run("create_company", "Cut", "--owner", "cut@example.com").stdout.splitlines()[-1]


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("kind", ["JSON", "multipart"])
def test_a_keyed_post_that_is_cut_off_and_then_sent_whole_is_made_once(stack, token, kind, fault):
    api, key = Visitor(stack, token).api, uuid4().hex
    if kind == "JSON":
        path, media_type = "/api/accounting/partners", "application/json"
        body = json.dumps({"name": key}).encode() + b"\n"
    else:
        entry = api("", {"entryType": "INCOME", "amountCents": 1}, under="/api/entries")
        path, media_type = f"/api/entries/{entry['id']}/documents", MULTIPART_CONTENT
        body = encode_multipart(BOUNDARY, {"documentType": "BASIS", "file": as_file(bytes(200_000))})
    head = (
        f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {token}\r\n"
        f"Idempotency-Key: {key}\r\nContent-Type: {media_type}\r\n"
    )

    def post(rest):
        with socket.create_connection(("127.0.0.1", stack.port), timeout=30) as client:
            client.sendall(head.encode() + rest)
            client.shutdown(socket.SHUT_WR)
            with HTTPResponse(client) as response:
                response.begin()
                return response.status, response.getheader("Idempotent-Replayed"), response.read()

    before = len(api(path, under=""))
    status, _replayed, answer = post(FAULTS[fault](body))
    assert (status, b"broken or incomplete" in answer, len(api(path, under=""))) == (422, True, before)
    assert [post(whole(body))[:2] for whole in (declared, chunked)] == [(201, None), (201, "true")]
    assert len(api(path, under="")) == before + 1


def test_a_pages_form_that_is_cut_off_is_not_saved(books):
    lines = grid((CASH, "1", ""), (SALES, "", "1"))
    form = urlencode({"date": "2026-03-01", "entry_type": "standard", **lines, "description": "Cash sale"})
    browser, sent = books.browser(), {"wsgi.input": BytesIO(form[:-5].encode())}
    with nothing_written(books):
        response = browser.post(
            "/admin/accounting/journalentry/add/", form, "application/x-www-form-urlencoded", **sent
        )
    assert response.status_code == 400
