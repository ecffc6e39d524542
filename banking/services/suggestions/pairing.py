"""Pairs things from two lists by the nearness of their dates, using each at most once."""

import datetime
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol


class Dated(Protocol):
    @property
    def date(self) -> datetime.date: ...


def nearest_pairs[A: Dated, B: Dated](
    ones: Iterable[A], others: Iterable[B], before: int, after: int
) -> Iterator[tuple[A, B]]:
    """Yield the nearest pairs first. The other may lie up to `before` days earlier, or `after` days later.

    Things of one day are paired in the order given, so the work grows with the days and not with their number.
    """
    own, theirs = _by_day(ones), _by_day(others)
    days = sorted(theirs)
    spans = sorted(
        (abs(other - day), other > day, day, other)
        for day in own
        for other in days[bisect_left(days, day - before) : bisect_right(days, day + after)]
    )
    for _distance, _is_later, day, other in spans:
        while own[day] and theirs[other]:
            yield own[day].popleft(), theirs[other].popleft()


def count_near(days: Sequence[datetime.date], day: datetime.date, distance: int) -> int:
    """How many of the sorted days lie within this many days of one."""
    span = datetime.timedelta(distance)
    return bisect_right(days, day + span) - bisect_left(days, day - span)


def _by_day[A: Dated](things: Iterable[A]) -> dict[int, deque[A]]:
    found: dict[int, deque[A]] = defaultdict(deque)
    for thing in things:
        found[thing.date.toordinal()].append(thing)
    return found
