"""Looks up a company's accounts by path, such as Vehicles:Fuel, and adds new ones."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import chain, count
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal
from accounting.language import in_both_languages
from accounting.models import Account, Classification
from accounting.services import chart
from entries.imports.cells.account_kinds import class_called
from entries.imports.cells.names import folded
from entries.imports.outcome import Count, Outcome, excerpt
from entries.limits import MAX_ACCOUNT_DEPTH

Path = tuple[str, ...]

NUMBERED = re.compile(r"(\d[\d.-]*)\s+(?:[·•–\ufffd-]\s+)?(.+)")  # such as "6100 Fuel"

_GENERAL = _("{name} (general)")


def parts_of(text: str) -> Path:
    return tuple(filter(None, map(str.strip, text.split(":", MAX_ACCOUNT_DEPTH)))) or (text,)


def key_of(parts: Path) -> Path:
    return tuple(map(folded, parts))


class Tree:
    def __init__(self, actor: Actor, outcome: Outcome, reserved_codes: Collection[str] = ()) -> None:
        self._actor, self._outcome, self._reserved = actor, outcome, reserved_codes
        self.by_pk = Account.objects.of(actor.company).order_by("code").in_bulk()
        self.by_code: dict[str, Account] = {}
        self.created = 0
        self._paths: dict[int, Path] = {}
        self._by_name: dict[str, list[Account]] = defaultdict(list)
        self._free_codes = {name: _codes(digit) for digit, name in enumerate(Classification.values, 1)}
        # Each classification's top header, such as Assets. A file's top-level accounts go under these.
        self.roots = {
            account.classification: account
            for account in self.by_pk.values()
            if account.is_header
            and not account.parent_id
            and class_called(account.name) == account.classification
        }
        for account in self.by_pk.values():
            self._index(account)

    def _index(self, account: Account) -> None:
        lineage = [account]
        while (parent_id := lineage[0].parent_id) and len(lineage) <= MAX_ACCOUNT_DEPTH:
            lineage.insert(0, self.by_pk[parent_id])
        path = self._paths[account.pk] = key_of(
            tuple(part for each in lineage for part in parts_of(each.name))
        )
        self._by_name[path[-1]].append(account)
        self.by_code[account.code] = account

    def ending_in(self, key: Path) -> list[Account]:
        return [each for each in self._by_name.get(key[-1], ()) if self._paths[each.pk][-len(key) :] == key]

    def at(self, key: Path) -> list[Account]:
        """Returns the accounts with this full path, from the top or else from a classification's root."""
        found = self.ending_in(key)
        tops = {self._paths[root.pk] for root in self.roots.values()}
        from_top = [each for each in found if self._paths[each.pk] == key]
        return from_top or [each for each in found if self._paths[each.pk][: -len(key)] in tops]

    def free_code(self, classification: str) -> str:
        self._outcome.counts[Count.CODES_GIVEN] += 1
        codes = self._free_codes[classification]
        return next(code for code in codes if code not in self.by_code and code not in self._reserved)

    def add(self, name: str, parent: Account | None, values: dict[str, Any]) -> Account:
        """Creates an account under `parent`, or under its classification's root if there is no parent.

        A detail account never becomes a header, so its child is added beside it and named "Parent:Child".
        """
        if parent and not parent.is_header:
            name, parent = f"{parent.name}:{name}", self.by_pk.get(parent.parent_id)
        else:
            parent = parent or self.roots.get(values["classification"])
        code = values.get("code") or self.free_code(values["classification"])
        try:
            account = chart.accounts.save(
                self._actor, {**values, "code": code, "name": name, "parent_id": parent and parent.pk}
            )
        except PermissionDenied:
            message = _(
                "This needs a new account, “{name}”. An accountant or an owner has to import the file."
            )
            raise refusal("", message, name=excerpt(name)) from None
        self.by_pk[account.pk] = account
        self._index(account)
        self.created += 1
        return account

    def detail_of(self, account: Account, **values: Any) -> Account:
        """Returns the account to post to: the account itself or, for a header, its "(general)" child.

        That child is created if it does not exist yet.
        """
        if not account.is_header:
            return account
        name = in_both_languages(_GENERAL, name=account.name[: limits.NAME_LENGTH - 20])[0]
        for child in self._by_name.get(key_of(parts_of(name))[-1], ()):
            if child.parent_id == account.pk:
                return child
        name_ar = (
            account.name_ar
            and in_both_languages(_GENERAL, name=account.name_ar[: limits.NAME_LENGTH - 20])[1]
        )
        return self.add(
            name, account, {"classification": account.classification, "name_ar": name_ar, **values}
        )


def _codes(digit: int) -> Iterator[str]:
    """Yields codes that start with the digit: 1010, 1020 and so on, then those between, then longer ones."""
    numbers = chain(range(10, 1000, 10), range(1, 1000), count(1000))
    return (f"{digit}{number:03}" for number in numbers)
