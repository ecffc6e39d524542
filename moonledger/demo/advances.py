"""The demo's advances from customers: one that is later allocated to its invoice, and one that still waits."""

from collections.abc import Iterator
from decimal import Decimal

from moonledger.demo import parties, sales, settlements
from moonledger.demo.books import Books
from moonledger.demo.settlements import Step
from partners.services import allocations

DELIVERY_MONTH = 9  # counted from the first month of the books
_ORDER, _INVOICE = "SO-214", "INV-K214"
_ADVANCE, _PRICE = Decimal(2000), Decimal("5480.250")


def steps(books: Books) -> Iterator[Step]:
    customer, delivered = parties.CUSTOMERS[5], books.working_day(books.months[DELIVERY_MONTH], 7)
    yield settlements.advance(books.working_day(delivered, -30), customer, _ADVANCE, _ORDER)
    yield from sales.invoice(books, delivered, customer, _PRICE, _INVOICE, cost_percentage=66)
    paid_on = books.working_day(customer.due_date(delivered))
    yield settlements.receipt(paid_on, customer, _PRICE - _ADVANCE, _INVOICE)
    yield settlements.advance(
        books.working_day(books.today, -12), parties.NEW_CUSTOMER, Decimal(750), "SO-268"
    )


def allocate_the_first(books: Books) -> None:
    line_ids = settlements.item_ids(books, [_INVOICE, _ORDER])
    allocations.allocate(books.actor, line_ids[_INVOICE], line_ids[_ORDER])
