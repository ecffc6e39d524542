from accounting.reports import integrity
from accounting.reports.ledger import account_ledger
from accounting.reports.totals import Dates
from accounting.services import closing, journal
from accounting.tests.books import CASH, RETAINED, SALES, day


def test_an_entry_goes_from_draft_to_the_ledger(books):
    books.move("2026-01-05", CASH, SALES, "5", reverse_on=day("2026-02-01"))
    draft = books.move("2025-03-01", CASH, SALES, "10", post=False)
    journal.update(books.owner, draft.pk, {"date": day("2026-03-01"), "post": True})
    closing.close_year(
        books.owner, journal.reverse(books.owner, books.move("2026-04-01", CASH, SALES, 1).pk).fiscal_year_id
    )

    assert books.balance(RETAINED) == 10
    lines = account_ledger(books.company, books.id(CASH), Dates()).ledger
    assert [line.running_balance for line in lines] == [5, 0, 10, 11, 10]
    assert integrity.check(books.company).messages == []
