"""What the search box finds, grouped by kind. Each app registers its own kinds, in its `registration` module."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from django.contrib import admin
from django.db.models import Model, QuerySet

from accounting import limits
from accounting.links import admin_url, url_of
from accounting.models import Company
from accounting.models.keys import with_words
from accounting.transactions import snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Hit(NamedTuple):
    record: Model
    title: str
    details: tuple[str, ...] = ()
    date: datetime.date | None = None
    amount: Decimal | None = None
    currency: str | None = None

    @property
    def url(self) -> str:
        return url_of(self.record)

    @property
    def status(self) -> str | None:
        return getattr(self.record, "status", None)


class Kind(NamedTuple):
    name: str
    title: StrOrPromise
    model: type[Model]  # its list in the admin shows all the matches
    find: Callable[[Company, str], QuerySet[Any]]
    describe: Callable[[Company, Any], Hit]
    # What to search the list for, where that is not the text as typed. An empty answer leaves the kind out.
    reworded: Callable[[str], str] = str


class Group(NamedTuple):
    kind: Kind
    hits: list[Hit]
    has_more: bool
    list_url: str


_kinds: dict[int, Kind] = {}


def register(position: int, kind: Kind) -> None:
    """Lower positions come first."""
    _kinds[position] = kind


def searched_fields(model: type[Model]) -> Sequence[str]:
    return admin.site.get_model_admin(model).search_fields


def as_in_list(model: Any) -> Callable[[Company, str], QuerySet[Any]]:
    """A kind's `find` that searches the same fields as the model's list does."""
    return lambda company, text: with_words(model.objects.of(company), text, searched_fields(model))


def groups(company: Company, text: str) -> list[Group]:
    """The first matches of each kind that has any."""
    with snapshot():
        found = [_group(company, kind, kind.reworded(text)) for _position, kind in sorted(_kinds.items())]
    return [group for group in found if group.hits]


def _group(company: Company, kind: Kind, text: str) -> Group:
    records = list(kind.find(company, text)[: limits.SEARCH_HITS + 1]) if text else []
    hits = [kind.describe(company, record) for record in records[: limits.SEARCH_HITS]]
    return Group(kind, hits, len(records) > len(hits), admin_url(kind.model, "changelist", q=text))
