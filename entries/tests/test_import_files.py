"""A small chart and a small journal, saved in each of the ordinary ways."""

import csv
from datetime import date
from decimal import Decimal
from functools import partial

import pytest

from accounting.models import Account
from entries.imports import kinds
from entries.imports.columns import table
from entries.tests.importing import (
    HEADINGS,
    bad_rows,
    import_accounts,
    import_journal,
    only_error,
    sales,
    stored_lines,
)
from entries.tests.saving import as_csv, as_ods, as_sheets, as_xls, as_xlsx

RENT = f"{HEADINGS},memo\n1,2026-03-01,5202,14.550,,إيجار\n1,2026-03-01,1101,,14.550,\n"
FIRST, SECOND, SMALL, LARGE = date(2026, 4, 3), date(2026, 4, 13), Decimal("14.550"), Decimal("1500.250")
CHART = [
    ["code", "name", "classification", "parent_code"],
    ["01", "الأصول المتداولة", "assets", None],
    ["0110", "Bank, main", "assets", "01"],
    ["4010", "إيرادات الخدمات", "revenue", None],
]
JOURNAL = [
    ["entry", "date", "description", "account", "debit", "credit"],
    [1, FIRST, 'إيجار "A4"; الفرع', "0110", SMALL, None],
    [1, FIRST, 'إيجار "A4"; الفرع', "4010", None, SMALL],
    [2, SECOND, "Total Gas", "0110", LARGE, None],
    [2, SECOND, "Total Gas", "4010", None, LARGE],
]
ARABIC = dict(
    zip(
        [*CHART[0], *JOURNAL[0], "assets", "revenue"],
        [
            "رقم الحساب",
            "إسم الحساب",
            "التصنيف",
            "الحساب الرئيسى",
            "رقم القيد",
            "التاريخ",
            "البيان",
            "الحساب",
            "مدين",
            "الدائن",
            "أصول",
            "الإيرادات",
        ],
        strict=True,
    )
)
USUAL = dict(
    zip(
        [*CHART[0], *JOURNAL[0]],
        [
            "Account No.",
            "Account Name",
            "Account Type",
            "Parent",
            "Voucher #",
            "Posting Date (y-m-d)",
            "Narration",
            "GL Code",
            "Debit (KD)",
            "Cr. KWD",
        ],
        strict=True,
    )
)
ARABIC_DIGITS = str.maketrans("0123456789.,", "٠١٢٣٤٥٦٧٨٩٫٬")


def cells(change, kind=object):
    return lambda rows: [[change(cell) if isinstance(cell, kind) else cell for cell in row] for row in rows]


def as_report(rows):
    total = ["Total", *[None] * 3, SMALL + LARGE, SMALL + LARGE][: len(rows[0])]
    title = [["Gulf Co., Kuwait; books"], ["Date:", "2026-05-01"], []]
    return [*title, *rows[:3], [], rows[0], *rows[3:], total, [], ["Printed on 1 May 2026, 10:15"]]


def continued(rows):
    """An entry's cells are on its first row only."""
    return [[None] * 3 + row[3:] if len(row) == 6 and row[4] is None else row for row in rows]


def signed(form):
    def save(rows):
        lines = ([*row[:4], row[4] or form.format(row[5])] for row in rows[1:])
        return rows if rows is CHART else [[*rows[0][:4], "amount"], *lines]

    return save


