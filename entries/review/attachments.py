"""The services for the notes and documents of an income or expense."""

from __future__ import annotations

from django.core.files import File
from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal, refuse_any
from accounting.models import Change, DocumentType, Role
from accounting.services import audit, documents
from accounting.text import text_problem
from accounting.transactions import acting
from entries.limits import MAX_NOTE_LENGTH
from entries.models import EntryDocument, EntryNote, FinancialEntry
from entries.review.lifecycle import reason_problems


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
    stored = documents.store(file, f"documents/{actor.company.pk}")
    document = EntryDocument(
        company=actor.company,
        entry=entry,
        document_type=document_type,
        uploaded_by=actor.user,
        **stored._asdict(),
    )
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
    return documents.download(document)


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
