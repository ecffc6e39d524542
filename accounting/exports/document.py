"""The Document: the content of an exported file, independent of its format."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from django.utils.text import slugify
from django.utils.translation import gettext, override

from accounting.models import Company
from accounting.presentation.letterhead import Letter
from accounting.presentation.report import Report
from accounting.presentation.table import Row, Style, Table, Value

_NAME_PART_LENGTH = 40


@dataclass(frozen=True)
class Document:
    company: Company
    name: str  # the file name, without its extension
    title: str
    tables: Sequence[Table]
    row_count: int  # the number of data rows, known before they are read
    subtitles: Sequence[str] = ()
    warnings: Sequence[str] = ()
    conclusion: str = ""  # a sentence printed after the first table
    is_bare: bool = False  # if true, a sheet has no title block, so that programs can read it
    currency: str = ""  # of the amounts; the base currency, if empty
    letter: Letter | None = None  # only a PDF shows it

    @property
    def amount_currency(self) -> str:
        return self.currency or self.company.currency


def document_of(report: Report[Any]) -> Document:
    with override("en"):
        name = file_name(report.name, *report.subtitles, report.only_currency)
    owed = gettext("The closing balance is in favour of {name}.")
    return Document(
        report.company,
        name,
        str(report.title),
        _joined(report.tables()),
        len(report.rows),
        [*report.subtitles, report.currency_note],
        report.warnings,
        owed.format(name=f"\u2068{report.creditor}\u2069") if report.creditor else "",
        currency=report.currency,
        letter=report.letter,
    )


def file_name(*parts: object) -> str:
    """Join the parts into a file name that has only letters, digits, hyphens and underscores."""
    slugs = (slugify(str(part), allow_unicode=True)[:_NAME_PART_LENGTH].strip("-") for part in parts)
    return "_".join(filter(None, slugs))


def _joined(tables: Iterable[Table]) -> list[Table]:
    """Merge adjacent tables that have the same columns. Their captions become heading rows."""
    runs = (list(run) for _columns, run in groupby(tables, lambda table: table.columns))
    return [run[0] if len(run) == 1 else Table(run[0].columns, _sections(run)) for run in runs]


def _sections(tables: Iterable[Table]) -> Iterator[Row]:
    for table in tables:
        heading: list[Value] = [None] * len(table.columns)
        heading[table.indented_column] = table.caption
        yield Row(heading, Style.HEADING)
        yield from table.rows
