"""Each ledger under test is a process of its own, which times its own calls. Standard library only.

A contestant is a class. `serve` answers calls to its methods, and `Contestant` makes them. A method
times the part that counts with `with self.clock:`, and returns what the runner is to check.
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
    """In bytes; 0 once it has ended. Not getrusage, which starts from the peak of the parent process."""
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) * 1024 if found else 0


def run_measured(command: list[str], environment: Mapping[str, str] | None = None) -> Timed:
    """Its value is what the command printed, and its peak of memory."""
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
    os.dup2(2, 1)  # whatever a library or a child process prints stays out of the pipe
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
