"""The template filter that writes the amounts on a budget's own page."""

from decimal import Decimal

from django import template
from django.utils.html import format_html

from accounting import money

register = template.Library()


@register.filter
def reported(value: Decimal | None, currency: str) -> str:
    """As a report shows it: a negative amount stands in brackets."""
    if value is None:
        return ""
    kind = "amount negative" if value < 0 else "amount"
    return format_html('<span class="{}">{}</span>', kind, money.bracketed(value, currency))
