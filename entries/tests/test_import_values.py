"""The ways in which amounts and dates are written."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounting import money
from accounting.errors import Refusal
from entries.imports.cells.amounts import Numbers
from entries.imports.cells.dates import Days

ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
seeded = settings(derandomize=True, max_examples=300, deadline=None)


def read_column(reader, cells):
    """Each cell's value, or the option that its refusal names, or None if it names none."""
    for cell in cells:
        reader.observe(cell)
    values = []
    for cell in cells:
        try:
            values.append(reader.read(cell) if isinstance(reader, Days) else reader.amount(cell))
        except Refusal as refused:
            values.append(
                next((name for name in ("decimal_mark", "date_order") if name in str(refused)), None)
            )
    return values


def expected(texts, kind):
    return [kind(text) if text[-1].isdigit() else text for text in texts.split()]


@pytest.mark.parametrize(
    ("currency", "mark", "cells", "values"),
    [
        ("KWD", "", ["14.550", "7"], "14.55 7"),
        ("KWD", "", ["14.550", "12,5"], "decimal_mark 12.5"),
        ("KWD", "", ["14.550", "1.234.567"], "decimal_mark 1234567"),
        ("KWD", "", ["14.550", "1,500"], "decimal_mark decimal_mark"),
        ("KWD", "", ["1,500", "1,234.500"], "1500 1234.5"),
        ("KWD", "", ["14,550", "1.234,500"], "14.55 1234.5"),
        ("KWD", ",", ["14.550", "١٤٫٥٥٠", "١٬٥٠٠٫٢٥٠"], "14550 14.55 1500.25"),
        (
            "KWD",
            "",
            ["KD 14.550", "14.550 د.ك.\u200f", "K.D. 5", "د.ك.14.550", "5 KWD"],
            "14.55 14.55 5 14.55 5",
        ),
        ("USD", "", ["1.500", "20"], "decimal_mark 20"),
        ("USD", "", ["1.500", "2,50"], "1500 2.5"),
        ("USD", "", ["1,500", "12,50"], "decimal_mark 12.5"),
        ("USD", "", ["1.500", "1200.500", "2.50", "2,5"], "1.5 1200.5 2.5 decimal_mark"),
        ("USD", ".", ["12,34", "0,500", "-.5", "+3", "5."], "decimal_mark decimal_mark -0.5 3 5"),
        (
            "USD",
            "",
            ["-$1,000.00", "$-5", "($5.10)", "$ (5)", "5-", "US$ 5", "$.50"],
            "-1000 -5 -5.1 -5 -5 5 0.5",
        ),
        ("USD", "", ["−5", "–5", "5 CR", "5Dr", "5 دائن", "-", "$ -", "５.５"], "-5 -5 -5 5 -5 0 0 5.5"),
        ("INR", "", ["₹1,23,456.50", "Rs. 12,34,567"], "123456.5 1234567"),
        ("CHF", "", ["1'234.50", "Fr. 1’234.–"], "1234.5 1234"),
        ("EUR", "", ["1 234,50 €", "1\u202f234\xa0567", "€ 1.500,-"], "1234.5 1234567 1500"),
        (
            "USD",
            "",
            ["0.30000000000000004", "65510189.6700001", "5.5E-17", "1.2345E+2"],
            "0.3 65510189.67 0 123.45",
        ),
        (
            "USD",
            "",
            ["33.333333333333336", "0.0001", "1000000000000.0004"],
            "33.333333333333336 0.0001 1000000000000.0004",
        ),
    ],
)
def test_amounts_are_read_with_certainty_or_not_at_all(currency, mark, cells, values):
    assert read_column(Numbers(mark, currency), cells) == expected(values, Decimal)


@pytest.mark.parametrize(
    "cell",
    [
        *("NaN", "inf", "n/a", "1_000", "1.2.3", ".", "--5", "-(5)", "(5", "-5-", "-5 CR", "5²", "½", "=1+1"),
        *(
            "5k",
            "5%",
            "about 5",
            "5 6",
            "12 34",
            "1,2,3",
            "1,234 567",
            "1-2",
            "2026-03-01",
            "1/2",
            "KD.500",
            "د.ك.500",
        ),
        *("$5", "5 USD", "KD 5 KD", "1.23457E+11", "1E+3", "1.500٫25", "9" * 200),
    ],
)
def test_what_is_no_amount_in_dinars_is_refused(cell):
    assert read_column(Numbers("", "KWD"), [cell]) == [None]


def test_a_foreign_line_has_the_decimals_and_the_sign_of_its_own_currency():
    numbers = Numbers("", "KWD")
    numbers.observe("1.500")

    assert numbers.amount("$5", "USD") == 5
    with pytest.raises(Refusal, match="decimal_mark"):
        numbers.amount("1.500", "USD")


