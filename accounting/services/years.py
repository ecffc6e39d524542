"""Creates fiscal years and their monthly periods, by hand or when an entry first needs them."""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from datetime import date
from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

from dateutil.relativedelta import relativedelta
from django.db.models import Max, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.dates import DAY, OUT_OF_RANGE, in_range, month_label, months_between
from accounting.errors import PERIOD_CLOSED, Problem, refuse_any
from accounting.models import Company, EntryStatus, FiscalPeriod, FiscalYear, JournalEntry, PeriodStatus, Role
from accounting.services.records import RecordService, Values, in_use_problems
from accounting.sql_pipeline import send

_PERIODS = """
    SELECT period.start_date, period.end_date, period.status, year.id, year.code,
           (SELECT coalesce(max(number), 0) FROM journal_entries
            WHERE company_id = year.company_id AND fiscal_year_id = year.id),
           EXISTS (SELECT FROM fiscal_periods
                   WHERE company_id = year.company_id AND end_date > period.end_date AND status = 'closed')
    FROM fiscal_periods period JOIN fiscal_years year ON year.id = period.fiscal_year_id
    WHERE period.company_id = %(company)s AND period.end_date >= %(first)s AND period.start_date <= %(last)s
    ORDER BY period.end_date
"""


class Period(NamedTuple):
    """What posting needs to know about a period and its year."""

    start_date: date
    end_date: date
    status: str
    year_id: int
    year_code: str
    last_number: int
    is_before_closed: bool = False

    def __str__(self) -> str:
        return month_label(self.start_date)

    def closed_problem(self, field: str) -> Problem | None:
        if self.status == PeriodStatus.OPEN:
            return None
        return Problem(
            field,
            _("Cannot post into a closed period: {period} ({start} to {end}). Reopen it or change the date."),
            period=self,
            start=self.start_date,
            end=self.end_date,
        ).coded(PERIOD_CLOSED)


def periods_for(company: Company, days: Collection[date]) -> dict[date, Period]:
    """The period of each day, making the years that do not exist yet. The caller must hold the lock.

    No year is made before a closed period, since its entries would change that period's balances. Such a day
    is left out of the result.
    """
    found = _existing_periods(company, days)
    if not (missing := sorted(set(days) - found.keys())):
        return found
    closed = FiscalPeriod.objects.of(company).filter(status=PeriodStatus.CLOSED)
    covered_to = closed.aggregate(last=Max("end_date", default=date.min))["last"]
    for day in missing:
        if day > covered_to:
            start, covered_to = year_bounds(company, day)
            _store(FiscalYear(company=company, start_date=start, end_date=covered_to))
    return _existing_periods(company, days)


def date_problem(company: Company, field: str, day: date, period: Period | None) -> Problem | None:
    """Why nothing can be posted on this day, if so. `period` is what `periods_for` gave for it."""
    if not in_range(day):
        return Problem(field, OUT_OF_RANGE)
    if company.is_locked_on(day):
        message = _(
            "Cannot post into a closed period: the books are locked up to {locked}, and this is dated {date}. "
            "Change the date, or ask an owner to reopen the period."
        )
        return Problem(field, message, locked=company.lock_date, date=day).coded(PERIOD_CLOSED)
    if period is None:
        message = _(
            "{date} lies before a closed period, and has no fiscal year. "
            "Check the date. If it is right, add that fiscal year first."
        )
        return Problem(field, message, date=day).coded(PERIOD_CLOSED)
    return period.closed_problem(field)


class OpenDays:
    """Tells which days are neither locked nor in a closed period."""

    def __init__(self, company: Company) -> None:
        self._company = company

    @cached_property
    def _closed(self) -> list[tuple[date, date]]:
        """The spans of days that take no posting, in order."""
        periods = FiscalPeriod.objects.of(self._company).order_by("end_date")
        last_closed = periods.filter(status=PeriodStatus.CLOSED).values_list("end_date", flat=True).last()
        if last_closed is None:
            return []
        # Up to the last closed period, a day without a fiscal year takes no posting either.
        still_open = periods.filter(status=PeriodStatus.OPEN, end_date__lt=last_closed)
        spans, start = [], limits.FIRST_DATE
        for first, last in still_open.values_list("start_date", "end_date"):
            spans.append((start, first - DAY))
            start = last + DAY
        return [*spans, (start, last_closed)]

    @property
    def last_closed(self) -> date:
        return self._closed[-1][1] if self._closed else date.min

    def first_from(self, day: date) -> date:
        """This day if it is open, or else the first open day after it."""
        return next((end + DAY for start, end in self._closed if start <= day <= end), day)


def year_bounds(company: Company, day: date) -> tuple[date, date]:
    """The first and last day of the fiscal year that this day belongs to, or would belong to."""
    start = date(day.year - (day.month < company.year_start_month), company.year_start_month, 1)
    end = min(start + relativedelta(years=1) - DAY, limits.LAST_DATE)
    start = max(start, limits.FIRST_DATE)
    neighbours = FiscalYear.objects.of(company).filter(start_date__lte=end, end_date__gte=start)
    for other_start, other_end in neighbours.values_list("start_date", "end_date"):
        if other_end < day:
            start = max(start, other_end + DAY)
        elif other_start > day:
            end = min(end, other_start - DAY)
        else:
            return other_start, other_end
    return start, end


def _existing_periods(company: Company, days: Collection[date]) -> dict[date, Period]:
    if not days:
        return {}
    found = send(_PERIODS, {"company": company.pk, "first": min(days), "last": max(days)}).rows
    periods = [Period(*row) for row in found]
    ends = [period.end_date for period in periods]
    candidates = ((day, bisect_left(ends, day)) for day in days)
    return {day: periods[at] for day, at in candidates if at < len(periods) and periods[at].start_date <= day}


