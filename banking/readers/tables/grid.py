"""A bank's table once it is found: its rows, and the place of each column in them."""

from dataclasses import dataclass, field
from string import ascii_uppercase

from accounting.errors import Problem
from entries.imports.columns.headings import Places
from entries.imports.tables import Row

AMOUNTS = ("amount", "debit", "credit")
MONEY = (*AMOUNTS, "fee", "balance")
# A column of Dr and Cr just after the balance. It is found by its content, and is not in the layout.
BALANCE_SIDE = "balance_side"


@dataclass
class Grid:
    headings: Row  # Its cells are blank in a file without headings.
    places: Places
    chosen: frozenset[str]  # The columns that the option `columns` maps or leaves out.
    problem: Problem | None = None
    currency: str = ""  # The currency that the headings of the amounts name.
    dates: list[int] = field(default_factory=list)  # Every column of dates, with the preferred one first.
    preamble: list[Row] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    is_typed: bool = False

    def name(self, at: int) -> str:
        """Returns the heading at this place, or a letter such as [C] if the heading is blank or repeated."""
        text = cell_at(self.headings.cells, at)
        if at < len(ascii_uppercase) and (not text or self.headings.cells.count(text) > 1):
            return f"[{ascii_uppercase[at]}]"
        return text

    def heading(self, column: str) -> str:
        return self.cell(self.headings.cells, column)

    def cell(self, cells: list[str], column: str) -> str:
        places = self.places.get(column)
        return cells[places[0]] if places and places[0] < len(cells) else ""

    def cells(self, cells: list[str], *columns: str) -> list[str]:
        return [cells[at] for column in columns for at in self.places.get(column, ()) if at < len(cells)]

    def used(self) -> set[int]:
        return {at for places in self.places.values() for at in places}

    def missing(self) -> list[str]:
        """Debits alone, or credits alone, are enough only if the user has mapped them."""
        sides = self.places.keys() & {"debit", "credit"}
        missing = [] if "date" in self.places else ["date"]
        if "amount" in self.places or len(sides) == 2 or sides & self.chosen:
            return missing
        return missing + (sorted({"debit", "credit"} - sides) if sides else ["amount"])


def cell_at(cells: list[str], at: int) -> str:
    return cells[at] if at < len(cells) else ""
