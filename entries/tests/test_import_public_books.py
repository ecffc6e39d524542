import csv
import re
from decimal import Decimal

import openpyxl
import pytest
from dateutil.relativedelta import relativedelta
from django.db.models import F, Sum

from accounting.models import Account, JournalLine
from accounting.reports.cash_flow.statement import Method, cash_flow
from accounting.reports.totals import Dates
from accounting.tests.books import day
from entries.tests.importing import balances_by_path, import_accounts, import_journal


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
    opening = 0
    for row in carried:
        year = Dates(day(row["date"]) + relativedelta(years=-1, days=1), day(row["date"]))
        direct, indirect = (cash_flow(books.company, year, method).totals for method in Method)
        assert direct == indirect
        assert direct["opening_cash"] == opening
        assert opening + direct["operating"] == direct["closing_cash"] == (opening := Decimal(row["balance"]))


def test_a_trading_company_with_opening_balances(new_books, public_books):
    folder = public_books / "trading-company"
    books = new_books(currency="SEK", year_start_month=7, chart=False)

    load(books, folder)

    report = books.trial_balance("2009-07-01", "2010-06-30", include_zero_balances=True)
    assert column(report, "opening") == expected(folder, "opening")
    assert column(report, "closing") == expected(folder, "closing")


def quickbooks_trial_balance(path):
    """Its last two columns. A cell is a formula: a number, or an earlier month's cell."""
    sheet = openpyxl.load_workbook(path).active

    def amount(cell):
        formula = (cell.value or "=0")[1:]
        return amount(sheet[formula]) if re.fullmatch(r"[A-Z]\d+", formula) else Decimal(formula)

    rows = [row for row in sheet.iter_rows(min_row=7) if row[0].value][:-2]
    return {row[0].value: net for row in rows if (net := amount(row[-2]) - amount(row[-1]))}


def aging_totals(path):
    rows = [row for row in list(csv.reader(path.read_text().splitlines()))[5:] if row and row[-1]]
    return {
        row[0]: Decimal(row[-1].replace(",", "")) for row in rows if not row[0].lower().startswith("total")
    }


def owed(books, control):
    lines = JournalLine.objects.of(books.company).filter(account__control=control)
    sums = lines.values_list("partner__name").annotate(net=Sum(F("debit") - F("credit")))
    return {name.rpartition(":")[2]: net for name, net in sums if net}


@pytest.mark.filterwarnings("ignore:Workbook contains no default style")
@pytest.mark.parametrize("chart", [False, True])
def test_quickbooks_as_it_comes(new_books, public_books, chart):
    folder = public_books / "quickbooks"
    books = new_books(currency="USD", chart=chart)

    accounts = import_accounts(books, (folder / "Account_List.csv").read_bytes())
    journal = import_journal(books, (folder / "Journal.csv").read_bytes())

    assert accounts.errors == journal.errors == []
    assert journal.created + journal.counts["zero_entries_dropped"] == 127
    assert journal.counts["total"] == "80890.150"
    theirs, ours = quickbooks_trial_balance(folder / "Trial_Balance.xlsx"), balances_by_path(books)
    assert sum(net for net in theirs.values() if net > 0) == Decimal("41421.60")
    assert len(ours) == len(theirs)
    for name, net in theirs.items():
        assert any(f":{path}".lower().endswith(f":{name.lower()}") for path in ours if ours[path] == net), (
            name
        )
    assert chart or ours == theirs
    assert owed(books, "receivable") == aging_totals(folder / "A_R_Aging_Summary_Report.csv")
    payable = aging_totals(folder / "A_P_Aging_Summary_Report.csv")
    assert owed(books, "payable") == {name: -total for name, total in payable.items()}


@pytest.mark.parametrize("chart", [False, True])
def test_gnucash_as_it_comes(new_books, public_books, chart):
    path = public_books / "gnucash" / "sample_transaction_data.csv"
    books = new_books(currency="USD", chart=chart)
    theirs = {}
    for row in table(path):
        name = row["Full Account Name"]
        theirs[name] = theirs.get(name, 0) + Decimal(row["Amount Num."].replace(",", ""))

    journal = import_journal(books, path.read_bytes())

    assert (journal.created, journal.counts["zero_entries_dropped"]) == (1246, 1)
    assert journal.counts["total"] == "343441.000"
    ours = {name.removeprefix("Revenue:"): net for name, net in balances_by_path(books).items()}
    assert ours == {name: net for name, net in theirs.items() if net}


@pytest.mark.parametrize("chart", [False, True])
def test_xero_as_it_comes(new_books, public_books, chart):
    books = new_books(currency="GBP", chart=chart)

    job = import_accounts(books, (public_books / "xero" / "ChartOfAccounts.csv").read_bytes())

    assert job.created == 84
    controls = Account.objects.of(books.company).filter(code__regex="^...$").exclude(control="")
    assert list(controls.values_list("code", "control")) == [("610", "receivable"), ("800", "payable")]
