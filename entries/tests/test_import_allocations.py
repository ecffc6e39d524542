"""Importing payments, exchange differences, revaluations and allocations: in whole, in part, as drafts, and broken."""

from decimal import Decimal

import pytest

from accounting.exports import xlsx_file
from accounting.models import JournalEntry, Role
from accounting.reports import integrity
from accounting.services import chart, companies, journal
from accounting.tests.books import BANK, CAPITAL, RECEIVABLE, RENT, SALES, day
from entries.imports.journal import loader
from entries.presentation.journal_export import journal_document
from entries.tests import moving
from entries.tests.importing import HEADINGS, bad_rows, counts, import_journal, only_error, stored_lines
from entries.tests.review_steps import ReviewSteps
from partners.models import Allocation
from partners.reports.aging import open_items
from partners.services import allocations, exchange, partners, payments, revaluation
from partners.services.payments import ItemPayment, PaymentInput
from partners.sides import Side

CELL = "to=JE-2026-0004/2 date=2026-02-10 amount=100 base=30 other_base=31 by=other exchange=JE-2026-0005"


def invoice(books, when, partner, amount="100", currency="USD", rate="0.3", reference="", **details):
    foreign = {"currency": currency, "exchange_rate": Decimal(rate)}
    own = books.dr(RECEIVABLE, amount, partner_id=partner.pk, **foreign, **details)
    return books.post(when, own, books.cr(SALES, amount, **foreign), reference=reference).lines.first()


def receive(books, when, line, amount="100", currency="USD", rate="0.31", post=True):
    given = day(when), books.id(BANK), Decimal(amount), currency, Decimal(rate)
    payment = PaymentInput("received", line.partner_id, *given, allocations=[ItemPayment(line.pk)], post=post)
    return payments.pay(books.owner, payment)


def opened(books, on="2026-12-31"):
    return [
        (item.reference, item.open_amount) for item in open_items(books.company, Side.RECEIVABLE, day(on))
    ]


def sources(books):
    return list(JournalEntry.objects.of(books.company).order_by("pk").values_list("source", flat=True))


def gain(books):
    return books.balance(books.company.exchange_gain_account.code)


def warned(job):
    return [each["type"] for each in job.warnings]


@pytest.fixture
def paid(books):
    """An invoice of 100 dollars, revalued in January and paid in February with a gain of one dinar."""
    line = invoice(books, "2026-01-10", books.partner("Gulf"), reference="INV-1")
    rate = {"currency": "USD", "date": day("2026-01-31"), "rate": Decimal("0.305")}
    chart.exchange_rates.save(books.owner, rate)
    revaluation.revalue(books.owner, day("2026-01-31"))
    receive(books, "2026-02-10", line)
    return books


def test_a_difference_is_booked_once_and_is_reversed_with_its_allocation(paid, new_books):
    copy, file = new_books(), moving.exported(paid)

    job = moving.imported(copy, file)

    assert f",{CELL}\r\n" in file
    assert (job.created, job.counts["total"], job.warnings) == (5, "63.000", [])
    assert counts(job) == {"lines": 10, "partners_created": 1, "allocations_restored": 1}
    assert sources(copy) == ["import", "revaluation", "revaluation", "payment", "exchange"]
    assert (gain(copy), opened(copy)) == (1, [])
    allocations.release(copy.owner, Allocation.objects.of(copy.company).get().pk)
    assert (gain(copy), opened(copy)) == (0, [("INV-1", 30), ("", -31)])


