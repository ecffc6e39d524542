from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.models import FiscalPeriod, FiscalYear, JournalEntry
from accounting.services import chart, closing, journal, posting
from accounting.tests.books import CASH, SALES
from entries.imports import kinds
from entries.imports.journal import loader as journal_import
from entries.imports.journal.layout import JOURNAL
from entries.limits import MAX_IMPORT_ERRORS
from entries.tests.importing import (
    HEADINGS,
    bad_rows,
    counts,
    import_journal,
    only_error,
    sales,
    stored_lines,
)
from partners.models import Partner


def entries(books, *fields):
    return list(JournalEntry.objects.of(books.company).order_by("pk").values_list(*fields))


def test_every_column_reaches_the_books(books):
    chart.cost_centers.save(books.owner, {"code": "HQ", "name": "Head office"})

    job = import_journal(
        books,
        """
        entry,date,type,reference,description,account,debit,credit,memo,partner,cost_center,due_date,currency,exchange_rate
        A,2026-01-01,opening,,Brought forward,Cash on hand,500,,,,,,,
        A,2026-01-01,opening,,Brought forward,رأس المال,,500,,,,,,
        B,2026-02-01,,INV-7,Export,1301,100.00,,Net 30,Gulf Stores,,2026-03-03,USD,0.30715
        B,,,,Crates,4101,,100.00,Blue,,head office,,usd,0.30715
        """,
    )

    assert (job.status, job.created) == ("done", 2)
    assert job.counts == {
        "lines": 4,
        "partners_created": 1,
        "total": "530.715",
        "first_date": "2026-01-01",
        "last_date": "2026-02-01",
    }
    assert entries(books, "entry_type", "reference", "description", "status", "source", "total") == [
        ("opening", "", "Brought forward", "posted", "import", Decimal(500)),
        ("standard", "INV-7", "Export", "posted", "import", Decimal("30.715")),
    ]
    assert stored_lines(
        books, "currency", "description", "partner__name", "cost_center__code", "due_date"
    ) == [
        ("1101", "500.000", "KWD", "", None, None, None),
        ("3101", "-500.000", "KWD", "", None, None, None),
        ("1301", "100.000", "USD", "Net 30", "Gulf Stores", None, date(2026, 3, 3)),
        ("4101", "-100.000", "USD", "Crates · Blue", None, "HQ", None),
    ]


def test_a_signed_amount_and_zero_lines(books):
    job = import_journal(
        books,
        """
        entry,date,account,amount,description
        1,2026-03-01,5202,0.000,Sale
        1,2026-03-01,1101,14.550,
        1,2026-03-01,4101,-14.550,
        2,2026-03-02,1101,,Void
        2,2026-03-02,4101,-0,Void
        """,
        post=False,
    )

    assert counts(job) == {"lines": 2, "zero_lines_dropped": 3, "zero_entries_dropped": 1}
    assert stored_lines(books) == [("1101", "14.550"), ("4101", "-14.550")]
    assert entries(books, "status", "description", "reference") == [("draft", "Sale", "1")]


def test_a_forgotten_amount_is_pointed_out(books):
    job = import_journal(books, f"{HEADINGS}\n1,2026-03-01,1101,5,\n1,2026-03-01,4101,,")

    assert only_error(job).endswith("two lines are needed. Row 3 has no amount, so it does not count.")


def test_an_amount_may_not_contradict_its_debit(books):
    job = import_journal(books, f"{HEADINGS},amount\n1,2026-03-01,1101,5,,6\n1,2026-03-01,4101,,5,-5")

    assert only_error(job).startswith("Row 2: amount: ")


def test_rows_of_an_entry_may_lie_apart_and_numbers_may_restart(books):
    import_journal(
        books,
        f"""
        {HEADINGS}
        2,2025-03-02,1101,7,
        1,2025-03-01,1101,5,
        2,2025-03-02,4101,,7
        1,2025-03-01,4101,,5
        2,2026-03-02,1101,9,
        2,2026-03-02,4101,,9
        """,
    )

    assert entries(books, "date", "total") == [
        (date(2025, 3, 2), 7),
        (date(2025, 3, 1), 5),
        (date(2026, 3, 2), 9),
    ]


