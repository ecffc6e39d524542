"""Reports on receivables and payables.

There is no sub-ledger: every figure comes from the posted lines on control accounts.
"""
