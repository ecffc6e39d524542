"""Gives the demo company a webhook. It is not active, so the demo never contacts another machine."""

from entries import events
from messaging.services.webhooks import webhooks
from moonledger.demo.books import Books


def add(books: Books) -> None:
    values = {"url": "https://example.com/expense-approval", "events": [events.SUBMITTED], "is_active": False}
    webhooks.save(books.actor, values)
