"""An item keeps the payment terms under which it was posted."""

from accounting.tests import files
from accounting.tests.books import RECEIVABLE, SALES, day
from accounting.tests.rest import API, data
from partners.services import partners


def test_new_terms_apply_to_new_items_only(books, api):
    customer = books.partner(payment_terms_days=30)

    def invoice(amount, **details):
        line = books.dr(RECEIVABLE, amount, partner_id=customer.pk, **details)
        books.post("2025-09-01", line, books.cr(SALES, amount))

    invoice(100)
    for days in (999, 150):
        partners.save(books.owner, {"payment_terms_days": days}, customer.pk)
    invoice(20)
    invoice(3, due_date=day("2025-12-20"))
    partners.save(books.owner, {"payment_terms_days": 75}, customer.pk)
    invoice(4000)

    (row,) = data(api.get(f"{API}/reports/aging?side=ar&as_of_date=2025-12-31"))
    assert [row[bucket] for bucket in ("over_90", "current", "days_1_30", "days_31_60")] == [
        "100.000",
        "20.000",
        "3.000",
        "4000.000",
    ]
    due_dates = ["2025-10-01", "2026-01-29", "2025-12-20", "2025-11-15"]
    statement = f"{API}/ar/statement/{customer.pk}?start_date=2025-01-01&end_date=2025-12-31&format=csv"
    assert [row[4] for row in files.csv_rows(api.get(statement))[2:6]] == due_dates
    headings, *lines = files.csv_rows(api.get(f"{API}/exports/journal"))
    assert [line[headings.index("due_date")] for line in lines[::2]] == [*due_dates[:3], ""]


def test_a_partner_whose_terms_changed_can_still_be_deleted(books, api):
    customer = partners.save(books.owner, {"payment_terms_days": 5}, books.partner().pk)
    assert api.delete(f"{API}/partners/{customer.pk}").status_code == 200
