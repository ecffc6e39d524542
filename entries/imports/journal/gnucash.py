"""Turns the splits of a GnuCash transaction into journal lines.

A split has a quantity, in its account's commodity, and a value, in the transaction's currency.
"""

import re
from decimal import Decimal

from accounting import limits, money
from accounting.money import ONE, ZERO
from entries.imports.cells.amounts import Numbers, sure, unit_of
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.columns.table import Record
from entries.imports.columns.values import read_cell
from entries.imports.outcome import Outcome

_FRACTION = re.compile(r"(?:(\d{1,20}) \+ )?(\d{1,20})/([1-9]\d{0,19})")  # a price such as 1 + 1/9


class Splits:
    def __init__(self, numbers: Numbers, base_currency: str, outcome: Outcome) -> None:
        self._numbers, self._base, self._outcome = numbers, base_currency, outcome

    def as_lines(self, splits: list[Record]) -> None:
        first = splits[0]
        currency = first.text("currency").rpartition(":")[2].upper() or self._base
        # GnuCash exports a void transaction with its former amounts, which must not be imported.
        is_void = bool(first.text("void_reason")) or first.text("reconciled") == "v"
        for split in splits:
            split.cells["currency"] = currency
            # The description of an invoice's transaction is the customer's name.
            split.cells["control_partner"] = first.text("description")
            if is_void:
                split.cells["amount"] = ""
        if is_void or currency not in money.PLACES:
            return
        if "quantity" not in first.cells:
            self._value_from_prices(splits, currency)
        if currency != self._base:
            self._convert(splits, currency)

    def _value_from_prices(self, splits: list[Record], currency: str) -> None:
        """Works out each split's value from its quantity and price.

        Before version 5, GnuCash exports only those two, and the price may be rounded.
        """
        prices = {split.row: read_cell(split, "price", self._price, self._outcome) for split in splits}
        priced = [split for split in splits if prices[split.row] not in (None, ONE)]
        for split in priced:
            quantity, price = self._read(split, "amount"), prices[split.row] or ZERO
            value = (
                money.convert(quantity, price, currency)
                if abs(quantity * price) < limits.AMOUNT
                else quantity
            )
            if len(priced) == 1:
                rest = -sum(
                    (self._read(other, "amount", currency) for other in splits if other is not split), ZERO
                )
                last_place = ONE.scaleb(min(int(price.as_tuple().exponent), -2))
                if abs(rest - value) <= abs(quantity) * last_place + money.from_minor(1, currency):
                    value = rest
            split.cells.update(quantity=sure(quantity), amount=sure(value))

    def _convert(self, splits: list[Record], currency: str) -> None:
        """Converts a foreign-currency transaction to the base currency.

        Splits on base-currency accounts keep their own amounts, which set the rate for the other splits.
        """
        values = {split.row: self._read(split, "amount", currency) for split in splits}
        own = {
            split.row: quantity
            for split in splits
            if is_sign_of(unit_of(split.text("quantity_shown")), self._base)
            and (quantity := self._read(split, "quantity")) not in (ZERO, values[split.row])
        }
        worth = sum((abs(values[row]) for row in own), ZERO)
        if not worth or max(map(abs, (*values.values(), *own.values()))) >= limits.AMOUNT:
            return
        rate = money.EXACT.quantize(sum(map(abs, own.values())) / worth, money.FINEST_RATE)
        others = {
            row: money.convert(value, rate, self._base) for row, value in values.items() if row not in own
        }
        if others and not sum(values.values()):
            others[max(others, key=lambda row: abs(others[row]))] -= sum(own.values()) + sum(others.values())
        for split in splits:
            if split.row in own:
                split.cells.update(amount=sure(own[split.row]), currency=self._base)
            else:
                base_amount = sure(abs(others[split.row]))
                split.cells.update(exchange_rate=sure(rate), base_debit=base_amount, base_credit=base_amount)

    def _read(self, split: Record, column: str, currency: str = "") -> Decimal:
        read = (lambda text: self._numbers.amount(text, currency)) if currency else self._numbers.ratio
        return read_cell(split, column, read, self._outcome) or ZERO

    def _price(self, text: str) -> Decimal:
        if fraction := _FRACTION.fullmatch(text):
            return Decimal(fraction[1] or 0) + Decimal(fraction[2]) / Decimal(fraction[3])
        return self._numbers.ratio(text)
