"""The pages "Receive money" and "Pay money", as a browser without scripts uses them."""

from decimal import Decimal

import pytest

from accounting.links import url_of
from accounting.models import JournalEntry, Role
from accounting.services import chart, closing, companies
from accounting.tests.books import BANK, CASH, PAYABLE, RECEIVABLE, SALES, day
from accounting.tests.pages import form_values, hidden_fields, table_rows, text
from accounting.tests.rest import query_count
from accounting.waiting import Busy
from partners import limits
from partners.services.open_lines import open_lines
from partners.sides import Side
from partners.tests.dealing import Dealings

RECEIVE, PAY = "/payments/receive", "/payments/pay"
FOREIGN_BANK, FEES, DISCOUNTS = "1103", "5301", "4103"


class Screen:
    """Keeps what the page's form holds from one sending to the next."""

    def __init__(self, dealings, url=RECEIVE, by=None):
        self.books, self.url, self.browser = dealings.books, url, dealings.books.browser(by)
        self.ticks = []
        self._read(self.browser.get(url, {"partner_id": dealings.pk}))
        self.values["date"] = "2026-03-10"

    def _read(self, response):
        self.response = response
        if response.status_code != 302:
            self.values = form_values(response) | hidden_fields(response)
            self.form = response.context_data["form"]
        return response

    def tick(self, *entries):
        self.ticks += map(item_of, entries)
        return self

    def press(self, button="_post", **typed):
        self.sent = self.values | {"items": self.ticks, button: ""} | typed
        return self._read(self.browser.post(self.url, self.sent))

    def saved(self, button="_post", **typed):
        response = self.press(button, **typed)
        assert response.status_code == 302, text(response)
        entry = payments_of(self.books).latest("pk")
        assert response.url == url_of(entry)
        return entry

    @property
    def remarks(self):
        return [each.message for each in self.response.context_data["preview"].remarks]


def item_of(entry):
    return entry.lines.get(partner__isnull=False).pk


def payments_of(books):
    return JournalEntry.objects.of(books.company).filter(source="payment")


def lines_of(entry):
    return [(line.account.code, line.base_debit - line.base_credit) for line in entry.lines.all()]


def left(dealings, side=Side.RECEIVABLE):
    return [
        (each.line.label, each.line.rest) for each in open_lines(dealings.books.company, dealings.pk, side)
    ]


def deductions(*rows):
    return {
        f"deduction-{number}-{name}": value
        for number, row in enumerate(rows)
        for name, value in zip(("account", "amount"), row, strict=True)
    }


def add_rate(books, when, rate):
    chart.exchange_rates.save(books.owner, {"currency": "USD", "date": day(when), "rate": Decimal(rate)})


@pytest.fixture
def invoice(safat):
    return safat.invoice("2026-03-01", 100, "INV-1")


@pytest.fixture
def dollars(books, safat):
    """An invoice of 1,000 dollars at 0.300. On the day of the payment the rate is 0.305."""
    add_rate(books, "2026-03-01", "0.3")
    add_rate(books, "2026-03-05", "0.305")
    lines = (
        books.dr(RECEIVABLE, 1000, currency="USD", partner_id=safat.pk),
        books.cr(SALES, 1000, currency="USD"),
    )
    return books.post("2026-03-01", *lines, reference="EXP-1")


def test_the_items_of_one_direction_are_listed_oldest_first_and_covered_ones_last(safat):
    safat.invoice("2026-03-03", 300, "INV-3", due="2026-04-02")
    safat.invoice("2026-03-02", 200, "INV-2")
    safat.invoice("2026-03-01", 100, "INV-1")
    safat.receipt("2026-03-04", 100)
    safat.bill("2026-03-01", 70, "B-1")
    Dealings(safat.books, "Another").invoice("2026-03-01", 5, "THEIRS")

    screen = Screen(safat)
    assert [row.line.label for row in screen.form.unpaid_rows()] == ["INV-2", "INV-3"]
    assert [row.line.label for row in screen.form.covered_rows()] == ["INV-1"]
    assert table_rows(screen.response)[2][2:7] == ["2026-03-03", "2026-04-02", "KWD", "300.000", "300.000"]
    assert [row.line.label for row in Screen(safat, PAY).form.unpaid_rows()] == ["B-1"]


