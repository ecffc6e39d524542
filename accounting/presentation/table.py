"""Tables, columns and rows: a report's layout, independent of the output format."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple, Self

Value = str | Decimal | datetime.date | None


class Phrases(str):
    """A cell of several texts, such as Arabic and English. Pages and PDFs give each its own direction."""

    parts: list[str]

    def __new__(cls, *parts: str) -> Self:
        phrases = super().__new__(cls, " · ".join(kept := list(filter(None, parts))))
        phrases.parts = kept
        return phrases


class Kind(StrEnum):
    TEXT = "text"
    CODE = "code"  # short, and never wrapped
    DATE = "date"
    AMOUNT = "amount"  # in the report's currency
    NUMBER = "number"  # keeps its own number of decimals, like an exchange rate


class Style(StrEnum):
    PLAIN = ""
    HEADING = "heading"
    GROUP = "group"  # a heading within a section
    SUBTOTAL = "subtotal"
    TOTAL = "total"


class Column(NamedTuple):
    heading: str
    kind: Kind = Kind.TEXT
    group: str = ""  # a heading over neighbouring columns

    def currency_in(self, report_currency: str) -> str:
        """The currency that decides its figures' decimals. A plain number has none."""
        return "" if self.kind == Kind.NUMBER else report_currency

    @property
    def full_heading(self) -> str:
        return f"{self.group} {self.heading}".strip()


class Row(NamedTuple):
    values: Sequence[Value]
    style: Style = Style.PLAIN
    depth: int = 0  # indents the first column of text
    links: Mapping[int, object] | None = None  # lazy URLs by column index; only pages use them


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Iterable[Row]  # may be a stream, to be read once
    caption: str = ""
    is_statement: bool = (
        False  # A PDF then gives spare width to the names, and sets the figures at the margin.
    )

    @property
    def groups(self) -> list[tuple[str, int]]:
        """The group headings above the columns, each with the number of columns it spans. May be empty."""
        names = [column.group for column in self.columns]
        return [(name, len(list(members))) for name, members in groupby(names)] if any(names) else []

    @property
    def indented_column(self) -> int:
        return next((at for at, column in enumerate(self.columns) if column.kind == Kind.TEXT), 0)
