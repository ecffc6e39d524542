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
# The characters of one MT940 statement line, without its description.
MAX_MT940_FIELD_61 = 500
# A table without headings may have this many columns, of which this many hold numbers.
MAX_INFERRED_COLUMNS = 26
MAX_INFERRED_NUMBER_COLUMNS = 8
# The sides of this many unsigned amounts between two balances can be worked out together.
MAX_UNSIGNED_AMOUNTS = 6

# Matching
MAX_LINES_PER_MATCH = 1_000
MAX_TICKED_LINES = 20_000
MAX_SPLITS = 100
# How far an entry may lie before or after its bank line. A cheque may take months to reach the bank.
MAX_DAYS_BEFORE = 90
MAX_DAYS_AFTER = 14
# Fees are often entered at the end of their month, so an entry of the line's own month may be this much later.
MAX_DAYS_AFTER_IN_MONTH = 30
# Entries from before the first statement may have cleared long ago, so only recent ones are suggested.
MAX_DAYS_BEFORE_FIRST_STATEMENT = 21
# An entry this much older than the first statement counts as part of the bank's opening balance.
MAX_OUTSTANDING_AGE = timedelta(days=180)
MAX_TRANSFER_DAYS = 5

# Suggestions. Automatic matching works out this many at a time, which bounds its memory.
MAX_LINES_IN_ONE_PASS = 10_000
MAX_PAST_LINES = 5_000
# Every combination of this many of a partner's items is tried.
MAX_COMBINED_ITEMS = 16
# A difference is taken for a bank fee up to this share of the invoices, and up to an amount that depends on the
# currency's decimals: 25 dinars, 75 dollars or 7,500 yen.
MAX_FEE_PERCENT = 3
MAX_FEE_BY_PLACES = {3: 25, 2: 75, 1: 750, 0: 7_500}
# How far from the stored rate a payment or a transfer between two currencies may be.
MAX_RATE_DRIFT_PERCENT = 4

# Pages and reports
MAX_LINES_ACCEPTED_AT_ONCE = 100
MAX_LISTED_LINES = 20_000
MAX_CANDIDATES_LISTED = 100
MAX_LINES_ON_A_FORM = 2_000
