"""Matches a row of a bank's headings to the layout's columns.

A bank's table often has several candidates for one column, such as three dates, so they are ranked.
"""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from accounting.errors import Problem
from banking.readers.layout import LAYOUT
from banking.readers.tables.grid import AMOUNTS, MONEY, Grid
from banking.readers.tables.words import currency_named
from entries.imports.cells.names import keyword, keywords
from entries.imports.columns.headings import TWICE, Chosen, as_list, chosen_place, heading_keys
from entries.imports.outcome import excerpt
from entries.imports.tables import Row
from entries.limits import MAX_HEADING_CHARACTERS, MAX_HEADINGS

_KNOWN = {
    key: (column, rank)
    for column, listed in LAYOUT.headings.items()
    for rank, key in enumerate(keywords(listed))
}
_SPELT_OUT = {
    **dict.fromkeys(("txn", "trans", "tran", "trx", "trn", "tx"), "transaction"),
    **dict.fromkeys(("chq", "check"), "cheque"),
    "amt": "amount",
    "bal": "balance",
    "desc": "description",
    "dt": "date",
    "info": "information",
    "ref": "reference",
    "val": "value",
}
_ARABIC = re.compile("[\u0600-\u06ff]+")
_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_HIJRI = re.compile(r"hijri|هجر[يى]|\(h\)|\(هـ?\)", re.IGNORECASE)
# These columns may take their text from several of the file's columns.
_SEVERAL = ("description", "counterparty", "reference")


class Match(NamedTuple):
    column: str
    rank: int
    currency: str = ""  # as in “Debit (KWD)”
    has_remark: bool = False  # as in “Amount (original)”


@lru_cache(2048)
def match(text: str, currency: str) -> Match | None:
    """Reads a heading, which may be in two languages, and may have a currency, a remark or a number after it."""
    if not 0 < len(text) <= MAX_HEADING_CHARACTERS or _HIJRI.search(text):
        return None
    remarks = [remark.strip().removeprefix("in ") for remark in _BRACKETED.findall(text)]
    named = next(filter(None, (currency_named(remark, currency) for remark in remarks)), "")
    if not named and (known := _known(text)):
        return Match(*known)
    bare = _BRACKETED.sub(" ", text)
    for stem in (bare, _ARABIC.sub("", bare), " ".join(_ARABIC.findall(bare))):
        if known := _known(stem):
            return Match(*known, named, bool(remarks) and not named)
        words = stem.replace("_", " ").split()
        for unit, rest in ((words[-1], words[:-1]), (words[0], words[1:])) if len(words) > 1 else ():
            unit = currency_named(unit.removeprefix("بال"), currency)
            known = _known(" ".join(rest)) or _known(" ".join(rest).removesuffix(" in"))
            if unit and known and known[0] in MONEY:
                return Match(*known, unit)
        if (known := _known(re.sub(r"(?i)(?:line)? ?\d$", "", stem))) and known[0] == "description":
            return Match(*known)
    return None


def _known(text: str) -> tuple[str, int] | None:
    """Looks a heading up with its abbreviations spelt out. Its words may be run together, as in TxnAmt."""
    spelt = _WORD.sub(lambda word: f" {_SPELT_OUT.get(word[0].lower(), word[0])} ", text)
    return _KNOWN.get(keyword(text)) or _KNOWN.get(keyword(spelt))


def is_among(text: str, listed: str, currency: str) -> bool:
    """Whether the heading is one of a comma-separated list of the layout's headings."""
    found = match(text, currency)
    return found is not None and any(_KNOWN[key] == found[:2] for key in keywords(listed))


def read_headings(row: Row, chosen: Chosen, currency: str) -> Grid:
    """Returns a grid without rows. Its problem says nothing of missing columns, which its content may supply."""
    problems: list[Problem] = []
    keys = heading_keys(row.cells) if chosen else []
    grid = Grid(row, {}, frozenset(chosen))
    for column, given in chosen.items():
        if found := [at for name in as_list(given) for at in chosen_place(row, keys, name, problems)]:
            grid.places[column] = found
    grid.dates = grid.places.get("date", []).copy()
    for column, ranked in _candidates(grid, currency).items():
        places = [at for _order, at in ranked]
        if column == "date":
            grid.dates += places
        if column not in chosen and not _is_replaced(column, grid):
            grid.places[column] = sorted(places) if column == "description" else places
            if column not in _SEVERAL:
                del grid.places[column][1:]
            if column in MONEY and len(ranked) > 1 and ranked[0][0] == ranked[1][0]:
                problems.append(Problem("", TWICE, name=excerpt(row.cells[places[0]])))
    _keep_one_kind_of_amount(grid)
    named = (each.currency for column in AMOUNTS if (each := match(grid.heading(column), currency)))
    grid.currency = next(filter(None, named), "")
    if (
        grid.currency and "currency" not in chosen
    ):  # That column then holds the currency of a foreign purchase.
        grid.places.pop("currency", None)
    grid.problem = next(iter(problems), None)
    return grid


def _candidates(grid: Grid, currency: str) -> dict[str, list[tuple[tuple[int, int], int]]]:
    """Returns the free places that each column could take, each with its order of preference, best first."""
    candidates = defaultdict(list)
    taken = grid.used()
    for at, text in enumerate(grid.headings.cells[:MAX_HEADINGS]):
        if at not in taken and (found := match(text, currency)):
            # An amount in the account's currency is best, and one in another currency is worst.
            doubt = (
                {currency: -1, "": found.has_remark}.get(found.currency, 2) if found.column in MONEY else 0
            )
            candidates[found.column].append(((doubt, found.rank), at))
    return {column: sorted(ranked) for column, ranked in candidates.items()}


def _is_replaced(column: str, grid: Grid) -> bool:
    """Whether the user has mapped the amounts in another way than this column would give them."""
    mapped = grid.chosen & grid.places.keys()
    if column == "amount":
        return bool(mapped & {"debit", "credit"})
    return column in ("debit", "credit") and "amount" in mapped


def _keep_one_kind_of_amount(grid: Grid) -> None:
    sides = grid.places.keys() & {"debit", "credit"}
    if len(sides) == 2 or sides & grid.chosen:
        grid.places.pop("amount", None)
        grid.places.pop("side", None)
    elif "amount" in grid.places:
        for column in sides:
            del grid.places[column]
