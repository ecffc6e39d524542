"""The one table reader: CSV, TSV, XLSX, XLS and ODS as rows of text cells. A file's name plays no part."""

from entries.imports.tables.reader import read_sheets
from entries.imports.tables.sheet import Number, Row, Sheet, Unknown, too_many_rows

__all__ = ["Number", "Row", "Sheet", "Unknown", "read_sheets", "too_many_rows"]
