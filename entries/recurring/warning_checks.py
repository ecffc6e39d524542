"""Finds what deserves a warning in a schedule or a template that is allowed, but may not book what was meant."""

import re
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from decimal import Context, Decimal

from django.utils.translation import gettext

from accounting import limits, money
from accounting.errors import filled
from accounting.models import Company
from accounting.warnings import WriteWarning
from entries.models import RecurringEntry
from entries.recurring import memos
from entries.recurring.formulas import AMOUNT, LAST
from entries.recurring.lines import TemplateLine, has_formulas, readings_of, uses
from entries.recurring.plan import Run, increase_factor, sources_of
from entries.recurring.projection import Projection
from entries.recurring.slots import next_entry_date

Lines = Sequence[TemplateLine]
_GROUPED_NUMBER = re.compile(r"(?<![\w.\"])[1-9]\d{0,2}(?:,\d{3})+(?!\d)")
# A formula that works an amount down, such as a loan's, was written for these settings.
_WRITTEN_FOR = {
    "frequency",
    "interval",
    "max_executions",
    "end_date",
    "amount",
    "increase_percent",
    "auto_reverse",
}


def line_warnings(lines: Lines) -> Iterator[WriteWarning]:
    for number, line in enumerate(lines, 1):
        if found := _GROUPED_NUMBER.search(line.formula):
            message = gettext("Line {number}: “{text}” is read as separate numbers, not as thousands.")
            yield WriteWarning("comma_in_formula", message.format(number=number, text=found[0]))


def amount_warnings(amount: Decimal | None, lines: Lines) -> Iterator[WriteWarning]:
    if amount is not None and has_formulas(lines) and not uses(lines, AMOUNT):
        yield WriteWarning(
            "unused_amount", gettext("No formula uses “amount”, so the amount changes nothing.")
        )


def warnings_for(schedule: RecurringEntry, lines: Lines) -> Iterator[WriteWarning]:
    """For new lines or new amounts."""
    yield from amount_warnings(schedule.amount, lines)
    yield from _draft_warnings(schedule, lines)
    if not schedule.increase_percent:
        return
    if all(line.formula for line in lines) and not uses(lines, AMOUNT):
        message = gettext("An increase raises fixed amounts and “amount”. These lines have neither.")
        yield WriteWarning("unused_increase", message)
    elif (factor := increase_factor(schedule, schedule.execution_count + 1)) != money.ONE:
        message = gettext(
            "Increases count from the first run, so the next one books {factor} times the amounts given here."
        )
        yield WriteWarning("past_increases", message.format(factor=f"{Context(prec=6).normalize(factor):g}"))


def _draft_warnings(schedule: RecurringEntry, lines: Lines) -> Iterator[WriteWarning]:
    if not (accounts := Projection(schedule.company).accounts_read(readings_of(lines))):
        return
    drafting = (
        RecurringEntry.objects.of(schedule.company)
        .filter(is_active=True, auto_post=False)
        .exclude(pk=schedule.pk)
    )
    for other in drafting.filter(entry_template__lines__account__in=accounts).distinct():
        message = gettext(
            "“{name}” leaves drafts. The formulas count one only if it is posted before they run."
        )
        yield WriteWarning("drafts_not_counted", message.format(name=other))


def edit_warnings(lines: Lines, changed: Collection[str]) -> Iterator[WriteWarning]:
    if uses(lines, LAST) and _WRITTEN_FOR.intersection(changed):
        message = gettext(
            "The formulas keep their payment and their rate for each run, and the last run takes what is left. "
            "Check the runs to come, or change the formulas too."
        )
        yield WriteWarning("formulas_unchanged", message)


def reference_warnings(schedule: RecurringEntry) -> Iterator[WriteWarning]:
    """Fills the reference in for two runs, since an unknown placeholder stays as it was typed."""
    days = limits.FIRST_DATE, limits.LAST_DATE
    first, last = (memos.fill(schedule.reference_template, day=day, number=day.year, name="") for day in days)
    if first and (first == last or "{" in first):
        message = gettext("Check the reference. Only these are filled in for each entry: {names}.")
        names = "\u2066{date} {month} {quarter} {year} {n} {name}\u2069"
        yield WriteWarning("same_reference", message.format(names=names))


def early_reading_warnings(company: Company, run: Run) -> Iterator[WriteWarning]:
    if not run.reads_books:
        return
    if run.entry.date > company.today():
        message = gettext("This reads the books of {date} today. What is posted until then is not counted.")
        yield WriteWarning("reads_early", filled(message, date=run.entry.date))
    for source in sources_of(company, run.schedule):
        if (next_entry_date(company, source) or date.max) <= run.entry.date:
            message = gettext("“{name}” has not run up to that date yet, so its entries are not counted.")
            yield WriteWarning("reads_early", message.format(name=source))
