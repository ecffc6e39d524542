"""Writes an amount of money in words, as on a cheque, in English and in Arabic."""
