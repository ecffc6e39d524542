"""Attaches files to journal entries, and removes them.

An attachment is a row of its own, so a posted or locked entry takes one without any change to itself or its hash.
"""

from collections.abc import Sequence

from django.core.files import File
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal, refuse_any
from accounting.models import Change, Company, EntryStatus, JournalAttachment, JournalEntry, Role
from accounting.services import audit, documents
from accounting.transactions import acting


def attach(actor: Actor, pk: int, files: Sequence[File[bytes]]) -> list[JournalAttachment]:
    """Attach all of the files to the journal entry, or none."""
    actor.require(Role.BOOKKEEPER)
    entry = JournalEntry.objects.of(actor.company).get(pk=pk)
    refuse_any(problem for file in files for problem in documents.size_problems(file))
    _require_room(entry, len(files))
    stored = [documents.store(file, f"attachments/{actor.company.pk}") for file in files]
    with acting(actor, Role.BOOKKEEPER) as actor:
        _require_room(entry, len(files))
        return [_add(actor, entry, each, actor.user_id) for each in stored]


def carry_over(actor: Actor, original: JournalEntry, successor: JournalEntry) -> None:
    """Give an entry the attachments of the one that it replaces. The caller must hold the company's lock."""
    rows = of_entry(original).values_list("uploaded_by", *documents.Stored._fields)
    for uploaded_by_id, *stored in rows:
        _add(actor, successor, documents.Stored(*stored), uploaded_by_id)


def remove(actor: Actor, pk: int) -> JournalEntry:
    """Take an attachment off its entry, and return the entry. The row and the file are kept, as a trace."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        attachment = JournalAttachment.objects.of(actor.company).select_related("entry").get(pk=pk)
        actor.require(role_to_remove(attachment))
        attachment.deleted_at, attachment.deleted_by = timezone.now(), actor.user
        attachment.save(update_fields=["deleted_at", "deleted_by"])
        _log(actor, attachment)
    return attachment.entry


def role_to_remove(attachment: JournalAttachment) -> Role:
    """Once an entry is approved or posted, someone has relied on its evidence."""
    is_relied_on = attachment.entry.status in (EntryStatus.APPROVED, EntryStatus.POSTED)
    return Role.ACCOUNTANT if is_relied_on else Role.BOOKKEEPER


def of_entry(entry: JournalEntry) -> QuerySet[JournalAttachment]:
    return JournalAttachment.objects.of(entry.company_id).filter(entry=entry)


def removed_after_posting(company: Company) -> QuerySet[JournalAttachment]:
    return JournalAttachment.objects.with_deleted(company).filter(deleted_at__gte=F("entry__posted_at"))


def _require_room(entry: JournalEntry, count: int) -> None:
    if of_entry(entry).count() + count > limits.ATTACHMENTS_PER_ENTRY:
        raise refusal(
            "file", _("An entry has at most {most} attachments."), most=limits.ATTACHMENTS_PER_ENTRY
        )


def _add(
    actor: Actor, entry: JournalEntry, stored: documents.Stored, uploaded_by_id: int | None
) -> JournalAttachment:
    attachment = JournalAttachment.objects.create(
        company=actor.company, entry=entry, uploaded_by_id=uploaded_by_id, **stored._asdict()
    )
    _log(actor, attachment)
    return attachment


def _log(actor: Actor, attachment: JournalAttachment) -> None:
    """Logs it in the history of its entry, where an auditor will look."""
    facts = {"attachments": attachment.file_name, "attachment_sha256": attachment.sha256}
    changes = {name: (text, None) if attachment.deleted_at else (None, text) for name, text in facts.items()}
    audit.log(actor, attachment.entry, Change.Action.CHANGED, **changes)
