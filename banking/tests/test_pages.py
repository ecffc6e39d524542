"""The pages' forms, without a browser. The browser tests take a whole month through them."""

import re
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.links import url_of
from accounting.models import JournalEntry, Role
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import lines_of, period_of
from accounting.tests.pages import form_values, hidden_fields, text
from banking.services.rules import rules
from banking.tests.banks import CHARGES, SAVINGS, SUPPLIES, Bank, line
from banking.tests.files import as_mt940
from partners.tests.dealing import item_of


@pytest.fixture
def browser(books):
    return books.browser()


def action(bank_line, name):
    return f"/admin/banking/bankline/{bank_line.pk}/do/{name}/"


def newest(books):
    return JournalEntry.objects.of(books.company).latest("pk")


def shown_keys(browser, bank):
    return re.findall(
        r'name="keys" value="([^"]+)"', browser.get(f"/admin/banking/bankaccount/{bank.pk}/").text
    )


def test_the_preview_asks_for_the_account_and_the_difference_and_keeps_the_answers(browser, bank):
    lines = [line("2026-03-02", -5)]
    content = as_mt940(lines, account="11000001", closing=Decimal(9)) + as_mt940(lines, account="22000002")

    def check(page, **choices):
        return browser.post(f"{page.request['PATH_INFO']}do/check/", form_values(page) | choices, follow=True)

    page = browser.post(
        f"/admin/banking/bankaccount/{bank.pk}/do/import/",
        {"file": SimpleUploadedFile("a.sta", content)},
        follow=True,
    )
    assert "several accounts" in text(page)
    page = check(page, statement_account="11000001")
    assert "a difference of 14.000 KWD" in text(page)
    page = check(page, accept_difference="on")
    assert ("Nothing is in the books yet" in text(page), bank.lines()) == (True, [])
    page = browser.post(f"{page.request['PATH_INFO']}do/confirm/", follow=True)

    assert "a difference of 14.000 KWD" in text(page)
    assert len(bank.lines()) == 1


def test_accepting_several_passes_over_those_that_changed_and_books_a_transfer_once(books, browser, bank):
    Bank(books, SAVINGS).one("2026-03-02", 500)
    bank.rule("FEE", CHARGES)
    phone = bank.rule("PHONE", "5204")
    bank.bring(("2026-03-02", -500), ("2026-03-03", -1, "FEE"), ("2026-03-04", -9, "PHONE"))
    keys = shown_keys(browser, bank)
    rules.save(books.owner, {"account_id": books.id(RENT)}, phone.pk)

    page = browser.post(f"/admin/banking/bankaccount/{bank.pk}/do/accept/", {"keys": keys}, follow=True)

    assert "Bank lines matched: 2." in text(page)
    assert "has changed" in text(page)
    assert bank.statuses() == ["matched", "matched", "open"]


def test_a_warning_is_confirmed_before_several_are_accepted(books, browser, bank):
    books.move("2026-04-01", RENT, SALES, 1)
    closing.close_period(books.owner, period_of(books, "2026-04-01").pk)
    bank.rule("FEE", CHARGES)
    bank.one("2026-03-03", -1, "FEE")
    url = f"/admin/banking/bankaccount/{bank.pk}/do/accept/"

    page = browser.post(url, {"keys": shown_keys(browser, bank)})
    assert ("Nothing is saved yet" in text(page), bank.statuses()) == (True, ["open"])
    browser.post(url, hidden_fields(page))

    assert bank.statuses() == ["matched"]


def test_a_split_has_one_row_for_the_rest_and_may_have_a_part_that_goes_the_other_way(books, browser, bank):
    receipt = bank.one("2026-03-03", 97, "CARD SALES")
    rows = {"date": "2026-03-03", "split-0-account": SALES, "split-2-account": CHARGES}

    assert "Only one row" in text(browser.post(action(receipt, "book"), rows))
    assert "leave nothing" in text(browser.post(action(receipt, "book"), rows | {"split-2-amount": "97"}))
    browser.post(action(receipt, "book"), rows | {"split-2-amount": "-3"})

    assert lines_of(newest(books)) == [(SALES, -100), (CHARGES, 3), (BANK, 97)]


