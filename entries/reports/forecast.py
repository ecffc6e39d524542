"""Forecasts account balances from posted entries, the schedules' drafts and their future occurrences."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate, takewhile
from typing import NamedTuple

from dateutil.relativedelta import relativedelta
from django.db.models import F, Sum
from django.utils.translation import gettext_lazy as _

from accounting.dates import month_end, months_between
from accounting.errors import refusal
from accounting.models import Company, JournalLine
from accounting.models.journal import UNPOSTED
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, totals
from accounting.transactions import snapshot
from entries.limits import MAX_FORECAST_YEARS
from entries.models import RecurringEntry
from entries.recurring.plan import upcoming, with_lines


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
    running = RecurringEntry.objects.of(company).filter(is_active=True)
    for schedule in with_lines(company, running):
        for run in takewhile(lambda run: run.entry.date <= until, upcoming(company, schedule)):
            for line in run.entry.lines:
                yield Expected(
                    line.account_id, run.entry.date, run.entry.reverse_on, line.debit - line.credit
                )
