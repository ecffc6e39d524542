"""Template tags that show allocations, also on the pages of apps that cannot import this one."""

from decimal import Decimal
from typing import Any

from django import template
from django.db.models import Q
from django.utils.html import format_html
from django.utils.translation import gettext

from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import EntrySource, EntryStatus, JournalEntry, JournalLine, Role
from accounting.presentation.links import entry_url
from accounting.templatetags.ledger import amount
from partners.models import Allocation
from partners.presentation.allocations import is_unmatched, pair_of, with_lines
from partners.presentation.paging import Paged
from partners.services.item_store import ItemStore
from partners.services.payments import expected_gain
from partners.services.shares import Line

register = template.Library()
register.filter("pair", pair_of)
register.filter("is_unmatched", is_unmatched)


@register.filter
def item_link(line: Line | JournalLine) -> str:
    """An item's name, which leads to its entry, with the entry's number below it."""
    if isinstance(line, Line):
        name, number, entry_id = line.name, line.entry_number, line.entry_id
    else:
        entry = line.journal_entry
        name, number, entry_id = line.reference or entry.reference, entry.entry_number, entry.pk
    link = format_html('<a href="{}"><bdi>{}</bdi></a>', entry_url(entry_id), name or number)
    return format_html("{} <small><bdi>{}</bdi></small>", link, number) if name else link


@register.filter
def in_currency(value: Decimal, currency: str) -> str:
    return format_html('<bdi class="money" dir="ltr">{} {}</bdi>', amount(value, currency), currency)


@register.filter
def gain_or_loss(gain: Decimal, currency: str) -> str:
    if not gain:
        return ""
    word = gettext("Gain") if gain > 0 else gettext("Loss")
    return format_html("{} {}", word, in_currency(abs(gain), currency))


@register.simple_tag(takes_context=True)
def allocate_button(context: template.Context, line: Line) -> str:
    return _button(context, gettext("Allocate"), "add", line=line.id) if line.is_open else ""


@register.simple_tag(takes_context=True)
def release_button(context: template.Context, allocation: Allocation) -> str:
    return _button(context, gettext("Release"), "action", allocation.pk, "release")


def _button(context: template.Context, label: str, page: str, *args: object, **query: object) -> str:
    """A link for accountants to one of the allocations' pages, which then leads back to this page."""
    request = context["request"]
    if not actor_of(request).can(Role.ACCOUNTANT):
        return ""
    url = admin_url(Allocation, page, *args, **query, next=request.get_full_path())
    return format_html('<span class="buttons"><a class="btn" href="{}">{}</a></span>', url, label)


@register.inclusion_tag("partners/entry_allocations.html", takes_context=True)
def entry_allocations(context: template.Context, entry: JournalEntry) -> dict[str, Any]:
    """What a posted entry's items paid or were paid by, or the allocation that an exchange entry belongs to.

    For a draft payment, it is the exchange difference that posting will book.
    """
    request = context["request"]
    company = actor_of(request).company
    if entry.source == EntrySource.PAYMENT and entry.is_unposted:
        gain, cautions = expected_gain(company, entry)
        return {"currency": company.currency, "expected_gain": gain, "cautions": cautions}
    if entry.status != EntryStatus.POSTED:
        return {}
    ids = list(entry.lines.exclude(partner=None).values_list("pk", flat=True))
    if not ids:
        return {}
    found = Allocation.objects.of(company).filter(
        Q(debit_line__in=ids) | Q(credit_line__in=ids) | Q(exchange_entry=entry.reversal_of_id or entry.pk)
    )
    return {
        **{name: context[name] for name in ("request", "actor", "currency")},
        "allocations": Paged(with_lines(found), request.GET, "allocations"),
        "unmatched": Paged(
            list(filter(is_unmatched, ItemStore(company).by_id(ids))), request.GET, "unmatched"
        ),
    }
