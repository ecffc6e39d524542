"""Importing a chart or a journal: table -> columns -> values -> accounts or journal -> the ledger's services."""
