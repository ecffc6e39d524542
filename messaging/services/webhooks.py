"""The service that creates, changes and deletes webhooks, and has their deliveries sent again."""

import base64
import secrets
from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import Problem, filled, refusal
from accounting.models import Role
from accounting.services import events
from accounting.services.records import RecordService, Values
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from messaging import limits
from messaging.models import Delivery, Status, Webhook
from messaging.services import addresses, outbox


class WebhookService(RecordService[Webhook]):
    """A webhook sends the books out of the company, so only an owner may see or change one."""

    model = Webhook
    role = Role.OWNER

    def save(self, actor: Actor, values: Values, pk: int | None = None) -> Webhook:
        actor.require(self.role)
        # A name server may be slow, so it is asked before the company's lock is taken.
        if "url" in values:
            _check_url(values["url"], is_active=values.get("is_active", True))
        return super().save(actor, values, pk)

    def prepare(self, actor: Actor, record: Webhook, before: Webhook | None, values: Values) -> None:
        record.events = list(dict.fromkeys(record.events))
        record.secret = record.secret or f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"

    def check(
        self, actor: Actor, record: Webhook, before: Webhook | None, values: Values
    ) -> Iterator[Problem]:
        if not record.events or not events.EVENTS.keys() >= set(record.events):
            yield Problem("events", _("Choose one or more of: {names}."), names=", ".join(events.EVENTS))
        if not before and Webhook.objects.of(actor.company).count() >= limits.WEBHOOKS_PER_COMPANY:
            yield Problem(
                "url", _("A company has at most {most} webhooks."), most=limits.WEBHOOKS_PER_COMPANY
            )

    def state(self, record: Webhook) -> dict[str, Any]:
        return {"url": record.url, "events": record.events, "is_active": record.is_active}

    def remove(self, actor: Actor, record: Webhook) -> None:
        # An import may announce its failure without the company's lock, so this waits for its delivery.
        Webhook.objects.of(actor.company).select_for_update().get(pk=record.pk).delete()


webhooks = WebhookService()


def deliveries_of(actor: Actor, webhook_id: int) -> QuerySet[Delivery]:
    actor.require(webhooks.role)
    webhook = Webhook.objects.of(actor.company).get(pk=webhook_id)
    return Delivery.objects.of(actor.company).filter(webhook=webhook)


def resend(actor: Actor, delivery_id: int) -> Delivery:
    """Have a delivery sent now, whatever became of it. It keeps its id and its body."""
    with acting(actor, webhooks.role) as actor:
        row = Delivery.objects.of(actor.company).filter(pk=delivery_id)
        _require_active(row.get().webhook)
        outbox.send_again(row)
        return row.get()


def resend_undelivered(actor: Actor, webhook_id: int) -> int:
    """Have all of a webhook's failed and waiting deliveries sent now. Returns their number."""
    with acting(actor, webhooks.role) as actor:
        _require_active(Webhook.objects.of(actor.company).get(pk=webhook_id))
        return outbox.send_again(deliveries_of(actor, webhook_id).exclude(status=Status.SENT))


def _require_active(webhook: Webhook) -> None:
    if not webhook.is_active:
        raise refusal("is_active", _("This webhook is not active, so it sends nothing."))


def _check_url(url: str, *, is_active: bool) -> None:
    """This only tells the owner early. Each delivery checks the host's addresses again."""
    host = addresses.target_of(url).host
    try:
        if is_active or addresses.is_address(host):
            addresses.checked_addresses(host)
    except addresses.NotPublic:
        raise refusal("url", addresses.NOT_PUBLIC, host=host) from None
    except OSError:
        warnings.give([WriteWarning("unknown_host", filled(addresses.NOT_FOUND, host=host))])
