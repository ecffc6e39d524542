"""Finds the currencies that a company uses."""

from accounting.models import Company
from accounting.replica import reader

# The recursion steps through the index from one currency to the next. DISTINCT would read every line.
_QUERY = """
    WITH RECURSIVE used (currency) AS (
        SELECT min(currency) FROM journal_entry_lines WHERE company_id = %(company)s
        UNION ALL
        SELECT (SELECT min(currency) FROM journal_entry_lines
                WHERE company_id = %(company)s AND currency > used.currency)
        FROM used WHERE used.currency IS NOT NULL
    )
    SELECT currency FROM used WHERE currency IS NOT NULL
    UNION
    SELECT currency FROM accounts WHERE company_id = %(company)s AND currency <> ''
"""


def used_currencies(company: Company) -> list[str]:
    """The base currency, followed by the other currencies of the company's lines and accounts."""
    with reader().cursor() as cursor:
        cursor.execute(_QUERY, {"company": company.pk})
        return [company.currency, *sorted({code for (code,) in cursor.fetchall()} - {company.currency})]
