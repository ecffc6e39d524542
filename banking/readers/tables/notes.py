"""Reads what a table says outside its lines: the opening and closing balances, the account and the currency."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from banking.readers.tables import words
from banking.readers.tables.grid import Grid, cell_at
from banking.readers.tables.headings import match
from banking.readers.values import one_line
from entries.imports.cells.names import folded
from entries.imports.tables import Row

_ACCOUNT_NUMBER = re.compile(r"(?:[A-Z]{2}\d\d(?: ?[A-Z0-9]){8,30}|[\dX*][\dX* /-]{1,40}\d)\b")
_SECTION = re.compile(r"(\w+) (?:transactions|items|payments)\W*|(?:ال)?(?:عمليات|حركات|معاملات) (\w+)\W*")


class Stated(NamedTuple):
    """An opening or closing balance that has a row or a label of its own."""

    kind: str
    row: Row
    text: str
    sign: int  # It is -1 for a balance in the column of debits.
    position: int  # The number of entries above it.


def balances_in_table(grid: Grid, row: Row, below: Row | None, position: int, currency: str) -> list[Stated]:
    """Reads a row among the lines, whose balance is most likely in one of the columns of money."""
    kinds = list(filter(None, map(words.balance_label, row.cells)))
    if len(set(kinds)) == 1:
        for column, sign in (("balance", 1), ("amount", 1), ("credit", 1), ("debit", -1)):
            text = grid.cell(row.cells, column)
            is_unused_side = column == "credit" and not text.strip("0.,") and grid.cell(row.cells, "debit")
            if words.is_amount(text, currency) and not is_unused_side:
                return [Stated(kinds[0], row, text, sign, position)]
    return list(labelled_balances(row, below, position, currency))


def labelled_balances(row: Row, below: Row | None, position: int, currency: str) -> Iterator[Stated]:
    """Finds each balance in its label's cell, after the label, below it or before it."""
    labels = [at for at, text in enumerate(row.cells) if words.balance_label(text)][:4]
    for at in labels:
        own = row.cells[at]
        end = next(
            (other for other in range(at + 1, len(row.cells)) if _is_label(row.cells[other], currency)), None
        )
        nearby = [own.rpartition(":")[2].strip(), *row.cells[at + 1 : end]]
        if below and not any(_is_label(text, currency) for text in below.cells):
            nearby.append(cell_at(below.cells, at))
        if len(labels) == 1 and not any(_is_label(text, currency) for text in row.cells[:at]):
            nearby += row.cells[:at]
        if found := next((text for text in nearby if words.is_amount(text, currency)), ""):
            yield Stated(words.balance_label(own), row, found, 1, position)


def _is_label(text: str, currency: str) -> bool:
    is_value = words.is_amount(text, currency) or words.is_date(text) or words.currency_named(text, currency)
    return any(map(str.isalpha, text)) and not is_value


def labelled(row: Row, column: str, currency: str) -> str:
    """Returns the text after a label that could head this column, as in “Currency: KWD”."""
    cells = [text for text in row.cells[:30] if text]
    for text, following in zip(cells, [*cells[1:], ""], strict=False):
        label, _colon, value = text.partition(":")
        if (found := match(label.strip(), currency)) and found.column == column:
            return value.strip() or following
    return ""


def account_in(row: Row, currency: str) -> str:
    found = _ACCOUNT_NUMBER.match(labelled(row, "account", currency).lstrip("'"))
    return one_line(found[0]) if found else ""


def currency_in(row: Row, currency: str) -> str:
    text = labelled(row, "currency", currency)
    return words.currency_named(text, currency) or words.currency_named(re.split(r"\W", text)[0], currency)


def section_in(row: Row) -> str:
    """Returns the status of the lines below a title such as “Pending transactions”."""
    cells = [text for text in row.cells if text]
    found = _SECTION.fullmatch(folded(cells[0])) if len(cells) == 1 else None
    return words.status_named(found[1] or found[2]) if found else ""
