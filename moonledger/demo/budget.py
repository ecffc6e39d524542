"""Gives the demo company a budget for each year that it has books in, planned in round monthly amounts."""

from decimal import Decimal
from random import Random

from accounting.dates import DAY, months_between
from accounting.models import Classification, FiscalYear
from accounting.money import ZERO
from accounting.reports.chart import Chart
from accounting.reports.totals import Dates
from budgets.services.actuals import actuals
from budgets.services.budgets import budgets
from budgets.services.lines import Key, Line
from moonledger.demo.books import PAST_MONTHS, Books, Text

NAME = Text("Operating budget", "الموازنة التشغيلية")
# What the owner hoped for, against the usual month, in the earlier year and in the current one.
HOPES: dict[str, tuple[Decimal, Decimal]] = {
    Classification.REVENUE: (Decimal("1.02"), Decimal("1.08")),
    Classification.EXPENSES: (Decimal("1.00"), Decimal("1.04")),
}


def plan(books: Books) -> None:
    company = books.actor.company
    chart = Chart(company)
    usual = _usual_month(books, chart)
    years = FiscalYear.objects.of(company).filter(end_date__gte=books.months[0], start_date__lte=books.today)
    for year in years:
        months = [start for start, _end in months_between(year.start_date, year.end_date)]
        lines = []
        for (account_id, center_id), amount in usual.items():
            hope = HOPES[chart[account_id].classification][year.end_date >= books.today]
            # Each account's plan is off by a few per cent, so that some come out better and some worse.
            error = Decimal(Random(chart[account_id].code).randint(-4, 4)) / 100
            if monthly := _rounded(amount * (hope + error)):
                amounts = [monthly if month >= books.months[0] else ZERO for month in months]
                lines.append(Line(account_id, amounts, center_id))
        name = Text(f"{NAME.english} {year}", f"{NAME.arabic} {year}")
        budgets.save(books.actor, {**name.as_name, "fiscal_year_id": year.pk, "lines": lines})


def _usual_month(books: Books, chart: Chart) -> dict[Key, Decimal]:
    """Nobody budgets exchange differences, so the report shows them as actuals without a budget."""
    company = books.actor.company
    unplanned = company.exchange_gain_account_id, company.exchange_loss_account_id
    posted = actuals(company, chart, [Dates(books.months[0], books.months[-1] - DAY)])
    return {
        key: total / PAST_MONTHS
        for key, (total,) in sorted(posted.items(), key=lambda pair: (pair[0][0], pair[0][1] or 0))
        if chart[key[0]].classification in HOPES and key[0] not in unplanned
    }


def _rounded(amount: Decimal) -> Decimal:
    step = 50 if amount > 2_000 else 5
    return Decimal(round(amount / step) * step)
