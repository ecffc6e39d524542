"""Sorts a table's rows into lines, pending lines, balances, the ends of wrapped texts, and notes."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, zip_longest

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from banking.readers.layout import BOOKING_DATES
from banking.readers.tables import notes, words
from banking.readers.tables.grid import AMOUNTS, MONEY, Grid, cell_at
from banking.readers.tables.headings import is_among
from entries.imports.cells.names import folded
from entries.imports.columns.table import NO_VALUE, TOO_WIDE
from entries.imports.columns.total_rows import is_bare_total, is_footer, is_total
from entries.imports.outcome import Count, Outcome, excerpt
from entries.imports.tables import Row, Unknown

_SUMMARY = re.compile(
    r"\b(?:balance|totals?|count|number of|no\.? of|limit|turnover|summary|end of|statement)\b|رصيد|عدد|جمالي|مجموع|كشف"
)
NO_AMOUNT = _("This row has a date, but no amount.")
_UNKNOWN_STATUS = _(
    "“{text}” does not say whether the line is booked. Correct it, or leave out status in the option columns."
)


@dataclass(slots=True)
class Entry:
    """A row that is a line, or that only shows the balance on a day."""

    row: int
    cells: list[str]
    date: str
    account: str  # The account that the nearest title above the row names.
    currency: str  # Likewise.
    is_line: bool = True
    more_text: tuple[str, ...] = ()


@dataclass
class Body:
    entries: list[Entry] = field(default_factory=list)
    pending: list[Entry] = field(default_factory=list)
    balances: list[notes.Stated] = field(default_factory=list)
    account: str = ""
    currency: str = ""

    @cached_property
    def opening_rows(self) -> set[int]:
        return {stated.row.number for stated in self.balances if stated.kind == words.OPENING}


class RowSorter:
    def __init__(self, grid: Grid, currency: str, outcome: Outcome) -> None:
        self._grid, self._currency, self._outcome = grid, currency, outcome
        self._body = Body()
        self._section = ""
        self._text_ends_at = 0  # The last row of the latest line's text.
        # A date on its own is a title, or the time of printing.
        dated = [
            row
            for row in grid.rows
            if words.is_date(grid.cell(row.cells, "date")) and sum(map(bool, row.cells)) > 1
        ]
        self._last_dated = dated[-1].number if dated else 0
        self._usual_width = Counter(len(row.cells) for row in dated).most_common(1)[0][0] if dated else 0
        self._headed_width = (
            max(grid.used() | {at for at, text in enumerate(grid.headings.cells) if text}) + 1
        )
        self._has_booking_date = is_among(grid.heading("date"), BOOKING_DATES, currency)
        # A printed statement may give each date once, on the day's first line. Its balances vouch for the others.
        repeats = any(grid.cell(a.cells, "date") == grid.cell(b.cells, "date") for a, b in pairwise(dated))
        undated = sum(not grid.cell(row.cells, "date") and self._has_amount(row) for row in grid.rows)
        self._omits_dates = "balance" in grid.places and not repeats and undated > 1

    def sorted(self) -> Body:
        for row, below in zip_longest(self._grid.preamble, self._grid.preamble[1:]):
            self._body.balances += notes.labelled_balances(row, below, 0, self._currency)
            self._read_title(row)
        merged = None
        for row, below in zip_longest(self._grid.rows, self._grid.rows[1:]):
            if self._outcome.is_full:
                break
            if row is merged or row.cells == self._grid.headings.cells or self._read_balances(row, below):
                continue
            if below and self._is_first_half(row, below):
                row, merged = self._joined(row, below), below
            self._sort(row)
        return self._body

    def _has_amount(self, row: Row) -> bool:
        return any(self._grid.cells(row.cells, *AMOUNTS, "fee"))

    def _read_title(self, row: Row) -> bool:
        account, currency = notes.account_in(row, self._currency), notes.currency_in(row, self._currency)
        section = notes.section_in(row)
        # A preamble may give both the number and the IBAN of one account, and a footer may repeat either.
        if not self._body.entries or row.number < self._last_dated:
            self._body.account = account or self._body.account
            self._body.currency = currency or self._body.currency
        self._section = section or self._section
        return bool(account or currency or section)

    def _read_balances(self, row: Row, below: Row | None) -> bool:
        if not any(map(words.balance_label, row.cells)):
            return False
        grid = self._grid
        # A line may have such a text too, as when an account is closed. Its amount then is not its balance.
        amounts = [figures for text in grid.cells(row.cells, *AMOUNTS) if (figures := _figures(text))]
        balance = grid.cell(row.cells, "balance")
        is_dated = words.is_date(grid.cell(row.cells, "date"))
        if is_dated and balance and len(amounts) == 1 and amounts[0] != _figures(balance):
            return False
        if is_dated and amounts and any(folded(text).startswith("new balance") for text in row.cells):
            return False  # It is also the name of a shop.
        found = notes.balances_in_table(grid, row, below, len(self._body.entries), self._currency)
        self._body.balances += found
        if not found:
            self._skip()
        return True

    def _is_first_half(self, row: Row, below: Row) -> bool:
        """Whether the row has a line's date and the start of its text, and the row below has its amount."""
        grid = self._grid
        if self._has_amount(row) or grid.cell(below.cells, "date") or not self._has_amount(below):
            return False
        is_summary = any(is_total(text) or words.balance_label(text) for text in below.cells)
        return words.is_date(grid.cell(row.cells, "date")) and not is_summary

    def _joined(self, row: Row, below: Row) -> Row:
        texts = self._grid.places.get("description", ())
        pairs = enumerate(zip_longest(row.cells, below.cells, fillvalue=""))
        return Row(row.number, [f"{high} {low}" if at in texts else low or high for at, (high, low) in pairs])

    def _sort(self, row: Row) -> None:
        grid, body = self._grid, self._body
        entry = Entry(row.number, row.cells, grid.cell(row.cells, "date"), body.account, body.currency)
        is_dated = words.is_date(entry.date)
        if not is_dated and self._read_note(row, entry):
            return
        status = self._status(entry, is_dated)
        if status == words.PENDING:
            body.pending.append(entry)
        elif status == words.CANCELLED or self._is_dated_total(row):
            self._skip()
        elif self._has_amount(row):
            if not entry.date and self._omits_dates and body.entries:
                entry.date = body.entries[-1].date
            if self._is_whole(row):
                body.entries.append(entry)
                self._text_ends_at = row.number
        elif grid.cell(row.cells, "balance"):
            entry.is_line = False
            body.entries.append(entry)
            self._skip()
        elif sum(map(bool, row.cells)) == 1 or self._is_checked(row):
            self._skip()
        else:
            self._outcome.refuse(row.number, Problem("", NO_AMOUNT))

    def _is_checked(self, row: Row) -> bool:
        """Whether running balances above and below the row would show that it had lost an amount."""
        return "balance" in self._grid.places and bool(self._body.entries) and row.number < self._last_dated

    def _read_note(self, row: Row, entry: Entry) -> bool:
        """Deals with a row without a date, unless it may be a line whose date is wrong or left out."""
        grid = self._grid
        texts = [text for text in row.cells if text]
        is_below = row.number > self._last_dated > 0
        amounts = grid.cells(row.cells, *AMOUNTS, "fee")
        if any(
            isinstance(text, Unknown) or any(map(str.isdigit, text)) for text in amounts if len(text) < 40
        ):
            if re.fullmatch(r"[\W\d]{6,}", entry.date) and not words.is_amount(entry.date, self._currency):
                return False
            has_words = any(
                any(map(str.isalpha, text)) and not words.is_amount(text, self._currency) for text in texts
            )
            is_summary = any(map(is_bare_total if self._omits_dates and not is_below else is_total, texts))
            is_summary = is_summary or (is_below and any(_SUMMARY.search(folded(text)) for text in texts))
            is_number = any(words.is_amount(text, self._currency) for text in amounts)
            if not (is_summary or (is_below and not (has_words and is_number))):
                return False
        elif self._is_wrapped(row, texts, is_below):
            last = self._body.entries[-1]
            last.more_text = (*last.more_text[:100], *grid.cells(row.cells, "counterparty", "description"))
            self._text_ends_at = row.number
            return True
        else:
            self._read_title(row)
        self._skip()
        return True

    def _is_wrapped(self, row: Row, texts: list[str], is_below: bool) -> bool:
        grid = self._grid
        own = grid.cells(row.cells, "description", "counterparty", "reference")
        if not self._text_ends_at or row.number != self._text_ends_at + 1 or notes.section_in(row):
            return False
        if is_below and any(is_footer(text) or _SUMMARY.search(folded(text)) for text in texts):
            return False
        return sum(map(bool, own)) == len(texts) and not any(map(is_bare_total, texts))

    def _status(self, entry: Entry, is_dated: bool) -> str:
        grid = self._grid
        written, has_balance = grid.cell(entry.cells, "status"), bool(grid.cell(entry.cells, "balance"))
        if status := words.status_named(written) or self._section:
            return status
        if not is_dated and not has_balance:
            has_other_date = any(words.is_date(cell_at(entry.cells, at)) for at in grid.dates)
            is_unposted = self._has_booking_date and not entry.date.strip("-") and has_other_date
            if is_unposted or words.status_named(entry.date) == words.PENDING:
                return words.PENDING
        if written and not has_balance:  # The running balance checks a line that has one.
            self._outcome.refuse(entry.row, Problem("status", _UNKNOWN_STATUS, text=excerpt(written)))
        return words.BOOKED

    def _is_dated_total(self, row: Row) -> bool:
        """A shop may be called Total, but its line has only one amount."""
        sides = self._grid.cells(row.cells, "debit", "credit")
        return len(sides) == 2 and all(sides) and all(map(_figures, sides)) and any(map(is_total, row.cells))

    def _is_whole(self, row: Row) -> bool:
        """Reports a workbook's cells that have no value, and a text file's row that has too many cells."""
        grid, cells = self._grid, row.cells
        if grid.is_typed:
            unknown = [name for name in ("date", *MONEY) if isinstance(grid.cell(cells, name), Unknown)]
            for column in unknown:
                self._outcome.refuse(
                    row.number, Problem(column, NO_VALUE, text=excerpt(grid.cell(cells, column)))
                )
            return not unknown
        # Even one extra empty cell may mean that an amount was split at its comma.
        width = len(grid.headings.cells)
        is_unusual = len(cells) > self._usual_width and (
            len(cells) > width or any(cells[self._headed_width :])
        )
        if is_unusual or any(cells[width:]):
            self._outcome.refuse(row.number, Problem("", TOO_WIDE))
            return False
        return True

    def _skip(self) -> None:
        self._outcome.counts[Count.ROWS_SKIPPED] += 1


def _figures(text: str) -> str:
    """Returns a number's significant digits, which are enough to compare it without knowing its decimal mark."""
    return re.sub(r"\D", "", folded(text)).strip("0")
