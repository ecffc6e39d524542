"""The service that creates, edits and deletes schedules. An edit affects future occurrences only."""

from collections.abc import Iterator
from copy import copy
from itertools import islice, takewhile

from django.db.models import Max, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import Problem, refuse_any
from accounting.models import Company, Role
from accounting.services.posting.warning_checks import far_date
from accounting.services.records import RecordService, Values, assign, field_problems
from accounting.transactions import acting
from entries.limits import MAX_PAST_OCCURRENCES
from entries.models import EntryTemplate, Frequency, RecurringEntry
from entries.recurring import approval, carry_over, terms
from entries.recurring.cadence import MONTHS_PER_STEP
from entries.recurring.lines import TemplateLine, currency_of, lines_of
from entries.recurring.slots import calendar_of, first_scheduled, remaining_slots, rule_of
from entries.recurring.spreads import Done, done_by
from entries.recurring.templates import templates, unusable_problems
from entries.recurring.terms import SPREAD_SIZE
from entries.recurring.warning_checks import edit_warnings, reference_warnings, warnings_for

FINISHED = _("This recurring journal has finished. Give it a later end date or more runs first.")

# A save may change these without counting as an edit: the schedule still makes the same entries.
_PROGRESS = {
    "is_active",
    "next_execution_date",
    "last_error",
    "last_error_ar",
    "spread_base_count",
    "spread_base_amount",
    "spread_base_date",
    "spread_last_date",
}
_WORDING = {"name", "name_ar", "memo_template", "memo_template_ar"}


def role_to_steer(*schedules: RecurringEntry | None) -> Role:
    """Returns the role needed to change or run these schedules: accountant if any posts automatically."""
    posts = any(schedule and schedule.auto_post for schedule in schedules)
    return Role.ACCOUNTANT if posts else Role.BOOKKEEPER


def failing_schedules(company: Company) -> QuerySet[RecurringEntry]:
    return RecurringEntry.objects.of(company).filter(RecurringEntry.having(RecurringEntry.Status.FAILING))


class ScheduleService(RecordService[RecurringEntry]):
    model = RecurringEntry

    def save(self, actor: Actor, values: Values, pk: int | None = None) -> RecurringEntry:
        """Saves a schedule. If `values` has `lines`, they are saved in a template of the schedule's own.

        A shared template is kept if it already has exactly those lines.
        """
        with acting(actor, self.role) as actor:
            before = None if pk is None else RecurringEntry.objects.of(actor.company).get(pk=pk)
            values = {**values, "old_lines": lines_of(before.entry_template) if before else []}
            if "lines" in values:
                values["entry_template_id"] = _template_for(actor, values, before)
            saved = super().save(actor, values, pk)
            if before and (lines := lines_of(saved.entry_template)) != values["old_lines"]:
                warnings.give(warnings_for(saved, lines))
            return saved

    def rehearse(self, actor: Actor, cadence: Values, pk: int | None = None) -> RecurringEntry:
        """Returns the schedule as it would be with this cadence, without saving anything."""
        before = None if pk is None else RecurringEntry.objects.of(actor.company).get(pk=pk)
        record = copy(before) if before else RecurringEntry(company=actor.company)
        assign(record, cadence)
        refuse_any(
            problem for problem in field_problems(record, actor.company, before) if problem.field in cadence
        )
        refuse_any(_cadence_problems(record))
        _position(actor.company, record, before)
        refuse_any(_backlog_problems(actor.company, record))
        return record

    def prepare(
        self, actor: Actor, record: RecurringEntry, before: RecurringEntry | None, values: Values
    ) -> None:
        actor.require(role_to_steer(record, before))
        if record.frequency != Frequency.WEEKLY and "day_of_week" not in values:
            record.day_of_week = None
        if record.frequency not in MONTHS_PER_STEP and "day_of_month" not in values:
            record.day_of_month = None

    def check(
        self, actor: Actor, record: RecurringEntry, before: RecurringEntry | None, values: Values
    ) -> Iterator[Problem]:
        refuse_any([*_cadence_problems(record), *terms.pairing_problems(record)])
        _position(actor.company, record, before)
        starts = before is None or (record.is_active and not before.is_active)
        if starts or (before and before.entry_template_id != record.entry_template_id):
            yield from unusable_problems(record.entry_template)
        if record.is_finished and before is None:
            yield Problem("end_date", _("No occurrence falls between the start date and the end date."))
        elif record.is_finished and starts:
            yield Problem("is_active", FINISHED)
        if (
            before is None
            or (rule_of(record), record.runs_left) != (rule_of(before), before.runs_left)
            or record.last_date > before.last_date
        ):
            yield from _backlog_problems(actor.company, record)
        lines = lines_of(record.entry_template)
        yield from list(
            terms.fit_problems(actor.company, record, lines, values.get("old_lines", lines))
        ) or terms.spread_problems(actor.company, record, before, currency_of(lines, actor.company.currency))

    def store(
        self, actor: Actor, record: RecurringEntry, before: RecurringEntry | None, values: Values
    ) -> None:
        record.is_active = record.is_active and not record.is_finished
        # The next run sets the error again if the schedule still fails.
        record.last_error = record.last_error_ar = ""
        record.save()

    def after_change(
        self, actor: Actor, record: RecurringEntry, before: RecurringEntry | None, changed: set[str]
    ) -> None:
        if changed - _PROGRESS:
            record.edited_by = actor.user
            if changed - _PROGRESS - _WORDING:
                record.figures_edited_by = actor.user
            record.save(update_fields=["edited_by", "figures_edited_by"])
            if before:
                approval.withdraw(actor, RecurringEntry.objects.of(actor.company).filter(pk=record.pk))
                record.refresh_from_db()
        if "start_date" in changed:
            warnings.give(far_date(actor.company, record.start_date))
        if "reference_template" in changed:
            warnings.give(reference_warnings(record))
        if before:
            warnings.give(edit_warnings(lines_of(record.entry_template), changed))
        if changed & {"amount", "increase_percent", "increase_every", "entry_template_id"}:
            warnings.give(warnings_for(record, lines_of(record.entry_template)))

    def remove(self, actor: Actor, record: RecurringEntry) -> None:
        actor.require(role_to_steer(record))
        record.is_active = False
        super().remove(actor, record)


