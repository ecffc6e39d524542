"""Tells which kind of import a file is for, when it was given to another."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import IO, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from entries.imports.columns.finding import Finder
from entries.imports.columns.headings import Headings
from entries.imports.columns.tagged import is_tagged
from entries.imports.kinds import KINDS, ImportKind
from entries.imports.layouts import column_of
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt
from entries.imports.tables import Sheet, read_sheets
from entries.limits import MAX_JOURNAL_ROWS, MAX_ROWS_TO_HEADINGS

_SHEETS_TRIED = 5
_LOOKS_LIKE = _("This file looks like one for the import “{other}”, and not for “{kind}”. Import it as that.")
_OR_IGNORE = _("{problem} If it is right here, leave out its column “{heading}” with the option ignore.")


class _Fit(NamedTuple):
    kind: ImportKind
    sheet: str
    headings: Headings
    has_rows: bool

    @property
    def works(self) -> bool:
        return self.has_rows and not self.headings.problem

    @property
    def needed(self) -> set[int]:
        """The positions of the columns without which this kind could not read the file."""
        places = self.headings.places
        sets = self.headings.export.required or self.kind.layout.required
        return {places[name][0] for name in next(names for names in sets if places.keys() >= set(names))}

    @property
    def read(self) -> set[int]:
        columns = self.kind.layout.columns
        return {at for key, ats in self.headings.places.items() if column_of(key) in columns for at in ats}


def check(file: IO[bytes], kind: ImportKind, options: Options, currency: str, outcome: Outcome) -> None:
    """Raises Unreadable if another kind reads the file's headings better, and offers that kind on the page.

    A kind that can read the file gives way only to one that reads all of the same columns, and needs one more.
    """
    if options.columns or options.ignore or not options.headings:
        return
    for other in KINDS.values():
        if other is not kind and other.reader and other.reader.recognises(file):
            raise _looks_like(other, kind, outcome)
    fits: list[_Fit] = []
    with suppress(Unreadable):
        fits = list(_fits(file, options, currency))
    own = max((each for each in fits if each.kind is kind), key=_merit, default=None)
    others = (each for each in fits if each.kind is not kind and each.works and _is_telling(each))
    if own is None or (best := max(others, key=_merit, default=None)) is None:
        return
    # A chart without classifications has all that a list of partners needs, so one needed column is too little.
    is_better = len(best.read) + (len(best.needed) > 1) > len(own.read)
    if not own.works and (is_better or not own.has_rows):
        raise _looks_like(best.kind, kind, outcome)
    is_same_table = (best.sheet, best.headings.row) == (own.sheet, own.headings.row)
    if own.works and kind.layout.is_loose and is_same_table and best.read > own.read:
        for at in sorted(best.needed - own.read)[:1]:
            heading, error = best.headings.name(at), _looks_like(best.kind, kind, outcome)
            outcome.offer("ignore", heading)
            raise Unreadable(None, Problem("", _OR_IGNORE, problem=error.problem, heading=excerpt(heading)))


def _fits(file: IO[bytes], options: Options, currency: str) -> Iterator[_Fit]:
    finders = [(kind, Finder(kind.layout, options, currency)) for kind in KINDS.values()]
    file.seek(0)
    sheets = read_sheets(
        file,
        options.encoding,
        MAX_JOURNAL_ROWS,
        lambda cells: max(each.reader.fit(cells) for _kind, each in finders),
    )
    for sheet in islice((each for each in sheets if options.sheet in ("", each.name)), _SHEETS_TRIED):
        head = list(islice(sheet.rows, MAX_ROWS_TO_HEADINGS))
        # The lists of an IIF file follow each other, so its start does not show which it has.
        if len(head) == MAX_ROWS_TO_HEADINGS and is_tagged(head[0]):
            return
        for kind, finder in finders:
            if found := finder.find(Sheet(sheet.name, iter(head), sheet.is_typed)):
                yield _Fit(kind, sheet.name, found.headings, next(found.sheet.rows, None) is not None)


def _merit(fit: _Fit) -> tuple[bool, int, int]:
    return fit.works, len(fit.read), len(fit.needed) if fit.works else 0


def _is_telling(fit: _Fit) -> bool:
    """Nearly any list has a column of names, so that alone shows nothing."""
    if not fit.kind.is_told_by_headings:
        return False
    return len(fit.read) > 2 or 2 * len(fit.read) > sum(map(bool, fit.headings.row.cells))


def _looks_like(other: ImportKind, kind: ImportKind, outcome: Outcome) -> Unreadable:
    outcome.offer("kind", other.name)
    return Unreadable(None, Problem("", _LOOKS_LIKE, other=other.label, kind=kind.label))
