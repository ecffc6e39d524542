"""From a table's headings to our columns, and from its rows to records keyed by them."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from entries.imports.names import folded
from entries.imports.outcome import Outcome, Unreadable, excerpt
from entries.imports.table import Row

Chosen = Mapping[str, str | list[str] | None]
Places = dict[str, list[int]]

_MISSING = _(
    "These columns are missing: {missing}. The headings in this row are: {found}. The first row has to hold "
    "the headings; rename them, or say which is which in the option columns."
)
_TOO_WIDE = _(
    "This row has more cells than there are headings. A cell that holds the separator, "
    "as 1,500.00 does, needs quotation marks around it."
)


class Layout(NamedTuple):
    columns: tuple[str, ...]
    required: tuple[tuple[str, ...], ...]  # a file needs all the columns of one of these
    max_rows: int
    key: str = ""  # the column that may be made of several of the file's


class Record(NamedTuple):
    row: int
    cells: dict[str, str]  # only the columns that the file has

    def text(self, column: str) -> str:
        return self.cells.get(column, "")


def read_records(rows: Iterator[Row], layout: Layout, chosen: Chosen, outcome: Outcome) -> Iterator[Record]:
    """The rows below the headings that are not blank."""
    filled = _filled(rows, layout.max_rows)
    headings = next(filled, None)
    if headings is None:
        raise Unreadable(None, Problem("", _("The file is empty.")))
    places = _places(headings, layout, chosen)
    used = {at for ats in places.values() for at in ats}
    outcome.columns = {column: [headings.cells[at] for at in ats] for column, ats in places.items()}
    outcome.ignored_columns = [text for at, text in enumerate(headings.cells) if text and at not in used]
    width = len(headings.cells)
    headed = max(at for at, text in enumerate(headings.cells) if text) + 1
    for number, cells in filled:
        # Even an empty cell too many may mean that an amount was split at its comma.
        if len(cells) > width or any(cells[headed:]):
            outcome.refuse(number, Problem("", _TOO_WIDE))
            if outcome.is_full:
                return
        cells += [""] * (width - len(cells))
        yield Record(number, {column: _joined(cells, ats) for column, ats in places.items()})


def _filled(rows: Iterator[Row], most: int) -> Iterator[Row]:
    for row in rows:
        if row.number > most + 1:
            message = _("The file has more than {most:,} rows. Split it into smaller files.")
            raise Unreadable(None, Problem("", message, most=most))
        if any(row.cells):
            yield row


def _joined(cells: list[str], places: list[int]) -> str:
    if len(places) == 1:
        return cells[places[0]]
    parts = [cells[at] for at in places]
    return " / ".join(parts) if any(parts) else ""


def _places(headings: Row, layout: Layout, chosen: Chosen) -> Places:
    places: Places = {}
    for column, given in chosen.items():
        if given is not None:
            names = [given] if isinstance(given, str) else given
            places[column] = [_chosen_place(headings, name) for name in names]
    # A part of the key, such as the date, is still read as itself.
    taken = {ats[0] for column, ats in places.items() if column != layout.key}
    for column in layout.columns:
        if column not in chosen and (at := _place(headings, column)) is not None and at not in taken:
            places[column] = [at]
    missing = min(([name for name in names if name not in places] for names in layout.required), key=len)
    if missing:
        problem = Problem("", _MISSING, missing=", ".join(missing), found=_listed(headings))
        raise Unreadable(headings.number, problem)
    return places


def _chosen_place(headings: Row, name: str) -> int:
    if (at := _place(headings, name)) is None:
        message = _("The option columns names “{name}”, but the headings in this row are: {found}.")
        raise Unreadable(headings.number, Problem("", message, name=excerpt(name), found=_listed(headings)))
    return at


def _place(headings: Row, name: str) -> int | None:
    wanted = _heading_key(name)
    found = [at for at, text in enumerate(headings.cells) if text and _heading_key(text) == wanted]
    if len(found) > 1:
        message = _("More than one column is headed “{name}”. Rename or remove all but one.")
        raise Unreadable(headings.number, Problem("", message, name=excerpt(name)))
    return found[0] if found else None


def _heading_key(text: str) -> str:
    return re.sub("[ _-]", "", folded(text))


def _listed(headings: Row) -> str:
    return ", ".join(f"“{excerpt(text)}”" for text in headings.cells[:30] if text)
