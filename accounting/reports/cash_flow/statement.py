"""Computes the cash flow statement by the direct or the indirect method, and the entries behind its figures.

The direct method adds up the parts of the entries. The indirect method starts from the stored totals, and takes
only its adjustments from the entries. Investing and financing are the same in both.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.models import Activity, Company, CountsAs
from accounting.money import ZERO
from accounting.reports.cash_flow.accounts import CashAccounts
from accounting.reports.cash_flow.entries import Entry, entries_on
from accounting.reports.cash_flow.splitting import Figure, split
from accounting.reports.chart import ChartAccount
from accounting.reports.totals import Dates, totals
from accounting.transactions import snapshot


class Method(models.TextChoices):
    DIRECT = "direct", _("Direct method")
    INDIRECT = "indirect", _("Indirect method")


class FlowKind(models.TextChoices):
    RECEIPT = "receipt", _("Receipts")
    PAYMENT = "payment", _("Payments")
    PROFIT = "profit", _("Net profit or loss")
    OPENING_PROFIT = "opening_profit", _("Less the profit in opening entries")
    ADJUSTMENT = "adjustment", _("Adjustments for non-cash and non-operating items")
    WORKING_CAPITAL = "working_capital", _("Changes in working capital")
    NON_CASH = "non_cash", _("Investing and financing without cash")


class Flow(NamedTuple):
    """One row of the statement. Money received is positive."""

    section: str  # an Activity, "exchange_effect" or "non_cash"
    kind: FlowKind
    account: ChartAccount | None
    amount: Decimal


class CashBalance(NamedTuple):
    account: ChartAccount
    opening: Decimal
    closing: Decimal


@dataclass(frozen=True)
class CashFlow:
    accounts: CashAccounts
    flows: list[Flow]  # those of the three sections
    exchange_effect: Decimal
    balances: list[CashBalance]
    non_cash: list[Flow]

    @property
    def totals(self) -> dict[str, Decimal]:
        def of(section: str) -> Decimal:
            return sum((flow.amount for flow in self.flows if flow.section == section), ZERO)

        return {
            "opening_cash": sum((balance.opening for balance in self.balances), ZERO),
            **{section: of(section) for section in Activity.values},
            "exchange_effect": self.exchange_effect,
            "closing_cash": sum((balance.closing for balance in self.balances), ZERO),
        }


class Key(NamedTuple):
    """Names a row of the statement."""

    section: str
    kind: FlowKind
    account_id: int


def cash_flow(company: Company, dates: Dates, method: str = Method.DIRECT) -> CashFlow:
    sums = Counter[Key]()
    with snapshot():
        accounts = CashAccounts(company)
        for entry in entries_on(company, accounts.chart.accounts.keys() - accounts.operating, dates):
            for key, amount in _contributions(entry, accounts):
                sums[key] += amount
        stored = _StoredSums(company, accounts, dates)
    amounts = defaultdict(
        Decimal, {key: money.from_minor(units, company.currency) for key, units in sums.items()}
    )
    lead = []
    if method == Method.INDIRECT:
        lead = stored.profit_rows()
        for key, movement in stored.movements():
            amounts[key] += movement
    places = {pk: place for place, pk in enumerate(accounts.chart.accounts)}
    flows = [
        Flow(key.section, key.kind, accounts.chart[key.account_id], amounts[key])
        for key in sorted(amounts, key=lambda key: (FlowKind.values.index(key.kind), places[key.account_id]))
        if amounts[key] and _is_shown_by(method, key)
    ]
    return CashFlow(
        accounts,
        [*lead, *(flow for section in Activity.values for flow in flows if flow.section == section)],
        sum((flow.amount for flow in flows if flow.section == Figure.EXCHANGE_EFFECT), ZERO),
        stored.balances(),
        [flow for flow in flows if flow.section == Figure.NON_CASH],
    )


class EntryAmount(NamedTuple):
    journal_entry_id: int
    date: date
    amount: Decimal


def entries_behind(
    company: Company, dates: Dates, section: str, kind: str = "", account_id: int | None = None
) -> list[EntryAmount]:
    """What each entry adds to a row of the statement or, without a kind, to a section of the direct method."""
    method = Method.INDIRECT if kind in (FlowKind.ADJUSTMENT, FlowKind.WORKING_CAPITAL) else Method.DIRECT

    def is_wanted(key: Key) -> bool:
        is_of_row = kind in ("", key.kind) and account_id in (None, key.account_id)
        return key.section == section and is_of_row and _is_shown_by(method, key)

    found = []
    with snapshot():
        accounts = CashAccounts(company)
        is_cash_only = method == Method.DIRECT and section != Figure.NON_CASH
        touched = [account_id] if account_id else accounts.cash if is_cash_only else accounts.chart.accounts
        for entry in entries_on(company, touched, dates):
            parts = [*_contributions(entry, accounts), *_line_movements(entry, accounts)]
            if units := sum(amount for key, amount in parts if is_wanted(key)):
                found.append(EntryAmount(entry.id, entry.date, money.from_minor(units, company.currency)))
    return found


def _is_shown_by(method: str, key: Key) -> bool:
    is_direct = key.kind in (FlowKind.RECEIPT, FlowKind.PAYMENT)
    return key.section != Activity.OPERATING or is_direct == (method == Method.DIRECT)


def _contributions(entry: Entry, accounts: CashAccounts) -> Iterator[tuple[Key, int]]:
    for figure, account_id, amount in split(entry.lines, accounts, is_closing=entry.is_closing):
        if figure == Figure.ADJUSTMENT:
            yield _indirect_key(account_id, accounts), amount
        elif figure == Figure.NON_CASH:
            yield Key(figure.value, FlowKind.NON_CASH, account_id), amount
        else:
            # The reversal of a payment lessens the payments, and is no receipt.
            kind = FlowKind.RECEIPT if (amount > 0) != entry.is_reversal else FlowKind.PAYMENT
            yield Key(figure.value, kind, account_id), amount


def _indirect_key(account_id: int, accounts: CashAccounts) -> Key:
    kind = FlowKind.ADJUSTMENT if account_id in accounts.profit_and_loss else FlowKind.WORKING_CAPITAL
    return Key(Activity.OPERATING.value, kind, account_id)


def _movement(account_id: int, accounts: CashAccounts) -> Iterator[tuple[Key, int]]:
    """The row of the indirect method that an account's movement goes to, if any, and with which sign.

    The net profit holds all revenue and expenses, so those of other sections are taken out again.
    """
    is_operating = account_id in accounts.operating
    if is_operating != (account_id in accounts.profit_and_loss):
        yield _indirect_key(account_id, accounts), 1 if is_operating else -1


def _line_movements(entry: Entry, accounts: CashAccounts) -> Iterator[tuple[Key, int]]:
    for line in () if entry.is_closing else entry.lines:
        yield from ((key, sign * line.amount) for key, sign in _movement(line.account_id, accounts))


class _StoredSums:
    """What the statement takes from the stored totals. Credits are positive."""

    def __init__(self, company: Company, accounts: CashAccounts, dates: Dates) -> None:
        self._accounts = accounts
        self._earlier = defaultdict[int, Decimal](Decimal)
        self._within = {kind: defaultdict[int, Decimal](Decimal) for kind in CountsAs.values}
        for total in totals(company, [dates.before(), dates]):
            sums = self._within[total.counts_as] if total.range_index else self._earlier
            sums[total.account_id] += total.credit - total.debit

    def balances(self) -> list[CashBalance]:
        found = []
        for pk, account in self._accounts.chart.accounts.items():
            opening = -self._earlier[pk] - self._within[CountsAs.OPENING][pk]
            closing = opening - self._within[CountsAs.MOVEMENT][pk] - self._within[CountsAs.CLOSING][pk]
            if pk in self._accounts.cash and (opening or closing):
                found.append(CashBalance(account, opening, closing))
        return found

    def profit_rows(self) -> list[Flow]:
        """The profit is the income statement's, which also counts opening entries."""
        earned, brought = (
            sum((self._within[kind][pk] for pk in self._accounts.profit_and_loss), ZERO)
            for kind in (CountsAs.MOVEMENT, CountsAs.OPENING)
        )
        section = Activity.OPERATING.value
        taken_out = [Flow(section, FlowKind.OPENING_PROFIT, None, -brought)] if brought else []
        return [Flow(section, FlowKind.PROFIT, None, earned + brought), *taken_out]

    def movements(self) -> Iterator[tuple[Key, Decimal]]:
        for pk, amount in self._within[CountsAs.MOVEMENT].items():
            yield from ((key, sign * amount) for key, sign in _movement(pk, self._accounts))
