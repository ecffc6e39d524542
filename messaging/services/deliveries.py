"""Turns events into deliveries, and sends those to their webhooks, signed as Standard Webhooks specifies."""

import ssl
from collections.abc import Sequence
from http import HTTPStatus
from http.client import HTTPException
from itertools import batched

import standardwebhooks
from django.db.models import Exists, OuterRef
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from accounting.api.formats import to_json
from accounting.models import Company
from accounting.services import events
from accounting.sql_pipeline import send
from messaging import limits
from messaging.models import Delivery, Status, Webhook
from messaging.services import addresses, http_post, outbox
from messaging.services.outbox import NotSent, Unreachable

# Every posting asks this, so it is a prepared statement. Its lock keeps the webhook until the commit.
_SUBSCRIBERS = """
    SELECT id FROM webhooks WHERE company_id = %(company)s AND is_active AND %(event)s = ANY(events)
    ORDER BY id FOR KEY SHARE
"""
_EVENTS_PER_STATEMENT = 200


def queue(company: Company, event: str, keys: Sequence[int]) -> None:
    """Write a delivery for each record and each webhook that wants the event."""
    if not (subscribers := send(_SUBSCRIBERS, {"company": company.pk, "event": event}).rows):
        return
    now = timezone.now()
    with translation.override(company.language):
        for some in batched(keys, _EVENTS_PER_STATEMENT, strict=False):
            records = events.EVENTS[event].describe(company, some)
            bodies = [to_json({"type": event, "timestamp": now, "data": data}).decode() for data in records]
            Delivery.objects.bulk_create(
                Delivery(company=company, webhook_id=pk, event=event, body=body)
                for body in bodies
                for (pk,) in subscribers
            )


def webhooks_with_due_deliveries() -> list[int]:
    due = outbox.due(Delivery.objects.across_companies()).filter(webhook=OuterRef("pk"))
    return list(
        Webhook.objects.across_companies().filter(Exists(due), is_active=True).values_list("pk", flat=True)
    )


def send_due(webhook_id: int) -> None:
    waiting = Delivery.objects.across_companies().filter(webhook=webhook_id, webhook__is_active=True)
    outbox.work_through(waiting.select_related("webhook"), _deliver, b"hook", webhook_id)


def delete_old() -> None:
    ended = Delivery.objects.across_companies().exclude(status=Status.PENDING)
    ended.filter(last_attempt_at__lt=timezone.now() - limits.DELIVERY_LIFETIME).delete()


def _deliver(delivery: Delivery) -> None:
    row = Delivery.objects.of(delivery.company_id).filter(pk=delivery.pk)
    try:
        answer = _post(delivery)
    except NotSent:
        row.update(response_status=None, response_body="")
        raise
    row.update(response_status=answer.status, response_body=outbox.printable(answer.start_of_body))
    if HTTPStatus.MULTIPLE_CHOICES <= answer.status < HTTPStatus.BAD_REQUEST:
        raise NotSent(_("The receiver answered with a redirect, which is not followed. Give the final URL."))
    if not HTTPStatus.OK <= answer.status < HTTPStatus.MULTIPLE_CHOICES:
        raise NotSent(_("The receiver answered with the status {status}."), status=answer.status)


def _post(delivery: Delivery) -> http_post.Answer:
    target = addresses.target_of(delivery.webhook.url)
    try:
        checked = addresses.checked_addresses(target.host)
    except addresses.NotPublic:
        raise Unreachable(addresses.NOT_PUBLIC, host=target.host) from None
    except OSError:
        raise Unreachable(addresses.NOT_FOUND, host=target.host) from None
    try:
        return http_post.post(target, checked, delivery.body.encode(), _headers(delivery))
    except TimeoutError:
        message = _("The receiver did not answer within {seconds} seconds.")
        raise Unreachable(message, seconds=limits.DELIVERY_SECONDS) from None
    except ssl.SSLCertVerificationError as error:
        raise Unreachable(
            _("The receiver's certificate is refused: {reason}"), reason=error.verify_message
        ) from None
    except (OSError, HTTPException) as error:
        reason = outbox.printable(str(error))
        raise Unreachable(_("The connection to the receiver failed: {reason}"), reason=reason) from None


def _headers(delivery: Delivery) -> dict[str, str]:
    now = timezone.now()
    signer = standardwebhooks.Webhook(delivery.webhook.secret)
    return {
        "Content-Type": "application/json",
        "User-Agent": "moonledger",
        "webhook-id": delivery.message_id,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": signer.sign(delivery.message_id, now, delivery.body),
    }
