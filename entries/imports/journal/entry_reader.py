"""Turns the records of one journal entry into an `EntryInput` for the posting service."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.actor import Actor
from accounting.errors import Problem, refusal
from accounting.models import EntrySource, EntryType
from accounting.money import ZERO
from accounting.services.posting import EntryInput, LineInput
from entries.imports.cells.amounts import Numbers
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.cells.dates import Days
from entries.imports.cells.names import ungrouped
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import one_of, read_cell
from entries.imports.journal.account_finder import AccountFinder
from entries.imports.journal.gnucash import Splits
from entries.imports.journal.layout import BASE_ONLY_SOURCES, CARRIED_SOURCES
from entries.imports.journal.parties import Parties
from entries.imports.layouts import NUMBER_COLUMNS, Program
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt
from entries.limits import MAX_ROWS_PER_ENTRY

# Placeholders for cells that could not be read, so that the service can still check the rest of the entry.
NO_ACCOUNT = 0
NO_DATE = date.min

_SPARE_UNITS = 10  # Extra minor units of rounding that a final refund may take over from the earlier refunds.
_read_type = one_of(
    {
        EntryType.STANDARD.value: "general, general journal, journal, journal entry, manual, manual journal, "
        "normal, regular, adjustment, invoice, bill, sale, purchase, payment, receipt, deposit, transfer, "
        "expense, check, cheque, credit note, عادي, قيد عادي, يومية, قيد يومية, تسوية, فاتورة, قبض, صرف, "
        "سند قبض, سند صرف",
        EntryType.OPENING.value: "opening balance, opening balances, opening entry, افتتاحي, قيد افتتاحي, "
        "رصيد افتتاحي",
        EntryType.CLOSING.value: "closing entry, إقفال, قيد إقفال, ختامي",
        EntryType.NETTING.value: "مقاصة",
    }
)
_read_side = one_of({"debit": "dr, d, مدين", "credit": "cr, c, دائن"})
_read_source = one_of(dict.fromkeys(CARRIED_SOURCES, ""))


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


class EntryReader:
    def __init__(self, actor: Actor, table: Table, options: Options, outcome: Outcome) -> None:
        self.rows_read = 0
        self._actor = actor
        self._post = options.post
        self._outcome = outcome
        self._program = table.program
        self._numbers = Numbers(options.decimal_mark, actor.company.currency)
        self._number_columns = [column for column in NUMBER_COLUMNS if column in table.places]
        self._signs: set[tuple[str, int]] = set()  # the (column, sign) pairs seen in the file
        days = Days(options.date_order)
        self._observe_day = days.observe
        self._read_day = lru_cache(4096)(days.read)
        readers: dict[str, Callable[[str], Any]] = {
            "date": self._read_day,
            "type": _read_type,
            "description_ar": str,
            "reverses": str,
            "entry_source": _read_source,
        }
        self._heading_readers = {column: read for column, read in readers.items() if column in table.places}
        self._accounts = AccountFinder(actor, table, outcome)
        self._parties = Parties(actor, outcome)
        self._splits = Splits(self._numbers, actor.company.currency, outcome)

    def observe(self, record: Record) -> Record:
        cells = record.cells
        for column in self._number_columns:
            if text := cells[column]:
                self._signs.add((column, self._numbers.observe(text)))
        for column in ("date", "due_date", "document_date"):
            if text := cells.get(column, ""):
                self._observe_day(text)
        self._accounts.observe(record)
        return record

    @cached_property
    def _credits_are_negative(self) -> bool:
        """Whether the file writes all its credits as negative, with a minus sign or in brackets."""
        return ("credit", -1) in self._signs and not self._signs & {("credit", 1), ("debit", -1)}

    def entry(self, rows: Iterator[Record]) -> Entry | None:
        """Reads one entry from its rows. Returns None if it has too many rows, or no line with an amount."""
        records = list(islice(rows, MAX_ROWS_PER_ENTRY + 1))
        first = records[0]
        if len(records) > MAX_ROWS_PER_ENTRY and first.text("entry"):
            message = _("At most {most:,} lines are allowed.")
            self._outcome.refuse(first.row, Problem("entry", message, most=limits.LINES_PER_ENTRY))
            return None
        if self._program == Program.GNUCASH:
            self._splits.as_lines(records)
        elif self._program == Program.QUICKBOOKS:
            # QuickBooks may name the partner on the first line only.
            for record in records:
                record.cells["control_partner"] = first.text("partner")
        heading: dict[str, Any] = {}
        description = reference = ""
        lines: dict[int, LineInput] = {}
        labels: list[int | None] = []
        dropped_row = None
        key = first.text("entry")
        for record in records:
            self.rows_read += 1
            description = description or record.text("description")
            reference = reference or record.text("reference")
            if read_cell(record, "entry", str, self._outcome, required=True):
                self._read_heading(record, heading, is_first=record is first)
                if line := self._line(record, description, reference):
                    lines[record.row] = line
                    labels.append(self._label(record))
                else:
                    dropped_row = dropped_row or record.row
            # A revaluation has a line for each foreign balance, however many there are.
            is_too_long = (
                len(lines) > limits.LINES_PER_ENTRY and heading.get("entry_source") != EntrySource.REVALUATION
            )
            if is_too_long or (self._outcome.is_full and not key):
                break
        if not lines:
            self._outcome.counts[Count.ZERO_ENTRIES_DROPPED] += 1
            return None
        _turn_negative_lines(lines)
        source = heading.get("entry_source", EntrySource.IMPORT)
        self._check_base_amounts(lines, source)
        content = EntryInput(
            date=heading.get("date", NO_DATE),
            lines=list(lines.values()),
            entry_type=heading.get("type", EntryType.STANDARD),
            reference=reference if "reference" in first.cells else key,
            description=description,
            description_ar=heading.get("description_ar", ""),
            post=self._post,
            source=source,
        )
        has_items = any(line.account_id in self._accounts.controls for line in content.lines)
        reverses = heading.get("reverses", "")
        return Entry(key, first.row, list(lines), dropped_row, reverses, content, labels, has_items)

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
        currency = self._currency(cells["currency"]) if cells.get("currency") else ""
        debit, credit = self._sides(record, currency)
        base_alone = None if debit or credit or "entry_source" not in cells else self._base_alone(record)
        if not (debit or credit or base_alone) and record.row not in outcome.bad_rows:
            outcome.counts[Count.ZERO_LINES_DROPPED] += 1
            return None
        number = cells.get("account_number", "")
        account_id = read_cell(
            record, "account", lambda text: self._accounts.get(text, number), outcome, required=True
        )
        rate = read_cell(record, "exchange_rate", self._numbers.ratio, outcome)
        base_amount = base_alone
        if rate and (debit or credit):
            base_column = "base_debit" if debit else "base_credit"
            base_amount = read_cell(record, base_column, self._numbers.amount, outcome)
        own = (
            cells.get("description") != description and cells.get("description"),
            cells.get("reference") != reference and cells.get("reference"),
            cells.get("memo"),
        )
        return LineInput(
            account_id=account_id or NO_ACCOUNT,
            debit=debit,
            credit=credit,
            currency=currency,
            exchange_rate=rate,
            description=" · ".join(text for text in own if text),
            description_ar=cells.get("memo_ar", ""),
            cost_center_id=self._parties.cost_center(record),
            partner_id=self._parties.partner(
                record, self._accounts.controls.get(account_id or NO_ACCOUNT, "")
            ),
            due_date=read_cell(record, "due_date", self._read_day, outcome),
            settles=cells.get("settles", ""),
            base_amount=base_amount,
            reference=cells.get("line_reference", ""),
            document_date=read_cell(record, "document_date", self._read_day, outcome),
        )

    def _base_alone(self, record: Record) -> Decimal | None:
        """Returns the base amount of a row that has no other, negative for a credit."""
        debit, credit = self._amount(record, "base_debit", "", 1), self._amount(record, "base_credit", "", -1)
        if debit and credit:
            message = _("A line has either a debit or a credit above zero, and not both.")
            self._outcome.refuse(record.row, Problem("base_debit", message))
            return None
        return debit or (credit.copy_abs() if self._credits_are_negative else credit).copy_negate() or None

    def _currency(self, text: str) -> str:
        if (code := text.upper()) in money.PLACES:
            return code
        return (
            self._actor.company.currency if is_sign_of(text, self._actor.company.currency) else excerpt(text)
        )

    def _check_base_amounts(self, lines: dict[int, LineInput], source: str) -> None:
        """Reports base amounts that differ from amount times rate by more than rounding explains."""
        slack = money.from_minor(len(lines) + _SPARE_UNITS, self._actor.company.currency)
        for row, line in lines.items():
            if line.base_amount is None or row in self._outcome.bad_rows:
                continue
            if amount := line.debit + line.credit:
                # A payment's rate may have been worked out from its base amount, and then rounded.
                difference = line.base_amount - amount * (line.exchange_rate or ZERO)
                if abs(difference) <= slack + abs(amount) * money.FINEST_RATE:
                    continue
                message = _("This is not the line's amount at its rate. Correct it, or leave it blank.")
            elif source in BASE_ONLY_SOURCES:
                continue
            else:
                message = _(
                    "This row has a base amount, but no debit or credit. "
                    "Only an exchange difference or a revaluation has such lines."
                )
            column = "base_debit" if line.debit or line.base_debit else "base_credit"
            self._outcome.refuse(row, Problem(column, message))
            lines[row] = line._replace(base_amount=None)

    def _sides(self, record: Record, currency: str) -> tuple[Decimal, Decimal]:
        """Returns the row's debit and credit.

        Both are zero if an amount is invalid, so that the entry is not also reported as unbalanced.
        """
        outcome = self._outcome
        known = len(outcome.problems)
        debit = self._amount(record, "debit", currency, 1)
        credit = self._amount(record, "credit", currency, -1)
        amount = self._amount(record, "amount", currency, 1)
        if credit and self._credits_are_negative:
            credit = credit.copy_abs()
        if amount and (debit or credit) and amount not in (debit, credit, credit.copy_negate()):
            message = _("The amount differs from this row's debit or credit. Keep one or the other.")
            outcome.refuse(record.row, Problem("amount", message))
        elif amount and "side" in record.cells and not (debit or credit):
            side = read_cell(record, "side", _read_side, outcome, required=True)
            if amount < 0 and side == "debit":
                outcome.refuse(record.row, Problem("amount", _("An amount cannot be negative.")))
            amount = amount if side == "debit" else amount.copy_abs().copy_negate()
        if len(outcome.problems) > known:
            return ZERO, ZERO
        if debit or credit:
            return debit, credit
        return (amount, ZERO) if amount > 0 else (ZERO, amount.copy_abs())

    def _amount(self, record: Record, column: str, currency: str, side: int) -> Decimal:
        if not record.cells.get(column):
            return ZERO
        read = self._numbers.amount
        return read_cell(record, column, lambda text: read(text, currency, side), self._outcome) or ZERO


def _turn_negative_lines(lines: dict[int, LineInput]) -> None:
    """Turns negative debits into credits and negative credits into debits, if the entry then balances.

    Otherwise the lines stay as they are, and each negative amount is refused in its own row.
    """
    negative = [row for row, line in lines.items() if line.debit < 0 or line.credit < 0]
    if negative and not sum(line.debit - line.credit for line in lines.values()):
        for row in negative:
            lines[row] = lines[row]._replace(debit=-lines[row].credit, credit=-lines[row].debit)
