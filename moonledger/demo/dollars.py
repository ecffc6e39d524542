"""The demo's trade in dollars: exports, imports, and their payments at the rates of later months."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from random import Random

from accounting.money import convert, round_to
from moonledger.demo import codes, parties, purchases, sales, settlements
from moonledger.demo.books import Books, Text, entry
from moonledger.demo.rates import rate_on
from moonledger.demo.settlements import Step

# These count from the first month of the books. The last pair is still open in the current month.
_MONTHS = (2, 5, 8, 11)
TRANSFER_FEE = Decimal(25)
BANKS_MARGIN = Decimal("0.0012")  # The bank sells dollars at so much above the company's own rate.


def steps(books: Books) -> Iterator[Step]:
    random = Random("dollars")
    for index in _MONTHS:
        month = books.months[index]
        sold, bought = (Decimal(random.randrange(least, least + 6000, 25)) for least in (9000, 18_000))
        yield from _export(books, books.working_day(month, 6), sold, f"EXP-{101 + index // 3}")
        day, bank = books.working_day(month, 9), codes.BANK if index % 2 else codes.DOLLAR_BANK
        yield from _import(books, day, bought, f"LO-{7300 + index * 17}", bank)


def _export(books: Books, day: date, dollars: Decimal, reference: str) -> Iterator[Step]:
    """Yield a sale in dollars, and its receipt in the dollar account, less the banks' fee."""
    customer = parties.FOREIGN_CUSTOMER
    yield from sales.invoice(books, day, customer, dollars, reference, cost_percentage=70, currency="USD")
    receipt = settlements.receipt(books.working_day(customer.due_date(day)), customer, dollars, reference)
    yield receipt._replace(bank=codes.DOLLAR_BANK, fee=TRANSFER_FEE)


def _import(books: Books, day: date, dollars: Decimal, reference: str, bank: str) -> Iterator[Step]:
    """Yield a purchase in dollars, its customs duty, and its payment in dollars or in dinars."""
    vendor, currency = parties.FOREIGN_VENDOR, books.actor.company.currency
    due = vendor.due_date(day)
    yield entry(
        day,
        purchases.INVOICE.about(vendor.name),
        books.dr(codes.STOCK, dollars, currency="USD"),
        books.cr(codes.PAYABLE, dollars, currency="USD", partner=vendor.code, due_date=due),
        reference=reference,
    )
    duty = round_to(dollars * rate_on("USD", day) * 5 / 100, currency)
    yield entry(
        books.working_day(day, 2),
        Text("Customs duty", "رسوم جمركية").about(vendor.name),
        books.dr(codes.FREIGHT, duty, center=codes.WHOLESALE),
        books.cr(codes.BANK, duty),
    )
    paid_on = books.working_day(due)
    dinars = convert(dollars, rate_on("USD", paid_on) + BANKS_MARGIN, currency)
    payment = settlements.payment(paid_on, vendor, dollars, reference)
    yield payment._replace(bank=bank, amount=dinars if bank == codes.BANK else dollars)
