"""Reads a bank's table: CSV, TSV, XLSX, XLS or ODS, in whatever layout the bank chose."""

from banking.readers.tables.statements import read

__all__ = ["read"]
