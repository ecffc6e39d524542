"""What the posting service accepts and refuses."""

from datetime import date

import pytest

from accounting.models import FiscalYear
from accounting.services import chart, journal
from accounting.services.posting import EntryInput
from accounting.tests.books import CASH, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import journal_of, refused


def sale(books, when, debit, credit, **details):
    return EntryInput(day(when), [books.dr(CASH, debit), books.cr(SALES, credit)], **details)


def test_an_entry_is_stored_as_given(books):
    text = 'إيجار A4 (الفرع 2) "{x}" %s \\ \'; --'
    customer = books.partner()
    entry = books.post(
        "2026-03-01",
        books.dr(RECEIVABLE, 5, partner_id=customer.pk, due_date=day("2026-04-01"), description=text),
        books.cr(SALES, 5, settles=text),
        description_ar=text,
        reference="null",
    )
    first, second = entry.lines.all()

    assert (entry.status, entry.total, entry.posted_by, entry.reference) == (
        "posted",
        5,
        books.owner.user,
        "null",
    )
    assert (first.partner, first.due_date) == (customer, day("2026-04-01"))
    assert entry.description_ar == first.description == second.settles == text


def test_an_unbalanced_entry_says_by_how_much_and_writes_nothing(books):
    with refused("lines", saying="debits 1,000.000, credits 999.999, difference 0.001 KWD") as caught:
        journal.create(books.owner, sale(books, "2026-03-01", "1000", "999.999"))

    assert caught.value.problems[0].code == "NOT_BALANCED"
    assert journal_of(books, "pk") == []
    assert not FiscalYear.objects.of(books.company).exists()


@pytest.mark.parametrize("amount", ["0", "-1", "0.0005", "1e15", "NaN", "sNaN", "Infinity", "1e-999999"])
def test_a_bad_amount_is_refused_on_its_line(books, amount):
    with refused("lines.0.debit", saying="Line 1: "):
        books.post("2026-03-01", books.dr(CASH, amount), books.cr(SALES, 1))


def test_a_line_has_one_side(books):
    with refused("lines.1.debit"):
        books.post(
            "2026-03-01", books.dr(CASH, 1), books.cr(SALES, 2)._replace(debit=books.dr(CASH, 1).debit)
        )


def test_an_entry_has_two_to_five_thousand_lines(books):
    def debits(count):
        return [books.dr(CASH, 1)] * count

    assert books.post("2026-03-01", *debits(4999), books.cr(SALES, 4999)).lines.count() == 5000
    for lines in ([], debits(1), [*debits(5000), books.cr(SALES, 5000)]):
        with refused("lines"):
            books.post("2026-03-01", *lines)


def test_every_bad_line_is_reported_at_once(books):
    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(RENT))
    retired = chart.cost_centers.save(books.owner, {"code": "OLD", "name": "Old", "is_active": False})

    with refused("lines.0.account_id", "lines.1.account_id", "lines.2.partner_id", "lines.3.cost_center_id"):
        books.post(
            "2026-03-01",
            books.dr("11", 1),
            books.dr(RENT, 1),
            books.dr(RECEIVABLE, 1),
            books.cr(SALES, 3, cost_center_id=retired.pk),
        )


def test_another_companys_records_do_not_exist(books, new_books):
    other = new_books()
    center = chart.cost_centers.save(other.owner, {"code": "X", "name": "Secret"})

    with refused("lines.0.account_id", "lines.1.cost_center_id", "lines.1.partner_id") as caught:
        books.post(
            "2026-03-01",
            other.dr(CASH, 1),
            books.cr(SALES, 1, cost_center_id=center.pk, partner_id=other.partner("Secret").pk),
        )
    assert "Secret" not in str(caught.value)


@pytest.mark.parametrize("pk", [0, -1, 2**63, -(2**70)])
def test_an_impossible_id_is_just_not_found(books, pk):
    with refused("lines.0.account_id"):
        books.post("2026-03-01", books.dr(CASH, 1)._replace(account_id=pk), books.cr(SALES, 1))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("date", date(1899, 12, 31)),
        ("date", date(2200, 1, 1)),
        ("reverse_on", date(2026, 3, 1)),
        ("reverse_on", date.max),
        ("entry_type", "closing"),
        ("entry_type", "reversal"),
        ("reference", "x" * 256),
        ("description", "a\x00b"),
        ("description_ar", "\ud800"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_heading_is_refused_by_field(books, field, value):
    with refused(field):
        journal.create(books.owner, sale(books, "2026-03-01", 1, 1)._replace(**{field: value}))


def test_a_batch_is_all_or_nothing_and_names_each_bad_entry(books):
    good, bad = sale(books, "2026-03-01", 1, 1, post=True), sale(books, "2026-03-01", 1, 2)

    with refused("lines", "lines") as caught:
        journal.create_batch(books.owner, [good, bad, good, bad])
    assert [problem.entry for problem in caught.value.problems] == [1, 3]
    assert journal_of(books, "pk") == []
    for entries in ([], [good] * 1001):
        with refused("entries"):
            journal.create_batch(books.owner, entries)


def test_a_batch_keeps_its_order_across_years_and_statuses(books):
    ids = journal.create_batch(
        books.owner,
        [
            sale(books, "2026-03-01", 1, 1, post=True),
            sale(books, "2025-03-01", 2, 2),
            sale(books, "2026-01-01", 3, 3, post=True),
        ],
    )

    assert journal_of(books, "pk", "entry_number", "total", "posting_sequence") == [
        (ids[0], "JE-2026-0001", 1, 1),
        (ids[1], "JE-2025-0001", 2, None),
        (ids[2], "JE-2026-0002", 3, 2),
    ]


def test_a_large_batch_takes_one_statement_more_than_one_entry(books, django_assert_max_num_queries):
    entry = sale(books, "2026-03-01", 1, 1, post=True)
    journal.create(books.owner, entry)

    with django_assert_max_num_queries(9):
        journal.create_batch(books.owner, [entry])
    with django_assert_max_num_queries(10):  # it is stored in two parts
        journal.create_batch(books.owner, [entry] * 1000)
    assert books.balance(CASH) == 1002