def test_a_workbook_and_small_batches_give_the_same(paid, new_books, tmp_path, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_ROWS", 1)
    copy, entries = new_books(), JournalEntry.objects.of(paid.company)
    with (tmp_path / "journal").open("wb") as file:
        xlsx_file.write(journal_document(paid.company, entries, "", to_read=False), file)

    assert moving.imported(copy, (tmp_path / "journal").read_bytes()).errors == []
    assert moving.allocations(copy) == moving.allocations(paid)


def test_rows_may_be_in_another_order(paid, new_books):
    copy, (headings, *rows) = new_books(), moving.exported(paid).splitlines()

    assert moving.imported(copy, "\n".join([headings, *reversed(rows)])).errors == []
    assert (gain(copy), opened(copy)) == (1, [])


def test_drafts_leave_out_what_posting_books_again(paid, new_books):
    copy = new_books()

    job = moving.imported(copy, moving.exported(paid), post=False, by=copy.member(Role.BOOKKEEPER))

    left_out = {"allocations_left_out": 1, "exchange_entries_left_out": 1, "revaluations_left_out": 2}
    assert counts(job) == {"lines": 4, "partners_created": 1, **left_out}
    assert warned(job) == list(left_out)
    assert (job.counts["total"], sources(copy)) == ("61.000", ["import", "payment"])
    journal.post_many(copy.owner, [each.pk for each in JournalEntry.objects.of(copy.company).order_by("pk")])
    assert (gain(copy), opened(copy)) == (1, [])


def test_an_export_of_drafts_is_matched_when_it_is_posted(books, new_books):
    own = {"partner_id": books.partner().pk}
    books.draft("2026-01-10", books.dr(RECEIVABLE, 5, **own), books.cr(SALES, 5), reference="A")
    books.draft("2026-01-11", books.dr(BANK, 5), books.cr(RECEIVABLE, 5, settles="A", **own))
    copy = new_books()

    moving.imported(copy, moving.exported(books, "draft"))

    assert Allocation.objects.of(copy.company).get().amount == 5


def test_without_the_column_payments_are_matched_afresh(paid, new_books):
    copy = new_books()

    job = moving.imported(copy, moving.exported(paid), columns={"allocations": None})

    assert (job.created, job.counts["total"], warned(job)) == (4, "62.000", ["exchange_entries_left_out"])
    assert (gain(copy), opened(copy)) == (1, [])


@pytest.mark.parametrize("step", [1, -1])
def test_books_may_be_moved_in_parts(paid, new_books, step):
    copy = new_books()
    parts = [moving.exported(paid, date__month=month) for month in (1, 2)]

    january, february = [moving.imported(copy, part) for part in parts[::step]][::step]

    assert (warned(january), warned(february)) == (["allocations_left_out"], ["exchange_entries_left_out"])
    assert february.counts["total"] == "31.500"
    for on in map(day, ("2026-01-31", "2026-02-01", "2026-02-10")):
        assert moving.balances(copy, on) == moving.balances(paid, on)
        assert moving.outstanding(copy, on) == moving.outstanding(paid, on)
    assert integrity.check(copy.company).messages == []


def test_a_part_without_the_exchange_entry_leaves_the_difference_to_book(paid, new_books):
    copy = new_books()

    moving.imported(copy, moving.exported(paid, number__lt=5))

    assert (gain(copy), exchange.unbooked(copy.company).get().gain) == (0, 1)


def test_a_part_that_ends_before_an_allocation_does_gets_its_difference_reversed(paid, new_books):
    journal.reverse(paid.owner, JournalEntry.objects.of(paid.company).get(number=4).pk, day("2026-03-05"))
    copy = new_books()

    job = moving.imported(copy, moving.exported(paid, date__month__lt=3))
    later = moving.imported(copy, moving.exported(paid, date__month=3))

    assert (job.created, job.counts["exchange_entries_reversed"], job.counts["total"]) == (6, 1, "64.000")
    assert (later.created, later.counts["exchange_entries_left_out"]) == (1, 1)
    for on in ("2026-02-28", "2026-03-05"):
        assert moving.balances(copy, on) == moving.balances(paid, on)
    assert integrity.check(copy.company).messages == []


def test_a_file_of_exchange_entries_alone_says_why_it_gives_nothing(paid, new_books):
    job = moving.imported(new_books(), moving.exported(paid, source="exchange"))

    assert "needs the entries that it belongs to" in only_error(job)


@pytest.mark.parametrize("post", [True, False])
def test_settles_follows_an_entry_to_its_new_number(books, new_books, post):
    partner = books.partner("Gulf")
    late, early = (invoice(books, when, partner, rate="0.31") for when in ("2026-01-20", "2026-01-10"))
    receive(books, "2026-01-15", late)
    copy = new_books()

    moving.imported(copy, moving.exported(books), post=post)

    for draft in JournalEntry.objects.of(copy.company).filter(status="draft").order_by("pk"):
        journal.post(copy.owner, draft.pk)
    assert (RECEIVABLE, "-100.000", "JE-2026-0003") in stored_lines(copy, "settles")
    assert Allocation.objects.of(copy.company).get().debit_line.date == late.date != early.date


def test_a_number_from_outside_an_export_pays_no_other_entry(books, new_books):
    receive(books, "2026-02-15", invoice(books, "2026-01-20", books.partner("Gulf"), rate="0.31"))
    copy = new_books()
    invoice(copy, "2026-01-05", copy.partner("Gulf"), reference="OTHER")

    job = moving.imported(copy, moving.exported(books, date__month=2))

    assert job.counts["settles_unlinked"] == 1
    assert (RECEIVABLE, "-100.000", "#JE-2026-0001") in stored_lines(copy, "settles")
    assert opened(copy) == [("OTHER", 30), ("", -31)]


@pytest.mark.parametrize("settles", ["INV-1", "JE-2026-0001"])
def test_a_plain_file_pays_the_companys_items_and_sums_up_only_itself(books, settles):
    invoice(books, "2026-03-20", books.partner("Gulf"), reference="INV-1")
    file = f"""{HEADINGS},partner,currency,exchange_rate,settles
1,2026-03-01,{BANK},100,,,USD,0.31,
1,2026-03-01,{RECEIVABLE},,100,Gulf,USD,0.31,{settles}"""

    job = moving.imported(books, file)

    assert job.counts == {
        "lines": 2,
        "total": "31.000",
        "first_date": "2026-03-01",
        "last_date": "2026-03-01",
    }
    assert (job.created, gain(books), opened(books)) == (1, 1, [])


def test_one_opening_entry_holds_many_invoices(books):
    books.partner("Gulf", payment_terms_days=30)
    file = f"""{HEADINGS},type,partner,Line reference,Document date
1,01/01/2026,{RECEIVABLE},10,,opening,Gulf,INV-1,15/10/2025
1,01/01/2026,{RECEIVABLE},20,,opening,Gulf,INV-2,05/12/2025
1,01/01/2026,{CAPITAL},,30,opening,,,"""

    assert import_journal(books, file).errors == []
    items = open_items(books.company, Side.RECEIVABLE, day("2026-01-01"))
    assert [(each.reference, str(each.due_date), each.bucket) for each in items] == [
        ("INV-1", "2025-11-14", "days_31_60"),
        ("INV-2", "2026-01-04", "current"),
    ]
    too_long = import_journal(books, file.replace("INV-2", "x" * 300))
    assert only_error(too_long).startswith("Row 3: line_reference:")


@pytest.mark.parametrize(
    ("key", "more"), [("Voucher No", ["Document Date", "Entry Source"]), ("entry", ["Source", "Allocations"])]
)
def test_other_programs_columns_of_these_names_stay_unread(books, key, more):
    rows = f"1,2026-03-01,{RENT},5,,x,y\n1,2026-03-01,{BANK},,5,x,y"

    job = import_journal(books, f"{key},Posting Date,account,debit,credit,{','.join(more)}\n{rows}")

    assert (job.errors, job.ignored_columns) == ([], more)


def test_a_due_date_under_earlier_terms_counts_from_the_document_date(books):
    partner = books.partner("Gulf", payment_terms_days=10)
    invoice(books, "2026-03-01", partner, document_date=day("2026-01-05"))
    partners.save(books.owner, {"payment_terms_days": 60}, partner.pk)

    assert ",2026-01-15," in moving.exported(books)


def test_a_base_amount_that_its_rounded_rate_does_not_give_comes_back(books, new_books):
    line = invoice(books, "2026-01-10", books.partner(), "700000000000", "IRR", "0.000007")
    own = receive(books, "2026-01-20", line, "4900000.333", "KWD", "1").lines.last()
    copy = new_books()

    assert abs(own.credit * own.exchange_rate - own.base_credit) > Decimal("0.1")
    assert moving.imported(copy, moving.exported(books)).errors == []
    assert moving.balances(copy) == moving.balances(books)


def test_a_reviewed_receipt_still_covers_the_oldest_item_and_can_be_reversed(books, new_books):
    partner, steps, copy, drafts = books.partner("Gulf"), ReviewSteps(books), new_books(), new_books()
    invoice(books, "2026-01-10", partner, "100", "KWD", "1", reference="INV-1")
    steps.book(steps.income(40_000, from_party_id=partner.pk, reference="Cheque 7"), RECEIVABLE, BANK)
    steps.book(steps.expense(1_000))

    moving.imported(copy, moving.exported(books))

    assert (sources(copy), opened(copy)) == (["import", "review", "import"], [("INV-1", 60)])
    journal.reverse(copy.owner, JournalEntry.objects.of(copy.company).get(number=2).pk, day("2026-04-01"))
    assert opened(copy) == [("INV-1", 100)]
    assert moving.imported(drafts, moving.exported(books), post=False).counts["reviews_unmarked"] == 1
    assert sources(drafts) == ["import"] * 3


def test_an_imported_payment_needs_approval_like_any_other(paid, new_books):
    copy = new_books()
    companies.update(copy.owner, {"require_approval": True})
    import_journal(copy, moving.exported(paid), post=False)
    payment = JournalEntry.objects.of(copy.company).get(source="payment")

    assert copy.api().post(f"/api/accounting/journal-entries/{payment.pk}/post").status_code == 422
    assert journal.needs_someone_else(copy.owner, payment)


def test_approval_that_is_switched_on_while_the_import_waits_still_holds(paid, new_books, monkeypatch):
    monkeypatch.setattr("entries.imports.service._authorize", lambda *_arguments: None)
    copy = new_books(require_approval=True)

    job = import_journal(copy, moving.exported(paid, source="revaluation"))

    assert "has approved it" in only_error(job)


def test_base_amounts_alone_are_refused_wherever_no_service_would_write_them(books):
    def problem(source, first=BANK, second=RENT, kind="", currency="USD", **options):
        file = f"""{HEADINGS},type,currency,exchange_rate,base_debit,entry_source
1,2026-03-01,{first},,,{kind},{currency},0.3,5.5,{source}
1,2026-03-01,{second},,5.5,{kind},,,,{source}"""
        return only_error(import_journal(books, file, **options))

    bookkeeper = {"post": False, "by": books.member(Role.BOOKKEEPER)}
    for source in ("", "payment", "review"):
        assert problem(source, **bookkeeper).startswith("Row 2: base_debit: This row has a base amount")
    for source in ("exchange", "revaluation"):
        assert "cannot be drafts" in problem(source, **bookkeeper)
        assert problem(source, second=BANK).startswith("Row 3: account: An exchange difference or")
        assert "is a standard entry" in problem(source, kind="closing")
        assert "either a debit or a credit" in problem(source, currency="KWD")
    assert "needs a partner" in problem("revaluation", first=RECEIVABLE)
    assert "is a header account" in problem("revaluation", first=books.account(BANK).parent.code)
    assert sources(books) == []


BROKEN = [
    ("to=JE", "paid JE", "not an allocation as an export writes it"),
    ("date=2026-02-10", "date=2026-02-30", "not an allocation as an export writes it"),
    ("amount=100", "amount=-100", "not an allocation as an export writes it"),
    ("amount=100", f"amount={'9' * 30}", "not an allocation as an export writes it"),
    ("0004/2", "0004/9", "exactly one line 9 of the entry JE-2026-0004"),
    ("0004/2", "0004/1", "exactly one line 1"),
    ("0004/2", "0001/1", "joins a debit and a credit"),
    ("0004/2", "0005/1", "joins a debit and a credit"),
    ("date=2026-02-10", "date=2026-02-09", "starts no earlier"),
    ("date=2026-02-10", "date=9999-01-01", "starts no earlier"),
    ("by=other", "by=other ended=2026-01-01", "ends no earlier"),
    ("amount=100", "amount=101", "amounts do not fit"),
    ("amount=100", "amount=0", "more than zero"),
    ("amount=100", "amount=99.999", "too many decimals"),
    ("base=30 ", "base=29 ", "amounts do not fit"),
    ("base=30 ", "base=30 other_amount=99 ", "amounts do not fit"),
    (CELL, f"{CELL}; {CELL}", "amounts do not fit"),
    ("amount=100 base=30 other_base=31", "amount=50 base=15 other_base=15.5", "its exchange entry"),
    ("date=2026-02-10", "date=2026-02-11", "its exchange entry"),
    ("exchange=JE-2026-0005", "ended=2026-03-01 exchange=JE-2026-0004", "its exchange entry"),
    (CELL, "x" * 32_767, "cut this cell short"),
]


def test_a_broken_cell_is_an_error_of_its_row(paid, new_books):
    copy, file = new_books(), moving.exported(paid)

    for old, new, reason in BROKEN:
        job = import_journal(copy, file.replace(CELL, CELL.replace(old, new)))

        assert bad_rows(job) == [2], new
        assert only_error(job).startswith("Row 2: allocations: "), new
        assert reason in only_error(job), new
    assert "entry_line" in only_error(import_journal(copy, file.replace(f",1,{CELL}", f",one,{CELL}")))
    assert sources(copy) == []


def test_matching_is_on_again_after_a_failed_import(paid):
    assert import_journal(paid, moving.exported(paid).replace("amount=100", "amount=101")).errors

    receive(paid, "2026-04-02", invoice(paid, "2026-04-01", paid.partner("Nile")))

    assert opened(paid) == []
