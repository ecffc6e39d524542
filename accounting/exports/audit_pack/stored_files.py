"""Copies the files that users have attached into an auditor's pack, under safe names."""

from collections.abc import Callable, Iterator
from pathlib import PurePosixPath
from typing import Any

from django.core.files.storage import default_storage
from django.db.models import QuerySet

from accounting.exports.audit_pack.archive import Archive, chunks_of, safe_name
from accounting.services.documents import Attached

MISSING, CHANGED = "missing", "changed"

_ROWS_PER_QUERY = 500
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


def add_files(archive: Archive, rows: QuerySet[Any], path_of: Callable[[Any], str]) -> dict[int, str]:
    """Add each row's file. Returns MISSING or CHANGED, by id, for those that are not as they were uploaded."""
    found = (
        (row.pk, _add(archive, row, path_of(row))) for row in archive.counted(in_batches(rows), rows.count())
    )
    return {pk: problem for pk, problem in found if problem}


def in_batches(rows: QuerySet[Any]) -> Iterator[Any]:
    rest = ordered = rows.order_by("pk")
    while batch := list(rest[:_ROWS_PER_QUERY]):
        yield from batch
        rest = ordered.filter(pk__gt=batch[-1].pk)


def path_in(top: str, owner: object, document: Attached) -> str:
    """The file's path in the pack, in a folder that is named after the record that it belongs to."""
    name = PurePosixPath(document.file_name)
    given = name.suffix.lower()
    extension = _EXTENSIONS.get(document.media_type, given if given in _HARMLESS else ".bin")
    return f"{top}/{safe_name(owner).upper()}/{safe_name(document.pk, name.stem)}{extension}"


def _add(archive: Archive, document: Attached, path: str) -> str:
    try:
        file = default_storage.open(document.file.name or "")
    except FileNotFoundError:
        return MISSING
    with file:
        return "" if archive.add_file(path, chunks_of(file)) == document.sha256 else CHANGED
