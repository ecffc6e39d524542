"""Adjusts a trial balance's movements, so that it shows a year as it stood before its closing."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from accounting.models import Account, Classification, Company, CountsAs, Nature
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, Movement, totals
from accounting.services.years import year_bounds

Movements = defaultdict[int, Movement]  # by account id

# It takes the profit of earlier years in a company that has chosen no account for retained earnings.
STAND_IN = ChartAccount(
    0,
    "",
    "Profit or loss of earlier years",
    "أرباح أو خسائر السنوات السابقة",
    Classification.EQUITY.value,
    Nature.CREDIT.value,
    Account.Type.DETAIL.value,
    None,
    "",
)


class Folded(NamedTuple):
    remaining: Dates
    profit: Decimal = ZERO  # what has been moved


def leave_out_closing(company: Company, movements: Movements, dates: Dates) -> None:
    for total in totals(company, [dates]):
        if total.counts_as == CountsAs.CLOSING:
            movements[total.account_id] += Movement(debit=-total.debit, credit=-total.credit)


def fold(company: Company, chart: Chart, movements: Movements, dates: Dates) -> Folded:
    """Moves the revenue and expenses of earlier years into retained earnings.

    Earlier years are those before the fiscal year in which the report starts or, without a start, ends.
    """
    year_start = year_bounds(company, dates.start or dates.end or company.today())[0]

    def movement(debit: Decimal, credit: Decimal) -> Movement:
        return Movement(debit, credit) if dates.start else Movement(debit=debit, credit=credit)

    profit = ZERO
    for total in totals(company, [Dates(year_start).before()]):
        if chart[total.account_id].classification in PROFIT_AND_LOSS:
            movements[total.account_id] += movement(-total.debit, -total.credit)
            profit += total.credit - total.debit
    if profit:
        if company.retained_earnings_account_id is None:
            chart.add(STAND_IN)
        movements[company.retained_earnings_account_id or STAND_IN.id] += movement(
            max(-profit, ZERO), max(profit, ZERO)
        )
    return Folded(Dates(dates.start or year_start, dates.end), profit)
