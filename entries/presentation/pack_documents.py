"""The part of an auditor's pack that holds the year's documents, and an index that ties each to its entry."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from django.core.files.storage import default_storage
from django.db.models import Q, QuerySet
from django.utils.translation import gettext

from accounting import money
from accounting.exports.audit_pack.archive import Archive, chunks_of, safe_name
from accounting.exports.document import Document
from accounting.presentation.table import Column, Kind, Row, Table
from entries.models import EntryDocument

_DOCUMENTS_PER_QUERY = 500
_EXTENSIONS = {"application/pdf": ".pdf", "image/png": ".png", "image/jpeg": ".jpg"}
# Any other extension becomes .bin, so that a double click cannot run a program or open a web page.
_HARMLESS = {
    ".csv",
    ".docx",
    ".eml",
    ".gif",
    ".heic",
    ".ods",
    ".odt",
    ".tif",
    ".tiff",
    ".txt",
    ".webp",
    ".xlsx",
}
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
    documents = EntryDocument.objects.of(archive.company).filter(in_year)
    count, problems = documents.count(), {}
    for document in archive.counted(_in_batches(documents), count):
        if problem := _add_file(archive, document):
            problems[document.pk] = problem
    if problems:
        message = gettext(
            "Documents that are missing or were changed after their upload: {count}. See their index."
        )
        archive.notes.append(message.format(count=len(problems)))
    rows = (_row(document, problems.get(document.pk, "")) for document in _in_batches(documents))
    title = gettext("The index of the documents, with the journal entry of each")
    archive.add_csv(
        "documents/index.csv", Document(archive.company, "", title, [Table(_COLUMNS, rows)], count), title
    )


def _in_batches(documents: QuerySet[EntryDocument]) -> Iterator[EntryDocument]:
    rest = ordered = documents.select_related("entry__journal_entry").order_by("pk")
    while batch := list(rest[:_DOCUMENTS_PER_QUERY]):
        yield from batch
        rest = ordered.filter(pk__gt=batch[-1].pk)


def _add_file(archive: Archive, document: EntryDocument) -> str:
    """Returns what is wrong with the stored file, if anything is."""
    try:
        file = default_storage.open(document.file.name or "")
    except FileNotFoundError:
        return "missing"
    with file:
        return "" if archive.add_file(_path(document), chunks_of(file)) == document.sha256 else "changed"


def _path(document: EntryDocument) -> str:
    name, record = PurePosixPath(document.file_name), document.entry
    given = name.suffix.lower()
    extension = _EXTENSIONS.get(document.media_type, given if given in _HARMLESS else ".bin")
    folder = safe_name(record.journal_entry or record).upper()
    return f"documents/{folder}/{safe_name(document.pk, name.stem)}{extension}"


def _row(document: EntryDocument, problem: str) -> Row:
    record, entry = document.entry, document.entry.journal_entry
    return Row(
        [
            "" if problem == "missing" else _path(document),
            *((entry.entry_number, entry.status) if entry else ("", "")),
            *(str(record), record.status, record.date, record.reference, record.description),
            *(money.round_to(record.total, record.currency), record.currency),
            *(document.document_type, document.status, document.file_name),
            *(document.created_at.isoformat(timespec="seconds"), document.sha256, problem),
        ]
    )
