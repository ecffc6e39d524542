"""Where a changed cadence takes over from the old one, so that no period is served twice or dropped."""

from datetime import date

from accounting.dates import DAY
from entries.recurring.cadence import MONTHS_PER_STEP, Calendar, Rule


def next_date(
    old: Rule, new: Rule, *, last_done: date, pending: date, today: date, calendar: Calendar
) -> date:
    """The new rule's first date. `last_done` was made or skipped, and `pending` was to follow it."""
    free = max(last_done + DAY, new.start_date)
    pending = _before_days_left_out(old, pending, max(last_done + DAY, old.start_date, today), calendar)
    if new.start_date == old.start_date:
        return next(new.dates(max(free, _earliest_stand_in(old, new, pending, calendar))))
    restarts = new.start_date > last_done
    if (new.frequency, new.interval) == (old.frequency, old.interval):
        # Not `pending` alone, which an earlier, mistaken start may have pushed far out.
        owed = last_done + (new._replace(interval=1) if restarts else new).step
        free = max(free, _period_start(new.frequency, min(pending, owed), calendar))
    elif not restarts:
        free = max(free, _earliest_stand_in(old, new, pending, calendar))
    return next(day for day in new.dates(new.start_date) if day >= free)


def _before_days_left_out(rule: Rule, pending: date, earliest: date, calendar: Calendar) -> date:
    """A daily schedule steps over a weekend before it comes. The new rule may want those days."""
    if rule.frequency == "daily" and rule.weekend_rule != "none":
        while (earlier := pending - rule.step) >= earliest and not calendar.is_working_day(earlier):
            pending = earlier
    return pending


def _earliest_stand_in(old: Rule, new: Rule, pending: date, calendar: Calendar) -> date:
    """The pending occurrence may move within its month or week, if both rules count in those."""
    if old.frequency in MONTHS_PER_STEP and new.frequency in MONTHS_PER_STEP:
        return pending.replace(day=1)
    return _period_start(new.frequency, pending, calendar) if old.frequency == new.frequency else pending


def _period_start(frequency: str, day: date, calendar: Calendar) -> date:
    if frequency in MONTHS_PER_STEP:
        return date(day.year, day.month - (day.month - 1) % MONTHS_PER_STEP[frequency], 1)
    return calendar.week_start(day) if frequency == "weekly" else day
