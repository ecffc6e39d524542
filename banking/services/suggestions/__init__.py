"""Suggests what each open bank line is, and says why. Nothing here writes, and no suggestion is stored.

`finder` asks the other modules in order: `posted` entries, `transfers`, open `invoices`, rules, and `history`.
"""
