import json
from decimal import Decimal

import pypdfium2
import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from accounting import limits
from accounting.exports.audit_pack import parts
from accounting.models import JournalEntry, LedgerHead
from accounting.reports.totals import Dates
from accounting.services import chart, closing, companies, journal
from accounting.tests.books import BANK, CAPITAL, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import sql, year_of
from accounting.tests.files import csv_rows, page_texts
from accounting.tests.packs import Unzipped, made
from accounting.tests.rest import API
from banking.tests.banks import Bank
from entries.review import attachments
from entries.tests.plain_text import PROGRAMS, assert_agrees_with_trial_balance
from entries.tests.review_steps import ReviewSteps

CHAIN, JOURNAL = "chain/postings.jsonl", "journal/journal.csv"
BEFORE, AFTER = (f"statements/trial-balance-{when}-closing.csv" for when in ("before", "after"))


@pytest.fixture
def three_years(books):
    """The postings of 2026 are mixed with those of an unclosed earlier year and of a later one."""
    dollars = {"currency": "USD", "exchange_rate": Decimal("0.3")}
    texts = {"description": '=1+1 "a"\r\n\u200fإيجار\u2028', "reference": "'-5"}
    books.move("2025-06-01", BANK, SALES, "40")
    books.move("2026-01-01", BANK, CAPITAL, "1000", entry_type="opening")
    books.move("2027-02-01", RENT, BANK, "7")
    books.move("2026-03-01", RENT, BANK, "123.456", **texts)
    books.move("2025-12-31", RENT, BANK, "15")
    item = books.dr(
        RECEIVABLE,
        100,
        partner_id=books.partner("Zed").pk,
        document_date=day("2026-04-01"),
        **dollars,
        **texts,
    )
    books.post("2026-05-01", item, books.cr(SALES, 100, **dollars))
    for name in ("Yan", "Abe"):
        books.post("2026-12-31", books.dr(RENT, 9), books.cr(PAYABLE, 9, partner_id=books.partner(name).pk))
    journal.reverse(books.owner, books.move("2026-12-30", RENT, BANK, "2").pk, day("2027-01-05"))
    return books


@pytest.fixture
def pack(three_years, tmp_path):
    return Unzipped(made(three_years), tmp_path / "pack")


def test_a_closed_years_pack_is_checked_without_moonledger(three_years, tmp_path):
    books = three_years
    Bank(books, BANK).one("2026-03-01", -5, "Fee")
    for year in ("2025-01-01", "2026-01-01"):
        closing.close_year(books.owner, year_of(books, year).pk)

    record = made(books, typeset=True)

    pack, head = Unzipped(record, tmp_path), LedgerHead.objects.get(company=books.company)
    status, output = pack.verify()
    assert (status, output.splitlines()[-2:]) == (0, [f"Postings: {head.sequence}", f"Head: {head.hash}"])
    assert (record.postings, record.head) == (head.sequence, head.hash)
    assert pack.sha256sum() == 0
    (bank,) = {name[:-4] for name in pack.names if name.startswith("banks/")}
    tables = [
        *(BEFORE[:-4], AFTER[:-4], "statements/income-statement", "statements/balance-sheet"),
        *("statements/cash-flow-direct", "statements/cash-flow-indirect"),
        *("ledger/general-ledger", "ledger/chart-of-accounts", "journal/journal", bank),
        *(
            f"partners/{side}-{kind}"
            for side in ("receivable", "payable")
            for kind in ("aging", "open-items")
        ),
    ]
    listed = {f"{stem}.{kind}" for stem in tables for kind in ("csv", "pdf")}
    listed |= {"journal/journal.ledger", "documents/index.csv", "attachments/index.csv", CHAIN}
    assert set(pack.names) == listed | {"README.txt", "SHA256SUMS", "manifest.json", "verify.py"}
    assert listed <= set(pack.text("README.txt").split())
    assert head.hash in pack.text("README.txt")
    closing_rent = [next(row[6] for row in pack.rows(name) if row[0] == RENT) for name in (BEFORE, AFTER)]
    assert closing_rent == ["143.456", ""]
    assert ["Plus: at the bank, but not yet in the books", "", "", "", "-5.000"] in pack.rows(f"{bank}.csv")
    assert "123.456" in page_texts(pypdfium2.PdfDocument(pack.read("journal/journal.pdf")))[0]


