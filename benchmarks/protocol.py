"""How the benchmark runner calls a ledger under test (a contestant), which runs in its own process.

In that process, `serve` answers calls to an adapter's methods. In the runner, `Contestant` makes the calls. A
method times the part that counts with `with self.clock:`, and returns a value for the runner to check. The
peers import this module too, so it uses only the standard library.
"""

import os
import pickle
import re
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryFile
from time import perf_counter, sleep
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[1]


class Timed(NamedTuple):
    seconds: float
    value: Any


class Clock:
    seconds = 0.0

    def __enter__(self) -> None:
        self._start = perf_counter()

    def __exit__(self, *error: object) -> None:
        self.seconds += perf_counter() - self._start


def peak_memory(process: int | str = "self") -> int:
    """Return a process's peak memory in bytes, or 0 once it has ended.

    It reads /proc, because the figure of `getrusage` starts from the parent process's peak.
    """
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) * 1024 if found else 0


def run_measured(command: list[str], environment: Mapping[str, str] | None = None) -> Timed:
    """Run and time a command. The value is its output and its peak memory."""
    peak, start = 0, perf_counter()
    with TemporaryFile("w+") as output, subprocess.Popen(command, env=environment, stdout=output) as process:
        while process.poll() is None:
            peak = max(peak, peak_memory(process.pid))
            sleep(0.02)
        seconds = perf_counter() - start
        output.seek(0)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        return Timed(seconds, (output.read(), peak))


def serve(contestant: Any) -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Send stdout to stderr, so that stray output cannot corrupt the pipe of answers.
    while sys.stdin.buffer.peek():  # type: ignore[union-attr]
        method, arguments = pickle.load(sys.stdin.buffer)
        contestant.clock = Clock()
        value = getattr(contestant, method)(*arguments)
        pickle.dump(Timed(contestant.clock.seconds, value), answers)
        answers.flush()


class Contestant:
    def __init__(self, python: str | Path, module: str, environment: Mapping[str, str]) -> None:
        self._process = subprocess.Popen(
            [python, "-m", module], cwd=ROOT, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )

    def call(self, method: str, *arguments: object) -> Timed:
        assert self._process.stdin
        assert self._process.stdout
        pickle.dump((method, arguments), self._process.stdin)
        self._process.stdin.flush()
        return pickle.load(self._process.stdout)

    def close(self) -> None:
        if self._process.returncode is None:
            self._process.communicate()
