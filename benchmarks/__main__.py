"""Runs the benchmarks (`make bench`) and prints the table for docs/performance.md."""

import argparse
import os
from collections.abc import Iterator
from pathlib import Path

from benchmarks import audit_pack, files, learning, reading, statement_scale, writing
from benchmarks.bench import PEERS, Bench
from benchmarks.protocol import ROOT
from benchmarks.reading import Ledger
from benchmarks.results import HEADING, Result

PARTS = ("growth", "reading", "writing", "files", "learning", "statement", "pack")


def results(bench: Bench, options: argparse.Namespace) -> Iterator[Result]:
    # Comparisons with the peers use the second largest size.
    sizes = [2_000, 4_000] if options.tiny else sorted(options.sizes)
    lines, rounds, parts = sizes[-2], 1 if options.tiny else options.rounds, set(options.parts)
    with_peers = not (options.tiny or options.no_peers)
    wanted = sizes if "growth" in parts else [lines] if parts & {"reading", "writing"} else []
    ours = {each: Ledger(*bench.loaded(each)) for each in wanted}
    names = PEERS if with_peers and parts & {"reading", "writing"} else ()
    peers = {name: Ledger(bench.peer(name, lines), bench.answers(lines)) for name in names}
    # Growth runs first, before other reports have put one size's pages into the database's cache.
    if "growth" in parts:
        yield from reading.growth(ours, rounds)
    if "reading" in parts:
        yield from reading.against_peers(lines, ours[lines], peers, rounds)
        yield from (reading.aging_against_scan(each, ours[each], rounds) for each in ours if each >= lines)
        # This uses a separate copy of the book, since closed months would slow django-ledger's postings.
        if peers:
            closed = Ledger(bench.peer("django-ledger", lines, copy="closed"), bench.answers(lines))
            yield reading.against_closings(lines, ours[lines], closed, rounds)
    if "writing" in parts:
        batch, schedules = (40, (2, 3)) if options.tiny else (1_000, (100, 100))
        yield from writing.rates(ours[lines], peers, rounds, batch, schedules)
    if "files" in parts:
        yield from files.import_and_export(bench, lines, with_peers)
    if "learning" in parts:
        yield from learning.results(bench, 40 if options.tiny else None)
    if "statement" in parts:
        # Each of these rounds copies the book, so there are few.
        counts = (100, 200) if options.tiny else (1_000, 10_000)
        yield from statement_scale.results(bench, lines, counts, min(rounds, 3))
    if "pack" in parts:
        yield from audit_pack.results(bench, lines)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "--folder", type=Path, default=ROOT / ".bench", help="keeps the loaded books for later runs"
    )
    parser.add_argument(
        "--sizes", type=int, nargs="+", default=[10**5, 10**6, 10**7], help="two or more, in lines"
    )
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--tiny", action="store_true", help="only checks that the answers are right")
    options = parser.parse_args()
    if len(options.sizes) < 2:
        parser.error("give two or more sizes")
    print(f"{os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f}\n\n{HEADING}", flush=True)  # noqa: T201
    with Bench(options.folder) as bench:
        for result in results(bench, options):
            print(result, flush=True)  # noqa: T201


main()
