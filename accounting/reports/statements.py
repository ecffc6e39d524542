"""Computes the income statement and the balance sheet: accounts by classification, in one or more columns."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounting.models import AccountGroup, Classification, Company, CountsAs, Nature
from accounting.models.chart import GROUPS_OF, PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, Scope, Selection, totals
from accounting.reports.trial_balance import Level
from accounting.services.chart import natural_side
from accounting.services.years import year_bounds
from accounting.transactions import snapshot

Amounts = list[Decimal]  # one for each column
NO_COST_CENTER = 0
OPERATING_REVENUE = ""  # the group of a revenue that has none
PROFIT_GROUPS = (OPERATING_REVENUE, *GROUPS_OF[Classification.EXPENSES])  # in the income statement's order


class Span(NamedTuple):
    """The dates and the cost centre that one column of a statement covers."""

    dates: Dates
    cost_center_id: int | None = None  # None for all lines, NO_COST_CENTER for those without one


class Line(NamedTuple):
    """An account's amounts, positive on its classification's normal side, so a contra account is negative.

    The account has the classification and the group that the statement shows it in.
    """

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

    def in_group(self, group: str) -> list[Line]:
        return [line for line in self.lines if line.account.group == group]

    def is_overdraft(self, line: Line) -> bool:
        return line.account.classification != self.chart[line.account.id].classification

    def under_headers(self, lines: Iterable[Line]) -> dict[int, list[Line]]:
        """The lines under each header, at any depth. An overdraft has left its header."""
        found = defaultdict(list)
        for line in lines:
            for pk in () if self.is_overdraft(line) else self.chart.lineage(line.account.id):
                if self.chart[pk].is_header:
                    found[pk].append(line)
        return dict(found)

    def at_level(self, level: str) -> list[Line]:
        """The lines of detail accounts, of headers with the sums of their accounts, or of both."""
        if level == Level.DETAIL:
            return self.lines
        found = []
        for classification in Classification.values:
            lines = self.of(classification)
            under, own = self.under_headers(lines), {line.account.id: line for line in lines}
            for account, _depth in self.chart.walk():
                if account.id in under:
                    header = account._replace(
                        classification=classification, group=self.chart.given_group(account.id)
                    )
                    found.append(Line(header, self.sum(under[account.id])))
                elif (line := own.get(account.id)) and (level == Level.ALL or self.is_overdraft(line)):
                    found.append(line)
        return found


class IncomeStatement(Statement):
    @property
    def totals(self) -> dict[str, Amounts]:
        revenue, expenses = map(self.total, PROFIT_AND_LOSS)
        return {
            "revenue": revenue,
            "expenses": expenses,
            "net_profit": added(revenue, negated(expenses)),
            "gross_profit": self.profit_down_to(AccountGroup.COST_OF_SALES),
            "operating_profit": self.profit_down_to(AccountGroup.OPERATING_EXPENSES),
        }

    def profit_down_to(self, last_group: str) -> Amounts:
        """The profit of the statement's groups from the top, up to and including this one."""
        groups = PROFIT_GROUPS[: PROFIT_GROUPS.index(last_group) + 1]
        lines = (line for line in self.lines if line.account.group in groups)
        return self.sum(as_among(Classification.REVENUE, line) for line in lines)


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
            "current_assets": self.sum(self.in_group(AccountGroup.CURRENT_ASSETS)),
            "current_liabilities": self.sum(self.in_group(AccountGroup.CURRENT_LIABILITIES)),
        }


def added(*columns: Amounts) -> Amounts:
    return [sum(amounts, ZERO) for amounts in zip(*columns, strict=True)]


def negated(amounts: Amounts) -> Amounts:
    return [-amount for amount in amounts]


def as_among(classification: str, line: Line) -> Line:
    """The line with the sign that it has among this classification: an expense is a negative revenue."""
    is_alike = natural_side(line.account.classification) == natural_side(classification)
    return line if is_alike else line._replace(amounts=negated(line.amounts))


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
        chart, spans, _lines(chart, ((each, [net[span, each.id] for span in spans]) for each in accounts))
    )


def balance_sheet(
    company: Company, days: Sequence[date], *, overdrafts_as_liabilities: bool = False
) -> BalanceSheet:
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
    lines = _lines(chart, ((account, net[account.id]) for account in chart.accounts.values()))
    if overdrafts_as_liabilities:
        lines = [part for line in lines for part in _with_overdraft_apart(line) if any(part.amounts)]
    return BalanceSheet(chart, [Span(year) for year in years], lines, *profits)


def _with_overdraft_apart(line: Line) -> Iterator[Line]:
    """A bank account may be an asset in one column and a liability in another."""
    account = line.account
    if not (account.is_cash and account.classification == Classification.ASSETS):
        yield line
        return
    yield Line(account, [max(amount, ZERO) for amount in line.amounts])
    overdraft = account._replace(
        classification=Classification.LIABILITIES.value,
        group=AccountGroup.CURRENT_LIABILITIES.value,
        parent_id=None,
    )
    yield Line(overdraft, [max(-amount, ZERO) for amount in line.amounts])


def _lines(chart: Chart, net_debits: Iterable[tuple[ChartAccount, Amounts]]) -> list[Line]:
    return [
        Line(
            account._replace(group=chart.group_of(account.id)),
            amounts if natural_side(account.classification) == Nature.DEBIT else negated(amounts),
        )
        for account, amounts in net_debits
        if any(amounts)
    ]
