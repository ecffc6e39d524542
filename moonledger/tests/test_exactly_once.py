"""Each occurrence is made exactly once, whatever races, dies or is lost: real workers, Beat and broker.

A run is held at a known place by locking a row that it has to write, so no test depends on timing.
"""

import json
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from urllib.error import HTTPError
from uuid import uuid4

import psycopg
import pytest
import redis

from accounting.limits import ENTRIES_PER_BATCH, WAITING_PER_COMPANY
from accounting.tests.books import BANK, RENT
from moonledger.runtime.home import Home
from moonledger.runtime.processes import kill_group, wait_until
from moonledger.tests.stack import ROOT
from moonledger.tests.visitor import Visitor, printed

PATIENCE_SECONDS = 60
WORKER_PROCESSES = 2  # in the worker of `moonledger up`
SECOND_WORKER = "second-worker"
# Daily schedules as (start, runs, posts). The first fills a batch, and the others share two more.
BACKLOG = [
    (date(2020, 1, 1), ENTRIES_PER_BATCH, False),
    (date(2023, 1, 1), 600, True),
    (date(2023, 1, 1), 600, False),
]
# Each run of these reads what the earlier ones have made, so a lost or repeated run would change later amounts.
FORMULAS = [
    {"side": "debit", "formula": f'1 + n / 1000 + balance("{RENT}") / 5000'},
    {"side": "credit", "formula": "rest"},
]
AMOUNTS = [{"debit": 1}, {"credit": 1}]
both_kinds = pytest.mark.parametrize("figures", [AMOUNTS, FORMULAS], ids=["amounts", "formulas"])
SHORT_BACKLOG = [(date(2024, 1, 1), 10, True)]


def connect(stack, **options):
    host = str(Home(stack.home).postgres_socket_directory)
    return psycopg.connect(
        host=host, port=Home.DATABASE_PORT, user=Home.DATABASE_USER, dbname=Home.DATABASE_NAME, **options
    )


@pytest.fixture(scope="module")
def database(stack):
    with connect(stack, autocommit=True) as connection:
        yield connection


@pytest.fixture(scope="module", autouse=True)
def _beat_every_second(database):
    def set_interval(seconds):
        changed = database.execute(
            "UPDATE django_celery_beat_intervalschedule SET every = %s WHERE id = "
            "(SELECT interval_id FROM django_celery_beat_periodictask WHERE name = 'run-due-schedules')",
            [seconds],
        )
        database.execute("UPDATE django_celery_beat_periodictasks SET last_update = now()")
        return changed.rowcount

    assert wait_until(lambda: set_interval(1), PATIENCE_SECONDS)
    yield
    set_interval(60)


