"""The search box in Chromium, in both languages."""

import pytest
from playwright.sync_api import expect

from moonledger.tests.test_browser_workplace import serious_violations


def post_rent(ui):
    partner = ui.api("/partners", {"name": "École Ahmad", "name_ar": "مدرسة أحمد"})["id"]
    lines = [
        {"account_id": ui.accounts["5202"], "debit": "1640.25", "partner_id": partner},
        {"account_id": ui.accounts["1102"], "credit": "1640.25"},
    ]
    entry = {"date": "2024-03-01", "description": "Rent", "description_ar": "الإيجار", "post": True}
    return ui.api("/journal-entries", {**entry, "lines": lines})["entry_number"]


def search(page, text):
    page.keyboard.press("/")
    expect(page.locator("#site-search input")).to_be_focused()
    page.keyboard.insert_text(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


@pytest.mark.parametrize(
    ("language", "name", "word", "amount"),
    [("en", "ecole", "rent", "1,640.250"), ("ar", "مدرسه احمد", "ايجار", "١٦٤٠٫٢٥")],
)
def test_the_box_leads_to_entries_partners_accounts_and_amounts(ui, page, language, name, word, amount):
    number = post_rent(ui)
    ui.switch_to(language)
    page.set_viewport_size({"width": 1366, "height": 768})
    assert page.locator("#menu > details").evaluate("menu => menu.getBoundingClientRect().bottom") <= 768

    for text, kind in ((name, "Partners"), (word, "Accounts"), (amount, "Amounts")):
        search(page, text)
        expect(page.locator(".found h2")).to_have_text([ui.word(kind), ui.word("Journal entries")])
    expect(page.locator("#found-amounts li")).to_contain_text("1,640.250")
    assert serious_violations(page) == []

    ui.click("Show in the list", "#found-amounts")
    expect(page.locator("#result_list tbody th")).to_have_text([number])
    page.locator("#searchbar").fill("INV")
    page.keyboard.press("/")
    expect(page.locator("#searchbar")).to_have_value("INV/")

    page.set_viewport_size({"width": 360, "height": 740})
    page.go_back()
    search(page, "zzz")
    expect(page.locator(".empty")).to_contain_text(ui.word("Nothing was found."))
    search(page, name)
    expect(page.locator("#site-search input")).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert serious_violations(page) == []
    page.get_by_role("link", name=number).click()
    expect(page.locator("h1")).to_contain_text(number)
