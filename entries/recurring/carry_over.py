"""Finds where a schedule continues after its cadence changes, so that no period runs twice or is missed."""

from datetime import date

from accounting.dates import DAY
from entries.recurring.cadence import MONTHS_PER_STEP, Calendar, Rule


def next_date(
    old: Rule, new: Rule, *, last_done: date, pending: date, today: date, calendar: Calendar
) -> date:
    """Returns the first date under the new rule.

    `last_done` is the last occurrence that was run or skipped. `pending` was next under the old rule.
    """
    free = max(last_done + DAY, new.start_date)
    pending = _before_days_left_out(old, pending, max(last_done + DAY, old.start_date, today), calendar)
    if new.start_date == old.start_date:
        return next(new.dates(max(free, _earliest_stand_in(old, new, pending, calendar))))
    restarts = new.start_date > last_done
    if (new.frequency, new.interval) == (old.frequency, old.interval):
        # `pending` alone is not enough: an earlier, mistaken start date may have pushed it far ahead.
        owed = last_done + (new._replace(interval=1) if restarts else new).step
        free = max(free, _period_start(new.frequency, min(pending, owed), calendar))
    elif not restarts:
        free = max(free, _earliest_stand_in(old, new, pending, calendar))
    return next(day for day in new.dates(new.start_date) if day >= free)


def _before_days_left_out(rule: Rule, pending: date, earliest: date, calendar: Calendar) -> date:
    """Moves `pending` back over the non-working days that a daily rule left out, but not before `earliest`.

    A daily schedule steps over a weekend in advance, and the new rule may need those days.
    """
    if rule.frequency == "daily" and rule.weekend_rule != "none":
        while (earlier := pending - rule.step) >= earliest and not calendar.is_working_day(earlier):
            pending = earlier
    return pending


def _earliest_stand_in(old: Rule, new: Rule, pending: date, calendar: Calendar) -> date:
    """Returns the earliest date that may replace the pending occurrence.

    That is the start of its month or week if both rules count in those, and otherwise its own date.
    """
    if old.frequency in MONTHS_PER_STEP and new.frequency in MONTHS_PER_STEP:
        return pending.replace(day=1)
    return _period_start(new.frequency, pending, calendar) if old.frequency == new.frequency else pending


def _period_start(frequency: str, day: date, calendar: Calendar) -> date:
    if frequency in MONTHS_PER_STEP:
        return date(day.year, day.month - (day.month - 1) % MONTHS_PER_STEP[frequency], 1)
    return calendar.week_start(day) if frequency == "weekly" else day
