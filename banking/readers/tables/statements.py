"""Turns the rows of a bank's table into a statement for each of its accounts."""

from __future__ import annotations

import datetime
import re
from contextlib import suppress
from dataclasses import replace
from typing import IO, TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal
from banking.limits import MAX_STATEMENT_LINES
from banking.readers import values
from banking.readers.layout import DEBTS, GROSS, NET
from banking.readers.statement import Format, Reading, StatementLine
from banking.readers.tables import words
from banking.readers.tables.accounts import Part, divided
from banking.readers.tables.amounts import Figures, MoneyReader
from banking.readers.tables.days import DayReader
from banking.readers.tables.finding import find_grid, report_columns
from banking.readers.tables.grid import Grid
from banking.readers.tables.headings import is_among
from banking.readers.tables.rows import NO_AMOUNT, Body, Entry, RowSorter
from banking.readers.tables.running import closing_of, opening_of
from banking.readers.tables.settling import Ends, Settled, settle
from entries.imports.columns.total_rows import is_bare_total
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, Unreadable

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_BALANCE_WORD = re.compile(r"\bbal(?:ance)?\b|\bopen|forward|رصيد|saldo|solde", re.IGNORECASE)
_CARD_PAYMENT = re.compile(r"payment.{0,20}thank ?you", re.IGNORECASE)
_UNSIGNED = _(
    "The amounts have no signs, and nothing shows whether this one is money in or out. In the option columns, "
    "give the column that says so as side, or give “{heading}” as credit if all are money in, or as debit if "
    "all are money out. A row with the opening balance also settles it, if there is a running balance."
)
_ALL_IN = _(
    "No amount has a minus sign, so all were taken as money in. If they are money out, give “{heading}” as the "
    "debit column."
)
_UNCLEAR_FEES = _(
    "No running balance shows whether the amounts include the fees. In the option columns, give “{heading}” "
    "as fee if the fees are charged on top, or leave out fee if the amounts include them."
)


def read(file: IO[bytes], options: Options, currency: str, outcome: Outcome) -> Reading:
    grid = find_grid(file, options, currency, outcome)
    body = RowSorter(grid, currency, outcome).sorted()
    if len(body.entries) > MAX_STATEMENT_LINES:
        raise values.too_many_lines()
    # A column may hold the other party's account, or the currency of a purchase abroad. It does if the rows
    # have one unbroken running balance whatever it says.
    varying = {
        column
        for column in grid.places.keys() & {"account", "currency"} - grid.chosen
        if len({grid.cell(entry.cells, column) for entry in body.entries}) > 1
    }
    if varying and "balance" in grid.places:
        merged = replace(grid, places={name: at for name, at in grid.places.items() if name not in varying})
        if _Table(merged, body, options, currency, Outcome()).is_unbroken():
            grid = merged
            report_columns(grid, outcome)
    return _Table(grid, body, options, currency, outcome).read()


