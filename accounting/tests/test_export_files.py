"""What the three formats make of a report."""

import codecs
import io
import re
import zipfile
from datetime import datetime
from decimal import Decimal
from unittest.mock import Mock

import pytest
from django.test import Client
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from accounting import limits
from accounting.exports import csv_file
from accounting.exports.text import guarded, unguarded
from accounting.presentation import ledger
from accounting.services import chart, journal
from accounting.services.posting import EntryInput
from accounting.tests import files
from accounting.tests.books import BANK, CAPITAL, RECEIVABLE, RENT, SALES, day
from accounting.tests.pages import text
from accounting.tests.rest import API, errors

TRIAL_BALANCE = f"{API}/ledger/trial-balance?date_from=2026-01-01&date_to=2026-12-31"
BRANCH_RENT = "إيجار A4 (الفرع 2)"


def bank_ledger(books, wanted, language="en"):
    url = f"{API}/ledger/account/{books.id(BANK)}?from_date=2026-01-01&format={wanted}"
    return books.api(HTTP_ACCEPT_LANGUAGE=language).get(url)


def pay_rent(books, times, **details):
    lines = [books.dr(RENT, "1.250"), books.cr(BANK, "1.250")]
    journal.create_batch(books.owner, [EntryInput(day("2026-03-01"), lines, post=True, **details)] * times)


def test_csv_is_a_plain_table_under_its_headings(books):
    books.move("2026-03-01", RENT, BANK, "1250.5", reference="-7", description=f"\u200f{BRANCH_RENT}")

    response = bank_ledger(books, "csv")

    assert response["Content-Type"] == "text/csv; charset=utf-8"
    assert (
        files.content(response)
        == codecs.BOM_UTF8
        + (
            "Date,Entry number,Reference,Description,Debit,Credit,Balance\r\n"
            "2026-01-01,,,Opening balance,,,0.000\r\n"
            f"2026-03-01,JE-2026-0001,'-7,{BRANCH_RENT},,1250.500,-1250.500\r\n"
            ",,,Period totals and closing balance,0.000,1250.500,-1250.500\r\n"
        ).encode()
    )


@pytest.mark.parametrize(
    ("currency", "plain", "pattern"), [("USD", "1200.00", "#,##0.00"), ("JPY", "1200", "#,##0")]
)
def test_amounts_have_their_currencys_decimals(new_books, currency, plain, pattern):
    books = new_books(currency=currency)
    books.move("2026-03-01", BANK, SALES, "1200")

    assert files.csv_records(bank_ledger(books, "csv"))[1]["Debit"] == plain
    assert files.workbook(bank_ledger(books, "xlsx")).active["E7"].number_format == pattern


def test_csv_reads_its_lines_as_it_goes_and_keeps_the_requests_language(books, monkeypatch):
    worded = Mock(wraps=ledger.line_text)
    monkeypatch.setattr(ledger, "line_text", worded)
    monkeypatch.setattr(csv_file, "ROWS_PER_PIECE", 4)
    pay_rent(books, 12, description="Rent", description_ar="إيجار")
    pieces = bank_ledger(books, "csv", "ar").streaming_content

    with translation.override("en"):
        start = next(pieces) + next(pieces)
        assert (worded.call_count, translation.get_language()) == (2, "en")
        whole = (start + b"".join(pieces)).decode()

    assert whole.count(",إيجار,") == 12
    assert "مجموع حركة الفترة" in whole.splitlines()[-1]


@settings(derandomize=True, deadline=None)
@given(st.text("'=+-@＝ \t\r\na1", max_size=5))
def test_a_guarded_text_is_no_formula_and_comes_back_whole(written):
    assert not guarded(written).lstrip().startswith(tuple("=+-@＝"))
    assert unguarded(guarded(written)) == written


def test_a_sheet_has_real_numbers_and_dates_under_a_frozen_heading(books):
    books.move("2026-03-01", RENT, BANK, "1250.5", reference="007", description="https://example.com")

    sheet = files.workbook(bank_ledger(books, "xlsx")).active

    assert [sheet[f"A{row}"].value for row in (1, 2, 3)] == [
        "Test Company",
        "Account ledger",
        "1102 · Bank current account · From 2026-01-01 · Amounts in KWD",
    ]
    assert (sheet["A5"].value, sheet.freeze_panes, sheet.sheet_view.rightToLeft) == ("Date", "A6", None)
    assert [cell.value for cell in sheet[7]] == [
        *(datetime.fromisoformat("2026-03-01"), "JE-2026-0001", "007", "https://example.com"),
        *(None, 1250.5, -1250.5),
    ]
    assert (sheet["A7"].number_format, sheet["G7"].number_format) == ("yyyy-mm-dd", "#,##0.000")
    assert sheet["D7"].hyperlink is None
    assert (sheet["G7"].font.b, sheet["G8"].font.b) == (False, True)
    assert sheet.column_dimensions["D"].width > len("Period totals and closing balance")


