"""Leaves some demo invoices unpaid, so that the aging of receivables and of payables shows every age."""

from collections.abc import Iterator, Sequence
from datetime import date

from accounting.services.posting import EntryInput
from moonledger.demo import codes
from moonledger.demo.books import Books, Text, entry
from moonledger.demo.settlements import Settlement, Step

# Maps the most days that an invoice is overdue to the percentage of it that was paid. The older ones are
# mostly paid, as if the rest were in dispute.
_LATE = {30: 0, 60: 40, 90: 70, 150: 85}


def left_in(books: Books, planned: Sequence[Step]) -> Iterator[Step]:
    """Yield the planned steps, with the payments of a few invoices reduced or left out, and one mistyped."""
    percentages = {
        _oldest_invoice(books, planned, account, days): percentage
        for account in (codes.RECEIVABLE, codes.PAYABLE)
        for days, percentage in _LATE.items()
    }
    mistyped = _oldest_invoice(books, planned, codes.RECEIVABLE, 5)
    for step in planned:
        if not isinstance(step, Settlement):
            yield step
            continue
        ((invoice, amount),) = step.invoices.items()
        if invoice == mistyped:
            yield _mistyped(books, step)
        elif invoice not in percentages:
            yield step
        elif percentage := percentages[invoice]:
            yield step._replace(invoices={invoice: amount * percentage // 100})


def _oldest_invoice(books: Books, planned: Sequence[Step], account: str, most_days_late: int) -> str:
    invoices: list[tuple[date, str]] = [
        (line.due_date, step.reference)
        for step in planned
        if isinstance(step, EntryInput)
        for line in step.lines
        if line.due_date and line.account_id == books.accounts[account] and not line.currency
    ]
    return min(each for each in invoices if (books.today - each[0]).days <= most_days_late)[1]


def _mistyped(books: Books, receipt: Settlement) -> EntryInput:
    """Return the receipt as a journal entry with two letters of `settles` swapped, so that it stays unapplied."""
    ((invoice, amount),) = receipt.invoices.items()
    return entry(
        books.working_day(books.today, -7),
        Text("Bank transfer", "حوالة بنكية").about(receipt.party.name),
        books.dr(codes.BANK, amount),
        books.cr(codes.RECEIVABLE, amount, partner=receipt.party.code, settles=invoice.replace("INV", "IVN")),
    )