LAID_OUT = {
    "plain": list,
    "report": as_report,
    "reversed report": lambda rows: [
        (row + [None] * len(rows[0]))[: len(rows[0])][::-1] for row in as_report(rows)
    ],
    "indented": lambda rows: [[None, *row] for row in rows],
    "continued": continued,
    "arabic": cells(lambda cell: ARABIC.get(cell, cell)),
    "usual": cells(lambda cell: USUAL.get(cell, cell)),
    "bilingual": lambda rows: [[f"{cell} / {ARABIC[cell]}" for cell in rows[0]], *rows[1:]],
    "two languages": lambda rows: [rows[0], [ARABIC[cell] for cell in rows[0]], *rows[1:]],
    "capitals": lambda rows: [[f" {cell.upper()} " for cell in rows[0]], *rows[1:]],
    "padded": cells(lambda cell: f"  {cell}\xa0", str),
    "dashes": lambda rows: rows if rows is CHART else cells(lambda cell: "-", type(None))(rows),
    "grouped": cells(lambda amount: f"KD {amount:,}", Decimal),
    "decimal commas": cells(lambda amount: f"{amount:,}".translate(str.maketrans(",.", ".,")), Decimal),
    "arabic amounts": cells(lambda amount: f"{amount:,}".translate(ARABIC_DIGITS), Decimal),
    "float noise": cells(lambda amount: float(amount) * (1 + 2**-51), Decimal),
    "brackets": signed("({})"),
    "trailing minus": signed("{}-"),
    "negative credits": lambda rows: [
        [*row[:5], -row[5]] if row[5:] in ([SMALL], [LARGE]) else row for row in rows
    ],
    "day first": cells(lambda day: f"{day:%d/%m/%Y}", date),
    "month first": cells(lambda day: f"{day.month}/{day.day}/{day:%y}", date),
    "arabic dates": cells(lambda day: str(day).translate(ARABIC_DIGITS), date),
    "compact dates": cells(lambda day: int(f"{day:%Y%m%d}"), date),
    "serial dates": cells(lambda day: (day - date(1899, 12, 30)).days, date),
    "lost zeros": lambda rows: (
        rows if rows is CHART else cells(lambda cell: 110 if cell == "0110" else cell)(rows)
    ),
}
SAVED = {
    **{
        name: partial(as_csv, encoding=name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1256")
    },
    **{f"separator {mark}": partial(as_csv, delimiter=mark) for mark in ";\t|"},
    **{f"line end {end!r}": partial(as_csv, lineterminator=end) for end in "\r\n"},
    "all quoted": partial(as_csv, quoting=csv.QUOTE_ALL),
    "spaces around quotes": lambda rows: as_csv(rows, quoting=csv.QUOTE_ALL).replace(b'","', b'" , "'),
    "separator line": lambda rows: b"sep=;\r\n" + as_csv(rows, delimiter=";"),
    "separator after the data": lambda rows: as_csv([rows[0], *([*row, None] for row in rows[1:])]),
    "codes kept as text": lambda rows: as_csv(rows).replace(b"0110", b'="0110"'),
    "inline texts": partial(as_xlsx, constant_memory=True),
    "dates from 1904": partial(as_xlsx, date_1904=True),
    "among other sheets": lambda rows: as_sheets(["Old"], Tips=[["Read me"]], Old=rows[:2], Books=rows),
}
WAYS = {
    **SAVED,
    **{name: lambda rows, lay_out=lay_out: as_csv(lay_out(rows)) for name, lay_out in LAID_OUT.items()},
    **{
        f"{name} {save.__name__}": lambda rows, name=name, save=save: save(LAID_OUT[name](rows))
        for name in ("plain", "report", "float noise")
        for save in (as_xlsx, as_xls, as_ods)
    },
    "report with semicolons": lambda rows: as_csv(as_report(LAID_OUT["decimal commas"](rows)), delimiter=";"),
}


@pytest.mark.parametrize("way", WAYS)
def test_however_they_are_saved_they_give_the_same_books(new_books, way):
    books = new_books(chart=False)

    jobs = import_accounts(books, WAYS[way](CHART)), import_journal(books, WAYS[way](JOURNAL))

    assert [job.errors for job in jobs] == [[], []]
    accounts = Account.objects.of(books.company).values_list("code", "name", "classification", "parent__code")
    assert list(map(list, accounts)) == CHART[1:]
    assert stored_lines(books, "date", "journal_entry__description") == [
        (account, str(debit or -credit), day, description)
        for _, day, description, account, debit, credit in JOURNAL[1:]
    ]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Café Müller – £5", "cp1252"),
        ("Förråd à São João", "cp1252"),
        ("نقد", "cp1256"),
        ("Café شركة الخليج، ذ.م.م", "cp1256"),
    ],
)
def test_a_code_page_is_told_by_its_words(books, name, encoding):
    import_accounts(books, f"code,name,classification\n9,{name},assets".encode(encoding))

    assert books.account("9").name == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Расчётный счёт", "cp1251"), ("Należności", "cp1250"), ("银行存款", "gbk"), ("슥꿜않 사빙", "cp949")],
)
def test_another_code_page_has_to_be_named(books, name, encoding):
    content = f"code,name,classification\n9,{name},assets".encode(encoding)
    assert "option encoding" in only_error(import_accounts(books, content))

    import_accounts(books, content, encoding=encoding)

    assert books.account("9").name == name


