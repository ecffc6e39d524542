"""A budget's lines: reading them by period, checking them, and spreading a yearly amount."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.dates import short_month_label
from accounting.errors import Problem
from accounting.models import Account, Company, CostCenter
from accounting.money import ZERO
from accounting.reports.chart import Chart
from accounting.services.records import not_found
from budgets.limits import MAX_LINES
from budgets.models import Budget, BudgetLine

Key = tuple[int, int | None]  # The ids of an account and of a cost centre.


class Line(NamedTuple):
    """One amount for each period of the fiscal year, positive on the account's natural side."""

    account_id: int
    amounts: Sequence[Decimal]
    cost_center_id: int | None = None

    @property
    def key(self) -> Key:
        return self.account_id, self.cost_center_id

    @property
    def total(self) -> Decimal:
        return sum(self.amounts, ZERO)


def lines_of(budget: Budget) -> list[Line]:
    """The lines as they fit the year's present dates. A month that was added to the year has zero."""
    window = _window(budget)
    return [
        Line(
            each.account_id,
            [each.amounts[at] if 0 <= at < len(each.amounts) else ZERO for at in window],
            each.cost_center_id,
        )
        for each in budget.lines.all()
    ]


def has_amounts_outside_year(budget: Budget) -> bool:
    """Whether the year has lost a month for which an amount is stored."""
    window = _window(budget)
    return any(
        amount and at not in window for line in budget.lines.all() for at, amount in enumerate(line.amounts)
    )


def _window(budget: Budget) -> range:
    """The positions, among a line's stored amounts, of the year's periods."""
    start, stored = budget.fiscal_year.start_date, budget.first_month
    shift = (start.year - stored.year) * 12 + start.month - stored.month
    return range(shift, shift + len(budget.periods))


def replace_lines(budget: Budget, lines: Iterable[Line]) -> None:
    BudgetLine.objects.of(budget.company_id).filter(budget=budget).delete()
    BudgetLine.objects.bulk_create(
        (BudgetLine(company_id=budget.company_id, budget=budget, **line._asdict()) for line in lines),
        batch_size=1_000,
    )


def spread(total: Decimal, periods: int, currency: str) -> list[Decimal]:
    """Equal shares that add up to the total. The first periods take the minor units that are left over."""
    sign = -1 if total < 0 else 1
    shares = money.allocate(money.to_minor(abs(total), currency), [1] * periods)
    return [money.from_minor(sign * share, currency) for share in shares]


def amount_problem(field: str, amount: Decimal, currency: str) -> Problem | None:
    """Unlike a journal's amount, a budget's may be negative, as for a refund that is expected."""
    return money.amount_problem(field, amount.copy_abs(), currency)


def count_problems(count: int) -> Iterator[Problem]:
    if count > MAX_LINES:
        yield Problem("lines", _("A budget has at most {most:,} lines."), most=MAX_LINES)


def line_problems(company: Company, budget: Budget, lines: Sequence[Line]) -> Iterator[Problem]:
    """What is wrong with these lines for this budget. Each problem's `line` is its line's position."""
    chart, seen = Chart(company), set[Key]()
    centers = set(CostCenter.objects.of(company).values_list("pk", flat=True))
    months = [start for start, _end in budget.periods]

    def problems(line: Line) -> Iterator[Problem]:
        if (account := chart.accounts.get(line.account_id)) is None:
            yield not_found("account_id", Account, line.account_id)
        elif account.is_header:
            message = _("{account} is a header. Budget the accounts under it instead.")
            yield Problem("account_id", message, account=account)
        elif line.key in seen:
            message = _("{account} already has a line with the same cost centre.")
            yield Problem("account_id", message, account=account)
        seen.add(line.key)
        if line.cost_center_id is not None and line.cost_center_id not in centers:
            yield not_found("cost_center_id", CostCenter, line.cost_center_id)
        if len(line.amounts) != len(months):
            message = _("Give one amount for each of the year's periods: {periods}, and not {given}.")
            yield Problem("amounts", message, periods=len(months), given=len(line.amounts))
            return
        for month, amount in zip(months, line.amounts, strict=True):
            if problem := amount_problem("amounts", amount, company.currency):
                yield Problem(
                    "amounts", "{month}: {problem}", month=short_month_label(month), problem=problem
                )
                return

    found = (problem.on_line(at) for at, line in enumerate(lines) for problem in problems(line))
    return islice(found, limits.ERRORS_PER_RESPONSE)
