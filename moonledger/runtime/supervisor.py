"""Starts child processes, restarts those that die, and makes sure that none is left running at the end."""

import ctypes
import json
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn, Self

import psutil

from moonledger.runtime.processes import kill_group, wait_until
from moonledger.runtime.signals import uninterrupted

logger = logging.getLogger(__name__)

GRACE_SECONDS = 8
LONGEST_RESTART_DELAY = 30
STABLE_SECONDS = 30
PR_SET_PDEATHSIG = 1


@dataclass(frozen=True)
class Service:
    name: str
    command: Sequence[str]
    cwd: Path
    environment: Mapping[str, str] | None = None
    pass_fds: tuple[int, ...] = ()

    def take_over(self) -> NoReturn:
        """Replace this process with the service, so that the parent signals and watches it directly."""
        for descriptor in self.pass_fds:
            os.set_inheritable(descriptor, True)
        os.chdir(self.cwd)
        os.execve(self.command[0], list(self.command), self.environment or os.environ)


class Backoff:
    """Spaces out the restarts of something that keeps dying. The first restart is immediate."""

    def __init__(self) -> None:
        self._delay = 0
        self._last_attempt = time.monotonic()

    def allows_attempt(self) -> bool:
        waited = time.monotonic() - self._last_attempt
        if waited < self._delay:
            return False
        was_stable = waited > self._delay + STABLE_SECONDS
        self._delay = 1 if was_stable else min(max(2 * self._delay, 1), LONGEST_RESTART_DELAY)
        self._last_attempt = time.monotonic()
        return True


@dataclass
class Child:
    service: Service
    process: subprocess.Popen
    created: float  # The start time tells this process from a later one with the same pid.
    backoff: Backoff
    cleared: bool = False  # True once the process and the rest of its process group have ended.


class Supervisor:
    """Runs a group of child processes that stop together.

    Their pids are kept in the file `record`. If this supervisor is killed, the next one kills them.
    """

    def __init__(self, record: Path) -> None:
        self._record = record
        self._children: dict[str, Child] = {}

    def __enter__(self) -> Self:
        self._kill_leftovers()
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        with uninterrupted():
            running = [child.process for child in self._children.values() if not child.cleared]
            for process in running:
                process.terminate()
            wait_until(lambda: all(process.poll() is not None for process in running), GRACE_SECONDS)
            for process in running:
                kill_group(process.pid)
                process.wait()
            self._children.clear()
            self._record.unlink(missing_ok=True)

    def start(self, service: Service, backoff: Backoff | None = None) -> None:
        with uninterrupted():
            process = subprocess.Popen(
                service.command,
                cwd=service.cwd,
                env=service.environment,
                pass_fds=service.pass_fds,
                stdin=subprocess.DEVNULL,
                # Ctrl-C reaches only the supervisor, which then stops things in the right order.
                start_new_session=True,
                preexec_fn=_end_with_parent if sys.platform == "linux" else None,
            )
            created = psutil.Process(process.pid).create_time()
            self._children[service.name] = Child(service, process, created, backoff or Backoff())
            self._write_record()

    def restart_the_dead(self) -> None:
        for name, child in list(self._children.items()):
            if not child.cleared and child.process.poll() is not None:
                logger.error("The %s ended with status %s; restarting it.", name, child.process.returncode)
                kill_group(child.process.pid)
                child.cleared = True
            if child.cleared and child.backoff.allows_attempt():
                self.start(child.service, child.backoff)

    def _write_record(self) -> None:
        record = {name: [child.process.pid, child.created] for name, child in self._children.items()}
        draft = self._record.with_suffix(".new")
        draft.write_text(json.dumps(record))
        draft.replace(self._record)

    def _kill_leftovers(self) -> None:
        try:
            record = json.loads(self._record.read_text())
        except FileNotFoundError, ValueError:  # A power cut can leave the file empty.
            return
        for pid, created in record.values():
            with suppress(psutil.Error):
                if psutil.Process(pid).create_time() == created:
                    kill_group(pid)


def _end_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
