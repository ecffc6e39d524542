"""Applies a schedule's cadence, and its company's calendar, to find the dates that are left."""

from collections.abc import Iterator
from datetime import date
from itertools import islice, pairwise

from accounting.models import Company
from entries.models import RecurringEntry
from entries.recurring.cadence import Calendar, Rule, Slot


def calendar_of(company: Company) -> Calendar:
    return Calendar(
        frozenset(company.weekend_days),
        company.holiday_country,
        frozenset(company.extra_holidays),
        frozenset(company.cancelled_holidays),
    )


def rule_of(schedule: RecurringEntry) -> Rule:
    return Rule._make(getattr(schedule, name) for name in Rule._fields)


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