def test_a_byte_order_mark_outranks_the_encoding_given(books):
    import_journal(books, RENT.encode("utf-8-sig"), encoding="windows-1256")

    assert stored_lines(books, "description")[0] == ("5202", "14.550", "إيجار")


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"", "The file is empty."),
        (b"PK\x03\x04\x14\x00", "This workbook is damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "This workbook is damaged"),
        (b"%PDF-1.7", "This is not a CSV"),
        (b"<html><table>", "This is not a CSV"),
        (RENT.encode() + b"2,caf\xe9", "Row 4: This row is not utf-8 text."),
        (RENT + "2,\x00", "Row 4: This row is not utf-8 text."),
        (RENT + '2,"open\n3,', "Row 4: A quoted cell"),
        (RENT + '2,"open\n3,"a" b\n', "Row 4: A quoted cell"),
        (RENT + "," * 100_001, "Row 4: This row has more than 100,000 characters."),
        ("Journal 2026\n" + RENT.replace("credit", "kredit"), "Row 2: These columns are missing: credit."),
        (RENT.replace("debit", "debit (USD)"), "Row 1: These columns are missing: debit."),
        (RENT.replace("memo", "Debit"), "Row 1: More than one column is headed “debit”."),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_file_that_cannot_be_read_says_why(books, content, error):
    assert only_error(import_journal(books, content)).startswith(error)
    assert stored_lines(books) == []


def test_a_failed_import_keeps_what_it_made_of_the_headings(books):
    job = import_journal(books, "Export 2026\nNo,Datum,Konto,Debit,Credit\n1,2026-03-01,1101,5,")

    assert job.columns == {"entry": ["No"], "debit": ["Debit"], "credit": ["Credit"]}
    assert job.ignored_columns == ["Datum", "Konto"]


@pytest.mark.parametrize("save", [as_csv, as_xlsx, as_xls, as_ods])
def test_five_bad_rows_are_all_reported_by_the_numbers_that_the_user_sees(books, save):
    rows = [
        *(["Journal"], [], HEADINGS.split(",")),
        *([1, FIRST, "9999", 5], [None, None, "4101", None, 5], []),
        *([2, FIRST, "1101", "five"], [None, None, "4101", None, 5]),
        *([3, "31/02/2026", "1101", 5], [None, None, "4101", None, 5]),
        *([4, FIRST, "1101", 5], [None, None, "4101", None, 4]),
        *([5, FIRST, "1101", 5], [None, None, None, None, 5]),
        *([6, FIRST, "1101", 5], [None, None, "4101", None, 5]),
    ]

    assert bad_rows(import_journal(books, save(rows))) == [4, 7, 9, 11, 14]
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
    "content",
    [
        "entry,date,account,Dr/Cr,amount\n1,2026-03-01,1101,Dr,5\n1,,4101,C,5",
        "entry,date,account,Amount,\n,,,Debit,Credit\n1,2026-03-01,1101,5,\n1,,4101,,5",
        f"{HEADINGS}\n1,2026-03-01,,,\n,,1101,5,\n,,4101,,5\n,,Total,5,5",
        f"{HEADINGS}\n1,2026-03-01,1101,,-5\n1,2026-03-01,4101,-5,",
        f"{HEADINGS}\n1,2026-03-01,1101 - Cash on hand,5,\n,2026-03-01,Sales (4101),,5",
        f"{HEADINGS}\n1,2026-03-01,1101.0,5 Dr,\n,,Operating revenue:Sales,,5 Cr",
        f'{HEADINGS}\n1,2026-03-01,"1,101",5,\n,,٤١٠١,,5',
        "Ref,date,account,Debit KWD,Credit KWD,currency\nA,2026-03-01,1101,5,,USD\nA,,4101,,5,USD",
    ],
)
def test_other_layouts_of_one_sale(books, content):
    assert import_journal(books, content).errors == []
    assert stored_lines(books, "currency") == [("1101", "5.000", "KWD"), ("4101", "-5.000", "KWD")]


def test_a_file_of_too_many_rows_is_refused_before_any_is_read(books, monkeypatch):
    monkeypatch.setitem(kinds.LAYOUTS, "journal", kinds.LAYOUTS["journal"]._replace(max_rows=300))
    monkeypatch.delattr(table.Table, "record")

    assert "more than 300 rows" in only_error(import_journal(books, sales(151)))
