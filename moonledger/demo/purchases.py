"""The demo's purchase invoices and payments. Each month buys about what it sells, to keep stock level."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from random import Random

from accounting.money import convert, round_to
from accounting.services.posting import EntryInput
from moonledger.demo import codes, parties, settlements
from moonledger.demo.books import Books, Text, dinars, entry
from moonledger.demo.rates import rate_on

INVOICE = Text("Purchase invoice", "فاتورة مشتريات")


def entries(books: Books, sales: Sequence[EntryInput]) -> Iterator[EntryInput]:
    random, currency = Random("purchases"), books.actor.company.currency
    for index, month in enumerate(books.months):
        needed = _cost_of_sales(books, sales, month)
        if index % 3 == 1:
            day, dollars = books.working_day(month, 9), Decimal(random.randrange(18_000, 26_000, 25))
            needed -= dollars * rate_on("USD", day)
            yield from _import(books, day, dollars, f"LO-{7300 + index * 17}")
        for place, vendor in enumerate(parties.VENDORS):
            day = books.working_day(month, place * 8 + random.randint(1, 6))
            amount = round_to(needed / len(parties.VENDORS), currency) + dinars(random, -900, 1000)
            yield from _invoice(
                books, day, vendor, amount, f"PI-{501 + index * len(parties.VENDORS) + place}"
            )


def _cost_of_sales(books: Books, sales: Sequence[EntryInput], month: date) -> Decimal:
    lines = (line for sale in sales if sale.date.replace(day=1) == month for line in sale.lines)
    return sum((line.credit for line in lines if line.account_id == books.accounts[codes.STOCK]), Decimal(0))


def _invoice(
    books: Books, day: date, vendor: parties.Party, amount: Decimal, reference: str
) -> Iterator[EntryInput]:
    due = vendor.due_date(day)
    yield entry(
        day,
        INVOICE.about(vendor.name),
        books.dr(codes.STOCK, amount),
        books.cr(codes.PAYABLE, amount, partner=vendor.code, due_date=due),
        reference=reference,
    )
    yield settlements.payment(books, books.working_day(due), vendor, amount, reference)


def _import(books: Books, day: date, dollars: Decimal, reference: str) -> Iterator[EntryInput]:
    """Yield a purchase in dollars, its customs duty, and its later payment with an exchange gain or loss."""
    vendor, currency = parties.FOREIGN_VENDOR, books.actor.company.currency
    due, rate = vendor.due_date(day), rate_on("USD", day)
    booked = convert(dollars, rate, currency)
    yield entry(
        day,
        INVOICE.about(vendor.name),
        books.dr(codes.STOCK, dollars, currency="USD"),
        books.cr(codes.PAYABLE, dollars, currency="USD", partner=vendor.code, due_date=due),
        reference=reference,
    )
    duty = round_to(booked * 5 / 100, currency)
    yield entry(
        books.working_day(day, 2),
        Text("Customs duty", "رسوم جمركية").about(vendor.name),
        books.dr(codes.FREIGHT, duty, center=codes.WHOLESALE),
        books.cr(codes.BANK, duty),
    )
    paid_on = books.working_day(due)
    paid = convert(dollars, rate_on("USD", paid_on), currency)
    lines = [
        books.dr(
            codes.PAYABLE, dollars, currency="USD", exchange_rate=rate, partner=vendor.code, settles=reference
        ),
        books.cr(codes.BANK, paid),
    ]
    if paid > booked:
        lines.append(books.dr(codes.EXCHANGE_LOSSES, paid - booked))
    elif paid < booked:
        lines.append(books.cr(codes.EXCHANGE_GAINS, booked - paid))
    yield entry(paid_on, settlements.PAYMENT.about(vendor.name), *lines)
