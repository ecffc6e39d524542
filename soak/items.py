"""The model's open items, and which of them pays which. It knows neither the journal nor its periods."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import NamedTuple, Self

from soak.currencies import half_up
from soak.records import RECEIVABLE, ItemKey, Line, Terms, require

OpenDay = Callable[[date], date]  # Gives the first open day on or after a day.


class Pair(NamedTuple):
    """Names an allocation: its two items, and how many earlier allocations they have had."""

    debit: ItemKey
    credit: ItemKey
    number: int


class Sum(NamedTuple):
    own: int
    base: int


class Allocation(NamedTuple):
    amount: int
    currency: str
    of_debit: Sum
    of_credit: Sum
    day: date
    chosen_by: ItemKey | None = None  # The item that found the other one by itself.
    ended: date | None = None
    released: bool = False

    @property
    def gain(self) -> int:
        return self.of_credit.base - self.of_debit.base

    def counts(self, day: date) -> bool:
        return self.day <= day and (self.ended is None or day < self.ended)


class Item(NamedTuple):
    key: ItemKey
    day: date
    line: Line
    terms: Terms
    reversed_on: date | None = None
    pairs: frozenset[Pair] = frozenset()

    @property
    def is_debit(self) -> bool:
        return self.line.own > 0

    @property
    def is_debt(self) -> bool:
        return self.is_debit == (self.line.account == RECEIVABLE)

    @property
    def due(self) -> date:
        return self.terms.due or self.day

    @property
    def age(self) -> tuple[date, date, int, int]:
        """Sorts the oldest first. Entries are named by a letter and a rising number."""
        return self.terms.issued or self.day, self.due, int(self.key.entry[1:]), self.key.position

    @property
    def label(self) -> str:
        return self.terms.name or self.key.entry

    def is_named_by(self, other: Self) -> bool:
        return self.faces(other) and other.terms.settles in {self.label, self.key.entry}

    def faces(self, other: Self) -> bool:
        """Whether the two are a debit and a credit of one partner, on one side."""
        ours, theirs = ((each.line.partner, each.line.account) for each in (self, other))
        return ours == theirs and self.is_debit != other.is_debit


@dataclass
class Items:
    items: dict[ItemKey, Item] = field(default_factory=dict)
    allocations: dict[Pair, Allocation] = field(default_factory=dict)

    def __copy__(self) -> Self:
        return type(self)(dict(self.items), dict(self.allocations))

    # What is open

    def taken(self, key: ItemKey) -> Iterator[tuple[Allocation, Sum]]:
        """Yield the item's allocations, ended or not, each with what it takes of the item."""
        for pair in self.items[key].pairs:
            each = self.allocations[pair]
            yield each, each.of_debit if pair.debit == key else each.of_credit

    def rest(self, key: ItemKey, day: date = date.max) -> Sum:
        line, parts = self.items[key].line, [part for each, part in self.taken(key) if each.counts(day)]
        return Sum(
            abs(line.own) - sum(part.own for part in parts),
            abs(line.amount) - sum(part.base for part in parts),
        )

    def is_open(self, key: ItemKey) -> bool:
        return key in self.items and not self.items[key].reversed_on and self.rest(key).own > 0

    def open_of(self, partner: str) -> list[Item]:
        found = (item for key, item in self.items.items() if item.line.partner == partner)
        return sorted((item for item in found if self.is_open(item.key)), key=lambda item: item.age)

    def worth(self, key: ItemKey, own: int) -> int:
        """Return the base amount of a part of the item, at its own rate. The last part takes what is left."""
        rest = self.rest(key)
        return rest.base if own == rest.own else min(half_up(own * self.items[key].terms.rate), rest.base)

    def uncovered(self, items: Sequence[Item], day: date = date.max) -> dict[ItemKey, int]:
        """Return what the aging shows of one partner's items, which have to come oldest first.

        Payments that name nothing cover the oldest debts of their account and currency.
        """
        shown = {item.key: self.rest(item.key, day).own for item in items}
        pooled = [item for item in items if item.is_debt or self._names_nothing(item, day)]
        cover = Counter[tuple[str, str, bool]]()
        for item in pooled:
            cover[item.line.account, item.line.currency, not item.is_debit] += shown[item.key]
        for item in pooled:
            used = min(cover[pool := (item.line.account, item.line.currency, item.is_debit)], shown[item.key])
            cover[pool] -= used
            shown[item.key] -= used
        return shown

    def _names_nothing(self, item: Item, day: date) -> bool:
        """This also goes for what is left of a journal line that has paid its item, but never for an advance."""
        if item.terms.source == "payment":
            return False
        has_paid = any(each.chosen_by == item.key and each.counts(day) for each, _ in self.taken(item.key))
        return not item.terms.settles or (has_paid and not self._is_held(item.key, day))

    def _is_held(self, key: ItemKey, day: date = date.max) -> bool:
        """Whether a user has released what the item had found by itself. It then looks for nothing more."""
        released = (each for each, _part in self.taken(key) if each.released and each.chosen_by == key)
        return any(each.ended and each.ended <= day for each in released)

    # One allocation

    def fits(self, one: ItemKey, other: ItemKey) -> int:
        currencies = {self.items[key].line.currency for key in (one, other)}
        if len(currencies) == 1:
            return min(self.rest(one).own, self.rest(other).own)
        return min(self.rest(one).base, self.rest(other).base) if "" in currencies else 0

    def propose(self, debit: ItemKey, credit: ItemKey, amount: int) -> Allocation:
        """Work out an allocation, on the first day when both items have room for it."""
        keys = debit, credit
        one, other = (self.items[key] for key in keys)
        currency = one.line.currency if one.line.currency == other.line.currency else ""
        parts = [self._part(key, amount, currency) for key in keys]
        is_last = [part.own == self.rest(key).own for key, part in zip(keys, parts, strict=True)]
        if currency and one.terms.rate == other.terms.rate and is_last[0] != is_last[1]:
            # At one rate a difference is only rounding, and the item that stays open carries it on.
            stays = is_last.index(False)
            parts[stays] = Sum(amount, min(parts[1 - stays].base, self.rest(keys[stays]).base))
        day = max(one.day, other.day)
        days = [self._has_room_from(key, part.own, day) for key, part in zip(keys, parts, strict=True)]
        return Allocation(amount, currency, parts[0], parts[1], max(days))

    def _part(self, key: ItemKey, amount: int, currency: str) -> Sum:
        item, rest = self.items[key], self.rest(key)
        if item.line.currency == currency:
            return Sum(amount, self.worth(key, amount))
        own = max(half_up(Fraction(amount) / item.terms.rate), 1)
        return rest if amount == rest.base or own >= rest.own else Sum(own, amount)

    def _has_room_from(self, key: ItemKey, own: int, day: date) -> date:
        """An allocation that has ended still counts before its end, so its part is free only from then."""
        ends = [
            (each.ended, part.own) for each, part in self.taken(key) if each.ended and each.ended > each.day
        ]
        days = {day, *(end for end, _own in ends if end > day)}
        spare = self.rest(key).own - own
        return min(start for start in days if sum(held for end, held in ends if end > start) <= spare)

    def add(self, debit: ItemKey, credit: ItemKey, allocation: Allocation) -> None:
        pair = Pair(debit, credit, len(self.items[debit].pairs & self.items[credit].pairs))
        self.allocations[pair] = allocation
        for key in (debit, credit):
            self.items[key] = self.items[key]._replace(pairs=self.items[key].pairs | {pair})

    # What postings and reversals allocate by themselves

    def post(self, items: Sequence[Item], open_day: OpenDay) -> None:
        self.items.update({item.key: item for item in items})
        for item in items:
            if chosen := item.terms.chosen:
                require(self.is_open(chosen))
                self._pay(item, chosen, self.fits(item.key, chosen), open_day)
                require(not self.rest(item.key).own)
        self._match(items, open_day)

    def reverse(self, keys: Iterable[ItemKey], day: date, open_day: OpenDay) -> None:
        freed = set()
        for key in keys:
            self.items[key] = self.items[key]._replace(reversed_on=day)
            for pair in self.items[key].pairs:
                each = self.allocations[pair]
                if not each.ended:
                    freed.add(pair.credit if pair.debit == key else pair.debit)
                self.allocations[pair] = each._replace(ended=min(each.ended or date.max, max(day, each.day)))
        self._match(sorted((self.items[key] for key in freed), key=lambda item: item.age), open_day)

    def _match(self, items: Sequence[Item], open_day: OpenDay) -> None:
        for item in items:
            if item.terms.source == "netting":
                self._pay_oldest(item, open_day)
            else:
                self._pay_named(item, open_day)
        for item in items:
            waiting = [each for each in self.open_of(item.line.partner) if item.is_named_by(each)]
            for each in self._best_first(waiting, item):
                if self.is_open(item.key):
                    self._pay_named(each, open_day)

    def _pay_named(self, item: Item, open_day: OpenDay) -> None:
        if item.terms.settles and self.is_open(item.key) and not self._is_held(item.key):
            named = [each for each in self.open_of(item.line.partner) if each.is_named_by(item)]
            for each in self._best_first(named, item):
                self._pay(item, each.key, self.fits(item.key, each.key), open_day)

    def _best_first(self, candidates: Iterable[Item], item: Item) -> list[Item]:
        """Those of exactly the item's amount come first, then those in its currency, then the oldest."""

        def rank(each: Item) -> tuple[object, ...]:
            ours, theirs = self.rest(item.key), self.rest(each.key)
            is_other = each.line.currency != item.line.currency
            return ours.base != theirs.base if is_other else ours.own != theirs.own, is_other, each.age

        return sorted(candidates, key=rank)

    def _pay_oldest(self, netting: Item, open_day: OpenDay) -> None:
        if not self.is_open(netting.key) or self._is_held(netting.key):
            return
        items = [each for each in self.open_of(netting.line.partner) if each.day <= netting.day]
        for key, shown in self.uncovered([each for each in items if each.key != netting.key]).items():
            currency = self.items[key].line.currency
            if self.items[key].faces(netting) and netting.line.currency in ("", currency):
                most = shown if currency == netting.line.currency else self.worth(key, shown)
                self._pay(netting, key, min(most, self.fits(netting.key, key)), open_day)

    def _pay(self, item: Item, other: ItemKey, amount: int, open_day: OpenDay) -> None:
        if amount:
            debit, credit = (item.key, other) if item.is_debit else (other, item.key)
            made = self.propose(debit, credit, amount)
            self.add(debit, credit, made._replace(day=open_day(made.day), chosen_by=item.key))
