"""The ways in which a file may be saved, and its amounts and dates written."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounting.errors import Refusal
from entries.imports.values import Days, Numbers
from entries.tests.importing import HEADINGS, bad_rows, import_journal, only_error, stored_lines

RENT = f"{HEADINGS},memo\n1,2026-03-01,5202,14.550,,إيجار\n1,2026-03-01,1101,,14.550,\n"


def read_column(reader, cells):
    """Each cell's value, or the option that its refusal names, or None if it names none."""
    for cell in cells:
        reader.observe(cell)
    values = []
    for cell in cells:
        try:
            values.append(str(reader.read(cell)))
        except Refusal as refused:
            values.append(
                next((name for name in ("decimal_mark", "date_order") if name in str(refused)), None)
            )
    return values


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (RENT.encode("utf-8-sig"), ""),
        (RENT.encode("utf-8-sig"), "windows-1256"),
        (RENT.encode("utf-16"), ""),
        (RENT.encode("cp1256"), "windows-1256"),
        (RENT.replace("\n", "\r\n").encode(), ""),
        (RENT.replace("\n", "\r").encode(), ""),
        (RENT.replace(",", ";").encode(), ""),
        (RENT.replace(",", "\t").encode(), ""),
        (RENT.replace(",", " , ").upper().encode(), ""),
        (f"\n,,\n{RENT},,,,,\n\n".encode(), ""),
    ],
)
def test_however_it_is_saved_it_gives_the_same_books(books, content, encoding):
    import_journal(books, content, encoding=encoding)

    assert stored_lines(books, "description") == [("5202", "14.550", "إيجار"), ("1101", "-14.550", "")]


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"", "The file is empty."),
        (b"PK\x03\x04\x14\x00", "This file is a workbook"),
        (RENT.encode("cp1256"), "Row 2: This row is not utf-8 text."),
        (RENT.encode("utf-16-le"), "Row 1: This row is not utf-8 text."),
        (RENT + "2,\x00", "Row 4: This row is not utf-8 text."),
        (RENT + '2,"open\n3,', "Row 4: A quoted cell"),
        (RENT + "," * 100_001, "Row 4: This row has more than 100,000 characters."),
        ("Journal 2026\n" + RENT, "Row 1: These columns are missing: entry, date, account, amount."),
        (RENT.replace("credit", "kredit"), "Row 1: These columns are missing: credit."),
        (RENT.replace("memo", "Debit"), "Row 1: More than one column is headed “debit”."),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_file_that_cannot_be_read_says_why(books, content, error):
    assert only_error(import_journal(books, content)).startswith(error)
    assert stored_lines(books) == []


def test_an_amount_split_at_its_comma_is_not_read_as_a_smaller_one(books):
    job = import_journal(
        books, f"{HEADINGS},memo\n1,2026-03-01,1101,1,000.00,,\n1,2026-03-01,4101,,1,000.00,"
    )

    assert bad_rows(job) == [2, 3]


def test_the_options_settle_what_the_file_cannot(books):
    content = "entry;date;account;amount\n1;03/04/2026;1101;1,500\n1;03/04/2026;4101;-1,500"
    assert bad_rows(import_journal(books, content)) == [2, 2, 3, 3]

    import_journal(books, content, date_order="mdy", decimal_mark=",")

    assert stored_lines(books, "date") == [
        ("1101", "1.500", date(2026, 3, 4)),
        ("4101", "-1.500", date(2026, 3, 4)),
    ]


@pytest.mark.parametrize(
    ("places", "mark", "cells", "values"),
    [
        (3, "", ["14.550", "7"], ["14.550", "7"]),
        (3, "", ["14.550", "12,5"], ["14.550", "decimal_mark"]),
        (3, "", ["14.550", "1,500"], ["decimal_mark", "decimal_mark"]),
        (3, "", ["1,500", "1,234.500"], ["1500", "1234.500"]),
        (3, "", ["14,550", "1.234,500"], ["14.550", "1234.500"]),
        (3, ",", ["14.550", "١٤٫٥٥٠", "١٬٥٠٠٫٢٥٠"], ["14550", "14.550", "1500.250"]),
        (2, "", ["1.500", "20"], ["decimal_mark", "20"]),
        (2, "", ["1.500", "2,50"], ["1500", "2.50"]),
        (2, "", ["1.500", "2.50", "0.125", "2,5"], ["1.500", "2.50", "0.125", "decimal_mark"]),
        (2, ".", ["12,34", "0,500", "-.5", "+3"], ["decimal_mark", "decimal_mark", "-0.5", "3"]),
        (2, "", ["1E+3", "NaN", "1_000", "1.2.3", "-", ".", "--5", "5²", "=1+1"], [None] * 9),
    ],
)
def test_amounts_are_read_with_certainty_or_not_at_all(places, mark, cells, values):
    assert read_column(Numbers(mark, places), cells) == values


@pytest.mark.parametrize(
    ("order", "cells", "values"),
    [
        ("", ["03/04/2026", "13/04/2026"], ["2026-04-03", "2026-04-13"]),
        ("", ["03/04/2026", "4/13/2026"], ["2026-03-04", "2026-04-13"]),
        ("", ["03/04/2026", "05/04/2026", "04.04.2026"], ["date_order", "date_order", "2026-04-04"]),
        ("", ["13/04/2026", "14/04/2026", "04/15/2026"], ["2026-04-13", "2026-04-14", "date_order"]),
        ("mdy", ["13/04/2026", "2026-03-01", "٢٠٢٦-٠٣-٠١"], ["date_order", "2026-03-01", "2026-03-01"]),
        ("dmy", ["03/04/26", "2026-13-01", "0000-01-01", "45000"], [None] * 4),
    ],
)
def test_dates_are_read_with_certainty_or_not_at_all(order, cells, values):
    assert read_column(Days(order), cells) == values


@settings(derandomize=True, max_examples=300)
@given(
    units=st.lists(st.integers(-(10**9), 10**9) | st.integers(-(10**5), 10**5), min_size=1, max_size=4),
    places=st.sampled_from([0, 2, 3]),
    grouping=st.sampled_from(["", ","]),
    marks=st.sampled_from([".,", ",."]),
)
def test_a_column_in_one_format_is_never_misread(units, places, grouping, marks):
    amounts = [Decimal(unit).scaleb(-places) for unit in units]
    cells = [f"{amount:{grouping}f}".translate(str.maketrans(".,", marks)) for amount in amounts]

    for amount, value in zip(amounts, read_column(Numbers("", places), cells), strict=True):
        assert value in (f"{amount:f}", "decimal_mark")
    assert read_column(Numbers(marks[0], places), cells) == [f"{amount:f}" for amount in amounts]