def test_the_amount_follows_the_ticks_and_a_lowered_part(safat, invoice):
    second = safat.invoice("2026-03-02", 200, "INV-2")
    entry = Screen(safat).tick(invoice, second).saved(**{f"item-{item_of(second)}": "٥٠"}, reference="CHQ 7")

    assert (entry.status, entry.reference) == ("posted", "CHQ 7")
    assert lines_of(entry) == [(BANK, 150), (RECEIVABLE, -100), (RECEIVABLE, -50)]
    assert left(safat) == [("INV-2", 150)]


def test_deductions_settle_the_item_without_reaching_the_bank(safat, invoice):
    entry = (
        Screen(safat).tick(invoice).saved(**deductions(("Bank charges", "1.5"), ("", ""), (DISCOUNTS, "2")))
    )

    assert lines_of(entry) == [
        (BANK, Decimal("96.5")),
        (FEES, Decimal("1.5")),
        (DISCOUNTS, 2),
        (RECEIVABLE, -100),
    ]
    assert left(safat) == []


def test_a_remainder_is_saved_only_after_the_page_has_shown_it(books, safat, invoice):
    screen = Screen(safat).tick(invoice)
    assert "No item takes the remainder of 30.000 KWD" in text(screen.press(amount="130"))
    assert "remainder of 40.000 KWD" in text(screen.press(amount="140"))
    assert not payments_of(books).exists()

    screen.press("_update", control_account=books.id("1304"))
    assert screen.remarks == [
        "No item takes the remainder of 40.000 KWD. It stays on 1304 · Employee advances as an advance."
    ]
    assert lines_of(screen.saved()) == [(BANK, 140), (RECEIVABLE, -100), ("1304", -40)]


def test_a_refund_is_paid_to_a_customer_and_received_from_a_vendor(safat):
    credit, debit = safat.receipt("2026-03-01", 30, "CN-1"), safat.payment("2026-03-01", 20, "DN-1")

    assert lines_of(Screen(safat, PAY).tick(credit).saved()) == [(BANK, -30), (RECEIVABLE, 30)]
    assert lines_of(Screen(safat).tick(debit).saved()) == [(BANK, 20), (PAYABLE, -20)]
    assert left(safat) == left(safat, Side.PAYABLE) == []


def test_a_dollar_invoice_is_paid_in_dinars_into_a_dinar_bank(books, safat, dollars):
    screen = Screen(safat).tick(dollars)
    screen.press()
    assert "The amount, 305.000 KWD, is worked out from the exchange rates" in screen.remarks[0]

    screen.press("_update", amount="298")
    assert screen.remarks[0].startswith("There is an exchange loss of 2.000 KWD.")
    screen.saved()
    assert [books.balance(code) for code in (BANK, RECEIVABLE, "5302")] == [298, 0, 2]


def test_the_currency_follows_the_account(books, safat, dollars):
    def currency(code):
        screen = Screen(safat).tick(dollars)
        screen.press("_update", account=books.id(code))
        return screen.form.plan.currency, screen.form.placeholders

    in_dollars = "USD", {"amount": "1,000.00", "exchange_rate": "0.305"}
    assert currency(FOREIGN_BANK)[0] == "KWD"
    books.post("2026-03-02", books.dr(FOREIGN_BANK, 5, currency="USD"), books.cr(SALES, 5, currency="USD"))
    assert currency(FOREIGN_BANK) == in_dollars
    books.move("2026-03-01", FOREIGN_BANK, SALES, 5)
    assert currency(FOREIGN_BANK)[0] == "KWD"
    chart.accounts.save(books.owner, {"currency": "USD"}, books.id(CASH))
    assert currency(CASH) == in_dollars


def test_the_account_is_the_first_bank_and_then_the_last_one_used(books, safat, invoice):
    screen = Screen(safat).tick(invoice)
    assert (screen.form.initial["account"], screen.form.initial["date"]) == (
        books.id(BANK),
        books.company.today(),
    )
    screen.saved(account=books.id(CASH), date=books.company.today())
    assert Screen(safat).form.initial["account"] == books.id(CASH)


