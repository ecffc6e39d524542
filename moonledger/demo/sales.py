"""The demo's sales: wholesale invoices and their receipts, showroom takings, and the cost of each sale."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import count
from random import Random

from accounting.money import round_to
from accounting.services.posting import EntryInput
from moonledger.demo import codes, parties, settlements
from moonledger.demo.books import Books, Text, dinars, entry
from moonledger.demo.rates import rate_on
from moonledger.demo.settlements import Step

INVOICES_PER_MONTH = 10


def steps(books: Books) -> Iterator[Step]:
    random, numbers = Random("sales"), count(1001)
    for month in books.months:
        for days in sorted(random.sample(range(27), INVOICES_PER_MONTH)):
            yield from _paid_sale(books, random, books.working_day(month, days), f"INV-{next(numbers)}")
        for days in (5, 12, 19, 26):
            yield from _takings(books, random, books.working_day(month, days))


def invoice(
    books: Books,
    day: date,
    customer: parties.Party,
    amount: Decimal,
    reference: str,
    cost_percentage: int,
    currency: str = "",
) -> Iterator[EntryInput]:
    yield entry(
        day,
        Text("Sales invoice", "فاتورة مبيعات").about(customer.name),
        books.dr(
            codes.RECEIVABLE,
            amount,
            currency=currency,
            partner=customer.code,
            due_date=customer.due_date(day),
        ),
        books.cr(codes.SALES, amount, currency=currency, center=codes.WHOLESALE),
        reference=reference,
    )
    worth = amount * rate_on(currency, day) if currency else amount
    yield _cost(books, day, Text(reference, reference), worth * cost_percentage / 100, codes.WHOLESALE)


def _paid_sale(books: Books, random: Random, day: date, reference: str) -> Iterator[Step]:
    customer, amount = random.choice(parties.CUSTOMERS), dinars(random, 1700, 4300)
    yield from invoice(books, day, customer, amount, reference, random.randint(62, 68))
    paid_on = books.working_day(customer.due_date(day), random.randint(-7, 18))
    yield settlements.receipt(paid_on, customer, amount, reference)


def _takings(books: Books, random: Random, day: date) -> Iterator[EntryInput]:
    amount = dinars(random, 700, 1300)
    yield entry(
        day,
        Text("Showroom cash sales for the week", "مبيعات المعرض النقدية للأسبوع"),
        books.dr(codes.CASH, amount),
        books.cr(codes.SALES, amount, center=codes.SHOWROOM),
    )
    yield _cost(books, day, Text("showroom", "المعرض"), amount * random.randint(52, 58) / 100, codes.SHOWROOM)
    banked = amount // 20 * 20  # Only multiples of 20 dinars are banked. The rest stays in the till.
    yield entry(
        books.working_day(day, 1),
        Text("Takings paid into the bank", "إيداع المتحصلات في البنك"),
        books.dr(codes.BANK, banked),
        books.cr(codes.CASH, banked),
    )


def _cost(books: Books, day: date, sale: Text, cost: Decimal, center: str) -> EntryInput:
    cost = round_to(cost, books.actor.company.currency)
    return entry(
        day,
        Text("Cost of sales", "تكلفة المبيعات").about(sale),
        books.dr(codes.COST_OF_SALES, cost, center=center),
        books.cr(codes.STOCK, cost),
    )
