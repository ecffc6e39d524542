"""Reads a bank account's file: with the options that its last file needed, and only this account's statements."""

import datetime
from collections.abc import Iterator
from copy import copy
from typing import Any

from django.core.files.storage import default_storage
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from accounting.money import ZERO
from banking import readers
from banking.models import BankAccount
from banking.readers.statement import Reading, Statement
from banking.services.bank_accounts import bank_accounts_of, bare_number
from banking.text import shown
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt

_REMEMBERED = ("columns", "date_order", "decimal_mark", "encoding")
# An account number that is this long identifies the IBAN, or the longer number, that contains it.
_SHORTEST_PART = 6
_ACCOUNTS_LISTED = 20


def read(
    bank: BankAccount, file_name: str, options: Options, outcome: Outcome
) -> tuple[Reading, Options] | None:
    """Return the file's statements and the options that they were read with, or None if it has errors.

    The remembered options are tried first. A bank may change its layout, so the file is also tried without them.
    """
    remembered = {name: bank.reading[name] for name in _REMEMBERED if bank.reading.get(name)}
    remembered = {name: value for name, value in remembered.items() if not getattr(options, name)}
    # A wrong encoding would garble the text without an error, so that is tried only once detection has failed.
    attempts = [
        options._replace(**{**remembered, "encoding": options.encoding}),
        options._replace(**remembered),
        options,
    ]
    failures = []
    for attempt in (each for at, each in enumerate(attempts) if each not in attempts[:at]):
        trial = Outcome(outcome.show_progress)
        try:
            with default_storage.open(file_name) as file:
                reading = readers.read(file, attempt, bank.currency, trial)
        except Unreadable as error:
            trial.refuse(error.row, error.problem)
        if not trial.problems:
            outcome.take_over(trial)
            return reading, attempt
        failures.append(trial)
    outcome.take_over(min(failures, key=lambda trial: (not trial.columns, len(trial.problems))))
    return None


def to_remember(reading: Reading, options: Options, statements: list[Statement]) -> dict[str, Any]:
    found = {name: getattr(options, name) for name in _REMEMBERED}
    found |= {
        "date_order": options.date_order or reading.date_order,
        "statement_account": statements[0].account,
    }
    return {name: value for name, value in found.items() if value}


def own_statements(
    bank: BankAccount, reading: Reading, options: Options, outcome: Outcome
) -> list[Statement]:
    """The file's statements of this bank account. Raises Unreadable if it is not clear which those are."""
    numbers = list(dict.fromkeys(statement.account for statement in reading.statements))
    outcome.choices["statement_account"] = numbers if len(numbers) > 1 else []
    if not numbers:
        raise Unreadable(None, Problem("", _("The file has no statement.")))
    listed = ", ".join(f"“{excerpt(number)}”" for number in numbers[:_ACCOUNTS_LISTED])
    if options.statement_account:
        if not (chosen := _among(numbers, [options.statement_account])) and numbers != [""]:
            message = _("The file has no account “{account}”. Its accounts are: {accounts}.")
            raise Unreadable(
                None, Problem("", message, account=excerpt(options.statement_account), accounts=listed)
            )
    elif len(numbers) == 1:
        chosen = numbers
        _check_owner(bank, numbers[0], outcome)
    else:
        chosen = _among(numbers, _numbers_of(bank)) or _among(
            numbers, [bank.reading.get("statement_account", "")]
        )
    if len(chosen := chosen or numbers) > 1:
        message = _("The file has several accounts: {accounts}. Choose one in the option statement_account.")
        raise Unreadable(None, Problem("", message, accounts=listed))
    found = [statement for statement in reading.statements if statement.account == chosen[0]]
    if not (own := [statement for statement in found if statement.currency in ("", bank.currency)]):
        message = _("The statement is in {found}, but {account} is kept in {currency}.")
        raise Unreadable(
            None, Problem("", message, found=excerpt(found[0].currency), account=bank, currency=bank.currency)
        )
    for currency in sorted({statement.currency for statement in found} - {"", bank.currency}):
        message = _("The file also has lines in {currency}. Import it for that bank account too.")
        outcome.warn("other_currency", Problem("", message, currency=excerpt(currency)))
    return own


def sum_problems(bank: BankAccount, statement: Statement) -> Iterator[tuple[int | None, Problem]]:
    """Say where the statement's balances do not follow from its lines, with the row if there is one."""
    if statement.difference:
        message = _(
            "The statement opens at {opening} and its lines add up to {total}, but it closes at {closing}: "
            "a difference of {difference}."
        )
        balances = {"opening": statement.opening or ZERO, "closing": statement.closing or ZERO}
        figures = shown(
            bank.currency, **balances, total=statement.total, difference=abs(statement.difference)
        )
        yield None, Problem("", message, **figures)
    if statement.broken_at:
        row, difference = statement.broken_at
        message = _("The running balance is out by {difference} here.")
        yield row, Problem("", message, **shown(bank.currency, difference=abs(difference)))


def since(statement: Statement, day: datetime.date) -> Statement:
    """The statement without its lines from before this day, which go into its opening balance."""
    shortened = copy(statement)
    shortened.lines = [line for line in statement.lines if line.date >= day]
    if statement.opening is not None:
        shortened.opening = money.EXACT.add(statement.opening, statement.total - shortened.total)
    return shortened


def _check_owner(bank: BankAccount, number: str, outcome: Outcome) -> None:
    known = [*_numbers_of(bank), *filter(None, [bank.reading.get("statement_account")])]
    if not number or _among([number], known):
        return
    for other in bank_accounts_of(bank.company).exclude(pk=bank.pk):
        if _among([number], _numbers_of(other)):
            message = _("This is a statement of {other}, with the number “{number}”. Import it there.")
            raise Unreadable(None, Problem("", message, other=other, number=excerpt(number)))
    if known:
        message = _("The statement is for the account “{number}”, but this one has the number “{known}”.")
        outcome.warn("other_account", Problem("", message, number=excerpt(number), known=excerpt(known[0])))


def _numbers_of(bank: BankAccount) -> list[str]:
    return [number for number in (bank.iban, bank.account_number) if number]


def _among(numbers: list[str], wanted: list[str]) -> list[str]:
    """The numbers that equal a wanted one or, failing that, contain one or are contained in it."""
    keys = set(filter(None, map(bare_number, wanted)))
    if equal := [number for number in numbers if bare_number(number) in keys]:
        return equal
    return [number for number in numbers if any(_is_part(bare_number(number), key) for key in keys)]


def _is_part(one: str, other: str) -> bool:
    shorter, longer = sorted((one.lstrip("0"), other.lstrip("0")), key=len)
    return len(shorter) >= _SHORTEST_PART and shorter in longer
