"""camt, MT940 and OFX."""

import datetime
import random
from decimal import Decimal

import pytest

from accounting import dates, limits
from accounting.text import is_storable
from banking.readers import values
from banking.readers.statement import StatementLine
from banking.tests.files import (
    as_camt,
    as_csv,
    as_mt940,
    as_ofx,
    errors_of,
    outcome_of,
    reading_of,
    statement_of,
)
from entries.tests.saving import as_ods, as_xls, as_xlsx

LINES = [
    StatementLine(datetime.date(2026, 1, 2), Decimal("-1.250"), "رسوم تحويل", "", "B1"),
    StatementLine(datetime.date(2026, 1, 3), Decimal("1200.005"), "Smith & Sons <INV 7>", "INV7", "B2"),
    StatementLine(datetime.date(2026, 1, 13), Decimal("-40"), "Rent", "", "B3"),
]
FORMATS = [as_camt, as_mt940, as_ofx]


def mt940(*rows, opening="C260101EUR100,00", closing="C260131EUR100,00"):
    return "\n".join([":20:X", ":25:123", ":28C:", f":60F:{opening}", *rows, f":62F:{closing}", "-"]).encode()


def ofx(*entries, more=""):
    listed = "".join(f"<STMTTRN>{entry}</STMTTRN>" for entry in entries)
    return f"<OFX><STMTRS><CURDEF>KWD<BANKTRANLIST>{listed}</BANKTRANLIST>{more}</STMTRS></OFX>".encode()


@pytest.mark.parametrize("write", [*FORMATS, as_csv])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1256"])
def test_lines_come_back_as_written(write, encoding):
    statement = statement_of(write(LINES, opening=10, account="123").decode().encode(encoding))

    assert statement.lines == LINES
    assert (statement.account, statement.currency, statement.closing) == ("123", "KWD", Decimal("1168.755"))
    assert statement.opening == (None if write is as_ofx else 10)
    assert statement.closing_date == datetime.date(2026, 1, 13)


@pytest.mark.parametrize("write", [*FORMATS, as_csv])
def test_zero_lines_are_counted_and_another_currency_is_only_reported(write):
    content = write([LINES[2], LINES[2]._replace(amount=Decimal(0))], currency="USD")

    assert (statement_of(content).currency, statement_of(content).lines) == ("USD", [LINES[2]])
    assert outcome_of(content).counts == {"zero_lines_dropped": 1}


@pytest.mark.parametrize("write", FORMATS)
def test_a_cut_off_file_is_never_read_in_part(write):
    content = write(LINES)
    end = content.rindex(b"," if write is as_mt940 else b">")

    assert [length for length in range(end) if not outcome_of(content[:length]).problems] == []


@pytest.mark.parametrize("write", [*FORMATS, as_csv])
def test_every_amount_with_too_many_decimals_is_named(write):
    errors = errors_of(write(LINES).replace(b"KWD", b"JPY"), "JPY", decimal_mark=".")

    assert len([message for _row, message in errors if "decimals of JPY" in message]) >= 2


@pytest.mark.parametrize("write", [*FORMATS, as_csv])
def test_too_many_lines_are_refused(write, monkeypatch):
    monkeypatch.setattr(values, "MAX_STATEMENT_LINES", 2)

    assert errors_of(write(LINES)) == [(None, "The file has more than 2 lines. Download a shorter period.")]


def test_statements_are_joined_only_if_they_chain_and_add_up():
    first = as_mt940(LINES[:1], opening=10)

    def differences(*parts):
        return [statement.difference for statement in reading_of(b"".join(parts)).statements]

    assert statement_of(first + as_mt940(LINES[1:], opening="8.75")).lines == LINES
    assert differences(first, as_mt940(LINES[1:], opening=9)) == [0, 0]
    assert differences(first, as_mt940(LINES[1:], opening="8.75", account="2")) == [0, 0]
    assert differences(as_mt940([], opening=1, closing=2), as_mt940([], opening=2, closing=1)) == [1, -1]


@pytest.mark.parametrize(
    ("written", "booked"),
    [
        ("2601021231", "2025-12-31"),
        ("2512310102", "2026-01-02"),
        ("2511311201", "2025-12-01"),
        ("260230", "2026-02-28"),
        ("2312310229", "2024-02-29"),
        ("260105    ", "2026-01-05"),
    ],
)
def test_mt940_booking_date(written, booked):
    assert str(statement_of(mt940(f":61:{written}D1,NTRFNONREF")).lines[0].date) == booked


