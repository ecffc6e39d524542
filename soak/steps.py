"""A request of the workload, and the random choices that all kinds of request share."""

from collections.abc import Callable, Hashable, Iterator
from datetime import date, timedelta
from random import Random
from typing import Any, NamedTuple

from soak.client import Post
from soak.company import Company
from soak.model import Books
from soak.oracle import Effect


class Step(NamedTuple):
    kind: str
    post: Post
    effect: Effect
    # Picks from the answer the value that `effect` must return.
    result: Callable[[Any], object] = lambda data: None
    name: str = ""  # The model's name for the record whose id the answer gives.
    # Items of one partner and date are aged by the order of their entries, which simultaneous requests lack.
    place: Hashable = None


Weights = dict[Callable[[], Step | None], int]


class Chooser:
    def __init__(self, company: Company, random: Random, numbers: Iterator[int]) -> None:
        self._company, self._oracle, self._random, self._numbers = company, company.oracle, random, numbers

    @property
    def _books(self) -> Books:
        return self._oracle.states[0]

    def _status(self) -> str:
        return "draft" if self._chance(0.25) else "posted"

    def _day(self) -> date:
        reach = 300 if self._chance(0.08) else 40
        return self._oracle.today - timedelta(days=self._random.randint(-10, reach))

    def _amount(self) -> int:
        return self._random.randint(1, 10 ** self._random.randint(2, 9))

    def _around(self, limit: int) -> int:
        """Return an amount that tests the limit: the limit itself, one more, or a fraction of it."""
        return max(self._random.choice([limit, limit + 1, limit * 2 // 3, limit // 5]), 1)

    def _name(self) -> str:
        return f"N{next(self._numbers)}"

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability
