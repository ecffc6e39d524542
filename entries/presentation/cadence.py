"""Describes a schedule's cadence in words, such as "Monthly · day 15"."""

from babel.dates import format_date
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.language import current_language
from entries.models import Frequency, RecurringEntry

_EVERY = {
    Frequency.DAILY: _("Every {count} days"),
    Frequency.WEEKLY: _("Every {count} weeks"),
    Frequency.MONTHLY: _("Every {count} months"),
    Frequency.QUARTERLY: _("Every {count} quarters"),
    Frequency.YEARLY: _("Every {count} years"),
}


def cadence_in_words(schedule: RecurringEntry) -> str:
    frequency = Frequency(schedule.frequency)
    pace = str(
        frequency.label if schedule.interval == 1 else _EVERY[frequency].format(count=schedule.interval)
    )
    if frequency == Frequency.DAILY:
        return pace
    number = schedule.day_of_month or schedule.start_date.day
    if frequency == Frequency.WEEKLY:
        day = str(WEEKDAYS[schedule.next_execution_date.weekday()])
    elif frequency == Frequency.YEARLY:
        day = format_date(schedule.next_execution_date, "d MMMM", locale=current_language())
    else:
        day = (
            gettext("last day of the month")
            if number == 31
            else gettext("day {number}").format(number=number)
        )
    return f"{pace} · {day}"