def test_columns_map_headings_and_make_a_compound_key(books):
    job = import_journal(
        books,
        """
        Series,No,Date,Konto,Belopp,Type,Clerk
        A,1,2026-03-01,1101,5,Deposit,x
        A,1,2026-03-01,4101,-5,Deposit,x
        B,1,2026-03-01,1101,7,Deposit,x
        B,1,2026-03-01,4101,-7,Deposit,x
        """,
        columns={"entry": ["Series", "no"], "account": "Konto", "amount": "Belopp", "type": None},
    )

    assert entries(books, "reference", "total") == [("A / 1", 5), ("B / 1", 7)]
    assert job.columns == {
        "entry": ["Series", "No"],
        "date": ["Date"],
        "account": ["Konto"],
        "amount": ["Belopp"],
    }
    assert job.ignored_columns == ["Type", "Clerk"]


def test_partners_are_found_by_code_or_name_and_otherwise_created_once(books):
    books.partner("Gulf Stores", code="C1")

    import_journal(
        books,
        """
        entry,date,account,amount,partner
        1,2026-03-01,1301,1,C1
        1,2026-03-01,1301,2,gulf  stores
        1,2026-03-01,2101,-1,Mill
        1,2026-03-01,2101,-2,MILL
        """,
    )

    assert [name for *_, name in stored_lines(books, "partner__name")] == ["Gulf Stores"] * 2 + ["Mill"] * 2
    assert Partner.objects.of(books.company).get(name="Mill").kind == "vendor"


def test_a_curly_apostrophe_makes_no_second_partner(books):
    content = f"{HEADINGS},partner\n1,2026-03-01,1301,5,,Bill's\n1,2026-03-01,4101,,5,Bill’s"

    assert import_journal(books, content).counts["partners_created"] == 1


def test_a_lines_own_reference_is_kept_on_the_line(books):
    import_journal(books, f"{HEADINGS},reference\n1,2026-03-01,1101,5,,R1\n1,2026-03-01,4101,,5,R2")

    assert stored_lines(books, "journal_entry__reference", "description") == [
        ("1101", "5.000", "R1", ""),
        ("4101", "-5.000", "R1", "R2"),
    ]


def test_a_name_that_two_accounts_share_is_not_guessed(books):
    chart.accounts.save(books.owner, {"code": "4999", "name": "Sales", "classification": "revenue"})

    job = import_journal(books, f"{HEADINGS}\n1,2026-03-01,1101,5,\n1,2026-03-01,Sales,,5")

    assert (
        only_error(job) == "Row 3: account: More than one account is called “Sales”. Give its code instead."
    )


@pytest.mark.parametrize("batch_rows", [2, 1000])
def test_every_bad_row_is_reported_by_its_spreadsheet_number(books, monkeypatch, batch_rows):
    monkeypatch.setattr(journal_import, "BATCH_ROWS", batch_rows)
    books.move("2025-01-10", CASH, SALES, "1")
    closing.close_period(books.owner, FiscalPeriod.objects.of(books.company).get(period_number=1).pk)
    before = stored_lines(books)

    job = import_journal(
        books,
        f"""
        {HEADINGS},memo,partner
        1,2026-03-01,1301,5,,"two
        lines",New customer
        1,2026-03-01,4101,,5

        2,2026-03-01,9999,5,
        2,2026-03-01,41,,5
        3,2026-03-01,1101,five,
        3,2026-03-01,4101,,5
        4,2026-02-30,1101,5,
        4,2026-02-30,4101,,5
        5,2026-03-01,1101,5,
        5,2026-03-01,4101,,4
        6,2025-01-15,1101,5,
        6,2025-01-15,1301,,5
        7,2026-03-01,1101,1.0005,
        7,2026-03-02,4101,,1
        ,2026-03-01,1101,5,
        8,2026-03-01,1101,5,
        9,2026-03-01,1101,-5,
        9,2026-03-01,4101,5,5
        """,
    )

    expected = {
        5: "no account with the code or name “9999”",
        6: "is a header account",
        7: "debit: “five” is not a number",
        9: "“2026-02-30” is not a date",
        10: "“2026-02-30” is not a date",
        11: "entry 5: The lines are not balanced: debits 5.000, credits 4.000",
        13: "closed period",
        14: "needs a partner",
        15: "too many decimals",
        16: "date: An earlier row of this entry has “2026-03-01”",
        17: "entry: This cell cannot be blank",
        18: "At least two lines",
        19: "cannot be negative",
        20: "and not both",
    }
    assert bad_rows(job) == list(expected)
    for row, message in job.local_errors:
        assert expected[row] in message
    assert (job.status, job.created, stored_lines(books)) == ("failed", 0, before)
    assert not Partner.objects.of(books.company).exists()
    assert FiscalYear.objects.of(books.company).count() == 1


