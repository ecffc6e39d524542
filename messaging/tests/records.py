"""Webhooks, deliveries and emails in every state, for the tests that walk every page and route."""

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from accounting.services import events
from accounting.tests.books import day
from messaging.models import Delivery, Email, Status
from messaging.services import deliveries, letters
from messaging.services.webhooks import webhooks
from partners.sides import Side

URL = "https://receiver.test/hooks"


def add_messages(books, partner, text):
    """The partner needs an address. Texts that others wrote, such as a receiver's answer, are `text`."""
    company = books.company
    failed = {
        "status": Status.FAILED,
        "attempts": 1,
        "error": text,
        "error_ar": text,
        "next_attempt_at": None,
    }
    webhook = webhooks.save(books.owner, {"url": URL, "events": [events.ENTRY_POSTED]})
    deliveries.queue(company, events.ENTRY_POSTED, [1, 2])
    first = Delivery.objects.of(company).filter(webhook=webhook).earliest("pk")
    Delivery.objects.of(company).filter(pk=first.pk).update(**failed, response_status=500, response_body=text)
    webhooks.save(books.owner, {"events": [events.PERIOD_CLOSED]}, webhook.pk)

    attached = letters.Attached(Side.RECEIVABLE, day("2026-01-01"), day("2026-03-31"))
    for state in ({}, failed | {"attachment_name": "statement.pdf"}):
        email = letters.statement(company, partner.pk, attached, letters.Wording("ar", text))
        vars(email).update(state)
        Email.objects.bulk_create([email])
    default_storage.save(email.stored_as, ContentFile(b"%PDF-"))
