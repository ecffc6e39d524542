"""What a bank account's statements say that its balance was, and which journal lines were in its opening balance.

The bank's movements are its bank lines, and the journal lines that cleared without one: those that were ticked off
a paper statement, and those from before the first statement. A statement's *offset* is how far its closing balance
lies from the sum of all movements. Where two statements have different offsets, lines are missing between them.
"""

import datetime
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from accounting.dates import DAY
from accounting.money import ZERO
from accounting.reports.totals import Dates
from banking.limits import MAX_OUTSTANDING_AGE
from banking.models import BankAccount, BankLine, BankStatement, ClearedLine, Reconciliation, StatementRow
from banking.services import ledger_lines
from banking.services.combinations import Combinations
from banking.services.ledger_lines import Movement


class BroughtForward(NamedTuple):
    """The unmatched journal lines that count as the bank's opening balance, until a reconciliation stores them."""

    first_date: datetime.date  # That of the first statement.
    up_to: datetime.date  # Every unmatched line up to this day is included.
    later: list[Movement]  # So are these.
    total: Decimal
    opening_balance: Decimal | None  # The bank's own figure, if it is known.

    @property
    def difference(self) -> Decimal:
        return ZERO if self.opening_balance is None else self.opening_balance - self.total

    @property
    def ids(self) -> set[int]:
        return {line.id for line in self.later}

    @property
    def settled_ids(self) -> set[int]:
        """The lines that no bank line can be for, since the opening balance is known to hold them."""
        return set() if self.difference else self.ids


def statements_of(bank: BankAccount) -> QuerySet[BankStatement]:
    return BankStatement.objects.of(bank.company_id).filter(bank_account=bank)


def lines_of(bank: BankAccount) -> QuerySet[BankLine]:
    return BankLine.objects.of(bank.company_id).filter(bank_account=bank)


def cleared_lines_of(bank: BankAccount) -> QuerySet[ClearedLine]:
    return ClearedLine.objects.of(bank.company_id).filter(bank_account=bank)


def reconciliations_of(bank: BankAccount) -> QuerySet[Reconciliation]:
    """The latest comes first."""
    return Reconciliation.objects.of(bank.company_id).filter(bank_account=bank)


def sum_of(rows: QuerySet[BankLine] | QuerySet[ClearedLine]) -> Decimal:
    return rows.aggregate(sum=Sum("amount", default=ZERO))["sum"]


def stored_movements(bank: BankAccount, day: datetime.date) -> Decimal:
    """The sum of the bank lines up to this day, and of the journal lines that reconciliations have cleared."""
    without_bank_line = cleared_lines_of(bank).filter(match=None, cleared_on__lte=day)
    return sum_of(lines_of(bank).filter(date__lte=day)) + sum_of(without_bank_line)


def offset(bank: BankAccount, statement: BankStatement) -> Decimal:
    """See the module's description. The statement must have a closing balance."""
    return _end_of_day(bank, statement) - stored_movements(bank, statement.closing_date)


def _end_of_day(bank: BankAccount, statement: BankStatement) -> Decimal:
    """The closing balance, with the lines that other files show later on the same day."""
    balance = statement.closing_balance or ZERO
    others = lines_of(bank).filter(date=statement.closing_date).exclude(rows__statement=statement)
    if statement.first_date < statement.closing_date:
        return balance + sum_of(others)
    # A statement of one day may also have started during it, so only the balances tell which lines follow it.
    rows = StatementRow.objects.of(bank.company_id).filter(line__in=others).exclude(balance=None)
    following = {
        after - amount: (pk, after)
        for pk, amount, after in rows.values_list("line", "line__amount", "balance")
    }
    taken = set()
    while (found := following.get(balance)) and found[0] not in taken:
        taken.add(found[0])
        balance = found[1] or ZERO
    return balance


def brought_forward(bank: BankAccount) -> BroughtForward | None:
    """As `opening_lines`, or None once a reconciliation has stored them as cleared."""
    return None if reconciliations_of(bank).exists() else opening_lines(bank)


def opening_lines(bank: BankAccount, otherwise: Decimal | None = None) -> BroughtForward | None:
    """Find the journal lines that the first statement's opening balance stands for, if there is a statement.

    They are the oldest unmatched lines, as many as add up to that balance. If none do, they are all that lie before
    the statement, but for any that were plainly outstanding. `otherwise` is the balance to go by if no file states one.
    """
    if (first := statements_of(bank).order_by("first_date", "id").first()) is None:
        return None
    stated = statements_of(bank).exclude(closing_balance=None).first()
    opening = offset(bank, stated) if stated else otherwise
    up_to = first.first_date - MAX_OUTSTANDING_AGE
    older = _unmatched_sum(bank, up_to)
    recent = ledger_lines.uncleared_movements(bank, Dates(up_to + DAY, first.first_date))
    sums = list(accumulate((line.amount for line in recent), initial=older))
    least = 0 if stated else sum(not line.is_later_than_opening for line in recent)
    if opening is None:
        later = recent[:least]
    elif opening in sums[least:]:
        later = recent[: sums.index(opening, least)]
    else:
        later = [line for line in recent if line.date < first.first_date or not line.is_later_than_opening]
        if stated:
            later = _without_outstanding(later, sums[len(later)] - opening)
    return BroughtForward(first.first_date, up_to, later, older + sum(line.amount for line in later), opening)


def _without_outstanding(lines: list[Movement], excess: Decimal) -> list[Movement]:
    """Leave out the cheques and deposits that were still outstanding, if only one set of recent lines can be those."""
    newest = [line for line in reversed(lines) if line.is_later_than_opening]
    sets = Combinations([line.amount for line in newest]).of(excess)
    outstanding = {newest[at] for at in sets[0]} if len(sets) == 1 else set()
    return [line for line in lines if line not in outstanding]


def _unmatched_sum(bank: BankAccount, day: datetime.date) -> Decimal:
    return ledger_lines.ledger_balance(bank, day) - sum_of(cleared_lines_of(bank).filter(date__lte=day))


def statement_balance(bank: BankAccount, day: datetime.date, start: BroughtForward | None) -> Decimal:
    """The bank's balance at the end of a day, going by the nearest statement or reconciliation."""
    reconciliations = list(reconciliations_of(bank))
    for each in reconciliations:
        if each.date == day:  # It stands, even if more bank lines of its days have arrived since.
            return each.statement_balance
    finished = next(iter(reconciliations), None)
    movements = stored_movements(bank, day)
    if start and day < start.first_date:
        recent = sum((line.amount for line in start.later if line.date <= day), ZERO)
        return movements + _unmatched_sum(bank, min(day, start.up_to)) + recent
    if statement := nearest_statement(bank, day, finished):
        return movements + offset(bank, statement)
    return movements + (start.total + start.difference if start else ZERO)


def nearest_statement(
    bank: BankAccount, day: datetime.date, finished: Reconciliation | None
) -> BankStatement | None:
    """The statement whose balance holds for this day, unless that reconciliation is nearer or no file has balances."""
    statements = statements_of(bank).exclude(closing_balance=None).filter(first_date__lte=day)
    if finished:
        if day <= finished.date:
            return None
        statements = statements.filter(closing_date__gt=finished.date)
    return statements.filter(closing_date__gte=day).first() or statements.last()
