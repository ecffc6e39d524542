"""While a long job holds a company, its writes get 503 in bounded time, and everything else goes on."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

import pytest
from django.db import connection
from django.test import Client

from accounting import limits, waiting
from accounting.links import admin_url
from accounting.models import JournalEntry
from accounting.tests.books import BANK, PASSWORD, RENT, Books
from accounting.tests.checks import journal_of
from accounting.tests.fixtures import PATIENCE_SECONDS
from accounting.tests.pages import grid, text
from accounting.tests.rest import API, ENTRIES, data, message, nothing_written, rent
from accounting.transactions import locked
from entries.models import Import
from entries.tests import graph
from entries.tests.importing import as_file, sales
from moonledger.runtime.processes import wait_until


@contextmanager
def held(books, *, announced=True):
    """Another connection holds the company's lock throughout the block."""
    taken, ended = Event(), Event()

    def hold():
        try:
            with locked(books.company):
                if announced:
                    waiting.announce_long_job(books.company.pk)
                taken.set()
                ended.wait(PATIENCE_SECONDS)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        holder = pool.submit(hold)
        assert taken.wait(PATIENCE_SECONDS)
        try:
            yield
        finally:
            ended.set()
        holder.result()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(limits, "LOCK_WAIT_SECONDS", 0.2)


def is_busy(response):
    return (response.status_code, response.get("Retry-After")) == (503, str(limits.RETRY_AFTER_SECONDS))


@pytest.mark.usefixtures("impatient")
def test_a_write_on_every_surface_is_told_to_come_back_and_leaves_nothing(committed):
    books, api, browser = committed, committed.api(), committed.browser()
    draft = books.move("2026-03-01", RENT, BANK, 1, post=False)
    form = {
        "date": "2026-03-01",
        "entry_type": "standard",
        "reference": "Typed",
        **grid((RENT, "7", ""), (BANK, "", "7")),
    }
    with held(books), nothing_written(books):
        page = browser.post(admin_url(JournalEntry, "add"), form)
        answers = [
            api.post(ENTRIES, rent(books)),
            api.post(ENTRIES, rent(books), HTTP_IDEMPOTENCY_KEY="1"),
            api.post(f"{API}/imports/journal", {"file": as_file(sales(1))}, format="multipart"),
            api.post("/api/entries/ingest", {"entries": [{"entryType": "EXPENSE", "amountCents": 1}]}),
            graph.send(api, graph.CREATE, new=graph.rent(books)),
            browser.post(admin_url(JournalEntry, "action", draft.pk, "post")),
            page,
        ]

    assert [is_busy(answer) for answer in answers] == [True] * len(answers)
    assert "busy with a long job" in message(answers[0], 503)
    assert "busy with a long job" in text(page)
    assert 'value="Typed"' in page.content.decode()
    data(api.post(ENTRIES, rent(books), HTTP_IDEMPOTENCY_KEY="1"), 201)


@pytest.mark.usefixtures("impatient")
def test_reads_logins_tokens_dry_runs_and_other_companies_do_not_wait(committed):
    books, api, other = committed, committed.api(), Books()
    login = {"email": books.owner.user.email, "password": PASSWORD}
    with held(books):
        data(api.get(f"{API}/ledger/trial-balance"))
        assert graph.ask(api, graph.LIST) == []
        data(Client().post("/api/auth/login", login, "application/json"))
        assert Client().post("/admin/login/", {**login, "username": login["email"]}).status_code == 302
        data(api.post(f"{API}/tokens", {"name": "Shop"}), 201)
        dry_run = {"file": as_file(sales(2)), "dry_run": True, "post": True}
        assert data(api.post(f"{API}/imports/journal", dry_run, format="multipart"), 201)["created"] == 2
        data(other.api().post(ENTRIES, rent(other, post=True)), 201)
        message(api.post("/api/auth/logout"), 200)
    assert Import.objects.of(books.company).get().preview["totals"][0]["debit"] == "2.500"


@pytest.mark.parametrize("announced", [True, False])
@pytest.mark.parametrize("headers", [{}, {"HTTP_IDEMPOTENCY_KEY": "same"}])
def test_only_a_few_of_24_writes_keep_waiting(committed, monkeypatch, announced, headers):
    monkeypatch.setattr(limits, "LOCK_WAIT_SECONDS", PATIENCE_SECONDS)
    monkeypatch.setattr(limits, "LONG_JOB_SECONDS", PATIENCE_SECONDS if announced else 0.3)
    clients, body = [committed.api() for _n in range(24)], rent(committed, post=True)
    # With one key, the first request waits for the company, and the others for the first.
    patient = limits.WAITING_PER_COMPANY + bool(headers)

    def write(api):
        try:
            return api.post(ENTRIES, body, **headers).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(clients)) as pool:
        with held(committed, announced=announced):
            writes = [pool.submit(write, api) for api in clients]
            assert wait_until(
                lambda: sum(each.done() for each in writes) == 24 - patient, PATIENCE_SECONDS / 2
            )
        statuses = sorted(each.result() for each in writes)

    assert statuses == [201] * patient + [503] * (24 - patient)
    assert len(journal_of(committed, "pk")) == (1 if headers else patient)


def test_any_number_of_short_writes_take_turns(committed, race, monkeypatch):
    # So that a slow machine does not make one of them look like a long job.
    for name in ("LOCK_WAIT_SECONDS", "LONG_JOB_SECONDS"):
        monkeypatch.setattr(limits, name, PATIENCE_SECONDS)
    body = rent(committed, post=True)
    writes = [lambda api=committed.api(): api.post(ENTRIES, body).status_code for _n in range(24)]  # noqa: B008
    assert race(*writes) == [201] * 24
