"""Works out the dates of a cadence, with its weekend rule. It uses neither the database nor the clock."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import holidays
from dateutil.relativedelta import relativedelta

from accounting.dates import DAY

DAYS_PER_STEP = {"daily": 1, "weekly": 7}
MONTHS_PER_STEP = {"monthly": 1, "quarterly": 3, "yearly": 12}


@dataclass(frozen=True)
class Calendar:
    weekend_days: frozenset[int] = frozenset()
    country: str = ""
    extra_holidays: frozenset[date] = frozenset()
    # Public holidays that do not apply, such as a lunar one whose estimated date proved wrong.
    cancelled_holidays: frozenset[date] = frozenset()

    def is_working_day(self, day: date) -> bool:
        if day.weekday() in self.weekend_days or day in self.extra_holidays:
            return False
        return (
            not self.country
            or day in self.cancelled_holidays
            or day not in _public_holidays(self.country, day.year)
        )

    def working_day(self, day: date, step: timedelta) -> date:
        """Returns the day itself if it is a working day, else the first one in the direction of `step`."""
        while not self.is_working_day(day):
            day += step
        return day

    def week_start(self, day: date) -> date:
        """Returns the first day of this day's week: the day after the weekend, or Monday if there is none."""
        first = min({(rest + 1) % 7 for rest in self.weekend_days} - self.weekend_days, default=0)
        return day - (day.weekday() - first) % 7 * DAY


@lru_cache(maxsize=1024)
def _public_holidays(country: str, year: int) -> frozenset[date]:
    return frozenset(holidays.country_holidays(country, years=year))


class Slot(NamedTuple):
    scheduled_date: date
    entry_date: date


class Rule(NamedTuple):
    frequency: str
    start_date: date
    interval: int = 1
    day_of_month: int | None = None
    day_of_week: int | None = None
    weekend_rule: str = "none"

    @property
    def step(self) -> timedelta | relativedelta:
        if self.frequency in DAYS_PER_STEP:
            return DAYS_PER_STEP[self.frequency] * self.interval * DAY
        return relativedelta(months=MONTHS_PER_STEP[self.frequency] * self.interval)

    def slots(self, since: date, calendar: Calendar, until: date) -> Iterator[Slot]:
        """Yields the slots from `since` to `until`, and then the first one after that, to mark the end."""
        for day in self.dates(since):
            if day > until:
                yield Slot(day, day)
                return
            if self.weekend_rule == "none" or calendar.is_working_day(day):
                yield Slot(day, day)
            elif self.frequency != "daily":
                yield Slot(day, calendar.working_day(day, DAY if self.weekend_rule == "next" else -DAY))

    def dates(self, since: date) -> Iterator[date]:
        """Yields the scheduled dates, starting with the first on or after `since`.

        A short month does not shift the later dates: 31 January, 28 February, 31 March.
        """
        if self.frequency in MONTHS_PER_STEP:
            day = self.day_of_month or self.start_date.day
            first = since.year * 12 + since.month - 1 + (day < since.day)
            return (
                _day_of(month, day) for month in count(first, MONTHS_PER_STEP[self.frequency] * self.interval)
            )
        if self.frequency == "weekly":
            weekday = self.start_date.weekday() if self.day_of_week is None else self.day_of_week
            since += (weekday - since.weekday()) % 7 * DAY
        return (since + n * self.step for n in count())


def _day_of(months: int, day: int) -> date:
    """Returns that day of a month, or its last day if it is shorter. `months` counts from year 0."""
    year, month = divmod(months, 12)
    return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))
