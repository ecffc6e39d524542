"""The demo's local purchases and their payments. Each month buys about what it sells, to keep stock level."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from random import Random

from accounting.money import round_to
from accounting.services.posting import EntryInput
from moonledger.demo import codes, parties, settlements
from moonledger.demo.books import Books, Text, dinars, entry
from moonledger.demo.rates import rate_on
from moonledger.demo.settlements import Step

INVOICE = Text("Purchase invoice", "فاتورة مشتريات")


def steps(books: Books, others: Sequence[Step]) -> Iterator[Step]:
    """Yield what local vendors supply to make up for the stock that the other steps take."""
    random, currency = Random("purchases"), books.actor.company.currency
    for index, month in enumerate(books.months):
        needed = _stock_taken(books, others, month)
        for place, vendor in enumerate(parties.VENDORS):
            day = books.working_day(month, place * 8 + random.randint(1, 6))
            amount = round_to(needed / len(parties.VENDORS), currency) + dinars(random, -900, 1000)
            yield from _invoice(
                books, day, vendor, amount, f"PI-{501 + index * len(parties.VENDORS) + place}"
            )


def _stock_taken(books: Books, others: Sequence[Step], month: date) -> Decimal:
    entries = (each for each in others if isinstance(each, EntryInput) and each.date.replace(day=1) == month)
    lines = (
        line for each in entries for line in each.lines if line.account_id == books.accounts[codes.STOCK]
    )
    return sum(
        (
            (line.credit - line.debit) * (rate_on(line.currency, month) if line.currency else 1)
            for line in lines
        ),
        Decimal(0),
    )


def _invoice(
    books: Books, day: date, vendor: parties.Party, amount: Decimal, reference: str
) -> Iterator[Step]:
    due = vendor.due_date(day)
    yield entry(
        day,
        INVOICE.about(vendor.name),
        books.dr(codes.STOCK, amount),
        books.cr(codes.PAYABLE, amount, partner=vendor.code, due_date=due),
        reference=reference,
    )
    yield settlements.payment(books.working_day(due), vendor, amount, reference)
