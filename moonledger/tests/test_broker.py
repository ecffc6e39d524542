"""The tests' own home has a database but no broker."""

import time

import pytest
from kombu.exceptions import OperationalError

from moonledger.celery import app


def test_sending_a_task_without_a_broker_fails_at_once():
    started = time.monotonic()
    with pytest.raises(OperationalError):
        app.send_task("celery.accumulate")
    assert time.monotonic() - started < 2


@pytest.mark.django_db
def test_healthz_is_unavailable_without_a_broker(client):
    response = client.get("/healthz")
    assert response.status_code == 503
    assert response.json() == {"status": "unavailable", "database": True, "broker": False}
