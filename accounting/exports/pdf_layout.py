"""Fits tables on A4 by choosing the page orientation, the font size and each column's width.

Lengths are in ems unless noted. Amounts and dates never wrap, and the font is never smaller than in the last
of LAYOUTS. A table that is still too wide is split into parts, which each repeat the non-amount columns.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from accounting.presentation.table import Column, Kind

_PADDING = 1.0  # both sides of a cell together, as in page.typ
INDENT = 1.0

_WIDEST_CODE = 13.0
_NARROWEST_AMOUNT = 4.5
_ZERO_WIDTH_SPACE = "\u200b"


class Layout(NamedTuple):
    is_landscape: bool
    type_size: float  # points
    least_text: float  # the narrowest readable width for a column of long text

    @property
    def width(self) -> float:
        return (777 if self.is_landscape else 531) / self.type_size  # between the margins of page.typ


LAYOUTS = [Layout(False, 9, 20), Layout(False, 8, 16), Layout(True, 8.5, 18), Layout(True, 7, 12)]
_IN_PARTS = Layout(True, 8, 16)


class Line(NamedTuple):
    """A row as it is printed."""

    cells: list[str]
    style: str
    depth: int


class Measured:
    """A table's columns, with the width that each needs in order not to wrap."""

    def __init__(
        self, columns: Sequence[Column], lines: Sequence[Line], indented: int, *, is_statement: bool = False
    ) -> None:
        self.columns, self._is_statement = columns, is_statement
        self._wanted = [
            max(
                (_width(line.cells[at]) + INDENT * line.depth * (at == indented) for line in lines), default=0
            )
            for at in range(len(columns))
        ]

    def fits(self, layout: Layout, part: Sequence[int] | None = None) -> bool:
        return sum(self._least(at, layout) for at in part or range(len(self.columns))) <= layout.width

    def parts(self, layout: Layout) -> list[list[int]]:
        """Split the columns into as few parts as fit the page, of about equal size. Returns their indexes."""
        if self.fits(layout):
            return [list(range(len(self.columns)))]
        amounts = [at for at, column in enumerate(self.columns) if column.kind == Kind.AMOUNT]
        names = [at for at, column in enumerate(self.columns) if column.kind != Kind.AMOUNT]
        for number in count(2):
            size = -(-len(amounts) // number)
            parts = [names + amounts[start : start + size] for start in range(0, len(amounts), size)]
            if size == 1 or all(self.fits(layout, part) for part in parts):
                break
        return parts

    def widths(self, part: Sequence[int], layout: Layout) -> list[float]:
        """The width of each column. Spare room goes first to text that would wrap, then evenly to amounts.

        A statement's few amounts would then stand in the middle of an Arabic page, so its names take the room.
        """
        widths = {at: self._least(at, layout) for at in part}
        texts = [at for at in part if self.columns[at].kind == Kind.TEXT]
        lacking = {at: max(self._wanted[at] + _PADDING - widths[at], 0) for at in texts}
        spare = layout.width - sum(widths.values())
        share = min(spare / (sum(lacking.values()) or 1), 1)
        for at in texts:
            widths[at] += lacking[at] * share
        if self._is_statement:
            widths[texts[0]] += layout.width - sum(widths.values())
        takers = [at for at in part if self.columns[at].kind == Kind.AMOUNT] or part
        each = (layout.width - sum(widths.values())) / len(takers)
        return [widths[at] + (each if at in takers else 0) for at in part]

    def _least(self, at: int, layout: Layout) -> float:
        column, wanted = self.columns[at], self._wanted[at]
        heading = min(max(map(_width, column.heading.split()), default=0), _WIDEST_CODE)
        if column.kind == Kind.TEXT:
            wanted = min(wanted, layout.least_text)
        elif column.kind == Kind.CODE:
            wanted = min(wanted, _WIDEST_CODE)
        elif column.kind == Kind.AMOUNT:
            wanted = max(wanted, _NARROWEST_AMOUNT)
        return max(wanted, heading) + _PADDING


def layout_for(tables: Sequence[Measured], layouts: Sequence[Layout] = LAYOUTS) -> Layout:
    return next((layout for layout in layouts if all(table.fits(layout) for table in tables)), _IN_PARTS)


def breakable(text: str, column_width: float) -> str:
    """Add break points to any word that is wider than its column, so that it does not overflow."""
    room = column_width - _PADDING + 0.01
    if _width(text) <= room:
        return text
    return " ".join(
        word if _width(word) <= room else _ZERO_WIDTH_SPACE.join(_pieces(word)) for word in text.split(" ")
    )


def _pieces(word: str) -> Iterator[str]:
    return (word[start : start + 3] for start in range(0, len(word), 3))


def _width(text: str) -> float:
    return sum(map(_advance, text))


@lru_cache(4096)
def _advance(character: str) -> float:
    """The approximate width of a character in the semibold font. It is exact for digits."""
    if character in " .,:;'!|ijl·ا":
        return 0.3
    if character in "-/()frtI":
        return 0.42
    if character in "MWmw@%" or character > "\u2100":
        return 1.0
    return 0.7 if character.isupper() else 0.6
