"""Measures how often the suggested account is right, on public bank lines that are read where they lie.

The lines are those of South Side Hackerspace Chicago (`sshchicago/finances`, CC0), with the accounts that its
treasurers chose.
"""

import csv
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from decimal import Decimal

from benchmarks.bench import Bench
from benchmarks.protocol import ROOT
from benchmarks.results import Result, share
from benchmarks.statement import BankLine, Expected

_FILE = "shared/bank/learning.csv"
_CONFIDENT = 0.9


def results(bench: Bench, most_lines: int | None = None) -> Iterator[Result]:
    if not (path := ROOT.parent / _FILE).is_file():
        yield Result("Suggesting accounts", f"skipped, since ../{_FILE} is absent")
        return
    with path.open(encoding="utf-8", newline="") as file:
        lines = list(map(_line, csv.DictReader(file)))[:most_lines]
    with closing(bench.ours(bench.create("run_learning"))) as ours:
        found = ours.call("replay", lines).value
    bench.drop("run_learning")
    suggested = [
        (confidence, code == line.expected.account)
        for line, (code, confidence) in zip(lines, found, strict=True)
        if confidence
    ]
    right = sum(is_right for _confidence, is_right in suggested)
    confident = [is_right for confidence, is_right in suggested if confidence >= _CONFIDENT]
    yield share("First suggestion right, of all lines", right, len(lines), 89)
    yield share("First suggestion right, of the lines that got one", right, len(suggested), 89)
    yield share(f"Confidence of {_CONFIDENT} or more, of all lines", len(confident), len(lines), 80)
    yield share("Right, of those", sum(confident), len(confident), 98)


def _line(row: dict[str, str]) -> BankLine:
    """The expected account is its code here, and not an index."""
    cents = int(Decimal(row["amount"]).scaleb(2))
    return BankLine(
        date.fromisoformat(row["date"]), cents, row["text"], Expected("entry", int(row["account"]))
    )
