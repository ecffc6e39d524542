from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.links import admin_url, url_of
from accounting.tests.books import BANK, RENT, day
from accounting.tests.pages import table_rows, text, ticked
from entries.models import EntryDocument, FinancialEntry
from entries.review import attachments, lifecycle
from entries.review.records import financial_entries

LIST = "/admin/entries/financialentry/"
FORM = {
    "entry_type": "EXPENSE",
    "date": "2026-03-01",
    "amount_cents": "١٠٫٥",
    "currency_code": "kwd",
    "has_no_party": "on",
}


def expense(books, **values):
    return financial_entries.save(
        books.owner, {"entry_type": "EXPENSE", "date": day("2026-03-01"), "amount_cents": 10_000, **values}
    )


def do(browser, entry, action, **values):
    return browser.post(admin_url(FinancialEntry, "action", entry.pk, action), values, follow=True)


def test_an_entry_is_typed_with_its_items_and_edited(books):
    browser = books.browser()
    items = {"item_0_type": "SERVICE", "item_0_amount": "10", "item_2_type": "TAX", "item_2_amount": "0.5"}

    assert "items add up to 10.000" in text(
        browser.post(f"{LIST}add/", {**FORM, **items, "item_2_amount": ""})
    )
    assert "too many decimals" in text(browser.post(f"{LIST}add/", {**FORM, "amount_cents": "1.0005"}))
    page = browser.post(
        f"{LIST}add/", {**FORM, **items, "settlement_currency": "USD", "settlement_rate": "3.25"}, follow=True
    )

    entry = FinancialEntry.objects.of(books.company).get()
    assert (entry.amount_cents, entry.fx_settlement.amount) == (10_500, Decimal("34.13"))
    assert ["Tax", "", "0.500"] in table_rows(page)
    form = admin_url(FinancialEntry, "change", entry.pk)
    assert 'name="item_1_amount" value="0.500"' in browser.get(form).content.decode()
    browser.post(form, {**FORM, "amount_cents": "2"})
    entry.refresh_from_db()
    assert (entry.amount_cents, entry.fx_settlement.amount, entry.items.count()) == (2000, Decimal("6.5"), 0)


def test_the_list_names_the_vendor_or_else_the_employee_who_paid(books):
    clerk, shop = books.partner("Clerk", kind="employee"), books.partner("Shop")
    expense(books, from_party_id=clerk.pk)
    expense(books, from_party_id=clerk.pk, to_party_id=shop.pk)

    shown = text(books.browser().get(LIST))

    assert (shown.count("Clerk"), shown.count("Shop")) == (1, 1)


def test_the_queue_suggests_accounts_and_works_in_bulk(books):
    landlord, browser = books.partner("Landlord"), books.browser()
    first, second = (expense(books, to_party_id=landlord.pk) for _ in range(2))
    unknown = expense(books, to_party_id=books.partner("Unknown").pk)
    do(browser, first, "submit", category_account_id=books.id(RENT), payment_account_id=books.id(BANK))

    def bulk(action, *entries):
        return text(browser.post(LIST, ticked(action, *entries), follow=True))

    assert (
        f'value="{books.id(RENT)}" selected'
        in browser.get(admin_url(FinancialEntry, "action", second.pk, "submit")).content.decode()
    )
    assert f"Done: 1. Refused: 1. {unknown}: There is no earlier entry" in bulk(
        "submit_selected", second, unknown
    )
    assert "Done: 2. Refused: 1." in bulk("approve_selected", first, second, unknown)
    assert "Pending 1 Under review 0 Documents missing 3 Not reconciled 1" in bulk(
        "reconcile_selected", first
    )
    assert books.balance(RENT) == 20
    assert [row[1] for row in table_rows(browser.get(LIST, {"queue": "unreconciled"}))[1:]] == [
        f"{second}Expense"
    ]


def test_a_refund_is_made_from_the_entrys_page(books):
    entry, browser = expense(books), books.browser()
    lifecycle.submit(books.owner, entry.pk, books.id(RENT), books.id(BANK))
    lifecycle.approve(books.owner, entry.pk)

    assert "Only 10.000 KWD" in text(do(browser, entry, "refund", amount_cents="11", date="2026-03-02"))
    page = do(browser, entry, "refund", amount_cents="4", date="2026-03-02")

    assert [str(entry), "Original", "2026-03-01", "10.000", "Completed"] in table_rows(page)
    entry.refresh_from_db()
    assert url_of(entry) in browser.get(url_of(entry.journal_entry)).content.decode()


def test_a_document_is_served_to_members_only_and_never_as_a_page(books, new_books, client):
    file = SimpleUploadedFile("receipt.html", b"<script>alert(1)</script>", "text/html")
    url = admin_url(
        EntryDocument, "download", attachments.add_document(books.owner, expense(books).pk, file, "BASIS").pk
    )

    answer = books.browser(books.member("viewer")).get(url)

    assert answer.getvalue() == b"<script>alert(1)</script>"
    assert (answer["Content-Type"], answer["Content-Disposition"][:10]) == (
        "application/octet-stream",
        "attachment",
    )
    assert (new_books().browser().get(url).status_code, client.get(url).status_code) == (404, 302)
