"""Reads SWIFT MT940 statements.

The mt-940 library holds the grammar of each field. It is given one field at a time, since on a whole file it
stops at the first bad field without saying where, and merges lines that have no transaction code.
"""

import calendar
import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import IO, NamedTuple

from django.utils.translation import gettext_lazy as _
from mt940 import models, tags
from mt940.options import Options as LibraryOptions

from accounting.errors import Problem, Refusal, refusal
from banking.limits import MAX_MT940_FIELD_61
from banking.readers import values
from banking.readers.decoding import text_chunks
from banking.readers.mt940_details import narrative
from banking.readers.statement import Statement, StatementLine
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt

# This variant of field 61 allows references of any length.
_LINE, _BALANCE = tags.StatementGLS().re, tags.FinalOpeningBalance().re
_LIBRARY_OPTIONS = LibraryOptions.all()

_TAG = re.compile(r"[ \t]*:(2[0158]|13|34|6[01245]|86|90|NS)[A-Z]?:")
_ENVELOPE = re.compile(r"-\s*$|-?\}|\{[1-5S]:|-XXX|:94[02]:|\$\s*$")
_FRAMING = dict.fromkeys(map(ord, "\x01\x02\x03\x1a\ufeff"))
_AMOUNT = re.compile(r"\d+(?:,\d*)?", re.ASCII)
_POINT = re.compile(r"^([\d ]{6,10}[A-Z]{1,3} ?\d+)\.")

_BAD_LINE = _("“{text}” is not a statement line (field 61).")
_BAD_BALANCE = _("“{text}” is not a balance (field 60 or 62).")
_NO_OPENING = _("This row belongs to no statement, since no opening balance (field 60) comes before it.")
_NO_CLOSING = _("The statement that opens in this row has no closing balance (field 62). Download it again.")
_INTERIM = _(
    "This is an interim report (MT942), which has no balances. Import the statement, MT940, instead."
)


class _Field(NamedTuple):
    row: int
    tag: str
    lines: list[str]


def read(file: IO[bytes], options: Options, currency: str, outcome: Outcome) -> list[Statement]:
    gathering = values.Gathering(outcome)
    statement: Statement | None = None
    account, opened_at, is_interim = "", 0, False
    unfinished = None  # The row of a header that no opening balance has followed yet.
    for field, details in _with_details(_fields("".join(text_chunks(file, options.encoding)))):
        if statement and field.tag == "60":
            raise Unreadable(opened_at, Problem("", _NO_CLOSING))
        if not statement and field.tag in ("61", "62"):
            raise Unreadable(field.row, Problem("", _INTERIM if is_interim else _NO_OPENING))
        try:
            if field.tag in ("20", "25"):
                unfinished = None if statement else field.row
                account = values.one_line(field.lines[0]).lstrip("/") if field.tag == "25" else account
            elif field.tag == "34":
                is_interim = True
            elif field.tag == "60":
                statement, opened_at, unfinished = gathering.start(), field.row, None
                statement.opening, _day = _balance(field, statement)
                statement.account = _without_currency(account, statement.currency)
            elif statement and field.tag == "61":
                gathering.add(statement, _line(field, details, statement.currency or currency))
            elif statement and field.tag == "62":
                closed, statement = statement, None
                closed.closing, closed.closing_date = _balance(field, closed)
        except Refusal as refused:
            gathering.refuse(refused, row=field.row)
    if statement:
        raise Unreadable(opened_at, Problem("", _NO_CLOSING))
    if unfinished:
        raise Unreadable(unfinished, Problem("", _INTERIM if is_interim else values.CUT_OFF))
    return gathering.statements


def _fields(text: str) -> Iterator[_Field]:
    # Some German banks end their lines with @@.
    ending = r"\r\n?|\n|@@" if "@@:6" in text else r"\r\n?|\n"
    field = None
    for row, line in enumerate(re.split(ending, text.translate(_FRAMING)), 1):
        if _ENVELOPE.match(line):
            if field:
                yield field
            field, line = None, line.partition("{4:")[2]
        if tag := _TAG.match(line):
            if field:
                yield field
            field = _Field(row, tag[1], [line[tag.end() :]])
        elif field and line.strip():
            field.lines.append(line)
    if field:
        # An amount always has a comma, so a last row without one and without its end has been cut short.
        if field.tag == "62" and text[-1].isdigit() and not re.search("[,.]", field.lines[0]):
            raise Unreadable(field.row, Problem("", values.CUT_OFF))
        yield field


