"""Copies a journal entry to another date, as a new draft."""

from datetime import date, timedelta

from django.utils.translation import gettext

from accounting import warnings
from accounting.actor import Actor
from accounting.dates import next_month
from accounting.models import Company, EntrySource, EntryType, JournalEntry, Role
from accounting.services import journal
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.inputs import stored_inputs
from accounting.services.posting.references import References
from accounting.services.posting.validation import MANUAL_TYPES, checked_lines
from accounting.transactions import acting
from accounting.warnings import WriteWarning

_WORKED_OUT = (EntrySource.EXCHANGE, EntrySource.REVALUATION, EntrySource.YEAR_END, EntrySource.MERGE)


def copy(actor: Actor, pk: int, day: date | None = None, reference: str | None = None) -> JournalEntry:
    """Makes a manual draft like the entry, by default today. Its other dates move along, and it settles nothing.

    A new `reference` replaces the entry's, and those of its lines.
    """
    with acting(actor, Role.BOOKKEEPER) as actor:
        (original,) = stored_inputs(actor.company, [JournalEntry.objects.of(actor.company).get(pk=pk)])
        day = day or actor.company.today()
        shift, is_renamed = day - original.date, reference not in (None, original.reference)
        lines = [_moved(line, shift, is_renamed=is_renamed) for line in original.lines]
        reverses_next_month = original.reverse_on == next_month(original.date)
        if original.source in _WORKED_OUT:
            message = gettext(
                "moonledger worked this entry out itself. A copy books the same amounts a second time."
            )
            warnings.give([WriteWarning("copy_of_automatic_entry", message)])
        if original.entry_type == EntryType.OPENING:
            message = gettext("The copy is an opening entry too, so reports count it as opening balance.")
            warnings.give([WriteWarning("copy_of_opening_entry", message)])
        entry = EntryInput(
            day,
            _at_new_rates(actor.company, lines, day) if shift else lines,
            original.entry_type if original.entry_type in MANUAL_TYPES else EntryType.STANDARD,
            original.reference if reference is None else reference,
            original.description,
            original.description_ar,
            next_month(day) if reverses_next_month else original.reverse_on and original.reverse_on + shift,
        )
        return journal.create(actor, entry)


def _moved(line: LineInput, shift: timedelta, *, is_renamed: bool) -> LineInput:
    return line._replace(
        due_date=line.due_date and line.due_date + shift,
        document_date=line.document_date and line.document_date + shift,
        reference="" if is_renamed else line.reference,
        settles="",
        settles_line_id=None,
    )


def _at_new_rates(company: Company, lines: list[LineInput], day: date) -> list[LineInput]:
    """The lines keep their old rates if the day has none, or if they would not balance at the day's."""
    bare = [line._replace(exchange_rate=None, base_amount=None) for line in lines]
    _converted, problems = checked_lines(bare, References(company), day, follows_history=True)
    if problems:
        warnings.give(
            [WriteWarning("rate_kept", gettext("The copy keeps the exchange rates of the original."))]
        )
    return lines if problems else bare
