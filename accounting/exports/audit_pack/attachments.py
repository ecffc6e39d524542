"""The part of an auditor's pack that holds the attachments of the year's journal entries, with their index."""

from datetime import datetime

from django.utils.translation import gettext

from accounting.exports.audit_pack.archive import Archive
from accounting.exports.audit_pack.stored_files import MISSING, add_files, in_batches, path_in
from accounting.exports.document import Document
from accounting.models import JournalAttachment
from accounting.presentation.table import Column, Kind, Row, Table
from accounting.services.attachments import removed_after_posting

_COLUMNS = [
    *map(Column, ("file", "entry", "entry_status")),
    Column("date", Kind.DATE),
    *map(Column, ("reference", "description", "original_name", "uploaded_at", "uploaded_by")),
    *map(Column, ("removed_at", "removed_by", "sha256", "problem")),
]


def add_attachments(archive: Archive) -> None:
    """The index also lists what was removed from a posted entry, though the pack does not hold that file."""
    in_year = {"entry__date__range": archive.dates}
    kept = JournalAttachment.objects.of(archive.company).filter(**in_year)
    removed = removed_after_posting(archive.company).filter(**in_year)
    if problems := add_files(archive, kept.select_related("entry"), _path):
        message = gettext(
            "Attachments that are missing or were changed after their upload: {count}. See their index."
        )
        archive.notes.append(message.format(count=len(problems)))
    if count := removed.count():
        message = gettext("Attachments that were removed from posted entries: {count}. See their index.")
        archive.notes.append(message.format(count=count))
    listed = (kept | removed).select_related("entry", "uploaded_by", "deleted_by")
    rows = (_row(each, problems.get(each.pk, "")) for each in in_batches(listed))
    title = gettext("The index of the journal entries' attachments")
    index = Document(archive.company, "", title, [Table(_COLUMNS, rows)], listed.count())
    archive.add_csv("attachments/index.csv", index, title)


def _path(attachment: JournalAttachment) -> str:
    return path_in("attachments", attachment.entry, attachment)


def _row(attachment: JournalAttachment, problem: str) -> Row:
    entry = attachment.entry
    return Row(
        [
            "" if attachment.deleted_at or problem == MISSING else _path(attachment),
            *(entry.entry_number, entry.status, entry.date, entry.reference, entry.description),
            *(attachment.file_name, _moment(attachment.created_at), str(attachment.uploaded_by or "")),
            *(_moment(attachment.deleted_at), str(attachment.deleted_by or ""), attachment.sha256, problem),
        ]
    )


def _moment(at: datetime | None) -> str:
    return at.isoformat(timespec="seconds") if at else ""
