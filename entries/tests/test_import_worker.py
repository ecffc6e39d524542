"""Large files: the worker, lost messages and killed processes."""

import json
import multiprocessing
import urllib.request
from contextlib import ExitStack
from decimal import Decimal
from signal import pause

import pytest
from django.db import connection
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.test.utils import CaptureQueriesContext

from accounting import transactions
from accounting.models import Membership
from accounting.services.posting.recorder import Recorder
from accounting.tests.books import CASH
from entries import tasks
from entries.imports import files, liveness, runner, service
from entries.imports.journal import loader
from entries.imports.options import Options
from entries.tests.importing import as_file, import_journal, only_error, sales, stored_lines
from moonledger.runtime.processes import wait_until


@pytest.fixture
def submit(monkeypatch):
    """Hands in a file that counts as large. These tests have no broker, so its message is lost."""
    monkeypatch.setattr(files, "MAX_BYTES_IN_REQUEST", 0)
    return lambda actor, content: service.submit(actor, "journal", as_file(content), Options(post=True))


def current(job):
    return service.imports_of(job.company).get(pk=job.pk)


def test_the_tick_sends_a_lost_message_again_and_a_second_one_does_nothing(committed, submit, monkeypatch):
    job = submit(committed.owner, sales(2))
    assert current(job).status == "waiting"
    sent = []
    monkeypatch.setattr(
        service.current_app, "send_task", lambda name, arguments: sent.append((name, *arguments))
    )
    monkeypatch.setattr(tasks.runner, "companies_with_due_schedules", list)

    tasks.run_due_schedules()
    assert sent == [(tasks.run_import.name, job.pk)]
    tasks.run_import(job.pk)
    tasks.run_import(job.pk)

    assert (current(job).status, committed.balance(CASH)) == ("done", Decimal("2.5"))
    assert "already been imported" in only_error(submit(committed.owner, sales(2)))


def test_the_worker_leaves_an_import_waiting_while_its_company_is_busy(committed, submit, race, monkeypatch):
    monkeypatch.setattr(transactions, "PATIENCE_SECONDS", 0.01)
    first, second = (submit(committed.owner, sales(count)) for count in (1, 2))

    def second_is_left_waiting():
        return race(lambda: tasks.run_import(second.pk)) == [None] and current(second).status == "waiting"

    with transactions.locked(committed.company):
        assert second_is_left_waiting()
    with ExitStack() as running:
        service._start(first, running)  # and has yet to take the company's lock
        assert second_is_left_waiting()

    tasks.run_import(second.pk)
    assert current(second).status == "done"


def test_the_worker_goes_by_the_role_that_the_sender_has_by_then(books, submit):
    sender = books.member("accountant")
    job = submit(sender, sales(1))
    Membership.objects.of(books.company).filter(user=sender.user).update(role="viewer")

    tasks.run_import(job.pk)

    assert "no longer allowed" in only_error(current(job))
    assert stored_lines(books) == []


def test_a_killed_worker_writes_nothing_and_its_import_shows_as_failed(committed, submit, monkeypatch):
    job = submit(committed.owner, sales(4))
    add = Recorder.add

    def stall_at_the_third_entry(recorder, entries):
        if recorder.count == 2:
            assert len(recorder.ids) == 2  # PostgreSQL has them
            pause()
        add(recorder, entries)

    with monkeypatch.context() as patch:
        patch.setattr(Recorder, "add", stall_at_the_third_entry)
        patch.setattr(loader, "BATCH_ROWS", 2)
        patch.setattr(liveness, "QUIET_ROWS", 0)
        connection.close()  # the child opens its own
        worker = multiprocessing.get_context("fork").Process(target=tasks.run_import, args=[job.pk])
        worker.start()
    try:
        wait_until(lambda: current(job).progress == 50, 60)
        assert (current(job).status, current(job).progress) == ("running", 50)
    finally:
        worker.kill()
        worker.join()
    wait_until(lambda: current(job).status != "running", 60)

    assert "interrupted" in only_error(current(job))
    assert stored_lines(committed) == []
    assert import_journal(committed, sales(4)).status == "done"


def test_a_growing_import_has_its_foreign_key_checks_planned_anew(books, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_ROWS", 4)
    sent = []

    def note(execute, statement, *rest):
        sent.append(statement)
        return execute(statement, *rest)

    with connection.execute_wrapper(note):
        assert import_journal(books, sales(10)).status == "done"

    assert sent.count("DISCARD PLANS") == 5
    assert len(stored_lines(books)) == 20


def test_a_large_import_refreshes_the_planners_statistics(books, monkeypatch):
    monkeypatch.setattr(runner, "ANALYZE_LINES", 4)

    with CaptureQueriesContext(connection) as queries:
        import_journal(books, sales(1))
        import_journal(books, sales(2), dry_run=True)
        import_journal(books, sales(2))

    assert [query for query in queries if (query["sql"] or "").startswith("ANALYZE")] == [queries[-2]]


def test_the_real_worker_finishes_a_large_file(stack):
    token = stack.run("create_company", "Imports", "--owner", "imports@example.com").stdout.split()[-1]

    def call(path, form=None):
        headers = {"Authorization": f"Bearer {token}", "Content-Type": MULTIPART_CONTENT}
        body = form and encode_multipart(BOUNDARY, form)
        request = urllib.request.Request(f"{stack.url}/api/accounting{path}", body, headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            request, timeout=60
        ) as response:
            return response.status, json.load(response)["data"]

    status, job = call("/imports/journal", {"file": as_file(sales(600, memo="m" * 1800)), "post": "true"})
    assert (status, job["status"]) == (202, "running")
    wait_until(lambda: call(f"/imports/{job['id']}")[1]["status"] != "running", 120)

    _, job = call(f"/imports/{job['id']}")
    assert (job["status"], job["created"], job["errors"]) == ("done", 600, [])
    _, (latest,) = call("/journal-entries?per_page=1")
    assert (latest["entry_number"], latest["status"]) == ("JE-2026-0600", "posted")
