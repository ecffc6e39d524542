"""Keeps an income or expense in step with its journal entry.

Posting, cancelling or reversing the journal entry approves, rejects or voids the income or expense.
"""

from datetime import date

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal
from accounting.models import JournalEntry
from accounting.services import journal
from entries.models import FinancialEntry
from entries.review import lifecycle


def _origin(entry: JournalEntry) -> FinancialEntry:
    return FinancialEntry.objects.of(entry.company_id).get(journal_entry=entry)


class ReviewHandler:
    def post(self, actor: Actor, draft: JournalEntry) -> None:
        lifecycle.approve(actor, _origin(draft).pk)

    def cancel(self, actor: Actor, draft: JournalEntry) -> None:
        lifecycle.reject(actor, _origin(draft).pk, gettext("Its journal entry was cancelled."))

    def reverse(self, actor: Actor, posted: JournalEntry, day: date | None) -> None:
        if FinancialEntry.objects.of(posted.company_id).filter(journal_entry=posted).exists():
            lifecycle.void(actor, _origin(posted).pk, gettext("Its journal entry was reversed."), day)
        else:  # An imported journal brings the journal entry without its income or expense.
            journal.post_reversal(actor, posted, day)

    def refusal_to_edit(self, draft: JournalEntry) -> Refusal:
        message = _("{number} was made from {entry}. Reject that entry, edit it, and submit it again.")
        return refusal("status", message, number=draft, entry=_origin(draft))
