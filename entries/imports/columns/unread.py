"""Watches the columns that are not read, so that none that would change the books is passed over in silence.

A heading or a cell shows what such a column holds. Only a cell that would matter stops the import: a column of
currencies that are all the base currency does not.
"""

import re
import unicodedata
from collections.abc import Collection, Iterable
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from entries.imports.cells import flags
from entries.imports.cells.amounts import figures_of
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.columns.hazards import TELLING_CELLS, hazard_of, is_foreign, says_void
from entries.imports.layouts import MONEY_COLUMNS, Hazard
from entries.imports.outcome import Outcome, excerpt

_MESSAGES = {
    Hazard.CURRENCY: _("The column “{name}” is not read, but it names the currency “{text}”."),
    Hazard.AMOUNT: _("The column “{name}” is not read, but it holds a second amount, “{text}”."),
    Hazard.SIDE: _("The column “{name}” is not read, but “{text}” seems to say which side the amount is on."),
    Hazard.STATUS: _("The column “{name}” is not read, but “{text}” seems to be the row's status."),
    Hazard.HEADER: _("The column “{name}” is not read, but “{text}” seems to mark a header account."),
}
_ADVICE = _(
    "{problem} Say what it is in the option columns, or leave it out on purpose with the option ignore."
)


class UnreadColumns:
    """`columns` are the unread ones, by position. Those of a hazard in `mild` give a warning, and no error."""

    def __init__(
        self,
        columns: dict[int, str],
        hazards: Collection[Hazard],
        mild: Collection[Hazard],
        currency: str,
        outcome: Outcome,
        *,
        watches_numbers: bool = False,
    ) -> None:
        self._names, self._mild, self._currency, self._outcome = columns, mild, currency, outcome
        headed = ((at, hazard_of(name, watches_numbers=watches_numbers)) for at, name in columns.items())
        self._headed = {at: hazard for at, hazard in headed if hazard in hazards}
        self._cells = {text: hazard for hazard in hazards for text in TELLING_CELLS.get(hazard, ())}
        self._cells.pop(currency, None)
        self._watched = dict(columns) if hazards else {}
        # Whether a second amount matters depends on other rows, so these columns are left to the loader.
        self.amounts = {f"unread {at}": at for at, hazard in self._headed.items() if hazard == Hazard.AMOUNT}

    def check(self, number: int, cells: list[str], read: dict[str, str]) -> None:
        for at in [at for at in self._watched if at < len(cells) and cells[at]]:
            if (hazard := self._shown(at, cells[at])) and not _is_harmless(hazard, cells[at], read):
                self._report(number, at, hazard, cells[at])

    def check_amounts(self, number: int, read: dict[str, str], explained: Iterable[Decimal] = ()) -> None:
        """Reports a row's unread amounts, except zeros, repeats of an amount that is read, and `explained`."""
        own = (figures_of(read.get(column, "")) for column in MONEY_COLUMNS)
        known = {*own, *(figures_of(f"{amount:f}") for amount in explained), ""}
        for key, at in self.amounts.items():
            if figures_of(read[key]) not in known:
                self._report(number, at, Hazard.AMOUNT, read[key])

    def check_numbers(self, number: int, cells: list[str]) -> None:
        """Reports every unread number but zero, for a kind whose amounts may stand under any heading."""
        for at in [at for at in self._watched if at < len(cells) and figures_of(cells[at])]:
            self._report(number, at, Hazard.AMOUNT, cells[at])

    def _shown(self, at: int, text: str) -> Hazard | None:
        match hazard := self._headed.get(at):
            case Hazard.CURRENCY if _is_a_currency(text) and not is_sign_of(text, self._currency):
                return hazard
            case Hazard.STATUS if flags.status_of(text) == flags.Status.DRAFT or (
                flags.flag_of(text) and says_void(self._names[at])
            ):
                return hazard
            # A column headed Group may well hold the numbers of groups.
            case Hazard.HEADER if flags.flag_of(text) and not text.isdigit():
                return hazard
        return self._cells.get(text)

    def _report(self, number: int, at: int, hazard: Hazard | None, text: str) -> None:
        if hazard is None or self._watched.pop(at, None) is None:
            return  # Each column is reported once, at its first such cell.
        name = self._names[at]
        problem = Problem("", _MESSAGES[hazard], name=excerpt(name), text=excerpt(text))
        is_foreign_amount = hazard == Hazard.AMOUNT and is_foreign(name)
        if hazard in self._mild or (is_foreign_amount and Hazard.CURRENCY in self._mild):
            self._outcome.warn("column_ignored", problem, number)
        else:
            self._outcome.refuse_column(number, name, Problem("", _ADVICE, problem=problem))


def _is_a_currency(text: str) -> bool:
    return text.upper() in money.PLACES.keys() - {"ALL"} or any(
        unicodedata.category(each) == "Sc" for each in text
    )


def _is_harmless(hazard: Hazard, text: str, read: dict[str, str]) -> bool:
    """Whether the cell only repeats what the columns that are read say."""
    if hazard == Hazard.CURRENCY:
        return text.upper() == read.get("currency", "").upper()
    if hazard == Hazard.SIDE:
        amount = read.get("amount") or read.get("balance", "")
        return "side" in read or "credit" in read or not amount or bool(re.search("[-(]", amount))
    if hazard == Hazard.HEADER:
        return bool(flags.flag_of(read.get("is_header", "")))
    return hazard == Hazard.STATUS and (flags.says_unposted(read) or flags.says_inactive(read))