@pytest.mark.parametrize(
    ("order", "cells", "values"),
    [
        ("", ["03/04/2026", "13/04/2026"], "2026-04-03 2026-04-13"),
        ("", ["03/04/2026", "4/13/2026"], "2026-03-04 2026-04-13"),
        ("", ["03/04/2026", "05/04/2026", "04.04.2026"], "date_order date_order 2026-04-04"),
        ("", ["13/04/2026", "14/04/2026", "04/15/2026"], "2026-04-13 2026-04-14 date_order"),
        ("mdy", ["13/04/2026", "2026-03-01", "٢٠٢٦-٠٣-٠١"], "date_order 2026-03-01 2026-03-01"),
        ("", ["03/04/26", "13/04/26", "31/12/99"], "2026-04-03 2026-04-13 1999-12-31"),
        ("", ["26/03/01", "26/03/15"], "date_order date_order"),
        ("", ["03042026", "13042026", "20260401"], "2026-04-03 2026-04-13 2026-04-01"),
    ],
)
def test_dates_are_read_with_certainty_or_not_at_all(order, cells, values):
    assert read_column(Days(order), cells) == expected(values, date.fromisoformat)


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "2026/4/3",
            "2026. 04. 03.",
            "20260403",
            "46115",
            "46115.75",
            "3 Apr 2026",
            "03-APR-26",
            "03Apr2026",
        ),
        *("April 3, 2026", "Friday, April 3rd, 2026", "3rd of April 2026", "2026-Apr-03", "3. April 2026"),
        *("٣ أبريل ٢٠٢٦", "3 ابريل 2026م", "3 نيسان 2026", "2026/04/03 م", "٢٠٢٦\u200f/٤\u200f/٣"),
        *(
            "2026-04-03T23:30:00+03:00",
            "2026-04-03 00:00:00",
            "2026/04/03 1:05 PM",
            "2026-04-03T00:00:00.000Z",
        ),
    ],
)
def test_a_date_that_has_one_reading(cell):
    assert read_column(Days(""), [cell]) == [date(2026, 4, 3)]


@pytest.mark.parametrize(
    "cell",
    ["2026-13-01", "0000-01-01", "31/02/2026", "2026", "260403", "12345", "April 2026", "3 Apr", "3/4/202"],
)
def test_what_is_no_date_is_refused(cell):
    assert read_column(Days("dmy"), [cell]) == [None]


@seeded
@given(
    units=st.lists(st.integers(-(10**14), 10**14) | st.integers(-(10**6), 10**6), min_size=1, max_size=4),
    currency=st.sampled_from(["JPY", "USD", "KWD"]),
    marks=st.sampled_from(
        [(",", "."), (".", ","), ("", "."), ("", ","), ("\xa0", ","), ("'", "."), ("٬", "٫")]
    ),
    negative=st.sampled_from(["-{}", "({})", "{}-", "{} CR"]),
    unit=st.sampled_from(["{0}", "{1} {0}", "{0} {1}"]),
    digits=st.sampled_from([{}, ARABIC_DIGITS]),
)
def test_a_column_of_amounts_in_one_format_is_never_misread(units, currency, marks, negative, unit, digits):
    amounts = [money.from_minor(each, currency) for each in units]
    table = {**digits, ord(","): marks[0], ord("."): marks[1]}
    bare = [unit.format(f"{abs(amount):,f}".translate(table), currency) for amount in amounts]
    cells = [
        negative.format(text) if amount < 0 else text for amount, text in zip(amounts, bare, strict=True)
    ]

    for amount, value in zip(amounts, read_column(Numbers("", currency), cells), strict=True):
        assert value in (amount, "decimal_mark")
    assert read_column(Numbers("," if marks[1] == "," else ".", currency), cells) == amounts


@seeded
@given(st.lists(st.integers(-(10**9), 10**9), min_size=1, max_size=5))
def test_a_spreadsheets_sum_is_read_as_the_exact_one(cents):
    cell = repr(sum(each / 100 for each in cents))

    assert read_column(Numbers(".", "USD"), [cell]) == [Decimal(sum(cents)).scaleb(-2)]


@seeded
@given(
    days=st.lists(st.dates(date(1970, 1, 1), date(2068, 12, 31)), min_size=1, max_size=4),
    form=st.sampled_from(
        [
            "%d/%m/%Y",
            "%m/%d/%Y",
            "%d.%m.%y",
            "%m-%d-%y",
            "%d%m%Y",
            "%Y%m%d",
            "%d-%b-%y",
            "%B %d, %Y",
            "%Y/%m/%d %H:%M",
        ]
    ),
    digits=st.sampled_from([{}, ARABIC_DIGITS]),
)
def test_a_column_of_dates_in_one_format_is_never_misread(days, form, digits):
    cells = [day.strftime(form).translate(digits) for day in days]

    for day, value in zip(days, read_column(Days(""), cells), strict=True):
        assert value in (day, "date_order")
    assert read_column(Days("mdy" if form.startswith("%m") else "dmy"), cells) == days


@settings(seeded, max_examples=400)
@given(
    st.lists(
        st.text("0019.,-+()/:' _eE$KDCRApr٣٫٬²", min_size=1, max_size=12) | st.text(min_size=1), max_size=3
    )
)
def test_any_text_is_read_or_refused(cells):
    assert all(
        not isinstance(value, Decimal) or value.is_finite()
        for value in read_column(Numbers("", "KWD"), cells)
    )
    assert len(read_column(Days(""), cells)) == len(cells)