class _Table:
    def __init__(self, grid: Grid, body: Body, options: Options, currency: str, outcome: Outcome) -> None:
        self._grid, self._body, self._currency, self._outcome = grid, body, currency, outcome
        self._gathering = values.Gathering(outcome)
        self._money = MoneyReader(grid, body, options.decimal_mark, currency, outcome)
        self._days = DayReader(grid, body.entries, options.date_order, outcome)
        self._adds_fees = "fee" in grid.chosen or is_among(grid.heading("amount"), GROSS, currency)

    def is_unbroken(self) -> bool:
        """Whether the running balance of a single account agrees with all of its amounts."""
        try:
            part, *others = divided(self._grid, self._body, self._currency, self._gathering, self._outcome)
        except Unreadable:
            return False
        found = self._settle(part, *self._figures(part), None).agreement
        return bool(found.agreed) and not (others or found.broken or self._outcome.problems)

    def read(self) -> Reading:
        parts = divided(self._grid, self._body, self._currency, self._gathering, self._outcome)
        figured = [(part, *self._figures(part)) for part in parts]
        if self._days.is_ambiguous:
            self._days.observe_sequences([self._sequence(*each) for each in figured])
        dated = [[day for entry in part.entries if (day := self._days.read(entry))] for part in parts]
        if not self._outcome.problems:
            for (part, figures, ends), days in zip(figured, dated, strict=True):
                self._fill(part, figures, self._settle(part, figures, ends, days), days)
        return Reading(Format.TABLE, self._gathering.statements, self._days.shown_order)

    def _figures(self, part: Part) -> tuple[Figures, Ends]:
        currency = part.statement.currency or self._currency
        figures = self._money.figures(part.entries, currency)
        if self._ends_with_total(part, figures):
            part.entries.pop()
            part.balances = [
                each._replace(position=min(each.position, len(part.entries))) for each in part.balances
            ]
            self._outcome.counts[Count.ROWS_SKIPPED] += 1
            figures = self._money.figures(part.entries, currency)
        ends = Ends([], [])
        for kind, found in ((words.OPENING, ends.openings), (words.CLOSING, ends.closings)):
            for stated in part.stated(kind):
                value = self._money.read(stated.text, stated.row.number, "balance", currency)
                if value is not None:
                    found.append(-abs(value) if stated.sign < 0 else value)
        if not figures.has_signs and is_among(self._grid.heading("balance"), DEBTS, currency):
            figures = figures._replace(balances=[balance and -balance for balance in figures.balances])
            ends = Ends(*([-balance for balance in found] for found in ends))
        return figures, ends

    def _ends_with_total(self, part: Part, figures: Figures) -> bool:
        """Whether the last row is the total of the others, although it has a date."""
        amounts = figures.amounts[0]
        return (
            len(amounts) > 2
            and is_bare_total(self._text(part.entries[-1]))
            and amounts[-1] == sum(amounts[:-1])
        )

    def _settle(self, part: Part, figures: Figures, ends: Ends, days: list[datetime.date] | None) -> Settled:
        return settle(figures, ends, [entry.date for entry in part.entries], days, adds_fees=self._adds_fees)

    def _sequence(self, part: Part, figures: Figures, ends: Ends) -> tuple[list[str], bool]:
        settled = self._settle(part, figures, ends, None)
        return [part.entries[at].date for at in settled.order], settled.is_order_proven

    def _text(self, entry: Entry) -> str:
        return values.described(
            [*self._grid.cells(entry.cells, "counterparty", "description"), *entry.more_text]
        )

    def _is_settled(self, part: Part, figures: Figures, settled: Settled) -> bool:
        """Reports what neither the cells nor the balances have shown."""
        grid = self._grid
        oldest = part.entries[settled.order[0]] if part.entries else None
        charged = next((at for at, fee in enumerate(figures.fees) if fee), None)
        is_net = is_among(grid.heading("amount"), NET, self._currency)
        # No earlier balance shows whether the oldest row only gives a balance or has lost its amount.
        if oldest and not oldest.is_line and settled.steps[0].balance is None and self._is_like_line(oldest):
            self._outcome.refuse(oldest.row, Problem("", NO_AMOUNT))
        elif settled.unsigned is not None and min(settled.amounts) < 0:
            self._refuse(part.entries[settled.unsigned], "amount", _UNSIGNED)
        elif charged is not None and not (settled.is_fee_proven or self._adds_fees or is_net):
            self._refuse(part.entries[charged], "fee", _UNCLEAR_FEES)
        else:
            if settled.unsigned is not None:
                heading = grid.name(grid.places["amount"][0])
                self._outcome.warn("amounts_without_signs", Problem("", _ALL_IN, heading=heading))
            return True
        return False

    def _is_like_line(self, entry: Entry) -> bool:
        return bool(text := self._text(entry)) and not _BALANCE_WORD.search(text)

    def _refuse(self, entry: Entry, column: str, message: StrOrPromise) -> None:
        heading = self._grid.name(self._grid.places[column][0])
        self._outcome.refuse(entry.row, Problem(column, message, heading=heading))

    def _fill(self, part: Part, figures: Figures, settled: Settled, days: list[datetime.date]) -> None:
        if not self._is_settled(part, figures, settled):
            return
        grid, statement = self._grid, part.statement
        currency = statement.currency or self._currency
        texts = list(map(self._text, part.entries))
        # Some cards count purchases and debt as positive. The line that thanks the holder for paying shows it.
        thanks = [
            amount for amount, text in zip(settled.amounts, texts, strict=True) if _CARD_PAYMENT.search(text)
        ]
        sign = -1 if thanks and max(thanks) < 0 and not figures.has_sides and _are_mostly_in(settled) else 1
        try:
            for at in settled.order:
                entry, fee = part.entries[at], figures.fees[at] if settled.adds_fees else 0
                line = StatementLine(
                    days[at],
                    values.checked_amount(settled.amounts[at] * sign, currency),
                    texts[at],
                    values.first_reference(*grid.cells(entry.cells, "reference")),
                    values.first_reference(grid.cell(entry.cells, "bank_id")),
                )
                if entry.is_line and (line.amount or not fee):
                    self._gathering.add(statement, line)
                if fee:
                    text = values.described([f"{grid.heading('fee') or 'Fee'}: {line.text}"])
                    self._gathering.add(statement, line._replace(amount=-figures.fees[at] * sign, text=text))
            self._fill_balances(part, settled, sign, days)
        except Refusal as refused:
            self._gathering.refuse(refused)

    def _fill_balances(self, part: Part, settled: Settled, sign: int, days: list[datetime.date]) -> None:
        statement, steps = part.statement, settled.steps
        currency = statement.currency or self._currency
        # A stated balance alone says nothing of the other end, since no figure checks the lines between them.
        is_running = any(step.balance is not None for step in steps[1:-1])
        opening = opening_of(steps) if is_running else steps[0].balance
        closing = closing_of(steps) if is_running else steps[-1].balance
        if opening is not None:
            statement.opening = values.checked_amount(opening * sign, currency)
        if closing is not None:
            statement.closing = values.checked_amount(closing * sign, currency)
            days = days.copy()
            for stated in part.stated(words.CLOSING):
                with suppress(Refusal):
                    days.append(self._days.date_of(self._grid.cell(stated.row.cells, "date")))
            statement.closing_date = max(days, default=None)
        if (found := settled.agreement.first_break) and found[0] <= len(settled.order):
            statement.broken_at = part.entries[settled.order[found[0] - 1]].row, found[1] * sign


def _are_mostly_in(settled: Settled) -> bool:
    return sum((amount > 0) - (amount < 0) for amount in settled.amounts) >= 0