def _template_for(actor: Actor, values: Values, before: RecurringEntry | None) -> int:
    running = RecurringEntry.objects.of(actor.company)
    template_id = values.get("entry_template_id") or (before and before.entry_template_id)
    template = EntryTemplate.objects.of(actor.company).filter(pk=template_id or 0).first()
    content = {name: values[name] for name in ("name", "name_ar", "lines") if name in values}
    if template and template.made_for_schedule and list(running.filter(entry_template=template)) == [before]:
        return templates.save(actor, {**content, "with_schedule": True}, template.pk).pk
    if template and lines_of(template) == list(map(TemplateLine.of, values["lines"])):
        return template.pk
    inherited = {"name": template.name, "name_ar": template.name_ar} if template else {}
    return templates.save(actor, {**inherited, **content, "made_for_schedule": True}).pk


def _cadence_problems(schedule: RecurringEntry) -> Iterator[Problem]:
    if schedule.day_of_week is not None and schedule.frequency != Frequency.WEEKLY:
        yield Problem("day_of_week", _("A day of the week needs the weekly frequency."))
    if schedule.day_of_month is not None and schedule.frequency not in MONTHS_PER_STEP:
        yield Problem(
            "day_of_month", _("A day of the month needs the monthly, quarterly or yearly frequency.")
        )
    if schedule.last_date < schedule.start_date:
        yield Problem("end_date", _("The end date is before the start date."))


def _position(company: Company, schedule: RecurringEntry, before: RecurringEntry | None) -> None:
    """Sets the schedule's next date, and re-plans what is left of a spread total."""
    since, done = schedule.start_date, Done()
    if before:
        if last_done := before.occurrences.aggregate(last=Max("scheduled_date"))["last"]:
            since = carry_over.next_date(
                rule_of(before),
                rule_of(schedule),
                last_done=last_done,
                pending=before.next_execution_date,
                today=company.today(),
                calendar=calendar_of(company),
            )
        done = done_by(company.pk, [before.pk]).get(before.pk, done)
        # A finished schedule is re-planned too, because its last run took the remainder, not a share.
        if before.is_finished or any(
            getattr(schedule, name) != getattr(before, name) for name in SPREAD_SIZE
        ):
            schedule.spread_base_count = before.execution_count
            schedule.spread_base_amount, schedule.spread_base_date = done
    schedule.spread_last_date = None
    schedule.next_execution_date = first_scheduled(company, schedule, since)
    if schedule.spread_to and done.amount == schedule.spread_total:
        schedule.spread_last_date = done.day
    elif last_day := schedule.spread_to:
        days = (slot.scheduled_date for slot, _following in remaining_slots(company, schedule))
        schedule.spread_last_date = next((day for day in days if day >= last_day), None)


def past_occurrences(company: Company, schedule: RecurringEntry) -> int:
    """Counts the occurrences that are already due, stopping at one more than `MAX_PAST_OCCURRENCES`."""
    today = company.today()
    slots = islice(remaining_slots(company, schedule), schedule.runs_left)
    due = takewhile(lambda pair: pair[0].entry_date <= today, slots)
    return sum(1 for _slot in islice(due, MAX_PAST_OCCURRENCES + 1))


def _backlog_problems(company: Company, schedule: RecurringEntry) -> Iterator[Problem]:
    if past_occurrences(company, schedule) > MAX_PAST_OCCURRENCES:
        message = _("This recurring journal would make more than {most:,} past entries. Start it later.")
        yield Problem("start_date", message, most=MAX_PAST_OCCURRENCES)


schedules = ScheduleService()
