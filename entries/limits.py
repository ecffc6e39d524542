"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

from datetime import timedelta

from accounting.limits import DOCUMENT_BYTES, LINES_PER_ENTRY

# Schedules
MAX_INTERVAL = 1_000
MAX_EXECUTIONS = 100_000
MAX_PAST_OCCURRENCES = 1_000
MAX_PREVIEWED_RUNS = 1_000
MAX_FORECAST_YEARS = 10
# For one forecast or preview. A run counts as one, plus the lines and formulas that it has to work out.
MAX_PLANNED_LINES = 200_000
# The page of a schedule's runs shows only as many as fit into this.
MAX_TABLE_CELLS = 20_000
MAX_DUE_DAYS = 3_650
MAX_INCREASE_PERCENT = 1_000

# Formulas in templates
MAX_LINE_FORMULA_LENGTH = 1_000
MAX_FORMULA_DEPTH = 40
# For all the formulas of one template. Each different balance or movement that they read costs a query.
MAX_TEMPLATE_FORMULA_LENGTH = 50_000
MAX_TEMPLATE_READINGS = 200

# Guided schedules
MAX_GUIDED_RUNS = 1_200
MAX_YEARLY_RATE_PERCENT = 100
MAX_ALLOCATION_SHARES = 200

# Suggested schedules come from at most this many of the latest entries, each with at most this many lines.
MAX_ENTRIES_SEARCHED = 100_000
MAX_SUGGESTED_LINES = 200
MAX_SUGGESTIONS = 100

# GraphQL
MAX_QUERY_LENGTH = 100_000
MAX_QUERY_DEPTH = 10
MAX_QUERY_ALIASES = 30
MAX_QUERY_TOKENS = 10_000
# The lines that one operation may load, over all of its fields.
MAX_QUERY_ROWS = 50_000
# This is enough for a schedule with the most lines allowed and every field given.
MAX_VARIABLE_VALUES = 10 * LINES_PER_ENTRY

# Income and expenses
MAX_ITEMS = 1_000
MAX_NOTE_LENGTH = 10_000
MAX_DOCUMENT_BYTES = DOCUMENT_BYTES

# Imports. A file that is larger than this goes to the worker, so that no request waits for it.
MAX_BYTES_IN_REQUEST = 2**20
# So does a file with more rows than these, or a workbook that unpacks to more than this.
MAX_JOURNAL_ROWS_IN_REQUEST = 10_000
MAX_ROWS_IN_REQUEST = 500
MAX_UNPACKED_BYTES_IN_REQUEST = 8 * 2**20
MAX_JOURNAL_ROWS = 2_000_000
# The import and every report hold the whole chart of accounts in memory.
MAX_CHART_ROWS = 100_000
MAX_OPEN_ITEM_ROWS = 100_000
MAX_PARTNER_ROWS = 100_000
# A file with a column for each currency has many rates in a row.
MAX_RATE_ROWS = MAX_RATES = 100_000
# This includes an entry's zero lines, which are dropped.
MAX_ROWS_PER_ENTRY = 4 * LINES_PER_ENTRY
MAX_ACCOUNT_DEPTH = 20
MAX_IMPORT_ERRORS = 1_000
MAX_PREVIEW_ROWS = 500
# The file of a dry run or a failed import is then deleted.
MAX_UNUSED_FILE_AGE = timedelta(days=7)

# Tables of any format
MAX_SHEETS = 50
MAX_ROWS_TO_HEADINGS = 100
MAX_HEADINGS = 300
MAX_HEADING_CHARACTERS = 100
MAX_ROW_CHARACTERS = 100_000
MAX_AMOUNT_CHARACTERS = 80
MAX_DATE_CHARACTERS = 60

# Workbooks, where a small file could otherwise unpack to fill the memory.
MAX_COLUMNS = 1_000
MAX_UNPACKED_BYTES = 2**30
# A real XLSX file unpacks to about 10 times its size, and a repetitive ODS file to about 100 times.
MAX_GROWTH = 250
MAX_XML_ELEMENT_BYTES = 2 * 2**20
MAX_XML_DEPTH = 50
MAX_CACHED_XML_NAMES = 200
MAX_SERIAL_DATE = 1_000_000
MAX_FORMULA_CHARACTERS = 8_192  # Excel allows no more.
# The shared texts of an XLSX file have to be held in memory.
MAX_SHARED_TEXT_BYTES = 100 * 2**20
MAX_SHEETS_AND_STYLES = 100_000
MAX_REPEATED_SPACES = 100
# A formula without a result can use only the latest rows that fit in this, about 45,000 rows of a journal.
MAX_REMEMBERED_BYTES = 8 * 2**20
MAX_SHARED_FORMULA_BYTES = 4 * 2**20
# A step reads one cell, or two characters of a formula. A workbook has one more for each byte of its file.
FREE_FORMULA_STEPS = 1_000_000
MAX_FORMULA_STEPS = 20_000_000
