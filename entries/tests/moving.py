"""Moving books to another company by their export, and what has to be the same there."""

from collections import Counter

from accounting.exports import csv_file
from accounting.models import Account, JournalEntry
from entries.presentation.chart_export import chart_document
from entries.presentation.journal_export import journal_document
from entries.tests.importing import import_accounts, import_journal
from partners.models import Allocation
from partners.reports.aging import aging, open_items
from partners.sides import Side


def exported(books, status="", **filters):
    entries = JournalEntry.objects.of(books.company).filter(
        **filters, **({"status": status} if status else {})
    )
    return b"".join(csv_file.stream(journal_document(books.company, entries, status, to_read=False))).decode()


def with_chart_of(books, new_books):
    copy = new_books(chart=False, currency=books.company.currency)
    document = chart_document(books.company, Account.objects.of(books.company), to_read=False)
    assert import_accounts(copy, b"".join(csv_file.stream(document))).errors == []
    return copy


def imported(books, content, **options):
    """Imports the file after a dry run, which has to foretell the result."""
    content = content.encode() if isinstance(content, str) else content
    jobs = [import_journal(books, content, dry_run=dry_run, **options) for dry_run in (True, False)]
    dry, real = ((job.errors, job.created, job.counts, job.warnings) for job in jobs)
    assert dry == real
    return jobs[1]


def allocations(books):
    """Every allocation, with each line told by its date, place and amount."""
    line = ("date", "line_number", "base_debit", "base_credit")
    return Counter(
        Allocation.objects.of(books.company).values_list(
            *(f"{link}__{name}" for link in ("debit_line", "credit_line", "named_by") for name in line),
            *("amount", "currency", "debit_amount", "credit_amount", "debit_base", "credit_base"),
            *("date", "ended_on", "released", "booked_on", "booking_reversed_on", "exchange_entry__total"),
        )
    )


def outstanding(books, on, currency=None):
    """The aging and the open items of both sides, without ids and entry numbers."""
    found = []
    for side in Side:
        rows = aging(books.company, side, on, currency=currency).rows
        items = Counter(
            item._replace(
                partner=item.partner.name, journal_entry_id=0, entry_number="", line_id=0, account_id=0
            )
            for item in open_items(books.company, side, on, currency=currency)
        )
        found.append(({row.partner.name: row.amounts for row in rows}, items))
    return found


def balances(books, on=None):
    return [(row.account.code, row.columns) for row in books.trial_balance(end=on).rows]
