"""The rules for files that users attach to records: their size, type and name, and how they are served."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.errors import Problem, refuse_any

PDF = "application/pdf"
# Only formats that a browser cannot run as a web page are recognised. Others are served as plain bytes.
_MEDIA_TYPES = {b"%PDF-": PDF, b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}
_PLAIN_BYTES = "application/octet-stream"


class Stored(NamedTuple):
    """The columns that describe a stored file."""

    file: str  # its name in the storage
    file_name: str
    media_type: str
    size: int
    sha256: str


class Attached(Protocol):
    """A row with those columns."""

    pk: Any
    file: Any
    file_name: Any
    media_type: Any
    sha256: Any


def size_problems(file: File[bytes]) -> Iterator[Problem]:
    if not 0 < file.size <= limits.DOCUMENT_BYTES:
        yield wrong_size()


def wrong_size() -> Problem:
    message = _("A document cannot be empty, and has at most {most} MB.")
    return Problem("file", message, most=limits.DOCUMENT_BYTES // 2**20)


def store(file: File[bytes], folder: str) -> Stored:
    """Call this before saving the file's row, so that a row never exists without its file.

    The type is told by the first bytes. Neither the type nor the stored name is taken from the sender.
    """
    refuse_any(size_problems(file))
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    start, size = next(iter(file.chunks())), file.size
    media_type = next((kind for magic, kind in _MEDIA_TYPES.items() if start.startswith(magic)), _PLAIN_BYTES)
    # The storage would move a spooled upload away, which a form that is refused later still needs.
    stored_as = default_storage.save(f"{folder}/{uuid4().hex}", File(file))
    return Stored(stored_as, plain_name(file.name or ""), media_type, size, digest.hexdigest())


def plain_name(name: str) -> str:
    """Returns the file name without a path, or characters that could break a header or hide the extension."""
    visible = "".join(
        character for character in re.split(r"[/\\]", name)[-1] if unicodedata.category(character)[0] != "C"
    )
    return visible.strip()[-limits.NAME_LENGTH :] or "document"


def download(document: Attached) -> FileResponse:
    return _response(document, "sandbox; default-src 'none'", as_attachment=True)


def preview(document: Attached) -> FileResponse:
    """Serves a PDF for the browser's own viewer, also in a frame of this site. Any other file is downloaded.

    The policy has no `sandbox`, under which a browser may refuse to start its viewer.
    """
    if document.media_type != PDF:
        return download(document)
    response = _response(document, "default-src 'none'; frame-ancestors 'self'", as_attachment=False)
    response["X-Frame-Options"] = "SAMEORIGIN"
    return response


def _response(document: Attached, policy: str, *, as_attachment: bool) -> FileResponse:
    response = FileResponse(
        document.file.open("rb"),
        as_attachment=as_attachment,
        filename=document.file_name,
        content_type=document.media_type,
    )
    response["Content-Security-Policy"] = policy
    response["X-Content-Type-Options"] = "nosniff"
    response["Cache-Control"] = "private, no-store"
    return response
