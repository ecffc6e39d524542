"""Leaves some demo invoices unpaid, so that the aging of receivables and of payables shows every age."""

from collections.abc import Iterator, Sequence
from datetime import date

from accounting.services.posting import EntryInput
from moonledger.demo import codes
from moonledger.demo.books import Books

# Maps the most days that an invoice is overdue to the percentage of it that was paid. The older ones are
# mostly paid, as if the rest were in dispute.
_LATE = {30: 0, 60: 40, 90: 70, 150: 85}


def left_in(books: Books, planned: Sequence[EntryInput]) -> Iterator[EntryInput]:
    """Yield the planned entries, with the payments of a few invoices reduced or left out."""
    percentages = {
        _oldest_invoice(books, planned, account, days): percentage
        for account in (codes.RECEIVABLE, codes.PAYABLE)
        for days, percentage in _LATE.items()
    }
    for entry in planned:
        settled = next((line.settles for line in entry.lines if line.settles in percentages), None)
        if settled is None:
            yield entry
        elif percentage := percentages[settled]:
            yield _in_part(entry, percentage)


def _oldest_invoice(books: Books, planned: Sequence[EntryInput], account: str, most_days_late: int) -> str:
    invoices: list[tuple[date, str]] = [
        (line.due_date, entry.reference)
        for entry in planned
        for line in entry.lines
        if line.due_date and line.account_id == books.accounts[account] and not line.currency
    ]
    return min(each for each in invoices if (books.today - each[0]).days <= most_days_late)[1]


def _in_part(payment: EntryInput, percentage: int) -> EntryInput:
    """Return the payment reduced to this percentage, rounded down to whole dinars."""
    lines = [
        line._replace(debit=line.debit * percentage // 100, credit=line.credit * percentage // 100)
        for line in payment.lines
    ]
    return payment._replace(lines=lines)
