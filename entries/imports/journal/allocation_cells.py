"""Writes and reads the cells of a journal's column `allocations`.

A cell lists allocations, separated by semicolons. Each is written like
`to=JE-2026-0003/2 date=2026-03-05 amount=100.00 base=30.715`.
"""

import datetime
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from entries.imports.outcome import excerpt

THIS, OTHER = "this", "other"
# Only an entry with such a key can be named in a cell.
KEY = re.compile(r"[^\s;\x00]{1,100}")

_SPREADSHEET_CELL = 32_767  # A spreadsheet cuts a longer text to this many characters.
_AMOUNT, _DATE = r"[0-9]{1,15}(?:\.[0-9]{1,3})?", r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_ALLOCATION = re.compile(
    rf"to=(?P<entry>{KEY.pattern})/(?P<line>[0-9]{{1,9}}) date=(?P<date>{_DATE})"
    rf" amount=(?P<amount>{_AMOUNT})(?: base=(?P<base>{_AMOUNT}))?"
    rf"(?: other_amount=(?P<other_amount>{_AMOUNT}))?(?: other_base=(?P<other_base>{_AMOUNT}))?"
    rf"(?: by=(?P<by>{THIS}|{OTHER}))?(?: (?P<end>ended|released)=(?P<ended_on>{_DATE}))?"
    rf"(?: exchange=(?P<exchange>{KEY.pattern}))?"
)
_UNREADABLE = _(
    "“{text}” is not an allocation as an export writes it. Export the journal again, "
    "or leave this column out to have the payments matched by settles."
)


class Written(NamedTuple):
    """An allocation between the line that has the cell and another line of the file."""

    other_entry: str
    other_line: int
    date: datetime.date
    amount: Decimal
    base: Decimal
    other_amount: Decimal
    other_base: Decimal
    by: str  # THIS or OTHER for the line that made it by itself. It is empty if a user made it.
    ended_on: datetime.date | None
    released: bool
    exchange_entry: str


def write(allocations: Iterable[Written]) -> str:
    return "; ".join(map(_text, allocations))


def read(cell: str) -> list[Written]:
    if len(cell) == _SPREADSHEET_CELL:
        raise refusal("", _("A spreadsheet has cut this cell short. Export the journal as CSV."))
    return [_allocation(" ".join(text.split())) for text in cell.split(";") if text.strip()]


def _text(each: Written) -> str:
    values = {
        "to": f"{each.other_entry}/{each.other_line}",
        "date": each.date,
        "amount": _plain(each.amount),
        "base": each.base != each.amount and _plain(each.base),
        "other_amount": each.other_amount != each.amount and _plain(each.other_amount),
        "other_base": each.other_base != each.base and _plain(each.other_base),
        "by": each.by,
        "released" if each.released else "ended": each.ended_on,
        "exchange": each.exchange_entry,
    }
    return " ".join(f"{name}={value}" for name, value in values.items() if value)


def _plain(amount: Decimal) -> str:
    return f"{amount.normalize():f}"


def _allocation(text: str) -> Written:
    unreadable = refusal("", _UNREADABLE, text=excerpt(text))
    if (found := _ALLOCATION.fullmatch(text)) is None:
        raise unreadable
    try:
        day = datetime.date.fromisoformat(found["date"])
        ended_on = datetime.date.fromisoformat(found["ended_on"]) if found["end"] else None
    except ValueError:
        raise unreadable from None
    base = found["base"] or found["amount"]
    return Written(
        other_entry=found["entry"],
        other_line=int(found["line"]),
        date=day,
        amount=Decimal(found["amount"]),
        base=Decimal(base),
        other_amount=Decimal(found["other_amount"] or found["amount"]),
        other_base=Decimal(found["other_base"] or base),
        by=found["by"] or "",
        ended_on=ended_on,
        released=found["end"] == "released",
        exchange_entry=found["exchange"] or "",
    )
