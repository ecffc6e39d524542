from decimal import Decimal

import pytest
import time_machine

from accounting.models import FiscalPeriod, Role
from accounting.services import checklist, closing, companies
from accounting.tests.pages import hidden_fields, table_rows, text
from accounting.tests.rest import nothing_written
from partners.services import exchange
from partners.tests.dealing import GAINS, LOSSES, set_rate

REVALUATION, DIFFERENCES, UNAPPLIED = (
    f"/{name}?date=2026-01-31" for name in ("revaluation", "exchange-differences", "unapplied-payments")
)


@pytest.fixture
def browser(books):
    with time_machine.travel("2026-06-30 09:00Z"):
        yield books.browser()


def january(books):
    return FiscalPeriod.objects.of(books.company).get(start_date="2026-01-01")


def check(books, name):
    results = checklist.checklist(books.company, january(books)).results
    (result,) = (each for each in results if each.check.name == name)
    assert not result.check.blocks
    return result.found, result.url


def confirm(browser, url, page):
    return browser.post(url, hidden_fields(page), follow=True)


def set_gains_account(books, code):
    companies.update(books.owner, {"exchange_gain_account_id": code and books.id(code)})


def leave_a_difference(books, safat, name):
    set_gains_account(books, None)
    safat.invoice("2026-01-10", 100, name, at="0.3")
    safat.receipt("2026-01-20", 100, settles=name, at="0.31")


def test_a_revaluation_is_posted_only_as_it_was_previewed(books, browser, safat):
    safat.invoice("2026-01-10", 1000, at="0.3")
    safat.bill("2026-01-10", 200, at="0.3")
    set_rate(books, "2026-01-20", "0.302")
    stale = browser.get(REVALUATION)
    set_rate(books, "2026-01-29", "0.305")
    assert check(books, "revaluation") == (2, REVALUATION)

    with nothing_written(books):
        assert "the figures have changed" in text(page := confirm(browser, REVALUATION, stale))
    assert table_rows(page) == table_rows(browser.get("/revaluation"))
    assert [row[1:] for row in table_rows(page)[1:3]] == [
        ["Al Safat Trading", "USD", "1,000.00", "0.305", "2026-01-29", "300.000", "305.000", "5.000"],
        ["Al Safat Trading", "USD", "-200.00", "0.305", "2026-01-29", "-60.000", "-61.000", "-1.000"],
    ]
    assert table_rows(page)[-1] == ["Total gain (KWD)", "4.000"]

    assert "The revaluation is posted as JE-2026-0003." in text(confirm(browser, REVALUATION, page))
    assert [books.balance(code, "2026-01-31") for code in (GAINS, LOSSES)] == [5, 1]
    assert check(books, "revaluation")[0] == 0
    with nothing_written(books):
        assert "Nothing is left to revalue" in text(again := confirm(browser, REVALUATION, page))
    assert "Post the revaluation" not in text(again)


def test_each_obstacle_to_a_revaluation_shows_its_way_forward(books, browser, safat):
    safat.invoice("2026-01-10", 1000, at="0.3")
    accountant = books.browser(books.member(Role.ACCOUNTANT))

    assert check(books, "revaluation")[0] == 1
    assert "not revalued: 1" in text(browser.get("/closing"))
    page = browser.post(REVALUATION)
    assert text(page).count("There is no USD rate on or before 2026-01-31.") == 1
    assert "exchangerate/add/?currency=USD&amp;date=2026-01-31" in page.content.decode()

    set_rate(books, "2026-01-31", "0.305")
    set_gains_account(books, None)
    assert "Choose them in the company's settings" in text(browser.get(REVALUATION))
    assert "Ask an owner" in text(page := accountant.get(REVALUATION))
    assert "Post the revaluation" not in text(page)

    set_gains_account(books, GAINS)
    page = browser.get(REVALUATION)
    closing.close_period(books.owner, january(books).pk, lock=True)
    with nothing_written(books):
        assert "Cannot post into a closed period" in text(page := confirm(browser, REVALUATION, page))
    assert "Choose another date" in text(page)
    assert "Post the revaluation" not in text(page)


