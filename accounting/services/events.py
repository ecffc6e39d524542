"""Events: what has happened in a company's books, told to the apps that pass it on to other systems.

A service announces an event inside the transaction that causes it, so a rollback takes the event back too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.module_loading import import_string

from accounting.models import Company

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

ENTRY_POSTED, PERIOD_CLOSED = "journal_entry.posted", "period.closed"


class Event(NamedTuple):
    label: StrOrPromise
    # The dotted path of a function like `describe`. It is imported late, since the REST views that it needs
    # are built from what all of the apps register.
    describer: str

    def describe(self, company: Company, keys: Sequence[int]) -> Iterable[dict[str, Any]]:
        """The records with these keys, as REST shows them."""
        return import_string(self.describer)(company, keys)


EVENTS: dict[str, Event] = {}
# Each is called with the company, the event's name and the keys of its records.
listeners: list[Callable[[Company, str, Sequence[int]], None]] = []

_is_muted = ContextVar("is_muted", default=False)


def register(name: str, label: StrOrPromise, describer: str) -> None:
    """Offer an event to webhooks. An app calls it from its `registration` module."""
    EVENTS[name] = Event(label, describer)


def announce(company: Company, name: str, keys: Sequence[int]) -> None:
    """The keys are the records' ids or, for postings, their places in the chain."""
    for listener in listeners if keys and not _is_muted.get() else ():
        listener(company, name, keys)


@contextmanager
def muted() -> Iterator[None]:
    """Announce nothing within the block. An import uses this, since it may post a million entries."""
    token = _is_muted.set(True)
    try:
        yield
    finally:
        _is_muted.reset(token)
