"""`moonledger up` and the commands beside it, as real processes."""

import json
import signal
import socket
import stat
import subprocess

import psutil
import pytest
import redis

from moonledger.runtime.home import Home
from moonledger.runtime.processes import is_alive, wait_until
from moonledger.tests.stack import COMMAND, ROOT, free_port, temporary_stack
from moonledger.tests.visitor import Visitor, printed

WITH_CURSOR = "from django.db import connection; cursor = connection.cursor(); "

# Resumes the demo's paused schedule, and puts off Beat's minute so that only its tick at the start is left.
DUE_AT_THE_NEXT_START = """
from django_celery_beat.models import PeriodicTask
from accounting.actor import Actor
from entries.models import RecurringEntry
from entries.recurring import controls
(paused,) = [schedule for schedule in RecurringEntry.objects.all() if schedule.status == "paused"]
controls.resume(Actor.system(paused.company), paused.pk)
PeriodicTask.objects.update(last_run_at="2199-01-01T00:00Z")
print([paused.pk, paused.execution_count])
"""


@pytest.fixture(scope="module")
def used_home():
    # Too long for a socket's address, and with characters that URLs and host lists give a meaning.
    with temporary_stack("دفاتر, 100% my books #1 " + "x" * 100) as stack:
        assert stack.run("migrate").returncode == 0
        yield stack


@pytest.fixture
def own(used_home):
    """A migrated home in which nothing runs, to start and stop at will."""
    assert used_home.processes() == []
    yield used_home
    if used_home.process and used_home.process.poll() is None:
        used_home.stop()


@pytest.fixture
def fresh():
    with temporary_stack() as stack:
        yield stack


def python(stack, code):
    result = stack.run("shell", "--verbosity=0", "--command", code)
    assert result.returncode == 0, result.stderr
    return result.stdout.strip()


def sql(stack, query):
    return python(
        stack, f"{WITH_CURSOR}cursor.execute({query!r}); print(cursor.description and cursor.fetchone()[0])"
    )


def servers(stack):
    """The pid of each server, by name."""
    records = [
        json.loads((stack.home / "run" / name).read_text()) for name in ("application.json", "broker.json")
    ]
    pids = {name: pid for record in records for name, (pid, _) in record.items()}
    return {**pids, "postgres": int((stack.home / "postgres/postmaster.pid").read_text().split()[0])}


def waiting_command(stack):
    """A command that holds the database until its input is closed, and then uses it."""
    # It waits in short steps, since Python handles a signal that comes just before a blocking read only after it.
    wait = "while not select.select([0], [], [], 0.1)[0]: pass"
    code = f"import select; print(flush=True)\n{wait}\n{WITH_CURSOR}cursor.execute('SELECT 1')"
    command = subprocess.Popen(
        [*COMMAND, "shell", "--verbosity=0", "--command", code],
        cwd=ROOT,
        env=stack.env,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    )
    assert command.stdout.readline() == b"\n"
    return command


def worker_runs_a_task(stack):
    """Celery's own `accumulate` does nothing, but counts among the tasks that the worker has taken."""
    code = """
import time
from moonledger.celery import app
app.send_task("celery.accumulate")
for attempt in range(60):
    workers = app.control.inspect(timeout=1, limit=1).stats() or {}
    if any("celery.accumulate" in worker["total"] for worker in workers.values()):
        print("ran")
        break
    time.sleep(0.1)
"""
    return python(stack, code) == "ran"


def test_it_prints_its_address_and_serves_static_files(stack):
    assert stack.url in stack.log
    assert f"{stack.url}/setup?key=" in stack.log
    assert b"body" in stack.get("/static/admin/css/base.css")


def test_secrets_and_data_are_private(stack):
    modes = {
        name: stat.S_IMODE((stack.home / name).stat().st_mode) for name in ("secret_key", "postgres", "run")
    }
    assert modes == {"secret_key": 0o600, "postgres": 0o700, "run": 0o700}


def test_only_the_web_port_is_open(stack):
    sockets = [found for process in stack.processes() for found in process.net_connections("inet")]
    assert {tuple(found.laddr) for found in sockets} == {("127.0.0.1", stack.port)}


def test_a_second_up_in_the_same_home_is_refused(stack):
    result = stack.run("up", "--port", free_port())
    assert result.returncode == 1
    assert f"already running in {stack.home}, as process {stack.process.pid}" in result.stderr
    assert stack.is_healthy()


def test_a_taken_port_is_reported_before_anything_starts(fresh):
    with socket.create_server(("127.0.0.1", fresh.port)):
        result = fresh.run("up", "--port", fresh.port)
    assert result.returncode == 1
    assert f"Port {fresh.port} on 127.0.0.1 is already in use" in result.stderr
    assert not (fresh.home / "postgres").exists()


