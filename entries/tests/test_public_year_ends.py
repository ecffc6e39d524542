from accounting.models import FiscalYear
from accounting.reports.statements import balance_sheet
from accounting.services import chart, closing
from entries.tests.test_import_public_books import load


def test_a_hackerspace_balances_at_every_year_end_open_closed_and_reopened(new_books, public_books):
    books = new_books(currency="USD", year_start_month=8, chart=False)
    load(books, public_books / "hackerspace")
    retained = chart.accounts.save(
        books.owner, {"code": "RE", "name": "Retained", "classification": "equity"}
    )
    years = list(FiscalYear.objects.of(books.company).order_by("start_date"))

    def totals():
        found = balance_sheet(books.company, [year.end_date for year in years]).totals
        assert found["assets"] == found["liabilities_and_equity"]
        return found

    before = totals()
    assert len(years) == 14
    assert all(before["assets"])
    assert all(before["unclosed_profit"])
    for done, year in enumerate(years, 1):
        closing.close_year(books.owner, year.pk, retained.pk)
        closed = totals()
        assert not any(closed["unclosed_profit"][:done])
        assert closed | {"unclosed_profit": None} == before | {"unclosed_profit": None}
    for year in reversed(years):
        closing.reopen_year(books.owner, year.pk)
        reopened = totals()
    assert reopened == before
