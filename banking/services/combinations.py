"""Finds the sets of amounts that add up to a sum. Nothing here touches the database."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate

from accounting.money import ZERO
from banking.limits import MAX_COMBINED_ITEMS

Places = tuple[int, ...]


class Combinations:
    """Tries each amount alone, the first ones in a row, and every combination of the first few."""

    def __init__(self, amounts: Sequence[Decimal]) -> None:
        self._alone: dict[Decimal, list[Places]] = defaultdict(list)
        for at, amount in enumerate(amounts):
            self._alone[amount].append((at,))
        self._in_a_row = {total: count for count, total in enumerate(accumulate(amounts), 1)}
        self._first_few = tuple(amounts[:MAX_COMBINED_ITEMS])

    def of(self, total: Decimal) -> list[Places]:
        """At most two sets, which is enough to tell that there is doubt. Each is given by its amounts' places."""
        found: dict[Places, None] = {}
        for places in self._sets(total):
            found[places] = None
            if len(found) == 2:
                break
        return list(found)

    def _sets(self, total: Decimal) -> Iterator[Places]:
        yield from self._alone.get(total, ())
        if total in self._in_a_row:
            yield tuple(range(self._in_a_row[total]))
        # Each half's sums are listed once, which takes far fewer steps than listing those of the whole.
        half = len(self._first_few) // 2
        second = _sums(self._first_few[half:], half)
        for part, firsts in _sums(self._first_few[:half], 0).items():
            for rest in second.get(total - part, ()):
                yield from (first + rest for first in firsts)


@lru_cache(64)
def _sums(amounts: tuple[Decimal, ...], first_place: int) -> dict[Decimal, list[Places]]:
    sets: list[tuple[Decimal, Places]] = [(ZERO, ())]
    for at, amount in enumerate(amounts, first_place):
        sets += [(total + amount, (*places, at)) for total, places in sets]
    found = defaultdict(list)
    for total, places in sets:
        found[total].append(places)
    return found
