"""The bounds on what the ledger accepts."""

from datetime import date
from decimal import Decimal

AMOUNT = Decimal(10) ** 15  # exclusive
RATE = Decimal(10) ** 10  # exclusive
RATE_PLACES = 12
FIRST_DATE = date(1900, 1, 1)
LAST_DATE = date(2199, 12, 31)
LINES_PER_ENTRY = 5_000
ENTRIES_PER_BATCH = 1_000
PER_PAGE = 500
JSON_BYTES = 10 * 2**20
IMPORT_BYTES = 200 * 2**20
ID = 2**63 - 1
NAME_LENGTH = 255
DESCRIPTION_LENGTH = 2_000
