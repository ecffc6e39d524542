"""Corrects a posted entry: reverses it, and makes a draft with its content, for the user to change and post."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import refusal
from accounting.models import Account, Company, EntrySource, JournalEntry, Role
from accounting.services import attachments, journal
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.inputs import stored_inputs
from accounting.services.posting.validation import MANUAL_TYPES
from accounting.services.years import OpenDays
from accounting.transactions import acting

# The others are worked out from balances, or belong to a record that would not know of the draft.
_CORRECTABLE = (EntrySource.MANUAL, EntrySource.SCHEDULE, EntrySource.IMPORT, EntrySource.PAYMENT)


def correct(actor: Actor, pk: int, day: date | None = None) -> JournalEntry:
    """Post the entry's reversal and return the draft that replaces it, or do neither. Both are dated `day`.

    Unlike a copy, the draft keeps the rates, the due dates, what its lines settle, and the attachments.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        original = JournalEntry.objects.of(actor.company).get(pk=pk)
        if original.source in journal.source_handlers:
            message = _("{number} was made from another record. Correct it on that record's page.")
            raise refusal("status", message, number=original)
        if journal.is_reversible(original) and not is_correctable(original):
            message = _("{number} cannot be changed by hand. Reverse it, and have it made again.")
            raise refusal("status", message, number=original)
        day = day or default_date(actor.company, original)
        # Gathered here, a retired partner is only a warning, since the draft is where it can be changed.
        with warnings.collected() as found:
            journal.reverse(actor, pk, day)
            draft = journal.create(actor, _replacement(actor.company, original, day))
        warnings.give(found)
        JournalEntry.objects.of(actor.company).filter(pk=draft.pk).update(corrects=original)
        draft.corrects = original
        attachments.carry_over(actor, original, draft)
        return draft


def is_correctable(entry: JournalEntry) -> bool:
    return entry.source in _CORRECTABLE and entry.entry_type in MANUAL_TYPES and journal.is_reversible(entry)


def default_date(company: Company, entry: JournalEntry) -> date:
    """The entry's own date while that is open, so that its month comes out right. Otherwise today."""
    days = OpenDays(company)
    is_open = days.first_from(entry.date) == entry.date
    return entry.date if is_open else days.first_from(max(company.today(), entry.date))


def _replacement(company: Company, original: JournalEntry, day: date) -> EntryInput:
    (content,) = stored_inputs(company, [original])
    controls = set(Account.objects.of(company).exclude(control="").values_list("pk", flat=True))

    def kept(line: LineInput) -> LineInput:
        # An invoice's payment terms and age count from its document date, or else from its entry's date.
        is_moved_item = day != original.date and line.account_id in controls and not line.settles
        return line._replace(document_date=line.document_date or original.date) if is_moved_item else line

    return content._replace(
        date=day,
        lines=[kept(line) for line in content.lines],
        # A payment stays one, so that its remainder is still an advance.
        source=EntrySource.PAYMENT if original.source == EntrySource.PAYMENT else EntrySource.MANUAL,
        recurring_entry_id=None,
        counts_as="",
    )
