"""Computes the income statement and the balance sheet: accounts by classification, in one or more columns."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounting.models import Classification, Company, CountsAs, Nature
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, Scope, Selection, totals
from accounting.services.chart import natural_side
from accounting.services.years import year_bounds
from accounting.transactions import snapshot

Amounts = list[Decimal]  # one for each column
NO_COST_CENTER = 0


class Span(NamedTuple):
    """The dates and the cost centre that one column of a statement covers."""

    dates: Dates
    cost_center_id: int | None = None  # None for all lines, NO_COST_CENTER for those without one


class Line(NamedTuple):
    """An account's amounts, positive on its classification's normal side, so a contra account is negative."""

    account: ChartAccount
    amounts: Amounts


@dataclass(frozen=True)
class Statement:
    chart: Chart
    spans: Sequence[Span]
    lines: list[Line]

    def sum(self, lines: Iterable[Line]) -> Amounts:
        return added([ZERO] * len(self.spans), *(line.amounts for line in lines))

    def of(self, classification: str) -> list[Line]:
        return [line for line in self.lines if line.account.classification == classification]

    def total(self, classification: str) -> Amounts:
        return self.sum(self.of(classification))


class IncomeStatement(Statement):
    @property
    def totals(self) -> dict[str, Amounts]:
        revenue, expenses = map(self.total, PROFIT_AND_LOSS)
        profit = [earned - spent for earned, spent in zip(revenue, expenses, strict=True)]
        return {"revenue": revenue, "expenses": expenses, "net_profit": profit}


@dataclass(frozen=True)
class BalanceSheet(Statement):
    """A balance sheet. Each of its `spans` runs from the start of the fiscal year to the column's date."""

    earlier_profit: Amounts  # profit of earlier years that are not closed yet
    current_profit: Amounts

    @property
    def totals(self) -> dict[str, Amounts]:
        profit, liabilities = (
            added(self.earlier_profit, self.current_profit),
            self.total(Classification.LIABILITIES),
        )
        equity = added(self.total(Classification.EQUITY), profit)
        return {
            "assets": self.total(Classification.ASSETS),
            "liabilities": liabilities,
            "unclosed_profit": profit,
            "equity": equity,
            "liabilities_and_equity": added(liabilities, equity),
        }


def added(*columns: Amounts) -> Amounts:
    return [sum(amounts, ZERO) for amounts in zip(*columns, strict=True)]


def income_statement(company: Company, spans: Sequence[Span]) -> IncomeStatement:
    """Compute a column for each span.

    Closing entries and their reversals are left out, so closing a year does not change its statement.
    """
    ranges = list(dict.fromkeys(span.dates for span in spans))
    net: dict[tuple[Span, int], Decimal] = defaultdict(Decimal)
    with snapshot():
        chart = Chart(company)
        found = totals(company, ranges)
        if any(span.cost_center_id is not None for span in spans):
            found += totals(company, ranges, Selection(scope=Scope.COST_CENTER))
    for total in found:
        if total.counts_as != CountsAs.CLOSING:
            dates, amount = ranges[total.range_index], total.debit - total.credit
            net[Span(dates, total.scope_id or None), total.account_id] += amount
            net[Span(dates, NO_COST_CENTER), total.account_id] += -amount if total.scope_id else amount
    accounts = (account for account in chart.accounts.values() if account.classification in PROFIT_AND_LOSS)
    return IncomeStatement(
        chart, spans, _lines((each, [net[span, each.id] for span in spans]) for each in accounts)
    )


def balance_sheet(company: Company, days: Sequence[date]) -> BalanceSheet:
    with snapshot():
        chart = Chart(company)
        years = [Dates(year_bounds(company, day)[0], day) for day in days]
        found = totals(company, [dates for year in years for dates in (year.before(), year)])
    net: dict[int, Amounts] = defaultdict(lambda: [ZERO] * len(days))
    profits = [ZERO] * len(days), [ZERO] * len(days)
    for total in found:
        column, is_current = divmod(total.range_index, 2)
        if chart[total.account_id].classification in PROFIT_AND_LOSS:
            profits[is_current][column] += total.credit - total.debit
        else:
            net[total.account_id][column] += total.debit - total.credit
    lines = _lines((account, net[account.id]) for account in chart.accounts.values())
    return BalanceSheet(chart, [Span(year) for year in years], lines, *profits)


def _lines(net_debits: Iterable[tuple[ChartAccount, Amounts]]) -> list[Line]:
    return [
        Line(
            account,
            amounts if natural_side(account.classification) == Nature.DEBIT else [-each for each in amounts],
        )
        for account, amounts in net_debits
        if any(amounts)
    ]
