"""Queues a company's emails, and sends them with their statements."""

from collections.abc import Sequence
from datetime import timedelta
from tempfile import TemporaryFile
from urllib.parse import parse_qsl, urlsplit

from django.core.files import File
from django.core.files.storage import default_storage
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal
from accounting.exports import pdf_file
from accounting.exports.document import Document, document_of
from accounting.models import Role
from accounting.services import invitations
from accounting.transactions import acting, snapshot
from messaging import limits
from messaging.models import Email, Status
from messaging.services import outbox, smtp
from partners.presentation.statement import CustomerStatement, StatementForm, VendorStatement
from partners.sides import Side

ROLE = Role.BOOKKEEPER


def queue(actor: Actor, emails: Sequence[Email]) -> list[Email]:
    """Store unsaved emails for the worker to send, all or none."""
    smtp.require_server()
    with acting(actor, ROLE) as actor:
        since = timezone.now() - timedelta(days=1)
        if (
            Email.objects.of(actor.company).filter(created_at__gt=since).count() + len(emails)
            > limits.EMAILS_PER_DAY
        ):
            message = _("A company sends at most {most:,} emails in 24 hours. Try again later.")
            raise refusal("email", message, most=limits.EMAILS_PER_DAY)
        for email in emails:
            email.created_by = actor.user
        return Email.objects.bulk_create(emails)


def can_be_resent(email: Email) -> bool:
    """Whether a failed email may be tried again as it stands.

    An invitation may not, since its link is not kept. Nor may a reminder, since its items may have been paid.
    """
    return email.status == Status.FAILED and email.kind not in (Email.Kind.INVITATION, Email.Kind.REMINDER)


def resend(actor: Actor, pk: int) -> Email:
    smtp.require_server()
    with acting(actor, ROLE) as actor:
        row = Email.objects.of(actor.company).filter(pk=pk)
        if not can_be_resent(row.get()):
            raise refusal(
                "status",
                _("Only a failed email is sent again. For a reminder or an invitation, write a new one."),
            )
        outbox.send_again(row)
        return row.get()


def withdraw(actor: Actor, pk: int) -> Email:
    """Stop a statement or a reminder that waits. An attempt that is under way may still get through."""
    with acting(actor, ROLE) as actor:
        row = Email.objects.of(actor.company).filter(pk=pk)
        if not (row.get().partner_id and outbox.withdraw(row)):
            raise refusal("status", _("Only a statement or a reminder that still waits can be withdrawn."))
        return row.get()


def open_attachment(email: Email) -> File[bytes]:
    if not (email.attachment_name and default_storage.exists(email.stored_as)):
        raise refusal("status", _("No file is stored with this email."))
    return default_storage.open(email.stored_as)


def is_any_due() -> bool:
    return outbox.due(Email.objects.across_companies()).exists()


def send_due() -> None:
    everyones = Email.objects.across_companies()
    outbox.work_through(everyones.select_related("company", "created_by"), _send, b"mail")
    ended = everyones.filter(kind=Email.Kind.INVITATION).exclude(status=Status.PENDING)
    ended.exclude(link="").update(link="")


def statement_of(email: Email) -> Document:
    """The statement that goes with an email to a partner, in the active language."""
    report = CustomerStatement if email.side == Side.RECEIVABLE else VendorStatement
    parameters: dict[str, object] = {
        "partner_id": email.partner_id,
        "start_date": email.start_date,
        "end_date": email.end_date,
        "currency": email.currency,
    }
    form = StatementForm({name: str(value) for name, value in parameters.items()}, company=email.company)
    form.require_valid()
    return document_of(report(form))


def _send(email: Email) -> None:
    if email.kind == Email.Kind.INVITATION:
        _require_usable_link(email)
    with translation.override(email.language):
        attachments = [_attachment(email)] if email.side else []
        reply_to = email.created_by.email if email.created_by else ""
        heading = email.uuid, email.company.local_name, email.recipient, email.language, email.subject
        smtp.send(smtp.Message(*heading, email.body, email.link, reply_to, attachments))


def _require_usable_link(email: Email) -> None:
    """Stop the email of an invitation that can no longer be used, such as one withdrawn for a mistyped address."""
    try:
        invitations.find(dict(parse_qsl(urlsplit(email.link).query))["code"])
    except Refusal:
        raise outbox.Undeliverable(
            _("It was not sent, because its invitation is used, withdrawn or too old.")
        ) from None


def _attachment(email: Email) -> tuple[str, bytes]:
    """The statement is made at the first attempt and stored, so that the record holds the very file."""
    if not email.attachment_name:
        try:
            with snapshot(), TemporaryFile() as file:
                pdf_file.write(statement_of(email), file)
                file.seek(0)
                # An attempt that was killed may have left a file.
                default_storage.delete(email.stored_as)
                default_storage.save(email.stored_as, File(file))
        except Refusal as refused:
            raise outbox.Undeliverable("{reason}", reason=refused) from None
        email.attachment_name = f"statement-{email.end_date}.pdf"
        email.save(update_fields=["attachment_name"])
    with default_storage.open(email.stored_as) as stored:
        return email.attachment_name, stored.read()
