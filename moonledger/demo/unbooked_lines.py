"""The demo's statement lines that are not in the books yet. Each leads to another kind of suggestion."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from accounting.money import convert
from banking.readers.statement import StatementLine
from moonledger.demo import booked_lines, codes, dollars
from moonledger.demo.books import Books
from moonledger.demo.rates import rate_on
from partners.reports.aging import OpenItem, open_items
from partners.sides import Side

_DOLLARS_BOUGHT = Decimal(5000)
_LOCAL_FEE = Decimal("3.500")
# Only invoices of this age are paid, so that none is paid before it was issued.
_LEAST_AGE = timedelta(10)

# Each row has the days before today, the amount and the bank's text. Up to 28 days ago, the period is open.
_FIXED = [
    # Rules fit these.
    (24, "-7.500", "POS TERMINAL 0001 RENTAL"),
    (24, "-6.000", "POS TERMINAL 0002 RENTAL"),
    (13, "-18.725", "CARD PURCHASE SWALLOW POST COURIERS 77120"),
    (10, "41.382", "أرباح الحساب عن الشهر الماضي"),
    # These payees are known from lines that have been matched.
    (3, "-96.415", booked_lines.FUEL_STATION),
    (8, "-31.865", f"{booked_lines.TELEPHONE_COMPANY} 005230"),
    # This payee is new.
    (6, "-64.935", "CARD PURCHASE AMBER KEY LOCKSMITHS"),
]


def by_bank(books: Books) -> dict[str, list[StatementLine]]:
    """Return the lines by the code of their bank's ledger account."""
    items = open_items(books.actor.company, Side.RECEIVABLE, books.today)
    sold, bought = _purchase_of_dollars(books)
    fixed = [StatementLine(_day(books, ago), Decimal(amount), text) for ago, amount, text in _FIXED]
    return {
        codes.BANK: [*fixed, *_local_receipts(books, items), sold],
        codes.DOLLAR_BANK: [*_export_receipts(books, items), bought],
    }


def _day(books: Books, days_ago: int) -> date:
    return min(books.working_day(books.today, -days_ago), books.today)


def _purchase_of_dollars(books: Books) -> tuple[StatementLine, StatementLine]:
    """Return the two sides of a transfer from the dinar account to the dollar account."""
    day = _day(books, 11)
    cost = convert(_DOLLARS_BOUGHT, rate_on("USD", day) + dollars.BANKS_MARGIN, books.actor.company.currency)
    return (
        StatementLine(day, -cost, "FX TRANSFER TO OWN ACCOUNT DEMO-0000-1103", "FX-88214"),
        StatementLine(books.working_day(day, 1), _DOLLARS_BOUGHT, "TRANSFER FROM DEMO-0000-1102", "FX-88214"),
    )


def _local_receipts(books: Books, items: list[OpenItem]) -> Iterator[StatementLine]:
    """Yield receipts for the oldest unpaid invoices: two by name, one by reference, and one less a fee."""
    # The invoice of an unapplied receipt looks unpaid, but its customer would not pay it again.
    unapplied = {(item.partner.id, -item.open_amount) for item in items if item.open_amount < 0}
    unpaid = [
        item
        for item in sorted(items, key=lambda item: (item.date, item.reference))
        if item.reference.startswith("INV")
        and item.open_amount == item.amount
        and item.date <= books.today - _LEAST_AGE
        and (item.partner.id, item.amount) not in unapplied
    ]
    of_customers = ([item for item in unpaid if item.partner.id == each.partner.id] for each in unpaid)
    first, second = next(theirs for theirs in of_customers if len(theirs) > 1)[:2]
    named, short = [item for item in unpaid if item.partner.id != first.partner.id][:2]
    yield StatementLine(
        _day(books, 7), first.amount + second.amount, f"حوالة واردة من {first.partner.name_ar}"
    )
    yield StatementLine(_day(books, 5), named.amount, f"INWARD PAYMENT {named.reference}")
    text = f"INWARD PAYMENT {short.partner.name.upper()} {short.reference} LESS CHARGES"
    yield StatementLine(_day(books, 4), short.amount - _LOCAL_FEE, text)


def _export_receipts(books: Books, items: list[OpenItem]) -> Iterator[StatementLine]:
    """Yield the receipt for the export that is still open, less the banks' fee."""
    for item in items:
        if item.currency == "USD":
            text = f"SWIFT PAYMENT {item.partner.name.upper()} {item.reference}"
            yield StatementLine(_day(books, 3), item.open_foreign_amount - dollars.TRANSFER_FEE, text)
