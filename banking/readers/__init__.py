"""Reads a bank's statement file: camt, MT940, OFX or a table. The content decides the format.

Nothing here uses the database.
"""

from banking.readers.layout import LAYOUT
from banking.readers.reader import read

__all__ = ["LAYOUT", "read"]