def test_a_sheet_keeps_every_digit(books):
    for amount in ("0.001", "123456789012.345", "100000000000000", "1234567890123.456"):
        books.move("2026-03-01", BANK, CAPITAL, amount)

    xml = zipfile.ZipFile(io.BytesIO(files.content(bank_ledger(books, "xlsx")))).read(
        "xl/worksheets/sheet1.xml"
    )

    assert re.findall(r'<c r="E(?:7|8|9|10)"[^>]*>(.*?)</c>', xml.decode()) == [
        *("<v>0.001</v>", "<v>123456789012.345</v>", "<v>100000000000000</v>"),
        "<is><t>1234567890123.456</t></is>",
    ]


def test_the_arabic_trial_balance_runs_right_to_left_under_its_usual_column_names(books):
    books.move("2026-03-01", RENT, BANK, "10")
    api = books.api(HTTP_ACCEPT_LANGUAGE="ar")
    groups = ("رصيد أول المدة", "حركة الفترة", "رصيد آخر المدة")
    names = [f"{group} {side}" for group in groups for side in ("مدين", "دائن")]

    sheet = files.workbook(api.get(f"{TRIAL_BALANCE}&level=all&format=xlsx")).active

    assert sheet.sheet_view.rightToLeft
    assert [cell.value for cell in sheet[5]][2:] == names
    assert [(row[0].value, row[1].alignment.indent) for row in sheet[6:8]] == [("1", 0), ("11", 1), (BANK, 2)]
    assert files.csv_rows(api.get(f"{TRIAL_BALANCE}&format=csv"))[0][2:] == names


def test_a_statement_has_its_ages_and_its_creditor(books, api):
    partner = books.partner("Gulf Stores")
    books.post("2026-03-01", books.dr(RECEIVABLE, "80", partner_id=partner.pk), books.cr(SALES, "80"))
    url = f"{API}/ar/statement/{partner.pk}?start_date=2026-01-01&end_date=2026-03-31&format="

    (page,) = files.page_texts(files.pdf(api.get(url + "pdf")))
    ages = files.workbook(api.get(url + "xlsx"))["The closing balance by age"]

    assert "Gulf Stores" in page
    assert "in favour of Test Company" in page
    assert "Over 90 days Unapplied Balance 80.000 80.000" in page
    assert (ages["B5"].value, ages["B6"].value) == ("Overdue 1 to 30 days", 80)
    assert [len(row) for row in files.csv_rows(api.get(url + "csv"))] == [8] * 4


@pytest.mark.parametrize("language", ["en", "ar"])
def test_brackets_and_signs_stay_in_place_in_a_pdf(books, language):
    books.move("2026-03-01", RENT, BANK, "1250.5", description=BRANCH_RENT)

    lines = files.lines_left_to_right(files.pdf(bank_ledger(books, "pdf", language))[0])

    (line,) = [each for each in lines if "A4" in each]
    assert re.search(r"[()]2عرفلا[()]A4راجيإ", line), line
    assert re.search(negative := r"[()]1,250\.500[()]", line)
    assert "2026-03-01" in line
    assert re.match("2026-03-01" if language == "en" else negative, line)


def test_every_page_of_a_pdf_has_the_headings_and_its_number(books):
    pay_rent(books, 100)

    pages = files.page_texts(files.pdf(bank_ledger(books, "pdf")))

    assert len(pages) == 3
    for number, page in enumerate(pages, 1):
        assert "Test Company" in page
        assert "Date Entry number Reference Description Debit Credit Balance" in page
        assert f"Page {number} of 3" in page
    assert len(set(re.findall(r"JE-2026-\d+", " ".join(pages)))) == 100


@pytest.mark.parametrize(("start", "months", "parts"), [("2026-01-01", 12, 1), ("2024-01-01", 36, 4)])
def test_a_wide_pdf_lies_on_its_side_and_is_set_in_parts(books, api, start, months, parts):
    for index in range(months):
        books.move(f"{2026 - index // 12}-{index % 12 + 1:02}-15", BANK, SALES, 10_000 + index)
    url = f"{API}/reports/income-statement?date_from={start}&date_to=2026-12-31&breakdown=month&format=pdf"

    document = files.pdf(api.get(url))

    assert [page.get_width() > page.get_height() for page in document] == [True] * parts
    sales = [re.search(r"4101 Sales ([\d,. ]+)", page)[1].split() for page in files.page_texts(document)]
    *monthly, total = [Decimal(amount.replace(",", "")) for part in sales for amount in part]
    assert sorted(monthly) == list(range(10_000, 10_000 + months))
    assert total == sum(monthly)


