"""The bank reconciliation on a date: how the ledger's balance leads to the bank's."""

import datetime
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q

from accounting.dates import DAY
from accounting.money import ZERO
from accounting.reports.totals import Dates
from accounting.transactions import snapshot
from banking.limits import MAX_LISTED_LINES
from banking.models import BankAccount, BankLine, Reconciliation
from banking.services import balances, ledger_lines
from banking.services.ledger_lines import LedgerLine


@dataclass(frozen=True)
class Position:
    """All amounts are in the bank account's currency, and money in is positive."""

    bank_account: BankAccount
    date: datetime.date
    ledger_balance: Decimal
    statement_balance: Decimal
    uncleared: Decimal  # In the books only.
    unbooked: Decimal  # At the bank only.
    uncleared_lines: list[LedgerLine]
    unbooked_lines: list[BankLine]
    cleared_later_ids: set[int]  # Those of the uncleared lines that have cleared since.
    is_cut: bool  # Whether a list holds only the latest of its lines.
    # False if the statement's balance is only the sum of the bank lines and the opening entries.
    has_bank_balance: bool
    opening_difference: Decimal  # How far the first statement's opening balance lies above the books.
    last_statement_date: datetime.date | None
    last_reconciliation: Reconciliation | None

    @property
    def expected_balance(self) -> Decimal:
        return self.ledger_balance - self.uncleared + self.unbooked

    @property
    def difference(self) -> Decimal:
        """What the lines do not explain. It is zero unless bank lines are missing or the opening balances differ."""
        return self.statement_balance - self.expected_balance


def position(bank: BankAccount, day: datetime.date, *, brings_forward: bool = True) -> Position:
    """A match counts from the latest date of its lines. Until then, those of them up to the day are listed.

    Without `brings_forward`, the lines that the first statement's opening balance stands for are uncleared too.
    """
    with snapshot():
        start = balances.brought_forward(bank) if brings_forward else None
        dates = Dates(start.up_to + DAY if start else None, day)
        forward = {line.id: line.amount for line in start.later if line.date <= day} if start else {}
        never = ledger_lines.uncleared(bank, dates)
        is_cut = len(never) == MAX_LISTED_LINES
        never_total = ledger_lines.uncleared_sum(bank, dates) if is_cut else _sum(never)
        cleared_later = balances.cleared_lines_of(bank).filter(date__lte=day, cleared_on__gt=day)
        later = ledger_lines.by_id(bank, list(cleared_later.values_list("line", flat=True)))
        listed = sorted(
            (line for line in (*never, *later) if line.id not in forward),
            key=lambda line: (line.date, line.id),
        )
        unbooked = balances.lines_of(bank).filter(Q(match=None) | Q(match__date__gt=day), date__lte=day)
        unbooked_lines = list(unbooked.reverse()[:MAX_LISTED_LINES])[::-1]
        statements, finished = balances.statements_of(bank), balances.reconciliations_of(bank)
        last = statements.last()
        return Position(
            bank,
            day,
            ledger_lines.ledger_balance(bank, day),
            balances.statement_balance(bank, day, start),
            never_total - sum(forward.values(), ZERO) + _sum(later),
            balances.sum_of(unbooked),
            ledger_lines.without_reversed(listed),
            unbooked_lines,
            {line.id for line in later},
            is_cut or len(unbooked_lines) == MAX_LISTED_LINES,
            statements.exclude(closing_balance=None).exists() or finished.exists(),
            start.difference if start else ZERO,
            last.closing_date if last else None,
            finished.filter(date__lte=day).first(),
        )


def _sum(lines: list[LedgerLine]) -> Decimal:
    return sum((line.amount for line in lines), ZERO)
