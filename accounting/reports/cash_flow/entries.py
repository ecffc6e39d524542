"""Reads the posted entries that the cash flow statement has to split."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import Sum

from accounting import money
from accounting.models import Company, CountsAs, LedgerTotal
from accounting.replica import reader
from accounting.reports.cash_flow.splitting import EntryLine
from accounting.reports.totals import Dates

LINES_PER_QUERY = 20_000

_ENTRIES = f"""
    SELECT entry.id, entry.date, entry.counts_as = '{CountsAs.CLOSING}' AS is_closing,
           entry.reversal_of_id IS NOT NULL AS is_reversal, line.*
    FROM (SELECT DISTINCT date, journal_entry_id FROM journal_entry_lines
          WHERE company_id = %(company)s AND account_id = ANY(%(accounts)s::bigint[])
            AND date BETWEEN %(first)s AND %(last)s) touched
    JOIN journal_entries entry ON entry.company_id = %(company)s AND entry.date = touched.date
                              AND entry.id = touched.journal_entry_id,
    LATERAL (SELECT array_agg(account_id ORDER BY line_number) AS accounts,
                    array_agg(((base_credit - base_debit) * %(units)s)::bigint ORDER BY line_number) AS amounts,
                    array_agg(debit = 0 AND credit = 0 ORDER BY line_number) AS revaluations
             FROM journal_entry_lines WHERE journal_entry_id = entry.id) line
    WHERE entry.status = 'posted' AND entry.counts_as <> '{CountsAs.OPENING}'
      AND entry.date BETWEEN %(first)s AND %(last)s
    ORDER BY entry.date, entry.id
"""


class Entry(NamedTuple):
    id: int
    date: date
    is_closing: bool
    is_reversal: bool
    lines: list[EntryLine]


def entries_on(company: Company, account_ids: Collection[int], dates: Dates) -> Iterator[Entry]:
    """The entries with a line on one of these accounts, in date order, without opening entries."""
    values = {
        "company": company.pk,
        "accounts": list(account_ids),
        "units": 10 ** money.PLACES[company.currency],
    }
    for first, last in _stretches(company, account_ids, dates):
        with reader().cursor() as cursor:
            cursor.execute(_ENTRIES, {**values, "first": first, "last": last})
            rows = cursor.fetchall()
        for pk, day, is_closing, is_reversal, *columns in rows:
            yield Entry(pk, day, is_closing, is_reversal, list(map(EntryLine, *columns, strict=True)))


def _stretches(company: Company, account_ids: Collection[int], dates: Dates) -> Iterator[tuple[date, date]]:
    """Runs of days that each hold a bounded number of these accounts' lines, unless one day has more."""
    days = LedgerTotal.objects.of(company).filter(
        scope=LedgerTotal.Scope.ACCOUNT,
        span=LedgerTotal.Span.DAY,
        start__range=(dates.first, dates.last),
        account__in=account_ids,
    )
    stretch, lines = list[date](), 0
    for day, count in days.values_list("start").annotate(lines=Sum("line_count")).order_by("start"):
        stretch.append(day)
        if (lines := lines + count) >= LINES_PER_QUERY:
            yield stretch[0], day
            stretch, lines = [], 0
    if stretch:
        yield stretch[0], stretch[-1]
