"""The tests' own home has a database but no broker."""

import pytest
from kombu.exceptions import OperationalError

from moonledger.celery import app


def test_sending_a_task_without_a_broker_fails_at_once(monkeypatch):
    pauses = []
    monkeypatch.setattr("kombu.utils.functional.sleep", pauses.append)
    with pytest.raises(OperationalError):
        app.send_task("celery.accumulate")
    assert pauses == []


@pytest.mark.django_db
def test_healthz_is_unavailable_without_a_broker(client):
    response = client.get("/healthz")
    assert response.status_code == 503
    assert response.json() == {"status": "unavailable", "database": True, "broker": False}
