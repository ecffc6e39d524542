"""Makes a template from an existing journal entry."""

from accounting import limits
from accounting.actor import Actor
from accounting.models import Company, JournalEntry
from accounting.money import ZERO
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.inputs import stored_inputs
from accounting.transactions import acting
from entries.limits import MAX_DUE_DAYS
from entries.models import EntryTemplate
from entries.recurring.formulas import REST
from entries.recurring.lines import TemplateLine
from entries.recurring.templates import templates


def make_template(actor: Actor, entry_id: int, name: str, name_ar: str = "") -> EntryTemplate:
    with acting(actor, templates.role) as actor:
        (entry,) = stored_inputs(actor.company, [JournalEntry.objects.of(actor.company).get(pk=entry_id)])
        wording = {"description": entry.description, "description_ar": entry.description_ar}
        lines = lines_like(actor.company, entry)
        return templates.save(actor, {"name": name, "name_ar": name_ar, **wording, "lines": lines})


def names_like(entry: EntryInput) -> dict[str, str]:
    names = {"name": entry.description or entry.reference, "name_ar": entry.description_ar}
    return {field: text[: limits.NAME_LENGTH] for field, text in names.items()}


def lines_like(company: Company, entry: EntryInput) -> list[TemplateLine]:
    """The entry's lines for a template, without what holds only once: rates, references and settled items.

    If currencies balance each other, the largest line in the base currency becomes the rest.
    """
    lines = [_line_like(company, entry, line) for line in entry.lines]
    gaps = dict.fromkeys((line.currency for line in lines), ZERO)
    for line in lines:
        gaps[line.currency] += line.debit - line.credit
    if any(gaps.values()):
        at = max(
            range(len(lines)), key=lambda at: (not lines[at].currency, entry.lines[at].base_amount or ZERO)
        )
        lines[at] = lines[at]._replace(debit=ZERO, credit=ZERO, side=lines[at].first_side, formula=REST)
    return lines


def _line_like(company: Company, entry: EntryInput, line: LineInput) -> TemplateLine:
    made = TemplateLine.of(line)
    if line.due_date and 0 <= (days := (line.due_date - entry.date).days) <= MAX_DUE_DAYS:
        made = made._replace(due_days=days)
    # An exchange difference has an amount in the base currency only.
    if line.currency == company.currency or not (line.debit or line.credit):
        return made.with_balance(line.base_debit - line.base_credit)._replace(currency="")
    return made
