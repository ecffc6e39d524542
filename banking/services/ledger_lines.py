"""Reads the posted journal lines of a bank account, in its own currency, with whether they have cleared."""

import datetime
from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import F, Sum

from accounting import limits
from accounting.language import localized
from accounting.models import EntryStatus, JournalLine
from accounting.money import ZERO
from accounting.replica import reader
from accounting.reports.totals import Dates, Selection, totals
from banking.limits import MAX_LISTED_LINES
from banking.models import BankAccount

_AMOUNT = "CASE WHEN %(is_foreign)s THEN debit - credit ELSE base_debit - base_credit END AS amount"
# A revaluation's lines have no foreign amount, so they never concern a foreign bank.
_LINES = f"""
    SELECT *, {_AMOUNT}
    FROM journal_entry_lines
    WHERE company_id = %(company)s AND account_id = %(account)s AND date BETWEEN %(first)s AND %(last)s
      AND (debit <> credit OR NOT %(is_foreign)s)
"""
_CLEARED_ON = "(SELECT cleared_on FROM cleared_lines WHERE company_id = %(company)s AND line_id = {}.id)"
_NOT_CLEARED = f"{_CLEARED_ON.format('line')} IS NULL"
# The joins are all look-ups by key, so that outdated statistics cannot lead to a slow plan.
_POSTED = """
    SELECT line.*, entry_number, reversal_of_id, counts_as, entry.reference AS entry_reference,
           entry.description AS entry_description, entry.description_ar AS entry_description_ar
    FROM ({lines} OFFSET 0) line,
    LATERAL (SELECT * FROM journal_entries WHERE company_id = %(company)s AND id = journal_entry_id OFFSET 0) entry
    WHERE status = 'posted'
"""
_DETAILS = f"""
    SELECT line.id, line.date, amount, journal_entry_id, entry_number, coalesce(nullif(reference, ''), entry_reference),
           concat_ws(' · ', nullif(entry_description, ''), nullif(nullif(description, ''), entry_description)),
           concat_ws(' · ', nullif(entry_description_ar, ''), nullif(nullif(description_ar, ''), entry_description_ar)),
           (SELECT min(partner_id) FROM journal_entry_lines WHERE journal_entry_id = line.journal_entry_id),
           (SELECT id FROM journal_entry_lines twin
            WHERE line_number = line.line_number AND {_CLEARED_ON.format("twin")} IS NULL
              AND journal_entry_id = coalesce(line.reversal_of_id, (
                  SELECT id FROM journal_entries WHERE reversal_of_id = line.journal_entry_id AND status = 'posted')))
    FROM ({{lines}}) line ORDER BY line.date, line.id
"""
_UNCLEARED = _POSTED.format(lines=f"SELECT * FROM ({_LINES}) line WHERE {_NOT_CLEARED}")
_BY_ID = _POSTED.format(
    lines=f"""SELECT line.* FROM unnest(%(ids)s::bigint[]) AS wanted (wanted_id),
              LATERAL (SELECT * FROM (SELECT *, {_AMOUNT} FROM journal_entry_lines WHERE id = wanted_id OFFSET 0) found
                       WHERE company_id = %(company)s AND account_id = %(account)s AND amount <> 0) line"""
)
_OF_AMOUNTS = _POSTED.format(
    lines=f"""SELECT * FROM (SELECT *, sum(amount) OVER (PARTITION BY date, journal_entry_id) AS entry_amount
                             FROM ({_LINES}) line) line
              WHERE (amount IN (SELECT unnest(%(amounts)s::numeric[]))
                     OR entry_amount IN (SELECT unnest(%(amounts)s::numeric[]))) AND {_NOT_CLEARED}"""
)
_CLEAR = f"""
    INSERT INTO cleared_lines (company_id, line_id, bank_account_id, reconciliation_id, date, amount, cleared_on)
    SELECT company_id, id, %(bank)s, %(reconciliation)s, date, amount, date FROM ({_UNCLEARED}) line
"""


