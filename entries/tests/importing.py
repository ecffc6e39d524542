"""Importing a text as a file, and reading back what came of it."""

from textwrap import dedent

from django.core.files.base import ContentFile

from accounting.models import JournalLine
from accounting.money import plain
from entries.imports import service
from entries.imports.options import Options

HEADINGS = "entry,date,account,debit,credit"


def as_file(content, name="books.csv"):
    if isinstance(content, str):
        content = dedent(content).removeprefix("\n").encode()
    return ContentFile(content, name=name)


def import_journal(books, content, *, by=None, dry_run=False, **options):
    options = Options(**{"post": True, **options})
    return service.run_now(by or books.owner, "journal", as_file(content), options, dry_run=dry_run)


def import_accounts(books, content, *, by=None, dry_run=False, **options):
    return service.run_now(
        by or books.owner, "accounts", as_file(content), Options(**options), dry_run=dry_run
    )


def sales(count, *, amount="1.250", memo=""):
    """A journal of so many cash sales."""
    rows = (f"{n},2026-03-01,1101,{amount},,{memo}\n{n},2026-03-01,4101,,{amount},\n" for n in range(count))
    return f"{HEADINGS},memo\n{''.join(rows)}"


def bad_rows(job):
    return [error.row for error in job.local_errors]


def only_error(job):
    (error,) = job.local_errors
    return str(error)


def stored_lines(books, *more):
    """Account code and debit-positive amount, then the fields asked for."""
    lines = JournalLine.objects.of(books.company).order_by("journal_entry_id", "line_number")
    rows = lines.values_list("account__code", "debit", "credit", *more)
    return [(code, plain(debit - credit), *rest) for code, debit, credit, *rest in rows]
