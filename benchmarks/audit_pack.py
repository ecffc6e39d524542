"""Measures the time and peak memory of an auditor's pack for a book whose lines all lie in one fiscal year."""

import sys
from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from benchmarks import book
from benchmarks.bench import Bench
from benchmarks.files import import_and_post, write_csv
from benchmarks.protocol import run_measured
from benchmarks.results import Result, duration, memory, size

_YEARS = book.LAST_DAY.year - book.FIRST_DAY.year + 1


def results(bench: Bench, lines: int) -> Iterator[Result]:
    database = bench.create("run_pack", one_year_template(bench, lines))
    with closing(bench.ours(database)) as ours:
        seconds, (path, own, with_children) = ours.call("audit_pack")
    work = f"An auditor's pack for a year of {size(lines)} lines"
    yield Result(work, duration(seconds), f"a ZIP of {path.stat().st_size / 10**6:,.0f} MB")
    beside = f"the worker alone: {own / 10**6:,.0f} MB"
    yield memory("The same: memory, with the PDF typesetter", with_children, 300, beside)
    with TemporaryDirectory(dir=bench.folder) as folder, ZipFile(path) as archive:
        archive.extractall(folder)
        # The script fails unless the journal and the trial balances agree with the chain.
        seconds, (_printed, peak) = run_measured([sys.executable, "-I", "-S", str(Path(folder, "verify.py"))])
    yield Result("Checking it with its own `verify.py`", f"{duration(seconds)}, {peak / 10**6:,.0f} MB")
    path.unlink()
    bench.drop(database)


def one_year_template(bench: Bench, lines: int) -> str:
    """Return the name of the book's database. It is imported, since a book loaded by COPY has no hashes."""
    template = f"one_year_{lines}"
    if not (done := bench.folder / f"{template}.loaded").exists():
        write_csv(file := bench.folder / f"{template}.csv", map(_in_first_year, book.entries(lines)))
        with closing(bench.ours(bench.create(template))) as ours:
            import_and_post(bench, template, ours.call("empty_company").value, file)
        file.unlink()
        done.touch()
    return template


def _in_first_year(entry: book.Entry) -> book.Entry:
    days = min((entry.day - book.FIRST_DAY).days // _YEARS, 364)
    return entry._replace(day=book.FIRST_DAY + timedelta(days))
