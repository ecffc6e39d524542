"""Load test on two web processes, two workers and Beat, with Debian's PostgreSQL and Redis.

First 32 clients post and read. Then 40 writes wait behind an import, while another company is timed.
"""

import argparse
import os
import re
import shutil
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from math import ceil
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from psycopg import Connection

from benchmarks.load_clients import CONTENDED_POST, KINDS, OCCURRENCES, Api, Client, Company, Failure
from benchmarks.load_servers import PATIENCE_SECONDS, POSTGRES, Servers, free_port
from benchmarks.load_waiting import EXPECTED_IN_LOGS, WaitingPhase
from moonledger.runtime.processes import wait_until
from moonledger.runtime.signals import exit_on_termination

WEB_PROCESSES = WORKERS = 2
CLIENTS_BY_COMPANY = (16, 4, 4, 4, 4)
EARLIER_ENTRIES = 5_000  # in each company
TICK_SECONDS = 5


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    seconds = parser.parse_args().seconds
    if not (POSTGRES.is_dir() and shutil.which("redis-server")):
        sys.exit("It needs Debian's packages postgresql-15 and redis-server.")
    exit_on_termination()
    with TemporaryDirectory(prefix="moonledger-load-") as folder, Servers(Path(folder)) as servers:
        problems = _run(servers, seconds)
    if problems:
        sys.exit("\n".join([f"Problems: {len(problems)}", *problems[:20]]))
    print(
        "No error, no deadlock, no stall behind the import, every acknowledged entry and due occurrence is "
        "posted once, and verify is clean."
    )


def _run(servers: Servers, seconds: float) -> list[str]:
    ports = _start(servers)
    companies = [
        _company(servers, ports[0], count == max(CLIENTS_BY_COMPANY))[0] for count in CLIENTS_BY_COMPANY
    ]
    seats = [
        company
        for company, count in zip(companies, CLIENTS_BY_COMPANY, strict=True)
        for _client in range(count)
    ]
    clients = [
        Client(company, ports[seat % len(ports)], Random(seat + 1)) for seat, company in enumerate(seats)
    ]
    with servers.database() as database:
        database.execute("ANALYZE journal_entries, journal_entry_lines, ledger_totals, partners")
        _quicken_beat(database)
        load_before, start = os.getloadavg()[0], perf_counter()
        with ThreadPoolExecutor(len(clients)) as threads:
            list(threads.map(lambda client: client.work(start + seconds), clients))
        taken = perf_counter() - start
        print(*_table(clients, taken), sep="\n")
        posted = sum(len(company.entries) - EARLIER_ENTRIES for company in companies)
        print(
            f"\nIn {taken:.0f} s, clients posted {posted:,} entries and the workers "
            f"{_value(database, 'SELECT count(*) FROM occurrences'):,}. Load average on {os.cpu_count()} cores: "
            f"{load_before:.1f} before, {os.getloadavg()[0]:.1f} after."
        )
        wait_until(
            lambda: not _value(database, "SELECT count(*) FROM recurring_entries WHERE is_active"),
            PATIENCE_SECONDS,
        )
        # So far no request may have been turned away, so the logs may not even hold a 503.
        problems = [*(failure for client in clients for failure in client.failures), *servers.logged_errors()]
        other, login = _company(servers, ports[0], False, "other@example.com")
        waiting = WaitingPhase(ports, companies[0], other, login)
        waiting.run()
        print("", *waiting.report, sep="\n")
        problems += [*waiting.problems, *_problems(servers, database, [*companies, other])]
        return list(dict.fromkeys(problems))


def _start(servers: Servers) -> list[int]:
    servers.start_postgres()
    servers.start_redis()
    ports = [free_port() for _process in range(WEB_PROCESSES)]
    servers.start_moonledger(ports, WORKERS)
    servers.wait_for(
        "A web server", lambda: [Api(port).call("/healthz", under="") for port in ports], Failure
    )
    return ports


