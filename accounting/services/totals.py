"""Recomputes a company's stored totals from its posted lines, for when the integrity check finds them wrong."""

from collections.abc import Callable

from django.db import connection

from accounting.models import Company
from accounting.transactions import locked

RECOMPUTED_TOTALS = """
    SELECT key.scope, key.span, key.start, day.account_id, key.scope_id, day.counts_as,
           sum(day.debit) AS debit, sum(day.credit) AS credit, sum(day.line_count) AS line_count
    FROM (SELECT entry.date, account_id, partner_id, cost_center_id, counts_as,
                 sum(base_debit) AS debit, sum(base_credit) AS credit, count(*) AS line_count
          FROM journal_entries entry,
          -- By the entry alone. With stale statistics, a plain join reads all of the company's lines for each.
          LATERAL (SELECT * FROM journal_entry_lines WHERE journal_entry_id = entry.id OFFSET 0) line
          WHERE entry.company_id = %(company)s AND line.company_id = %(company)s AND entry.status = 'posted'
          GROUP BY 1, 2, 3, 4, 5) day,
         ledger_total_keys(day.date, day.partner_id, day.cost_center_id) key
    GROUP BY 1, 2, 3, 4, 5, 6
"""

_REINDEX = "SELECT ledger_index_entries(array_agg(id)) FROM journal_entries WHERE company_id = %s GROUP BY id / 10000"

# What rebuilds the other apps' caches of the lines. An app adds its own in its `registration` module.
rebuilders: list[Callable[[Company], None]] = []


def rebuild_totals(company: Company) -> None:
    with locked(company), connection.cursor() as cursor:
        cursor.execute("DELETE FROM ledger_totals WHERE company_id = %s", [company.pk])
        # Insert the rows in the order in which postings store them, so that a report reads few disk pages.
        cursor.execute(
            f"""INSERT INTO ledger_totals
                    (company_id, scope, span, start, account_id, scope_id, counts_as, debit, credit, line_count)
                SELECT %(company)s, * FROM ({RECOMPUTED_TOTALS}) actual
                ORDER BY start, span, scope""",
            {"company": company.pk},
        )
        cursor.execute(_REINDEX, [company.pk])
        for rebuild in rebuilders:
            rebuild(company)
