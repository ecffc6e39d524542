"""An account that is kept in a currency: its rules, and its pages."""

import pytest
import time_machine
from django.urls import reverse

from accounting.models import Role
from accounting.services import journal
from accounting.tests.books import BANK, CAPITAL, PREPAID, RENT, SALES
from accounting.tests.foreign import DOLLAR_BANK, add_dollar_bank, foreign
from accounting.tests.pages import table_rows, text
from accounting.tests.rest import API, ENTRIES, data, errors, nothing_written, rent

ACCOUNTS = f"{API}/accounts"
LOAN = {"code": "2900", "name": "Loan", "classification": "liabilities"}
ONLY_DOLLARS = "The account 1190 · Dollar bank is kept in USD, so the line has to be in USD."
NOT_HERE = "This is only for a detail account among assets or liabilities."


def deposit(books, **priced):
    sides = (DOLLAR_BANK, "debit"), (SALES, "credit")
    lines = [{"account_id": books.id(code), side: "100", **priced} for code, side in sides]
    return {"date": "2026-03-01", "lines": lines}


def test_an_account_has_no_currency_unless_given_one(api):
    plain = data(api.post(ACCOUNTS, LOAN), 201)
    assert (plain["currency"], plain["revalue"]) == (None, False)

    url = f"{ACCOUNTS}/{plain['id']}"
    changed = data(api.put(url, {"currency": "eur", "revalue": True}))
    assert (changed["currency"], changed["revalue"]) == ("EUR", True)
    assert data(api.put(url, {"name": "Euro loan"}))["currency"] == "EUR"
    assert data(api.put(url, {"currency": None}))["currency"] is None


@pytest.mark.parametrize("code", ["XYZ", "US", "DOLLAR", "$", 840])
def test_an_unknown_currency_is_refused(api, code):
    assert list(errors(api.post(ACCOUNTS, LOAN | {"currency": code}))) == ["currency"]


@pytest.mark.parametrize(
    "kind",
    [{"account_type": "header"}, *({"classification": each} for each in ("equity", "revenue", "expenses"))],
)
def test_only_details_among_assets_and_liabilities_have_these_settings(api, kind):
    both, refused = {"currency": "USD", "revalue": True}, {"currency": [NOT_HERE], "revalue": [NOT_HERE]}
    assert errors(api.post(ACCOUNTS, LOAN | both | kind)) == refused

    pk = data(api.post(ACCOUNTS, LOAN | both), 201)["id"]
    assert errors(api.put(f"{ACCOUNTS}/{pk}", kind)) == refused


@pytest.mark.parametrize("priced", [{}, {"currency": "KWD"}, {"currency": "EUR", "exchange_rate": "0.33"}])
def test_the_journal_takes_no_line_in_another_currency(books, api, priced):
    add_dollar_bank(books)
    right, wrong = deposit(books, currency="usd", exchange_rate="0.307"), deposit(books, **priced)
    draft = data(api.post(ENTRIES, right), 201)

    with nothing_written(books):
        assert errors(api.post(ENTRIES, wrong)) == {"lines.0.currency": [ONLY_DOLLARS]}
        assert errors(api.put(f"{ENTRIES}/{draft['id']}", wrong)) == {"lines.0.currency": [ONLY_DOLLARS]}
        batch = api.post(f"{ENTRIES}/batch", {"entries": [right, wrong]})
        assert errors(batch) == {"entries.1.lines.0.currency": [ONLY_DOLLARS]}


def test_an_account_in_the_base_currency_takes_no_foreign_line(books, api):
    data(api.put(f"{ACCOUNTS}/{books.id(BANK)}", {"currency": "KWD"}))
    entry = rent(books)
    data(api.post(ENTRIES, entry), 201)

    entry["lines"] = [line | {"currency": "USD", "exchange_rate": "0.3"} for line in entry["lines"]]
    assert list(errors(api.post(ENTRIES, entry))) == ["lines.1.currency"]


@pytest.mark.parametrize("post", [True, False])
def test_a_currency_is_refused_when_a_line_disagrees(books, api, post):
    foreign(books, "2026-03-01", PREPAID, 10, "0.307")
    dinars = books.move("2026-03-02", PREPAID, CAPITAL, 5, post=post)
    url = f"{ACCOUNTS}/{books.id(PREPAID)}"

    assert errors(api.put(url, {"currency": "USD"})) == {
        "currency": ["This account has a line in KWD, in JE-2026-0002. Add a new account instead."]
    }
    if not post:
        journal.cancel(books.owner, dinars.pk)
        assert data(api.put(url, {"currency": "USD"}))["currency"] == "USD"
        assert list(errors(api.put(url, {"currency": "EUR"}))) == ["currency"]
        assert data(api.put(url, {"currency": ""}))["currency"] is None


def test_an_entry_on_such_an_account_can_be_reversed(books):
    add_dollar_bank(books)
    journal.reverse(books.owner, foreign(books, "2026-03-01", DOLLAR_BANK, 1000, "0.307").pk)

    assert books.balance(DOLLAR_BANK) == 0


def test_the_form_sets_both_fields_and_shows_a_refusal_beside_its_field(books):
    browser, url = books.browser(), reverse("admin:accounting_account_add")
    form = LOAN | {"account_type": "detail", "status": "active", "revalue": "on"}

    assert list(browser.post(url, form | {"currency": "XYZ"}).context["adminform"].form.errors) == [
        "currency"
    ]
    assert browser.post(url, form | {"currency": "eur"}).status_code == 302
    assert (books.account("2900").currency, books.account("2900").revalue) == ("EUR", True)


@time_machine.travel("2026-03-31 09:00Z")
@pytest.mark.parametrize("role", [Role.OWNER, Role.VIEWER])
def test_the_pages_show_the_balance_in_the_currency_and_lead_to_its_ledger(books, role):
    account = add_dollar_bank(books)
    for when, amount, rate in (("03-01", 1000, "0.307"), ("03-05", -400, "0.305"), ("04-01", 9, "0.3")):
        foreign(books, f"2026-{when}", DOLLAR_BANK, amount, rate)
    browser = books.browser(books.member(role))
    link = f"account_id={account.pk}&amp;from_date=2026-01-01&amp;to_date=2026-03-31&amp;currency=USD"

    page = browser.get(reverse("admin:accounting_account_change", args=[account.pk]))
    listing = browser.get(reverse("admin:accounting_account_changelist"))

    assert "Balance: 600.00 USD" in text(page)
    row = [DOLLAR_BANK, "Dollar bank", "Assets", "Cash and banks · USD only", "600.00 USD", "185.000"]
    assert row in table_rows(listing)
    assert link in page.content.decode()
    assert link in listing.content.decode()
    assert "Balance:" not in text(
        browser.get(reverse("admin:accounting_account_change", args=[books.id(RENT)]))
    )