@pytest.mark.parametrize(
    ("amount", "difference", "booked"),
    [
        (130, "", [(BANK, 130), (RECEIVABLE, -100), (RECEIVABLE, -30)]),
        (148, CHARGES, [(BANK, 148), (CHARGES, 2), (RECEIVABLE, -100), (RECEIVABLE, -50)]),
        (160, "", [(BANK, 160), (RECEIVABLE, -100), (RECEIVABLE, -50), (RECEIVABLE, -10)]),
        (-152, CHARGES, [(BANK, -152), (PAYABLE, 100), (PAYABLE, 50), (CHARGES, 2)]),
    ],
)
def test_ticked_items_are_paid_oldest_first_or_in_full_with_a_difference(
    books, browser, bank, safat, amount, difference, booked
):
    owed = safat.invoice if amount > 0 else safat.bill
    items = [item_of(owed(f"2026-03-0{number}", part)) for number, part in ((2, 50), (1, 100))]
    form = {"date": "2026-03-09", "partner": "safat", "items": items, "difference_account": difference}

    browser.post(action(bank.one("2026-03-09", amount), "pay"), form | {"_listed": safat.pk})

    assert lines_of(newest(books)) == booked


def test_a_partners_items_are_shown_before_a_line_becomes_an_advance(browser, bank, safat):
    safat.invoice("2026-03-01", 100, "INV-1")

    page = browser.post(action(bank.one("2026-03-09", 70), "pay"), {"date": "2026-03-09", "partner": "safat"})

    assert ("INV-1" in text(page), bank.statuses()) == (True, ["open"])


def test_the_search_for_a_match_keeps_its_ticks_and_leaves_out_reversed_entries(books, browser, bank):
    ticked = books.move("2026-03-02", RENT, BANK, 60, description="Office rent")
    books.move("2025-11-02", SUPPLIES, BANK, 40, description="طابعة قديمة")
    books.post(
        "2026-03-02",
        books.dr(RENT, 40),
        books.cr(BANK, 40),
        description="Accrual",
        reverse_on=ticked.date.replace(day=9),
    )
    url = action(bank.one("2026-03-04", -100), "match")

    def found(**search):
        page = text(browser.post(url, {"_reload": "", "line_ids": bank.side(ticked), **search}))
        return [name for name in ("Office rent", "طابعة", "Accrual") if name in page]

    assert found() == ["Office rent"]
    assert found(search="طابعه") == found(search="40") == ["Office rent", "طابعة"]
    assert found(include_reversed="on") == ["Office rent", "Accrual"]
    assert bank.statuses() == ["open"]


def test_a_rule_starts_from_a_line_that_is_already_booked(books, browser, bank):
    paid = bank.one("2026-03-04", -9, "POS 4471 CITY MARKET")
    browser.post(action(paid, "book"), {"date": "2026-03-04", "split-0-account": SUPPLIES})

    values = form_values(browser.get(f"/admin/banking/reconciliationrule/add/?line={paid.pk}"))

    assert (values["description_pattern"], values["direction"]) == ("POS * CITY MARKET", "paid")
    assert values["account"] == str(books.id(SUPPLIES))


def test_a_viewer_sees_the_suggestions_and_no_buttons(books, bank):
    bank.rule("FEE", CHARGES)
    bank.one("2026-03-03", -1, "FEE")

    page = books.browser(books.member(Role.VIEWER)).get(f"/admin/banking/bankaccount/{bank.pk}/")

    assert "The rule “FEE” fits." in text(page)
    assert ("formaction" in page.text, "checkbox" in page.text) == (False, False)


def test_an_entrys_page_shows_its_bank_line_and_says_if_a_reversal_left_it_matched(books, browser, bank):
    entry = books.move("2026-03-02", RENT, BANK, 60)
    bank.match(bank.one("2026-03-04", -60, "CHEQUE 77"), entry)
    journal.reverse(books.owner, entry.pk)

    page = text(browser.get(url_of(entry)))

    assert "reversed, but still matched" in page
    assert "2026-03-04 CHEQUE 77 -60.000 KWD Matched" in page
    assert "Reversed" in text(browser.get(url_of(bank.lines()[0])))


def test_a_transfer_at_an_unlikely_rate_has_to_be_confirmed(books, browser, bank):
    chart.exchange_rates.save(
        books.owner, {"currency": "USD", "date": day("2026-01-01"), "rate": Decimal("0.305")}
    )
    other = Bank(books, SAVINGS, "USD").one("2026-03-04", 1000)

    page = text(browser.post(action(bank.one("2026-03-04", -30), "transfer"), {"other_pk": other.pk}))

    assert "a rate of 0.03, but the stored rate is 0.305" in page
    assert ("Save and post" in page, bank.statuses()) == (True, ["open"])


def test_a_line_of_a_locked_month_is_booked_on_the_first_open_day(books, browser, bank):
    books.move("2026-03-01", RENT, SALES, 1)
    closing.close_period(books.owner, period_of(books, "2026-03-01").pk, lock=True)

    assert form_values(browser.get(action(bank.one("2026-03-04", -9), "book")))["date"] == "2026-04-01"
