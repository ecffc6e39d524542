"""Reports on a real streaming replica of the tests' PostgreSQL."""

import json
import re
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from threading import Timer
from urllib.parse import urlencode

import psutil
import pytest
from django.db import connection, connections
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounting.models import Account, ApiToken, Membership
from accounting.replica import REPLICA
from accounting.reports import ledger
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, Books
from accounting.tests.checks import sql
from accounting.tests.rest import API, data
from banking.presentation.reconciliation import ReconciliationReport
from banking.tests.banks import Bank
from moonledger import environment
from moonledger.runtime import postgres_programs
from moonledger.runtime.home import Home
from moonledger.runtime.postgres import EmbeddedPostgres
from moonledger.runtime.processes import wait_until
from moonledger.tests.test_every_report import REPORTS, route_of

PATIENCE_SECONDS = 60
TRIAL_BALANCE = f"{API}/ledger/trial-balance"
FIGURES = re.compile(r"\b(ledger_totals|journal_entries|journal_entry_lines|items|allocations)\b")


@pytest.fixture(scope="module")
def standby(django_db_setup, django_db_blocker):
    primary = environment.home()
    with (
        tempfile.TemporaryDirectory() as folder,
        django_db_blocker.unblock(),
        pytest.MonkeyPatch.context() as patch,
    ):
        home = Home(Path(folder))
        home.prepare()
        primary.path.chmod(0o711)  # under root, PostgreSQL is another user, who has to reach the socket
        postgres_programs.make_data_folder(home.postgres)
        source = [
            f"--host={primary.postgres_socket_directory}",
            f"--port={Home.DATABASE_PORT}",
            f"--username={Home.DATABASE_USER}",
        ]
        options = ["--write-recovery-conf", "--checkpoint=fast", "--no-sync"]
        copying = postgres_programs.spawn(
            "pg_basebackup", *source, *options, data=home.postgres, log=sys.__stderr__
        )
        assert copying.wait() == 0
        patch.setitem(connections.settings, REPLICA, {**connection.settings_dict, "HOST": str(home.postgres)})
        with EmbeddedPostgres(home).in_use():
            yield connections[REPLICA]
            connections[REPLICA].close()
            del connections[REPLICA]
        primary.path.chmod(0o700)


def on_replica(query, *values):
    with connections[REPLICA].cursor() as cursor:
        cursor.execute(query, values)
        return cursor.fetchone()[0]


def catch_up():
    ((written,),) = sql("SELECT pg_current_wal_flush_lsn()")
    assert wait_until(lambda: on_replica("SELECT pg_last_wal_replay_lsn() >= %s", written), PATIENCE_SECONDS)


@contextmanager
def lagging():
    catch_up()
    on_replica("SELECT pg_wal_replay_pause()")
    assert wait_until(
        lambda: on_replica("SELECT pg_get_wal_replay_pause_state()") == "paused", PATIENCE_SECONDS
    )
    try:
        yield
    finally:
        on_replica("SELECT pg_wal_replay_resume()")


@pytest.fixture
def books(standby, committed):
    books = committed
    partner = books.partner().pk
    books.post("2024-03-01", books.dr(RECEIVABLE, 70, partner_id=partner), books.cr(SALES, 70))
    books.post("2024-03-02", books.dr(RENT, 30), books.cr(PAYABLE, 30, partner_id=partner))
    dates = {
        **dict.fromkeys(("date_from", "from_date", "start_date"), "2024-01-01"),
        **dict.fromkeys(("date_to", "to_date", "end_date", "as_of_date"), "2024-12-31"),
    }
    books.query = {**dates, "account_id": books.id(RECEIVABLE), "partner_id": partner, "side": "ar"}
    catch_up()
    return books


def read(client, url):
    """The answer, what the primary was asked for it, and what the replica was."""
    with CaptureQueriesContext(connection) as primary, CaptureQueriesContext(connections[REPLICA]) as replica:
        response = client.get(url)
        assert response.status_code == 200, url
        body = response.getvalue()
    return body, *(" ".join(query["sql"] or "" for query in each) for each in (primary, replica))


def sales(api):
    return next(row["balance"] for row in data(api.get(TRIAL_BALANCE)) if row["account_code"] == SALES)


def test_the_bank_reconciliation_never_reads_it_since_a_match_is_no_posting(books):
    books.query["bank_account_id"] = Bank(books).pk

    for client, url in (
        (books.api(), route_of(ReconciliationReport, books)),
        (books.browser(), f"{reverse(ReconciliationReport.name)}?{urlencode(books.query)}"),
    ):
        assert read(client, url)[2] == ""


