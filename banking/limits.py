"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

from datetime import timedelta

# Statement files. All of a file's lines are held in memory, to be compared with those that are already stored.
MAX_STATEMENT_LINES = 100_000
MAX_STATEMENT_BYTES = 100 * 2**20
MAX_STATEMENTS_PER_FILE = 2_000
# One camt entry, which may list every payment of a batch.
MAX_CAMT_ENTRY_BYTES = 16 * 2**20
# A table also has rows that are not lines, such as wrapped descriptions and totals.
MAX_STATEMENT_ROWS = 3 * MAX_STATEMENT_LINES
