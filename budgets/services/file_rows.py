"""Turns the rows of a budget's file into amounts by account, cost centre and period."""

from decimal import Decimal
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refuse_any
from accounting.models import Account, CostCenter, Nature
from accounting.money import ZERO
from budgets.models import Budget
from budgets.readers.layout import MONTH_KEY
from budgets.readers.months import position_of
from budgets.services.lines import Key, amount_problem, spread
from entries.imports.cells.amounts import Numbers
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.cells.names import NAMING, Directory
from entries.imports.chart.account_lookup import AccountLookup
from entries.imports.columns import total_rows
from entries.imports.columns.headings import stem_of
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import read_cell
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, Unreadable, excerpt
from entries.imports.tables import Row

_SAME_MONTH = _("More than one column is for the month “{name}”. Remove all but one.")
_REPEATED = _("Row {row} already has this account, cost centre and period.")
_OTHER_CURRENCY = _("The column “{name}” is not in the base currency, {base}.")
_TWO_LAYOUTS = _("Give either a column for each month, or the columns period and amount, and not both.")
_OTHER_TOTAL = _("The year's amount is {stated}, but the months add up to {found}. Correct or delete it.")


class FileLine(NamedTuple):
    row: int  # The first that names this account and cost centre.
    account: Account
    amounts: dict[int, Decimal]  # By the period's index, for the periods that the file names.


class RowReader:
    def __init__(
        self, actor: Actor, budget: Budget, table: Table, options: Options, outcome: Outcome
    ) -> None:
        self._table, self._outcome, self._periods = table, outcome, budget.periods
        self._currency = actor.company.currency
        self._numbers = Numbers(options.decimal_mark, self._currency)
        self._accounts = AccountLookup(actor, outcome)
        self._centers = Directory(CostCenter, CostCenter.objects.of(actor.company).values_list(*NAMING))
        self._months = self._month_columns()
        self._amount_columns = [*(self._months or ["amount"]), "year_total"]
        self._rows: dict[tuple[Key, int], int] = {}

    def lines(self) -> dict[Key, FileLine]:
        records = []
        for row in self._table:
            record = self._table.record(row)
            if self._is_skipped(row, record):
                self._outcome.counts[Count.ROWS_SKIPPED] += 1
                continue
            self._table.check(row, record)
            self._table.unread.check_numbers(row.number, row.cells)
            for column in self._amount_columns:
                self._numbers.observe(record.text(column))
            records.append(record)
        found: dict[Key, FileLine] = {}
        for record in records:
            if not self._outcome.is_full:
                self._add(record, found)
        return found

    def _month_columns(self) -> dict[str, int]:
        """The index of each month column's period, by the column's key."""
        found: dict[str, int] = {}
        for key in (key for key in self._table.places if key.startswith(MONTH_KEY)):
            heading = self._table.heading(key)
            stem = stem_of(heading)
            try:
                at = position_of(stem, self._periods)
            except Refusal as refused:
                self._outcome.offer("ignore", heading)
                self._outcome.refuse(None, refused.problems[0])
                continue
            if at in found.values() or len(self._table.places[key]) > 1:
                raise Unreadable(None, Problem("", _SAME_MONTH, name=excerpt(heading)))
            if (unit := heading.removeprefix(stem).strip(" ()[]")) and not is_sign_of(unit, self._currency):
                raise Unreadable(
                    None, Problem("", _OTHER_CURRENCY, name=excerpt(heading), base=self._currency)
                )
            found[key] = at
        if found and "period" in self._table.places:
            raise Unreadable(None, Problem("", _TWO_LAYOUTS))
        return found

    def _is_skipped(self, row: Row, record: Record) -> bool:
        """Whether the row is a total, or a heading or note without figures. A detail account's row never is."""
        name = record.text("account") or record.text("account_name")
        accounts = self._accounts.named(name) if name else []
        if any(not account.is_header for account in accounts):
            return False
        has_figures = any(map(record.text, self._amount_columns))
        return not has_figures or total_rows.is_total(name or next(filter(None, row.cells)))

    def _add(self, record: Record, found: dict[Key, FileLine]) -> None:
        named_in = "account_name" if record.text("account_name") and not record.text("account") else "account"
        account = read_cell(record, named_in, self._account, self._outcome, required=True)
        center_id = read_cell(record, "cost_center", self._centers.get, self._outcome)
        amounts = self._amounts(record, -1 if account and account.nature == Nature.CREDIT else 1)
        if account is None or record.row in self._outcome.bad_rows:
            return
        key = account.pk, center_id
        for at in amounts:
            if (earlier := self._rows.setdefault((key, at), record.row)) != record.row:
                self._outcome.refuse(record.row, Problem("account", _REPEATED, row=earlier))
        found.setdefault(key, FileLine(record.row, account, {})).amounts.update(amounts)

    def _account(self, text: str) -> Account:
        return self._accounts.directory.only(self._accounts.named(text), text)

    def _amounts(self, record: Record, side: int) -> dict[int, Decimal]:
        """A blank month is zero. A total is spread if it stands alone, and otherwise has to agree."""
        read = partial(read_cell, record, read=partial(self._amount, side=side), outcome=self._outcome)
        if "period" in self._table.places:
            period = partial(position_of, periods=self._periods)
            at = read_cell(record, "period", period, self._outcome, required=True)
            amount = read("amount" if "amount" in self._table.places else "year_total")
            return {} if at is None else {at: amount or ZERO}
        given = {at: read(key) for key, at in self._months.items()}
        total = read("year_total")
        if not self._months and "amount" in self._table.places:
            given, whole = {}, read("amount")
            self._check_total(record, total, whole)
            total = total if whole is None else whole
        if any(amount is not None for amount in given.values()):
            self._check_total(record, total, sum(filter(None, given.values()), ZERO))
            return {at: amount or ZERO for at, amount in given.items()}
        positions = sorted(given) or range(len(self._periods))
        return dict(zip(positions, spread(total or ZERO, len(positions), self._currency), strict=True))

    def _check_total(self, record: Record, stated: Decimal | None, found: Decimal | None) -> None:
        if None not in (stated, found) and stated != found and record.row not in self._outcome.bad_rows:
            self._outcome.refuse(record.row, Problem("year_total", _OTHER_TOTAL, stated=stated, found=found))

    def _amount(self, cell: str, side: int) -> Decimal:
        amount = self._numbers.amount(cell, side=side)
        refuse_any(filter(None, [amount_problem("", amount, self._currency)]))
        return amount
