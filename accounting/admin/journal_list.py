"""The marks in the journal's list, for entries that are reversed, are reversals, or have attachments."""

from typing import Any

from django.db.models import Count
from django.http import HttpRequest
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext

from accounting.admin.lists import RecordList
from accounting.middleware import actor_of
from accounting.models import JournalAttachment, JournalEntry
from accounting.templatetags.ledger import badge


class JournalList(RecordList):
    def get_results(self, request: HttpRequest) -> None:
        """Two queries mark the page's rows. A subquery would also run for every row of the pages before it."""
        super().get_results(request)
        company, ids = actor_of(request).company, [entry.pk for entry in self.result_list]
        reversals = JournalEntry.objects.of(company).filter(reversal_of__in=ids).order_by()
        reversed_ids = set(reversals.values_list("reversal_of", flat=True))
        attachments = JournalAttachment.objects.of(company).filter(entry__in=ids).order_by()
        counts = dict(attachments.values_list("entry").annotate(Count("pk")))
        for entry in self.result_list:
            vars(entry).update(is_reversed=entry.pk in reversed_ids, attachment_count=counts.get(entry.pk, 0))


def marks(entry: Any) -> str:
    """A reversal and a reversed entry are both posted, so their mark stands in place of the status."""
    found = [badge(entry)]
    if entry.is_reversed or entry.reversal_of_id:
        kind, label = (
            ("reversed", gettext("Reversed")) if entry.is_reversed else ("reversal", gettext("Reversal"))
        )
        found = [format_html('<span class="badge {}">{}</span>', kind, label)]
    if entry.attachment_count:
        label = gettext("Attachments: {count}").format(count=entry.attachment_count)
        found.append(format_html('<span class="clip" role="img" aria-label="{0}" title="{0}"></span>', label))
    return format_html_join(" ", "{}", ((each,) for each in found))
