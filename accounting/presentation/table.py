"""A report's layout, free of any format."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple, Self

Value = str | Decimal | datetime.date | None


class Phrases(str):
    """Texts in one cell that may run in different directions. A page and a PDF isolate each."""

    parts: list[str]

    def __new__(cls, *parts: str) -> Self:
        phrases = super().__new__(cls, " · ".join(kept := list(filter(None, parts))))
        phrases.parts = kept
        return phrases


class Kind(StrEnum):
    TEXT = "text"
    CODE = "code"  # short, and never wrapped
    DATE = "date"
    AMOUNT = "amount"  # in the base currency
    NUMBER = "number"  # with decimals of its own, as a rate has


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

    @property
    def full_heading(self) -> str:
        return f"{self.group} {self.heading}".strip()


class Row(NamedTuple):
    values: Sequence[Value]
    style: Style = Style.PLAIN
    depth: int = 0  # indents the first column of text
    links: Mapping[int, object] | None = None  # by column; lazy, since only a page needs them


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Iterable[Row]  # may be a stream, to be read once
    caption: str = ""

    @property
    def groups(self) -> list[tuple[str, int]]:
        """The upper row of headings with their widths in columns, if there is one."""
        names = [column.group for column in self.columns]
        return [(name, len(list(members))) for name, members in groupby(names)] if any(names) else []

    @property
    def indented_column(self) -> int:
        return next((at for at, column in enumerate(self.columns) if column.kind == Kind.TEXT), 0)
