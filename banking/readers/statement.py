"""What every format of bank file is read into."""

import datetime
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from accounting.money import ZERO


class Format(StrEnum):
    CAMT = "camt"
    MT940 = "mt940"
    OFX = "ofx"
    TABLE = "table"


class StatementLine(NamedTuple):
    """A line that the bank has booked."""

    date: datetime.date  # The booking date, as the bank wrote it.
    amount: Decimal  # Money in is positive. It is never zero.
    text: str  # On one line, with the other party's name if the file gives one.
    reference: str = ""  # The payer's reference or the cheque's number.
    bank_id: str = ""  # The bank's own id. Several lines may share one.


@dataclass
class Statement:
    """An unbroken stretch of one account's history."""

    account: str = ""  # The IBAN or account number, if the file gives one.
    currency: str = ""  # Empty if the file does not say.
    lines: list[StatementLine] = field(default_factory=list)  # In the bank's order, oldest first.
    # Only balances that the file states, or that its running balance shows.
    opening: Decimal | None = None
    closing: Decimal | None = None
    closing_date: datetime.date | None = None
    pending: int = 0  # Lines that are not booked yet, and are left out.
    # Where a running balance first disagrees with the amounts: the row, and by how much.
    broken_at: tuple[int, Decimal] | None = None

    @property
    def total(self) -> Decimal:
        return sum((line.amount for line in self.lines), ZERO)

    @property
    def difference(self) -> Decimal:
        """How much higher the closing balance is than the opening balance and the lines make it."""
        if self.opening is None or self.closing is None:
            return ZERO
        return self.closing - self.opening - self.total


class Reading(NamedTuple):
    format: Format
    statements: list[Statement]  # In the file's order, for all of its accounts.
    # What a table's own cells proved about its dates: dmy or mdy. It is remembered for files that cannot prove it.
    date_order: str = ""