def test_files_are_those_that_the_routes_give(three_years, pack):
    year = "date_from=2026-01-01&date_to=2026-12-31"
    routes = {
        BEFORE: f"ledger/trial-balance?{year}&include_closing=false&fold_earlier_years=true",
        "ledger/general-ledger.csv": f"reports/general-ledger?{year}",
        JOURNAL: f"exports/journal?{year}",
        "partners/payable-aging.csv": "reports/aging?side=ap&as_of_date=2026-12-31",
        "partners/receivable-open-items.csv": "reports/open-items?side=ar&as_of_date=2026-12-31",
    }

    for name, route in routes.items():
        assert pack.rows(name) == csv_rows(three_years.api().get(f"{API}/{route}&format=csv"))
    owed = [(row[0], row[-1]) for row in pack.rows("partners/payable-open-items.csv")[1:]]
    assert owed == [("Abe", "9.000"), ("Yan", "9.000"), ("Total", "18.000")]


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_plain_text_journal_gives_the_years_closing_balances(three_years, pack, program):
    up_to_its_end = Dates(None, day("2026-12-31"))

    assert_agrees_with_trial_balance(
        program, pack.read("journal/journal.ledger"), three_years.company, up_to_its_end
    )


@pytest.mark.parametrize(
    ("name", "old", "new", "saying"),
    [
        (CHAIN, "123.456", "123.457", "JE-2026-0002 does not match its hash"),
        (CHAIN, '"7.000"', '"8.000"', "JE-2027-0001 does not match its hash"),
        (CHAIN, '"posting"', "posting", "A file cannot be read"),
        (JOURNAL, "123.456", "123.457", "JE-2026-0002 differs from its posting"),
        (JOURNAL, "2026-03-01", "2026-03-02", "JE-2026-0002 differs from its posting"),
        (JOURNAL, f",{RENT},", f",{SALES},", "JE-2026-0002 differs from its posting"),
        (JOURNAL, "JE-2026-0002", "JE-2026-0099", "JE-2026-0002 is in the chain, but not in the journal"),
        (BEFORE, "143.456", "43.456", f"the account {RENT} differs"),
        (AFTER, "25.000", "26.000", "the account 3301 differs"),
        ("manifest.json", '"postings": 10', '"postings": 9', "not the head in manifest.json"),
    ],
)
def test_a_forgery_is_caught_even_with_new_checksums(pack, name, old, new, saying):
    pack.forge(name, old, new)

    status, output = pack.verify()

    assert pack.sha256sum() == 0
    assert (status, saying in output, "Head:" in output) == (1, True, False), output


def test_a_changed_missing_or_added_file_is_caught(pack):
    assert pack.verify()[0] == 0
    (pack.folder / "statements/balance-sheet.csv").write_text("Assets,1")
    (pack.folder / "ledger/general-ledger.csv").unlink()
    (pack.folder / "documents/invoice.pdf").write_text("")

    status, output = pack.verify()

    assert (status, pack.sha256sum()) == (1, 1)
    assert output.split("\n    ")[1:3] == [
        "documents/invoice.pdf was added.",
        "ledger/general-ledger.csv is missing.",
    ]
    assert "statements/balance-sheet.csv was changed." in output


def test_a_head_that_was_noted_earlier_has_to_be_in_the_chain(three_years, pack):
    earlier = JournalEntry.objects.of(three_years.company).get(posting_sequence=3).hash

    assert [pack.verify("--head", head)[0] for head in (earlier, "f" * 64)] == [0, 1]


def test_books_that_were_changed_in_the_database_are_pointed_out(three_years, tmp_path):
    sql("SET CONSTRAINTS ALL IMMEDIATE; SET LOCAL session_replication_role = replica")
    sql(
        "UPDATE journal_entries SET reference = 'x' WHERE company_id = %s AND posting_sequence = 2",
        three_years.company.pk,
    )

    record = made(three_years)

    pack = Unzipped(record, tmp_path)
    assert "broken at JE-2026-0001" in record.notes[0]
    assert record.notes[0] in pack.text("README.txt")
    assert pack.verify()[0] == 1


