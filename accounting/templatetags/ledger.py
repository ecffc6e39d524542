"""Template filters and tags that render amounts, statuses, links and action buttons."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from django import template
from django.db.models import Model
from django.http import HttpRequest
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext

from accounting import money
from accounting.links import url_of
from accounting.middleware import actor_of

if TYPE_CHECKING:
    from accounting.admin.actions import Action

register = template.Library()
register.filter("url_of", url_of)
register.filter("rate", money.plain_rate)


@register.filter
def amount(value: Decimal | None, currency: str) -> str:
    """Render an amount left to right in both languages, so that its sign stays in front."""
    return (
        "" if value is None else format_html('<span class="amount">{}</span>', money.grouped(value, currency))
    )


@register.filter
def nonzero_amount(value: Decimal | None, currency: str) -> str:
    return amount(value or None, currency)


@register.filter
def isolated(text: object) -> str:
    """Wrap a user's text in <bdi>, so that it keeps its own direction whatever surrounds it."""
    return format_html("<bdi>{}</bdi>", text)


@register.filter
def link(record: Model | None) -> str:
    return format_html('<a href="{}"><bdi>{}</bdi></a>', url_of(record), record) if record else ""


@register.filter
def badge(record: Any, field: str = "status") -> str:
    value = getattr(record, field)
    label = getattr(value, "label", None) or getattr(record, f"get_{field}_display")()
    return format_html('<span class="badge {}">{}</span>', str(value).lower(), label)


@register.filter
def activity(record: Any) -> str:
    kind, label = ("active", gettext("Active")) if record.is_active else ("inactive", gettext("Inactive"))
    return format_html('<span class="badge {}">{}</span>', kind, label)


@register.simple_tag
def action_buttons(request: HttpRequest, record: Model, actions: Iterable[Action]) -> str:
    """Render the buttons of the actions offered on a record.

    They submit the page's `actions` form, so they can be placed anywhere, even inside another form.
    """
    actor, back = actor_of(request), {"next": request.get_full_path()}
    buttons = (
        format_html(
            '<a class="btn" href="{}?{}">{}</a>'
            if action.question
            else '<button class="btn" form="actions" formaction="{}?{}">{}</button>',
            action.url(record),
            urlencode(back | {name: getattr(record, name) for name in action.pinned}),
            action.label,
        )
        for action in actions
        if action.is_offered(actor, record)
    )
    return format_html(
        '<span class="buttons">{}</span>', format_html_join("", "{}", ((each,) for each in buttons))
    )
