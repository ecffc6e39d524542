"""Reports on receivables and payables.

Balances and statements come from the posted lines on control accounts. Allocations only say which line pays which.
"""
