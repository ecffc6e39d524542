"""The services that pause, resume and skip a schedule."""

from collections.abc import Sequence
from datetime import date
from itertools import takewhile

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import refusal, refuse_any
from accounting.models import Role
from accounting.services import audit
from accounting.transactions import acting
from entries.models import Occurrence, RecurringEntry
from entries.recurring.cadence import Slot
from entries.recurring.schedules import FINISHED, role_to_steer
from entries.recurring.slots import remaining_slots
from entries.recurring.templates import unusable_problems
from entries.recurring.terms import ENDS_BEFORE_SPREAD


def pause(actor: Actor, pk: int) -> RecurringEntry:
    with acting(actor) as actor:
        schedule = steerable(actor, pk)
        audit.change(actor, schedule, is_active=False)
    return schedule


def resume(actor: Actor, pk: int, *, skip_missed: bool = False) -> RecurringEntry:
    """Resumes a schedule. The next run catches up on missed occurrences, unless `skip_missed` is true.

    An occurrence due today does not count as missed.
    """
    with acting(actor) as actor:
        schedule = steerable(actor, pk)
        if schedule.is_finished:
            raise refusal("is_active", FINISHED)
        refuse_any(unusable_problems(schedule.entry_template))
        today = actor.company.today()
        missed = takewhile(lambda pair: pair[0].entry_date < today, remaining_slots(actor.company, schedule))
        _pass_over(actor, schedule, list(missed) if skip_missed else [])
        audit.change(actor, schedule, is_active=not schedule.is_finished)
    return schedule


def skip(actor: Actor, pk: int, next_execution_date: date | None = None) -> RecurringEntry:
    """Skips the next occurrence. A skipped occurrence does not count towards `max_executions`."""
    with acting(actor) as actor:
        schedule = steerable(actor, pk, next_execution_date)
        following = next(remaining_slots(actor.company, schedule), None)
        if following is None or schedule.is_finished:
            raise refusal("is_active", FINISHED)
        _pass_over(actor, schedule, [following])
        audit.change(actor, schedule, is_active=schedule.is_active and not schedule.is_finished)
    return schedule


def steerable(actor: Actor, pk: int, expected_date: date | None = None) -> RecurringEntry:
    """Returns the schedule, after checking that the actor may run, skip, pause or resume it.

    Refuses if `expected_date` is no longer the next date: the scheduler may have run that occurrence since
    the user saw it, and the user did not mean a later one.
    """
    actor.require(Role.BOOKKEEPER)
    schedule = RecurringEntry.objects.of(actor.company).select_related("entry_template").get(pk=pk)
    actor.require(role_to_steer(schedule))
    if expected_date and expected_date != schedule.next_execution_date:
        message = _("The occurrence of {date} is no longer the next one, so nothing was done.")
        raise refusal("next_execution_date", message, date=expected_date)
    return schedule


def _pass_over(actor: Actor, schedule: RecurringEntry, slots: Sequence[tuple[Slot, date]]) -> None:
    if not slots:
        return
    following = slots[-1][1]
    if schedule.spread_total is not None and following > schedule.last_date:
        raise refusal("end_date", ENDS_BEFORE_SPREAD)
    Occurrence.objects.bulk_create(
        Occurrence(
            company=actor.company,
            recurring_entry=schedule,
            scheduled_date=slot.scheduled_date,
            outcome=Occurrence.Outcome.SKIPPED,
            created_by=actor.user,
        )
        for slot, _following in slots
    )
    audit.change(actor, schedule, next_execution_date=following, last_error="", last_error_ar="")
