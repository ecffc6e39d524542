"""Forecasts account balances from posted entries, the schedules' drafts and their future occurrences."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate, groupby, takewhile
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
from accounting.transactions import snapshot
from entries.limits import MAX_FORECAST_YEARS, MAX_PLANNED_LINES
from entries.models import RecurringEntry
from entries.recurring.plan import too_much_to_plan, upcoming, with_lines, within_limit
from entries.recurring.runner import LOOK_AHEAD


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
    with snapshot():
        chart = Chart(company)
        for total in totals(company, ranges):
            posted[total.account_id][total.range_index] += total.debit - total.credit
        for item in _expected(company, until):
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
    return Forecast(months, rows)


def _expected(company: Company, until: date) -> Iterator[Expected]:
    drafts = JournalLine.objects.of(company).filter(
        journal_entry__company=company,
        journal_entry__status__in=UNPOSTED,
        journal_entry__recurring_entry__isnull=False,
    )
    sums = drafts.order_by().values_list("account", "date", "journal_entry__reverse_on")
    yield from map(Expected._make, sums.annotate(amount=Sum(F("base_debit") - F("base_credit"))))
    yield from _planned(company, until)


def _planned(company: Company, until: date) -> Iterator[Expected]:
    """Runs with the same lines are counted by month and multiplied out, so their lines are read once a month."""
    running = RecurringEntry.objects.of(company).filter(is_active=True)
    running = running.filter(next_execution_date__lte=until + LOOK_AHEAD)
    if running.aggregate(lines=Count("entry_template__lines"))["lines"] > MAX_PLANNED_LINES:
        raise too_much_to_plan("until")
    runs = (
        run
        for schedule in with_lines(company, running)
        for run in takewhile(lambda run: run.entry.date <= until, upcoming(company, schedule))
    )
    products = 0
    for lines, same in groupby(within_limit(runs, "until"), lambda run: run.entry.lines):
        by_account: dict[int, Decimal] = defaultdict(Decimal)
        for line in lines:
            by_account[line.account_id] += line.debit - line.credit
        months = Counter((run.entry.date.replace(day=1), run.entry.reverse_on) for run in same)
        if (products := products + len(months) * len(by_account)) > MAX_PLANNED_LINES:
            raise too_much_to_plan("until")
        for (month, reverse_on), count in months.items():
            yield from (Expected(pk, month, reverse_on, count * amount) for pk, amount in by_account.items())
