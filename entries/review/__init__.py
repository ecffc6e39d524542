"""Income and expense entries, from a source system through review into the ledger."""