@pytest.mark.parametrize("path", ["/revaluation", "/exchange-differences", "/unapplied-payments"])
def test_any_date_gives_a_page(browser, safat, path):
    safat.invoice("2026-01-10", 1000, at="0.3")
    set_rate(safat.books, "2026-01-31", "0.305")
    for day in ("soon", "", "1800-01-01"):
        assert "errorlist" in browser.get(f"{path}?date={day}").content.decode()
    assert {browser.get(f"{path}?date={day}").status_code for day in ("1900-01-01", "2199-12-31")} == {200}


def test_differences_are_booked_as_listed_once_their_account_is_chosen(books, browser, safat):
    leave_a_difference(books, safat, "A")
    page = browser.get(DIFFERENCES)
    assert "Choose them in the company's settings" in text(page)
    assert "Book the differences" not in text(page)
    set_gains_account(books, GAINS)
    stale = browser.get(DIFFERENCES)
    leave_a_difference(books, safat, "B")
    safat.invoice("2026-02-10", 10, "LATER", at="0.3")
    safat.receipt("2026-02-20", 10, settles="LATER", at="0.31")
    set_gains_account(books, GAINS)
    assert check(books, "unbooked_differences") == (2, DIFFERENCES)
    assert check(books, "unapplied_payments")[0] == 0
    closing.close_period(books.owner, january(books).pk, lock=True)

    with nothing_written(books):
        assert "the figures have changed" in text(page := confirm(browser, DIFFERENCES, stale))
    assert table_rows(page)[1][3:] == ["A JE-2026-0001", "100.00 USD", "2026-02-01", "Gain 1.000 KWD"]
    assert table_rows(page)[-1] == ["Total", "Gain 2.000 KWD"]

    assert "Exchange differences booked: 2." in text(confirm(browser, DIFFERENCES, page))
    assert books.balance(GAINS) == 2
    assert [each.gain for each in exchange.unbooked(books.company)] == [Decimal("0.1")]


def test_unapplied_payments_are_those_of_the_aging_on_both_sides(books, browser, safat):
    safat.invoice("2026-01-05", 100, "A")
    safat.receipt("2026-01-06", 10, "Covers A")
    safat.receipt("2026-01-07", 20, "Typo", settles="B")
    safat.payment("2026-01-08", 30, "Advance", settles="LATER", at="0.3")
    safat.bill("2026-02-01", 30, "LATER", at="0.3")
    safat.receipt("2026-02-02", 40, "February", settles="C")

    assert check(books, "unapplied_payments") == (2, UNAPPLIED)
    assert [(row[0], row[2].split()[0], *row[4:]) for row in table_rows(browser.get(UNAPPLIED))[1:]] == [
        ("Receivables", "Typo", "Matches no open item Settles: B", "20.000 KWD", "Allocate"),
        ("Payables", "Advance", "Allocated later", "30.00 USD", ""),
    ]


@pytest.mark.parametrize("role", [Role.VIEWER, Role.BOOKKEEPER])
def test_lesser_roles_see_the_figures_but_cannot_post_them(books, browser, safat, role):
    leave_a_difference(books, safat, "A")
    set_gains_account(books, GAINS)
    safat.receipt("2026-01-07", 20, settles="typo", at="0.3")
    set_rate(books, "2026-01-31", "0.305")
    lesser = books.browser(books.member(role))

    for url, button in [
        (REVALUATION, "Post the revaluation"),
        (DIFFERENCES, "Book the differences"),
        (UNAPPLIED, "Allocate"),
    ]:
        page, theirs = browser.get(url), text(lesser.get(url))
        assert button in text(page)
        assert button not in theirs
        assert "Al Safat Trading" in theirs
        with nothing_written(books):
            assert confirm(lesser, url, page).status_code == (405 if url == UNAPPLIED else 403)
