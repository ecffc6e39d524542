"""A layout describes one kind of file: its columns, their headings, and other programs' exports of it.

A column's accepted headings are a comma-separated list, with the likeliest first. The column's own name is
tried first, unless the list places it elsewhere.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

AMOUNT_COLUMNS = ("debit", "credit", "amount")
FOREIGN_COLUMNS = ("foreign_debit", "foreign_credit", "foreign_amount")
BASE_COLUMNS = ("base_debit", "base_credit", "base_amount")
MONEY_COLUMNS = (*AMOUNT_COLUMNS, "balance", "total", "year_total", "paid", *FOREIGN_COLUMNS, *BASE_COLUMNS)
PERIOD_COLUMNS = tuple(f"period_{number}" for number in range(1, 13))
NUMBER_COLUMNS = (
    *MONEY_COLUMNS,
    *PERIOD_COLUMNS,
    "exchange_rate",
    "quantity",
    "price",
    "rate",
    "units",
    "aged",
)
# Without a second amount, these do not say whether the first is in that currency or was only converted from it.
SECOND_CURRENCY_HEADINGS = (
    "transaction currency, foreign currency, document currency, original currency, account currency, "
    "currency id, currency of transaction"
)
DATE_COLUMNS = ("date", "due_date", "document_date")

# The positions of each column. A column that a file has several of is keyed with a detail, as in "rate USD".
Places = dict[str, list[int]]


def column_of(key: str) -> str:
    return key.partition(" ")[0]


class Program(Enum):
    QUICKBOOKS = auto()
    GNUCASH = auto()
    XERO = auto()
    ODOO = auto()
    ERPNEXT = auto()
    SAGE = auto()
    WAVE = auto()
    DATEV = auto()
    HLEDGER = auto()
    ECB = auto()


class Trait(Enum):
    """What is known about an export, beyond its headings."""

    COMPLETE = auto()  # Its other columns are known to change nothing.
    IN_BASE_CURRENCY = auto()  # Its amounts are in the base currency, whatever currency a row names.
    PATHS = auto()  # It names accounts by path, such as Vehicles:Fuel, and may post on a parent.
    TWO_ACCOUNTS = auto()  # Each row is a debit on one account and a credit on another.
    ROW_PER_LINE = auto()  # An invoice has a row for each of its lines, and all repeat what is open.
    RAGGED = auto()  # Its rows may have more columns than it has headings.
    CREDITS_NEGATIVE = auto()  # What the company owes is negative.


class Hazard(Enum):
    """A kind of column that would change the books, and so may not go unread."""

    CURRENCY = auto()
    AMOUNT = auto()
    SIDE = auto()
    STATUS = auto()
    HEADER = auto()


class Export(NamedTuple):
    program: Program | None
    # A file is recognised as this export if it has all the headings in any one of these lists.
    marks: tuple[str, ...]
    # These replace the layout's headings, for which “...” stands.
    # A column that the layout lacks is only a hint for the loader.
    headings: Mapping[str, str]
    required: tuple[tuple[str, ...], ...] = ()
    refusal: StrOrPromise = ""
    traits: tuple[Trait, ...] = ()
    # In a journal without entry numbers, neighbouring rows that agree in these columns are one entry.
    same_entry: tuple[str, ...] = ()
    unless: str = ""  # A file with any of these headings is not this export.
    # For each column, the program's own codes and the text that they stand for.
    codes: Mapping[str, Mapping[str, str]] = {}
    # The account types of the program's standard chart, by the start of a code of four digits.
    classify: Mapping[str, str] = {}


NO_EXPORT = Export(None, (), {})


class Tagged(NamedTuple):
    """What a layout takes from a QuickBooks IIF file, in which each row starts with the tag of its list."""

    tags: tuple[str, ...]
    headings: tuple[str, ...]


class Layout(NamedTuple):
    columns: tuple[str, ...]
    required: tuple[tuple[str, ...], ...]  # A file needs all the columns of any one of these.
    headings: Mapping[str, str]
    exports: tuple[Export, ...]
    max_rows: int
    key: str = ""  # the one column that may combine several of the file's columns
    # In a file that is not in the plain layout, these are read only if the user maps them.
    plain_only: tuple[str, ...] = ()
    export_only: tuple[str, ...] = ()  # These are read only in an export that names them, or if mapped.
    hazards: tuple[Hazard, ...] = ()
    mild: tuple[Hazard, ...] = ()  # An unread column of these hazards only gives a warning.
    unheaded: str = ""  # the column that a printed report leaves without a heading
    # Finds the columns whose headings no list can hold, such as months. It is given the import's date too.
    find_more: Callable[[list[str], str], Places] | None = None
    tagged: Tagged | None = None
    # True if so few columns are required that a file of another kind may have them all.
    is_loose: bool = False
    # True if nothing else would show a wrong amount, so that any unread column of numbers counts as one.
    watches_numbers: bool = False
