"""Turns the records of one journal entry into an `EntryInput` for the posting service."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem, refusal
from accounting.models import EntrySource, EntryType
from accounting.money import ZERO
from accounting.services.posting import EntryInput, LineInput
from entries.imports.cells.dates import Days
from entries.imports.cells.names import ungrouped
from entries.imports.columns.line_amounts import LineAmounts, Priced
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import PointedNames, one_of, read_cell
from entries.imports.journal import balancing, second_amounts
from entries.imports.journal.account_finder import AccountFinder
from entries.imports.journal.gnucash import Splits
from entries.imports.journal.layout import CARRIED_SOURCES, CURRENCY_HEADINGS
from entries.imports.journal.parties import Parties
from entries.imports.journal.statuses import STATUS_COLUMNS, check_tax, live_rows
from entries.imports.journal.totals import FileTotals
from entries.imports.layouts import DATE_COLUMNS, Program, Trait
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt
from entries.limits import MAX_ROWS_PER_ENTRY

# Placeholders for cells that could not be read, so that the service can still check the rest of the entry.
NO_ACCOUNT = 0
NO_DATE = date.min

_NO_DOCUMENT_DATE = _("“{text}” is not a date, so the lines that have it get no document date.")

_AS_IT_STANDS = Priced(ZERO)
_read_type = one_of(
    {
        EntryType.STANDARD.value: "general, general journal, journal, journal entry, manual, manual journal, "
        "normal, regular, adjustment, invoice, bill, sale, purchase, payment, receipt, deposit, transfer, "
        "entry, customer invoice, vendor bill, "
        "expense, check, cheque, credit note, عادي, قيد عادي, يومية, قيد يومية, تسوية, فاتورة, قبض, صرف, "
        "سند قبض, سند صرف",
        EntryType.OPENING.value: "opening balance, opening balances, opening entry, افتتاحي, قيد افتتاحي, "
        "رصيد افتتاحي",
        EntryType.CLOSING.value: "closing entry, إقفال, قيد إقفال, ختامي",
        EntryType.NETTING.value: "مقاصة",
    }
)
_read_source = one_of(dict.fromkeys(CARRIED_SOURCES, ""))


def _source_if_ours(text: str) -> str | None:
    return text if text in CARRIED_SOURCES else None


def read_line_number(text: str) -> int:
    if found := re.fullmatch(r"([0-9]{1,9})(?:[.,]00?)?", ungrouped(text)):
        return int(found[1])
    raise refusal("", _("“{text}” is not a line's number, such as 2."), text=excerpt(text))


class Entry(NamedTuple):
    key: str
    first_row: int
    line_rows: list[int]
    # The row of the entry's first zero line, whose amount may have been left out by mistake.
    dropped_row: int | None
    reverses: str  # the key of the entry that this one reverses
    content: EntryInput
    line_labels: Sequence[int | None] = ()  # each line's `entry_line`
    has_items: bool = False  # whether a line is on a control account


class _Line(NamedTuple):
    row: int
    content: LineInput
    label: int | None = None  # its `entry_line`


class EntryReader:
    def __init__(self, actor: Actor, table: Table, options: Options, outcome: Outcome) -> None:
        self.rows_read = 0
        self.totals = FileTotals()
        self._actor, self._table, self._post, self._outcome = actor, table, options.post, outcome
        self._amounts = LineAmounts(table, options.decimal_mark, actor.company.currency, outcome)
        self._numbers = self._amounts.numbers
        days = Days(options.date_order)
        self._observe_day = days.observe
        self._read_day = lru_cache(4096)(days.read)
        readers: dict[str, Callable[[str], Any]] = {
            "date": self._read_day,
            "type": _read_type,
            "description_ar": str,
            "reverses": str,
            # Other programs have sources of their own, and only our export numbers its lines.
            "entry_source": _read_source if "entry_line" in table.places else _source_if_ours,
        }
        self._heading_readers = {column: read for column, read in readers.items() if column in table.places}
        self._has_status = not table.places.keys().isdisjoint(STATUS_COLUMNS)
        self._has_currencies = (
            not table.places.keys().isdisjoint(CURRENCY_HEADINGS) or table.program is not None
        )
        self._names = PointedNames(table, ("entry", "reference", "settles", "line_reference"))
        self._accounts = AccountFinder(actor, table, outcome, options.classify)
        self._parties = Parties(actor, outcome)
        self._splits = Splits(self._numbers, actor.company.currency, outcome)

    def observe(self, record: Record) -> Record:
        cells = record.cells
        self._amounts.observe(record)
        for column in DATE_COLUMNS:
            if text := cells.get(column, ""):
                self._observe_day(text)
        self._names.observe(record)
        self._accounts.observe(record)
        return record

    def check_totals(self) -> None:
        """Call it after every entry is read."""
        self.totals.check(self._numbers, self._actor.company.currency, self._outcome)

    def entry(self, rows: Iterator[Record]) -> Entry | None:
        """Reads one entry from its rows. Returns None if it is cancelled, too long, or without an amount."""
        records = list(islice(rows, MAX_ROWS_PER_ENTRY + 1))
        first, key, is_draft = records[0], records[0].text("entry"), False
        self.rows_read += len(records)
        if len(records) > MAX_ROWS_PER_ENTRY and key:
            message = _("At most {most:,} lines are allowed.")
            self._outcome.refuse(first.row, Problem("entry", message, most=limits.LINES_PER_ENTRY))
            return None
        if self._has_status:
            listed, (records, is_draft) = len(records), live_rows(records, self._table, self._outcome)
            self.totals.is_comparable &= len(records) == listed
            if not records:
                self._outcome.counts[Count.CANCELLED] += 1
                return None
            records[0].cells["date"] = records[0].text("date") or first.text("date")
        if self._table.program == Program.GNUCASH:
            self._splits.as_lines(records)
        elif self._table.program == Program.QUICKBOOKS:
            # QuickBooks may name the partner on the first line only.
            for record in records:
                record.cells["control_partner"] = first.text("partner")
        heading: dict[str, Any] = {}
        lines, dropped_row = self._lines(records, heading)
        if not lines:
            self._outcome.counts[Count.ZERO_ENTRIES_DROPPED] += 1
            return None
        source = heading.get("entry_source", EntrySource.IMPORT)
        lines = self._completed(lines, {record.row: record for record in records}, source)
        # Our own export of drafts is posted if the user asks for that.
        is_draft = is_draft and "account_status" not in first.cells
        self._outcome.counts[Count.DRAFTS_KEPT] += is_draft and self._post
        is_named = (
            "reference" not in first.cells and not heading["reference"] and "entry" in self._table.places
        )
        content = EntryInput(
            date=heading.get("date", NO_DATE),
            lines=[line.content for line in lines],
            entry_type=heading.get("type", EntryType.STANDARD),
            reference=self._names.of("entry", key)
            if is_named
            else self._names.of("reference", heading["reference"]),
            description=heading["description"],
            description_ar=heading.get("description_ar", ""),
            post=self._post and not is_draft,
            source=source,
        )
        has_items = any(line.account_id in self._accounts.controls for line in content.lines)
        line_rows, labels = [line.row for line in lines], [line.label for line in lines]
        return Entry(
            key, first.row, line_rows, dropped_row, heading.get("reverses", ""), content, labels, has_items
        )

    def _lines(self, records: list[Record], heading: dict[str, Any]) -> tuple[list[_Line], int | None]:
        """Returns the lines and the first row without an amount. What belongs to the entry goes in `heading`."""
        lines: list[_Line] = []
        description = reference = ""
        dropped_row = None
        for record in records:
            description = description or record.text("description")
            reference = reference or record.text("reference") or record.text("other_reference")
            if read_cell(record, "entry", str, self._outcome, required=True):
                self._read_heading(record, heading, is_first=record is records[0])
                if line := self._line(record, description, reference):
                    lines.append(_Line(record.row, line, self._label(record)))
                else:
                    dropped_row = dropped_row or record.row
            elif self._outcome.is_full:
                break
            # A revaluation has a line for each foreign balance, however many there are.
            if len(lines) > limits.LINES_PER_ENTRY and heading.get("entry_source") != EntrySource.REVALUATION:
                break
        heading.update(description=description, reference=reference)
        return lines, dropped_row

    def _completed(self, lines: list[_Line], records: dict[int, Record], source: str) -> list[_Line]:
        """Does what needs all of the entry's lines: their contra lines, their signs, and their second amounts."""
        table, base = self._table, self._actor.company.currency
        if table.unread.amounts:
            second_amounts.check(table, [(records[each.row], each.content) for each in lines], self._numbers)
        if "contra_account" in table.places and self._is_one_sided(lines, records):
            lines = [each for line in lines for each in self._with_contra(line, records[line.row])]
        contents = balancing.with_negatives_turned([line.content for line in lines])
        if table.program == Program.HLEDGER:
            contents = balancing.with_implied_rate(contents, base)
        for at, problem in balancing.base_amount_problems(contents, source, base):
            if lines[at].row not in self._outcome.bad_rows:
                self._outcome.refuse(lines[at].row, problem)
                contents[at] = contents[at]._replace(base_amount=None)
        return [_Line(line.row, content, line.label) for line, content in zip(lines, contents, strict=True)]

    def _is_one_sided(self, lines: list[_Line], records: dict[int, Record]) -> bool:
        """A file that lists both sides may still name each line's contra account, for information."""
        own, others = (
            {records[line.row].text(each) for line in lines} for each in ("account", "contra_account")
        )
        is_balanced = not balancing.net([line.content for line in lines])
        return self._table.has(Trait.TWO_ACCOUNTS) or (not is_balanced and own.isdisjoint(others))

    def _with_contra(self, line: _Line, record: Record) -> Iterator[_Line]:
        yield line
        if record.text("contra_account"):
            account_id, partner_id = self._account_and_partner(record, "contra_account")
            yield _Line(
                line.row, line.content.reversed()._replace(account_id=account_id, partner_id=partner_id)
            )

    def _label(self, record: Record) -> int | None:
        if "allocations" not in record.cells:
            return None
        return read_cell(record, "entry_line", read_line_number, self._outcome)

    def _read_heading(self, record: Record, heading: dict[str, Any], *, is_first: bool) -> None:
        """Collects the values that belong to the whole entry, such as its date, in `heading`.

        Later rows may repeat them or leave them blank, but may not contradict them.
        """
        for column, read in self._heading_readers.items():
            value = read_cell(record, column, read, self._outcome, required=is_first and column == "date")
            if value is not None and heading.setdefault(column, value) != value:
                message = _(
                    "An earlier row of this entry has “{earlier}”. If they are separate entries, number them "
                    "apart, or make this column a part of entry in the option columns."
                )
                problem = Problem(column, message, earlier=excerpt(str(heading[column])))
                self._outcome.refuse(record.row, problem)

    def _line(self, record: Record, description: str, reference: str) -> LineInput | None:
        """Reads one line, or returns None if its amount is zero.

        `description` and `reference` are the entry's. They are not repeated in the line's description.
        """
        outcome, cells = self._outcome, record.cells
        debit, credit = self._sides(
            record, self._amounts.main_currency(record) if self._has_currencies else ""
        )
        base_alone = None if debit or credit or "entry_source" not in cells else self._base_alone(record)
        if not (debit or credit or base_alone) and record.row not in outcome.bad_rows:
            outcome.counts[Count.ZERO_LINES_DROPPED] += 1
            return None
        if "tax" in cells:
            check_tax(record, self._table, outcome)
        account_id, partner_id = self._account_and_partner(record, "account")
        priced = (
            self._priced(record, abs(debit) or -abs(credit), account_id)
            if self._has_currencies
            else _AS_IT_STANDS
        )
        self.totals.add(record.row, debit)
        if priced.amount and not (debit and credit):
            debit, credit = (priced.amount.copy_sign(side) if side else ZERO for side in (debit, credit))
        own_reference = cells.get("reference", "") if cells.get("reference") != reference else ""
        # One entry may hold several invoices, each of which is paid by its own name.
        item_name = (
            self._names.of("reference", own_reference) if account_id in self._accounts.controls else ""
        )
        own = (
            cells.get("description") != description and cells.get("description"),
            own_reference,
            cells.get("memo"),
        )
        return LineInput(
            account_id=account_id,
            debit=debit,
            credit=credit,
            currency=priced.currency,
            exchange_rate=priced.rate,
            description=" · ".join(text for text in own if text),
            description_ar=cells.get("memo_ar", ""),
            cost_center_id=self._parties.cost_center(record),
            partner_id=partner_id,
            due_date=read_cell(record, "due_date", self._read_day, outcome),
            settles=self._names.of("settles", cells.get("settles", "")),
            base_amount=base_alone or priced.base_amount,
            reference=self._names.of("line_reference", cells.get("line_reference", "")) or item_name,
            document_date=self._document_date(record),
        )

    def _document_date(self, record: Record) -> date | None:
        text = record.cells.get("document_date", "")
        if text and not re.search(r"\d", text):  # Files write “n/a” or a dash where a line has no document.
            problem = Problem("", _NO_DOCUMENT_DATE, text=excerpt(text))
            self._outcome.warn_once("column_ignored", text, problem, record.row)
            return None
        return read_cell(record, "document_date", self._read_day, self._outcome)

    def _account_and_partner(self, record: Record, column: str) -> tuple[int, int | None]:
        account_id = self._accounts.of_record(record, column) or NO_ACCOUNT
        control = self._accounts.controls.get(account_id, "")
        if f"{column}_control" in record.cells and control:  # The account's code is that of the partner.
            code = record.cells[column]
            record = Record(record.row, {**record.cells, "partner": code, "partner_code": code})
        return account_id, self._parties.partner(record, control)

    def _priced(self, record: Record, amount: Decimal, account_id: int) -> Priced:
        """A report in the base currency keeps a foreign amount only where it matters later. Odoo's keeps all."""
        is_report = self._table.is_in_base_currency and self._table.program != Program.ODOO
        keeps_foreign = not is_report or account_id in self._accounts.foreign_ids
        priced = self._amounts.priced(record, amount, keeps_foreign=keeps_foreign)
        if self._amounts.main_currency(record) not in ("", self._actor.company.currency):
            self.totals.is_comparable = False
        return priced

    def _base_alone(self, record: Record) -> Decimal | None:
        """Returns the base amount of a row that has no other, negative for a credit."""
        debit, credit = (
            self._amounts.cell(record, "base_debit"),
            self._amounts.cell(record, "base_credit", "", -1),
        )
        if debit and credit:
            message = _("A line has either a debit or a credit above zero, and not both.")
            self._outcome.refuse(record.row, Problem("base_debit", message))
            return None
        return (
            debit
            or (credit.copy_abs() if self._amounts.credits_are_negative else credit).copy_negate()
            or None
        )

    def _sides(self, record: Record, currency: str) -> tuple[Decimal, Decimal]:
        """Returns the row's debit and credit.

        Both are zero if an amount is invalid, so that the entry is not also reported as unbalanced.
        """
        outcome, read = self._outcome, self._amounts.cell
        known = len(outcome.problems)
        debit, credit = read(record, "debit", currency), read(record, "credit", currency, -1)
        amount = read(record, "amount", currency)
        if credit and self._amounts.credits_are_negative:
            credit = credit.copy_abs()
        if amount and (debit or credit) and amount not in (debit, credit, credit.copy_negate()):
            message = _("The amount differs from this row's debit or credit. Keep one or the other.")
            outcome.refuse(record.row, Problem("amount", message))
        elif amount and "side" in record.cells and not (debit or credit):
            amount = self._amounts.sided(record, "amount", amount)
        if len(outcome.problems) > known:
            return ZERO, ZERO
        if debit or credit:
            return debit, credit
        return (amount, ZERO) if amount > 0 else (ZERO, amount.copy_abs())
