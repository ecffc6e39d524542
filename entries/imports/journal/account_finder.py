"""Finds the account of each line of an imported journal, and creates those that the file says enough about."""

import re
from collections.abc import Mapping
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal
from accounting.models import Account
from accounting.models.chart import CASH_NAME
from entries.imports.cells.account_kinds import ASSETS, finest, kind_called
from entries.imports.cells.names import keyword, keywords
from entries.imports.chart.account_lookup import AccountLookup
from entries.imports.chart.account_paths import Wanted, place_all
from entries.imports.chart.account_tree import NUMBERED, Path, key_of, parts_of
from entries.imports.chart.classifier import Classifier
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import read_cell
from entries.imports.layouts import Program, Trait
from entries.imports.outcome import Count, Outcome, excerpt
from entries.limits import MAX_CHART_ROWS

_LAST_NAME_ONLY = keywords("distribution account, account name")
_UNCLASSIFIED = _(
    "The name “{name}” does not say whether this is an asset, a liability, equity, revenue or an expense. "
    "Import the chart of accounts first, or add an account of that name."
)


class AccountFinder:
    def __init__(
        self, actor: Actor, table: Table, outcome: Outcome, classify: Mapping[str, str] | None = None
    ) -> None:
        self._outcome, self._program, self._has_paths = outcome, table.program, table.has(Trait.PATHS)
        self._has_whole_paths = keyword(table.heading("account")) not in _LAST_NAME_ONLY
        self._lookup, self._classifier = AccountLookup(actor, outcome), Classifier(table, classify)
        accounts = Account.objects.of(actor.company)
        self.controls = dict(
            accounts.exclude(control="").order_by("status", "code").values_list("pk", "control")
        )
        # The accounts on which a foreign amount is paid off or revalued later.
        self.foreign_ids = {*self.controls, *accounts.exclude(currency="").values_list("pk", flat=True)}
        self._found: dict[tuple[str, str], int] = {}
        self._paths: set[str] = set()

    def observe(self, record: Record) -> None:
        if self._program in (Program.GNUCASH, Program.HLEDGER) and len(self._paths) < MAX_CHART_ROWS:
            self._paths.add(record.text("account"))

    def of_record(self, record: Record, column: str) -> int | None:
        """Returns the id of the account in this column, or reports why there is none."""
        key = record.text(column), record.text("account_number")
        return self._found.get(key) or read_cell(
            record, column, lambda _text: self._get(*key, record.cells, column), self._outcome, required=True
        )

    def get(self, text: str, number: str = "") -> int:
        """Returns the account's id. `number`, from its own column, tells accounts of one name apart."""
        return self._found.get((text, number)) or self._get(text, number, {}, "account")

    def _get(self, text: str, number: str, cells: Mapping[str, str], column: str) -> int:
        tree = self._lookup.tree
        try:
            found = self._existing(text, number) or self._added(text, cells, column)
            account = self._lookup.directory.only(found, text)
            # Programs that name accounts by path let a parent have postings of its own.
            is_on_parent = self._has_paths or self._program == Program.HLEDGER or ":" in text
            account = tree.detail_of(account) if is_on_parent else account
        finally:
            if tree.created:
                self._outcome.counts[Count.ACCOUNTS_CREATED] = tree.created
        if account.control:
            self.controls[account.pk] = account.control
        self._found[text, number] = account.pk
        return account.pk

    def _existing(self, text: str, number: str) -> list[Account]:
        if self._program == Program.GNUCASH:
            return []
        if self._has_paths:
            return self._lookup.at_path(text, number, is_whole=self._has_whole_paths)
        return self._lookup.named(text)

    def _added(self, text: str, cells: Mapping[str, str], column: str) -> list[Account]:
        tree = self._lookup.tree
        if placed := self._from_paths.get(text):
            if isinstance(placed, Refusal):
                raise Refusal(*placed.problems)
            return [placed]
        if control := cells.get(f"{column}_control"):
            return [tree.by_pk[pk] for pk, each in self.controls.items() if each == control][:1]
        if kind := finest(cells.get("classification", ""), cells.get("subtype", "")):
            return [tree.add(text, None, kind._asdict())]
        code, name = found.groups() if (found := NUMBERED.fullmatch(text)) else (text, "")
        if code not in tree.by_code and (kind := kind_called(self._classifier.type_of(code))):
            name = name or (column == "account" and cells.get("account_name")) or code
            return [tree.add(name, None, {**kind._asdict(), "code": code})]
        return []

    @cached_property
    def _from_paths(self) -> dict[str, Account | Refusal]:
        """The account for each path of GnuCash or hledger, or a refusal. Missing accounts are created."""
        results: dict[str, Account | Refusal] = {}
        wanted = {}
        for text in sorted(each for each in self._paths if each and not self._is_left_alone(each)):
            parts = parts_of(text)
            if classification := self._classification(parts):
                is_cash = classification == ASSETS.classification and bool(
                    CASH_NAME.search(":".join(parts[-2:]))
                )
                wanted[text] = Wanted(parts, {"classification": classification, "is_cash": is_cash})
            else:
                results[text] = refusal("", _UNCLASSIFIED, name=excerpt(parts[0]))
        for text, placed in zip(wanted, place_all(self._lookup.tree, list(wanted.values())), strict=True):
            results[text] = placed if isinstance(placed, Refusal) else placed.account
        return results

    def _is_left_alone(self, text: str) -> bool:
        """Whether an hledger account is in the chart already, is virtual, or has no path to be placed by."""
        is_path = ":" in text and not text.startswith(("(", "["))
        return self._program == Program.HLEDGER and (not is_path or bool(self._lookup.named(text)))

    def _classification(self, parts: Path) -> str:
        for depth in range(len(parts), 0, -1):
            if found := self._lookup.tree.at(key_of(parts[:depth])):
                return found[0].classification
        # Strip a currency suffix, as in "Imbalance-USD", or a leading number, as in "1. Assets".
        kind = kind_called(re.sub(r"-[A-Z]{3}$|^[\d.\s]+", "", parts[0]))
        return kind.classification if kind else ""
