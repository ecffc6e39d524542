"""The benchmark's adapter for hledger, which reads the whole book from a text file for every report."""

import csv
import os
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from benchmarks import book
from benchmarks.protocol import Timed, run_measured


def write_journal(path: Path, entries: Iterable[book.Entry]) -> None:
    """Write an hledger journal. It omits partners, which as subaccounts or tags would slow hledger."""
    with path.open("w") as file:
        for entry in entries:
            reference = f"({entry.reference}) " if entry.reference else ""
            file.write(f"{entry.day} {reference}{entry.description}\n")
            for line in entry.lines:
                file.write(f"    {book.code(line.account)}  {book.decimal_text(line.cents)}\n")


def balances(path: Path) -> Timed:
    """Time `hledger bal`. The value is each account's balance in cents, and the peak memory in bytes."""
    command = ["hledger", "--file", str(path), "bal", "--no-total", "--output-format=csv"]
    seconds, (printed, peak) = run_measured(command, os.environ)
    _headings, *rows = csv.reader(printed.splitlines())
    indexes = {book.code(index): index for index in range(book.ACCOUNTS)}
    return Timed(seconds, ({indexes[code]: int(100 * Decimal(amount)) for code, amount in rows}, peak))
