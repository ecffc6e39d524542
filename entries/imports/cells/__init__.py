"""Reads the text of a cell as an amount, a date, a currency or the name of a record."""