def test_the_roles_are_those_of_a_manual_entry(books, safat, invoice):
    viewer = books.browser(books.member(Role.VIEWER))
    assert (viewer.get(RECEIVE).status_code, viewer.post(PAY).status_code) == (403, 403)
    assert "Receive money" not in text(viewer.get(url_of(safat.partner)))

    screen = Screen(safat, by=books.member(Role.BOOKKEEPER)).tick(invoice)
    assert "Save and post" not in text(screen.response)
    assert (
        screen.browser.post(RECEIVE, screen.values | {"items": screen.ticks, "_post": ""}).status_code == 403
    )
    draft = screen.saved("_save")
    assert (draft.status, left(safat)) == ("draft", [("INV-1", 100)])

    again = text(Screen(safat, by=books.member(Role.ACCOUNTANT)).response)
    assert "Save and post" in again
    assert f"The draft {draft.entry_number} already pays it." in again


def test_a_company_that_requires_approval_gets_a_draft(books, safat, invoice):
    companies.update(books.owner, {"require_approval": True})
    screen = Screen(safat).tick(invoice)

    assert "Save and post" not in text(screen.response)
    assert "only after someone other than its author has approved it" in text(screen.press())
    assert screen.saved("_save").status == "draft"


def test_a_warning_of_the_service_is_confirmed_before_saving(books, safat, dollars):
    screen = Screen(safat).tick(dollars)
    screen.press("_update", amount="30")
    assert "The exchange difference, 270.000 KWD, is large" in text(screen.press())
    assert not payments_of(books).exists()
    screen.saved()


@pytest.mark.parametrize("button", ["_post", "_save"])
def test_a_form_that_is_sent_again_leads_to_its_first_entry(books, safat, invoice, button):
    screen = Screen(safat).tick(invoice)
    entry = screen.saved(button)

    assert screen.saved(button) == entry
    assert payments_of(books).count() == 1


def test_a_saved_form_that_is_changed_asks_before_it_pays_again(books, safat, invoice):
    screen, part = Screen(safat).tick(invoice), f"item-{item_of(invoice)}"
    first = screen.saved(**{part: "10"})

    assert f"already been saved as {first.entry_number}" in text(screen.press(**{part: "20"}))
    assert screen.saved() != first
    assert left(safat) == [("INV-1", 70)]


def test_a_form_that_is_sent_twice_at_once_pays_once(committed, race):
    safat = Dealings(committed)
    screen = Screen(safat).tick(safat.invoice("2026-03-01", 100, "INV-1"))
    sent = screen.values | {"items": screen.ticks, "_save": ""}
    browsers = [safat.books.browser() for _ in range(4)]

    urls = race(*(lambda browser=browser: browser.post(RECEIVE, sent).url for browser in browsers))
    assert set(urls) == {url_of(payments_of(safat.books).get())}


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"partner": "Nobody"}, "partner", "“Nobody” was not found."),
        ({"date": "10/3"}, "date", "Enter a date"),
        ({"account": ""}, "account", "required"),
        ({"amount": "1,5"}, "amount", "Enter a number"),
        ({"amount": "0"}, "amount", "more than zero"),
        ({"amount": "99"}, "amount", "The items take 100.000 KWD"),
        ({"item": "100.001"}, "item", "Only 100.000 KWD of INV-1 is open."),
        ({"item": "1.0001"}, "item", "too many decimals"),
        ({"item": "-5"}, "item", "more than zero"),
        ({"item": ""}, "item", "required"),
        ({"currency": "EUR"}, "amount", "There is no rate"),
        ({"currency": "EUR", "amount": "300"}, "exchange_rate", "There is no EUR rate"),
        ({"currency": "EUR", "exchange_rate": "0"}, "exchange_rate", "above zero"),
        ({"exchange_rate": "2"}, "exchange_rate", "base currency is 1"),
        (deductions(("", ""), (BANK, "1")), "deduction-1-account", "needs another account"),
        (deductions((FEES, "")), "deduction-0-amount", "required"),
        (deductions(("", "1")), "deduction-0-account", "required"),
        (deductions((FEES, "0.0001")), "deduction-0-amount", "too many decimals"),
        (deductions((FEES, "100")), "amount", "leave nothing to pay"),
    ],
)
def test_bad_input_is_named_and_kept(books, safat, invoice, typed, field, message):
    def named(name):
        return f"item-{item_of(invoice)}" if name == "item" else name

    screen, typed = Screen(safat).tick(invoice), {named(name): value for name, value in typed.items()}
    page = text(screen.press(**typed, reference="CHQ 7"))

    assert list(screen.form.errors) == [named(field)]
    assert message in screen.form.errors[named(field)][0]
    assert message in page
    assert screen.values.items() >= (typed | {"reference": "CHQ 7"}).items()
    assert [row.is_ticked for row in screen.form.unpaid_rows()] == [True]
    assert not payments_of(books).exists()


