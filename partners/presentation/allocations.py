"""Describes allocations and open lines in the words of invoices and payments, for the pages that list them."""

from typing import NamedTuple

from django.db.models import QuerySet

from accounting.models import Control, JournalLine
from partners.models import Allocation
from partners.services.shares import Line
from partners.services.transfer import UNAPPLIED


class Pair(NamedTuple):
    """An allocation's two lines: the invoice or bill, and the payment or credit that pays it."""

    item: JournalLine
    payment: JournalLine


def with_lines(found: QuerySet[Allocation]) -> QuerySet[Allocation]:
    """Load all that a list shows of each allocation, with a fixed number of queries."""
    return found.prefetch_related(
        "partner",
        "debit_account",
        "debit_line__journal_entry",
        "credit_line__journal_entry",
        "exchange_entry",
    )


def pair_of(allocation: Allocation) -> Pair:
    debit, credit = allocation.debit_line, allocation.credit_line
    return Pair(credit, debit) if allocation.debit_account.control == Control.PAYABLE else Pair(debit, credit)


def is_unmatched(line: Line) -> bool:
    """Whether the line pays nothing because its `settles` names no open item.

    An income or expense entry is not counted, since its reference need not be the name of an item.
    """
    names_an_item = line.settles not in ("", UNAPPLIED)
    return names_an_item and line.is_open and not (line.floats or line.has_paid or line.is_held)
