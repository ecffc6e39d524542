"""Reads what was posted, by account, cost centre and period."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from accounting.models import Company, CountsAs
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart
from accounting.reports.totals import Dates, Scope, Selection, totals
from budgets.services.lines import Key


def actuals(company: Company, chart: Chart, ranges: Sequence[Dates]) -> dict[Key, list[Decimal]]:
    """The movement in each range, on the account's natural side. Lines without a cost centre have None.

    Closing entries and their reversals are left out. An opening entry counts in revenue and expenses, as it
    does in the income statement, but is no movement of any other account.
    """
    found: dict[Key, list[Decimal]] = defaultdict(lambda: [ZERO] * len(ranges))
    for total in (*totals(company, ranges), *totals(company, ranges, Selection(scope=Scope.COST_CENTER))):
        account = chart[total.account_id]
        is_opening_balance = (
            total.counts_as == CountsAs.OPENING and account.classification not in PROFIT_AND_LOSS
        )
        if total.counts_as == CountsAs.CLOSING or is_opening_balance:
            continue
        amount = account.natural(total.debit - total.credit)
        found[account.id, total.scope_id or None][total.range_index] += amount
        if total.scope_id:  # The account's own total includes it too.
            found[account.id, None][total.range_index] -= amount
    return found