def _company(
    servers: Servers, port: int, is_contended: bool, owner: str = "load@example.com"
) -> tuple[Company, dict[str, str]]:
    """Also returns the owner's login, which has a password only if the owner is new."""
    created = servers.run("create_company", "Load", f"--owner={owner}", "--timezone=UTC")
    if created.returncode:
        sys.exit(created.stderr)
    company = Company(created.stdout.split()[-1], is_contended)
    company.add_every_record(port, EARLIER_ENTRIES)
    password = "".join(re.findall(r"^Password: (.+)$", created.stdout, re.MULTILINE))
    return company, {"email": owner, "password": password}


def _quicken_beat(database: Connection[Any]) -> None:
    """Shorten Beat's interval. At the usual one, it would tick only once in the whole run."""
    interval = "SELECT interval_id FROM django_celery_beat_periodictask WHERE name = 'run-due-schedules'"
    update = f"UPDATE django_celery_beat_intervalschedule SET every = %s WHERE id = ({interval})"
    if not wait_until(lambda: database.execute(update, [TICK_SECONDS]).rowcount, PATIENCE_SECONDS):
        sys.exit("Beat did not start.")
    database.execute("UPDATE django_celery_beat_periodictasks SET last_update = now()")


def _table(clients: list[Client], taken: float) -> Iterator[str]:
    kinds = {
        kind: [each for client in clients for each in client.seconds[kind]]
        for kind in (CONTENDED_POST, *KINDS)
    }
    kinds["All"] = [each for seconds in kinds.values() for each in seconds]
    yield "| Request | Count | Per second | p50 ms | p95 ms | p99 ms | Most ms |"
    yield "|---|" + "---:|" * 6
    for kind, seconds in kinds.items():
        if ordered := sorted(seconds):
            ranks = (ceil(len(ordered) * percent / 100) - 1 for percent in (50, 95, 99, 100))
            latencies = " | ".join(f"{1000 * ordered[rank]:,.0f}" for rank in ranks)
            yield f"| {kind} | {len(ordered):,} | {len(ordered) / taken:.1f} | {latencies} |"


def _problems(servers: Servers, database: Connection[Any], companies: list[Company]) -> Iterator[str]:
    yield from servers.ended()
    # PostgreSQL's statistics include all of a session's work only after the session has ended.
    servers.stop_moonledger()
    yield from (line for line in servers.logged_errors() if not EXPECTED_IN_LOGS.search(line))
    if deadlocks := _value(database, "SELECT sum(deadlocks) FROM pg_stat_database"):
        yield f"Deadlocks: {deadlocks}"

    entries = """
        SELECT entry.id, sum(base_debit) FROM journal_entries entry
        JOIN journal_entry_lines ON journal_entry_id = entry.id
        WHERE status = 'posted' AND recurring_entry_id IS NULL AND source <> 'import' GROUP BY 1
    """
    stored = set(database.execute(entries))
    acknowledged = {entry for company in companies for entry in company.entries.items()}
    if missing := acknowledged - stored:
        yield f"Acknowledged entries that are missing or differ: {len(missing)}"
    if unasked := stored - acknowledged:
        yield f"Posted entries that nobody was told of: {len(unasked)}"

    occurrences = """
        SELECT recurring_entry_id, count(*), count(DISTINCT date) FROM journal_entries
        WHERE status = 'posted' AND recurring_entry_id IS NOT NULL GROUP BY 1
    """
    due = {(pk, OCCURRENCES, OCCURRENCES) for company in companies for pk in company.schedules}
    if wrong := {pk for pk, *_counts in due ^ set(database.execute(occurrences))}:
        yield f"Schedules that did not post each occurrence once: {len(wrong)}"

    if (verified := servers.run("verify")).returncode:
        yield f"moonledger verify: {verified.stdout}{verified.stderr}"


def _value(database: Connection[Any], query: str) -> Any:
    ((value,),) = database.execute(query)
    return value


if __name__ == "__main__":
    main()
