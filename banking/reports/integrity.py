"""The integrity checks of bank matches. Each has a query that finds faults, and a message for each."""

from django.utils.translation import gettext_lazy as _

CHECKS: dict[str, tuple[str, object, object]] = {
    "unbalanced_bank_matches": (
        """
        SELECT match_id AS bank_match_id, sum(amount) AS difference FROM (
            SELECT match_id, amount FROM bank_lines WHERE company_id = %(company)s AND match_id IS NOT NULL
            UNION ALL
            SELECT match_id, -amount FROM cleared_lines WHERE company_id = %(company)s AND match_id IS NOT NULL
        ) both_sides GROUP BY 1 HAVING sum(amount) <> 0 ORDER BY 1
        """,
        _("The two sides of the bank match with the id {bank_match_id} differ by {difference}."),
        _("Bank matches whose sums differ"),
    ),
    "unsound_cleared_lines": (
        """
        SELECT line_id FROM cleared_lines cleared
        JOIN bank_accounts bank ON bank.id = bank_account_id JOIN accounts account ON account.id = bank.account_id
        JOIN companies company ON company.id = cleared.company_id
        WHERE cleared.company_id = %(company)s AND (
            SELECT line.account_id = account.id AND line.date = cleared.date
                   AND cleared.amount = CASE WHEN account.currency IN ('', company.currency)
                                             THEN base_debit - base_credit ELSE debit - credit END
                   AND (SELECT status FROM journal_entries WHERE id = journal_entry_id) = 'posted'
            FROM journal_entry_lines line WHERE line.id = line_id) IS NOT TRUE
        ORDER BY 1
        """,
        _("The cleared line with the id {line_id} differs from the journal, or is not posted to its bank."),
        _("Cleared lines that differ from the journal"),
    ),
}