def test_long_texts_and_large_amounts_stay_whole_and_on_the_page(books):
    books.move("2026-03-01", RENT, BANK, "999999999999999.999", reference="W" * 255, description="Z" * 2000)

    document = files.pdf(bank_ledger(books, "pdf"))

    placed = [glyph for page in document for glyph in files.glyphs(page)]
    references, descriptions = ([glyph.x for glyph in placed if glyph.character == each] for each in "WZ")
    assert (len(references), len(descriptions)) == (255 + len(document), 2000)  # and the W of KWD
    assert sorted(references)[-len(document) - 1] < min(descriptions)
    width = document[0].get_width()
    assert all(30 < glyph.x < width - 30 and glyph.y > 0 for glyph in placed)
    assert "(999,999,999,999,999.999)" in files.page_texts(document)[-1]


def test_a_warning_is_in_the_sheet_and_the_pdf(books, api):
    books.move("2026-02-01", RENT, BANK, "10")
    books.move("2026-03-01", BANK, CAPITAL, "500", entry_type="opening")
    (warning,) = api.get(TRIAL_BALANCE).json()["warnings"]

    assert files.workbook(api.get(f"{TRIAL_BALANCE}&format=xlsx")).active["A4"].value == warning["message"]
    assert warning["message"][:40] in files.page_texts(files.pdf(api.get(f"{TRIAL_BALANCE}&format=pdf")))[0]


@pytest.mark.parametrize("lines", [9, 11])  # past the limit only with its headings and totals, and plainly so
@pytest.mark.parametrize(("wanted", "limit"), [("pdf", "PDF_ROWS"), ("xlsx", "SHEET_ROWS")])
def test_too_many_rows_are_refused(books, monkeypatch, lines, wanted, limit):
    monkeypatch.setattr(limits, limit, 10)
    pay_rent(books, lines)
    page = f"/reports/account-ledger?account_id={books.id(BANK)}"

    (reason,) = errors(bank_ledger(books, wanted))["format"]
    back = books.browser().get(f"{page}&format={wanted}", follow=True)

    assert "10 rows" in reason
    assert back.redirect_chain == [(page, 302)]
    assert reason in text(back)


def test_long_rows_count_as_several_in_a_pdf(books, monkeypatch):
    monkeypatch.setattr(limits, "PDF_ROWS", 10)
    pay_rent(books, 1, description="long " * 400)

    assert list(errors(bank_ledger(books, "pdf"))) == ["format"]


def test_a_format_is_one_of_four(books, api):
    assert api.get(f"{TRIAL_BALANCE}&format=json").json() == api.get(TRIAL_BALANCE).json()
    assert errors(api.get(f"{TRIAL_BALANCE}&format=xml")) == {
        "format": ["The format is one of: json, pdf, xlsx, csv."]
    }
    assert list(errors(api.get(f"{API}/ledger/trial-balance?date_to=never&format=pdf"))) == ["date_to"]
    assert "The format is one of" in text(
        books.browser().get("/reports/trial-balance?format=xml", follow=True)
    )
    assert Client().get(f"{TRIAL_BALANCE}&format=csv").status_code == 401
    assert Client().get("/reports/trial-balance?format=csv").status_code == 302


def test_a_file_is_whole_whatever_page_is_asked_for(books, api):
    pay_rent(books, 5)

    rows = files.csv_rows(api.get(f"{API}/ledger/account/{books.id(BANK)}?page=2&per_page=2&format=csv"))

    assert len(rows) == 1 + 5 + 2


def test_a_files_name_says_what_it_holds_and_is_safe(books):
    chart.accounts.save(books.owner, {"name": '../"بنك";\r\nX: 1'}, books.id(BANK))

    assert books.api().get(f"{TRIAL_BALANCE}&format=csv")["Content-Disposition"] == (
        'attachment; filename="trial-balance_from-2026-01-01-to-2026-12-31.csv"'
    )
    assert bank_ledger(books, "xlsx", "ar")["Content-Disposition"] == (
        'attachment; filename="account-ledger_1102--x-1_from-2026-01-01.xlsx"; '
        "filename*=utf-8''account-ledger_1102-%D8%A8%D9%86%D9%83-x-1_from-2026-01-01.xlsx"
    )
