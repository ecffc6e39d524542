"""Plans a schedule's remaining runs. The preview, the forecast and the real run all use this plan."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.dates import next_month
from accounting.errors import Refusal, refusal
from accounting.language import localized
from accounting.models import Company, EntrySource
from accounting.money import ZERO
from accounting.services.posting import EntryInput, LineInput
from entries.limits import MAX_PLANNED_LINES
from entries.models import EntryTemplate, EntryTemplateLine, RecurringEntry
from entries.recurring import amounts, memos
from entries.recurring.cadence import Calendar, Rule, Slot

LINE_FIELDS = (
    "account_id",
    "debit",
    "credit",
    "description",
    "description_ar",
    "cost_center_id",
    "partner_id",
)
_LOADED_LINES = "loaded_lines"


class Run(NamedTuple):
    schedule: RecurringEntry
    scheduled_date: date
    following_date: date
    entry: EntryInput

    @property
    def amount(self) -> Decimal:
        return sum((line.debit for line in self.entry.lines), ZERO)

    @property
    def memo(self) -> str:
        return localized(self.entry.description, self.entry.description_ar)


def calendar_of(company: Company) -> Calendar:
    return Calendar(
        frozenset(company.weekend_days),
        company.holiday_country,
        frozenset(company.extra_holidays),
        frozenset(company.cancelled_holidays),
    )


def rule_of(schedule: RecurringEntry) -> Rule:
    return Rule._make(getattr(schedule, name) for name in Rule._fields)


def with_lines(company: Company, schedules: QuerySet[RecurringEntry]) -> list[RecurringEntry]:
    """Loads the schedules with their templates, and all the templates' lines in one more query."""
    found = list(schedules.select_related("entry_template"))
    lines = _lines_of(company.pk, {schedule.entry_template_id for schedule in found})
    for schedule in found:
        vars(schedule.entry_template)[_LOADED_LINES] = lines[schedule.entry_template_id]
    return found


def template_lines(template: EntryTemplate) -> list[LineInput]:
    return vars(template).get(_LOADED_LINES) or _lines_of(template.company_id, [template.pk])[template.pk]


def _lines_of(company_id: int, template_ids: Collection[int]) -> dict[int, list[LineInput]]:
    rows = EntryTemplateLine.objects.of(company_id).filter(entry_template__in=template_ids)
    lines = defaultdict(list)
    for pk, *values in rows.values_list("entry_template_id", *LINE_FIELDS):
        lines[pk].append(LineInput(**dict(zip(LINE_FIELDS, values, strict=True))))
    return lines


def remaining_slots(company: Company, schedule: RecurringEntry) -> Iterator[tuple[Slot, date]]:
    """Yields each slot up to the end date with the next scheduled date. It ignores `max_executions`."""
    slots = rule_of(schedule).slots(schedule.next_execution_date, calendar_of(company), schedule.last_date)
    return ((slot, following.scheduled_date) for slot, following in pairwise(slots))


def first_scheduled(company: Company, schedule: RecurringEntry, since: date) -> date:
    """Returns the first scheduled date from `since` on that the weekend rule does not leave out.

    If there is none, the result is after the schedule's end date.
    """
    return next(rule_of(schedule).slots(since, calendar_of(company), schedule.last_date)).scheduled_date


def next_entry_date(company: Company, schedule: RecurringEntry) -> date | None:
    slots = islice(remaining_slots(company, schedule), schedule.runs_left)
    return next((slot.entry_date for slot, _following in slots), None)


def upcoming(company: Company, schedule: RecurringEntry) -> Iterator[Run]:
    """Yields the remaining runs, as if the schedule were active."""
    slots = islice(remaining_slots(company, schedule), schedule.runs_left)
    lines = template_lines(schedule.entry_template)
    for number, (slot, following) in enumerate(slots, schedule.execution_count + 1):
        is_last = number == schedule.max_executions or following > schedule.last_date
        share = _share(schedule, lines, number, is_last, company.currency)
        yield Run(schedule, slot.scheduled_date, following, _entry(schedule, slot, number, share))


def within_limit(runs: Iterable[Run], field: str) -> Iterator[Run]:
    """Pass runs on, and refuse with this field's name once planning them has become too much for a request."""
    work, previous = 0, None
    for run in runs:
        work += 1 + (0 if run.entry.lines is previous else len(run.entry.lines))
        previous = run.entry.lines
        if work > MAX_PLANNED_LINES:
            raise too_much_to_plan(field)
        yield run


def too_much_to_plan(field: str) -> Refusal:
    message = _(
        "The recurring journals have more than {most:,} runs and lines to work out. Look less far ahead."
    )
    return refusal(field, message, most=MAX_PLANNED_LINES)


def _share(
    schedule: RecurringEntry, lines: list[LineInput], number: int, is_last: bool, currency: str
) -> list[LineInput]:
    """Returns a run's lines. Each run of a spread gets a rounded-down share, and the last gets the rest."""
    if schedule.spread_total is None or schedule.max_executions is None:
        return lines
    base = money.to_minor(schedule.spread_base_amount, currency)
    total = money.to_minor(schedule.spread_total, currency)
    each = (total - base) // (schedule.max_executions - schedule.spread_base_count)
    start = base + each * (number - 1 - schedule.spread_base_count)
    return amounts.portion(lines, start, total if is_last else start + each, currency)


def _entry(schedule: RecurringEntry, slot: Slot, number: int, lines: Sequence[LineInput]) -> EntryInput:
    template, day = schedule.entry_template, slot.scheduled_date
    english, arabic = template.name, template.name_ar
    if schedule.memo_template:
        english, arabic = memos.fill(schedule.memo_template, day=day, number=number, name=schedule.name), ""
    if schedule.memo_template_ar:
        name = schedule.name_ar or schedule.name
        arabic = memos.fill(schedule.memo_template_ar, day=day, number=number, name=name, arabic=True)
    return EntryInput(
        slot.entry_date,
        lines,
        description=english,
        description_ar=arabic,
        reverse_on=next_month(slot.entry_date) if schedule.auto_reverse else None,
        post=schedule.auto_post,
        source=EntrySource.SCHEDULE,
        recurring_entry_id=schedule.pk,
    )