def test_every_report_and_export_takes_its_figures_from_it_and_its_user_from_the_primary(books, monkeypatch):
    api, browser = books.api(), books.browser()
    reports = [report for report in REPORTS if report.reads_replica]
    routes = [route_of(report, books) for report in reports]
    pages = [
        f"{reverse(each.name)}?{urlencode(books.query)}"
        for each in reports
        if each.name != "account-balances"
    ]
    files = [
        (api, f"{API}/exports/journal?"),
        *((api, url) for url in routes),
        *((browser, url) for url in pages),
    ]
    repeatable = [
        *((api, url) for url in routes),
        *((client, f"{url}&format=csv") for client, url in files),
        (browser, "/exports/journal.csv"),
    ]
    others = [
        *((browser, url) for url in pages),
        (api, f"{API}/exports/journal?format=xlsx"),
        (api, f"{TRIAL_BALANCE}?format=pdf"),
    ]
    access = re.compile(
        "|".join(["django_session", "auth_", *(each._meta.db_table for each in (ApiToken, Membership))])
    )

    bodies = {}
    for client, url in repeatable + others:
        bodies[url], primary, replica = read(client, url)
        assert FIGURES.search(replica), url
        assert not FIGURES.search(primary), url
        assert access.search(primary), url
        assert not access.search(replica), url

    monkeypatch.delitem(connections.settings, REPLICA)
    for client, url in repeatable:
        assert client.get(url).getvalue() == bodies[url], url


def test_names_may_lag_but_postings_never_do(books):
    api, chart = books.api(), f"{API}/exports/accounts"
    with lagging():
        Account.objects.filter(pk=books.id(SALES)).update(name="Renamed")
        assert b"Renamed" not in api.get(TRIAL_BALANCE).content + api.get(chart).getvalue()

        books.move("2024-04-01", BANK, SALES, "5")

        assert sales(api) == 75
        assert b"Renamed" in api.get(chart).getvalue()
        assert data(Books().api().get(TRIAL_BALANCE)) == []  # a company that it has not heard of


def test_a_revoked_token_stops_at_once(books):
    api = books.api()
    with lagging():
        assert api.post("/api/auth/logout").status_code == 200
        assert api.get(TRIAL_BALANCE).status_code == 401


def test_nothing_but_reports_reads_from_it(books):
    api, partner = books.api(), books.query["partner_id"]
    assert sales(api) == 70
    (year,) = data(api.get(f"{API}/fiscal-years"))

    with CaptureQueriesContext(connections[REPLICA]) as replica:
        assert data(api.get(f"{API}/partners/{partner}/position"))["nettable"] == "30.000"
        data(api.post(f"{API}/netting", {"partner_id": partner, "amount": "30", "date": "2024-04-01"}), 201)
        data(api.post(f"{API}/fiscal-years/{year['id']}/close"))
        assert data(api.get(f"{API}/integrity-check"))["ok"]

    assert list(replica) == []


def test_a_report_sees_one_moment_although_postings_arrive_while_it_is_read(books, monkeypatch):
    api, read_totals = books.api(), ledger.movements

    def post_elsewhere():
        books.move("2024-03-01", BANK, SALES, "5")
        catch_up()

    def post_between_two_queries(*arguments):
        found = read_totals(*arguments)
        with ThreadPoolExecutor(1) as other:
            other.submit(post_elsewhere).result()
            other.submit(connections.close_all).result()
        return found

    monkeypatch.setattr(ledger, "movements", post_between_two_queries)
    body, primary, _replica = read(api, f"{API}/ledger/account/{books.id(SALES)}?page=1")

    answer = json.loads(body)
    assert not FIGURES.search(primary)
    assert (answer["meta"]["total"], answer["data"]["closing_balance"]) == (1, 70)
    assert [line["running_balance"] for line in answer["data"]["entries"]] == [70]
    assert books.balance(SALES) == 75


def test_reports_go_on_without_it(books, standby, monkeypatch, tmp_path, caplog):
    standby.close()
    monkeypatch.setitem(standby.settings_dict, "HOST", str(tmp_path))

    assert sales(books.api()) == 70
    assert "the replica did not answer" in caplog.text


@contextmanager
def frozen(*processes):
    """Their sockets stay open and nothing answers. They thaw in time for a test to fail instead of hang."""
    thaw = Timer(15, lambda: [process.resume() for process in processes])
    for process in processes:
        process.suspend()
    thaw.start()
    try:
        yield
    finally:
        thaw.cancel()
        thaw.function()


@pytest.mark.parametrize("hangs_in", ["the query", "the health check", "the health check and reconnecting"])
def test_reports_do_not_wait_for_a_replica_that_hangs(books, standby, hangs_in, caplog, monkeypatch):
    api, session = books.api(), psutil.Process(on_replica("SELECT pg_backend_pid()"))
    monkeypatch.setitem(
        standby.settings_dict, "OPTIONS", {**standby.settings_dict["OPTIONS"], "connect_timeout": 2}
    )
    standby.health_check_done = hangs_in == "the query"

    with frozen(session, *([session.parent()] if "reconnecting" in hangs_in else [])):
        started = time.monotonic()
        assert sales(api) == 70
        assert time.monotonic() - started < 10

    assert "the replica did not answer" in caplog.text
    assert FIGURES.search(read(api, TRIAL_BALANCE)[2])
