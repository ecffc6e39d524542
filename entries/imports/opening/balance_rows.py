"""Reads the rows of a trial balance: each account's closing balance, and the file's own total."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal
from accounting.models import Account
from entries.imports.cells.account_kinds import kind_called
from entries.imports.cells.amounts import figures_of, is_number, unit_of
from entries.imports.cells.names import folded, keyword, keywords
from entries.imports.chart.account_lookup import BRACKETED
from entries.imports.chart.account_tree import NUMBERED, parts_of
from entries.imports.chart.rows import with_plain_codes
from entries.imports.columns import total_rows
from entries.imports.columns.headings import stem_of
from entries.imports.columns.line_amounts import LineAmounts
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import read_cell
from entries.imports.opening.balance_layout import CLOSING_KEYS, period_of
from entries.imports.outcome import Count, Outcome, Unreadable, excerpt
from entries.imports.tables import Row

_AMOUNTS = ("debit", "credit", "balance")
_CODE = re.compile(r"[\d./-]*\d[\d./-]*")
_DIFFERENCE = keywords("difference, الفرق")
_TOO_LATE = _("The file's first balances are those of “{heading}”, which is after the opening entry's date.")
_WHICH = _("The file has several amounts for each account. The balances are taken from {headings}.")
_DIFFERS = _(
    "This is not the row's debit less its credit. Say in the option columns which of them is the closing balance, "
    "and leave the other out."
)


@dataclass
class Balance:
    record: Record
    amount: Decimal  # debit positive, in the currency of the row's debit and credit
    debit: Decimal  # as the file's own total counts it
    section: str  # the classification of the title that the row stands under
    code: str = ""
    name: str = ""
    account: Account | None = None

    @property
    def row(self) -> int:
        return self.record.row


class TrialBalance:
    def __init__(self, table: Table, amounts: LineAmounts, day: date, outcome: Outcome) -> None:
        self._table, self._amounts, self._outcome = table, amounts, outcome
        self._total: Record | None = None
        listed = list(self._accounts([(row, table.record(row)) for row in table]))
        records = [record for record, _section in listed]
        with_plain_codes(table, records, ("account",))
        for record in records:
            amounts.observe(record)
        self.has_one_column = self._choose_amounts(records, day)
        self.rows = [self._balance(record, section) for record, section in listed]
        _name_all(self.rows, has_names="name" in table.places)

    def _accounts(self, rows: list[tuple[Row, Record]]) -> Iterator[tuple[Record, str]]:
        section = ""
        titles: set[str] = set()
        for row, record in rows:
            label = record.text("account") or record.text("name")
            has_amount = any(map(record.cells.get, _AMOUNTS))
            is_total = _is_total(row, record, titles)
            if is_total and (not label or any(map(total_rows.is_bare_total, row.cells))) and has_amount:
                self._total = record
            if is_total or not (has_amount or record.text("classification") or _has_code(record)):
                self._outcome.counts[Count.ROWS_SKIPPED] += 1
                if not is_total and (title := next(filter(None, row.cells))):
                    section = kind.classification if (kind := kind_called(title)) else section
                    titles.add(folded(title))
                continue
            titles.add(folded(label))
            self._total = None
            self._table.check(row, record)
            yield record, section

    def _choose_amounts(self, records: list[Record], day: date) -> bool:
        """Returns whether the balances are in the one column `balance`, and not in debits and credits."""
        table = self._table
        period = period_of(table.heading("debit"))
        if period and period[0] > (day.year, day.month) and not table.is_mapped("debit"):
            raise Unreadable(None, Problem("", _TOO_LATE, heading=excerpt(table.heading("debit"))))
        is_closing = {each: keyword(stem_of(table.heading(each))) in CLOSING_KEYS for each in _AMOUNTS}
        has_sides = "debit" in table.places and "credit" in table.places
        differing = []
        if has_sides and "balance" in table.places and not is_closing["debit"]:
            differing = [each for each in records if abs(self._one(each)) != abs(self._sides(each)[0])]
        if differing and not is_closing["balance"]:
            self._outcome.refuse(differing[0].row, Problem("balance", _DIFFERS))
        has_one = not has_sides or bool(differing)
        read = ["balance"] if has_one else ["debit", "credit"]
        if not (period or is_closing[read[0]]):
            for record in records:
                table.unread.check_amounts(record.row, record.cells)
        elif table.unread.amounts or differing:
            headings = ", ".join(f"“{excerpt(table.heading(column))}”" for column in read)
            self._outcome.warn("columns_chosen", Problem("", _WHICH, headings=headings))
        return has_one

    def _currency(self, record: Record) -> str:
        return self._amounts.main_currency(record)

    def _one(self, record: Record) -> Decimal:
        amount = self._amounts.cell(record, "balance", self._currency(record))
        return self._amounts.sided(record, "balance", amount) if amount and "side" in record.cells else amount

    def _sides(self, record: Record) -> tuple[Decimal, Decimal]:
        """Returns the row's net debit, and its debit."""
        debit = self._amounts.cell(record, "debit", self._currency(record))
        return debit - self._amounts.credit(record, self._currency(record)), debit

    def _balance(self, record: Record, section: str) -> Balance:
        if not record.text("name"):
            read_cell(record, "account", str, self._outcome, required=True)
        if not self.has_one_column:
            return Balance(record, *self._sides(record), section)
        amount = self._one(record)
        return Balance(record, amount, amount, section)

    def stated_total(self) -> tuple[int, Decimal] | None:
        """The row and the debit of the total below the last account, unless it is blank or zero."""
        with suppress(Refusal):
            text = self._total.text("balance" if self.has_one_column else "debit") if self._total else ""
            if self._total and text and (total := self._amounts.numbers.amount(text)):
                return self._total.row, total
        return None


