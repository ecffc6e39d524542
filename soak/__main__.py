"""Runs the simulation on a real `moonledger up` in a temporary home, while killing its processes."""

import argparse
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from random import Random
from statistics import median
from tempfile import NamedTemporaryFile
from threading import Event

from moonledger.runtime.signals import exit_on_termination
from moonledger.tests.stack import Stack, temporary_stack
from soak.client import Client, Tally
from soak.killer import Killer
from soak.live import LiveSite
from soak.oracle import Fault
from soak.simulation import Simulation

CALM_SECONDS = (0.5, 3)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m soak", description=__doc__)
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    exit_on_termination()
    with temporary_stack() as stack:
        soak = Soak(stack, options.seed)
        try:
            soak.run(options.kills)
        except Fault as fault:
            sys.exit(f"{fault}\nThe servers' logs are in {soak.keep_logs()}")
    print(*soak.figures(), sep="\n")
    print("Nothing acknowledged is lost, nothing is doubled, and verify is clean.")


class Soak:
    def __init__(self, stack: Stack, seed: int) -> None:
        self._stack, self._random, self._tally = stack, Random(seed), Tally()
        self._started, self._stopping = time.monotonic(), Event()
        self._recoveries: dict[str, list[float]] = defaultdict(list)
        site = LiveSite(stack)
        stack.start()
        self._simulation = Simulation(site, self._tally, seed)
        self._killer = Killer(stack, Client(site, Tally()), self._random)

    def run(self, kills: int) -> None:
        with ThreadPoolExecutor(1) as pool:
            work = pool.submit(self._work)
            try:
                for number, victim in enumerate(islice(self._killer.victims(), kills), 1):
                    if self._stopping.wait(self._random.uniform(*CALM_SECONDS)):
                        break
                    self._recoveries[victim].append(seconds := self._killer.kill(victim))
                    print(f"Kill {number}, {victim}: recovered in {seconds:.1f} s", flush=True)
            finally:
                self._stopping.set()
            work.result()
        self._simulation.audit()

    def _work(self) -> None:
        try:
            while not self._stopping.is_set():
                self._simulation.work_a_day()
        finally:
            self._stopping.set()

    def figures(self) -> list[str]:
        counts = self._tally.counts
        totals = {
            outcome: sum(number for name, number in counts.items() if name.endswith(outcome))
            for outcome in ("accepted", "refused")
        }
        return [
            *(
                f"Killed {victim}: {len(times)} times, recovered in {median(times):.1f} s, at most {max(times):.1f} s"
                for victim, times in sorted(self._recoveries.items())
            ),
            *(f"{name}: {number}" for name, number in sorted(counts.items())),
            *(f"Writes {outcome}: {number}" for outcome, number in totals.items()),
            f"Seconds: {time.monotonic() - self._started:.0f}",
        ]

    def keep_logs(self) -> Path:
        """Copy the servers' logs to a file that outlasts the temporary home, and return its path."""
        with NamedTemporaryFile("w", prefix="moonledger-soak-", suffix=".log", delete=False) as file:
            file.writelines([*self._killer.earlier_logs, self._stack.log])
            file.writelines(log.read_text(errors="replace") for log in (self._stack.home / "logs").iterdir())
        return Path(file.name)


if __name__ == "__main__":
    main()
