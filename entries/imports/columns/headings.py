"""Finds a file's row of headings, and matches each heading to a column of the layout."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.cells.names import folded, keyword, keywords
from entries.imports.layouts import AMOUNT_COLUMNS, NUMBER_COLUMNS, Export, Layout, Program
from entries.imports.outcome import excerpt
from entries.imports.tables import Row
from entries.limits import MAX_HEADING_CHARACTERS, MAX_HEADINGS

Chosen = Mapping[str, str | list[str] | None]
Places = dict[str, list[int]]


_LETTERED = re.compile(r"\[([A-Z])]")
_REMARK = re.compile(r"(.+?)\s*(?:[(\[](.*)[)\]]|\s(\S+))")
_ARABIC = re.compile("[\u0600-\u06ff]+")
_MISSING = _(
    "These columns are missing: {missing}. The headings in this row are: {found}. Rename them, or say which "
    "is which in the option columns."
)
_NOT_THERE = _("The option columns names “{name}”, but the headings in this row are: {found}.")
TWICE = _("More than one column is headed “{name}”. Rename or remove all but one.")

_keywords = lru_cache(512)(keywords)


class Headings(NamedTuple):
    row: Row
    places: Places
    program: Program | None
    problem: Problem | None

    def name(self, at: int) -> str:
        """Returns the heading at this position, or a column letter such as [C] if the heading is blank."""
        return self.row.cells[at] or f"[{chr(ord('A') + at)}]"


class HeadingReader:
    def __init__(self, layout: Layout, chosen: Chosen, currency: str) -> None:
        self._layout, self._chosen, self._currency = layout, chosen, currency
        tables = (layout.headings, *(export.headings for export in layout.exports))
        self._known = {key for table in tables for listed in table.values() for key in _keywords(listed)}
        self._known.update(map(keyword, layout.columns))
        self._known.update(keyword(name) for given in chosen.values() for name in as_list(given))

    def fit(self, cells: list[str]) -> int:
        return len(self._known.intersection(heading_keys(cells)))

    def best(self, rows: list[Row]) -> Headings:
        """Returns the first row that works as headings, or else the closest match with its problem."""
        tried = []
        for headings in map(self._read, self._candidates(rows)):
            if not headings.problem:
                return headings
            tried.append(headings)
        return max(tried, key=lambda each: (len(each.places), min(sum(map(bool, each.row.cells)), 3)))

    def _candidates(self, rows: list[Row]) -> Iterator[Row]:
        for row, below in zip(rows, [*rows[1:], None], strict=True):
            # Headings may take two rows: Amount above Debit and Credit, or one language above the other.
            if below and self._is_headings(below) and self._is_headings(row):
                pairs = zip_longest(row.cells, below.cells, fillvalue="")
                yield Row(below.number, [low if self.fit([low]) else high or low for high, low in pairs])
            yield row

    def _is_headings(self, row: Row) -> bool:
        return self.fit(row.cells) > 1 and not any(text[:1].isdigit() for text in row.cells)

    def _read(self, row: Row) -> Headings:
        keys = heading_keys(row.cells)
        export = self._export(set(keys))
        problems: list[Problem] = []
        places = {
            column: found
            for column, given in self._chosen.items()
            if (found := [at for name in as_list(given) for at in chosen_place(row, keys, name, problems)])
        }
        spellings = self._spellings(export)
        for column in () if _is_plain(set(keys)) else self._layout.plain_only:
            spellings.pop(column, None)
        for column, wanted in spellings.items():
            taken = self._taken(places, column)
            for key in wanted:
                if found := [at for at, each in enumerate(keys) if each == key and at not in taken]:
                    places[column] = found[:1]
                    if len(found) > 1:
                        problems.append(Problem("", TWICE, name=excerpt(row.cells[found[0]])))
                    break
        self._add_remarked(row, spellings, places)
        program = export.program if export else None
        if program == Program.QUICKBOOKS and self._layout.key in spellings and not row.cells[0]:
            places.setdefault(self._layout.key, [0])
        if export and export.refusal:
            problems.insert(0, Problem("", export.refusal))
        if missing := self._missing(row, places, export):
            problems.append(missing_columns(row, missing))
        return Headings(row, places, program, next(iter(problems), None))

    def _export(self, keys: set[str]) -> Export | None:
        if _is_plain(keys):
            return None
        marked = (
            each for each in self._layout.exports for mark in each.marks if keys >= set(_keywords(mark))
        )
        return next(marked, None)

    def _spellings(self, export: Export | None) -> dict[str, list[str]]:
        """Returns the accepted headings of each column that the user has not mapped in the options."""
        spellings = {}
        for column in self._layout.columns:
            usual = _keywords(self._layout.headings.get(column, ""))
            spellings[column] = usual if (own := keyword(column)) in usual else [own, *usual]
        spellings |= {
            column: _keywords(listed) for column, listed in (export.headings if export else {}).items()
        }
        return {column: wanted for column, wanted in spellings.items() if column not in self._chosen}

    def _taken(self, places: Places, column: str) -> set[int]:
        """Returns the positions that this column cannot use, because other columns have them.

        The key may share positions: a date that is part of the entry's key is still read as the date.
        """
        key = self._layout.key
        return set() if column == key else {ats[0] for other, ats in places.items() if other != key}

    def _add_remarked(self, row: Row, spellings: dict[str, list[str]], places: Places) -> None:
        """Matches headings with extra text, such as “Date (dd/mm/yyyy)”, “Debit KWD” and “Debit / مدين”."""
        for at, text in enumerate(row.cells[:MAX_HEADINGS]):
            if not 0 < len(text) <= MAX_HEADING_CHARACTERS or at in self._taken(places, ""):
                continue
            languages = {keyword(" ".join(_ARABIC.findall(text))), keyword(_ARABIC.sub("", text))}
            parts = _REMARK.fullmatch(text)
            stem, bracketed, last_word = (
                (keyword(parts[1]), parts[2], parts[3]) if parts else ("", None, None)
            )
            for column, wanted in spellings.items():
                if column in places:
                    continue
                if languages.issubset(wanted) or (
                    bracketed and stem in wanted and column not in NUMBER_COLUMNS
                ):
                    places[column] = [at]
                elif (
                    stem in wanted
                    and column in AMOUNT_COLUMNS
                    and is_sign_of(bracketed or last_word or "", self._currency)
                ):
                    places[column] = [at]
                    self._read_in_base_currency(spellings, places)
                if column in places and column != self._layout.key:
                    break

    @staticmethod
    def _read_in_base_currency(spellings: dict[str, list[str]], places: Places) -> None:
        for column in spellings.keys() & {"currency", "exchange_rate"}:
            places.pop(column, None)
            spellings[column] = []

    def _missing(self, row: Row, places: Places, export: Export | None) -> list[str]:
        required = (export and export.required) or self._layout.required
        # An unrecognised first column may well hold the account codes, so do not go on without codes.
        if not export and row.cells[0] and [0] not in places.values() and "code" not in self._chosen:
            required = tuple(names for names in required if names[0] == self._layout.columns[0])
        return min(([name for name in names if name not in places] for names in required), key=len)


def _is_plain(keys: set[str]) -> bool:
    return bool(keys & {"entry", "classification"}) and "detailtype" not in keys


def heading_keys(cells: list[str]) -> list[str]:
    return [keyword(text[:MAX_HEADING_CHARACTERS]) for text in cells[:MAX_HEADINGS]]


def as_list(given: str | list[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else given or []


def chosen_place(row: Row, keys: list[str], name: str, problems: list[Problem]) -> list[int]:
    found = [at for at, text in enumerate(row.cells) if text and folded(text) == folded(name)]
    if not found and (letter := _LETTERED.fullmatch(name)):
        found = [at for at in [ord(letter[1]) - ord("A")] if at < len(row.cells)]
    found = found or [at for at, key in enumerate(keys) if key and key == keyword(name)]
    if len(found) != 1:
        problems.append(Problem("", TWICE if found else _NOT_THERE, name=excerpt(name), found=_listed(row)))
    return found[:1]


def missing_columns(row: Row, missing: list[str]) -> Problem:
    return Problem("", _MISSING, missing=", ".join(missing), found=_listed(row))


def _listed(row: Row) -> str:
    return ", ".join(f"“{excerpt(text)}”" for text in row.cells[:30] if text)
