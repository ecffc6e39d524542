"""Template tags that show bank lines, also on the page of an entry, whose app cannot import this one."""

from typing import Any

from django import template
from django.utils.html import format_html

from accounting.models import JournalEntry
from banking.limits import MAX_CANDIDATES_LISTED
from banking.models import BankLine, ClearedLine

register = template.Library()


@register.inclusion_tag("banking/entry_bank_lines.html")
def entry_bank_lines(entry: JournalEntry) -> dict[str, Any]:
    """Those that it is matched with or, for a draft, that it was made from."""
    lines = BankLine.objects.of(entry.company_id)
    if entry.is_unposted:
        lines = lines.filter(draft=entry)
    else:
        cleared = ClearedLine.objects.of(entry.company_id).filter(line__journal_entry=entry)
        lines = lines.filter(match__in=cleared.values("match"))
    return {"entry": entry, "lines": lines[:MAX_CANDIDATES_LISTED]}


@register.filter
def line_badge(line: BankLine) -> str:
    """An open line is work to do, unlike an open period, whose badge it would otherwise share."""
    kind = "good" if line.match_id else "pending"
    return format_html('<span class="badge {}">{}</span>', kind, line.get_status_display())
