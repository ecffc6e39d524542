"""The Recorder, which validates, numbers, hashes and stores new journal entries in batches."""

from collections.abc import Sequence
from copy import deepcopy
from datetime import date
from functools import cached_property

from accounting.actor import Actor
from accounting.errors import refuse_any
from accounting.models import Role
from accounting.services.posting import approval, storage
from accounting.services.posting.inputs import EntryInput
from accounting.services.posting.validation import Checker, role_problems
from accounting.services.years import Period
from accounting.sql_pipeline import Answer
from accounting.transactions import Head, request_lock

# A smaller batch is stored in one statement, because a second one would cost more than it saves.
_WORTH_SPLITTING = 200


class Recorder:
    """Stores new journal entries under the company's lock.

    It caches the chain's head and the last entry numbers, so nothing else may write entries while it is in
    use.
    """

    def __init__(self, actor: Actor) -> None:
        self._actor = actor
        self._lock = request_lock(actor.company)
        self._head: Head | None = None
        self._checker = Checker(actor.company)
        self._numbers = storage.Numbers()
        self._stored: list[Answer] = []
        self.count = 0
        self.posts_to_partners = False
        self.to_reverse: dict[int, EntryInput] = {}  # entries with `reverse_on`, by index in `ids`

    def add(self, entries: Sequence[EntryInput]) -> None:
        """Validate and store a batch of entries.

        After a Refusal the caller may add more batches to collect their problems, but must not commit.
        """
        self._actor.require(Role.ACCOUNTANT if any(entry.post for entry in entries) else Role.BOOKKEEPER)
        refuse_any(approval.problems_of_new(self._actor, entries))
        self._checker.prepare_for(entries)
        # Send the first quarter of a large first batch early, so that PostgreSQL stores it while Python
        # validates the rest.
        first = len(entries) // 4 if len(entries) >= _WORTH_SPLITTING and not self._stored else 0
        problems = list(role_problems(self._actor, entries))
        for start, stop in ((0, first), (first, len(entries))):
            checked, found = self._checker.check(entries[start:stop], start)
            problems += found
            if checked and not problems:
                self._store(checked)
        refuse_any(problems)

    def next_numbers(self, entries: Sequence[EntryInput]) -> list[storage.Number | None]:
        """The numbers that these entries get if they are added next. A date without a period gives None."""
        self._checker.prepare_for(entries)
        numbers, periods = deepcopy(self._numbers), (self.periods.get(entry.date) for entry in entries)
        return [numbers.take(period) if period else None for period in periods]

    @property
    def periods(self) -> dict[date, Period]:
        return self._checker.periods

    @property
    def sequences(self) -> range:
        """The places in the chain of the entries that were posted."""
        start = Head(*self._lock.rows[0])
        return range(start.sequence + 1, (self._head or start).sequence + 1)

    @cached_property
    def ids(self) -> list[int]:
        """The ids of all added entries, in order. Read this only after the recording has ended."""
        return sorted(pk for answer in self._stored for (pk,) in answer.rows)

    def _store(self, entries: Sequence[EntryInput]) -> None:
        head = self._head or Head(*self._lock.rows[0])
        numbers = [self._numbers.take(self._checker.periods[entry.date]) for entry in entries]
        answer, self._head = storage.insert(self._actor, head, entries, numbers)
        self._stored.append(answer)
        self.to_reverse.update(
            (place, entry)
            for place, entry in enumerate(entries, self.count)
            if entry.post and entry.reverse_on
        )
        self.count += len(entries)
        self.posts_to_partners = self.posts_to_partners or any(each.posts_to_partners for each in entries)
