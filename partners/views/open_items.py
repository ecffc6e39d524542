"""Gives the journal form the open items that a line can name in `settles`."""

from collections import Counter
from typing import Any

from django import forms
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from accounting import limits as shared_limits
from accounting import money
from accounting.forms.fields import IdField
from accounting.middleware import actor_of
from accounting.models import Control
from accounting.text import search_key
from partners import limits
from partners.models import Partner
from partners.services.open_lines import open_lines
from partners.services.shares import Line
from partners.sides import Side

# How many open items answer to a text, by whether they are debits.
Uses = Counter[tuple[bool, str]]


class _Question(forms.Form):
    partner_id = IdField()
    control = forms.ChoiceField(choices=Control.choices)
    # Where the line has its amount. A line without one is offered the items of both directions.
    column = forms.ChoiceField(choices=[("debit", "debit"), ("credit", "credit")], required=False)
    search = forms.CharField(max_length=shared_limits.NAME_LENGTH, required=False)


@require_safe
def items_to_settle(request: HttpRequest) -> JsonResponse:
    """Answers as `accounting.forms.lines.register_open_items` describes.

    Invoices come before credits, and the oldest first. Those that the aging shows as paid come last.
    """
    company, question = actor_of(request).company, _Question(request.GET)
    if not question.is_valid():
        return JsonResponse({"errors": question.errors}, status=400)
    asked = question.cleaned_data
    partner = Partner.objects.of(company).filter(pk=asked["partner_id"]).first()
    if partner is None:
        raise Http404
    side = Side.of_control(asked["control"])
    found = sorted(
        open_lines(company, partner.pk, side), key=lambda each: (not each.shown, not each.line.is_debt)
    )
    lines = [each.line for each in found]
    uses = Counter((line.is_debit, text) for line in lines for text in {line.label, line.entry_number})
    wanted = search_key(asked["search"])
    fitting = [
        line
        for line in lines
        if asked["column"] in ("", _paying_column(line))
        and (wanted in search_key(line.label) or wanted in search_key(line.entry_number))
    ]
    items = [_item(line, uses) for line in fitting[: limits.ITEMS_OFFERED]]
    return JsonResponse({"items": items, "has_more": len(fitting) > len(items)})


def _item(line: Line, uses: Uses) -> dict[str, Any]:
    return {
        "name": line.label,
        "entry_number": line.entry_number,
        # A part payment by a shared name would go to the oldest, so the text that fewer items have is sent.
        "settles": min(line.label, line.entry_number, key=lambda text: uses[line.is_debit, text]),
        "date": line.document_date,
        "amount": money.grouped(line.rest, line.currency),
        "currency": line.currency,
        "column": _paying_column(line),
        "is_debt": line.is_debt,
    }


def _paying_column(item: Line) -> str:
    return "credit" if item.is_debit else "debit"
