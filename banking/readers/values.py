"""Makes the values that a file gives fit for storing, or refuses them. Every format uses it."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise

from django.utils.translation import gettext_lazy as _

from accounting import dates, limits, money
from accounting.errors import Problem, Refusal, refusal
from banking.limits import MAX_STATEMENT_LINES, MAX_STATEMENTS_PER_FILE
from banking.readers.statement import Statement, StatementLine
from entries.imports.outcome import Count, Outcome, Unreadable, excerpt

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069\ufeff]")
_DATE = re.compile(r"(\d{4})-?(\d\d)-?(\d\d)", re.ASCII)
_NO_REFERENCE = re.compile(r"0*|-+|non ?ref|not ?provided|n/a|none|null", re.IGNORECASE)

NOT_AN_AMOUNT = _("“{text}” is not an amount.")
NOT_A_DATE = _("“{text}” is not a date.")
CUT_OFF = _("The file ends before its statement does. Download it again.")
OTHER_CURRENCY = _("This amount is in {found}, but its statement is in {currency}.")
_TOO_HIGH = _("The amount {amount} is too large.")
_TOO_FINE = _("The amount {amount} has more than the {places} decimals of {currency}.")
_NOT_A_CURRENCY = _("“{text}” is not the code of a currency.")
_IN_ENTRY = _("Entry {number} of the file: {problem}")
_TOO_MANY_LINES = _("The file has more than {most:,} lines. Download a shorter period.")
_TOO_MANY_STATEMENTS = _("The file has more than {most:,} statements. Download a shorter period.")


def one_line(text: str, length: int = limits.NAME_LENGTH) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(_CONTROLS.sub(" ", text).split())[:length].rstrip()


def described(parts: Iterable[str]) -> str:
    """Joins the parts of a line's text, leaving out each part whose words another one repeats."""
    kept: list[str] = []
    for part in parts:
        if not (part := part and one_line(part, limits.DESCRIPTION_LENGTH)):
            continue
        if not any(f" {part} " in f" {other} " for other in kept):
            kept = [other for other in kept if f" {other} " not in f" {part} "]
            kept.append(part)
        if sum(map(len, kept)) > limits.DESCRIPTION_LENGTH:
            break
    return " ".join(kept)[: limits.DESCRIPTION_LENGTH].rstrip()


def first_reference(*candidates: str) -> str:
    """Returns the first candidate that is not a placeholder such as NONREF."""
    texts = (one_line(text) for text in candidates if text)
    return next((text for text in texts if not _NO_REFERENCE.fullmatch(text)), "")


def checked_amount(amount: Decimal, currency: str) -> Decimal:
    """Returns the amount with exactly the decimals of its currency."""
    if amount.copy_abs() >= limits.AMOUNT:
        raise refusal("", _TOO_HIGH, amount=excerpt(str(amount)))
    places = money.PLACES.get(currency, money.STORED_PLACES)
    rounded = money.EXACT.quantize(amount, money.ONE.scaleb(-places))
    if rounded != amount:
        raise refusal("", _TOO_FINE, amount=excerpt(str(amount)), places=places, currency=currency)
    return rounded or abs(rounded)


def checked_date(day: datetime.date) -> datetime.date:
    if not dates.in_range(day):
        raise refusal("", dates.OUT_OF_RANGE)
    return day


def leading_date(text: str) -> datetime.date:
    """Reads the date at the start of an ISO or OFX time stamp. The time and its zone do not move the date."""
    found = _DATE.match(text)
    try:
        day = datetime.date(*map(int, found.groups())) if found else None
    except ValueError:
        day = None
    if day is None:
        raise refusal("", NOT_A_DATE, text=excerpt(text))
    return checked_date(day)


def currency_code(text: str) -> str:
    if text and not re.fullmatch("[A-Za-z]{3}", text):
        raise refusal("", _NOT_A_CURRENCY, text=excerpt(text))
    return text.upper()


def oldest_first(lines: list[StatementLine]) -> list[StatementLine]:
    return lines[::-1] if is_newest_first([line.date for line in lines]) else lines


def is_newest_first(days: list[datetime.date]) -> bool:
    steps = sum((day < before) - (day > before) for before, day in pairwise(days))
    return steps > 0 and days[0] > days[-1]


class Gathering:
    """The statements of one file while it is being read. It keeps them within the limits."""

    def __init__(self, outcome: Outcome) -> None:
        self.statements: list[Statement] = []
        self._outcome = outcome
        self._lines = 0

    def start(self) -> Statement:
        if len(self.statements) == MAX_STATEMENTS_PER_FILE:
            raise Unreadable(None, Problem("", _TOO_MANY_STATEMENTS, most=MAX_STATEMENTS_PER_FILE))
        self.statements.append(Statement())
        return self.statements[-1]

    def add(self, statement: Statement, line: StatementLine) -> None:
        if not line.amount:
            self._outcome.counts[Count.ZERO_LINES_DROPPED] += 1
            return
        self._lines += 1
        if self._lines > MAX_STATEMENT_LINES:
            raise too_many_lines()
        statement.lines.append(line)

    def refuse(self, refused: Refusal, *, row: int | None = None, entry: int | None = None) -> None:
        """Reports a bad line by its row, or by its place among the entries in a format that has no rows."""
        for problem in () if self._outcome.is_full else refused.problems:
            placed = Problem("", _IN_ENTRY, number=entry, problem=problem) if entry else problem
            self._outcome.refuse(row, placed)


def too_many_lines() -> Unreadable:
    return Unreadable(None, Problem("", _TOO_MANY_LINES, most=MAX_STATEMENT_LINES))