def test_an_arabic_pack_with_odd_codes_and_no_retained_earnings_account(three_years, tmp_path):
    books = three_years
    companies.update(books.owner, {"retained_earnings_account_id": None})
    chart.accounts.save(books.owner, {"code": "-1\u200f", "name": "Odd", "classification": "assets"})
    books.move("2026-02-01", "-1\u200f", BANK, 3)

    pack = Unzipped(made(books, language="ar"), tmp_path)

    assert pack.verify()[0] == 0
    assert "ميزان المراجعة" in pack.text("README.txt")
    assert books.account(RENT).name_ar in pack.text(BEFORE)


def test_a_year_without_postings_says_what_is_still_open(books, tmp_path):
    books.move("2026-02-01", RENT, BANK, 3, post=False)

    record = made(books)

    assert Unzipped(record, tmp_path).verify()[0] == 0
    assert record.notes == [
        "The year is not closed, so its figures may still change.",
        "Drafts of this year, which are in no figure: 1",
    ]


@pytest.mark.parametrize("limit", ["PACK_PDF_ROWS", "PACK_PDF_CELLS", "PACK_PDF_CHARACTERS"])
def test_a_table_that_is_too_long_for_a_pdf_is_whole_as_csv(three_years, tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 8)

    pack = Unzipped(made(three_years), tmp_path)

    assert not {"journal/journal.pdf", "ledger/general-ledger.pdf"} & set(pack.names)
    assert "ledger/general-ledger.csv" in pack.text("README.txt").partition("too long for a PDF")[2]
    assert pack.rows("ledger/general-ledger.csv")[-1][4] == "Total of all accounts"
    assert pack.verify()[0] == 0


def test_documents_get_safe_names_and_an_index(books, new_books, tmp_path):
    def attach(record, name, content=b"%PDF-1", owner=books.owner):
        return attachments.add_document(owner, record.pk, ContentFile(content, name), "BASIS")

    review, other = ReviewSteps(books), new_books()
    booked = review.book(review.expense(date=day("2026-03-01")))
    pending = review.expense(date=day("2026-03-02"))
    one, two = attach(booked, "../../Lease 1.exe"), attach(booked, "فاتورة.html", b"<script>")
    lost, changed = attach(pending, "lost.txt", b"a"), attach(pending, "=CON.txt", b"b")
    default_storage.delete(lost.file.name)
    with default_storage.open(changed.file.name, "wb") as file:
        file.write(b"c")
    attach(review.expense(date=day("2025-12-31")), "earlier.pdf")
    attach(ReviewSteps(other).expense(date=day("2026-03-01")), "theirs.pdf", owner=other.owner)

    record = made(books)

    pack = Unzipped(record, tmp_path)
    rows = [(row[0], row[1], row[12], row[-1]) for row in pack.rows("documents/index.csv")[1:]]
    assert rows == [
        (f"documents/JE-2026-0001/{one.pk}-lease-1.pdf", "JE-2026-0001", "Lease 1.exe", ""),
        (f"documents/JE-2026-0001/{two.pk}.bin", "JE-2026-0001", "فاتورة.html", ""),
        ("", "", "lost.txt", "missing"),
        (f"documents/{pending}/{changed.pk}-con.txt", "", "'=CON.txt", "changed"),
    ]
    assert [pack.read(row[0]) for row in rows if row[0]] == [b"%PDF-1", b"<script>", b"c"]
    assert sum(name.startswith("documents/") for name in pack.names) == 4
    assert "after their upload: 2." in record.notes[-1]


def test_a_pack_is_one_snapshot_and_holds_up_no_posting(committed, race, tmp_path, monkeypatch):
    def meanwhile(archive):
        (entry,) = race(lambda: committed.move("2026-03-02", RENT, BANK, "77"))
        (progress,) = race(
            lambda: sql("SELECT progress FROM audit_packs WHERE company_id = %s", committed.company.pk)
        )
        seen.extend([entry.status, progress[0][0] > 0])

    seen = []
    committed.move("2026-03-01", RENT, BANK, "5")
    monkeypatch.setattr("accounting.services.audit_packs._call_worker", lambda pk: None)
    monkeypatch.setitem(parts._PARTS, 15, parts.Part(meanwhile, 1))

    pack = Unzipped(made(committed), tmp_path)

    assert seen == ["posted", True]
    assert json.loads(pack.read("manifest.json"))["postings"] == 1
    assert pack.verify()[0] == 0
    assert [name for name in pack.names if b"77.000" in pack.read(name)] == []
