"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

from datetime import timedelta

# Statement files. All of a file's lines are held in memory, to be compared with those that are already stored.
MAX_STATEMENT_LINES = 100_000
MAX_STATEMENT_BYTES = 100 * 2**20
MAX_STATEMENTS_PER_FILE = 2_000
