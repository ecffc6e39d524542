"""Runs within `moonledger shell`, so that no scheduler changes the books meanwhile."""

import json
from datetime import timedelta

import time_machine
from django.apps import apps
from django.core.files.base import ContentFile
from django.test import Client
from django.utils import timezone

from accounting.actor import Actor
from accounting.models import Membership
from accounting.services import access
from moonledger.demo import codes, ensure_demo

LEDGER = "/api/accounting"
LISTS = [
    "accounts",
    "cost-centers",
    "entry-templates",
    "exchange-rates",
    "fiscal-years",
    "imports",
    "invitations",
    "members",
    "partners",
    "recurring-entries",
]
IMPORTED = "entry,date,account,debit,credit\n1,{day},{cash},5,\n1,{day},{bank},,5\n"


def _client():
    _token, secret = access.issue_token(Actor.of(Membership.objects.earliest("pk")), "check")
    return Client(headers={"Host": "localhost", "Authorization": f"Bearer {secret}"})


def _answer(response):
    assert response.status_code in (200, 201), response.content
    if response.streaming:
        return b"".join(response.streaming_content).decode("latin-1")
    return json.loads(response.content, parse_float=str)


def make_books():
    """The demo company, and a row in each table that it leaves empty. Prints the questions and their answers."""
    ensure_demo()
    client, today = _client(), timezone.now().date()
    rows = ContentFile(IMPORTED.format(day=today, cash=codes.CASH, bank=codes.BANK).encode(), "cash.csv")
    _answer(client.post(f"{LEDGER}/imports/journal", {"file": rows, "post": "true"}))
    invitation = {"name": "Clerk", "role": "bookkeeper"}
    _answer(client.post(f"{LEDGER}/invitations", invitation, "application/json", HTTP_IDEMPOTENCY_KEY="1"))
    client.post("/api/auth/login", {"email": "nobody@example.com", "password": "x"}, "application/json")
    ours = (apps.get_app_config(name) for name in ("accounting", "partners", "entries", "moonledger"))
    empty = [model for app in ours for model in app.get_models() if not model._base_manager.exists()]
    assert not empty, empty
    answers = {path: _answer(client.get(path)) for path in _paths(client, today)}
    print(json.dumps({"at": timezone.now().isoformat(), "answers": answers}))  # noqa: T201


def _paths(client, today):
    start = today - timedelta(days=200)
    yield from (f"{LEDGER}/{name}?per_page=100" for name in LISTS)
    yield from (f"{LEDGER}/{name}" for name in ("journal-entries", "integrity-check", "changes?kind=account"))
    yield f"{LEDGER}/ledger/trial-balance?date_from={start}&date_to={today}&level=all"
    yield f"{LEDGER}/reports/income-statement?date_from={start}&date_to={today}"
    yield f"{LEDGER}/reports/balance-sheet?as_of_date={today}"
    yield f"{LEDGER}/reports/forecast?until={today + timedelta(days=90)}"
    for side in ("ar", "ap"):
        yield f"{LEDGER}/reports/aging?side={side}&as_of_date={today}"
        yield (balances := f"{LEDGER}/{side}/balances")
        first = _answer(client.get(balances))["data"][0]
        yield f"{LEDGER}/{side}/statement/{first['partner_id']}?start_date={start}&end_date={today}"
    yield f"{LEDGER}/ledger/account/{first['account_id']}?from_date={start}&page=2"
    yield (entries := "/api/entries?per_page=100")
    documented = next(entry for entry in _answer(client.get(entries))["data"] if entry["documents"])
    yield f"/api/entries/{documented['id']}/documents/{documented['documents'][0]['id']}/download"


def ask_again(kept):
    """Prints today's answers to the kept questions, with the clock at their moment."""
    with time_machine.travel(kept["at"]):
        client = _client()
        print(json.dumps({path: _answer(client.get(path)) for path in kept["answers"]}))  # noqa: T201


def carry_on(kept):
    """Prints how many entries the schedules make in the following two months."""
    with time_machine.travel(kept["at"]) as clock:
        clock.shift(timedelta(days=61))
        print(json.dumps(_answer(_client().post(f"{LEDGER}/recurring-entries/run-due"))))  # noqa: T201
