from datetime import timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import encode_multipart
from django.urls import path
from django.utils import timezone
from rest_framework.exceptions import Throttled
from rest_framework.parsers import MultiPartParser
from rest_framework.response import Response

from accounting.api.base import CompanyView
from accounting.models import IdempotencyRecord, JournalEntry, Role
from accounting.services import journal
from accounting.tests.books import PASSWORD, RENT
from accounting.tests.rest import API, ENTRIES, data, errors, message, nothing_written, rent
from moonledger import api_urls


class Upload(CompanyView):
    parser_classes = (MultiPartParser,)

    def post(self, request):
        return Response({"data": [request.data["note"], len(request.data["file"].read())]}, 201)


class Busy(CompanyView):
    def post(self, request):
        raise Throttled


urlpatterns = [path("api/upload", Upload.as_view()), path("api/busy", Busy.as_view()), *api_urls.urlpatterns]


def keyed(books, key="key-1", actor=None):
    return books.api(actor, HTTP_IDEMPOTENCY_KEY=key)


def test_a_repeat_gets_the_first_answer(books):
    api = keyed(books)
    first = api.post(ENTRIES, rent(books, post=True))
    with nothing_written(books):
        again = api.post(f"{ENTRIES}/", rent(books, post=True))
    assert (again.status_code, again.content, again["Content-Type"]) == (
        201,
        first.content,
        "application/json",
    )
    assert again["Idempotent-Replayed"] == "true"
    assert "Idempotent-Replayed" not in first


def test_simultaneous_repeats_make_one_entry(committed, race):
    clients = [keyed(committed) for _ in range(4)]
    entry = rent(committed, post=True)
    answers = race(*(lambda api=api: api.post(ENTRIES, entry) for api in clients))
    assert len({data(answer, 201)["id"] for answer in answers}) == 1
    assert sum("Idempotent-Replayed" in answer for answer in answers) == 3
    assert committed.balance(RENT) == 100


def test_the_same_key_for_another_request_is_a_conflict(books):
    api = keyed(books)
    data(api.post(ENTRIES, rent(books)), 201)
    with nothing_written(books):
        message(api.post(ENTRIES, rent(books, "101")), 409)
        message(api.post(f"{API}/partners", rent(books)), 409)


def test_a_key_belongs_to_one_user_in_one_company(books, new_books):
    clients = [keyed(books), keyed(books, actor=books.member(Role.OWNER)), keyed(new_books())]
    assert len({data(api.post(f"{API}/partners", {"name": "Shop"}), 201)["id"] for api in clients}) == 3


def test_a_refusal_is_repeated_too(books, api):
    repeater, entry = keyed(books), rent(books)
    api.put(f"{API}/accounts/{books.id(RENT)}", {"status": "inactive"})
    first = errors(repeater.post(ENTRIES, entry))
    api.put(f"{API}/accounts/{books.id(RENT)}", {"status": "active"})
    assert errors(repeater.post(ENTRIES, entry)) == first


def test_a_crash_keeps_neither_the_work_nor_the_key(books, monkeypatch):
    api, create = keyed(books), journal.create_batch
    api.raise_request_exception = False

    def create_then_crash(*arguments):
        create(*arguments)
        raise RuntimeError

    with monkeypatch.context() as patch, nothing_written(books):
        patch.setattr(journal, "create_batch", create_then_crash)
        assert api.post(ENTRIES, rent(books)).status_code == 500
    assert data(api.post(ENTRIES, rent(books)), 201)["entry_number"] == "JE-2026-0001"


@pytest.mark.urls(__name__)
def test_a_request_that_was_told_to_wait_does_not_use_up_its_key(books):
    api = keyed(books)
    with nothing_written(books):
        message(api.post("/api/busy"), 429)


def test_a_key_lasts_a_day_and_is_then_cleared_away(books):
    api = keyed(books)
    api.post(ENTRIES, rent(books))
    keyed(books, "key-2").post(ENTRIES, rent(books))
    with time_machine.travel(timezone.now() + timedelta(hours=23)):
        message(api.post(ENTRIES, rent(books, "7")), 409)
    with time_machine.travel(timezone.now() + timedelta(hours=24)):
        assert data(api.post(ENTRIES, rent(books, "7")), 201) == data(
            api.post(ENTRIES, rent(books, "7")), 201
        )
    assert JournalEntry.objects.of(books.company).count() == 3
    assert [record.key for record in IdempotencyRecord.objects.of(books.company)] == ["key-1"]


@pytest.mark.parametrize(
    ("resource", "body", "secret"),
    [
        ("tokens", {"name": "Shop"}, "token"),
        ("invitations", {"name": "Clerk", "role": "viewer"}, "code"),
    ],
)
def test_a_secret_is_not_stored(books, resource, body, secret):
    api = keyed(books)
    first = data(api.post(f"{API}/{resource}", body), 201)
    assert first[secret].encode() not in bytes(IdempotencyRecord.objects.of(books.company).get().body)
    assert data(api.post(f"{API}/{resource}", body), 201) == {**first, secret: None}


def test_a_login_is_not_stored(books):
    assert data(keyed(books).post("/api/auth/login", {"email": books.owner.user.email, "password": PASSWORD}))
    assert not IdempotencyRecord.objects.of(books.company).exists()


@pytest.mark.parametrize("key", ["", "k" * 256, "é", "a\x00"])
def test_a_bad_key_is_refused(books, key):
    api = keyed(books, key)
    with nothing_written(books):
        assert list(errors(api.post(ENTRIES, rent(books)))) == ["Idempotency-Key"]


@pytest.mark.urls(__name__)
def test_an_upload_is_known_by_its_fields_and_content(books):
    api, large = keyed(books), b"x" * 3_000_000

    def upload(boundary, note, content):
        form = encode_multipart(boundary, {"note": note, "file": SimpleUploadedFile("a.csv", content)})
        return api.generic("POST", "/api/upload", form, f"multipart/form-data; boundary={boundary}")

    assert data(upload("first", "March", large), 201) == ["March", len(large)]
    assert upload("second", "March", large)["Idempotent-Replayed"] == "true"
    message(upload("first", "April", large), 409)
    message(upload("first", "March", large[:-1] + b"y"), 409)
    assert list(errors(upload("", "March", b"x"))) == ["body"]
