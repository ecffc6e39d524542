"""`moonledger run`: each part alone, with a home of its own, on a database and a broker that they share."""

from contextlib import ExitStack

from accounting.tests.books import BANK, RENT
from moonledger.runtime.home import Home
from moonledger.runtime.processes import wait_until
from moonledger.tests.stack import PATIENCE_SECONDS, temporary_stack
from moonledger.tests.test_exactly_once import connect
from moonledger.tests.visitor import Visitor, printed


def test_it_needs_a_database_and_a_broker_to_share():
    with temporary_stack() as alone:
        refused = alone.run("run", "worker")

        assert refused.returncode == 1
        assert "Set DATABASE_URL and REDIS_URL" in refused.stderr
        assert not Home(alone.home).postgres.exists()


def test_the_parts_start_at_once_on_an_empty_database_and_work_together(stack):
    servers = Home(stack.home)
    with connect(stack, autocommit=True) as database:
        database.execute("CREATE DATABASE shared")

    with ExitStack() as ending:
        web, worker, beat = machines = [ending.enter_context(temporary_stack()) for _part in range(3)]
        for machine in machines:
            machine.env["DATABASE_URL"] = (
                f"postgresql://{Home.DATABASE_USER}@/shared?host={servers.postgres_socket_directory}"
            )
            machine.env["REDIS_URL"] = f"unix://{servers.broker_socket}?virtual_host=2"
        web.spawn("run", "web", f"--port={web.port}")
        worker.spawn("run", "worker")
        assert beat.run("migrate").returncode == 0
        web.wait_until_healthy()

        api = Visitor(
            web, web.run("create_company", "Parts", "--owner", "me@example.com").stdout.split()[-1]
        ).api
        accounts = {account["code"]: account["id"] for account in api("/accounts?per_page=500")}
        lines = [{"account_id": accounts[RENT], "debit": 1}, {"account_id": accounts[BANK], "credit": 1}]
        template = api("/entry-templates", {"name": "Rent", "lines": lines})["id"]
        terms = {"frequency": "monthly", "start_date": "2024-01-01", "max_executions": 3}
        api("/recurring-entries", {"name": "Rent", "entry_template_id": template, **terms})
        assert api("/journal-entries") == []
        beat.spawn("run", "beat")

        assert wait_until(lambda: len(api("/journal-entries")) == 3, PATIENCE_SECONDS), worker.log + beat.log
        assert printed("Address", web.log) == web.url
        assert f"{web.url}/setup?key=" in web.log
        for machine in machines:
            machine.process.terminate()
            assert machine.process.wait(PATIENCE_SECONDS) == 0, machine.log
            assert "Traceback" not in machine.log
            assert machine.processes() == []
            assert not Home(machine.home).postgres.exists()
