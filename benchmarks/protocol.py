"""Each ledger under test is a process of its own, which times its own calls. Standard library only.

A contestant is a class. `serve` answers calls to its methods, and `Contestant` makes them. A method
times the part that counts with `with self.clock:`, and returns what the runner is to check.
"""

import pickle
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from time import perf_counter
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


def serve(contestant: Any) -> None:
    answers, sys.stdout = sys.stdout.buffer, sys.stderr  # whatever a library prints stays out of the pipe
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
        self._process.communicate()
