"""The stored copies of imported files: saving one, judging its size, and deleting those that were never used."""

import hashlib
from itertools import islice
from typing import IO
from uuid import uuid4
from zipfile import BadZipFile, ZipFile, is_zipfile

from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from entries.imports.outcome import Unreadable
from entries.imports.tables import read_sheets
from entries.limits import MAX_BYTES_IN_REQUEST, MAX_UNPACKED_BYTES_IN_REQUEST, MAX_UNUSED_FILE_AGE
from entries.models import Import

_IMPORTED = Q(status=Import.Status.DONE, dry_run=False)


def sha256_of(file: File) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def store(job: Import, file: File) -> None:
    """Give an unsaved import its file. It shares an earlier copy, if that is whole and is not about to expire."""
    recent = Q(created_at__gt=timezone.now() - MAX_UNUSED_FILE_AGE / 2)
    earlier = (
        Import.objects.of(job.company).filter(_IMPORTED | recent, sha256=job.sha256).exclude(file="").first()
    )
    if earlier and is_whole(earlier):
        job.file = earlier.file.name
    else:
        job.file.save(f"imports/{job.company_id}/{uuid4().hex}", file, save=False)


def discard(job: Import) -> None:
    """Delete an import, and its file unless another import shares it."""
    name = job.file.name or ""
    job.delete()
    if not Import.objects.of(job.company).filter(file=name).exists():
        default_storage.delete(name)


def is_whole(job: Import) -> bool:
    """Whether the stored copy is still there, and is what was sent."""
    if not job.file:
        return False
    try:
        with default_storage.open(job.file.name or "") as stored:
            return sha256_of(stored) == job.sha256
    except OSError:
        return False


def is_small(job: Import, most_rows: int) -> bool:
    """Whether a request can wait for the import. A small workbook may unpack to very many rows."""
    with default_storage.open(job.file.name or "") as file:
        if file.size > MAX_BYTES_IN_REQUEST or _unpacked_size(file) > MAX_UNPACKED_BYTES_IN_REQUEST:
            return False
        file.seek(0)
        try:
            sheets = read_sheets(file, job.options["encoding"], MAX_BYTES_IN_REQUEST, len)
            # One row more for the headings.
            return not any(islice((row for sheet in sheets for row in sheet.rows), most_rows + 1, None))
        except Unreadable:  # The import will stop at the same place, and say why.
            return True


def delete_expired() -> None:
    """Delete the files of old dry runs and failed imports, in every company. Their records stay."""
    imports = Import.objects.across_companies().exclude(file="")
    unfinished = Q(status__in=(Import.Status.WAITING, Import.Status.RUNNING))
    in_use = _IMPORTED | unfinished | Q(created_at__gt=timezone.now() - MAX_UNUSED_FILE_AGE)
    users = imports.filter(in_use, company=OuterRef("company"), file=OuterRef("file"))
    for name in set(imports.exclude(in_use).exclude(Exists(users)).values_list("file", flat=True)):
        default_storage.delete(name)  # First, so that the next tick finishes the job if this one dies.
        imports.filter(file=name).update(file="")


def _unpacked_size(file: IO[bytes]) -> int:
    try:
        return sum(part.file_size for part in ZipFile(file).infolist()) if is_zipfile(file) else 0
    except BadZipFile, OSError, ValueError, NotImplementedError:
        return 0
