"""A write that may be a mistake is made with a warning over REST, and waits for a confirmation in the browser."""

from datetime import timedelta

import pytest

from accounting.links import admin_url
from accounting.models import JournalEntry
from accounting.services import closing, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES
from accounting.tests.checks import journal_of, period_of
from accounting.tests.pages import grid, hidden_fields, text, ticked
from accounting.tests.rest import API, ENTRIES, data, rent

ADD, JOURNAL = admin_url(JournalEntry, "add"), admin_url(JournalEntry, "changelist")


def warned(response):
    assert response.status_code < 300, response.content
    return [warning["type"] for warning in response.json().get("warnings", ())]


def item(books, partner, control, side, amount="100", reference="", settles=""):
    other = "credit" if side == "debit" else "debit"
    line = {"account_id": books.id(control), side: amount, "partner_id": partner.pk, "settles": settles}
    lines = [line, {"account_id": books.id(BANK), other: amount}]
    return {"date": "2026-03-01", "reference": reference, "lines": lines, "post": True}


def test_an_ordinary_write_has_none_and_neither_have_read_only_fields(books, api):
    made = api.post(ENTRIES, rent(books))
    assert list(made.json()) == ["data"]
    assert list(api.put(f"{ENTRIES}/{data(made, 201)['id']}", data(made, 201)).json()) == ["data"]


def test_an_unknown_field_is_named_once_wherever_it_is(books, api):
    entry = rent(books, refrence="INV-1")
    entry["lines"] = [{**line, "memo": "x"} for line in entry["lines"]]
    answer = api.post(f"{ENTRIES}/batch", {"entries": [entry, entry]})

    assert warned(answer) == ["unknown_field"] * 2
    assert [each["message"].split()[4] for each in answer.json()["warnings"]] == [
        "“entries.0.lines.0.memo”",
        "“entries.0.refrence”",
    ]
    assert warned(api.post(f"{ENTRIES}/{data(answer, 201)[0]['id']}/post", {"verson": 9})) == [
        "unknown_field"
    ]
    period = closing.close_period(books.owner, period_of(books, "2026-12-01").pk)
    assert warned(api.post(f"{API}/fiscal-periods/{period.pk}/reopen", {"why": "x"})) == ["unknown_field"]


def test_a_repeat_under_its_key_gets_them_again(books, api):
    for path, body in ((ENTRIES, rent(books, x=1)), (f"{API}/tokens", {"name": "Shop", "x": 1})):
        answers = [api.post(path, body, HTTP_IDEMPOTENCY_KEY=path) for _try in range(2)]
        assert list(map(warned, answers)) == [["unknown_field"]] * 2


def test_a_date_more_than_a_year_ahead(books, api):
    today = books.company.today()
    assert warned(api.post(ENTRIES, rent(books, date=str(today + timedelta(365))))) == []
    assert warned(api.post(ENTRIES, rent(books, date=str(today + timedelta(367))))) == ["far_date"]
    assert warned(api.post(ENTRIES, rent(books, reverse_on="2062-04-01"))) == ["far_date"]


def test_a_posting_before_a_closed_period(books, api):
    draft = books.move("2026-01-05", RENT, BANK, 1, post=False)
    closing.close_period(books.owner, period_of(books, "2026-02-01").pk)

    assert warned(api.post(ENTRIES, rent(books, post=True))) == []
    assert warned(api.post(f"{ENTRIES}/{draft.pk}/post")) == ["changes_closed_figures"]
    assert warned(api.post(f"{ENTRIES}/{draft.pk}/reverse", {"date": "2026-01-06"})) == [
        "changes_closed_figures"
    ]


def test_a_reference_that_the_partner_already_has_on_that_side_and_in_that_direction(books, api):
    vendor, other = books.partner("Vendor"), books.partner("Other")
    bill = item(books, vendor, PAYABLE, "credit", reference="B-7")
    first = data(api.post(ENTRIES, bill), 201)["id"]
    for facts in ((other, PAYABLE, "credit"), (vendor, PAYABLE, "debit"), (vendor, RECEIVABLE, "credit")):
        assert warned(api.post(ENTRIES, item(books, *facts, reference="B-7"))) == []

    again = api.post(ENTRIES, {**bill, "post": False})
    assert warned(again) == ["duplicate_reference"]
    journal.reverse(books.owner, first)
    assert warned(api.post(f"{ENTRIES}/{data(again, 201)['id']}/post")) == []
    twice = [{**bill, "reference": "B-8"}] * 2
    assert warned(api.post(f"{ENTRIES}/batch", {"entries": twice})) == ["duplicate_reference"]


def test_a_payment_that_names_no_open_item(books, api):
    customer = books.partner()
    api.post(ENTRIES, item(books, customer, RECEIVABLE, "debit", reference="INV-1003"))

    def pay(amount, settles):
        return warned(api.post(ENTRIES, item(books, customer, RECEIVABLE, "credit", amount, settles=settles)))

    assert [pay("10", "INV-1030"), pay("60", "INV-1003"), pay("40", "INV-1003"), pay("1", "INV-1003")] == [
        ["unknown_settles"],
        [],
        [],
        ["unknown_settles"],
    ]


class TestInTheBrowser:
    FORM = {
        "date": "2062-03-01",
        "entry_type": "standard",
        "_post": 1,
        **grid((BANK, "5", ""), (SALES, "", "5")),
    }

    @pytest.fixture
    def browser(self, books):
        return books.browser()

    def test_the_form_saves_only_once_that_very_warning_was_shown(self, books, browser):
        page = browser.post(ADD, self.FORM)
        assert "2062-03-01 is more than a year ahead" in text(page)
        confirmed = {"_confirmed": hidden_fields(page)["_confirmed"]}

        assert "2063-03-01 is more" in text(
            browser.post(ADD, {**self.FORM, **confirmed, "date": "2063-03-01"})
        )
        assert journal_of(books, "date") == []
        assert browser.post(ADD, {**self.FORM, **confirmed}).status_code == 302
        assert journal_of(books, "entry_number", "status") == [("JE-2062-0001", "posted")]

    @pytest.mark.parametrize("in_bulk", [False, True])
    def test_so_does_posting_a_draft(self, books, browser, in_bulk):
        draft = books.move("2062-03-01", BANK, SALES, 5, post=False)
        url = JOURNAL if in_bulk else admin_url(JournalEntry, "action", draft.pk, "post", version=1)

        page = browser.post(url, ticked("post_selected", draft) if in_bulk else {})
        assert "more than a year ahead" in text(page)
        assert journal_of(books, "status") == ["draft"]
        browser.post(url, hidden_fields(page))
        assert journal_of(books, "status") == ["posted"]
