"""Measures the time and peak memory of a large import and a large export, each in its own process."""

import csv
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from benchmarks import book
from benchmarks.bench import Bench
from benchmarks.peers import hledger
from benchmarks.protocol import Timed, run_measured
from benchmarks.reading import check
from benchmarks.results import Result, at_most, duration, memory, size


def import_and_export(bench: Bench, lines: int, with_peers: bool) -> Iterator[Result]:
    answers = write_csv(file := bench.folder / "journal.csv", book.entries(lines))
    right = {each: answers.account(each, book.FIRST_DAY, book.LAST_DAY) for each in range(book.ACCOUNTS)}
    database = bench.create("run_import")
    with closing(bench.ours(database)) as ours:
        company = ours.call("empty_company").value
        seconds, (_printed, peak) = import_and_post(bench, database, company, file)
        verifying, (found, findings) = ours.call("imported", company)
    check("The imported book's integrity", findings, [])
    check("The import", found, right)
    work, beside = f"Importing and posting a CSV of {size(lines)} lines", ""
    if with_peers:
        hledger.write_journal(journal := bench.folder / "book.journal", book.entries(lines))
        their_seconds, (found, their_peak) = hledger.balances(journal)
        check("hledger", found, right)
        beside = f"hledger: {their_peak / 10**6:,.0f} MB"
        yield at_most(
            work, duration(seconds), f"hledger bal: {duration(their_seconds)}", seconds / their_seconds, 1
        )
    yield memory(f"{work}: memory", peak, 300, beside)
    yield Result("Verifying that book", duration(verifying))

    with closing(bench.ours(database)) as ours:
        seconds, (rows, peak) = ours.call("export_ledger", company)
    # The three extra rows are the headings, the opening balance and the totals.
    check("The export's rows", rows, answers.line_count + 3)
    yield memory(f"Exporting a ledger of {size(lines)} lines as CSV ({duration(seconds)}): memory", peak, 200)


def import_and_post(bench: Bench, database: str, company: int, file: Path) -> Timed:
    command = [
        sys.executable,
        "-m",
        "moonledger",
        "import_journal",
        str(file),
        f"--company={company}",
        "--post",
    ]
    return run_measured(command, bench.environment(database))


def write_csv(path: Path, entries: Iterable[book.Entry]) -> book.Answers:
    answers = book.Answers()
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["entry", "date", "account", "amount", "reference", "description", "partner", "settles"]
        )
        for number, entry in enumerate(entries, 1):
            answers.add(entry)
            writer.writerows(
                (
                    *(
                        number,
                        entry.day,
                        book.code(account),
                        book.decimal_text(cents),
                        entry.reference,
                        entry.description,
                    ),
                    *("" if partner is None else book.partner_name(partner), settles),
                )
                for account, cents, partner, settles in entry.lines
            )
    return answers
