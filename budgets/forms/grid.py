"""The grid in which one cost centre's part of a budget is typed: a row for each account, a cell for each period.

Each row carries the fingerprint of the amounts that it showed. Only the rows that were changed are saved.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import QueryDict
from django.utils.translation import gettext

from accounting import money
from accounting.actor import Actor
from accounting.dates import short_month_label
from accounting.errors import STALE, Refusal
from accounting.forms.fields import AmountField
from accounting.models import Account, Company
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart, ChartAccount
from budgets.limits import ROWS_PER_PAGE
from budgets.models import Budget
from budgets.reports.comparison import profit_sign
from budgets.reports.sheet import section_of
from budgets.services.budgets import budgets, fingerprint
from budgets.services.lines import Line, amount_problem, lines_of, spread

_IN_BRACKETS = re.compile(r"^\((.*)\)$")  # Reports show a negative amount so.
_AMOUNT = AmountField(required=False)


@dataclass
class Cell:
    month: str
    text: str = ""
    is_wrong: bool = False
    theirs: str = ""  # What a colleague has saved here meanwhile.


@dataclass
class GridRow:
    account: ChartAccount
    cells: list[Cell]
    year: Cell  # An amount typed here is spread over the periods.
    seen: str
    total: Decimal | None
    errors: list[str] = field(default_factory=list)

    @property
    def section(self) -> int:
        return section_of(self.account)

    @property
    def profit_sign(self) -> int:
        return profit_sign(self.account)

    @property
    def is_deducted(self) -> bool:
        return bool(self.profit_sign) and self.account.is_contra


class Grid:
    def __init__(
        self, company: Company, budget: Budget, cost_center_id: int | None, *, all_accounts: bool, page: str
    ) -> None:
        self.budget, self._center_id, self._currency = budget, cost_center_id, company.currency
        self.months = [short_month_label(start) for start, _end in budget.periods]
        self.errors: list[str] = []
        self._chart, self._stored = Chart(company), self._stored_amounts()
        active = Account.objects.of(company).filter(
            account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
        )
        offered = active if all_accounts else active.filter(classification__in=PROFIT_AND_LOSS)
        listed = {*offered.values_list("pk", flat=True), *self._stored}
        accounts = sorted(
            (each for each in self._chart.accounts.values() if each.id in listed), key=section_of
        )
        self.page = Paginator(accounts, ROWS_PER_PAGE).get_page(page)
        self._rows = {account.id: self._stored_row(account) for account in self.page}

    @property
    def rows(self) -> list[GridRow]:
        return sorted(self._rows.values(), key=lambda row: row.section)

    @property
    def wrong_rows(self) -> list[GridRow]:
        return [row for row in self.rows if row.errors]

    @property
    def shape(self) -> str:
        """What the cells stand for. The page sends it back, since it may have changed by then."""
        return f"{self.budget.periods[0][0]:%Y-%m} {len(self.months)} {self._currency}"

    def save(self, actor: Actor, data: QueryDict) -> bool:
        """Store the changed rows, or none. If that fails, the grid holds what was typed, with its errors."""
        changed = self._read(data)
        if data.get("_shape") != self.shape:
            self.errors.append(
                gettext(
                    "The year's dates or the currency changed after you opened this. Check it and save again."
                )
            )
        if self.errors or self.wrong_rows:
            return False
        lines = [Line(row.account.id, amounts, self._center_id) for row, amounts in changed]
        seen = {(row.account.id, self._center_id): row.seen for row, _amounts in changed}
        try:
            budgets.revise(actor, self.budget.pk, lines, seen)
        except Refusal as refused:
            self._show(refused, [row for row, _amounts in changed])
            return False
        return True

    def _stored_amounts(self) -> dict[int, Sequence[Decimal]]:
        lines = lines_of(self.budget)
        return {line.account_id: line.amounts for line in lines if line.cost_center_id == self._center_id}

    def _stored_row(self, account: ChartAccount) -> GridRow:
        amounts = self._stored.get(account.id, [ZERO] * len(self.months))
        cells = [Cell(month, self._text(amount)) for month, amount in zip(self.months, amounts, strict=True)]
        return GridRow(
            account, cells, Cell(gettext("Amount for the year")), fingerprint(amounts), sum(amounts, ZERO)
        )

    def _text(self, amount: Decimal) -> str:
        """An amount from before a change of currency keeps its decimals, so that nothing is rounded unseen."""
        if amount_problem("", amount, self._currency):
            return money.plain_rate(amount)
        return money.grouped(amount, self._currency) if amount else ""

    def _read(self, data: QueryDict) -> list[tuple[GridRow, list[Decimal]]]:
        """A row is sent as one list: its fingerprint, its amount for the year, and its cells."""
        changed, accounts = [], {f"row-{pk}": account for pk, account in self._chart.accounts.items()}
        for name, sent in data.lists():
            if not name.startswith("row-"):
                continue
            seen, year, *texts = [*sent, *[""] * (len(self.months) + 2)][: len(self.months) + 2]
            if name not in accounts:
                if year or any(texts):
                    self.errors.append(
                        gettext("An account in which you typed has been deleted. Save again without it.")
                    )
                continue
            cells = [Cell(month, text) for month, text in zip(self.months, texts, strict=True)]
            row = GridRow(accounts[name], cells, Cell(gettext("Amount for the year"), year), seen, None)
            amounts = self._amounts(row)
            if row.errors or fingerprint(amounts) != seen:
                self._rows[row.account.id] = row
                changed.append((row, amounts))
        return changed

    def _amounts(self, row: GridRow) -> list[Decimal]:
        if row.year.text.strip():
            return spread(self._amount(row, row.year), len(self.months), self._currency)
        return [self._amount(row, cell) for cell in row.cells]

    def _amount(self, row: GridRow, cell: Cell) -> Decimal:
        try:
            amount: Decimal = _AMOUNT.clean(_IN_BRACKETS.sub(r"-\1", cell.text.strip())) or ZERO
            if problem := amount_problem("", amount, self._currency):
                raise ValidationError(problem.text)
        except ValidationError as error:
            cell.is_wrong = True
            row.errors.append(f"{cell.month}: {error.messages[0]}")
            return ZERO
        return amount

    def _show(self, refused: Refusal, changed: list[GridRow]) -> None:
        """A row that a colleague changed shows their amounts, and then counts as seen."""
        stored = self._stored_amounts()
        for problem in refused.problems:
            if problem.line is None:
                self.errors.append(problem.text)
                continue
            row = changed[problem.line]
            row.errors.append(problem.text)
            if problem.code == STALE:
                theirs = stored.get(row.account.id, [ZERO] * len(self.months))
                row.seen = fingerprint(theirs)
                for cell, amount in zip(row.cells, theirs, strict=True):
                    cell.theirs = money.grouped(amount, self._currency)
