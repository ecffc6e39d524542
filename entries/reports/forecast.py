"""Forecasts account balances from posted entries, the schedules' drafts and their future occurrences."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate, chain
from typing import NamedTuple

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext_lazy as _

from accounting.dates import month_end, months_between
from accounting.errors import refusal
from accounting.models import Company
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, totals
from accounting.transactions import snapshot
from entries.limits import MAX_FORECAST_YEARS
from entries.recurring.plan import Run
from entries.reports.expected import Expected, Plan, drafts
from entries.reports.settlements import settlements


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


def forecast(company: Company, until: date, cash_account_id: int | None = None) -> Forecast:
    """Returns the expected balances at each month end from this month on. The last date is `until` itself.

    With `cash_account_id`, receivables and payables move to that account when they are due.
    """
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
        plan = Plan(company, until)
        paid: Iterable[Expected] = settlements(company, plan, cash_account_id) if cash_account_id else ()
        for item in chain(drafts(company), plan.by_month(), paid):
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
    return Forecast(months, rows, plan.stopped)
