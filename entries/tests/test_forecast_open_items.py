import pytest

from accounting.models import Account
from accounting.tests.books import BANK, CASH, PAYABLE, RECEIVABLE, RENT, SALES
from accounting.tests.pages import table_rows
from accounting.tests.rest import API, errors
from entries.tests.scheduling import line, on, run_on, schedule
from partners.tests.dealing import Dealings

ROUTE = f"{API}/reports/forecast?until=2026-07-31"
WITH_ITEMS = f"{ROUTE}&include_open_items=true"


@pytest.fixture(autouse=True)
def _in_april():
    with on("2026-04-10"):
        yield


@pytest.fixture
def partner(books):
    return Dealings(books, payment_terms_days=30)


def balances(api, *codes, url=WITH_ITEMS):
    """At the ends of April, May, June and July."""
    rows = {row["account_code"]: row["balances"] for row in api.get(url).json()["data"]}
    return [" ".join(each["balance"].removesuffix(".000") for each in rows.get(code, ())) for code in codes]


def test_open_items_turn_into_cash_when_due_and_overdue_ones_at_once(partner, api):
    partner.invoice("2026-01-05", 100)
    partner.invoice("2026-04-05", 20)
    partner.invoice("2026-04-05", 3, due="2026-08-01")
    partner.bill("2026-04-01", 50, due="2026-06-30")

    assert balances(api, BANK, RECEIVABLE, PAYABLE) == ["100 120 70 70", "23 3 3 3", "50 50 0 0"]
    assert balances(api, BANK, RECEIVABLE, url=ROUTE) == ["", "123 123 123 123"]
    assert list(api.get(ROUTE).json()) == ["data", "months", "left_out"]


def test_an_unapplied_payment_lowers_what_is_collected_and_is_never_paid_back(books, partner, api):
    partner.pay("2026-04-01", 30)
    partner.invoice("2026-04-02", 100, due="2026-06-01")
    Dealings(books, "Early").pay("2026-04-01", 5)

    assert balances(api, BANK, RECEIVABLE) == ["35 35 105 105", "65 65 -5 -5"]


def test_a_post_dated_payment_is_not_counted_twice(partner, api):
    partner.invoice("2026-02-01", 100, "A")
    partner.receipt("2026-06-15", 60, settles="A")

    assert balances(api, BANK, RECEIVABLE) == ["40 40 100 100", "60 60 0 0"]


def test_a_foreign_item_comes_in_at_its_booked_amount(partner, api):
    partner.invoice("2026-04-02", 100, at="0.31")

    assert balances(api, BANK, RECEIVABLE) == ["0 31 31 31", "31 0 0 0"]


def test_scheduled_invoices_fall_due_too_but_accruals_do_not(books, partner, api):
    def lines(control, other, side, **details):
        opposite = "credit" if side == "debit" else "debit"
        return [
            line(books, control, side, 10, partner_id=partner.pk, **details),
            line(books, other, opposite, 10),
        ]

    schedule(books, "2026-04-05", lines=lines(RECEIVABLE, SALES, "debit"))
    schedule(books, "2026-05-05", lines=lines(RECEIVABLE, SALES, "debit", due_days=0), max_executions=1)
    schedule(books, "2026-04-30", lines=lines(PAYABLE, RENT, "credit"), auto_reverse=True)
    run_on(books, "2026-04-10")

    assert balances(api, BANK, RECEIVABLE, PAYABLE) == ["0 20 30 40", "10 10 10 10", "10 10 10 10"]


def test_a_bill_that_a_schedule_pays_is_paid_once(books, partner, api):
    partner.bill("2026-04-01", 100, due="2026-05-31")
    instalment = [books.dr(PAYABLE, 50, partner_id=partner.pk), books.cr(BANK, 50)]
    schedule(books, "2026-04-20", lines=instalment, interval=2, max_executions=2)

    assert balances(api, BANK, PAYABLE) == ["-50 -100 -100 -100", "50 0 0 0"]


def test_which_account_takes_them(books, partner, api):
    partner.invoice("2026-01-05", 100)
    assert api.get(WITH_ITEMS).json()["cash_account_id"] == books.id(BANK)
    assert balances(api, CASH, url=f"{WITH_ITEMS}&cash_account_id={books.id(CASH)}") == ["100 100 100 100"]
    assert list(errors(api.get(f"{WITH_ITEMS}&cash_account_id={books.id(RENT)}"))) == ["cash_account_id"]

    Account.objects.of(books.company).update(is_cash=False)
    assert api.get(WITH_ITEMS).json()["cash_account_id"] is None
    assert b"stay open, because" in books.browser().get("/reports/forecast").content


def test_the_page_includes_them_unless_told_not_to(books, partner):
    partner.invoice("2026-01-05", 100)
    browser, url = books.browser(), "/reports/forecast?until=2026-04-30"

    assert [BANK, "Bank current account", "100.000"] in table_rows(browser.get(url))
    assert BANK not in [row[0] for row in table_rows(browser.get(f"{url}&include_open_items=false"))]
