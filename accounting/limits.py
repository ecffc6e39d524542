"""This app's limits on accepted values, on the size of a request, and on the work done for one request."""

from datetime import date, timedelta
from decimal import Decimal

# Values. An amount or a rate must be below its limit; any other value may equal its limit.
AMOUNT = Decimal(10) ** 15
RATE = Decimal(10) ** 10
RATE_PLACES = 12
# The most digits on either side of the decimal point. It keeps arithmetic within `money.EXACT`'s precision.
NUMBER_DIGITS = 30
FIRST_DATE = date(1900, 1, 1)
LAST_DATE = date(2199, 12, 31)
ID = 2**63 - 1
NAME_LENGTH = 255
DESCRIPTION_LENGTH = 2_000
EMAIL_LENGTH = 254

# Records
LINES_PER_ENTRY = 5_000
ENTRIES_PER_BATCH = 1_000
FISCAL_YEAR_MONTHS = 24
# A year that is already in use can be lengthened only to this.
LENGTHENED_YEAR_MONTHS = 18
EXTRA_HOLIDAYS = 1_000
# Of a company's address, and of its bank details.
COMPANY_DETAILS_LENGTH = 1_000
# An uploaded logo has at most these bytes and pixels. It is stored no larger than this width and height.
LOGO_BYTES = 5 * 2**20
LOGO_PIXELS = 16_000_000
LOGO_SIZE = (720, 360)

# Documents and attachments
DOCUMENT_BYTES = 25 * 2**20
ATTACHMENTS_PER_ENTRY = 100
FILES_PER_FORM = 20
FILE_BYTES_PER_FORM = 2 * DOCUMENT_BYTES
# The files of a form that was refused are kept this long, for sending it again.
HELD_FILE_LIFETIME = timedelta(hours=24)

# Requests
JSON_BYTES = 10 * 2**20
IMPORT_BYTES = 200 * 2**20
# Enough for the form of an entry with the most lines allowed: 13 fields a line, and the rest of the form.
FORM_FIELDS = 14 * LINES_PER_ENTRY
# A member's form without a file. It allows 5 kB a line, as a browser sends an Arabic letter as six bytes.
FORM_BYTES = 25 * 2**20
PER_PAGE = 500
ERRORS_PER_RESPONSE = 1_000
# A list in a request is checked only until this many of its items are found to be wrong.
BAD_ITEMS_PER_LIST = 100
WARNINGS_PER_RESPONSE = 100
IDEMPOTENCY_KEY_LIFETIME = timedelta(hours=24)

# Waiting. A request waits this long for its company's lock, and is then told when to try again.
LOCK_WAIT_SECONDS = 7
RETRY_AFTER_SECONDS = 5
# In one web process, only this many requests may wait behind a long job: for one company, and for all.
WAITING_PER_COMPANY = 2
WAITING_IN_ALL = 4
# Whoever has held a company's lock for this long counts as a long job.
LONG_JOB_SECONDS = 1.5

# Access. The lower limit on failed logins is per IP address, so that a stranger rarely locks a user out.
LOGIN_WINDOW = timedelta(minutes=5)
FAILED_LOGINS_PER_ADDRESS = 10
FAILED_LOGINS_IN_ALL = 50
INVITATION_LIFETIME = timedelta(days=7)
RESET_LINK_LIFETIME = timedelta(hours=2)
# After this many wrong codes in a row, a login has to pause. Each further one doubles the pause.
WRONG_CODES = 5
FIRST_CODE_PAUSE = timedelta(minutes=1)
LONGEST_CODE_PAUSE = timedelta(days=1)
# The time between the password and the code, in a browser.
CODE_WAIT = timedelta(minutes=10)
CODE_LENGTH = 64
RECOVERY_CODES = 10

# Pages
CHANGES_SHOWN = 200
REFUSALS_SHOWN = 20
SUGGESTIONS_SHOWN = 50
# One action on a list takes at most ENTRIES_PER_BATCH entries with this many lines in all.
LINES_PER_BULK_ACTION = 50_000
# For records that an action has to take one by one.
RECORDS_PER_BULK_ACTION = 100

# Searching
SEARCH_LENGTH = 255
# Words past these are ignored.
SEARCH_WORDS = 12
# The search page shows this many records of each kind.
SEARCH_HITS = 8
# The journal's list counts its matches only this far past the page that it shows.
SEARCH_COUNTED = 1_000
# Past these, the journal's search leaves the entries, or a word's partners, in the database and joins them.
SEARCH_IDS = 2_000
SEARCH_PARTNERS = 100

# Reports and files
MONTH_COLUMNS = 36
# A replica gets this long to say whether it has caught up.
REPLICA_SECONDS = 2
FINDINGS_PER_CHECK = 100
# With more postings than this, the month-end page runs the slow integrity check only on request.
POSTINGS_CHECKED_UNASKED = 5_000
# The worker checks books with more lines than this. REST waits for it, and its result is reused for a while.
LINES_CHECKED_IN_REQUEST = 50_000
CHECK_WAIT_SECONDS = 90
CHECK_LIFETIME = timedelta(minutes=10)
# Typesetting holds the whole document in memory.
PDF_ROWS = 5_000
PDF_SECONDS = 300
# A voucher is never refused. If its lines have more text than this, the longest texts are shortened.
VOUCHER_CHARACTERS = 600_000
# Past these, partners and accounts are named only in a voucher's lines, and so are the items that it settles.
VOUCHER_NAMES = 3
VOUCHER_ITEMS = 100
# This is the XLSX format's own limit.
SHEET_ROWS = 1_048_576
# An address or the bank details are printed on at most so many lines.
LETTERHEAD_LINES = 8
# The general ledger as JSON has to be asked for in pages past this.
GENERAL_LEDGER_JSON_LINES = 100_000

# Auditors' packs
PACKS_PER_COMPANY = 20
PACK_LIFETIME = timedelta(days=30)
# A pack fails once its worker has been killed this often.
PACK_ATTEMPTS = 3
# A larger table gets no PDF in a pack, so that the worker and the typesetter together stay under 300 MB.
PACK_PDF_ROWS = 600
PACK_PDF_CELLS = 3_200
PACK_PDF_CHARACTERS = 40_000
