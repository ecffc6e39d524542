"""Calendar helpers shared by periods, reports and schedules."""

from collections.abc import Iterator
from datetime import date, timedelta

from babel.dates import format_date
from dateutil.relativedelta import relativedelta
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.language import current_language

DAY = timedelta(days=1)
OUT_OF_RANGE = _("A date must lie between 1900 and 2199.")


def in_range(day: date) -> bool:
    return limits.FIRST_DATE <= day <= limits.LAST_DATE


def validate_date(day: date) -> None:
    if not in_range(day):
        raise ValidationError(OUT_OF_RANGE)


def month_end(day: date) -> date:
    return day + relativedelta(day=31)


def next_month(day: date) -> date:
    """The first day of the following month."""
    return day + relativedelta(months=1, day=1)


def month_label(day: date) -> str:
    return format_date(day, "LLLL yyyy", locale=current_language())


def short_month_label(day: date) -> str:
    return format_date(day, "LLL yyyy", locale=current_language())


def months_between(first: date, last: date) -> Iterator[tuple[date, date]]:
    """Yield the first and last day of each month in the range, clipped to `first` and `last`."""
    while first <= last:
        yield first, min(month_end(first), last)
        first = next_month(first)
