"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

from decimal import Decimal

MAX_ADDRESS_LENGTH = 1_000
MAX_PAYMENT_TERMS_DAYS = 3_650
ITEMS_PER_PAYMENT = 1_000
DEDUCTIONS_PER_PAYMENT = 50
# The journal form lists this many open items at once. A search finds the others.
ITEMS_OFFERED = 100
# The payment form lists so many unpaid items, and so many that the aging shows as covered. A search finds the rest.
ITEMS_LISTED = 200
COVERED_ITEMS_LISTED = 50
# A payment or a revaluation whose exchange difference is a larger part of its worth gets a warning.
USUAL_EXCHANGE_DIFFERENCE = Decimal("0.1")
# The rows on one page of a list of items, allocations or foreign balances.
ROWS_PER_LIST = 50
ITEMS_PER_ALLOCATION = 100
# A larger chart is not offered as a grid to type opening balances into.
MAX_GRID_ACCOUNTS = 2_000
# A merge takes a partner with at most so many items that are not fully allocated, and its page lists the first ones.
ITEMS_PER_MERGE = 20_000
MERGED_ITEMS_LISTED = 200

# A new partner is compared with all others, and at most this many similar ones are named.
SIMILAR_PARTNERS_SHOWN = 3
