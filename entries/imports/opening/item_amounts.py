"""Works out what is still open of each item, and which way round, from the amounts that its row has."""

from contextlib import suppress
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal
from accounting.money import ZERO
from entries.imports.cells.flags import Status, flag_of, read_flag, read_status
from entries.imports.cells.names import keyword, keywords
from entries.imports.columns.headings import stem_of
from entries.imports.columns.line_amounts import LineAmounts
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import read_cell
from entries.imports.layouts import Trait
from entries.imports.opening import item_types
from entries.imports.opening.item_layout import BALANCE_HEADINGS, OPEN_HEADINGS
from entries.imports.outcome import Outcome, excerpt
from partners.sides import Side

_OVER = (Status.PAID, Status.REVERSED, Status.DRAFT, Status.CANCELLED)
_OTHER_SIDE = _("“{text}” belongs to the other side. Import receivables and payables from separate files.")
_UNKNOWN_TYPE = _(
    "“{text}” does not say whether this is an invoice or a credit. Write credits as negative amounts, or leave "
    "the column out on purpose with the option ignore."
)
_PARTLY_PAID = _("This is partly paid, but the file has no column for what was paid or what is still open.")
_RUNNING = _("“{heading}” is a running balance, so each item's own amount is read instead.")
_ABOVE_THE_TOTAL = _(
    "This is more than the item's own amount. If the column is a running balance, choose the other one in the "
    "option columns."
)


class ItemAmounts:
    def __init__(self, table: Table, amounts: LineAmounts, side: Side, outcome: Outcome) -> None:
        self._table, self._amounts, self._side, self._outcome = table, amounts, side, outcome
        heading = keyword(stem_of(table.heading("amount")))
        self._is_open_amount = heading in keywords(OPEN_HEADINGS)
        self._may_be_running = heading in keywords(BALANCE_HEADINGS)
        self._has_sides = "debit" in table.places and "credit" in table.places
        self._has_ages = any(key.startswith("aged ") for key in table.places)
        self._column = "amount" if "amount" in table.places else ""  # Blank stands for debit and credit.

    def roughly(self, record: Record) -> Decimal:
        """The row's amount as it stands, or zero if it is unreadable. It reports nothing."""
        with suppress(Refusal):
            sides = {"amount": 1} if self._column else {"debit": self._side.sign, "credit": -self._side.sign}
            return sum(
                (
                    sign * self._amounts.numbers.amount(record.text(name) or "0")
                    for name, sign in sides.items()
                ),
                ZERO,
            )
        return ZERO

    def choose_column(self, records: list[Record]) -> None:
        """A column headed Balance holds what is open, unless it adds up the rows as a statement does."""
        if not (
            self._column and (self._has_sides or (self._may_be_running and "total" in self._table.places))
        ):
            return
        other = "" if self._has_sides else "total"
        pairs = [(each, abs(self._read(each, "amount")), abs(self._read(each, other))) for each in records]
        differing = [(each, balance, own) for each, balance, own in pairs if balance != own]
        if self._has_sides and not differing:
            self._column = other
        elif differing and self._is_running(records, other):
            self._column, self._is_open_amount = other, False
            self._outcome.warn(
                "columns_chosen", Problem("", _RUNNING, heading=excerpt(self._table.heading("amount")))
            )
        elif len({each.text("partner") for each in records}) < len(records):
            for each in [each for each, balance, own in differing if balance > own > 0][:1]:
                self._outcome.refuse(each.row, Problem("amount", _ABOVE_THE_TOTAL))

    def _is_running(self, records: list[Record], other: str) -> bool:
        """The balance starts anew with each partner, or runs on through them all."""
        before, partner = ZERO, ""
        for record in records:
            balance, own = self._read(record, "amount"), abs(self._read(record, other))
            is_first = record.text("partner") != partner and abs(balance) == own
            if not is_first and abs(balance - before) != own:
                return False
            before, partner = balance, record.text("partner")
        return True

    def _read(self, record: Record, column: str) -> Decimal:
        read, currency = self._amounts.cell, self._amounts.main_currency(record)
        if column:
            return read(record, column, currency, self._side.sign)
        credit = self._amounts.credit(record, currency)
        return self._side.sign * (read(record, "debit", currency) - credit)

    def stated(self, record: Record) -> Decimal:
        return self._read(record, self._column)

    def is_open(self, record: Record) -> bool:
        outcome = self._outcome
        statuses = {
            read_cell(record, column, read_status, outcome) for column in ("status", "payment_status")
        }
        if Status.PARTLY_PAID in statuses and not (self._is_open_amount or record.text("paid")):
            outcome.refuse(record.row, Problem("amount", _PARTLY_PAID))
        is_over = read_cell(record, "cancelled", read_flag, outcome) or self._paid_flag(record)
        is_over = is_over or bool(
            record.text("paid_on") and not (self._is_open_amount or record.text("paid"))
        )
        return not (is_over or statuses.intersection(_OVER) or item_types.is_offer(record.text("type")))

    @staticmethod
    def _paid_flag(record: Record) -> bool | None:
        """The column of what was paid may just say yes or no."""
        text = record.text("paid")
        return flag_of(text) if text.isalpha() else None

    def owed(self, record: Record) -> Decimal:
        """What the customer owes or the vendor is owed. It is negative for a credit note or an advance."""
        if self._column:
            read_cell(record, self._column, str, self._outcome, required=not self._has_ages)
        amount = self.stated(record)
        if not (self._is_open_amount or self._has_ages):
            # A tax is part of the total if the amount before tax is there too.
            tax = [abs(amount - self._read(record, "total"))] if record.text("total") else []
            self._table.unread.check_amounts(record.row, record.cells, tax)
            if self._paid_flag(record) is None:
                amount -= self._read(record, "paid").copy_sign(amount)
        if item_types.is_of_other_side(record.text("type"), self._side):
            self._outcome.refuse(record.row, Problem("type", _OTHER_SIDE, text=excerpt(record.text("type"))))
        if not (self._column and amount):
            return amount
        if "side" in record.cells:
            return self._side.sign * self._amounts.sided(record, "amount", amount)
        if self._table.has(Trait.CREDITS_NEGATIVE):
            return self._side.sign * amount
        return amount * self._sign_of_type(record) if amount > 0 else amount

    def _sign_of_type(self, record: Record) -> int:
        """For a positive amount. An unknown type is no error in a file that has signs of its own."""
        text = record.text("type")
        if not text or self._table.has(Trait.COMPLETE):
            return 1
        if (sign := item_types.sign_of(text, self._side)) is None and (
            self._column,
            -1,
        ) not in self._amounts.signs:
            problem = Problem("type", _UNKNOWN_TYPE, text=excerpt(text))
            self._outcome.refuse_column(record.row, self._table.heading("type"), problem)
        return sign or 1
