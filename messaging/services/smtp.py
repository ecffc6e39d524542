"""Hands one email to the SMTP server. Users' text never becomes a header or markup."""

import re
import smtplib
from collections.abc import Sequence
from email.errors import MessageError
from email.headerregistry import Address
from typing import NamedTuple
from uuid import UUID

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMultiAlternatives, get_connection
from django.core.validators import validate_email
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from messaging import limits
from messaging.services.outbox import NotSent, Undeliverable, Unreachable, printable

NOT_SET_UP = _(
    "No email server is set up. Whoever runs this server can set EMAIL_URL and MOONLEDGER_SITE_URL."
)

_SPACES_AND_CONTROLS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_PERMANENT = 500


class Message(NamedTuple):
    uuid: UUID
    sender_name: str
    recipient: str
    language: str
    subject: str
    body: str
    link: str = ""
    reply_to: str = ""
    attachments: Sequence[tuple[str, bytes]] = ()  # the name and the content of each PDF


def require_server(field: str = "email") -> None:
    if not settings.SENDS_EMAIL:
        raise refusal(field, NOT_SET_UP)


def one_line(text: str) -> str:
    """The text as a header may hold it. "=?" is broken up, or it would start a word in a header's own encoding."""
    return _SPACES_AND_CONTROLS.sub(" ", text).replace("=?", "= ?").strip()[: limits.SUBJECT_LENGTH]


def is_address(text: str) -> bool:
    """Quoted names before the @ are valid, but servers disagree on where they end, so they are refused."""
    try:
        validate_email(text)
    except ValidationError:
        return False
    return not any(mark in text for mark in ('"', "[", "=?"))


def send(message: Message) -> None:
    """Raises NotSent unless the server has accepted the email."""
    if not settings.SENDS_EMAIL:
        raise Unreachable(NOT_SET_UP)
    if not is_address(message.recipient):
        raise Undeliverable(_("Email cannot be sent to this address."))
    try:
        _composed(message).send()
    except smtplib.SMTPRecipientsRefused as error:
        raise _refused(*next(iter(error.recipients.values()))) from None
    except smtplib.SMTPDataError as error:
        raise _refused(error.smtp_code, error.smtp_error) from None
    except OSError as error:  # SMTPException is one too.
        raise Unreachable(
            _("The email server cannot be used: {reason}"), reason=printable(str(error))
        ) from None
    except MessageError, ValueError:
        raise Undeliverable(_("Email cannot be sent to this address.")) from None


def _composed(message: Message) -> EmailMultiAlternatives:
    own = Address(one_line(message.sender_name), addr_spec=settings.DEFAULT_FROM_EMAIL)
    email = EmailMultiAlternatives(
        one_line(message.subject),
        "\n\n".join(filter(None, (message.body, message.link))),
        settings.DEFAULT_FROM_EMAIL,
        [message.recipient],
        connection=get_connection(timeout=limits.SMTP_SECONDS),
        headers={"From": str(own), "Message-ID": f"<{message.uuid.hex}@{own.domain}>"},
        reply_to=[message.reply_to] if is_address(message.reply_to) else [],
    )
    # Plain text cannot say that it is written from right to left.
    email.attach_alternative(render_to_string("messaging/email_body.html", {"message": message}), "text/html")
    for name, content in message.attachments:
        email.attach(name, content, "application/pdf")
    return email


def _refused(code: int, reason: bytes | str) -> NotSent:
    failure = Undeliverable if code >= _PERMANENT else NotSent
    return failure(_("The email server answered: {reason}"), reason=f"{code} {printable(reason)}")