def _store(year: FiscalYear) -> None:
    """Save a year that is new or has new dates, and recreate its periods."""
    first, last = year.start_date.year, year.end_date.year
    taken = set(FiscalYear.objects.of(year.company).exclude(pk=year.pk).values_list("code", flat=True))
    suffixes = ["", *ascii_uppercase[1:], *(f"Z{number}" for number in range(366))]
    if not (year.pk and _entries_of(year).exists()):  # The numbers of cancelled entries hold the code.
        year.code = next(code for suffix in suffixes if (code := f"{first}{suffix}") not in taken)
    year.name = year.name or (str(first) if first == last else f"{first}/{last}")
    year.save()
    year.periods.all().delete()
    FiscalPeriod.objects.bulk_create(_monthly_periods(year))


def _monthly_periods(year: FiscalYear) -> Iterator[FiscalPeriod]:
    """A year that is added before the lock date starts with its periods closed."""
    for number, (start, end) in enumerate(months_between(year.start_date, year.end_date), 1):
        status = PeriodStatus.CLOSED if year.company.is_locked_on(start) else PeriodStatus.OPEN
        yield FiscalPeriod(
            company=year.company,
            fiscal_year=year,
            period_number=number,
            start_date=start,
            end_date=end,
            status=status,
        )


def _move_end(year: FiscalYear) -> None:
    """Save a year in use with a new end date. The periods that remain keep their ids and statuses."""
    year.save()
    year.periods.filter(start_date__gt=year.end_date).delete()
    kept = year.periods.latest("start_date")
    wanted = list(_monthly_periods(year))[kept.period_number - 1 :]
    year.periods.filter(pk=kept.pk).update(end_date=wanted[0].end_date)
    FiscalPeriod.objects.bulk_create(wanted[1:])


def _new_end_problems(year: FiscalYear, before: FiscalYear) -> Iterator[Problem]:
    """Of a year in use, only the end can move, and only in the last year."""
    if year.start_date != before.start_date or year.status == PeriodStatus.CLOSED:
        message = _(
            "A year with entries or closed periods keeps its dates. Only the last open year's end can move."
        )
        yield Problem("start_date" if year.start_date != before.start_date else "end_date", message)
        return
    # A year further off, such as one that a mistyped date made, is not in the way.
    following = FiscalYear.objects.of(year.company_id).filter(start_date=before.end_date + DAY).first()
    if following:
        message = _("Only the last open year's end can move, and {year} follows this one.")
        yield Problem("end_date", message, year=following)
        return
    months = limits.LENGTHENED_YEAR_MONTHS
    if year.end_date > before.end_date and year.end_date >= year.start_date + relativedelta(months=months):
        yield Problem(
            "end_date", _("A fiscal year can be lengthened to at most {months} months."), months=months
        )
    if (
        entry := _entries_of(year)
        .exclude(status=EntryStatus.CANCELLED)
        .filter(date__gt=year.end_date)
        .first()
    ):
        message = _("{number} is dated {date}, and would be left outside the year.")
        yield Problem("end_date", message, number=entry, date=entry.date)
    new_dates = set(months_between(year.start_date, year.end_date))
    closed = year.periods.filter(status=PeriodStatus.CLOSED)
    if period := next((each for each in closed if (each.start_date, each.end_date) not in new_dates), None):
        yield Problem("end_date", _("{period} is closed, so it keeps its dates."), period=period)


class FiscalYearService(RecordService[FiscalYear]):
    model = FiscalYear
    role = Role.ACCOUNTANT

    def check(
        self, actor: Actor, record: FiscalYear, before: FiscalYear | None, values: Values
    ) -> Iterator[Problem]:
        if not _has_new_dates(record, before):
            return
        if before and _is_used(before):
            refuse_any(_new_end_problems(record, before))
        if record.end_date < record.start_date:
            yield Problem("end_date", _("The end date is before the start date."))
        elif record.end_date >= record.start_date + relativedelta(months=limits.FISCAL_YEAR_MONTHS):
            yield Problem(
                "end_date",
                _("A fiscal year lasts at most {months} months."),
                months=limits.FISCAL_YEAR_MONTHS,
            )
        others = FiscalYear.objects.of(actor.company).exclude(pk=record.pk)
        if other := others.filter(start_date__lte=record.end_date, end_date__gte=record.start_date).first():
            yield Problem("start_date", _("These dates overlap the fiscal year {year}."), year=other)

    def store(self, actor: Actor, record: FiscalYear, before: FiscalYear | None, values: Values) -> None:
        if before is None or (_has_new_dates(record, before) and not _is_used(before)):
            _store(record)
            return
        record.name = record.name or before.name
        if _has_new_dates(record, before):
            _move_end(record)
        else:
            record.save()

    def check_delete(self, actor: Actor, record: FiscalYear) -> Iterator[Problem]:
        if _is_used(record) or _entries_of(record).exists():
            yield Problem("id", _("A year with entries or closed periods cannot be deleted."))
        else:
            yield from in_use_problems(record)


def _has_new_dates(year: FiscalYear, before: FiscalYear | None) -> bool:
    return before is None or (year.start_date, year.end_date) != (before.start_date, before.end_date)


def _entries_of(year: FiscalYear) -> QuerySet[JournalEntry]:
    return JournalEntry.objects.of(year.company_id).filter(fiscal_year=year)


def _is_used(year: FiscalYear) -> bool:
    has_entries = _entries_of(year).exclude(status=EntryStatus.CANCELLED).exists()
    return has_entries or year.periods.filter(status=PeriodStatus.CLOSED).exists()


fiscal_years = FiscalYearService()