def _with_details(fields: Iterator[_Field]) -> Iterator[tuple[_Field, list[list[str]]]]:
    """Pairs each field with the lines of the free-text fields that follow it."""
    last = None
    details: list[list[str]] = []
    for field in fields:
        if field.tag == "86":
            details.append(field.lines)
        elif field.tag == "NS":
            details += ([re.sub(r"^\d\d", "", line)] for line in field.lines)
        else:
            if last:
                yield last, details
            last, details = field, []
    if last:
        yield last, details


def _without_currency(account: str, currency: str) -> str:
    """Removes the currency that some banks append. A few countries' IBANs end in a currency themselves."""
    if currency and not account.startswith(("MU", "SC")):
        return account.removesuffix(currency).rstrip(" /")
    return account


def _amount(parts: re.Match[str], currency: str) -> Decimal:
    if not _AMOUNT.fullmatch(parts["amount"]):
        raise refusal("", values.NOT_AN_AMOUNT, text=parts["amount"])
    signed = models.Amount(parts["amount"], parts["status"], options=_LIBRARY_OPTIONS)
    return values.checked_amount(signed.amount, currency)


def _balance(field: _Field, statement: Statement) -> tuple[Decimal, datetime.date]:
    written = re.sub(r"-\}.*|-$| ", "", field.lines[0][:MAX_MT940_FIELD_61].strip()).replace(".", ",")
    parts = _BALANCE.fullmatch(re.sub(r"(?<=[A-Z]{3})0+(?=\d)", "", written))
    if not parts:
        raise refusal("", _BAD_BALANCE, text=excerpt(field.lines[0]))
    found = values.currency_code(parts["currency"])
    statement.currency = statement.currency or found
    if found != statement.currency:
        raise refusal("", values.OTHER_CURRENCY, found=found, currency=statement.currency)
    # A new account's opening balance may be dated 000000, and that date is not used.
    return _amount(parts, found), _value_date(parts) if field.tag == "62" else datetime.date.min


def _line(field: _Field, details: list[list[str]], currency: str) -> StatementLine:
    first, *rest = (line.strip() for line in field.lines)
    if rest and len(first) <= 13 and first[-1:].isalpha():  # The row is broken before the amount.
        first += rest.pop(0)
    parts = _LINE.match(_POINT.sub(r"\1,", first[:MAX_MT940_FIELD_61]))
    # Digits where the transaction code belongs are the end of an amount that the grammar could not take.
    if not parts or (not parts["id"] and re.match(r"[\d.,]| \d", parts["customer_reference"])):
        raise refusal("", _BAD_LINE, text=excerpt(first))
    text, reference = narrative(details)
    own = re.sub(r"^(?:[EKMP]REF\+?|MARF)\s*$|^NONREF.*", "", parts["customer_reference"])
    return StatementLine(
        _booking_date(parts),
        _amount(parts, currency),
        values.described([text, parts["extra_details"] or "", *rest]),
        values.first_reference(reference, own),
        values.first_reference(parts["bank_reference"] or ""),
    )


def _value_date(parts: re.Match[str]) -> datetime.date:
    """Banks that count 30 days in every month send 30 February, which is read as the month's last day."""
    year, month, day = map(int, parts.group("year", "month", "day"))
    year += 1900 if year >= 80 else 2000
    if not (1 <= month <= 12 and 1 <= day <= 31):
        raise refusal("", values.NOT_A_DATE, text="".join(parts.group("year", "month", "day")))
    return datetime.date(year, month, min(day, calendar.monthrange(year, month)[1]))


def _booking_date(parts: re.Match[str]) -> datetime.date:
    """The entry date has no year, and takes the one that puts it nearest to the value date."""
    valued = _value_date(parts)
    written = f"{parts['entry_month'] or ''}{parts['entry_day'] or ''}".strip()
    if not written.strip("0"):
        return valued
    days = []
    for year in (valued.year - 1, valued.year, valued.year + 1):
        with suppress(ValueError):
            month, day = int(written[:2]), int(written[2:])
            if day <= 31:
                days.append(datetime.date(year, month, min(day, calendar.monthrange(year, month)[1])))
    if not days:
        raise refusal("", values.NOT_A_DATE, text=written)
    return min(days, key=lambda day: abs(day - valued))
