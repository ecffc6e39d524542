"""Checks moonledger's answers against the model.

The order of simultaneous requests, and when the scheduler ran, are unknown. So the oracle keeps every state
that the model could be in, and drops those that an answer contradicts. If none is left, it raises Fault.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from soak.model import Books
from soak.records import Refused

REFUSED = "refused"
MOST_DIFFERENCES = 10

Effect = Callable[[Books], object]
Reading = Mapping[Any, object]


class Fault(Exception):
    """moonledger misbehaved, so the soak fails."""


class Outcome(NamedTuple):
    effect: Effect
    result: object  # REFUSED, or what the effect has to return
    story: str

    def after(self, books: Books) -> Books | None:
        """Return the books after this request, or None if they would have given a different result."""
        changed = books.copy()
        try:
            return changed if self.effect(changed) == self.result else None
        except Refused:
            return books if self.result == REFUSED else None


class Oracle:
    def __init__(self, today: date, books: Books) -> None:
        self.states = [books]
        self.today = self._day_before_the_jump = today

    def jump_to(self, today: date) -> None:
        self._day_before_the_jump, self.today = self.today, today
        self.states = self._with_scheduler(self.states)

    def explain(self, outcomes: Sequence[Outcome]) -> None:
        """Keep the states that some order of these simultaneous requests leads to, given their answers."""
        by_those_left = {frozenset(range(len(outcomes))): self.states}
        for _turn in outcomes:
            reached = defaultdict[frozenset[int], list[Books]](list)
            for left, states in by_those_left.items():
                for index in left:
                    reached[left - {index}] += filter(None, map(outcomes[index].after, states))
            by_those_left = {left: self._with_scheduler(states) for left, states in reached.items()}
        if not (states := by_those_left[frozenset()]):
            stories = "\n".join(f"  {outcome.story}" for outcome in outcomes)
            raise Fault(f"On {self.today}, no order of these requests explains their answers:\n{stories}")
        self.states = states

    def compare(self, subject: str, found: Reading, expected: Callable[[Books], Reading]) -> None:
        differences = [_differences(found, expected(books)) for books in self.states]
        if all(differences):
            shown = "\n".join(min(differences, key=len)[:MOST_DIFFERENCES])
            raise Fault(f"On {self.today}, the model differs in {subject}:\n{shown}")
        fitting = (books for books, wrong in zip(self.states, differences, strict=True) if not wrong)
        self.states = self._with_scheduler(fitting)

    def may_have_due_occurrences(self) -> bool:
        return any(books.copy().run_due(self.today) for books in self.states)

    def _with_scheduler(self, states: Iterable[Books]) -> list[Books]:
        """Return the states, plus those that a run of the scheduler would lead to.

        The scheduler may run at any moment, and may have read the date just before the clock jumped.
        """
        distinct: list[Books] = []
        for books in states:
            variants = [books]
            for day in sorted({self._day_before_the_jump, self.today}):
                if (ran := books.copy()).run_due(day):
                    variants.append(ran)
            for variant in variants:
                if variant not in distinct:
                    distinct.append(variant)
        return distinct


def _differences(found: Reading, expected: Reading) -> list[str]:
    return [
        f"  {key}: moonledger has {found.get(key)}, the model {expected.get(key)}"
        for key in {**found, **expected}
        if found.get(key) != expected.get(key)
    ]
