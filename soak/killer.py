"""Kills the soak's own server processes with SIGKILL, and checks each time that the stack recovers."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from time import monotonic

import psutil

from moonledger.runtime.processes import is_alive, wait_until
from moonledger.tests.stack import Stack
from soak.client import API, PATIENCE_SECONDS, Client
from soak.oracle import Fault
from soak.records import BANK, RENT

VICTIMS = (
    "web server",
    "web process",
    "worker",
    "worker process",
    "scheduler",
    "broker",
    "PostgreSQL",
    "PostgreSQL process",
    "up",
    "everything",
)
BUSY_SECONDS = 2


class Killer:
    def __init__(self, stack: Stack, client: Client, random: Random) -> None:
        """`client` must have a company that nothing else uses, for the recovery checks."""
        self._stack, self._client, self._random = stack, client, random
        self._family: set[psutil.Process] = set()
        self.earlier_logs: list[str] = []
        lines = [
            {"account_id": client.accounts[RENT], "debit": 1},
            {"account_id": client.accounts[BANK], "credit": 1},
        ]
        self._template = client.create(f"{API}/entry-templates", name="Sign of life", lines=lines)

    def victims(self) -> Iterator[str]:
        """Yield kinds of process to kill, for ever. Each round has every kind once, in random order."""
        while True:
            yield from self._random.sample(VICTIMS, len(VICTIMS))

    def kill(self, victim: str) -> float:
        """Kill the victim, and return the seconds until the whole stack has recovered."""
        if not wait_until(lambda: self._processes(victim), PATIENCE_SECONDS):
            raise Fault(f"There is no {victim} to kill")
        doomed = self._aim(victim)
        started = monotonic()
        for process in doomed:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        wait_until(lambda: not any(map(is_alive, doomed)), PATIENCE_SECONDS)
        if victim in ("up", "everything"):  # Restart `up`, as a service manager would.
            self._up().wait()
            self.earlier_logs.append(self._stack.log)
            self._stack.launch()
        self._await_a_sign_of_life()
        return monotonic() - started

    def _aim(self, victim: str) -> list[psutil.Process]:
        """Choose the processes to kill, waiting briefly to catch one at work.

        For a victim such as "web process", of which there are several, only one is chosen.
        """
        candidates = self._processes(victim)
        if not victim.endswith("process"):
            wait_until(
                lambda: _busy([each for one in candidates for each in (one, *one.children())]), BUSY_SECONDS
            )
            return candidates
        wait_until(lambda: _busy(candidates), BUSY_SECONDS)
        return [self._random.choice(_busy(candidates) or candidates)]

    def _await_a_sign_of_life(self) -> None:
        """Wait until a new schedule runs, which needs the web server, PostgreSQL, Beat, broker and worker."""
        terms = {"frequency": "daily", "start_date": "2020-01-01", "max_executions": 1}
        path = f"{API}/recurring-entries"
        pk = self._client.create(path, name="Sign of life", entry_template_id=self._template, **terms)
        for _attempt in self._client.patiently("the scheduler and the worker to come back"):
            if self._client.get(f"{path}/{pk}")["execution_count"] and self._stack.is_healthy():
                return

    def _processes(self, victim: str) -> list[psutil.Process]:
        """Return the victim's processes, from among the soak's own `up` processes and their descendants.

        Descendants are remembered between calls, because PostgreSQL outlives a killed `up`.
        """
        up = psutil.Process(self._up().pid)
        self._family = set(filter(is_alive, self._family | {up}))
        for member in list(self._family):
            with suppress(psutil.NoSuchProcess):
                self._family.update(member.children(recursive=True))
        if victim == "everything":
            return [up, *self._family - {up}]
        parent = {"web process": "web server", "worker process": "worker"}.get(
            victim, victim.removesuffix(" process")
        )
        pid = {**self._server_ids(), "up": up.pid}[parent]
        named = [member for member in self._family if member.pid == pid]
        return named if parent == victim else [child for member in named for child in member.children()]

    def _server_ids(self) -> dict[str, int]:
        home = self._stack.home
        records = [
            json.loads((home / "run" / name).read_text()) for name in ("application.json", "broker.json")
        ]
        ids = {name: pid for record in records for name, (pid, _created) in record.items()}
        return {**ids, "PostgreSQL": int((home / "postgres/postmaster.pid").read_text().split()[0])}

    def _up(self) -> subprocess.Popen:
        assert self._stack.process
        return self._stack.process


def _busy(processes: list[psutil.Process]) -> list[psutil.Process]:
    found = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.status() == psutil.STATUS_RUNNING:
                found.append(process)
    return found