def test_a_closed_period_is_named_at_the_date(books, safat, invoice):
    closing.close_period(books.owner, invoice.fiscal_year.periods.get(period_number=1).pk)
    screen = Screen(safat).tick(invoice)
    screen.press(date="2026-01-15")
    assert list(screen.form.errors) == ["date"]


def test_busy_books_keep_the_form(safat, invoice, monkeypatch):
    def busy(*args):
        raise Busy

    screen = Screen(safat).tick(invoice)
    monkeypatch.setattr("partners.services.payments.pay", busy)
    assert screen.press(reference="CHQ 7").status_code == 503
    assert screen.values["reference"] == "CHQ 7"


def test_an_item_that_a_colleague_has_paid_meanwhile_is_named(books, safat, invoice):
    mine = Screen(safat).tick(invoice)
    Screen(safat).tick(invoice).saved()

    assert "Nothing of INV-1 is open any more." in text(mine.press())
    assert payments_of(books).count() == 1


def test_the_ticks_of_one_partner_do_not_pass_to_the_next(books, safat, invoice):
    Dealings(books, "Harbour").invoice("2026-03-01", 5, "H-1")
    screen = Screen(safat).tick(invoice)
    screen.press(partner="Harbour")

    assert [(row.line.label, row.is_ticked) for row in screen.form.unpaid_rows()] == [("H-1", False)]
    assert not payments_of(books).exists()


def test_a_long_list_is_cut_and_a_search_finds_the_rest_and_keeps_the_ticks(safat, monkeypatch):
    monkeypatch.setattr(limits, "ITEMS_LISTED", 2)
    invoices = [safat.invoice(f"2026-03-0{number}", number, f"INV-{number}") for number in range(1, 6)]
    screen = Screen(safat).tick(invoices[0])
    assert "Newer items that are not listed: 3." in text(screen.response)

    screen.press("_update", search="inv-٥")
    assert [row.line.label for row in screen.form.unpaid_rows()] == ["INV-1", "INV-5"]
    screen.tick(invoices[4]).press("_update", search="")
    assert [row.line.label for row in screen.form.unpaid_rows()] == ["INV-1", "INV-2", "INV-5"]
    assert screen.saved().total == 6


def test_more_items_take_no_more_queries(safat, invoice):
    screen = Screen(safat).tick(invoice)
    few = query_count(lambda: screen.press("_update"))
    screen.tick(*(safat.invoice("2026-03-02", 5, f"N-{number}") for number in range(5)))
    assert query_count(lambda: screen.press("_update")) == few


@pytest.mark.parametrize(
    ("direction", "rate", "shown", "is_large"),
    [("received", "0.31", "Gain 1.000 KWD", False), ("paid", "3.1", "Loss 280.000 KWD", True)],
)
def test_a_draft_shows_the_difference_that_posting_will_book(books, safat, direction, rate, shown, is_large):
    item = (safat.invoice if direction == "received" else safat.bill)("2026-01-10", 100, at="0.3")
    draft = safat.pay("2026-01-20", 100, item, direction=direction, at=rate, post=False)
    page = text(books.browser().get(url_of(draft)))

    assert f"Posting also books an exchange difference: {shown}" in page
    assert ("is large" in page) == is_large
