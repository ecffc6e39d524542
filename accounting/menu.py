"""The site's menu. Each app registers its own items, in its `registration` module."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from accounting.links import admin_url_name
from accounting.models import Role

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Section(NamedTuple):
    """A heading in the menu. An app may define its own. A section is shown once it has an item."""

    position: int
    title: StrOrPromise
    is_folded: bool = False  # whether its items show only on a click, or on one of their pages


class Item(NamedTuple):
    position: int
    label: StrOrPromise
    url_name: str
    role: Role = Role.VIEWER  # the lowest that is shown the item


TOP = Section(0, "")
JOURNAL = Section(10, _("Journal"))
REPORTS = Section(20, _("Reports"))
BOOKS = Section(40, _("Books"))
SETTINGS = Section(50, _("Settings"), is_folded=True)

_sections: dict[int, Section] = {}
_items: dict[int, dict[str, Item]] = defaultdict(dict)


def register(
    section: Section, position: int, label: StrOrPromise, target: str | type[Model], role: Role = Role.VIEWER
) -> None:
    """Add an item that leads to a named URL, or to a model's list in the admin. Lower positions come first."""
    url_name = target if isinstance(target, str) else admin_url_name(target, "changelist")
    _sections[section.position] = section
    _items[section.position][url_name] = Item(position, label, url_name, role)


def sections() -> list[tuple[Section, list[Item]]]:
    """Each section with its items, in the order shown."""
    return [
        (section, sorted(_items[position].values(), key=lambda item: item.position))
        for position, section in sorted(_sections.items())
    ]
