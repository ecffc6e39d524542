"""Reads ISO 20022 statements (camt.053) and account reports (camt.052), of any version."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import IO
from xml.etree.ElementTree import Element
from xml.parsers import expat

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem, Refusal, refusal
from banking.limits import MAX_CAMT_ENTRY_BYTES
from banking.readers import values
from banking.readers.decoding import text_chunks
from banking.readers.statement import Statement, StatementLine
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable, excerpt
from entries.imports.tables.xml_stream import Collector

_AMOUNT = re.compile(r"[-+]?(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})", re.ASCII)
_NOT_BOOKED = ("PDNG", "INFO", "FUTR")

_NO_SIDE = _("“{text}” is neither CRDT nor DBIT.")
_NO_STATUS = _("The status “{text}” does not say whether the entry is booked.")
_NO_DATE = _("It has no booking date.")
_IN_BALANCE = _("The balance {code}: {problem}")
_BAD_XML = _("This XML file is damaged at line {line}, column {column}. Download it again.")
_HAS_DOCTYPE = _("A camt file cannot have a DOCTYPE. Download it again, and import it unchanged.")
_TOO_LARGE = _("An element of this XML file is larger than {most} MB, or is nested too deeply.")
_NOTIFICATION = _("This is a camt.054 notification. Import the statement, camt.053 or camt.052, instead.")


def read(file: IO[bytes], options: Options, currency: str, outcome: Outcome) -> list[Statement]:
    gathering = values.Gathering(outcome)
    statement, entries = None, 0
    stated: set[str] = set()
    strays: list[tuple[Statement, int | None, str]] = []  # The amounts that name another currency.
    for element in _elements(file, options.encoding):
        if element.tag == "Ntfctn":
            raise Unreadable(None, Problem("", _NOTIFICATION))
        if element.tag in ("Stmt", "Rpt"):
            statement, stated = gathering.start(), set()
        elif statement:
            entries += element.tag == "Ntry"
            number, is_used = entries if element.tag == "Ntry" else None, False
            try:
                if element.tag == "Acct":
                    statement.account = values.one_line(
                        _text(element, "Id/IBAN", "Id/Othr/Id", "Id/*/Id", "Id/*")
                    )
                    # XXX is the code for no currency, which an account in several currencies has.
                    statement.currency = values.currency_code(_text(element, "Ccy")).replace("XXX", "")
                elif element.tag == "Bal":
                    statement.currency = statement.currency or _currency(element)
                    is_used = _read_balance(element, statement, stated, currency)
                elif is_used := _is_booked(element):
                    gathering.add(statement, _line(element, statement, currency))
                else:
                    statement.pending += 1
                if is_used and (found := _currency(element)) not in ("", statement.currency):
                    strays.append((statement, number, found))
            except Refusal as refused:
                gathering.refuse(refused, entry=number)
    # A statement that does not add up is returned as it is, for the caller to refuse with its difference.
    unbalanced = {id(statement) for statement in gathering.statements if statement.difference}
    for statement, number, found in strays:
        if id(statement) not in unbalanced:
            mixed = refusal("", values.OTHER_CURRENCY, found=found, currency=statement.currency)
            gathering.refuse(mixed, entry=number)
    for statement in gathering.statements:
        statement.lines = values.oldest_first(statement.lines)
    return gathering.statements


def _elements(file: IO[bytes], encoding: str) -> Iterator[Element]:
    collector = Collector(
        {"Acct", "Bal", "Ntry"},
        {"Stmt", "Rpt", "Ntfctn"},
        MAX_CAMT_ENTRY_BYTES,
        too_large=lambda: Unreadable(None, Problem("", _TOO_LARGE, most=MAX_CAMT_ENTRY_BYTES // 2**20)),
        has_doctype=lambda: Unreadable(None, Problem("", _HAS_DOCTYPE)),
    )
    has_begun = False
    try:
        for chunk in text_chunks(file, encoding):
            # XML allows nothing before its declaration, but downloads often start with a blank line.
            if chunk := chunk if has_begun else chunk.lstrip("\ufeff \t\r\n"):
                has_begun = True
                yield from collector.feed(chunk)
    except expat.ExpatError as error:
        raise Unreadable(None, Problem("", _BAD_XML, line=error.lineno, column=error.offset + 1)) from None
    try:
        yield from collector.feed("")
    except expat.ExpatError:
        raise Unreadable(None, Problem("", values.CUT_OFF)) from None


def _text(element: Element, *paths: str) -> str:
    """Returns the text at the first of these paths that has one."""
    for path in paths:
        if text := (element.findtext(path) or "").strip():
            return text
    return ""


def _texts(element: Element, path: str) -> list[str]:
    return [found.text for found in element.iterfind(path) if found.text]


def _currency(element: Element) -> str:
    amount = element.find("Amt")
    return "" if amount is None else values.currency_code(amount.get("Ccy", "").strip())


def _amount(element: Element, statement: Statement, currency: str) -> Decimal:
    """Reads the signed amount of an entry or a balance. The mark of a reversal does not change the sign."""
    written, side = _text(element, "Amt"), _text(element, "CdtDbtInd")
    if not _AMOUNT.fullmatch(written) or (written[0] == "-" and side == "CRDT"):
        raise refusal("", values.NOT_AN_AMOUNT, text=excerpt(written))
    if side not in ("CRDT", "DBIT"):
        raise refusal("", _NO_SIDE, text=excerpt(side))
    statement.currency = statement.currency or _currency(element)
    return values.checked_amount(
        Decimal("-" * (side == "DBIT") + written.lstrip("+-")), statement.currency or currency
    )


def _read_balance(element: Element, statement: Statement, stated: set[str], currency: str) -> bool:
    """Takes a booked balance, and returns whether it did. `stated` holds the codes that were taken before."""
    code = _text(element, "Tp/CdOrPrtry/Cd", "Tp/Cd", "Tp/CdOrPrtry/Prtry")
    try:
        # PRCD is the previous closing balance, and ITBD is the balance so far in a report during the day.
        if code in ("OPBD", "PRCD") and not stated & {"OPBD", code}:
            statement.opening = _amount(element, statement, currency)
        elif code == "CLBD" or (code == "ITBD" and stated and "CLBD" not in stated):
            statement.closing = _amount(element, statement, currency)
            day = _text(element, "Dt/Dt", "Dt/DtTm")
            statement.closing_date = values.leading_date(day) if day else None
        else:
            return False
    except Refusal as refused:
        raise refusal("", _IN_BALANCE, code=code, problem=refused.problems[0]) from None
    stated.add(code)
    return True


def _is_booked(entry: Element) -> bool:
    status = _text(entry, "Sts", "Sts/Cd", "Sts/Prtry").upper()
    if status in ("BOOK", "BOOKED") or (not status and entry.find("BookgDt") is not None):
        return True
    if status not in _NOT_BOOKED and entry.find("Sts/Prtry") is None:
        raise refusal("", _NO_STATUS, text=excerpt(status))
    return False


def _line(entry: Element, statement: Statement, currency: str) -> StatementLine:
    amount = _amount(entry, statement, currency)
    day = _text(entry, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm")
    if not day:
        raise refusal("", _NO_DATE)
    details = entry.findall("NtryDtls/TxDtls") or entry.findall("TxDtls")
    # A reversal names the parties as the payment that it reverses did.
    is_reversal = _text(entry, "RvslInd") in ("true", "1")
    party = "Dbtr" if (amount > 0) != is_reversal else "Cdtr"
    text = values.described(_wording(entry, details, party))
    if len(details) == 1:
        paths = (
            "RmtInf/Strd/CdtrRefInf/Ref",
            "RmtInf/Strd/CdtrRefInf/CdtrRef",
            "Refs/EndToEndId",
            "Refs/ChqNb",
        )
        reference = values.first_reference(*(_text(details[0], path) for path in paths))
    else:
        reference = values.first_reference(_text(entry, "NtryDtls/Btch/PmtInfId"))
    own_id = _text(details[0], "Refs/AcctSvcrRef") if len(details) == 1 else ""
    bank_id = values.first_reference(_text(entry, "AcctSvcrRef"), own_id)
    return StatementLine(values.leading_date(day), amount, text, reference, bank_id)


def _wording(entry: Element, details: list[Element], party: str) -> Iterator[str]:
    overall = _text(entry, "AddtlNtryInf")
    # The text of a long batch is cut off, so what describes all of it comes first.
    if len(details) > 1:
        yield overall
    for detail in details:
        for parties in detail.findall("RltdPties"):
            yield _text(parties, f"{party}/Nm", f"{party}/Pty/Nm", f"Ultmt{party}/Nm", f"Ultmt{party}/Pty/Nm")
        yield " ".join(_texts(detail, "RmtInf/Ustrd"))
        for structured in detail.iterfind("RmtInf/Strd"):
            for path in ("RfrdDocInf/Nb", "CdtrRefInf/Ref", "AddtlRmtInf"):
                yield from _texts(structured, path)
        yield _text(detail, "RtrInf/AddtlInf")
        yield _text(detail, "AddtlTxInf")
    yield overall
