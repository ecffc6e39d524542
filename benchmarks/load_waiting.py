"""The load test's second phase: writes wait behind one company's import, and nobody else may notice."""

import json
import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import cycle
from math import ceil
from random import Random
from statistics import median
from time import perf_counter, sleep
from typing import Any
from uuid import uuid4

from benchmarks.load_clients import API, BANK, SALES, TODAY, Api, Busy, Client, Company, Failure

WRITERS = 40
IMPORTED_ENTRIES = 250_000  # of two lines each
MEASURED_SECONDS = 20
ANSWER_SECONDS = 10
IMPORT_SECONDS = 600
MOST_RATIO = 10
# Django logs each 503, and PostgreSQL each wait that reached its deadline.
EXPECTED_IN_LOGS = re.compile(
    f"Service Unavailable: {API}/journal-entries$|canceling statement due to statement timeout"
)

Timings = dict[str, list[float]]


class WaitingPhase:
    def __init__(self, ports: list[int], importing: Company, other: Company, login: dict[str, str]) -> None:
        self.ports, self.importing, self.login = ports, importing, login
        self.probes = [Client(other, port, Random(port)) for port in ports]
        self.report: list[str] = []
        self.problems: list[str] = []
        # For each writer, how long each of its answers of 503 took.
        self.turned_away: list[list[float]] = [[] for _writer in range(WRITERS)]

    def run(self) -> None:
        try:
            self._run()
        except Failure as failure:
            self.problems.append(str(failure))

    def _run(self) -> None:
        idle = self._measure()
        start, job = perf_counter(), self._start_import()
        deadline = start + IMPORT_SECONDS
        # Progress is counted under the company's lock.
        self._follow(job, deadline, lambda state: state["progress"] > 0)
        with ThreadPoolExecutor(WRITERS) as threads:
            writes = [threads.submit(self._write, number, deadline) for number in range(WRITERS)]
            meanwhile = self._measure()
            if any(write.done() for write in writes) or not all(self.turned_away):
                self.problems.append("Not every write waited behind the import for the whole measurement.")
            state = self._follow(job, deadline, lambda state: False)
            taken = perf_counter() - start
        for write in writes:
            write.result()
        if (state["status"], state["created"]) != ("done", IMPORTED_ENTRIES):
            self.problems.append(f"The import is {state['status']}: {state['errors'][:3]}")
        self.report += self._table(idle, meanwhile)
        waits = [seconds for writer in self.turned_away for seconds in writer]
        self.report.append(
            f"\nThe import took {taken:.0f} s. The {WRITERS} writes got {len(waits):,} answers of 503, the slowest "
            f"after {max(waits, default=0):.1f} s. Load average: {os.getloadavg()[0]:.1f}."
        )

    def _measure(self) -> Timings:
        """Time one request after another, on each web process in turn. Each comes on a new connection."""
        quick: dict[str, Callable[[Client], object]] = {
            "/healthz": lambda client: client.api.call("/healthz", under=""),
            "Another company's trial balance": Client.trial_balance,
            "Another company's posting": Client.post,
        }
        # A login hashes a password. If it came as often as the others, they would hardly be measured.
        requests = [*quick.items()] * 5 + [("A login", self._log_in)]
        seconds, until = defaultdict(list), perf_counter() + MEASURED_SECONDS
        for kind, send in cycle(requests):
            for client in self.probes:
                with closing(client.api):
                    start = perf_counter()
                    send(client)
                    seconds[kind].append(perf_counter() - start)
            if perf_counter() > until and len(seconds) > len(quick):
                break
        return seconds

    def _log_in(self, client: Client) -> None:
        client.api.call("/auth/login", self.login, under="/api")

    def _start_import(self) -> int:
        rows = "".join(
            f"{n},{TODAY},{BANK},1.250,\n{n},{TODAY},{SALES},,1.250\n" for n in range(IMPORTED_ENTRIES)
        )
        boundary = uuid4().hex
        part = f"--{boundary}\r\nContent-Disposition: form-data; name="
        form = (
            f'{part}"post"\r\n\r\ntrue\r\n{part}"file"; filename="sales.csv"\r\n\r\n'
            f"entry,date,account,debit,credit\n{rows}\r\n--{boundary}--\r\n"
        )
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        with closing(Api(self.ports[0], self.importing.token)) as api:
            job = api.send(f"{API}/imports/journal", form.encode(), headers)["data"]
        if job["status"] != "running":
            raise Failure(f"The import was not left to a worker. It is {job['status']}.")
        return job["id"]

    def _follow(self, job: int, deadline: float, is_enough: Callable[[Any], bool]) -> Any:
        """Return the import's state once it is enough, or the import has ended."""
        while perf_counter() < deadline:
            with closing(Api(self.ports[0], self.importing.token)) as api:
                state = api.call(f"/imports/{job}")["data"]
            if state["status"] != "running" or is_enough(state):
                return state
            sleep(0.5)
        raise Failure(f"The import did not end within {IMPORT_SECONDS} s.")

    def _write(self, number: int, deadline: float) -> None:
        """Post one entry, and try again as `Retry-After` says.

        Half of the writers send no idempotency key, so only a 503 that wrote nothing keeps theirs single.
        """
        client = Client(self.importing, self.ports[number % len(self.ports)], Random(-number))
        entry, headers = client.entry(), {"Idempotency-Key": uuid4().hex} if number < WRITERS / 2 else {}
        while (start := perf_counter()) < deadline:
            try:
                made = client.api.send(f"{API}/journal-entries", json.dumps(entry).encode(), headers)
            except Busy as busy:
                self.turned_away[number].append(perf_counter() - start)
                pause = busy.retry_after
            else:
                client.acknowledge(entry, made["data"])
                return
            finally:
                client.api.close()
                if (taken := perf_counter() - start) > ANSWER_SECONDS:
                    self.problems.append(f"A waiting write was answered only after {taken:.1f} s.")
            sleep(pause)
        raise Failure(f"A write was not accepted within {IMPORT_SECONDS} s.")

    def _table(self, idle: Timings, meanwhile: Timings) -> Iterator[str]:
        yield "| Request | Count | Idle p50 ms | p50 ms | Ratio | Idle p95 ms | p95 ms | Ratio | Most ms |"
        yield "|---|" + "---:|" * 8
        for kind, seconds in meanwhile.items():
            cells = []
            for name, statistic in (("median", median), ("p95", _p95)):
                before, now = statistic(idle[kind]), statistic(seconds)
                cells += [f"{1000 * before:,.1f}", f"{1000 * now:,.1f}", f"{now / before:.1f}×"]
                if now > MOST_RATIO * before:
                    self.problems.append(f"{kind}: the {name} is {now / before:.1f} times its idle time.")
            if max(seconds) > ANSWER_SECONDS:
                self.problems.append(f"{kind} was once answered only after {max(seconds):.1f} s.")
            yield f"| {kind} | {len(seconds):,} | {' | '.join(cells)} | {1000 * max(seconds):,.0f} |"


def _p95(seconds: list[float]) -> float:
    return sorted(seconds)[ceil(len(seconds) * 0.95) - 1]
