"""Reads what accounts hold in foreign currencies, for netting and revaluation."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from accounting.models import Company
from accounting.replica import reader

# Every change of a foreign balance, debit positive. A base-currency line that pays a foreign item lowers it too.
_CHANGES = """
    SELECT account_id, partner_id, currency, line.date, debit - credit AS own, base_debit - base_credit AS base
    FROM journal_entry_lines line
    WHERE company_id = %(company)s AND (currency < %(base)s OR currency > %(base)s)
      AND (SELECT status FROM journal_entries WHERE id = journal_entry_id) = 'posted'
    UNION ALL
    SELECT item.account_id, item.partner_id, item.currency, step.day, step.sign * leg.own, step.sign * leg.base
    FROM allocations allocation,
    LATERAL (VALUES (debit_line_id, -debit_amount, -amount), (credit_line_id, credit_amount, amount))
        leg (line_id, own, base),
    LATERAL (SELECT * FROM items WHERE line_id = leg.line_id OFFSET 0) item,
    LATERAL (VALUES (allocation.date, 1), (ended_on, -1)) step (day, sign)
    WHERE allocation.company_id = %(company)s AND crosses_currencies AND item.currency <> %(base)s
      AND step.day IS NOT NULL
"""
_BALANCES = f"""
    SELECT account_id, CASE WHEN control <> '' THEN partner_id END, change.currency, sum(own), sum(base)
    FROM ({_CHANGES}) change JOIN accounts ON accounts.id = account_id
    WHERE date <= %(date)s AND account_id = ANY(%(accounts)s::bigint[])
    GROUP BY code, 1, 2, 3 HAVING sum(own) <> 0 OR sum(base) <> 0
    ORDER BY ledger_code_order(code) COLLATE "C", 1, 2, 3
"""
_OF_PARTNER = f"""
    SELECT date, account_id, sum(own) FROM ({_CHANGES}) change
    WHERE partner_id = %(partner)s AND currency = %(currency)s AND account_id = ANY(%(accounts)s::bigint[])
    GROUP BY 1, 2 ORDER BY 1
"""


class ForeignBalance(NamedTuple):
    account_id: int
    partner_id: int | None  # Only a control account is split by partner.
    currency: str
    own: Decimal
    base: Decimal


def foreign_balances(company: Company, account_ids: Collection[int], day: date) -> list[ForeignBalance]:
    """The balances on this day, debit positive, in order of account code."""
    return list(map(ForeignBalance._make, _rows(_BALANCES, company, accounts=list(account_ids), date=day)))


def daily_changes(
    company: Company, account_ids: Collection[int], partner_id: int, currency: str
) -> list[tuple[date, int, Decimal]]:
    """A partner's net debit in one foreign currency, for each day and account, in order of date."""
    return _rows(_OF_PARTNER, company, accounts=list(account_ids), partner=partner_id, currency=currency)


def _rows(query: str, company: Company, **values: Any) -> list[Any]:
    with reader().cursor() as cursor:
        cursor.execute(query, {"company": company.pk, "base": company.currency, **values})
        return cursor.fetchall()
