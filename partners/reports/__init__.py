"""Receivables and payables. There is no sub-ledger: all derives from posted lines on control accounts."""
