"""A budget's lines with their accounts and cost centres, in the order of the chart, and with their totals."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from accounting.models import Classification, Company, CostCenter
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.statements import Amounts, added
from accounting.transactions import snapshot
from budgets.models import Budget
from budgets.reports.comparison import profit_sign
from budgets.services.lines import Line, lines_of

# Revenue and expenses come first, since most budgets have nothing else.
_FIRST: dict[str, int] = {Classification.REVENUE: 0, Classification.EXPENSES: 1}


class SheetRow(NamedTuple):
    account: ChartAccount
    cost_center: CostCenter | None
    line: Line


@dataclass(frozen=True)
class Sheet:
    budget: Budget
    chart: Chart
    rows: list[SheetRow]

    def total(self, sign: int, *classifications: str) -> Amounts:
        """What these classifications add to the profit in each period, or take from it if `sign` is -1."""
        parts: list[list[Decimal]] = [
            [sign * profit_sign(row.account) * amount for amount in row.line.amounts]
            for row in self.rows
            if row.account.classification in classifications
        ]
        return added([ZERO] * len(self.budget.periods), *parts)


def section_of(account: ChartAccount) -> int:
    """0 for revenue, 1 for expenses and 2 for any other account."""
    return _FIRST.get(account.classification, len(_FIRST))


def sheet_of(company: Company, budget: Budget) -> Sheet:
    with snapshot():
        chart, centers, lines = Chart(company), CostCenter.objects.of(company).in_bulk(), lines_of(budget)
    rows = [SheetRow(chart[line.account_id], centers.get(line.cost_center_id), line) for line in lines]
    # The accounts and the cost centres were both read in the order of their codes.
    account_places, center_places = (
        {pk: at for at, pk in enumerate(each)} for each in (chart.accounts, centers)
    )
    rows.sort(
        key=lambda row: (
            section_of(row.account),
            account_places[row.account.id],
            center_places[row.cost_center.pk] if row.cost_center else -1,
        )
    )
    return Sheet(budget, chart, rows)
