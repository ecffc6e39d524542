"""Finds the account that a cell names: by its code, its name, both of them, or its path."""

import re
from collections.abc import Iterator
from functools import cached_property

from accounting.actor import Actor
from accounting.models import Account
from entries.imports.cells.names import NAMING, Directory, folded, ungrouped
from entries.imports.chart.account_tree import NUMBERED, Path, Tree, key_of, parts_of
from entries.imports.outcome import Outcome

BRACKETED = re.compile(r"(.+?)\s*\((\w[\w.-]*)\)")  # such as "Fuel (6100)"
COMPANY_SUFFIX = re.compile(r" - [A-Z][A-Z\d&]{0,5}$")  # ERPNext ends each name so, as in "Fuel - GT".

_AS_A_NUMBER = re.compile(r"([1-9]\d*)(?:\.00?)?")  # A spreadsheet turns the code 0110 into 110 or 110.0.


class AccountLookup:
    """Each search returns all accounts that fit, which is one unless the name is missing or ambiguous."""

    def __init__(self, actor: Actor, outcome: Outcome) -> None:
        self._actor, self._outcome = actor, outcome
        self.directory = Directory(Account, Account.objects.of(actor.company).values_list(*NAMING))

    @cached_property
    def tree(self) -> Tree:
        return Tree(self._actor, self._outcome)

    def named(self, text: str) -> list[Account]:
        found = self._listed(text) or self._labelled(text, "") or self.tree.ending_in(key_of(parts_of(text)))
        if found or (bare := COMPANY_SUFFIX.sub("", text)) == text:
            return found or self.coded(text)
        return self._listed(bare) or self._labelled(bare, "")

    def coded(self, code: str) -> list[Account]:
        if account := self.tree.by_code.get(code):
            return [account]
        number = _AS_A_NUMBER.fullmatch(ungrouped(code))
        return self._by_number.get(number[1], []) if number else []

    def at_path(self, text: str, number: str, *, is_whole: bool) -> list[Account]:
        """`number`, from a column of its own, tells accounts of one name apart."""
        if found := self._labelled(text, number):
            return found
        for key in map(key_of, _unnumbered(parts_of(text))):
            if found := (is_whole and self.tree.at(key)) or self.tree.ending_in(key):
                return found
        return self._listed(text)

    def _listed(self, text: str) -> list[Account]:
        return [self.tree.by_pk[pk] for pk in self.directory.matches(text)]

    @cached_property
    def _by_number(self) -> dict[str, list[Account]]:
        accounts: dict[str, list[Account]] = {}
        for code, account in self.tree.by_code.items():
            accounts.setdefault(code.lstrip("0"), []).append(account)
        return accounts

    def _labelled(self, text: str, number: str) -> list[Account]:
        """Finds the account whose code and name both match, as in "6100 Fuel" or "Fuel (6100)"."""
        parts = parts_of(text)
        labels = [found.groups() for part in (parts[-1], parts[0]) if (found := NUMBERED.fullmatch(part))]
        codes = [number, *(code for code, _name in labels)]
        names = {parts[-1], *(name for _code, name in labels[: bool(NUMBERED.fullmatch(parts[-1]))])}
        if bracketed := BRACKETED.fullmatch(text):
            codes.append(bracketed[2])
            names.add(bracketed[1])
        accounts = filter(None, map(self.tree.by_code.get, codes))
        wanted = set(map(folded, names))
        return [each for each in accounts if wanted & {folded(each.name), folded(each.name_ar)}][:1]


def _unnumbered(parts: Path) -> Iterator[Path]:
    """Yields the path as written, without its first account number, and without any account numbers.

    QuickBooks may write no numbers, one before the whole path, or one before each name in it.
    """
    bare = tuple(found[2] if (found := NUMBERED.fullmatch(part)) else part for part in parts)
    yield from (parts, (bare[0], *parts[1:]), bare)
