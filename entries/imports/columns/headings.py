"""Finds a file's row of headings, and matches each heading to a column of the layout."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import accumulate, zip_longest
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from entries.imports.cells.amounts import is_number
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.cells.names import folded, keyword, keywords
from entries.imports.labels import Columns
from entries.imports.layouts import (
    AMOUNT_COLUMNS,
    BASE_COLUMNS,
    FOREIGN_COLUMNS,
    NO_EXPORT,
    NUMBER_COLUMNS,
    SECOND_CURRENCY_HEADINGS,
    Export,
    Layout,
    Places,
    Program,
    Trait,
    column_of,
)
from entries.imports.outcome import excerpt
from entries.imports.tables import Row
from entries.limits import MAX_HEADING_CHARACTERS, MAX_HEADINGS

Chosen = Mapping[str, str | list[str] | None]

_LETTERED = re.compile(r"\[([A-Z]{1,2})]")
_REMARK = re.compile(r"(.+?)\s*(?:[(\[](.*)[)\]]|\s(\S+))")
_ARABIC = re.compile("[\u0600-\u06ff]+")
_SIDES = set(keywords("debit, credit, dr, cr, balance, مدين, دائن, soll, haben"))
_IN_A_CURRENCY = (*AMOUNT_COLUMNS, "balance", "rate")
MISSING_COLUMNS = "MISSING_COLUMNS"  # the code of that problem
_MISSING = _(
    "These columns are missing: {missing}. The headings in this row are: {found}. Rename them, or say which "
    "is which in the option columns."
)
_OR_CLASSIFY = _("{problem} Or classify the accounts by the start of their codes, with the option classify.")
_OR_NO_HEADINGS = _("{problem} If this row is data, switch off the option headings.")
_NOT_THERE = _("The option columns names “{name}”, but the headings in this row are: {found}.")
TWICE = _("More than one column is headed “{name}”. Rename or remove all but one.")

_keywords = lru_cache(1024)(keywords)


class Headings(NamedTuple):
    row: Row
    places: Places
    program: Program | None
    problem: Problem | None
    export: Export = NO_EXPORT

    def name(self, at: int) -> str:
        """Returns the heading at this position, or a column letter such as [C] if the heading is blank."""
        return self.row.cells[at] or letter(at)

    @property
    def used(self) -> set[int]:
        return {at for ats in self.places.values() for at in ats}


class HeadingReader:
    """`ignored` are headings that the user leaves out on purpose, and `day` is the import's date, if it has one."""

    def __init__(
        self, layout: Layout, chosen: Chosen, currency: str, ignored: Collection[str] = (), day: str = ""
    ) -> None:
        self._layout, self._chosen, self._currency, self._day = layout, chosen, currency, day
        self._ignored = set(map(folded, ignored))
        tables = (layout.headings, *(export.headings for export in layout.exports))
        self._known = {key for table in tables for listed in table.values() for key in _keywords(listed)}
        self._known.update(map(keyword, layout.columns))
        self._known.update(keyword(name) for given in chosen.values() for name in as_list(given))
        self._known.discard("")

    def fit(self, cells: list[str]) -> int:
        return len(self._known.intersection(heading_keys(cells)))

    def best(self, rows: list[Row]) -> Headings:
        """Returns the first row that works as headings, or else the closest match with its problem."""
        tried = []
        for row in self._candidates(rows):
            headings = self.read(row, rows)
            # A title such as "Customer" has the one required heading of some layouts.
            is_title = sum(map(bool, row.cells)) == 1 and any(sum(map(bool, each.cells)) > 2 for each in rows)
            if not headings.problem and not (is_title and len(headings.places) == 1):
                return headings
            tried.append(headings)
        return max(tried, key=lambda each: (len(each.places), min(sum(map(bool, each.row.cells)), 3)))

    def _candidates(self, rows: list[Row]) -> Iterator[Row]:
        for row, below in zip(rows, [*rows[1:], None], strict=True):
            if below and self._layout.find_more and self._is_grouped(row, below):
                pairs = list(zip_longest(row.cells, below.cells, fillvalue=""))
                groups = accumulate([high for high, _low in pairs], _or_left)
                joined = (
                    f"{group} {low}".strip() if keyword(low) in _SIDES else low or high
                    for group, (high, low) in zip(groups, pairs, strict=True)
                )
                yield Row(below.number, list(joined))
            # Headings may take two rows: Amount above Debit and Credit, or one language above the other.
            if below and self._is_headings(below) and self._is_headings(row):
                both = zip_longest(row.cells, below.cells, fillvalue="")
                yield Row(below.number, [low if self.fit([low]) else high or low for high, low in both])
            yield row

    def _is_headings(self, row: Row) -> bool:
        return self.fit(row.cells) > 1 and not any(text[:1].isdigit() for text in row.cells)

    def _is_grouped(self, row: Row, below: Row) -> bool:
        """Whether `below` repeats Debit and Credit under each heading of `row`, such as a month."""
        sides = Counter(key for key in heading_keys(below.cells) if key in _SIDES)
        return max(sides.values(), default=0) > 1 and sum(map(bool, row.cells)) > 1

    def read(self, row: Row, sample: Collection[Row] = ()) -> Headings:
        """Reads one row as the headings. `sample` holds the first rows of the sheet."""
        keys = heading_keys(row.cells)
        export = self._export(set(keys))
        problems: list[Problem] = []
        places = {
            column: found
            for column, given in self._chosen.items()
            if (found := [at for name in as_list(given) for at in chosen_place(row, keys, name, problems)])
        }
        cells = ["" if folded(text) in self._ignored else text for text in row.cells[:MAX_HEADINGS]]
        keys = [key if text else "" for key, text in zip(keys, cells, strict=True)]
        if self._layout.find_more:
            taken = self._taken(places, "")
            found_more = self._layout.find_more(
                [t * (at not in taken) for at, t in enumerate(cells)], self._day
            )
            places |= {key: ats for key, ats in found_more.items() if column_of(key) not in self._chosen}
        spellings = {column: each for column, each in self._spellings(export).items() if column not in places}
        unwanted = (*self._layout.export_only, *(() if _is_plain(set(keys)) else self._layout.plain_only))
        for column in set(unwanted) - set(export.headings):
            spellings.pop(column, None)
        for column, wanted in spellings.items():
            taken = self._taken(places, column)
            for key in filter(None, wanted):
                if found := [at for at, each in enumerate(keys) if each == key and at not in taken]:
                    places[column] = found[:1]
                    if len(found) > 1:
                        problems.append(Problem("", TWICE, name=excerpt(row.cells[found[0]])))
                    break
        self._add_remarked(cells, spellings, places)
        if "currency" in spellings and not places.keys().isdisjoint((*FOREIGN_COLUMNS, *BASE_COLUMNS)):
            for key in [key for key in _keywords(SECOND_CURRENCY_HEADINGS) if key in keys][:1]:
                places.setdefault("currency", [keys.index(key)])
        if export.program == Program.QUICKBOOKS and self._layout.key in spellings and not row.cells[0]:
            places.setdefault(self._layout.key, [0])
        if self._layout.unheaded in spellings and places:
            self._add_unheaded(row, sample, places)
        if export.refusal:
            problems.insert(0, Problem("", export.refusal))
        if missing := self._missing(row, places, export):
            problems.append(missing_columns(row, missing))
        return Headings(row, places, export.program, next(iter(problems), None), export)

    def _export(self, keys: set[str]) -> Export:
        marked = (
            each
            for each in self._layout.exports
            for mark in each.marks
            if keys >= set(_keywords(mark)) and keys.isdisjoint(_keywords(each.unless))
        )
        # Two accounts on one row are read so in any layout, even the plain one.
        usable = (each for each in marked if not _is_plain(keys) or Trait.TWO_ACCOUNTS in each.traits)
        return next(usable, NO_EXPORT)

    def _spellings(self, export: Export) -> dict[str, list[str]]:
        """Returns the accepted headings of each column that the user has not mapped in the options."""
        spellings = {column: self.usual_headings(column) for column in self._layout.columns}
        for column, listed in export.headings.items():
            spellings[column] = [
                each for key in _keywords(listed) for each in ([key] if key else spellings[column])
            ]
        return {column: wanted for column, wanted in spellings.items() if column not in self._chosen}

    def usual_headings(self, column: str) -> list[str]:
        usual = _keywords(self._layout.headings.get(column, ""))
        return usual if (own := keyword(column)) in usual else [own, *usual]

    def _taken(self, places: Places, column: str) -> set[int]:
        """Returns the positions that this column cannot use, because other columns have them.

        The key may share positions: a date that is part of the entry's key is still read as the date.
        """
        key = self._layout.key
        return set() if key and column == key else {ats[0] for other, ats in places.items() if other != key}

    def _add_remarked(self, cells: list[str], spellings: dict[str, list[str]], places: Places) -> None:
        """Matches headings with extra text, such as “Date (dd/mm/yyyy)”, “Debit KWD” and “Debit / مدين”."""
        matches = (
            (wanted.index(key), at, order, column)
            for at, text in enumerate(cells)
            if 0 < len(text) <= MAX_HEADING_CHARACTERS
            for order, (column, wanted) in enumerate(spellings.items())
            if (key := self._remarked(text, column, wanted))
        )
        # Of two amounts, such as “Debit (KWD)” and “Closing debit (KWD)”, the likelier heading wins.
        for _rank, at, _order, found in sorted(
            matches, key=lambda each: (each[0] * (each[3] in _IN_A_CURRENCY), *each[1:3])
        ):
            is_second = found in places and names_currency(cells[at], self._currency)
            column = f"base_{found}" if is_second and f"base_{found}" in spellings else found
            if column not in places and at not in self._taken(places, ""):
                places[column] = [at]

    def _remarked(self, text: str, column: str, wanted: list[str]) -> str:
        """Returns the accepted heading that the text is, apart from its remark or its second language."""
        languages = [keyword(_ARABIC.sub("", text)), keyword(" ".join(_ARABIC.findall(text)))]
        if all(languages) and set(languages).issubset(wanted):
            return languages[0]
        parts = _REMARK.fullmatch(text)
        if not parts or (stem := keyword(parts[1])) not in wanted:
            return ""
        if column in _IN_A_CURRENCY:
            return stem if names_currency(text, self._currency) else ""
        return stem if parts[2] and column not in NUMBER_COLUMNS else ""

    def _add_unheaded(self, row: Row, sample: Collection[Row], places: Places) -> None:
        """Takes the fullest of the columns without a heading that stand before the first one with a heading."""
        first = next((at for at, text in enumerate(row.cells) if text), 0)
        below = (each.cells[:first] for each in sample if each.number > row.number)
        filled = Counter(at for cells in below for at, text in enumerate(cells) if text)
        for at, _count in filled.most_common(1):
            places.setdefault(self._layout.unheaded, [at])

    def _missing(self, row: Row, places: Places, export: Export) -> list[str]:
        required = export.required or self._layout.required
        # An unrecognised first column may well hold the account codes, so do not go on without codes.
        is_first_unread = row.cells[0] and [0] not in places.values() and "code" not in self._chosen
        if export is NO_EXPORT and is_first_unread and self._layout.columns[0] == "code":
            required = tuple(names for names in required if names[0] == "code")
        return min(([name for name in names if name not in places] for names in required), key=len)


