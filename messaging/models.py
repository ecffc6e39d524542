"""The outbox: webhooks' deliveries, emails and requests for a reset link.

Each is a row first, written in the transaction that causes it, and the worker sends it afterwards.
"""

import uuid

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.language import localized
from accounting.models import User
from accounting.models.base import SAME_COMPANY, CompanyRecord, Timestamped
from messaging import limits
from partners.models import Partner
from partners.sides import Side

_PENDING = Q(status="pending")


class Status(models.TextChoices):
    PENDING = "pending", _("Waiting to be sent")
    SENT = "sent", _("Sent")
    FAILED = "failed", _("Failed")
    WITHDRAWN = "withdrawn", _("Withdrawn")  # only an email


class Outgoing(models.Model):
    """A message that is tried until it is sent, with growing pauses."""

    # The receiver sees the same id in every attempt, and so can tell a repeat.
    uuid = models.UUIDField(default=uuid.uuid4, editable=False)
    status = models.CharField(_("status"), max_length=9, choices=Status, default=Status.PENDING)
    attempts = models.PositiveSmallIntegerField(_("attempts"), default=0)
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)
    last_attempt_at = models.DateTimeField(_("last attempt"), null=True)
    next_attempt_at = models.DateTimeField(_("next attempt"), null=True, default=timezone.now)
    error = models.TextField(blank=True)
    error_ar = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def local_error(self) -> str:
        return localized(self.error, self.error_ar)


class Webhook(CompanyRecord, Timestamped):
    url = models.CharField(_("URL"), max_length=limits.URL_LENGTH)
    events = ArrayField(models.CharField(max_length=64), default=list, blank=True, verbose_name=_("events"))
    is_active = models.BooleanField(_("active"), default=True)
    # Signing needs the secret itself, so it cannot be stored as a hash.
    secret = models.CharField(max_length=64, editable=False)

    class Meta:
        db_table = "webhooks"
        ordering = ["id"]
        verbose_name = _("webhook")
        verbose_name_plural = _("webhooks")

    def __str__(self) -> str:
        return self.url


class Delivery(CompanyRecord, Outgoing):
    """One event on its way to one webhook, with the answer to the last attempt."""

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries", **SAME_COMPANY)
    event = models.CharField(_("event"), max_length=64)
    body = models.TextField()
    response_status = models.PositiveSmallIntegerField(null=True)
    response_body = models.TextField(blank=True)

    class Meta:
        db_table = "deliveries"
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["webhook", "id"], name="deliveries_of_webhook"),
            models.Index(fields=["webhook", "id"], condition=_PENDING, name="deliveries_pending"),
            models.Index(fields=["last_attempt_at"], condition=~_PENDING, name="deliveries_ended"),
        ]
        verbose_name = _("delivery")
        verbose_name_plural = _("deliveries")

    def __str__(self) -> str:
        return self.event

    @property
    def message_id(self) -> str:
        return f"msg_{self.uuid.hex}"


class Email(CompanyRecord, Outgoing):
    """An email in the company's name. It is kept as the record of what was sent."""

    class Kind(models.TextChoices):
        STATEMENT = "statement", _("Statement")
        REMINDER = "reminder", _("Reminder")
        INVITATION = "invitation", _("Invitation")
        FAILING_SCHEDULE = "failing_schedule", _("Failing recurring journal")

    kind = models.CharField(_("kind"), max_length=16, choices=Kind)
    partner = models.ForeignKey(
        Partner, models.PROTECT, null=True, related_name="+", verbose_name=_("partner"), **SAME_COMPANY
    )
    recipient = models.EmailField(_("recipient"))
    language = models.CharField(_("language"), max_length=2, choices=settings.LANGUAGES)
    subject = models.CharField(_("subject"), max_length=limits.SUBJECT_LENGTH)
    body = models.TextField()
    # It follows the body. An invitation's link is a secret, so no link is shown or kept once it is sent.
    link = models.TextField(blank=True)
    # These four choose the partner's statement that is attached. The worker makes and stores it.
    side = models.CharField(max_length=2, choices=Side, blank=True)
    start_date = models.DateField(null=True)
    end_date = models.DateField(null=True)
    currency = models.CharField(max_length=3, blank=True)
    attachment_name = models.CharField(max_length=255, blank=True)
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", db_index=False, verbose_name=_("sent by")
    )

    class Meta:
        db_table = "emails"
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["company", "created_at"], name="emails_by_time"),
            models.Index(fields=["partner", "id"], name="emails_of_partner"),
            models.Index(fields=["next_attempt_at"], condition=_PENDING, name="emails_pending"),
        ]
        verbose_name = _("email message")
        verbose_name_plural = _("emails")

    def __str__(self) -> str:
        return self.subject

    @property
    def stored_as(self) -> str:
        return f"emails/{self.uuid.hex}.pdf"


class ResetRequest(Outgoing):
    """Someone has asked for a reset link for this address, whether or not it has a login."""

    email = models.EmailField()
    language = models.CharField(max_length=2)
    ip_address = models.CharField(max_length=64)

    class Meta:
        db_table = "reset_requests"

    def __str__(self) -> str:
        return self.email
