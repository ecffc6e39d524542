"""A schedule's runs as a table with a column for each account, such as a loan's table of payments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from accounting import limits
from accounting.errors import Refusal
from accounting.models import Account, Company, CostCenter, Nature
from accounting.money import ZERO
from entries.models import RecurringEntry
from entries.recurring.calculation import rounded
from entries.recurring.formulas import BOOKED
from entries.recurring.lines import currency_of, lines_of, readings_of
from entries.recurring.plan import Run
from entries.recurring.projection import Projection
from entries.recurring.spreads import Done, done_by

# An account's id, a cost centre's id and a currency.
Key = tuple[int, int | None, str]


class Column(NamedTuple):
    account: Account
    cost_center: CostCenter | None
    currency: str
    side: Nature


class Row(NamedTuple):
    run: Run
    amounts: list[tuple[Decimal, str]]  # with their currencies, positive on the column's side
    left: Decimal | None


class RunTable:
    def __init__(self, company: Company, schedule: RecurringEntry, runs: Sequence[Run]) -> None:
        self._company, self._schedule, self._lines = company, schedule, lines_of(schedule.entry_template)
        sides: dict[Key, str] = {}
        for line in self._lines:
            sides.setdefault(
                (line.account_id, line.cost_center_id, line.currency or company.currency), line.first_side
            )
        self._accounts = Account.objects.of(company).in_bulk({key[0] for key in sides})
        centers = CostCenter.objects.of(company).in_bulk({key[1] for key in sides})
        self.columns = [
            Column(self._accounts[account_id], centers.get(center_id), currency, Nature(side))
            for (account_id, center_id, currency), side in sides.items()
        ]
        self.left_currency = currency_of(self._lines, company.currency)
        left = self._left_after(runs)
        self.rows = [Row(run, _amounts(run, sides), next(left, None)) for run in runs]
        self.has_left = any(row.left is not None for row in self.rows)
        self.is_spread = schedule.spread_total is not None
        self.is_whole = bool(runs) and runs[-1].is_last
        self.totals = [
            (sum((row.amounts[at][0] for row in self.rows), ZERO), column.currency)
            for at, column in enumerate(self.columns)
        ]

    def _left_after(self, runs: Sequence[Run]) -> Iterator[Decimal]:
        """What each run leaves of a total that is spread, or of an amount that the runs work down."""
        schedule = self._schedule
        if schedule.spread_total is not None:
            left = (
                schedule.spread_total
                - done_by(self._company.pk, [schedule.pk]).get(schedule.pk, Done()).amount
            )
            for run in runs:
                yield (left := left - run.own_amount)
            return
        readings = readings_of(self._lines)
        if (
            schedule.amount is None
            or schedule.increase_percent
            or [each.function for each in readings] != [BOOKED]
        ):
            return
        (reading,) = readings
        own = [line for line in self._lines if self._accounts[line.account_id].code == reading.account]
        if len(own) != 1:
            return
        account, self.left_currency = (
            self._accounts[own[0].account_id],
            own[0].currency or self._company.currency,
        )
        try:
            booked = Projection(self._company).read(
                reading, limits.LAST_DATE, self.left_currency, schedule.pk
            )
        except Refusal:
            return
        net_debit = rounded(booked if account.nature == Nature.DEBIT else -booked, self.left_currency)
        for run in runs:
            net_debit += sum(
                line.debit - line.credit for line in run.entry.lines if line.account_id == account.pk
            )
            yield schedule.amount - abs(net_debit)


def _amounts(run: Run, sides: dict[Key, str]) -> list[tuple[Decimal, str]]:
    net_debits: dict[Key, Decimal] = defaultdict(Decimal)
    for line in run.entry.lines:
        net_debits[line.account_id, line.cost_center_id, line.currency] += line.debit - line.credit
    return [
        (net_debits[key] if side == Nature.DEBIT else -net_debits[key], key[2]) for key, side in sides.items()
    ]
