"""Sends reset links to those who have forgotten their password.

A request only stores a row, whatever the address. The worker looks the login up, so neither the answer nor its
timing tells who has one. It also makes the link, which is therefore never stored.
"""

from django.conf import settings
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.language import current_language
from accounting.models import User
from accounting.services import passwords
from messaging import limits
from messaging.models import ResetRequest
from messaging.services import outbox, smtp


def request_link(email: str, ip_address: str) -> None:
    smtp.require_server()
    email = email.strip().lower()
    with transaction.atomic():
        counts = _recent().aggregate(
            for_email=Count("pk", filter=Q(email=email)),
            from_here=Count("pk", filter=Q(ip_address=ip_address)),
        )
        if (
            counts["for_email"] >= limits.RESETS_PER_EMAIL
            or counts["from_here"] >= limits.RESETS_PER_IP_ADDRESS
        ):
            raise refusal("email", _("A link was asked for too often. Try again in an hour."))
        ResetRequest.objects.create(email=email, language=current_language(), ip_address=ip_address)


def is_any_due() -> bool:
    return outbox.due(_recent()).exists()


def send_due() -> None:
    outbox.work_through(_recent(), _send, b"rset")


def delete_old() -> None:
    ResetRequest.objects.filter(created_at__lte=timezone.now() - limits.RESET_WINDOW).delete()


def _recent() -> QuerySet[ResetRequest]:
    """Whoever asked longer ago no longer waits for a link."""
    return ResetRequest.objects.filter(created_at__gt=timezone.now() - limits.RESET_WINDOW)


def _send(request: ResetRequest) -> None:
    if user := User.objects.filter(email=request.email, is_active=True).first():
        with translation.override(request.language):
            subject = gettext("Choose a new password for moonledger")
            body = gettext(
                "Someone has asked for a new password for your moonledger login. If that was you, open the link "
                "below within {minutes} minutes. It works once.\n\n"
                "If it was not you, do nothing: your password stays as it is."
            ).format(minutes=settings.PASSWORD_RESET_TIMEOUT // 60)
            heading = request.uuid, "moonledger", user.email, request.language, subject
            smtp.send(smtp.Message(*heading, body, passwords.reset_link(user)))
