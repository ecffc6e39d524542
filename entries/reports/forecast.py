"""Forecasts account balances from posted entries, the schedules' drafts and their future occurrences."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate, chain
from typing import NamedTuple

from dateutil.relativedelta import relativedelta
from django.db.models import Count, F, Sum
from django.utils.translation import gettext_lazy as _

from accounting.dates import month_end, months_between
from accounting.errors import refusal
from accounting.models import Company, JournalLine
from accounting.models.journal import UNPOSTED
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, totals
from accounting.services.posting import LineInput
from accounting.transactions import snapshot
from entries.limits import MAX_FORECAST_YEARS, MAX_PLANNED_LINES
from entries.models import RecurringEntry
from entries.recurring.lines import with_lines
from entries.recurring.plan import Run, planned, too_much_to_plan, within_limit
from entries.recurring.runner import LOOK_AHEAD

# How many runs fall in each month, by the month's first day and the date of their reversal.
Months = Counter[tuple[date, date | None]]


class Expected(NamedTuple):
    """An amount that is not posted yet. A debit is positive."""

    account_id: int
    day: date
    reverse_on: date | None
    amount: Decimal


class ForecastRow(NamedTuple):
    account: ChartAccount
    balances: list[Decimal]  # one for each date in `months`, positive on the account's natural side
    expected: list[Decimal]  # the part of each balance that is not posted yet
    months: list[date]


@dataclass(frozen=True)
class Forecast:
    months: list[date]
    rows: list[ForecastRow]
    stopped: Sequence[Run] = ()  # runs that cannot be worked out, from which on their schedules are left out


def forecast(company: Company, until: date) -> Forecast:
    """Returns the expected balances at each month end from this month on. The last date is `until` itself."""
    today = company.today()
    if until > month_end(today + relativedelta(years=MAX_FORECAST_YEARS)):
        raise refusal("until", _("A forecast reaches at most {years} years ahead."), years=MAX_FORECAST_YEARS)
    ranges = [Dates(*pair) for pair in months_between(min(today, until), until)]
    ranges[0] = Dates(None, ranges[0].end)
    months = [each.last for each in ranges]
    posted: dict[int, list[Decimal]] = defaultdict(lambda: [ZERO] * len(months))
    expected: dict[int, list[Decimal]] = defaultdict(lambda: [ZERO] * len(months))
    stopped: list[Run] = []
    with snapshot():
        chart = Chart(company)
        for total in totals(company, ranges):
            posted[total.account_id][total.range_index] += total.debit - total.credit
        for item in chain(_drafts(company), _planned(company, until, stopped)):
            for day, amount in ((item.day, item.amount), (item.reverse_on, -item.amount)):
                if day and day <= until:
                    expected[item.account_id][bisect_left(months, day)] += amount
    rows = []
    for account in chart.accounts.values():
        known, coming = (
            list(map(account.natural, accumulate(each[account.id]))) for each in (posted, expected)
        )
        if any(known) or any(coming):
            rows.append(
                ForecastRow(account, [a + b for a, b in zip(known, coming, strict=True)], coming, months)
            )
    return Forecast(months, rows, stopped)


def _drafts(company: Company) -> Iterator[Expected]:
    drafts = JournalLine.objects.of(company).filter(
        journal_entry__company=company,
        journal_entry__status__in=UNPOSTED,
        journal_entry__recurring_entry__isnull=False,
    )
    sums = drafts.order_by().values_list("account", "date", "journal_entry__reverse_on")
    return map(Expected._make, sums.annotate(amount=Sum(F("base_debit") - F("base_credit"))))


def _planned(company: Company, until: date, stopped: list[Run]) -> Iterator[Expected]:
    """Runs that share their lines are counted by month and multiplied out, so the lines are read once a month.

    A run that cannot be worked out is added to `stopped`.
    """
    running = RecurringEntry.objects.of(company).filter(is_active=True)
    running = running.filter(next_execution_date__lte=until + LOOK_AHEAD)
    if running.aggregate(lines=Count("entry_template__lines"))["lines"] > MAX_PLANNED_LINES:
        raise too_much_to_plan("until")
    latest: dict[int, tuple[Sequence[LineInput], Months]] = {}
    groups = []
    for run in within_limit(planned(company, with_lines(company, running), until), "until"):
        if run.problems:
            stopped.append(run)
        group = latest.get(run.schedule.pk)
        if group is None or group[0] != run.entry.lines:
            group = latest[run.schedule.pk] = run.entry.lines, Counter()
            groups.append(group)
        group[1][run.entry.date.replace(day=1), run.entry.reverse_on] += 1
    products = 0
    for lines, months in groups:
        by_account: dict[int, Decimal] = defaultdict(Decimal)
        for line in lines:
            by_account[line.account_id] += line.base_debit - line.base_credit
        if (products := products + len(months) * len(by_account)) > MAX_PLANNED_LINES:
            raise too_much_to_plan("until")
        for (month, reverse_on), count in months.items():
            yield from (Expected(pk, month, reverse_on, count * amount) for pk, amount in by_account.items())