@pytest.mark.parametrize("arguments", [["check"], ["migrate", "--help"]])
def test_a_command_that_needs_no_database_starts_none(fresh, arguments):
    assert fresh.run(*arguments).returncode == 0
    assert not (fresh.home / "postgres").exists()


def test_simultaneous_commands_set_up_a_new_home_once(fresh):
    code = f"{WITH_CURSOR}cursor.execute('SELECT count(*) FROM django_session')"
    commands = [subprocess.Popen([*COMMAND, "shell", "-c", code], cwd=ROOT, env=fresh.env) for _ in range(2)]
    assert [command.wait() for command in commands] == [0, 0]
    assert fresh.processes() == []


def test_a_command_and_up_never_stop_the_database_under_each_other(own):
    first = waiting_command(own)
    own.start()
    postmaster = psutil.Process(servers(own)["postgres"])
    first.communicate()
    assert first.returncode == 0
    assert is_alive(postmaster)

    last = waiting_command(own)
    assert own.stop(signal.SIGTERM) == 0
    assert is_alive(postmaster)
    last.communicate()
    assert last.returncode == 0
    assert own.processes() == []


def test_a_terminated_command_stops_the_database(own):
    with waiting_command(own) as command:
        command.terminate()
        assert command.wait() == 128 + signal.SIGTERM
    assert own.processes() == []


def test_the_demo_works_stops_cleanly_and_is_found_again(own):
    own.start("--demo")
    login = printed("Login", own.log), printed("Password", own.log)
    first = Visitor(own, printed("Token", own.log))
    first.log_in(*login)
    note = first.api("/cost-centers", {"code": "MINE", "name": "Added by hand"})
    assert worker_runs_a_task(own)
    assert own.stop(signal.SIGINT) == 0
    assert own.processes() == []
    assert "Traceback" not in own.log

    schedule, runs = json.loads(python(own, DUE_AT_THE_NEXT_START))
    own.start("--demo")
    assert (printed("Login", own.log), printed("Password", own.log)) == login
    second = Visitor(own, printed("Token", own.log))
    second.log_in(*login)
    assert "Dhow Star Trading" in first.page("/reports/trial-balance")  # the session has lasted too
    assert second.api(f"/cost-centers/{note['id']}") == first.api(f"/cost-centers/{note['id']}") == note

    assert wait_until(lambda: second.api(f"/recurring-entries/{schedule}")["execution_count"] > runs, 60), (
        own.log
    )
    assert own.stop() == 0
    assert own.processes() == []


@pytest.mark.parametrize("moment", ["postgres.new", "run/broker.json"])
def test_ctrl_c_during_the_first_start_leaves_no_process(fresh, moment):
    fresh.launch()
    assert wait_until((fresh.home / moment).exists, 60), fresh.log
    assert fresh.stop(signal.SIGINT) == 0
    assert fresh.processes() == []
    assert "Traceback" not in fresh.log


def test_every_server_that_dies_is_restarted(own):
    own.start()
    before = servers(own)
    assert len(before) == 5
    for pid in before.values():
        psutil.Process(pid).kill()

    def all_are_new():
        try:
            return not set(servers(own).values()) & set(before.values())
        except FileNotFoundError, IndexError:  # PostgreSQL is between pid files
            return False

    assert wait_until(all_are_new, 60), own.log
    own.wait_until_healthy()
    assert worker_runs_a_task(own)
    assert own.stop() == 0
    assert own.processes() == []


def test_the_next_up_recovers_from_kill_9(own):
    own.start()
    # Frozen, it cannot notice that its parent has gone, and goes on holding the port.
    web_server = psutil.Process(servers(own)["web server"])
    web_server.suspend()
    own.stop(signal.SIGKILL)

    own.launch()
    assert wait_until(lambda: own.url in own.log, 60), own.log
    own.wait_until_healthy()
    assert not is_alive(web_server)
    assert own.stop() == 0
    assert own.processes() == []


def test_external_services_are_used_instead_of_embedded_ones(stack, fresh):
    other = Home(stack.home)
    sql(stack, "CREATE DATABASE external")
    socket_folder = str(other.postgres_socket_directory).replace("/", "%2F")
    fresh.env["DATABASE_URL"] = f"postgresql://moonledger@{socket_folder}/external"
    fresh.env["REDIS_URL"] = f"unix://{other.broker_socket}?virtual_host=1"
    fresh.start()
    assert sql(fresh, "SELECT current_database() FROM django_migrations") == "external"
    with redis.Redis(unix_socket_path=str(other.broker_socket), db=1) as broker:
        assert wait_until(broker.dbsize, 60), "the worker did not declare its queue"
    assert not (fresh.home / "postgres").exists()
    assert not (fresh.home / "run/broker.json").exists()
    assert fresh.stop() == 0
    assert stack.is_healthy()
