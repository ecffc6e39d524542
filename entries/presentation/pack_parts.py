"""The parts of an auditor's pack that hold the chart of accounts and the year's journal."""

from functools import partial

from django.utils.translation import gettext

from accounting.exports.audit_pack.archive import Archive
from accounting.models import Account, EntryStatus, JournalEntry
from entries.presentation.chart_export import chart_document
from entries.presentation.journal_export import Entries, journal_document, summary_of
from entries.presentation.plain_text_journal import PlainTextJournal


def add_chart(archive: Archive) -> None:
    chart = partial(chart_document, archive.company, Account.objects.of(archive.company))
    archive.add_document("ledger/chart-of-accounts", chart(to_read=False), to_read=chart(to_read=True))


def add_journal(archive: Archive) -> None:
    journal = partial(journal_document, archive.company, _posted(archive), "")
    archive.add_document("journal/journal", journal(to_read=False), to_read=journal(to_read=True))


def add_plain_text_journal(archive: Archive) -> None:
    entries = _posted(archive)
    counted = partial(archive.counted, total=summary_of(archive.company, entries, "").lines)
    pieces = PlainTextJournal(archive.company).stream(
        entries, brought_forward_to=archive.year.start_date, counted=counted
    )
    title = gettext("The journal for ledger and hledger, with the balances brought forward")
    archive.add_file("journal/journal.ledger", pieces, title)


def _posted(archive: Archive) -> Entries:
    return JournalEntry.objects.of(archive.company).filter(
        status=EntryStatus.POSTED, date__range=archive.dates
    )
