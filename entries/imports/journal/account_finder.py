"""Finds the account that a cell of an imported journal refers to, by code, name or path."""

import re
from collections.abc import Iterator

from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal
from accounting.models import Account
from entries.imports.cells.names import NAMING, Directory, folded, keyword, keywords, ungrouped
from entries.imports.chart.account_kinds import ASSETS, kind_called
from entries.imports.chart.account_paths import Wanted, place_all
from entries.imports.chart.account_tree import NUMBERED, Path, Tree, key_of, parts_of
from entries.imports.columns.table import Record, Table
from entries.imports.layouts import Program
from entries.imports.outcome import Count, Outcome, excerpt
from entries.limits import MAX_CHART_ROWS

_BRACKETED = re.compile(r"(.+?)\s*\((\w[\w.-]*)\)")  # such as "Fuel (6100)"
_AS_A_NUMBER = re.compile(r"([1-9]\d*)(?:\.00?)?")  # A spreadsheet turns the code 0110 into 110 or 110.0.
_CASH = re.compile(
    r"\b(?:bank|cash|checking|chequing|savings|wallet|current account|girokonto|بنك|نقد)", re.I
)
_LAST_NAME_ONLY = keywords("distribution account, account name")
_UNCLASSIFIED = _(
    "The name “{name}” does not say whether this is an asset, a liability, equity, revenue or an expense. "
    "Import GnuCash's account tree first, or add an account of that name."
)


class AccountFinder:
    def __init__(self, actor: Actor, table: Table, outcome: Outcome) -> None:
        self._actor, self._outcome, self._program = actor, outcome, table.program
        self._has_whole_paths = keyword(table.heading("account")) not in _LAST_NAME_ONLY
        accounts = Account.objects.of(actor.company)
        self._directory = Directory(Account, accounts.values_list(*NAMING))
        self.controls = dict(accounts.exclude(control="").values_list("pk", "control"))
        self._found: dict[tuple[str, str], int] = {}
        self._paths: set[str] = set()

    def observe(self, record: Record) -> None:
        if self._program == Program.GNUCASH and len(self._paths) < MAX_CHART_ROWS:
            self._paths.add(record.text("account"))

    def get(self, text: str, number: str = "") -> int:
        """Returns the account's id. `number`, from its own column, tells accounts of one name apart."""
        if (pk := self._found.get((text, number))) is None:
            pk = self._exported(text, number) if self._program else self._plain(text)
            self._found[text, number] = pk
        return pk

    @cached_property
    def _tree(self) -> Tree:
        return Tree(self._actor, self._outcome)

    def _plain(self, text: str) -> int:
        if pk := self._directory.find(text):
            return pk
        found = self._labelled(text, "") or self._tree.ending_in(key_of(parts_of(text)))
        if not found and (number := _AS_A_NUMBER.fullmatch(ungrouped(text))):
            found = self._by_number.get(number[1], [])
        return self._directory.only(found, text).pk

    @cached_property
    def _by_number(self) -> dict[str, list[Account]]:
        accounts: dict[str, list[Account]] = {}
        for code, account in self._tree.by_code.items():
            accounts.setdefault(code.lstrip("0"), []).append(account)
        return accounts

    def _exported(self, text: str, number: str) -> int:
        placed = self._from_paths.get(text)
        if isinstance(placed, Refusal):
            raise Refusal(*placed.problems)
        try:
            account = placed or self._directory.only(
                self._labelled(text, number) or self._by_path(text), text
            )
            return self._tree.detail_of(account).pk
        finally:
            if self._tree.created:
                self._outcome.counts[Count.ACCOUNTS_CREATED] = self._tree.created

    def _labelled(self, text: str, number: str) -> list[Account]:
        """Finds the account whose code and name both match, as in "6100 Fuel" or "Fuel (6100)"."""
        parts = parts_of(text)
        labels = [found.groups() for part in (parts[-1], parts[0]) if (found := NUMBERED.fullmatch(part))]
        codes = [number, *(code for code, _name in labels)]
        names = {parts[-1], *(name for _code, name in labels[: bool(NUMBERED.fullmatch(parts[-1]))])}
        if bracketed := _BRACKETED.fullmatch(text):
            codes.append(bracketed[2])
            names.add(bracketed[1])
        accounts = filter(None, map(self._tree.by_code.get, codes))
        wanted = set(map(folded, names))
        return [each for each in accounts if wanted & {folded(each.name), folded(each.name_ar)}][:1]

    def _by_path(self, text: str) -> list[Account]:
        for key in map(key_of, _unnumbered(parts_of(text))):
            if found := (self._has_whole_paths and self._tree.at(key)) or self._tree.ending_in(key):
                return found
        return [self._tree.by_pk[pk] for pk in self._directory.matches(text)]

    @cached_property
    def _from_paths(self) -> dict[str, Account | Refusal]:
        """The account for each path in a GnuCash export, or a refusal. Missing accounts are created."""
        results: dict[str, Account | Refusal] = {}
        wanted = {}
        for text in sorted(self._paths - {""}):
            parts = parts_of(text)
            if classification := self._classification(parts):
                is_cash = classification == ASSETS.classification and bool(_CASH.search(":".join(parts[-2:])))
                wanted[text] = Wanted(parts, {"classification": classification, "is_cash": is_cash})
            else:
                results[text] = refusal("", _UNCLASSIFIED, name=excerpt(parts[0]))
        for text, placed in zip(wanted, place_all(self._tree, list(wanted.values())), strict=True):
            results[text] = placed if isinstance(placed, Refusal) else placed.account
        return results

    def _classification(self, parts: Path) -> str:
        for depth in range(len(parts), 0, -1):
            if found := self._tree.at(key_of(parts[:depth])):
                return found[0].classification
        # Strip a currency suffix, as in "Imbalance-USD", or a leading number, as in "1. Assets".
        kind = kind_called(re.sub(r"-[A-Z]{3}$|^[\d.\s]+", "", parts[0]))
        return kind.classification if kind else ""


def _unnumbered(parts: Path) -> Iterator[Path]:
    """Yields the path as written, without its first account number, and without any account numbers.

    QuickBooks may write no numbers, one before the whole path, or one before each name in it.
    """
    bare = tuple(found[2] if (found := NUMBERED.fullmatch(part)) else part for part in parts)
    yield from (parts, (bare[0], *parts[1:]), bare)
