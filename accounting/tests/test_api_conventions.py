"""What all routes share: paging, paths, languages, formats and limits."""

import re
from decimal import Decimal
from io import BytesIO

import orjson
import pytest

from accounting import limits
from accounting.api.formats import to_json
from accounting.models import Account
from accounting.tests.books import BANK
from accounting.tests.rest import API, ENTRIES, column, data, errors, message, nothing_written, rent

PARTNERS = f"{API}/partners"
JSON = "application/json"


def test_a_list_is_paged(books, api):
    for number in range(17):
        books.partner(f"Shop {number:02}")
    link = f"http://testserver{PARTNERS}?page={{}}&search=shop".format

    first = api.get(f"{PARTNERS}?search=shop").json()
    assert len(first["data"]) == 15
    assert first["links"] == {"first": link(1), "last": link(2), "prev": None, "next": link(2)}
    assert first["meta"] == {
        "current_page": 1,
        "from": 1,
        "last_page": 2,
        "per_page": 15,
        "to": 15,
        "total": 17,
    }

    last = api.get(first["links"]["next"]).json()
    assert [row["name"] for row in last["data"]] == ["Shop 15", "Shop 16"]
    assert (last["links"]["prev"], last["links"]["next"]) == (link(1), None)
    assert (last["meta"]["from"], last["meta"]["to"]) == (16, 17)
    assert column(api.get(f"{PARTNERS}?per_page=2&page=3"), "name") == ["Shop 04", "Shop 05"]


@pytest.mark.parametrize("page", [1, limits.ID])
def test_a_page_without_rows_is_empty(api, page):
    answer = api.get(f"{PARTNERS}?page={page}&per_page=500").json()
    assert answer["data"] == []
    assert answer["meta"] == {
        "current_page": page,
        "from": None,
        "last_page": 1,
        "per_page": 500,
        "to": None,
        "total": 0,
    }


def test_a_bad_query_parameter_is_named(api):
    queries = [
        *(f"partners?page={value}" for value in ("0", "-1", "x", "1.5", "9" * 30, "9" * 5000)),
        *(f"partners?per_page={value}" for value in ("0", "501")),
        *(f"journal-entries?date_to={value}" for value in ("2026-02-30", "03/04/2026", "0001-01-01")),
        *(f"journal-entries?account_id={value}" for value in ("x", "1.5", "1e3", "9" * 30)),
        "journal-entries?status=done",
        "journal-entries?search=%00",
        "cost-centers?is_active=perhaps",
    ]
    for query in queries:
        assert list(errors(api.get(f"{API}/{query}"))) == re.findall(r"\?(\w+)", query)


def test_a_trailing_slash_is_tolerated(api):
    partner = data(api.post(f"{PARTNERS}/", {"name": "Shop"}), 201)
    assert data(api.get(f"{PARTNERS}/{partner['id']}/")) == partner


def test_unknown_paths_and_methods_get_json(api, client):
    for path in (
        "/api",
        "/api/",
        "/api/nothing",
        f"{PARTNERS}/x",
        f"{PARTNERS}/-1",
        f"{PARTNERS}/{'9' * 5000}",
    ):
        message(api.get(path), 404)
        message(client.post(path), 404)
    for path in (f"{PARTNERS}/{'9' * 30}", f"{ENTRIES}/{'9' * 30}"):
        message(api.delete(path), 404)
    message(api.post(f"{ENTRIES}/{'9' * 30}/post"), 404)
    message(api.delete(PARTNERS), 405)


def test_accept_is_never_a_reason_to_refuse(api):
    assert data(api.get(f"{PARTNERS}?format=pdf", HTTP_ACCEPT="application/pdf")) == []


@pytest.mark.parametrize(
    ("company", "header", "expected"),
    [
        ("en", "", "en"),
        ("ar", "", "ar"),
        ("ar", "en-GB", "en"),
        ("en", "fr, ar-KW;q=0.8, en;q=0.5", "ar"),
        ("ar", "fr, *;q=0.5, en;q=0", "ar"),
        ("ar", ";;;", "ar"),
    ],
)
def test_the_language_is_the_one_asked_for_or_the_companys(new_books, company, header, expected):
    books = new_books(language=company)
    api, bank = books.api(HTTP_ACCEPT_LANGUAGE=header), books.account(BANK)
    response = api.get(f"{API}/accounts/{bank.pk}")
    assert response["Content-Language"] == expected
    assert data(response)["account_name"] == {"en": bank.name, "ar": bank.name_ar}[expected]
    assert (data(response)["name"], data(response)["name_ar"]) == (bank.name, bank.name_ar)
    assert errors(api.post(PARTNERS, {}))["name"][0].isascii() == (expected == "en")


