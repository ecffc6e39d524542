"""The part of an auditor's pack that holds the year's documents, and an index that ties each to its entry."""

from django.db.models import Q
from django.utils.translation import gettext

from accounting import money
from accounting.exports.audit_pack.archive import Archive
from accounting.exports.audit_pack.stored_files import MISSING, add_files, in_batches, path_in
from accounting.exports.document import Document
from accounting.presentation.table import Column, Kind, Row, Table
from entries.models import EntryDocument

_COLUMNS = [
    *map(Column, ("file", "entry", "entry_status", "record", "record_status")),
    Column("date", Kind.DATE),
    *map(Column, ("reference", "description")),
    Column("amount", Kind.NUMBER),
    *map(
        Column,
        ("currency", "document_type", "document_status", "original_name", "uploaded_at", "sha256", "problem"),
    ),
]


def add_documents(archive: Archive) -> None:
    """A record's journal entry may be dated in another year than the record. Both years' packs then hold it."""
    in_year = Q(entry__date__range=archive.dates) | Q(entry__journal_entry__date__range=archive.dates)
    documents = (
        EntryDocument.objects.of(archive.company).filter(in_year).select_related("entry__journal_entry")
    )
    count, problems = documents.count(), add_files(archive, documents, _path)
    if problems:
        message = gettext(
            "Documents that are missing or were changed after their upload: {count}. See their index."
        )
        archive.notes.append(message.format(count=len(problems)))
    rows = (_row(document, problems.get(document.pk, "")) for document in in_batches(documents))
    title = gettext("The index of the documents, with the journal entry of each")
    archive.add_csv(
        "documents/index.csv", Document(archive.company, "", title, [Table(_COLUMNS, rows)], count), title
    )


def _path(document: EntryDocument) -> str:
    return path_in("documents", document.entry.journal_entry or document.entry, document)


def _row(document: EntryDocument, problem: str) -> Row:
    record, entry = document.entry, document.entry.journal_entry
    return Row(
        [
            "" if problem == MISSING else _path(document),
            *((entry.entry_number, entry.status) if entry else ("", "")),
            *(str(record), record.status, record.date, record.reference, record.description),
            *(money.round_to(record.total, record.currency), record.currency),
            *(document.document_type, document.status, document.file_name),
            *(document.created_at.isoformat(timespec="seconds"), document.sha256, problem),
        ]
    )
