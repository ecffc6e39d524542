import csv
from decimal import Decimal

from entries.tests.importing import import_accounts, import_journal


def table(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def load(books, folder):
    chart = import_accounts(books, (folder / "chart.csv").read_bytes())
    journal = import_journal(books, (folder / "journal.csv").read_bytes())
    assert chart.errors == journal.errors == []
    return journal


def column(report, name):
    return {row.account.code: getattr(row.movement, name) for row in report.rows}


def expected(folder, name):
    return {row["account"]: Decimal(row[name]) for row in table(folder / "expected.csv")}


def test_thirteen_years_of_a_hackerspace(new_books, public_books):
    folder = public_books / "hackerspace"
    books = new_books(currency="USD", year_start_month=8, chart=False)

    journal = load(books, folder)

    assert (journal.created, journal.counts["lines"]) == (3885, 7817)
    assert column(books.trial_balance(include_zero_balances=True), "closing") == expected(folder, "closing")
    carried = table(folder / "bank-balances.csv")
    assert len(carried) == 13
    for row in carried:
        closing = column(books.trial_balance(end=row["date"]), "closing")
        assert closing[row["account"]] == Decimal(row["balance"]), row


def test_a_trading_company_with_opening_balances(new_books, public_books):
    folder = public_books / "trading-company"
    books = new_books(currency="SEK", year_start_month=7, chart=False)

    load(books, folder)

    report = books.trial_balance("2009-07-01", "2010-06-30", include_zero_balances=True)
    assert column(report, "opening") == expected(folder, "opening")
    assert column(report, "closing") == expected(folder, "closing")