def test_mt940_signs_and_lines_without_a_code():
    rows = [f":61:260105{rest}" for rest in ("RC1,NTRFX", "RD2,NTRFX", "CR3,", "D4,5", "D5.25NTRFX")]

    assert [str(line.amount) for line in statement_of(mt940(*rows)).lines] == [
        "-1.00",
        "2.00",
        "3.00",
        "-4.50",
        "-5.25",
    ]


@pytest.mark.parametrize(
    ("details", "text", "reference"),
    [
        (
            "166?00GUTSCHRIFT?20EREF+E-1?21SVWZ+Rechnung 7\n?30BIC?31DE1?32ACME GmbH",
            "ACME GmbH Rechnung 7 GUTSCHRIFT",
            "E-1",
        ),
        (
            "/EREF/NOTPROVIDED/BENM//NAME/JO\nHN DOE/REMI/Rent 1/2026/ISDT/2026-01-02",
            "JOHN DOE Rent 1/2026",
            "",
        ),
        ("/EREF/9//CNTP/NL1/INGBNL2A/J Jansen/Delft//REMI/USTD//Factuur 3/", "J Jansen Factuur 3", "9"),
        ("Two\nrows", "Two rows", ""),
    ],
)
def test_mt940_details(details, text, reference):
    (line,) = statement_of(mt940(":61:260105C1,NTRFNONREF", f":86:{details}")).lines

    assert (line.text, line.reference) == (text, reference)


def test_mt940_names_every_bad_row():
    errors = errors_of(
        mt940(":61:261305C1,NTRFX", ":61:nonsense", ":61:260105C1,2,3NTRFX", f":61:260105C{'9' * 17},NTRFX")
    )

    assert [row for row, _message in errors] == [5, 6, 7, 8]


def test_the_encoding_option_is_honoured():
    content = as_mt940([LINES[0]._replace(text="Оплата счёта")]).decode().encode("cp866")

    assert statement_of(content, encoding="cp866").lines[0].text == "Оплата счёта"
    assert "option encoding" in errors_of(content)[0][1]


def test_ofx_dates_stay_as_written_and_pending_lines_are_counted():
    statement = statement_of(
        ofx(
            "<DTPOSTED>20260102235959[-8:PST]<TRNAMT>+3<NAME>AT&T &copy 1 < 2",
            "<DTPOSTED>20260101000000[+3:AST]<TRNAMT>-1,250<CHECKNUM>12<NAME>A &amp; B<MEMO>Rent",
            more="<BANKTRANLISTP><STMTTRNP><DTTRAN>20260103<TRNAMT>-9</STMTTRNP></BANKTRANLISTP>",
        )
    )

    assert statement.lines == [
        StatementLine(datetime.date(2026, 1, 1), Decimal("-1.25"), "A & B Rent", "12"),
        StatementLine(datetime.date(2026, 1, 2), Decimal(3), "AT&T &copy 1 < 2"),
    ]
    assert (statement.pending, statement.opening, statement.closing) == (1, None, None)


def test_ofx_without_any_sign_takes_the_side_from_the_type():
    content = ofx(*(f"<TRNTYPE>{kind}<DTPOSTED>20260101<TRNAMT>5" for kind in ("DEBIT", "CREDIT")))

    assert [line.amount for line in statement_of(content).lines] == [-5, 5]


def test_ofx_names_every_bad_entry():
    content = ofx(
        "<DTPOSTED>20260231<TRNAMT>1.5",
        "<DTPOSTED>20260101<TRNAMT>1,250",
        "<DTPOSTED>20260101<TRNAMT>1<CURRENCY><CURRATE>0.3<CURSYM>USD</CURRENCY>",
    )

    assert [message for _row, message in errors_of(content)] == [
        "Entry 1 of the file: “20260231” is not a date.",
        "Entry 2 of the file: The mark in “1,250” may separate decimals or thousands. Set the option decimal_mark.",
        "Entry 3 of the file: This amount is in USD, but its statement is in KWD.",
    ]


