"""The columns of a bank's table, and the headings that banks give them."""

from banking.limits import MAX_STATEMENT_ROWS
from entries.imports.layouts import Layout

LAYOUT = Layout(
    columns=(
        *("date", "description", "amount", "debit", "credit", "side", "fee", "balance"),
        *("counterparty", "reference", "bank_id", "status", "currency", "account"),
    ),
    required=(("date", "amount"), ("date", "debit", "credit")),
    headings={},
    exports=(),
    max_rows=MAX_STATEMENT_ROWS,
    key="description",
)
