"""Reads a row's amount together with its currency, its rate and any second amount.

A file gives a foreign amount in one of two ways. Either its debits and credits are in the row's currency, and
another column may give their worth in the base currency. Or they are in the base currency, and another column
gives the foreign amount.
"""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from accounting.money import ZERO
from accounting.services.posting import LineInput
from entries.imports.cells.amounts import Numbers
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import one_of, read_cell
from entries.imports.layouts import FOREIGN_COLUMNS, NUMBER_COLUMNS, column_of
from entries.imports.outcome import Outcome, excerpt

read_side = one_of({"debit": "dr, d, s, soll, jd, مدين", "credit": "cr, c, h, haben, jc, دائن"})

_WHICH_CURRENCY = _("This second amount differs from the first, but the row names no foreign currency.")
_BASE_ONLY = _(
    "The file's amounts are in {base}, and this row also names {currency}. Such rows are imported in {base} alone."
)


class Priced(NamedTuple):
    """What a line needs besides its side. None is for the posting service to work out."""

    amount: Decimal  # positive, in the line's currency
    currency: str = ""
    rate: Decimal | None = None
    base_amount: Decimal | None = None

    def line(self, account_id: int, *, is_debit: bool) -> LineInput:
        debit, credit = (self.amount, ZERO) if is_debit else (ZERO, self.amount)
        return LineInput(account_id, debit, credit, self.currency, self.rate, base_amount=self.base_amount)


class LineAmounts:
    def __init__(self, table: Table, decimal_mark: str, base_currency: str, outcome: Outcome) -> None:
        self.numbers = Numbers(decimal_mark, base_currency)
        self._base, self._outcome, self._is_in_base = base_currency, outcome, table.is_in_base_currency
        self._number_columns = [key for key in table.places if column_of(key) in NUMBER_COLUMNS]
        self._foreign_columns = [column for column in FOREIGN_COLUMNS if column in table.places]
        self.signs: set[tuple[str, int]] = set()  # the (column, sign) pairs seen in the file

    def observe(self, record: Record) -> None:
        cells = record.cells
        for column in self._number_columns:
            if text := cells[column]:
                self.signs.add((column, self.numbers.observe(text)))

    @cached_property
    def credits_are_negative(self) -> bool:
        """Whether the file writes all its credits as negative. Ask only after every row is observed."""
        return ("credit", -1) in self.signs and not self.signs & {("credit", 1), ("debit", -1)}

    def named_currency(self, record: Record) -> str:
        if not (text := record.cells.get("currency")):
            return ""
        if (code := text.upper()) in money.PLACES:
            return code
        return self._base if is_sign_of(text, self._base) else excerpt(text)

    def is_in_base(self, record: Record) -> bool:
        return self._is_in_base or any(map(record.cells.get, self._foreign_columns))

    def cell(self, record: Record, column: str, currency: str = "", side: int = 1) -> Decimal:
        if not record.cells.get(column):
            return ZERO
        read = self.numbers.amount
        return read_cell(record, column, lambda text: read(text, currency, side), self._outcome) or ZERO

    def credit(self, record: Record, currency: str) -> Decimal:
        """The row's credit, without the sign if the file writes all its credits as negative."""
        credit = self.cell(record, "credit", currency, -1)
        return abs(credit) if self.credits_are_negative else credit

    def main_currency(self, record: Record) -> str:
        """The currency of the row's debit, credit or amount, or "" for the base currency."""
        return "" if self.is_in_base(record) else self.named_currency(record)

    def sided(self, record: Record, column: str, amount: Decimal) -> Decimal:
        """Returns the amount as a debit or, negative, as a credit, by the row's column `side`."""
        side = read_cell(record, "side", read_side, self._outcome, required=True)
        if amount < 0 and side == "debit":
            self._outcome.refuse(record.row, Problem(column, _("An amount cannot be negative.")))
        return amount if side == "debit" else amount.copy_abs().copy_negate()

    def priced(self, record: Record, amount: Decimal, *, keeps_foreign: bool = True) -> Priced:
        """`amount` is the row's own, negative for a credit. Without `keeps_foreign`, one in the base currency stays so."""
        base_columns = ("base_debit" if amount > 0 else "base_credit", "base_amount")
        amount, currency = amount.copy_abs(), self.named_currency(record)
        is_foreign = currency not in ("", self._base)
        if not self.is_in_base(record):
            rate = read_cell(record, "exchange_rate", self.numbers.ratio, self._outcome)
            base = self._second(record, base_columns, "") if amount else None
            if not base and not is_foreign:  # Some programs fill it in for foreign lines only.
                base = None
            if base is None or rate:
                return Priced(amount, currency, rate, base)
            if not is_foreign and base != amount:
                self._refuse_second(record, base_columns)
            return (
                Priced(amount, currency, money.implied_rate(base, amount), base)
                if is_foreign
                else Priced(amount)
            )
        foreign = self._second(record, self._foreign_columns, currency) if keeps_foreign else None
        if foreign and amount and is_foreign:
            return self._from_foreign(record, foreign, currency, amount)
        if foreign and foreign != amount and not is_foreign and not self._is_in_base:
            self._refuse_second(record, self._foreign_columns)
        elif is_foreign and foreign is None:
            problem = Problem("", _BASE_ONLY, base=self._base, currency=currency)
            self._outcome.warn_once("currency_not_kept", "", problem, record.row)
        return Priced(amount)

    def _from_foreign(self, record: Record, foreign: Decimal, currency: str, base: Decimal) -> Priced:
        rate = read_cell(record, "exchange_rate", self.numbers.ratio, self._outcome)
        if foreign == base and not self._is_in_base:  # The second column only repeats the first.
            return Priced(foreign, currency, rate)
        # The file's rate may be rounded, or quoted the other way round.
        is_exact = rate and not money.rate_problem("", rate) and abs(foreign * rate - base) < self._unit
        return Priced(foreign, currency, rate if is_exact else money.implied_rate(base, foreign), base)

    @property
    def _unit(self) -> Decimal:
        return money.from_minor(1, self._base)

    def _second(self, record: Record, columns: Sequence[str], currency: str) -> Decimal | None:
        amounts = [
            self.cell(record, column, currency).copy_abs() for column in columns if record.text(column)
        ]
        return max(amounts, default=None)

    def _refuse_second(self, record: Record, columns: Sequence[str]) -> None:
        column = next(column for column in columns if record.text(column))
        self._outcome.refuse(record.row, Problem(column, _WHICH_CURRENCY))
