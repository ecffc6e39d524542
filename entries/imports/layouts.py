"""A layout describes one kind of file: its columns, their headings, and other programs' exports of it.

A column's accepted headings are a comma-separated list, with the likeliest first. The column's own name is
tried first, unless the list places it elsewhere.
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
    # A file is recognised as this export if it has all the headings in any one of these lists.
    marks: tuple[str, ...]
    # These replace the layout's headings. A column that the layout lacks is only a hint for the loader.
    headings: Mapping[str, str]
    required: tuple[tuple[str, ...], ...] = ()
    refusal: "StrOrPromise" = ""


class Layout(NamedTuple):
    columns: tuple[str, ...]
    required: tuple[tuple[str, ...], ...]  # A file needs all the columns of any one of these.
    headings: Mapping[str, str]
    exports: tuple[Export, ...]
    max_rows: int
    key: str = ""  # the one column that may combine several of the file's columns
    # In a file that is not in the plain layout, these are read only if the user maps them.
    plain_only: tuple[str, ...] = ()
