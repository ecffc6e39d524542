"""Reads OFX and QFX statements of bank and card accounts: version 1, which is SGML, and version 2, which is XML.

Version 1 closes only the elements that hold other elements, and banks rarely write valid XML. So the file is
read as a run of tags, each with the text that follows it.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import IO

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem, Refusal, refusal
from banking.limits import MAX_STATEMENT_LINES
from banking.readers import values
from banking.readers.decoding import text_chunks
from banking.readers.statement import Statement, StatementLine
from entries.imports.cells.amounts import Numbers
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt

_MARKUP = re.compile(
    r"<(?:(?P<end>/?)(?P<name>[A-Za-z][\w.]{0,40})(?:\s+xmlns[^<>]{0,300})? ?/?>"
    r"|!\[CDATA\[(?P<literal>.*?)(?:]]>|\Z)|!--.*?(?:-->|\Z))",
    re.DOTALL,
)
_ENTITY = re.compile(r"&(?:[A-Za-z]{2,8}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_STATEMENTS = ("STMTRS", "CCSTMTRS")
_DEBITS = ("DEBIT", "CHECK", "FEE", "SRVCHG", "ATM", "POS", "CASH", "DIRECTDEBIT", "PAYMENT", "REPEATPMT")
# The tags that are read. Nothing else is kept in memory.
_WANTED = {
    *("TRNTYPE", "DTPOSTED", "TRNAMT", "FITID", "CHECKNUM", "REFNUM", "NAME", "EXTDNAME", "MEMO"),
    *("CURRENCY", "CURSYM", "CURRATE", "ACCTID", "BALAMT", "DTASOF"),
}

_NOT_CLOSED = _("The element {name} is not closed, or not opened. Download the file again.")
_EITHER_MARK = _("The mark in “{text}” may separate decimals or thousands. Set the option decimal_mark.")

Fields = dict[str, str]


@dataclass
class _Written:
    """A statement as the file writes it."""

    statement: Statement
    currency: str = ""
    account: Fields = field(default_factory=dict)
    balance: Fields = field(default_factory=dict)
    entries: list[tuple[int, Fields]] = field(default_factory=list)  # Each has its number in the file.


def read(file: IO[bytes], options: Options, currency: str, outcome: Outcome) -> list[Statement]:
    gathering = values.Gathering(outcome)
    for written in _statements("".join(text_chunks(file, options.encoding)), gathering):
        statement = written.statement
        statement.account = values.one_line(written.account.get("ACCTID", ""))
        amounts = _Amounts(written, options.decimal_mark)
        try:
            statement.currency = values.currency_code(written.currency)
            if balance := written.balance.get("BALAMT"):
                statement.closing = amounts.read(balance, statement.currency or currency)
                if (day := written.balance.get("DTASOF", "")).strip("0"):
                    statement.closing_date = values.leading_date(day)
        except Refusal as refused:
            gathering.refuse(refused)
        for number, entry in written.entries:
            try:
                if entry.get("TRNTYPE", "").upper() == "HOLD":
                    statement.pending += 1
                else:
                    gathering.add(statement, _line(entry, amounts, statement.currency or currency))
            except Refusal as refused:
                gathering.refuse(refused, entry=number)
        statement.lines = values.oldest_first(statement.lines)
    return gathering.statements


def _tags(text: str) -> Iterator[tuple[str, str]]:
    """Yields each tag's name, with a slash if it is an end tag, and the text that follows it."""
    name, parts, at = "", [], 0
    for markup in _MARKUP.finditer(text):
        plain, at = text[at : markup.start()], markup.end()
        parts.append(_ENTITY.sub(lambda entity: html.unescape(entity[0]), plain) if "&" in plain else plain)
        if markup["name"]:
            yield name, "".join(parts).strip()
            name, parts = markup["end"] + markup["name"].upper(), []
        else:
            parts.append(markup["literal"] or "")
    yield name, ""


