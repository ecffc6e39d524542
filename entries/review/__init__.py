"""The services for income and expenses: receiving them, reviewing them and booking them in the ledger."""
