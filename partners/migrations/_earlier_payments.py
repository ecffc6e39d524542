"""Gives books that were posted before allocations were stored their items and allocations. It posts nothing."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import Any

import orjson
from django.utils.translation import gettext
from tqdm import tqdm

from partners.services.matching import NETTING, Matcher, by_age
from partners.services.shares import Line, Share

_POSTINGS_PER_STEP = 20_000
_SECONDS_BEFORE_PROGRESS = 2

_COMPANIES = """
    SELECT id, name, currency, sequence, ARRAY(SELECT id FROM accounts WHERE company_id = companies.id AND control <> '')
    FROM companies JOIN ledger_heads ON company_id = companies.id WHERE sequence > 0 ORDER BY id
"""
_PARTNERS = """
    SELECT partner_id, array_agg(line_id) FROM items WHERE company_id = %s GROUP BY 1
    HAVING bool_or(settles <> '' OR kind = 'netting') ORDER BY 1
"""
_LINES = """
    SELECT line_id, journal_entry_id, entry_number, posting_sequence, partner_id, account_id,
           (SELECT control FROM accounts WHERE id = account_id), kind, name, settles, NULL, floats,
           date, document_date, due_date, reversed_on, currency, exchange_rate, amount > 0, abs(amount),
           abs(base_amount)
    FROM unnest(%s::bigint[]) wanted (id), LATERAL (SELECT * FROM items WHERE line_id = wanted.id OFFSET 0) item,
    LATERAL (SELECT exchange_rate FROM journal_entry_lines WHERE id = line_id OFFSET 0) line,
    LATERAL (SELECT entry_number, posting_sequence FROM journal_entries WHERE id = journal_entry_id OFFSET 0) entry
    WHERE company_id = %s ORDER BY line_id
"""
_COLUMNS = """partner_id, debit_line_id, credit_line_id, debit_account_id, credit_account_id, amount, currency,
    crosses_currencies, debit_amount, credit_amount, debit_base, credit_base, date, named_by_id, ended_on, released"""
_INSERT = f"""
    WITH made AS (
        INSERT INTO allocations (company_id, {_COLUMNS})
        SELECT %s, {_COLUMNS} FROM jsonb_populate_recordset(NULL::allocations, %s) RETURNING *)
    SELECT debit_line_id FROM made UNION SELECT credit_line_id FROM made
"""


def allocate_earlier_payments(apps: Any, schema_editor: Any) -> None:
    with schema_editor.connection.cursor() as cursor:
        cursor.execute("SET LOCAL jit = off")
        cursor.execute(_COMPANIES)
        for company_id, name, currency, postings, controls in cursor.fetchall():
            title = gettext("{company}: finding the items").format(company=name)
            for first in _progress(range(1, postings + 1, _POSTINGS_PER_STEP), title):
                cursor.execute(
                    "SELECT ledger_add_items(%s, %s::bigint[], %s, %s)",
                    [company_id, controls, first, first + _POSTINGS_PER_STEP - 1],
                )
            cursor.execute("ANALYZE items")
            cursor.execute(_PARTNERS, [company_id])
            title = gettext("{company}: allocating the payments").format(company=name)
            for _partner_id, line_ids in _progress(cursor.fetchall(), title):
                cursor.execute(_LINES, [line_ids, company_id])
                if shares := _replayed([Line(*row) for row in cursor.fetchall()], currency):
                    cursor.execute(_INSERT, [company_id, orjson.dumps(shares, default=str).decode()])
                    cursor.execute(
                        "SELECT ledger_refresh_items(%s::bigint[])", [[pk for (pk,) in cursor.fetchall()]]
                    )


def _progress(steps: Any, title: str) -> Iterator[Any]:
    shape = "{l_bar}{bar}| {elapsed}<{remaining}"
    return iter(tqdm(steps, title, delay=_SECONDS_BEFORE_PROGRESS, mininterval=1, bar_format=shape))


def _replayed(lines: list[Line], base_currency: str) -> list[Share]:
    """Match one partner's lines day by day, so that each past aging keeps the matches that it had."""
    arriving: dict[date, list[Line]] = defaultdict(list)
    leaving: dict[date, list[Line]] = defaultdict(list)
    nettings = [line for line in lines if line.kind == NETTING and not line.settles and not line.reversed_on]
    for line in lines:
        arriving[line.date].append(line)
        if line.reversed_on:
            leaving[line.reversed_on].append(line)
        # A netting used to take only what the payments by name had left, so it waits until those are matched.
        line.reversed_on, line.kind = None, "journal"
    matcher = Matcher(base_currency)
    for day in sorted(arriving.keys() | leaving.keys()):
        for _sequence, of_entry in groupby(sorted(arriving[day], key=_sequence_of), _sequence_of):
            matcher.post(list(of_entry))
        matcher.reverse(leaving[day], day)
    # Unallocated, a netting is shown against the oldest items as before, but now only those in its own currency.
    foreign_accounts = {line.account_id for line in lines if line.currency != base_currency}
    for netting in sorted(nettings, key=by_age):
        if netting.account_id in foreign_accounts:
            matcher.pay_oldest(netting)
    return matcher.made


def _sequence_of(line: Line) -> int:
    return line.sequence
