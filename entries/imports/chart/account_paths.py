"""Adds accounts that a file names by path, such as Vehicles:Fuel, with every parent that the paths imply."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Refusal, refusal
from accounting.models import Account
from entries.imports.cells.names import AMBIGUOUS
from entries.imports.chart.account_tree import Path, Tree, key_of
from entries.imports.outcome import excerpt

_OF_A_DETAIL = ("control", "is_cash", "currency", "revalue")
_OTHER_CLASS = _(
    "The account {account} is among {stored}, where the file has {given}. An import never changes an "
    "account: rename one of them."
)


class Wanted(NamedTuple):
    parts: Path
    values: dict[str, Any]


class Placed(NamedTuple):
    account: Account
    is_new: bool


def place_all(tree: Tree, wanted: list[Wanted]) -> Iterator[Placed | Refusal]:
    """Finds or adds each wanted account, and yields its `Placed` or its `Refusal` in the order given."""
    placer = _Placer(tree, wanted)
    for each in wanted:
        try:
            yield placer.place(each)
        except Refusal as refused:
            yield refused


class _Placer:
    def __init__(self, tree: Tree, wanted: Iterable[Wanted]) -> None:
        self._tree = tree
        self._listed = {key_of(each.parts): each for each in reversed(list(wanted))}
        self._parents = {key[:depth] for key in self._listed for depth in range(1, len(key))}
        self._names = Counter(key[-1] for key in self._listed.keys() | self._parents)
        self._placed: dict[Path, Placed] = {}

    def place(self, wanted: Wanted) -> Placed:
        key = key_of(wanted.parts)
        if key not in self._placed:
            existing = self._existing(key, wanted.values)
            self._placed[key] = Placed(existing or self._add(key, wanted), is_new=not existing)
        placed = self._placed[key]
        if (given := wanted.values["classification"]) != placed.account.classification:
            stored = placed.account.classification
            raise refusal("classification", _OTHER_CLASS, account=placed.account, stored=stored, given=given)
        return placed

    def _existing(self, key: Path, values: dict[str, Any]) -> Account | None:
        if len(found := self._tree.at(key)) > 1:
            raise refusal("name", AMBIGUOUS, kind=Account._meta.verbose_name, name=excerpt(key[-1]))
        if found:
            return found[0]
        # An account elsewhere in the chart counts as the same one only if the name is unambiguous.
        namesakes = self._tree.ending_in(key)
        if len(key) > 1 or len(namesakes) != 1 or self._names[key[0]] > 1 or key in self._parents:
            return None
        (account,) = namesakes
        is_alike = (account.classification, account.control) == (
            values["classification"],
            values.get("control", ""),
        )
        is_usable = not account.is_header and account.status == Account.Status.ACTIVE
        return (
            account if is_alike and is_usable and values.get("code", account.code) == account.code else None
        )

    def _add(self, key: Path, wanted: Wanted) -> Account:
        values, parent = dict(wanted.values), None
        if len(key) > 1:
            implied = Wanted(wanted.parts[:-1], {"classification": values["classification"]})
            if key[:-1] not in self._placed:
                self.place(self._listed.get(key[:-1], implied))
            parent = self._placed[key[:-1]].account
        # If the code is taken, add a suffix. A journal import still finds the account by its name.
        if (code := values.get("code")) in self._tree.by_code:
            values["code"] = next(each for n in count(2) if (each := f"{code}-{n}") not in self._tree.by_code)
        if key not in self._parents:
            return self._tree.add(wanted.parts[-1], parent, values)
        of_detail = {name: value for name in _OF_A_DETAIL if (value := values.pop(name, None))}
        header = self._tree.add(wanted.parts[-1], parent, {**values, "account_type": Account.Type.HEADER})
        # A header cannot have these settings, so a detail account under it gets them.
        if of_detail:
            self._tree.detail_of(header, **of_detail)
        return header
