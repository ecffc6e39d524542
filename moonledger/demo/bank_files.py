"""Writes a demo statement as the CSV file that a bank would offer, and imports it."""

import csv
from collections.abc import Iterable
from decimal import Decimal
from io import StringIO
from operator import attrgetter

from django.core.files.base import ContentFile
from django.utils.text import slugify

from accounting.dates import DAY
from accounting.money import round_to
from banking.models import BankAccount
from banking.readers.statement import StatementLine
from banking.services import ledger_lines
from banking.services.statement_import import KIND
from entries.imports import service
from entries.imports.options import Options
from moonledger.demo.books import Books

_HEADINGS = ("Date", "Description", "Reference", "Debit", "Credit", "Balance", "Currency", "Account Number")


def bring(books: Books, bank: BankAccount, lines: Iterable[StatementLine]) -> None:
    """Import these lines as one statement, which opens with the balance of the last closed month."""
    opening = ledger_lines.ledger_balance(bank, books.first_open_day - DAY)
    name = f"{slugify(bank.bank_name)}-{books.today}.csv"
    file = ContentFile(_as_csv(bank, opening, lines).encode(), name)
    job = service.run_now(books.actor, KIND, file, Options(bank_account_id=bank.pk))
    if job.errors:
        raise RuntimeError(f"The demo's statement {name} was refused: {job.errors}")


def _as_csv(bank: BankAccount, balance: Decimal, lines: Iterable[StatementLine]) -> str:
    text = StringIO()
    table = csv.writer(text)
    table.writerow(_HEADINGS)
    for line in sorted(lines, key=attrgetter("date")):
        balance += line.amount
        amount = round_to(abs(line.amount), bank.currency)
        sides = (amount, "") if line.amount < 0 else ("", amount)
        figures = (*sides, round_to(balance, bank.currency))
        table.writerow((line.date, line.text, line.reference, *figures, bank.currency, bank.account_number))
    return text.getvalue()
