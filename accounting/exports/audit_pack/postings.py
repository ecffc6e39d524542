"""The part of an auditor's pack that holds the hash chain: every posting, exactly as it was hashed.

The chain is in posting order, in which the years are mixed. Each hash depends on all postings before it, so the
head can be recomputed only from all of them.
"""

from collections.abc import Iterator

import orjson
from django.utils.translation import gettext

from accounting.exports.audit_pack.archive import Archive
from accounting.exports.text import guarded, unmarked
from accounting.models import Company, EntryStatus, JournalEntry, LedgerHead
from accounting.reports.before_closing import STAND_IN
from accounting.reports.chart import Chart
from accounting.reports.entry_batches import id_batches
from accounting.services.posting import chain


def add_chain(archive: Archive) -> None:
    title = gettext("The hash chain: the postings of all years, in the order in which they were posted")
    archive.add_file("chain/postings.jsonl", _lines(archive), title)
    # The chain names accounts by their ids. The codes are spelt as in the CSV files.
    accounts = archive.manifest["accounts"] = {
        pk: {"code": guarded(unmarked(account.code)), "classification": account.classification}
        for pk, account in Chart(archive.company).accounts.items()
    }
    retained = archive.company.retained_earnings_account_id
    archive.manifest["retained_earnings"] = accounts[retained]["code"] if retained else STAND_IN.code


def _lines(archive: Archive) -> Iterator[bytes]:
    recorded = LedgerHead.objects.get(company=archive.company)
    head, broken_at = chain.START, ""
    for entry, lines in archive.counted(_postings(archive.company), recorded.sequence):
        posted_at = chain.timestamp(entry.posted_at or entry.created_at)
        content = chain.content_of(head, entry.entry_number, entry, lines, posted_at, entry.posted_by_id)
        link = chain.Head(entry.posting_sequence or 0, entry.hash)
        if not broken_at and link != chain.head_of(content):
            broken_at = entry.entry_number
        head = link
        posting = {"hash": entry.hash, "posting": [link.sequence, *content[2:]]}
        yield orjson.dumps(posting, option=orjson.OPT_SORT_KEYS | orjson.OPT_APPEND_NEWLINE)
    if broken_at:
        message = gettext("The hash chain is broken at {entry_number}. The books were changed after posting.")
        archive.notes.insert(0, message.format(entry_number=broken_at))
    elif head != (recorded.sequence, recorded.hash):
        archive.notes.insert(
            0, gettext("The hash chain does not reach its recorded end. Postings were removed.")
        )


def _postings(company: Company) -> Iterator[tuple[JournalEntry, list[chain.Row]]]:
    posted = JournalEntry.objects.of(company).filter(status=EntryStatus.POSTED)
    for ids in id_batches(company, posted, "posting_sequence"):
        entries = JournalEntry.objects.of(company).order_by().in_bulk(ids)
        lines = chain.stored_lines(company, ids)
        yield from ((entries[pk], lines[pk]) for pk in ids)
