"""Template tags that put this app's buttons and records on a partner's pages."""

from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext

from accounting.middleware import actor_of
from messaging import limits
from messaging.models import Email
from messaging.services.emails import ROLE
from partners.models import Partner

register = template.Library()


@register.simple_tag
def email_statement_button(request: HttpRequest, report: Any) -> str:
    start, end = report.form.dates
    query = {"partner_id": report.partner.pk, "side": report.side.value, "start_date": start, "end_date": end}
    query["currency"] = report.only_currency
    return _button(request, gettext("Send by email"), reverse("send-statement", query=query))


@register.simple_tag
def email_reminder_button(request: HttpRequest, partner: Partner) -> str:
    return _button(
        request, gettext("Email a reminder"), reverse("send-reminder", query={"partner_id": partner.pk})
    )


@register.inclusion_tag("messaging/partner_emails.html")
def partner_emails(partner: Partner) -> dict[str, Any]:
    return {"emails": Email.objects.of(partner.company_id).filter(partner=partner)[: limits.ROWS_ON_A_PAGE]}


def _button(request: HttpRequest, label: str, url: str) -> str:
    return format_html('<a class="btn" href="{}">{}</a>', url, label) if actor_of(request).can(ROLE) else ""
