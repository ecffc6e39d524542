"""Admin screens for the record of a company's emails."""

from django.conf import settings
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ReadOnlyAdmin
from accounting.templatetags.ledger import badge, isolated
from messaging.exports import download_attachment
from messaging.models import Email, Status
from messaging.services import emails, smtp


@admin.register(Email)
class EmailAdmin(ReadOnlyAdmin):
    role = emails.ROLE
    list_display = ["state", "title", "recipient", "kind", "created_at"]
    list_display_links = ["title"]
    list_filter = ["status", "kind"]
    sortable_by = ["created_at"]
    search_fields = ["recipient", "subject"]
    detail_template = "messaging/email.html"
    record_actions = [
        Action(
            "resend",
            _("Send again"),
            emails.resend,
            _("It is on its way."),
            emails.ROLE,
            offered=lambda email: settings.SENDS_EMAIL and emails.can_be_resent(email),
        ),
        Action(
            "withdraw",
            _("Withdraw"),
            emails.withdraw,
            _("The email is withdrawn."),
            emails.ROLE,
            offered=lambda email: email.partner_id and email.status == Status.PENDING,
        ),
    ]

    @property
    def empty_hint(self) -> object:  # type: ignore[override]
        if not settings.SENDS_EMAIL:
            return smtp.NOT_SET_UP
        return _("The statements, reminders and invitations that you email are listed here.")

    def records(self, actor: Actor) -> QuerySet[Email]:
        return super().records(actor).select_related("partner", "created_by")

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest) -> bool:
        """The admin filters by any field that an address names, which would spell out an invitation's link."""
        return not lookup.startswith("link") and super().lookup_allowed(lookup, value, request)

    @admin.display(description=_("subject"))
    def title(self, email: Email) -> str:
        return isolated(email.subject)

    @admin.display(description=_("status"))
    def state(self, email: Email) -> str:
        return badge(email)

    def get_urls(self) -> list[URLPattern]:
        return [self.download_url(download_attachment), *super().get_urls()]
