import hashlib
import json

import pytest

from accounting import limits
from entries.models import Import
from entries.tests.importing import HEADINGS, as_file, sales, stored_lines

IMPORTS = "/api/accounting/imports"


def upload(api, content, kind="journal", **fields):
    return api.post(f"{IMPORTS}/{kind}", {"file": as_file(content), **fields}, format="multipart")


def test_a_chart_and_a_journal_are_imported_and_listed(books, api):
    content = "No,date,account,amount\n1,03/04/2026,Till,5\n1,03/04/2026,4101,-5\n1,03/04/2026,5202,0"

    chart = upload(api, "code,name,classification\n1104,Till,assets", "accounts")
    journal = upload(
        api, content, post="true", date_order="dmy", columns=json.dumps({"entry": "No"}), encoding=""
    )

    assert (chart.status_code, journal.status_code) == (201, 201)
    data = journal.json()["data"]
    assert (data["status"], data["created"], data["errors"], data["progress"]) == ("done", 1, [], 100)
    assert (data["counts"]["zero_lines_dropped"], data["counts"]["partners_created"]) == (1, 0)
    assert (data["file_name"], data["created_by_id"]) == ("books.csv", books.owner.user_id)
    assert data["sha256"] == hashlib.sha256(content.encode()).hexdigest()
    assert books.balance("1104") == 5
    assert api.get(f"{IMPORTS}/{data['id']}").json() == {"data": data}
    assert [job["kind"] for job in api.get(IMPORTS).json()["data"]] == ["journal", "accounts"]
    assert api.get(IMPORTS, {"kind": "accounts"}).json()["meta"]["total"] == 1


def test_a_failed_import_answers_422_with_its_rows(api):
    response = upload(api, f"{HEADINGS}\n1,2026-03-01,1101,5,\n1,2026-03-01,9,,5")

    message = "account: This company has no account with the code or name “9”."
    body = response.json()
    assert (response.status_code, body["data"]["status"], body["data"]["created"]) == (422, "failed", 0)
    assert body["data"]["errors"] == [{"row": 3, "message": message}]
    assert body["errors"] == {"file": [f"Row 3: {message}"]}


def test_a_dry_run_then_the_import_then_a_repeat(books, api):
    assert upload(api, sales(1), dry_run="true").status_code == 201
    assert stored_lines(books) == []
    assert [upload(api, sales(1)).status_code for _ in range(2)] == [201, 422]


@pytest.mark.parametrize(("content", "status"), [(sales(1), 201), (sales(1, amount="x"), 422)])
def test_an_idempotency_key_replays_the_answer(books, content, status):
    api = books.api(HTTP_IDEMPOTENCY_KEY="once")

    first, second = upload(api, content), upload(api, content)

    assert (first.status_code, second.status_code) == (status, status)
    assert first.json() == second.json()
    assert Import.objects.of(books.company).count() == 1


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("post", "perhaps"),
        ("dryrun", "true"),
        ("date_order", "ymd"),
        ("decimal_mark", ";"),
        ("encoding", "klingon"),
        ("encoding", "utf-7"),
        ("columns", "{"),
        ("columns", "[]"),
        ("columns", '{"entry": []}'),
        ("columns", '{"entry": 5}'),
        ("columns", '{"entry": "\\u0000"}'),
        ("columns", '{"debit": ["a", "b"]}'),
        ("file", "not a file"),
    ],
)
def test_a_bad_field_is_named(books, api, field, value):
    response = upload(api, sales(1), **{field: value})

    assert (response.status_code, list(response.json()["errors"])) == (422, [field])
    assert not Import.objects.of(books.company).exists()


def test_nothing_that_was_sent_is_ignored(books, api):
    two_files = {"file": [as_file(sales(1)), as_file(sales(2))]}

    assert upload(api, sales(1), "journal?dry_run=true").status_code == 422
    assert api.post(f"{IMPORTS}/journal", two_files, format="multipart").status_code == 422
    assert api.post(f"{IMPORTS}/journal", {"file": sales(1)}).status_code == 422
    assert stored_lines(books) == []


def test_a_file_past_the_limit_answers_413(api, monkeypatch):
    monkeypatch.setattr(limits, "IMPORT_BYTES", len(sales(1)))

    assert [upload(api, sales(count)).status_code for count in (1, 2)] == [201, 413]


def test_roles_and_companies_are_kept_apart(books, new_books, client):
    bookkeeper, viewer = (books.api(books.member(role)) for role in ("bookkeeper", "viewer"))

    assert client.post(f"{IMPORTS}/journal", {"file": as_file(sales(1))}).status_code == 401
    assert upload(viewer, sales(1)).status_code == 403
    assert upload(bookkeeper, sales(1), post="true").status_code == 403
    assert upload(bookkeeper, sales(1), "accounts").status_code == 403
    pk = upload(bookkeeper, sales(1)).json()["data"]["id"]
    assert viewer.get(f"{IMPORTS}/{pk}").status_code == 200
    assert new_books().api().get(f"{IMPORTS}/{pk}").status_code == 404
