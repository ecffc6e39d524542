"""Admin screens for webhooks and their deliveries. Only an owner sees them."""

from typing import Any

import orjson
from django import forms
from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ReadOnlyAdmin, RecordForm, ServiceAdmin, active_column
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of
from accounting.services.events import EVENTS
from accounting.templatetags.ledger import badge
from messaging import limits
from messaging.models import Delivery, Status, Webhook
from messaging.services import webhooks

_ROLE = webhooks.webhooks.role


def _events() -> list[tuple[str, str]]:
    return [
        (name, format_html('{} <code dir="ltr">{}</code>', event.label, name))
        for name, event in EVENTS.items()
    ]


class OwnersAdmin(ServiceAdmin):
    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        actor_of(request).require(_ROLE)
        return super().get_queryset(request)


class WebhookForm(RecordForm):
    events = forms.MultipleChoiceField(
        label=_("Events"), choices=_events, widget=forms.CheckboxSelectMultiple
    )

    def prepare(self) -> None:
        self.fields["url"].widget.attrs.update(dir="ltr", inputmode="url", placeholder="https://")


@admin.register(Webhook)
class WebhookAdmin(OwnersAdmin):
    service = webhooks.webhooks
    form = WebhookForm
    fields = ["url", "events", "is_active"]
    list_display = ["address", "undelivered", active_column]
    detail_template = "messaging/webhook.html"
    empty_hint = _("Add a webhook to have another system told when something happens in the books.")
    record_actions = [
        Action(
            "resend",
            _("Send the undelivered again"),
            webhooks.resend_undelivered,
            _("Deliveries on their way: {result}."),
            _ROLE,
            offered=lambda webhook: webhook.is_active and webhook.undelivered_count,
        )
    ]

    def records(self, actor: Actor) -> QuerySet[Webhook]:
        undelivered = Q(deliveries__status__in=(Status.PENDING, Status.FAILED))
        return super().records(actor).annotate(undelivered_count=Count("deliveries", filter=undelivered))

    @admin.display(description=_("URL"))
    def address(self, webhook: Webhook) -> str:
        return format_html('<code dir="ltr">{}</code>', webhook.url)

    @admin.display(description=_("not delivered"))
    def undelivered(self, webhook: Any) -> int:
        return webhook.undelivered_count

    def details(self, request: HttpRequest, record: Webhook) -> dict[str, Any]:
        latest = webhooks.deliveries_of(actor_of(request), record.pk).defer("body")
        return {
            "events": [(name, EVENTS[name].label) for name in record.events],
            "deliveries": latest[: limits.ROWS_ON_A_PAGE],
            "all_deliveries": admin_url(Delivery, "changelist", webhook__id__exact=record.pk),
        }

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        context = {
            **self.admin_site.each_context(request),
            "title": str(obj),
            "secret": obj.secret,
            "note": gettext(
                "Give this secret to the receiver, which checks each delivery's signature with it."
            ),
            "advice": gettext("Copy it now: it cannot be shown again."),
            "back": url_of(obj),
        }
        return TemplateResponse(request, "admin/secret.html", context)


@admin.register(Delivery)
class DeliveryAdmin(OwnersAdmin, ReadOnlyAdmin):
    role = _ROLE
    list_display = ["name", "state", "created_at", "attempts", "answer", "receiver"]
    list_filter = ["status"]
    sortable_by = ["created_at"]
    detail_template = "messaging/delivery.html"
    empty_hint = _("None of its events has happened yet.")
    record_actions = [
        Action(
            "resend",
            _("Send again"),
            webhooks.resend,
            _("It is on its way."),
            _ROLE,
            offered=lambda delivery: delivery.webhook.is_active,
        )
    ]

    def records(self, actor: Actor) -> QuerySet[Delivery]:
        return super().records(actor).select_related("webhook").defer("body")

    @admin.display(description=_("event"))
    def name(self, delivery: Delivery) -> str:
        return format_html('<code dir="ltr">{}</code>', delivery.event)

    @admin.display(description=_("webhook"))
    def receiver(self, delivery: Delivery) -> str:
        return format_html('<code dir="ltr">{}</code>', delivery.webhook.url)

    @admin.display(description=_("status"))
    def state(self, delivery: Delivery) -> str:
        return badge(delivery)

    @admin.display(description=_("Answer"))
    def answer(self, delivery: Delivery) -> object:
        return delivery.local_error or delivery.response_status

    def details(self, request: HttpRequest, record: Delivery) -> dict[str, Any]:
        return {"body": orjson.dumps(orjson.loads(record.body), option=orjson.OPT_INDENT_2).decode()}
