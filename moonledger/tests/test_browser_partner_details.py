import pytest
from playwright.sync_api import expect

from moonledger.demo import logo
from moonledger.tests.test_browser_workplace import serious_violations

RECEIPT = {"name": "till.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4"}
in_both_languages = pytest.mark.parametrize("language", ["en", "ar"])


def assert_accessible(page):
    assert serious_violations(page) == []
    wide = page.viewport_size
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.set_viewport_size(wide)


@in_both_languages
def test_a_merged_invoice_is_on_a_statement_with_the_letterhead(ui, page, language):
    ui.api("/partners", {"name": "Harbour Stores", "address": "Pier 4"})
    twin = ui.api("/partners", {"name": "Harbor"})["id"]
    lines = [
        {"account_id": ui.accounts["1301"], "debit": "120", "partner_id": twin},
        {"account_id": ui.accounts["4101"], "credit": "120"},
    ]
    ui.api("/journal-entries", {"date": "2020-03-01", "reference": "INV-7", "lines": lines, "post": True})
    ui.switch_to(language)

    page.goto(f"{ui.url}/admin/accounting/company/")
    page.fill("[name=bank_details]", "IBAN KW00 TEST")
    page.set_input_files(
        "[name=logo]", {"name": "logo.png", "mimeType": "image/png", "buffer": logo.drawn().content}
    )
    assert_accessible(page)
    page.click("[name=_save]")

    page.goto(f"{ui.url}/admin/partners/partner/{twin}/")
    ui.click("Merge")
    page.fill("[name=into_id]", "Harbour")
    page.keyboard.press("Escape")
    ui.click("Preview")
    expect(page.locator("#moves tbody tr")).to_contain_text(["INV-7"])
    assert_accessible(page)
    ui.click("Confirm the merge")
    expect(page.locator("h1 .badge")).to_have_text(ui.word("Retired"))
    assert_accessible(page)

    ui.click("Harbour Stores")
    ui.click("Statement")
    expect(page.locator("#due dd")).to_have_text(["120.000 KWD", "120.000 KWD"])
    expect(page.locator(".recipient")).to_contain_text("Pier 4")
    expect(page.locator("#how-to-pay")).to_contain_text("IBAN KW00 TEST")
    assert page.locator(".sender img").evaluate("image => image.naturalWidth") == 360
    assert_accessible(page)


@in_both_languages
def test_an_expense_is_posted_with_its_receipt_from_one_screen(ui, page, language):
    ui.switch_to(language)
    page.goto(f"{ui.url}/admin/entries/financialentry/add/")
    page.select_option("[name=entry_type]", "EXPENSE")
    page.fill("[name=amount_cents]", "12.5")
    page.select_option("[name=category_account_id]", str(ui.accounts["5206"]))
    page.select_option("[name=payment_account_id]", str(ui.accounts["1102"]))
    page.check("[name=approve]")
    page.set_input_files("[name=file]", RECEIPT)
    page.click("[name=_save]")

    expect(page.locator("main")).to_contain_text(ui.word("Choose the partner, or tick that it has none."))
    expect(page.locator(".field-file .held").first).to_contain_text("till.pdf")
    assert_accessible(page)
    page.check("[name=has_no_party]")
    page.click("[name=_save]")
    expect(page.locator("h1 .badge.completed")).to_be_visible()
    expect(page.locator("#documents")).to_contain_text("till.pdf")

    ui.click("Reconcile")
    ui.click("Void")
    page.fill("[name=reason]", "Entered twice")
    ui.click("Void")
    expect(page.locator("#warnings")).to_be_visible()
    assert_accessible(page)
    ui.click("Void")
    expect(page.locator("h1 .badge.voided")).to_be_visible()
