"""Writes bank lines as a statement file of each format, and reads such files without a database.

A format that states balances opens at zero unless `opening` is given.
"""

import csv
import datetime
import io
import textwrap
from decimal import Decimal
from xml.sax.saxutils import escape

from accounting.money import PLACES
from banking.readers import read
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable

ACCOUNT = "KW81CBKU0000000000001234560101"


def as_csv(lines, opening=None, currency="KWD", account=""):
    """The table has a balance column only if `opening` is given, and an account column only if `account` is.

    Money in has a plus sign, since a table with no sign at all does not show the side of its amounts.
    """
    balance = Decimal(opening or 0)
    rows = []
    for line in lines:
        balance += line.amount
        rows.append(
            {
                "Date": line.date.isoformat(),
                "Description": line.text,
                "Reference": line.reference,
                "Transaction ID": line.bank_id,
                "Amount": "+" * (line.amount > 0) + _number(line.amount, currency),
                "Currency": currency,
                "Balance": _number(balance, currency),
                "Account Number": account,
            }
        )
    headings = ["Date", "Description", "Reference", "Transaction ID", "Amount", "Currency"]
    headings += ["Balance"] * (opening is not None) + ["Account Number"] * bool(account)
    text = io.StringIO()
    writer = csv.DictWriter(text, headings, extrasaction="ignore")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def as_mt940(lines, opening=None, currency="KWD", account=ACCOUNT, closing=None):
    def amount(value):
        whole, _point, decimals = _number(abs(value), currency).partition(".")
        return f"{whole},{decimals}"

    def balance(value, day):
        return f"{'D' if value < 0 else 'C'}{day:%y%m%d}{currency}{amount(value)}"

    opening, closing, first, last = _ends(lines, opening, closing)
    rows = [":20:STATEMENT", f":25:{account}", ":28C:1/1", f":60F:{balance(opening, first)}"]
    for line in lines:
        side = "D" if line.amount < 0 else "C"
        references = (line.reference or "NONREF") + (f"//{line.bank_id}" if line.bank_id else "")
        rows.append(f":61:{line.date:%y%m%d%m%d}{side}{amount(line.amount)}NTRF{references}")
        rows.append(f":86:{line.text}")
    return "\r\n".join([*rows, f":62F:{balance(closing, last)}", "-", ""]).encode()


def as_camt(lines, opening=None, currency="KWD", account=ACCOUNT, closing=None):
    def amount(value):
        side = "DBIT" if value < 0 else "CRDT"
        return f'<Amt Ccy="{currency}">{_number(abs(value), currency)}</Amt><CdtDbtInd>{side}</CdtDbtInd>'

    def balance(code, value, day):
        kind = f"<Tp><CdOrPrtry><Cd>{code}</Cd></CdOrPrtry></Tp>"
        return f"<Bal>{kind}{amount(value)}<Dt><Dt>{day}</Dt></Dt></Bal>\n"

    opening, closing, first, last = _ends(lines, opening, closing)
    entries = "".join(
        f"<Ntry>{amount(line.amount)}<Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>{line.date}</Dt></BookgDt>"
        f"<AcctSvcrRef>{escape(line.bank_id)}</AcctSvcrRef><NtryDtls><TxDtls>"
        f"<Refs><EndToEndId>{escape(line.reference) or 'NOTPROVIDED'}</EndToEndId></Refs>"
        f"<RmtInf><Ustrd>{escape(line.text)}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>\n"
        for line in lines
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt><Id>1</Id>\n'
        f"<Acct><Id><IBAN>{escape(account)}</IBAN></Id><Ccy>{currency}</Ccy></Acct>\n"
        f"{balance('OPBD', opening, first)}{balance('CLBD', closing, last)}{entries}"
        "</Stmt></BkToCstmrStmt></Document>\n"
    ).encode()


def as_ofx(lines, opening=None, currency="KWD", account=ACCOUNT, closing=None):
    """OFX states only the closing balance, which is worked out from `opening`."""
    _opening, closing, _first, last = _ends(lines, opening, closing)
    entries = "".join(
        f"<STMTTRN><TRNTYPE>{'DEBIT' if line.amount < 0 else 'CREDIT'}<DTPOSTED>{line.date:%Y%m%d}"
        f"<TRNAMT>{_number(line.amount, currency)}<FITID>{escape(line.bank_id)}"
        f"<REFNUM>{escape(line.reference)}<MEMO>{escape(line.text)}</STMTTRN>\n"
        for line in lines
    )
    return (
        "OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\nENCODING:UTF-8\nCHARSET:NONE\n\n"
        f"<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>{currency}\n"
        f"<BANKACCTFROM><BANKID>1<ACCTID>{escape(account)}<ACCTTYPE>CHECKING</BANKACCTFROM>\n"
        f"<BANKTRANLIST>\n{entries}</BANKTRANLIST>\n"
        f"<LEDGERBAL><BALAMT>{_number(closing, currency)}<DTASOF>{last:%Y%m%d}</LEDGERBAL>\n"
        "</STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>\n"
    ).encode()


def _number(value, currency):
    return f"{value:.{PLACES[currency]}f}"


def _ends(lines, opening, closing):
    """Returns the opening and closing balances, and the first and last dates."""
    opening = Decimal(opening or 0)
    closing = opening + sum(line.amount for line in lines) if closing is None else Decimal(closing)
    days = [line.date for line in lines] or [datetime.date(2026, 1, 1)]
    return opening, closing, min(days), max(days)


def reading_of(content, currency="KWD", **options):
    """Reads a file that must have no errors."""
    outcome = Outcome()
    reading = read(_stream(content), Options(**options), currency, outcome)
    assert outcome.errors() == []
    return reading


def statement_of(content, currency="KWD", **options):
    (statement,) = reading_of(content, currency, **options).statements
    return statement


def outcome_of(content, currency="KWD", **options):
    outcome = Outcome()
    try:
        read(_stream(content), Options(**options), currency, outcome)
    except Unreadable as unreadable:
        outcome.refuse(unreadable.row, unreadable.problem)
    return outcome


def errors_of(content, currency="KWD", **options):
    return [(error["row"], error["message"]) for error in outcome_of(content, currency, **options).errors()]


def _stream(content):
    return io.BytesIO(
        content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode()
    )