def _statements(text: str, gathering: values.Gathering) -> Iterator[_Written]:
    written: _Written | None = None
    fields: Fields | None = None  # The account, balance or entry that is being read.
    is_complete = in_entry = False
    count = 0
    for name, value in _tags(text):
        if name in ("OFX", "/OFX"):
            is_complete = name == "/OFX"
        elif name.lstrip("/") in _STATEMENTS:
            if (written is None) == name.startswith("/"):
                raise Unreadable(None, Problem("", _NOT_CLOSED, name=name.lstrip("/")))
            if written:
                yield written
            written, fields, in_entry = None if written else _Written(gathering.start()), None, False
        elif written is None:
            continue
        elif name in _WANTED and fields is not None:
            # A second amount means that the tags between two entries are lost.
            if name == "TRNAMT" and name in fields:
                raise Unreadable(None, Problem("", _NOT_CLOSED, name="STMTTRN"))
            fields[name] = fields.get(name) or value
        elif name == "STMTTRN":
            if (count := count + 1) > MAX_STATEMENT_LINES:
                raise values.too_many_lines()
            fields, in_entry = {}, True
            written.entries.append((count, fields))
        elif name == "STMTTRNP":
            written.statement.pending += 1
            fields = {}
        elif name == "TRNAMT":
            raise Unreadable(None, Problem("", _NOT_CLOSED, name="STMTTRN"))
        elif name == "CURDEF":
            written.currency = value
        elif name in ("BANKACCTFROM", "CCACCTFROM") and not in_entry:
            fields = written.account
        elif name == "LEDGERBAL":
            fields = written.balance
        elif name in ("/STMTTRN", "/STMTTRNP", "/BANKTRANLIST", "/LEDGERBAL", "AVAILBAL"):
            fields, in_entry = None, False
    if written or not is_complete:
        raise Unreadable(None, Problem("", values.CUT_OFF))


class _Amounts:
    """Reads a statement's amounts. OFX allows either decimal mark, and a file may use both."""

    def __init__(self, written: _Written, decimal_mark: str) -> None:
        amounts = [entry.get("TRNAMT", "") for _number, entry in written.entries]
        kinds = {entry.get("TRNTYPE", "").upper() for _number, entry in written.entries}
        self._given = decimal_mark
        self._has_points = any("." in text for text in [*amounts, written.balance.get("BALAMT", "")])
        # Against the standard, some banks write no signs and leave the side to each entry's type.
        self.are_unsigned = "DEBIT" in kinds and not any("-" in text or "+" in text for text in amounts)

    def read(self, text: str, currency: str) -> Decimal:
        mark = "," if text.rfind(",") > text.rfind(".") else "."
        if _GROUPED.fullmatch(text):
            if not self._given and (self._has_points or money.PLACES.get(currency) != 3):
                raise refusal("", _EITHER_MARK, text=text)
            mark = self._given or mark
        if not text:
            raise refusal("", values.NOT_AN_AMOUNT, text=text)
        return values.checked_amount(Numbers(mark, currency).amount(text, side=-1), currency)


def _line(entry: Fields, amounts: _Amounts, currency: str) -> StatementLine:
    day = values.leading_date(entry.get("DTPOSTED", ""))
    # Under CURRENCY the amount is a foreign one. Under ORIGCURRENCY the bank has already converted it.
    found = entry.get("CURSYM", "").upper() if "CURRENCY" in entry else ""
    if found not in ("", currency) and not re.fullmatch(r"1(?:[.,]0*)?", entry.get("CURRATE") or "1"):
        raise refusal("", values.OTHER_CURRENCY, found=excerpt(found), currency=currency)
    amount = amounts.read(entry.get("TRNAMT", ""), currency)
    if amounts.are_unsigned and entry.get("TRNTYPE", "").upper() in _DEBITS:
        amount = -amount
    name, memo = entry.get("EXTDNAME") or entry.get("NAME", ""), entry.get("MEMO", "")
    return StatementLine(
        day,
        amount,
        values.described(["" if name in memo else name, memo]),  # A name is often the memo, cut short.
        values.first_reference(entry.get("CHECKNUM", ""), entry.get("REFNUM", "")),
        values.one_line(entry.get("FITID", "")),
    )
