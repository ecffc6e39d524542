"""Compares a budget with what was posted, by account and by period."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.dates import DAY
from accounting.errors import refusal
from accounting.models import Classification, Company, Nature
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.statements import Amounts, added
from accounting.reports.totals import Dates
from accounting.transactions import snapshot
from budgets.models import Budget
from budgets.services.actuals import actuals
from budgets.services.lines import lines_of

OTHER_CURRENCY = _(
    "This budget is in {currency}, but the base currency is now {base}. Check its amounts and save them again."
)


class Outcome(models.TextChoices):
    FAVOURABLE = "favourable", _("Favourable")
    ADVERSE = "adverse", _("Adverse")


class Figures(NamedTuple):
    """A budget and its actuals, with one amount for each of the comparison's ranges."""

    budgets: Amounts
    actuals: Amounts
    profit_sign: int  # 1 if a higher amount raises the profit, -1 if it lowers it, and 0 if it does neither

    @property
    def budget(self) -> Decimal:
        return sum(self.budgets, ZERO)

    @property
    def actual(self) -> Decimal:
        return sum(self.actuals, ZERO)

    @property
    def variance(self) -> Decimal:
        return self.actual - self.budget

    @property
    def outcome(self) -> Outcome | None:
        if not (effect := self.variance * self.profit_sign):
            return None
        return Outcome.FAVOURABLE if effect > 0 else Outcome.ADVERSE


class AccountRow(NamedTuple):
    account: ChartAccount
    figures: Figures  # on the account's natural side


@dataclass(frozen=True)
class Comparison:
    ranges: list[Dates]  # The year's periods, cut to the dates that were asked for.
    rows: list[AccountRow]
    cuts_a_period: bool

    @property
    def dates(self) -> Dates:
        return Dates(self.ranges[0].start, self.ranges[-1].end)

    def of(self, *classifications: str) -> list[AccountRow]:
        return [row for row in self.rows if row.account.classification in classifications]

    @property
    def totals(self) -> dict[str, Figures]:
        return {
            "revenue": self._sum(self.of(Classification.REVENUE), 1),
            "expenses": self._sum(self.of(Classification.EXPENSES), -1),
            "net_profit": self._sum(self.of(*PROFIT_AND_LOSS), 1),
        }

    def _sum(self, rows: Iterable[AccountRow], profit_sign: int) -> Figures:
        budgets = actual = [ZERO] * len(self.ranges)
        for _account, figures in rows:
            sign = figures.profit_sign * profit_sign
            budgets = added(budgets, [sign * amount for amount in figures.budgets])
            actual = added(actual, [sign * amount for amount in figures.actuals])
        return Figures(budgets, actual, profit_sign)


def compare(company: Company, budget: Budget, dates: Dates, cost_center_id: int | None = None) -> Comparison:
    """Compare those of the dates that lie in the budget's year.

    The rows are the budget's accounts, and any other revenue or expense account that has actuals.
    """
    if budget.currency != company.currency:
        raise refusal("budget_id", OTHER_CURRENCY, currency=budget.currency, base=company.currency)
    periods = _periods_within(budget, dates)
    ranges = [Dates(max(start, dates.first), min(end, dates.last)) for start, end in periods.values()]
    with snapshot():
        chart, lines = Chart(company), lines_of(budget)
        posted = actuals(company, chart, ranges)
    zeros = [ZERO] * len(ranges)
    planned: dict[int, Amounts] = {}
    for line in (each for each in lines if cost_center_id in (None, each.cost_center_id)):
        shares = [
            _share(line.amounts[at], period, part, company.currency)
            for (at, period), part in zip(periods.items(), ranges, strict=True)
        ]
        planned[line.account_id] = added(planned.get(line.account_id, zeros), shares)
    moved: dict[int, Amounts] = defaultdict(lambda: zeros)
    for (account_id, center_id), amounts in posted.items():
        if cost_center_id in (None, center_id):
            moved[account_id] = added(moved[account_id], amounts)
    rows = [
        AccountRow(each, Figures(planned.get(each.id, zeros), moved[each.id], profit_sign(each)))
        for each in chart.accounts.values()
        if each.id in planned or (each.classification in PROFIT_AND_LOSS and any(moved[each.id]))
    ]
    return Comparison(ranges, rows, cuts_a_period=ranges != list(periods.values()))


def profit_sign(account: ChartAccount) -> int:
    """What one unit on the account's natural side does to the profit."""
    if account.classification not in PROFIT_AND_LOSS:
        return 0
    return 1 if account.nature == Nature.CREDIT else -1


def _periods_within(budget: Budget, dates: Dates) -> dict[int, tuple[date, date]]:
    """The periods that the dates touch, by their position in the year."""
    year = budget.fiscal_year
    if dates.first > year.end_date or dates.last < year.start_date:
        raise refusal(
            "date_from" if dates.first > year.end_date else "date_to",
            _("These dates lie outside the budget's year, which runs from {start} to {end}."),
            start=year.start_date,
            end=year.end_date,
        )
    return {
        at: (start, end)
        for at, (start, end) in enumerate(budget.periods)
        if start <= dates.last and end >= dates.first
    }


def _share(amount: Decimal, period: tuple[date, date], part: Dates, currency: str) -> Decimal:
    """The part of a period's amount that falls on these of its days.

    It is the difference of two rounded running totals, so that neighbouring parts add up to the amount.
    """
    if part == period:
        return amount
    start, end = period

    def up_to(day: date) -> Decimal:
        elapsed = money.EXACT.multiply(amount, (day - start).days + 1)
        return money.round_to(money.EXACT.divide(elapsed, (end - start).days + 1), currency)

    return up_to(part.last) - up_to(part.first - DAY)