@pytest.fixture
def second_worker(stack, tmp_path):
    """Gives the file that it logs to."""
    command = [sys.executable, "-m", "celery", "--app=moonledger", "worker", f"--hostname={SECOND_WORKER}"]
    with (tmp_path / "worker.log").open("w") as log:
        worker = subprocess.Popen(
            [*command, "--concurrency=1", "--without-mingle", "--without-gossip"],
            cwd=ROOT,
            env={**stack.env, "PGAPPNAME": SECOND_WORKER},
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    yield tmp_path / "worker.log"
    kill_group(worker.pid)
    worker.wait()


class Backlog:
    """A new company with schedules that are years behind, and inactive until `fall_due`."""

    def __init__(self, stack, database, plans=BACKLOG, figures=AMOUNTS):
        created = stack.run("create_company", "Backlog", "--owner", f"{uuid4().hex}@example.com").stdout
        self.stack, self.database, self.id = stack, database, int(printed("Company", created))
        self.api = Visitor(stack, created.splitlines()[-1]).api
        accounts = {account["code"]: account["id"] for account in self.api("/accounts?per_page=500")}
        lines = [
            {"account_id": accounts[code], **own} for code, own in zip((RENT, BANK), figures, strict=True)
        ]
        self.has_formulas = figures is FORMULAS
        template = self.api("/entry-templates", {"name": "Rent", "lines": lines})["id"]
        usual = {"name": "Rent", "entry_template_id": template, "frequency": "daily", "is_active": False}
        self.schedules, self.occurrences = [], Counter()
        for start, runs, posts in plans:
            terms = {"start_date": str(start), "max_executions": runs, "auto_post": posts}
            pk = self.api("/recurring-entries", {**usual, **terms})["id"]
            self.schedules.append(pk)
            self.occurrences.update((pk, start + timedelta(days)) for days in range(runs))

    def fall_due(self):
        self._sql("UPDATE recurring_entries SET is_active = true WHERE company_id = %s")

    @contextmanager
    def held_in_the_second_batch(self):
        """Gives the id of the transaction that has written that batch's entries and cannot finish."""
        with connect(self.stack) as holder:
            self.fall_due()
            holder.execute("SELECT FROM recurring_entries WHERE id = %s FOR SHARE", [self.schedules[-1]])
            held = """
                SELECT backend_xid FROM pg_stat_activity JOIN pg_locks USING (pid)
                WHERE %s = ANY(pg_blocking_pids(pid))
                  AND relation = 'journal_entries'::regclass AND mode = 'RowExclusiveLock'
            """

            def writer():
                return self.database.execute(held, [holder.info.backend_pid]).fetchone()

            assert wait_until(writer, PATIENCE_SECONDS), self.stack.log
            assert self.entries().total() == ENTRIES_PER_BATCH
            yield writer()[0]

    def entries(self):
        return Counter(
            self._sql("SELECT recurring_entry_id, date FROM journal_entries WHERE company_id = %s")
        )

    def assert_each_is_made_once(self):
        running = "SELECT FROM recurring_entries WHERE company_id = %s AND is_active"
        assert wait_until(lambda: not self._sql(running).rowcount, PATIENCE_SECONDS), self.stack.log
        assert wait_until(lambda: not waiting(self.database), PATIENCE_SECONDS)
        assert self.entries() == self.occurrences
        history = """
            SELECT entry.recurring_entry_id, scheduled_date FROM occurrences
            JOIN journal_entries entry ON entry.id = journal_entry_id WHERE entry.company_id = %s
        """
        assert Counter(self._sql(history)) == self.occurrences
        assert self.api("/integrity-check")["ok"]
        if self.has_formulas:
            self.assert_each_read_the_entries_before_it()

    def assert_each_read_the_entries_before_it(self):
        made = "SELECT recurring_entry_id, date, status, total FROM journal_entries WHERE company_id = %s ORDER BY id"
        seen, runs = [], Counter()
        for schedule, day, status, total in self._sql(made):
            runs[schedule] += 1
            balance = sum(
                amount for owner, dated, amount in seen if dated <= day and owner in (None, schedule)
            )
            exact = 1 + Decimal(runs[schedule]) / 1000 + Decimal(balance) / 5000
            assert total == exact.quantize(Decimal("0.001"), ROUND_HALF_UP), (schedule, day)
            seen.append((None if status == "posted" else schedule, day, total))

    def _sql(self, statement):
        return self.database.execute(statement, [self.id])


def waiting(database):
    """The application name of each connection that waits for a lock."""
    rows = database.execute("SELECT application_name FROM pg_stat_activity WHERE wait_event_type = 'Lock'")
    return [name for (name,) in rows]


def waiting_ticks(broker):
    return sum(b"run_due_schedules" in message for message in broker.lrange("celery", 0, -1))


def fate(database, transaction):
    return database.execute("SELECT pg_xact_status(%s::xid8)", [transaction]).fetchone()[0]


@both_kinds
def test_two_workers_beat_and_manual_calls_race(stack, database, second_worker, figures):
    backlog, logged = Backlog(stack, database, figures=figures), len(stack.log)
    paths = ["run-due", "run-due", *(f"{pk}/execute" for pk in backlog.schedules[1:])]

    def call(path):
        while True:
            try:
                backlog.api(f"/recurring-entries/{path}", {})
            except HTTPError as error:
                if error.code != 503:
                    return error.code
                time.sleep(0.2)
            else:
                return 200

    with ThreadPoolExecutor(len(paths)) as callers, backlog.held_in_the_second_batch():
        workers = WORKER_PROCESSES + 1
        assert wait_until(
            lambda: len(names := waiting(database)) == workers and SECOND_WORKER in names, PATIENCE_SECONDS
        )
        answers = callers.map(call, paths)
        # One web process may get every call. It lets only this many wait, and tells the rest to try again.
        assert wait_until(lambda: len(waiting(database)) >= workers + WAITING_PER_COMPANY, PATIENCE_SECONDS)

    backlog.assert_each_is_made_once()
    first_run, second_run, *executions = answers
    assert (first_run, second_run) == (200, 200)
    assert set(executions) <= {200, 422}  # refused if the others have finished that schedule
    assert "Traceback" not in stack.log[logged:] + second_worker.read_text()


@both_kinds
def test_a_worker_is_killed_with_a_batch_half_written(stack, database, figures):
    backlog = Backlog(stack, database, figures=figures)
    worker, _started = json.loads((Home(stack.home).run / "application.json").read_text())["worker"]

    with backlog.held_in_the_second_batch() as transaction:
        kill_group(worker)

    backlog.assert_each_is_made_once()
    assert fate(database, transaction) == "aborted"


def test_the_broker_is_emptied_with_two_runs_under_way_and_another_waiting(stack, database):
    running, other = (Backlog(stack, database, figures=figures) for figures in (AMOUNTS, FORMULAS))
    queued = Backlog(stack, database, SHORT_BACKLOG)

    with (
        redis.Redis(unix_socket_path=str(Home(stack.home).broker_socket)) as broker,
        running.held_in_the_second_batch() as transaction,
        other.held_in_the_second_batch(),
    ):
        queued.fall_due()
        earlier = waiting_ticks(broker)
        assert wait_until(lambda: waiting_ticks(broker) > earlier, PATIENCE_SECONDS)
        broker.flushall()
        assert (fate(database, transaction), queued.entries()) == ("in progress", {})

    for backlog in (running, other, queued):
        backlog.assert_each_is_made_once()
    assert fate(database, transaction) == "committed"


def test_a_company_that_is_busy_for_long_holds_up_no_other(stack, database):
    busy, other = (Backlog(stack, database, SHORT_BACKLOG) for _company in range(2))
    logged = len(stack.log)

    with connect(stack) as importer:
        importer.execute("SELECT FROM ledger_heads WHERE company_id = %s FOR UPDATE", [busy.id])
        busy.fall_due()
        assert wait_until(lambda: len(waiting(database)) == WORKER_PROCESSES, PATIENCE_SECONDS)
        other.fall_due()
        assert wait_until(lambda: other.entries() == other.occurrences, PATIENCE_SECONDS)
        assert busy.entries() == {}

    busy.assert_each_is_made_once()
    assert "Traceback" not in stack.log[logged:]
