"""Decides whether a journal entry is a receipt, a payment or neither, and how much money it moved."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from accounting.models import CountsAs, EntrySource, EntryType, JournalEntry, JournalLine


class VoucherKind(StrEnum):
    RECEIPT = "receipt"
    PAYMENT = "payment"
    JOURNAL = "journal"


class Movement(NamedTuple):
    kind: VoucherKind
    amounts: dict[str, Decimal]  # by currency, and never negative
    money_lines: Sequence[JournalLine] = ()  # those on which money came in or went out


def movement_of(entry: JournalEntry, lines: Sequence[JournalLine], base_currency: str) -> Movement:
    """Each account counts with its net change, so a fee that the bank kept makes a receipt smaller.

    Money that leaves one account or currency and enters another is a transfer, which is neither kind.
    """
    changes: dict[tuple[int, str], Decimal] = defaultdict(Decimal)
    money_lines = _money_lines(entry, lines)
    for line in money_lines:
        changes[line.account_id, line.currency] += line.debit - line.credit
    directions = {change > 0 for change in changes.values() if change}
    if len(directions) != 1:
        return Movement(VoucherKind.JOURNAL, _total(entry, lines, base_currency))
    amounts: dict[str, Decimal] = defaultdict(Decimal)
    for (_account_id, currency), change in changes.items():
        if change:
            amounts[currency] += abs(change)
    return Movement(
        VoucherKind.RECEIPT if True in directions else VoucherKind.PAYMENT,
        dict(amounts),
        [line for line in money_lines if changes[line.account_id, line.currency]],
    )


def _money_lines(entry: JournalEntry, lines: Sequence[JournalLine]) -> Sequence[JournalLine]:
    # An opening entry states balances and a reversal corrects the books. In neither does money change hands.
    if entry.counts_as != CountsAs.MOVEMENT or entry.entry_type == EntryType.REVERSAL:
        return []
    # A payment's money may move on an account that is not cash, such as cheques in hand or a credit card.
    if entry.source == EntrySource.PAYMENT:
        return lines[:1]
    return [line for line in lines if line.account.is_cash]


def _total(entry: JournalEntry, lines: Sequence[JournalLine], base_currency: str) -> dict[str, Decimal]:
    """The total of one side: in the lines' currency if they share one and balance in it, else in the base."""
    debit, credit = sum(line.debit for line in lines), sum(line.credit for line in lines)
    if debit and debit == credit and len({line.currency for line in lines}) == 1:
        return {lines[0].currency: debit}
    return {base_currency: entry.total}
