"""Plans and records the demo's receipts from customers and payments to vendors."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounting.services.posting import EntryInput
from moonledger.demo import codes
from moonledger.demo.books import Books, Text, entry
from moonledger.demo.parties import Party
from partners.models import Item
from partners.services import payments
from partners.services.payments import Deduction, Direction, ItemPayment, PaymentInput

RECEIPT = Text("Receipt", "سند قبض")
PAYMENT = Text("Payment", "سند صرف")


class Settlement(NamedTuple):
    """A planned payment. It names its invoices by reference, since their lines have no ids yet."""

    direction: str
    date: date
    party: Party
    invoices: Mapping[str, Decimal]  # What it pays of each, in the invoice's currency.
    amount: Decimal | None = None  # What reaches or leaves the bank. By default the invoices less the fee.
    bank: str = codes.BANK
    fee: Decimal = Decimal(0)
    reference: str = ""


Step = EntryInput | Settlement


def receipt(day: date, customer: Party, amount: Decimal, invoice: str) -> Settlement:
    return Settlement(Direction.RECEIVED, day, customer, {invoice: amount})


def payment(day: date, vendor: Party, amount: Decimal, invoice: str) -> Settlement:
    return Settlement(Direction.PAID, day, vendor, {invoice: amount})


def advance(day: date, customer: Party, amount: Decimal, reference: str) -> Settlement:
    return Settlement(Direction.RECEIVED, day, customer, {}, amount, reference=reference)


def by_cheque(steps: Iterable[Step]) -> Iterator[Step]:
    """Yield the steps, with all that a customer pays in one month joined into one cheque."""
    cheques: dict[tuple[Party, date], list[Settlement]] = defaultdict(list)
    for step in steps:
        if isinstance(step, Settlement) and step.direction == Direction.RECEIVED:
            cheques[step.party, step.date.replace(day=1)].append(step)
        else:
            yield step
    for number, parts in enumerate(cheques.values()):
        invoices = {name: amount for part in parts for name, amount in part.invoices.items()}
        last = max(parts, key=lambda part: part.date)
        yield last._replace(invoices=invoices, reference=f"CHQ-{40_210 + number * 13}")


def in_journal_before(books: Books, day: date, steps: Iterable[Step]) -> Iterator[Step]:
    """Yield the steps, with the plain payments before this day as journal entries, which post in batches."""
    for step in steps:
        yield _as_entry(books, step) if isinstance(step, Settlement) and step.date < day else step


def _as_entry(books: Books, paid: Settlement) -> EntryInput:
    is_received = paid.direction == Direction.RECEIVED
    text, bank, theirs, control = (
        (RECEIPT, books.dr, books.cr, codes.RECEIVABLE)
        if is_received
        else (PAYMENT, books.cr, books.dr, codes.PAYABLE)
    )
    lines = [
        theirs(control, amount, partner=paid.party.code, settles=name)
        for name, amount in paid.invoices.items()
    ]
    total = bank(paid.bank, sum(paid.invoices.values()))
    return entry(paid.date, text.about(paid.party.name), total, *lines, reference=paid.reference)


def record(books: Books, settlements: Sequence[Settlement], *, post: bool = True) -> None:
    line_ids = item_ids(books, [name for each in settlements for name in each.invoices])
    for each in settlements:
        planned = PaymentInput(
            each.direction,
            books.partners[each.party.code],
            each.date,
            books.accounts[each.bank],
            each.amount or sum(each.invoices.values(), -each.fee),
            reference=each.reference,
            allocations=[ItemPayment(line_ids[name], amount) for name, amount in each.invoices.items()],
            deductions=[Deduction(books.accounts[codes.BANK_CHARGES], each.fee)] if each.fee else [],
            post=post,
        )
        payments.pay(books.actor, planned)


def item_ids(books: Books, names: Sequence[str]) -> dict[str, int]:
    """Return the line ids of the items with these names. No two of the demo's items share a name."""
    items = Item.objects.of(books.actor.company).filter(name__in=names)
    return dict(items.values_list("name", "line_id"))
