"""Reads the money in one account's rows, with the signs that its cells and columns show."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal
from accounting.money import STORED_PLACES, ZERO
from banking.readers.tables import words
from banking.readers.tables.grid import BALANCE_SIDE, MONEY, Grid
from banking.readers.tables.rows import Body, Entry
from banking.readers.values import checked_amount
from entries.imports.cells.amounts import Numbers, side_of, sure
from entries.imports.outcome import Outcome, excerpt
from entries.imports.tables import Number

_HAS_SIDE = re.compile("[DC]R|مدين|دائن", re.IGNORECASE)
_SIGN = re.compile(r"^[-+(]")
_NO_SIDE = _("“{text}” is neither debit nor credit. Correct it, or leave out side in the option columns.")
_BOTH_SIDES = _("This row has both a debit and a credit.")


class Figures(NamedTuple):
    """The money in each of an account's entries."""

    # The possible readings of the amounts, with the likeliest first. Money in is positive.
    amounts: list[list[Decimal]]
    fees: list[Decimal]  # A fee that was charged is positive.
    balances: list[Decimal | None]
    has_sides: bool  # Whether debit and credit are named, so that a balance cannot overrule them.
    has_signs: bool


class MoneyReader:
    def __init__(self, grid: Grid, body: Body, decimal_mark: str, currency: str, outcome: Outcome) -> None:
        self._grid, self._outcome = grid, outcome
        self._numbers = Numbers(decimal_mark, currency)
        # A sign in any row, even a pending one or another account's, shows that the amounts are signed.
        written = (
            text
            for entry in [*body.entries, *body.pending]
            for text in grid.cells(entry.cells, "amount", "fee")
        )
        self._has_signs = any(_SIGN.search(text) and text.strip("-+0.,") for text in written)
        cells = (text for entry in body.entries for text in grid.cells(entry.cells, *MONEY))
        for text in {*cells, *(stated.text for stated in body.balances)}:
            if text and not isinstance(text, Number):
                self._numbers.observe(words.with_full_side(text))

    def read(self, text: str, row: int, column: str, currency: str) -> Decimal | None:
        """Reads a cell, in which DR means a negative number. A bad cell is reported, and gives None."""
        if not text:
            return None
        try:
            if not isinstance(text, Number):
                value = self._numbers.amount(words.with_full_side(text), currency, side=-1)
            elif len(text.partition(".")[2]) > STORED_PLACES:  # It may have a floating-point error.
                value = self._numbers.amount(sure(Decimal(text)), currency)
            else:
                value = Decimal(text)
            return checked_amount(value, currency)
        except Refusal as refused:
            for problem in refused.problems:
                self._outcome.refuse(row, Problem(column, problem.template, **problem.values))
            return None

    def figures(self, entries: list[Entry], currency: str) -> Figures:
        places = self._grid.places
        balances = self._column(entries, "balance", currency)
        for at, entry in enumerate(entries if BALANCE_SIDE in places else ()):
            if (balance := balances[at]) and words.side_named(self._grid.cell(entry.cells, BALANCE_SIDE)) < 0:
                balances[at] = -abs(balance)
        fees = _with_usual_sign(self._filled(entries, "fee", currency))
        if "amount" not in places:
            return Figures(self._from_two_columns(entries, currency), fees, balances, True, True)
        amounts = self._filled(entries, "amount", currency)
        if "side" in places:
            return Figures(self._from_sides(entries, amounts), fees, balances, True, True)
        texts = [self._grid.cell(entry.cells, "amount") for entry in entries]
        marks = [_mark(text) for text in texts]
        has_signs = self._has_signs or any(amount < 0 for amount in amounts)
        # Where only the credits are marked, as on a card's statement, the other amounts are debits.
        if -1 in marks and not has_signs:
            amounts = [amount if mark else -amount for amount, mark in zip(amounts, marks, strict=True)]
        return Figures([amounts], fees, balances, any(marks), has_signs or any(marks))

    def _column(self, entries: list[Entry], column: str, currency: str) -> list[Decimal | None]:
        if column not in self._grid.places:
            return [None] * len(entries)
        texts = [self._grid.cell(entry.cells, column) for entry in entries]
        if column == "balance":  # A dash there means that the row gives no balance.
            texts = [text if text.strip("-–") else "" for text in texts]
        return [
            self.read(text, entry.row, column, currency) for text, entry in zip(texts, entries, strict=True)
        ]

    def _filled(self, entries: list[Entry], column: str, currency: str) -> list[Decimal]:
        return [value or ZERO for value in self._column(entries, column, currency)]

    def _from_two_columns(self, entries: list[Entry], currency: str) -> list[list[Decimal]]:
        debits, credits = self._filled(entries, "debit", currency), self._filled(entries, "credit", currency)
        for at, entry in enumerate(entries):
            if _mark(self._grid.cell(entry.cells, "debit")):
                debits[at] = -debits[at]
            if debits[at] and credits[at] and not self._grid.cell(entry.cells, "balance"):
                self._outcome.refuse(entry.row, Problem("", _BOTH_SIDES))
        # One column on its own holds both sides, so its signs are taken as they are.
        if not self._grid.places.keys() >= {"debit", "credit"}:
            return [_net(debits, credits)]
        return _readings(debits, credits)

    def _from_sides(self, entries: list[Entry], amounts: list[Decimal]) -> list[list[Decimal]]:
        debits, credits = [], []
        for entry, amount in zip(entries, amounts, strict=True):
            written = self._grid.cell(entry.cells, "side")
            side = words.side_named(written)
            if amount and not side:
                self._outcome.refuse(entry.row, Problem("side", _NO_SIDE, text=excerpt(written)))
            debits.append(amount if side < 0 else ZERO)
            credits.append(amount if side > 0 else ZERO)
        return _readings(debits, credits)


def _mark(text: str) -> int:
    text = words.with_full_side(text)
    return side_of(text) if _HAS_SIDE.search(text) else 0


def _readings(debits: list[Decimal], credits: list[Decimal]) -> list[list[Decimal]]:
    """A negative number is either the bank's way to write that side, or a reversal. A balance may say which."""
    usual = _with_usual_sign(debits)
    # Negative credits beside negative debits are reversals, since no bank writes both sides with a minus.
    likeliest = _net(usual, _with_usual_sign(credits) if usual == debits else credits)
    readings = [likeliest]
    for reading in (_net(usual, credits), _net(debits, credits), _net(map(abs, debits), map(abs, credits))):
        if reading not in readings:
            readings.append(reading)
    return readings


def _with_usual_sign(values: list[Decimal]) -> list[Decimal]:
    """Turns a column's signs round if most of its numbers are negative."""
    is_negative = sum((value < 0) - (value > 0) for value in values) > 0
    return [-value for value in values] if is_negative else values


def _net(debits: Iterable[Decimal], credits: Iterable[Decimal]) -> list[Decimal]:
    return [credit - debit for debit, credit in zip(debits, credits, strict=True)]
