"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

from accounting.limits import FISCAL_YEAR_MONTHS

MAX_LINES = 5_000
# A year that starts in the middle of a month has one period more than it has months.
MAX_PERIODS = FISCAL_YEAR_MONTHS + 1
# A file may have a row for each line and period.
MAX_FILE_ROWS = MAX_LINES * MAX_PERIODS
# A budget that starts from other figures changes them by at least -100 per cent, and by at most this.
MAX_PERCENT = 1_000
# For the grid and for a budget's own page. A full grid stays well below `accounting.limits.FORM_FIELDS`.
ROWS_PER_PAGE = 500