def test_a_timestamp_always_has_microseconds(books, api):
    Account.objects.filter(pk=books.id(BANK)).update(created_at="2026-02-10 12:00+03:00")
    assert data(api.get(f"{API}/accounts/{books.id(BANK)}"))["created_at"] == "2026-02-10T09:00:00.000000Z"


def test_decimals_are_strings_and_fragments_stay_numbers():
    assert to_json([Decimal("1.5"), orjson.Fragment("1.500")]) == b'["1.500",1.500]'


def test_a_json_body_may_have_ten_megabytes(api):
    body = b'{"name": "Shop"}'.ljust(limits.JSON_BYTES)
    data(api.post(PARTNERS, body, content_type=JSON), 201)
    assert "10 MB" in message(api.post(PARTNERS, body + b" ", content_type=JSON), 413)


def test_a_body_may_come_in_chunks(api):
    def send(body):
        server = {"wsgi.input": BytesIO(body), "HTTP_TRANSFER_ENCODING": "chunked"}
        return api.generic("POST", PARTNERS, "", JSON, **server)

    assert data(send(b'{"name": "Shop"}'), 201)["name"] == "Shop"
    message(send(b" " * (limits.JSON_BYTES + 1)), 413)


def test_a_body_that_is_not_a_json_object_is_refused(books, api):
    bodies = [
        *(b"{", b"[]", b"null", b'"text"', b"1", b"\xff\xfe{}", b'{"name": "a"} x'),
        *(b'{"name": %s}' % value for value in (b"NaN", b"-Infinity", b"9" * 5000, b"1e" + b"9" * 30)),
        b'{"name": ' + b"[" * 100_000,
    ]
    with nothing_written(books):
        for body in bodies:
            assert list(errors(api.post(PARTNERS, body, content_type=JSON))) == ["body"]


@pytest.mark.parametrize("key", [{}, {"HTTP_IDEMPOTENCY_KEY": "k"}])
@pytest.mark.parametrize(
    "kind", ["text/plain", "application/x-www-form-urlencoded", "multipart/form-data; boundary=x", ""]
)
def test_another_content_type_is_refused(books, api, kind, key):
    entry = books.move("2026-03-01", "5202", BANK, "1")
    response = api.generic("POST", f"{ENTRIES}/{entry.pk}/reverse", '{"date": "2026-03-02"}', kind, **key)
    assert errors(response) == {"body": ["Send the body with “Content-Type: application/json”."]}


def test_a_body_is_utf8_whatever_its_charset_says(api):
    body = '\ufeff{"name": "متجر"}'.encode()
    assert data(api.generic("POST", PARTNERS, body, f"{JSON}; charset=utf-16"), 201)["name"] == "متجر"


def test_an_amount_is_a_plain_number_within_bounds(books, api):
    amounts = [
        *(
            b"true",
            b'"NaN"',
            b'"Infinity"',
            b'"1e3"',
            b'"1,500"',
            b'""',
            b"[1]",
            b"{}",
            b"1e999999",
            b"1e-999999",
        ),
        *(b"1e15", b"-1", b"0.0001", b"0e999999", b"1." + b"0" * 70 + b"1"),
    ]
    template = orjson.dumps(rent(books, "AMOUNT"))
    with nothing_written(books):
        for amount in amounts:
            response = api.post(ENTRIES, template.replace(b'"AMOUNT"', amount), content_type=JSON)
            assert "lines.0.debit" in errors(response), amount
    for amount in (b"15e2", b"1500." + b"0" * 70, b'"1500.0000"'):
        response = api.post(ENTRIES, template.replace(b'"AMOUNT"', amount), content_type=JSON)
        assert data(response, 201)["total"] == "1500.000"


def test_a_hopeless_body_gets_a_bounded_answer(api):
    assert len(errors(api.post(f"{ENTRIES}/batch", {"entries": [{"lines": [{}] * 200}] * 20}))) == 1000
