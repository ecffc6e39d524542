"""The services for the notes and documents of an income or expense."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import default_storage
from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Refusal, refusal, refuse_any
from accounting.models import Change, DocumentType, Role
from accounting.services import audit
from accounting.text import text_problem
from accounting.transactions import acting
from entries.limits import MAX_DOCUMENT_BYTES, MAX_NOTE_LENGTH
from entries.models import EntryDocument, EntryNote, FinancialEntry
from entries.review.lifecycle import reason_problems

# Only formats that a browser cannot run as a web page are recognised. Others are served as plain bytes.
_MEDIA_TYPES = {b"%PDF-": "application/pdf", b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def add_note(actor: Actor, pk: int, text: str) -> EntryNote:
    actor.require(Role.BOOKKEEPER)
    entry = FinancialEntry.objects.of(actor.company).get(pk=pk)
    if not text.strip():
        raise refusal("text", _("This field is required."))
    if problem := text_problem("text", text, MAX_NOTE_LENGTH):
        raise Refusal(problem)
    return EntryNote.objects.create(company=actor.company, entry=entry, text=text, author=actor.user)


def add_document(actor: Actor, pk: int, file: File[bytes], document_type: str) -> EntryDocument:
    actor.require(Role.BOOKKEEPER)
    entry = FinancialEntry.objects.of(actor.company).get(pk=pk)
    if document_type not in DocumentType.values:
        raise refusal("document_type", _("Choose one of: {choices}."), choices=", ".join(DocumentType.values))
    if not 0 < file.size <= MAX_DOCUMENT_BYTES:
        raise refusal(
            "file",
            _("A document cannot be empty, and has at most {most} MB."),
            most=MAX_DOCUMENT_BYTES // 2**20,
        )
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    start = next(iter(file.chunks()))
    document = EntryDocument(
        company=actor.company,
        entry=entry,
        document_type=document_type,
        file_name=_plain_name(file.name or ""),
        media_type=next(
            (kind for magic, kind in _MEDIA_TYPES.items() if start.startswith(magic)),
            "application/octet-stream",
        ),
        size=file.size,
        sha256=digest.hexdigest(),
        uploaded_by=actor.user,
    )
    # The file is stored first, so that a document's row never exists without its file.
    document.file.name = default_storage.save(f"documents/{actor.company.pk}/{uuid4().hex}", file)
    with acting(actor, Role.BOOKKEEPER) as actor:
        document.save()
        _log(actor, document, None)
    return document


def approve_document(actor: Actor, pk: int) -> EntryDocument:
    return _review(actor, pk, EntryDocument.Status.APPROVED, "")


def reject_document(actor: Actor, pk: int, reason: str = "") -> EntryDocument:
    refuse_any(reason_problems(reason) if reason else ())
    return _review(actor, pk, EntryDocument.Status.REJECTED, reason)


def reopen_documents(actor: Actor, entry: FinancialEntry) -> None:
    """Return its approved documents to pending. The caller must hold the company's lock."""
    for document in entry.documents.filter(status=EntryDocument.Status.APPROVED):
        document.status, document.reviewed_by, document.reviewed_at = EntryDocument.Status.PENDING, None, None
        document.save()
        _log(actor, document, EntryDocument.Status.APPROVED)


def download(document: EntryDocument) -> FileResponse:
    response = FileResponse(
        document.file.open("rb"),
        as_attachment=True,
        filename=document.file_name,
        content_type=document.media_type,
    )
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    response["Cache-Control"] = "private, no-store"
    return response


def _review(actor: Actor, pk: int, status: str, reason: str) -> EntryDocument:
    with acting(actor, Role.ACCOUNTANT) as actor:
        document = EntryDocument.objects.of(actor.company).get(pk=pk)
        if (before := document.status) != status:
            document.status, document.status_reason = status, reason
            document.reviewed_by, document.reviewed_at = actor.user, timezone.now()
            document.save()
            _log(actor, document, before)
    return document


def _log(actor: Actor, document: EntryDocument, old_status: str | None) -> None:
    """Logs a document's status in the history of its income or expense, where a reviewer will look."""
    before, after = (status and f"{document}: {status}" for status in (old_status, document.status))
    audit.log(actor, document.entry, Change.Action.CHANGED, documents=(before, after))


def _plain_name(name: str) -> str:
    """Returns the file name without a path, or characters that could break a header or hide the extension."""
    visible = "".join(
        character for character in re.split(r"[/\\]", name)[-1] if unicodedata.category(character)[0] != "C"
    )
    return visible.strip()[-limits.NAME_LENGTH :] or "document"
