"""Adds the making of an auditor's pack to the moonledger operations that the benchmark times."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Event, Thread

import psutil
from django.core.files.storage import default_storage

from accounting import tasks
from accounting.models import Account, AuditPack, FiscalYear
from accounting.services.audit_packs import FOLDER
from benchmarks import statement
from benchmarks.ours.bank import Bank
from benchmarks.ours.bank_contestant import MoonledgerWithBank
from benchmarks.ours.books import Books
from benchmarks.protocol import peak_memory


class MoonledgerWithPack(MoonledgerWithBank):
    def audit_pack(self) -> tuple[Path, int, int]:
        """Run the worker's task. Return the ZIP, this process's peak memory, and the peak with its children."""
        year = FiscalYear.objects.across_companies().get()
        # Without these, the cash flow statement and the bank reconciliation would have nothing to read.
        books = Books(year.company)
        Account.objects.of(year.company).filter(pk=books.accounts[statement.BANK]).update(is_cash=True)
        Bank(books.actor, books.accounts[statement.BANK])
        pack = AuditPack.objects.create(
            company=year.company, fiscal_year=year, language="en", stored_as=f"{FOLDER}/benchmark.zip"
        )
        with _peaks_with_children() as peaks, self.clock:
            tasks.make_audit_pack(pack.pk)
        pack.refresh_from_db()
        assert pack.status == AuditPack.Status.DONE, pack.error
        return Path(default_storage.path(pack.stored_as)), peak_memory(), max(peak_memory(), *peaks)


@contextmanager
def _peaks_with_children() -> Iterator[list[int]]:
    """Sample this process's memory plus each child's peak so far, which also counts what falls between samples."""
    peaks, own, finished = [0], psutil.Process(), Event()

    def watch() -> None:
        while not finished.wait(0.02):
            with suppress(OSError, psutil.Error):  # A child may end at any moment.
                pids = Path(f"/proc/{own.pid}/task/{own.pid}/children").read_text().split()
                # Until a child starts its own program, it shows its parent's memory.
                started = [pid for pid in pids if psutil.Process(int(pid)).cmdline() != own.cmdline()]
                peaks[0] = max(peaks[0], own.memory_info().rss + sum(map(peak_memory, started)))

    watcher = Thread(target=watch)
    watcher.start()
    try:
        yield peaks
    finally:
        finished.set()
        watcher.join()