def test_camt_names_the_other_party_of_each_payment_in_a_batch():
    detail = (
        "<TxDtls><RltdPties><Dbtr><Nm>We</Nm></Dbtr><Cdtr><Pty><Nm>{0}</Nm></Pty></Cdtr></RltdPties>"
        "<RmtInf><Strd><CdtrRefInf><Ref>RF{0}</Ref></CdtrRefInf></Strd></RmtInf></TxDtls>"
    )
    start, _details, rest = as_camt(LINES[2:]).decode().partition("<TxDtls>")
    end = rest.partition("</TxDtls>")[2]

    (batch,) = statement_of(start + detail.format("Ali") + detail.format("Mona") + end).lines
    (single,) = statement_of(start + detail.format("Ali") + end).lines

    assert (batch.text, batch.reference, batch.amount) == ("Ali RFAli Mona RFMona", "", -40)
    assert (single.text, single.reference) == ("Ali RFAli", "RFAli")


def test_camt_booking_time_does_not_move_the_date():
    content = as_camt(LINES).replace(
        b"<BookgDt><Dt>2026-01-02</Dt>", b"<BookgDt><DtTm>2026-01-02T00:30:00+03:00</DtTm>"
    )

    assert statement_of(content).lines == LINES


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<Document", b'<!DOCTYPE d [<!ENTITY a "b">]><Document', "cannot have a DOCTYPE"),
        (b"Rent", b"&a;", "damaged at line 8"),
        (b"Rent", b"<a>" * 60, "nested too deeply"),
        (b">40.000<", b">NaN<", "Entry 3 of the file: “NaN” is not an amount."),
        (b'"KWD">40', b'"USD">40', "Entry 3 of the file: This amount is in USD"),
        (b"<BookgDt><Dt>2026-01-13", b"<BookgDt><Dt>0026-01-13", "between 1900 and 2199"),
        (b"Stmt>", b"Ntfctn>", "camt.054"),
    ],
)
def test_camt_refusals(old, new, message):
    ((_row, found),) = errors_of(as_camt(LINES).replace(old, new))

    assert message in found


@pytest.mark.parametrize("content", [b"%PDF-1.7", b"<html><table>", b"<?xml version='1.0'?><a/>"])
def test_other_files_are_refused_with_the_formats_that_are_read(content):
    assert "camt, MT940, OFX" in errors_of(content)[0][1]


ROWS = [
    ["Date", "Details", "Debit", "Credit", "Balance"],
    ["2026-01-02", "A", 1.25, "", 8.75],
    ["2026-01-03", "B", "", 2, 10.75],
]
SAMPLES = {
    **{write.__name__: write(LINES, opening=10) for write in [*FORMATS, as_csv]},
    **{write.__name__: write(ROWS) for write in (as_xlsx, as_xls, as_ods)},
    "headless": b"13/01/2026,A,1.250,,8.750\n14/01/2026,B,,2.000,10.750\n15/01/2026,C,,1.000,11.750\n",
    "printed": (
        b"Account:,123\nOpening balance,10\nDate,Details,Amount,Dr/Cr,Fee,Status,Balance\n"
        b"13/01/2026,A,1,Dr,1,Posted,8\n,more,,,,,\n14/01/2026,B,2,Cr,,Pending,\n,Closing balance,,,,,8\n"
    ),
}
PIECES = [
    *(bytes([each]) for each in b'\x00\xff\n,;"-.<>:&09'),
    b"9" * 40,
    b"1e999",
    b"\xed\xa0\x80",
    b"&#0;",
    b"&#xD800;",
    "²٣".encode(),
]


def mutated(content, chance):
    for _change in range(chance.randint(1, 3)):
        at, source = (chance.randrange(len(content) + 1) for _each in range(2))
        piece = chance.choice([b"", chance.choice(PIECES), content[source : source + chance.randint(1, 40)]])
        content = content[:at] + piece + content[at + chance.choice([0, 1, 1, 5, 30]) :]
    return content


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_storable_lines_or_a_refusal(name):
    chance = random.Random(name)
    for _attempt in range(200):
        content = mutated(SAMPLES[name], chance)
        if errors_of(content):
            continue
        for line in (line for statement in reading_of(content).statements for line in statement.lines):
            assert dates.in_range(line.date)
            assert 0 < abs(line.amount) < limits.AMOUNT
            assert line.amount == round(line.amount, 3)
            assert is_storable(line.text + line.reference + line.bank_id)
            assert len(line.text.splitlines()) <= 1
