"""Finishes a reconciliation, from imported statements or from a paper one, and reopens it."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import dates, money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, filled, refusal, refuse_any
from accounting.models import Company, Role
from accounting.reports.totals import Dates
from accounting.services import audit
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from banking.limits import MAX_TICKED_LINES
from banking.models import BankAccount, BankLine, BankMatch, ClearedLine, Reconciliation
from banking.services import balances, ledger_lines, matching
from banking.services.bank_accounts import chosen_bank_account
from banking.services.ledger_lines import LedgerLine
from banking.text import shown


def reconciliations_of(company: Company) -> QuerySet[Reconciliation]:
    return Reconciliation.objects.of(company).select_related(
        "bank_account__account", "bank_account__company", "created_by"
    )


def finish(
    actor: Actor,
    bank_account_id: int,
    date: datetime.date,
    statement_balance: Decimal,
    cleared_line_ids: Sequence[int] = (),
    cleared_up_to: datetime.date | None = None,
) -> Reconciliation:
    """Record that the bank's balance on this date is fully explained, and fix the matches up to it.

    Every bank line up to the date has to be matched. For a paper statement, `cleared_line_ids` are the journal
    lines that it shows. In an account's first reconciliation, `cleared_up_to` ticks off all lines up to that day.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        bank = chosen_bank_account(actor.company, bank_account_id)
        previous = balances.reconciliations_of(bank).first()
        refuse_any(_heading_problems(bank, previous, date, statement_balance, cleared_up_to))
        ticked = _ticked(bank, date, cleared_line_ids)
        made = Reconciliation.objects.create(
            company=actor.company,
            bank_account=bank,
            date=date,
            statement_balance=statement_balance,
            created_by=actor.user,
        )
        _clear(made, ticked, previous.date + dates.DAY if previous else datetime.date.min)
        if cleared_up_to:
            ledger_lines.clear_all(bank, Dates(None, cleared_up_to), made.pk)
        elif previous is None:
            _clear_opening_balance(made)
        _require_agreement(made, previous)
        if _is_from_paper(made):
            made.is_from_paper = True
            made.save(update_fields=["is_from_paper"])
        if date > actor.company.today():
            message = filled(_("{date} is in the future. Check the date."), date=date)
            warnings.give([WriteWarning("future_date", message)])
        lines = balances.lines_of(bank).filter(date__lte=date)
        open_matches = BankMatch.objects.of(actor.company).filter(bank_account=bank, reconciliation=None)
        open_matches.filter(pk__in=lines.values("match")).update(reconciliation=made)
        matching.mark_reviewed(actor, _entries_cleared_by(made), True)
        audit.log_difference(actor, made, None)
    return made


def reopen(actor: Actor, pk: int) -> None:
    """Delete an account's latest reconciliation. Its matches stay, and its ticked lines are uncleared again."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        finished = reconciliations_of(actor.company).get(pk=pk)
        latest = balances.reconciliations_of(finished.bank_account).latest("date")
        if latest != finished:
            message = _("Only the latest reconciliation can be reopened. Reopen that of {date} first.")
            raise refusal("id", message, date=latest.date)
        matching.mark_reviewed(actor, _entries_cleared_by(finished), False)
        ClearedLine.objects.of(actor.company).filter(reconciliation=finished).delete()
        BankMatch.objects.of(actor.company).filter(reconciliation=finished).update(reconciliation=None)
        audit.log_deletion(actor, finished)
        finished.delete()


def _heading_problems(
    bank: BankAccount,
    previous: Reconciliation | None,
    date: datetime.date,
    balance: Decimal,
    cleared_up_to: datetime.date | None,
) -> Iterator[Problem]:
    if problem := money.amount_problem("statement_balance", balance.copy_abs(), bank.currency):
        yield problem
    if not dates.in_range(date):
        yield Problem("date", dates.OUT_OF_RANGE)
    elif previous and date <= previous.date:
        message = _("This account is already reconciled up to {date}. Choose a later date, or reopen that.")
        yield Problem("date", message, date=previous.date)
    elif count := balances.lines_of(bank).filter(status=BankLine.Status.OPEN, date__lte=date).count():
        message = _("Bank lines up to {date} that are still open: {count}. Match or book them first.")
        yield Problem("date", message, date=date, count=count)
    if cleared_up_to and (previous or cleared_up_to > date):
        message = _("This is only for an account's first reconciliation, and cannot lie after its date.")
        yield Problem("cleared_up_to", message)


def _ticked(bank: BankAccount, date: datetime.date, ids: Sequence[int]) -> list[LedgerLine]:
    if len(ids) > MAX_TICKED_LINES:
        raise refusal("cleared_line_ids", _("At most {most:,} lines are allowed."), most=MAX_TICKED_LINES)
    lines = matching.uncleared_lines(bank, "cleared_line_ids", ids)
    message = _("{number} is dated after the statement.")
    refuse_any(
        Problem("cleared_line_ids", message, number=line.entry_number) for line in lines if line.date > date
    )
    return lines


def _clear(made: Reconciliation, lines: Sequence[LedgerLine], earliest: datetime.date) -> None:
    """A line that was outstanding at the previous reconciliation cannot have cleared before `earliest`."""
    ClearedLine.objects.bulk_create(
        matching.cleared_line(
            made.bank_account_id, made.company, line, cleared_on=max(line.date, earliest), reconciliation=made
        )
        for line in lines
    )


def _entries_cleared_by(finished: Reconciliation) -> QuerySet[ClearedLine, int]:
    cleared = ClearedLine.objects.of(finished.company_id).filter(reconciliation=finished)
    return cleared.values_list("line__journal_entry", flat=True)


def _clear_opening_balance(made: Reconciliation) -> None:
    bank = made.bank_account
    unexplained = made.statement_balance - balances.stored_movements(bank, made.date)
    if (start := balances.opening_lines(bank, unexplained)) and start.first_date <= made.date:
        ledger_lines.clear_all(bank, Dates(None, start.up_to), made.pk)
        _clear(made, ledger_lines.by_id(bank, start.ids), datetime.date.min)


def _is_from_paper(made: Reconciliation) -> bool:
    """Ticks that cancel out, or that only explain the first statement's opening balance, stand for no bank lines."""
    ticked = balances.cleared_lines_of(made.bank_account).filter(reconciliation=made)
    first = balances.statements_of(made.bank_account).order_by("first_date").first()
    if first is None or first.first_date > made.date:
        return ticked.exists()
    return bool(balances.sum_of(ticked.filter(cleared_on__gt=first.first_date)))


def _require_agreement(made: Reconciliation, previous: Reconciliation | None) -> None:
    """The given balance has to be that of the cleared lines, and that of the latest imported statement."""
    bank, given = made.bank_account, made.statement_balance
    if (cleared := balances.stored_movements(bank, made.date)) != given:
        message = _(
            "The statement shows {balance}, but the matched and ticked lines come to {cleared}: "
            "a difference of {difference}."
        )
        figures = shown(bank.currency, balance=given, cleared=cleared, difference=abs(given - cleared))
        raise refusal("statement_balance", message, **figures)
    statement = balances.nearest_statement(bank, made.date, previous)
    if statement and (offset := balances.offset(bank, statement)):
        message = _("The imported statement gives {balance} for {date}, and not {given}.")
        figures = shown(bank.currency, balance=given + offset, given=given)
        problem = Problem("statement_balance", message, date=made.date, **figures)
        # A file with only a closing balance may give that of the day when it was downloaded.
        if statement.adds_up:
            raise Refusal(problem)
        warnings.give([WriteWarning("differs_from_statement", problem.text)])
