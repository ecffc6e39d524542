"""The demo's dealings with a partner who is both a customer and a vendor."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from accounting.services.posting import EntryInput
from moonledger.demo import codes, parties, sales, settlements
from moonledger.demo.books import Books, Text, entry
from moonledger.demo.settlements import Step
from partners.services import netting

NETTING_MONTH = 5  # counted from the first month of the books
_SOLD, _BILLED = Decimal("1850.750"), Decimal(1200)


def steps(books: Books) -> Iterator[Step]:
    """Yield two pairs of a sale and a bill with the same partner.

    The first pair gets netted and its remainder paid. The second is left for the user to net.
    """
    month, next_month = books.months[NETTING_MONTH : NETTING_MONTH + 2]
    yield from _exchange(books, books.working_day(month, 2), 1, _SOLD, _BILLED)
    yield settlements.receipt(
        books.working_day(next_month), parties.CUSTOMER_AND_VENDOR, _SOLD - _BILLED, "EV-1"
    )
    yield from _exchange(books, books.working_day(books.today, -26), 2, Decimal("2140.500"), Decimal(860))


def net_the_first_exchange(books: Books) -> None:
    day = books.working_day(books.months[NETTING_MONTH], 20)
    netting.net(books.actor, books.partners[parties.CUSTOMER_AND_VENDOR.code], _BILLED, day)


def _exchange(books: Books, day: date, number: int, sold: Decimal, billed: Decimal) -> Iterator[EntryInput]:
    """Yield a sale of tableware for a trade fair, and the same partner's bill for a stand at the fair."""
    party, billed_on = parties.CUSTOMER_AND_VENDOR, books.working_day(day, 5)
    yield from sales.invoice(books, day, party, sold, f"EV-{number}", cost_percentage=65)
    yield entry(
        billed_on,
        Text("Stand at a trade fair", "جناح في معرض تجاري").about(party.name),
        books.dr(codes.ADVERTISING, billed, center=codes.WHOLESALE),
        books.cr(codes.PAYABLE, billed, partner=party.code, due_date=party.due_date(billed_on)),
        reference=f"RB-{200 + number * 37}",
    )