class LedgerLine(NamedTuple):
    id: int
    date: datetime.date
    amount: Decimal  # Money in is positive.
    journal_entry_id: int
    entry_number: str
    reference: str
    description: str
    description_ar: str
    partner_id: int | None  # A partner that the entry names on any of its lines.
    # The line that reverses this one, or that it reverses, if that has not cleared.
    twin_id: int | None

    @property
    def local_description(self) -> str:
        return localized(self.description, self.description_ar)


class Movement(NamedTuple):
    is_later_than_opening: bool  # False for a line of an opening entry, so that those sort first.
    date: datetime.date
    id: int
    amount: Decimal


def ledger_balance(bank: BankAccount, day: datetime.date) -> Decimal:
    if not bank.is_foreign:
        found = totals(bank.company, [Dates(None, day)], Selection([bank.account_id]))
        return sum((total.debit - total.credit for total in found), ZERO)
    lines = JournalLine.objects.of(bank.company_id).filter(
        account=bank.account_id, date__lte=day, journal_entry__status=EntryStatus.POSTED
    )
    return lines.aggregate(sum=Sum(F("debit") - F("credit"), default=ZERO))["sum"]


def by_id(bank: BankAccount, ids: Collection[int]) -> list[LedgerLine]:
    """Those of the lines that are posted to this bank account, whether they have cleared or not."""
    return _details(bank, _BY_ID, Dates(), ids=list(set(ids)))


def uncleared(bank: BankAccount, dates: Dates) -> list[LedgerLine]:
    """The lines that have not cleared, oldest first. Of very many, only the latest are returned."""
    return _details(bank, f"{_UNCLEARED} ORDER BY date DESC, id DESC LIMIT {MAX_LISTED_LINES}", dates)


def uncleared_of_amounts(bank: BankAccount, dates: Dates, amounts: Iterable[Decimal]) -> list[LedgerLine]:
    """The uncleared lines that have one of these amounts, alone or together with the rest of their entry."""
    return _details(bank, _OF_AMOUNTS, dates, amounts=list(set(amounts)))


def uncleared_movements(bank: BankAccount, dates: Dates) -> list[Movement]:
    query = f"SELECT counts_as <> 'opening', date, id, amount FROM ({_UNCLEARED}) line"
    return sorted(map(Movement._make, _rows(bank, query, dates)))


def uncleared_sum(bank: BankAccount, dates: Dates) -> Decimal:
    return _rows(bank, f"SELECT coalesce(sum(amount), 0) FROM ({_UNCLEARED}) line", dates)[0][0]


def clear_all(bank: BankAccount, dates: Dates, reconciliation_id: int) -> None:
    """Store every uncleared line of these dates as cleared by a reconciliation, each on its own date."""
    with connection.cursor() as cursor:
        cursor.execute(_CLEAR, _parameters(bank, dates, reconciliation=reconciliation_id))


def without_reversed(lines: Collection[LedgerLine]) -> list[LedgerLine]:
    """Leave out each line that is listed together with its reversal, since neither will reach the bank."""
    twins = {line.id: line.twin_id for line in lines}
    return [line for line in lines if twins.get(line.twin_id or 0) != line.id]


def _details(bank: BankAccount, lines: str, dates: Dates, **values: Any) -> list[LedgerLine]:
    return list(map(LedgerLine._make, _rows(bank, _DETAILS.format(lines=lines), dates, **values)))


def _rows(bank: BankAccount, query: str, dates: Dates, **values: Any) -> list[Any]:
    with reader().cursor() as cursor:
        cursor.execute(query, _parameters(bank, dates, **values))
        return cursor.fetchall()


def _parameters(bank: BankAccount, dates: Dates, **values: Any) -> dict[str, Any]:
    return {
        "company": bank.company_id,
        "bank": bank.pk,
        "account": bank.account_id,
        "is_foreign": bank.is_foreign,
        "first": dates.start or limits.FIRST_DATE,
        "last": dates.last,
        **values,
    }
