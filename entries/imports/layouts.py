"""A layout describes one kind of file: its columns, their headings, and other programs' exports of it.

Headings are listed with commas between them, the likeliest first. A column's own name comes before all.
"""

from collections.abc import Mapping
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

AMOUNT_COLUMNS = ("debit", "credit", "amount")
NUMBER_COLUMNS = (*AMOUNT_COLUMNS, "exchange_rate", "base_debit", "base_credit", "quantity", "price")


class Program(Enum):
    QUICKBOOKS = auto()
    GNUCASH = auto()
    XERO = auto()


class Export(NamedTuple):
    program: Program | None
    marks: tuple[str, ...]  # it is known by having all the headings of one of these
    headings: Mapping[str, str]  # in place of the usual ones. A column that the layout lacks is only a hint
    required: tuple[tuple[str, ...], ...] = ()
    refusal: "StrOrPromise" = ""


class Layout(NamedTuple):
    columns: tuple[str, ...]
    required: tuple[tuple[str, ...], ...]  # a file needs all the columns of one of these
    headings: Mapping[str, str]
    exports: tuple[Export, ...]
    max_rows: int
    key: str = ""  # the column that may be made of several of the file's
