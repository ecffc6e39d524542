"""Reads the past lines that the learner learns from: the latest postings on the company's bank accounts.

Each has its bank line's text if it is matched, and its entry's description if not. They are read afresh for every
suggestion, so a reversed entry stops counting at once.
"""

from collections.abc import Collection

from django.db import connection

from accounting.models import Company
from banking.limits import MAX_PAST_LINES
from banking.services.suggestions.learning import Example

# Only an entry with one other account says where such a line goes. The joins are all look-ups by key.
_PAST = """
    SELECT line.date, line.debit - line.credit,
           coalesce((SELECT text FROM cleared_lines JOIN bank_lines USING (match_id) WHERE line_id = line.id LIMIT 1),
                    nullif(entry.description, ''), nullif(line.description, ''), entry.description_ar),
           other.account_id, (SELECT coalesce(merged_into_id, id) FROM partners WHERE id = other.partner_id),
           other.cost_center_id
    FROM (SELECT line.* FROM bank_accounts bank,
          LATERAL (SELECT * FROM journal_entry_lines WHERE company_id = %(company)s AND account_id = bank.account_id
                   ORDER BY date DESC, journal_entry_id DESC LIMIT %(most)s) line
          WHERE bank.company_id = %(company)s ORDER BY date DESC, journal_entry_id DESC LIMIT %(most)s) line,
    LATERAL (SELECT * FROM journal_entries WHERE id = line.journal_entry_id OFFSET 0) entry,
    LATERAL (SELECT min(account_id) AS account_id, min(partner_id) AS partner_id, min(cost_center_id) AS cost_center_id
             FROM journal_entry_lines WHERE journal_entry_id = entry.id AND account_id <> line.account_id
             HAVING min(account_id) = max(account_id)) other
    WHERE status = 'posted' AND entry_type = 'standard' AND line.debit <> line.credit
      AND (SELECT true FROM journal_entries WHERE reversal_of_id = entry.id) IS NULL
    ORDER BY line.date, entry.id
"""


def past_lines(company: Company, account_ids: Collection[int]) -> list[Example]:
    """The examples that went to one of these accounts, oldest first."""
    with connection.cursor() as cursor:
        cursor.execute(_PAST, {"company": company.pk, "most": MAX_PAST_LINES})
        examples = map(Example._make, cursor.fetchall())
    return [example for example in examples if example.account_id in account_ids and example.text]
