"""The demo's opening balances, and the payments that settle the invoices among them."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal

from accounting.models import EntryType
from accounting.services.posting import EntryInput
from moonledger.demo import codes, parties, schedules, settlements
from moonledger.demo.books import Books, Text, entry

REFERENCE = "OPENING"

# Each row is a partner, an amount, and the number of days until it is due.
_OWED_TO_US = [
    (parties.CUSTOMERS[0], Decimal("11420.500"), 20),
    (parties.CUSTOMERS[1], Decimal("8765.250"), 9),
    (parties.CUSTOMERS[4], Decimal("9310.750"), 35),
]
_OWED_BY_US = [(parties.VENDORS[0], Decimal("10240.000"), 14), (parties.VENDORS[2], Decimal("7188.600"), 27)]


def entries(books: Books) -> Iterator[EntryInput]:
    start = books.months[0]
    lines = [
        books.dr(codes.CASH, 900),
        books.dr(codes.BANK, "58314.275"),
        books.dr(codes.STOCK, "61480.350"),
        books.dr(codes.PREPAID, schedules.INSURANCE_BROUGHT_FORWARD),
        books.dr(codes.DEPOSITS, 2500),
        books.dr(codes.EQUIPMENT, 10_400),
        books.dr(codes.VEHICLES, 14_600),
        books.cr(codes.ACCUMULATED_DEPRECIATION, 25_000 - schedules.LEFT_TO_DEPRECIATE),
        books.cr(codes.END_OF_SERVICE_PROVISION, 7860),
        books.cr(codes.CAPITAL, 100_000),
        books.cr(codes.RESERVE, 12_500),
    ]
    later = []
    for groups, side, account, settle in (
        (_OWED_TO_US, books.dr, codes.RECEIVABLE, settlements.receipt),
        (_OWED_BY_US, books.cr, codes.PAYABLE, settlements.payment),
    ):
        for party, amount, days in groups:
            lines.append(side(account, amount, partner=party.code, due_date=start + timedelta(days)))
            later.append(settle(books, books.working_day(start, days), party, amount, REFERENCE))
    lines.append(books.cr(codes.RETAINED_EARNINGS, sum(line.debit - line.credit for line in lines)))
    text = Text("Opening balances", "الأرصدة الافتتاحية")
    yield entry(start, text, *lines, entry_type=EntryType.OPENING, reference=REFERENCE)
    yield from later