def _has_code(record: Record) -> bool:
    return bool(record.text("account") and record.text("name"))


def _is_total(row: Row, record: Record, titles: set[str]) -> bool:
    """An account may be called “Total Gas”, so such a row is a total only if it names a title or a class."""
    account, name = record.text("account"), record.text("name")
    label = account or name
    if not label:
        words = [text for text in row.cells if text and not (is_number(text) and len(unit_of(text)) < 4)]
        return all(map(total_rows.is_total, words)) and (bool(words) or _is_level(record))
    if total_rows.is_bare_total(label) or (not (account and name) and keyword(label) in _DIFFERENCE):
        return True
    subject = total_rows.subject_of(label)
    is_named = subject is not None and (subject in titles or bool(kind_called(subject)))
    return not (account and name) and (is_named or folded(label).startswith("total for "))


def _is_level(record: Record) -> bool:
    """Whether an unnamed row looks like a total: it has both sides, or it is zero."""
    is_zero = bool(record.text("balance")) and not figures_of(record.text("balance"))
    return is_zero or bool(record.text("debit") and record.text("credit"))


def _name_all(rows: list[Balance], *, has_names: bool) -> None:
    """Tells each row's code from its name. A cell holds both only if most of the file's cells do."""
    texts = [each.record.text("account") for each in rows]
    is_numbered = 2 * sum(bool(NUMBERED.fullmatch(text)) for text in texts) > len(texts)
    is_bracketed = 2 * sum(bool(re.search(r"\(\d[\w.-]*\)$", text)) for text in texts) > len(texts)
    for each, text in zip(rows, texts, strict=True):
        name = each.record.text("name")
        if has_names and name:
            each.code, each.name = text if text != name else "", name
        elif is_numbered and NUMBERED.fullmatch(text):
            each.code, each.name = _numbered(text)
        elif is_bracketed and (found := BRACKETED.fullmatch(text)):
            each.name, each.code = found.groups()
        elif _CODE.fullmatch(text):
            each.code = text
        else:
            each.name = text


def _numbered(text: str) -> tuple[str, str]:
    """A path has one number before it, or one before each of its names. The last number is the account's."""
    parts = [found.groups() if (found := NUMBERED.fullmatch(part)) else ("", part) for part in parts_of(text)]
    return [code for code, _name in parts if code][-1], ":".join(name for _code, name in parts)
