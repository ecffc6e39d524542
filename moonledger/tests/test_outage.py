"""What a request gets when the database goes away under it."""

import pytest
from django.db import connection
from django.test import Client

from accounting.services import journal
from accounting.tests.rest import ENTRIES, data, message, rent

HANG_UP = "SELECT pg_terminate_backend(pg_backend_pid())"


def running(statement):
    def run(*arguments, **options):
        with connection.cursor() as cursor:
            cursor.execute(statement)

    return run


@pytest.fixture
def api(committed):
    client = committed.api()
    client.raise_request_exception = False
    yield client
    connection.close()


@pytest.mark.parametrize(
    "place", ["accounting.api.middleware.authenticate_token", "accounting.api.idempotency._key"]
)
def test_a_connection_lost_in_a_middleware_is_a_503(committed, api, monkeypatch, place):
    monkeypatch.setattr(place, running(HANG_UP))

    response = api.post(ENTRIES, rent(committed), headers={"Idempotency-Key": "rent"})

    assert "Try again" in message(response, 503)
    assert response["Retry-After"] == "2"


def test_a_write_that_loses_its_connection_can_be_sent_again(committed, api, monkeypatch):
    create_batch = journal.create_batch

    def send():
        return api.post(ENTRIES, rent(committed, post=True), headers={"Idempotency-Key": "rent"})

    with monkeypatch.context() as patch:
        patch.setattr(journal, "create_batch", lambda *given: (create_batch(*given), running(HANG_UP)()))
        message(send(), 503)
    connection.close()  # as a real server does after such a request

    assert data(send(), 201)["posting_sequence"] == 1


def test_a_page_says_so_in_its_language(api, monkeypatch):
    monkeypatch.setattr("accounting.middleware.is_storable", running(HANG_UP))

    response = Client(raise_request_exception=False).get("/admin/", headers={"Accept-Language": "ar"})

    assert response.status_code == 503
    assert "لم تستجب قاعدة البيانات" in response.text


@pytest.mark.parametrize("statement", ["SELECT 1 / 0", "DO $$ BEGIN RAISE disk_full; END $$"])
def test_another_failure_of_the_database_stays_a_500(committed, api, monkeypatch, statement):
    monkeypatch.setattr(journal, "create_batch", running(statement))

    assert api.post(ENTRIES, rent(committed)).status_code == 500
