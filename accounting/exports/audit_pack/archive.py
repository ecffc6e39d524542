"""The Archive: the ZIP of an auditor's pack while it is written, with what the parts need to add their files."""

import hashlib
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from stat import S_IFREG
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo
from zoneinfo import ZoneInfo

from django.utils import timezone
from django.utils.text import slugify

from accounting import limits
from accounting.errors import Refusal
from accounting.exports import csv_file, pdf_file
from accounting.exports.document import Document, document_of
from accounting.models import FiscalYear
from accounting.presentation.report import Report
from accounting.presentation.table import Row
from accounting.reports.totals import Dates

SUMS = "SHA256SUMS"

_CHUNK_BYTES = 2**16
_NAME_LENGTH = 60
_ROWS_PER_UPDATE = 100
# Names are ASCII, because `unzip` renames others in some locales, and `sha256sum` would then miss them.
_SAFE_PATH = re.compile(r"(\w[\w.-]*/)*\w[\w.-]*", re.ASCII)


class Listed(NamedTuple):
    """A line in the README's list of contents."""

    paths: list[str]
    title: str


class Archive:
    def __init__(self, zip_file: ZipFile, year: FiscalYear) -> None:
        self.year, self.company = year, year.company
        self.dates = Dates(year.start_date, year.end_date)
        self.made_at = timezone.localtime(timezone=ZoneInfo(self.company.timezone))
        self.contents: list[Listed] = []
        self.notes: list[str] = []  # What the auditor should know, such as a report's warnings.
        self.without_pdf: list[str] = []
        self.manifest: dict[str, Any] = {}  # What verify.py needs to know.
        # It takes the finished per cent of the current part.
        self.show_progress: Callable[[int], None] = lambda percent: None
        self._zip, self._sums = zip_file, dict[str, str]()

    def add_file(self, path: str, pieces: Iterable[bytes], title: object = "") -> str:
        """Write a file piece by piece, and return its SHA-256. With a `title`, the README lists it."""
        if not _SAFE_PATH.fullmatch(path) or path in self._sums:
            raise ValueError(f"{path!r} is unsafe, or is in the pack already.")
        info, digest = ZipInfo(path, self.made_at.timetuple()[:6]), hashlib.sha256()
        info.compress_type, info.external_attr = ZIP_DEFLATED, (S_IFREG | 0o644) << 16
        with self._zip.open(info, "w", force_zip64=True) as file:
            for piece in pieces:
                digest.update(piece)
                file.write(piece)
        self._sums[path] = digest.hexdigest()
        if title:
            self.contents.append(Listed([path], str(title)))
        return self._sums[path]

    def add_sums(self) -> None:
        """Write the checksums of all files so far, as `sha256sum` prints them."""
        self.add_file(SUMS, (f"{digest}  {path}\n".encode() for path, digest in self._sums.items()))

    def report[R: Report[Any]](self, kind: type[R], **parameters: object) -> R:
        return kind(self.form(kind, **parameters))

    def form(self, kind: type[Report[Any]], **parameters: object) -> Any:
        """A report's valid form, with its page's default options and these parameters."""
        given = {**kind.page_options, **{name: str(value) for name, value in parameters.items()}}
        form = kind.form_class(given, company=self.company)
        form.require_valid()
        return form

    def add_report(self, stem: str, report: Report[Any], title: object = "") -> None:
        document = document_of(report)
        self.add_document(stem, replace(document, title=str(title or document.title)))

    def add_document(self, stem: str, document: Document, to_read: Document | None = None) -> None:
        """Write the document as `stem`.csv and, if it is short enough, it or `to_read` as `stem`.pdf."""
        shown, paths = to_read or document, [f"{stem}.csv"]
        (table,) = shown.tables
        rows = iter(table.rows)
        start = list(islice(rows, limits.PACK_PDF_ROWS + 1))
        if _fits_a_pdf(start) and self._add_pdf(f"{stem}.pdf", _with_rows(shown, start)):
            paths.append(f"{stem}.pdf")
        else:
            self.without_pdf += paths
        self.add_csv(paths[0], document if to_read else _with_rows(document, chain(start, rows)))
        self.contents.append(Listed(paths, document.title))
        # A CSV file has no place for warnings.
        self.notes += [f"{document.title}: {warning}" for warning in document.warnings]

    def add_csv(self, path: str, document: Document, title: object = "") -> None:
        rows = self.counted(document.tables[0].rows, document.row_count)
        self.add_file(path, csv_file.stream(_with_rows(document, rows)), title)

    def counted[T](self, items: Iterable[T], total: int) -> Iterator[T]:
        """Pass the items on, and show how many of the `total` are done as the current part's progress."""
        for done, item in enumerate(items, 1):
            if done < total and done % _ROWS_PER_UPDATE == 0:
                self.show_progress(100 * done // total)
            yield item

    def _add_pdf(self, path: str, document: Document) -> bool:
        with TemporaryFile() as file:
            try:
                pdf_file.write(document, file)
            except Refusal:  # Its rows are too wide or too long.
                return False
            file.seek(0)
            self.add_file(path, chunks_of(file))
        return True


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, _CHUNK_BYTES), b"")


def safe_name(*parts: object) -> str:
    """Join users' texts into a part of a path. Letters outside ASCII are dropped, so one part should be an id."""
    return "-".join(filter(None, (slugify(str(part))[:_NAME_LENGTH].strip("-_") for part in parts)))


def _with_rows(document: Document, rows: Iterable[Row]) -> Document:
    return replace(document, tables=[replace(document.tables[0], rows=rows)])


def _fits_a_pdf(rows: list[Row]) -> bool:
    """The typesetter's memory grows with the number of cells and with the length of their texts."""
    cells = [str(value or "") for row in rows for value in row.values]
    return (
        len(rows) <= limits.PACK_PDF_ROWS
        and len(cells) <= limits.PACK_PDF_CELLS
        and sum(map(len, cells)) <= limits.PACK_PDF_CHARACTERS
    )
