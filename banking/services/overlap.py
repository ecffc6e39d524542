"""Decides which lines of a statement are already stored, so that overlapping files bring each line once.

Lines are compared day by day, and each stored line is used up by one new line, so equal lines of a day all stay. How
loosely they are compared depends on what the two statements show about that day. Nothing here touches the database.
"""

import datetime
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from enum import IntEnum
from typing import NamedTuple

from banking.models import BankStatement


class Row(NamedTuple):
    """A line as one statement shows it."""

    key: int  # The bank line's id or, for the new statement, the line's place.
    date: datetime.date
    amount: Decimal
    text: str
    bank_id: str
    balance: Decimal | None


class Overlap(NamedTuple):
    known: dict[int, int]  # The stored line's id for each place in the new statement that has one.
    reworded: int  # How many of those were recognised by their date and amount alone.
    doubtful: list[Row]  # New lines that have the date and amount of a stored line, but another text.


class _Leeway(IntEnum):
    """How little two lines of one day and amount need to share, to be the same line."""

    EVERYTHING = 0  # The statements show different parts of the day, so even the balance has to be the same.
    ID = 1
    TEXT = 2
    NOTHING = 3


_Key = Callable[[Row], Hashable]


def overlap(
    new: BankStatement, rows: Sequence[Row], stored: Iterable[tuple[BankStatement, Sequence[Row]]]
) -> Overlap:
    """Compare a statement's rows with those of the stored statements. All are in the bank's order."""
    own = _by_day(rows)
    sources: dict[datetime.date, list[tuple[BankStatement, _Leeway, list[Row]]]] = defaultdict(list)
    for old, old_rows in stored:
        theirs = _by_day(old_rows)
        trusts_ids = old.format == new.format and not _ids_changed(new, own, old, theirs)
        for day in own.keys() & theirs.keys():
            sources[day].append((old, _leeway(new, own[day], old, theirs[day], trusts_ids), theirs[day]))
    known: dict[int, int] = {}
    reworded, doubtful = 0, []
    for day in sorted(sources):
        pairing = _Pairing(own[day])
        for old, _leeway_of_day, old_rows in sources[day]:
            pairing.pair(old_rows, _whole if old.format == new.format else _with_balance)
        for old, leeway, old_rows in sources[day]:
            if leeway >= _Leeway.ID and old.format == new.format:
                pairing.pair(
                    old_rows, lambda row: row.bank_id and (row.amount, row.bank_id, _plain(row.text))
                )
                pairing.pair(old_rows, lambda row: row.bank_id and (row.amount, row.bank_id))
        for _old, leeway, old_rows in sources[day]:
            if leeway >= _Leeway.TEXT:
                pairing.pair(old_rows, lambda row: (row.amount, _plain(row.text)))
        for _old, leeway, old_rows in sources[day]:
            if leeway == _Leeway.NOTHING:
                reworded += pairing.pair(old_rows, lambda row: row.amount)
        unsure = (
            row for _old, leeway, old_rows in sources[day] if leeway == _Leeway.TEXT for row in old_rows
        )
        amounts = {row.amount for row in unsure if row.key not in pairing.used}
        doubtful += [row for row in pairing.left if row.amount in amounts]
        known |= pairing.known
    return Overlap(known, reworded, doubtful)


class _Pairing:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.left = list(rows)
        self.known: dict[int, int] = {}
        self.used: set[int] = set()

    def pair(self, old_rows: Sequence[Row], key: _Key) -> int:
        """Pair the rows that are left with unused stored rows of the same key, unless it is empty. Returns how many."""
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for row in old_rows if self.left else ():
            if row.key not in self.used and (found := key(row)):
                waiting[found].append(row.key)
        before = len(self.left)
        for row in self.left if waiting else ():
            if ids := waiting.get(key(row)):
                self.known[row.key] = ids.popleft()
                self.used.add(self.known[row.key])
        self.left = [row for row in self.left if row.key not in self.known]
        return before - len(self.left)


def _leeway(
    new: BankStatement, rows: list[Row], old: BankStatement, old_rows: list[Row], trusts_ids: bool
) -> _Leeway:
    day = rows[0].date
    (start, end), (old_start, old_end) = _balances(rows), _balances(old_rows)
    has_balances = start is not None and old_start is not None
    agrees = has_balances and (start == old_start or end == old_end)
    # A file may begin or end in the middle of a day, but shows the whole of every day in between.
    if _is_edge(new, day) and _is_edge(old, day):
        follows = (day == new.first_date == old.last_date and start == old_end) or (
            day == old.first_date == new.last_date and end == old_start
        )
        if new.adds_up and old.adds_up and (follows or not agrees):
            return _Leeway.EVERYTHING
        if trusts_ids and all(row.bank_id for row in (*rows, *old_rows)) and (follows or not agrees):
            return _Leeway.ID
    return _Leeway.NOTHING if agrees or new.format != old.format else _Leeway.TEXT


def _ids_changed(
    new: BankStatement,
    own: dict[datetime.date, list[Row]],
    old: BankStatement,
    theirs: dict[datetime.date, list[Row]],
) -> bool:
    """Whether the bank makes up new ids for each download, as a day shows that one of the files has whole."""
    for day in own.keys() & theirs.keys():
        ids = {row.bank_id for row in own[day]}
        if not (_is_edge(new, day) and _is_edge(old, day)) and ids.isdisjoint(
            row.bank_id for row in theirs[day]
        ):
            return True
    return False


def _is_edge(statement: BankStatement, day: datetime.date) -> bool:
    return day in (statement.first_date, statement.last_date)


def _balances(rows: list[Row]) -> tuple[Decimal | None, Decimal | None]:
    """The balance before the first of these rows, and after the last."""
    first = rows[0]
    return None if first.balance is None else first.balance - first.amount, rows[-1].balance


def _whole(row: Row) -> Hashable:
    return row.balance is not None and (row.amount, row.balance, _plain(row.text))


def _with_balance(row: Row) -> Hashable:
    return row.balance is not None and (row.amount, row.balance)


def _plain(text: str) -> str:
    return "".join(text.casefold().split())


def _by_day(rows: Iterable[Row]) -> dict[datetime.date, list[Row]]:
    days = defaultdict(list)
    for row in rows:
        days[row.date].append(row)
    return days