def test_the_list_of_errors_ends_by_saying_that_there_are_more(books):
    job = import_journal(books, sales(MAX_IMPORT_ERRORS, amount="x"))

    assert bad_rows(job) == [*range(2, MAX_IMPORT_ERRORS + 2), None]
    assert "more errors than these 1,000" in job.local_errors[-1].message


def test_limits_on_rows_and_on_the_lines_of_an_entry(books, monkeypatch):
    monkeypatch.setattr(limits, "LINES_PER_ENTRY", 3)
    long_entry = "entry,date,account,amount\n" + "1,2026-03-01,1101,1\n1,2026-03-01,4101,-1\n" * 5
    assert only_error(import_journal(books, long_entry)) == "Row 2: entry 1: At most 3 lines are allowed."

    monkeypatch.setitem(kinds.LAYOUTS, "journal", JOURNAL._replace(max_rows=4))
    assert import_journal(books, sales(2)).status == "done"
    assert "more than 4 rows" in only_error(import_journal(books, sales(3)))


def test_a_file_of_zero_lines_is_not_called_imported(books):
    assert only_error(import_journal(books, sales(2, amount="0"))) == "The file has no entry with an amount."


def test_only_a_real_import_makes_the_next_a_repeat(books, new_books):
    content = f"{HEADINGS}\n1,2026-03-01,1104,5,\n1,2026-03-01,4101,,5"
    assert import_journal(books, content).status == "failed"
    chart.accounts.save(books.owner, {"code": "1104", "name": "Till", "classification": "assets"})

    trial = import_journal(books, content, dry_run=True)
    assert (trial.status, trial.created, stored_lines(books)) == ("done", 1, [])
    real = import_journal(books, content)
    repeat = import_journal(books, content, post=False)

    assert f"already been imported, as “books.csv” (import {real.pk})" in only_error(repeat)
    assert entries(books, "entry_number") == [("JE-2026-0001",)]
    assert repeat.file.name == real.file.name
    assert bad_rows(import_journal(new_books(), content)) == [2]


def test_simultaneous_repeats_import_once(committed, race):
    jobs = race(*[lambda: import_journal(committed, sales(50))] * 3)

    assert sorted(job.status for job in jobs) == ["done", "failed", "failed"]
    assert committed.balance(CASH) == Decimal("62.5")


def test_a_bookkeeper_imports_drafts_only(books):
    bookkeeper = books.member("bookkeeper")

    with pytest.raises(PermissionDenied):
        import_journal(books, sales(1), by=bookkeeper)
    with pytest.raises(PermissionDenied):
        import_journal(books, sales(1), by=books.member("viewer"), post=False)
    assert import_journal(books, sales(1), by=bookkeeper, post=False).created == 1


def test_a_file_is_no_way_around_approval(new_books):
    books = new_books(require_approval=True)

    with pytest.raises(Refusal, match="requires approval"):
        import_journal(books, sales(1))
    import_journal(books, sales(1), post=False)
    ((pk,),) = entries(books, "pk")
    with pytest.raises(Refusal, match="someone other than its author"):
        posting.post(books.owner, [pk])
    with pytest.raises(Refusal, match="someone else"):
        journal.approve(books.owner, pk)
    journal.approve(books.member("accountant"), pk)
    posting.post(books.owner, [pk])

    assert import_journal(books, sales(2), by=Actor.system(books.company)).created == 2
