"""The integrity checks of items and allocations. Each has a query that finds faults, and a message for each."""

from django.utils.translation import gettext_lazy as _

_FACTS = (
    "journal_entry_id, partner_id, account_id, kind, name, settles, floats, date, document_date, due_date,"
    " currency, amount, base_amount, reversed_on, first_allocated_on, closed_on"
)

CHECKS: dict[str, tuple[str, object, object]] = {
    "item_drift": (
        f"""
        SELECT DISTINCT line_id FROM (
            SELECT line_id, {_FACTS} FROM (
                SELECT item.*, state.* FROM journal_entries entry,
                    ledger_items_of(entry.id, posting_sequence, source, entry_type, reference) item,
                    ledger_item_state(line_id, entry.id, item.date, amount, base_amount) state
                WHERE entry.company_id = %(company)s AND status = 'posted' AND reversal_of_id IS NULL) actual
            UNION ALL
            SELECT line_id, {_FACTS} FROM items WHERE company_id = %(company)s
              AND account_id IN (SELECT id FROM accounts WHERE company_id = %(company)s AND control <> '')
        ) both_ways GROUP BY line_id, {_FACTS} HAVING count(*) <> 2 ORDER BY 1
        """,
        _("The stored item of the line with the id {line_id} differs from that line and its allocations."),
        _("Items that differ from their lines"),
    ),
    "unsound_allocations": (
        """
        SELECT id AS allocation_id, debit_line_id, credit_line_id FROM allocations
        WHERE company_id = %(company)s AND NOT ledger_allocation_is_sound(allocations) ORDER BY id
        """,
        _("The allocation with the id {allocation_id} does not fit its two lines or its exchange entry."),
        _("Allocations that do not fit their lines"),
    ),
    "over_allocated_items": (
        """
        SELECT line_id, journal_entry_id, day AS since FROM items, ledger_over_allocated(line_id, amount, base_amount)
        WHERE company_id = %(company)s AND first_allocated_on IS NOT NULL ORDER BY line_id
        """,
        _("More than the whole of the line with the id {line_id} is allocated on {since}."),
        _("Items that are over-allocated"),
    ),
}