def _or_left(left: str, heading: str) -> str:
    """A heading that spans several columns stands in the first of them."""
    return heading or left


def _is_plain(keys: set[str]) -> bool:
    return bool(keys & {"entry", "classification"}) and "detailtype" not in keys


def names_currency(heading: str, currency: str) -> bool:
    """Whether the heading ends in a sign of this currency, as “Debit (KWD)” and “Debit KD” do."""
    parts = _REMARK.fullmatch(heading[:MAX_HEADING_CHARACTERS])
    return bool(parts and is_sign_of(parts[2] or parts[3] or "", currency))


def stem_of(heading: str) -> str:
    """Returns a heading without the currency at its end, if it has one."""
    parts = _REMARK.fullmatch(heading[:MAX_HEADING_CHARACTERS])
    return parts[1] if parts and (parts[2] or parts[3] or "").upper() in money.PLACES else heading


def heading_keys(cells: list[str]) -> list[str]:
    return [keyword(text[:MAX_HEADING_CHARACTERS]) for text in cells[:MAX_HEADINGS]]


def as_list(given: str | list[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else given or []


def letter(at: int) -> str:
    """Names a position as a spreadsheet does: [A] to [Z], then [AA]."""
    high, low = divmod(at, 26)
    return f"[{chr(ord('A') + high - 1) if high else ''}{chr(ord('A') + low)}]"


def is_letter(name: str) -> bool:
    return bool(_LETTERED.fullmatch(name))


def chosen_place(row: Row, keys: list[str], name: str, problems: list[Problem]) -> list[int]:
    found = [at for at, text in enumerate(row.cells) if text and folded(text) == folded(name)]
    if not found and is_letter(name):
        found = [at for at in range(len(row.cells)) if letter(at) == name]
    found = found or [at for at, key in enumerate(keys) if key and key == keyword(name)]
    if len(found) != 1:
        problems.append(Problem("", TWICE if found else _NOT_THERE, name=excerpt(name), found=_listed(row)))
    return found[:1]


def missing_columns(row: Row, missing: list[str]) -> Problem:
    problem = Problem("", _MISSING, missing=Columns(missing), found=_listed(row))
    if missing == ["classification"]:
        problem = Problem("", _OR_CLASSIFY, problem=problem)
    elif any(text[:1].isdigit() and is_number(text) for text in row.cells):
        problem = Problem("", _OR_NO_HEADINGS, problem=problem)
    return problem.coded(MISSING_COLUMNS)


def _listed(row: Row) -> str:
    return ", ".join(f"“{excerpt(text)}”" for text in row.cells[:30] if text)
