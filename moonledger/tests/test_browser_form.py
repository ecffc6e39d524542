"""The journal form in Chromium: its pickers, dates and files, correcting an entry, and all that on a phone."""

from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from accounting.text import search_key
from moonledger.tests.test_browser_lines import field, new_entry
from moonledger.tests.test_browser_workplace import serious_violations, type_keys

BOTH_LANGUAGES = pytest.mark.parametrize("language", ["en", "ar"])
# The amounts that lie outside the screen or are cut off, and the page itself if it scrolls sideways.
OUT_OF_VIEW = """selector => [document.documentElement, ...document.querySelectorAll(selector)].filter((each) => {
  const { left, right } = each.getBoundingClientRect();
  return left < 0 || right > innerWidth || each.scrollWidth > each.clientWidth + 1;
}).map((each) => each.name ?? each.className)"""


def picture(name, kind):
    content = BytesIO()
    Image.new("RGB", (60, 40), "teal").save(content, kind)
    return {
        "name": name,
        "mimeType": f"{'application' if kind == 'PDF' else 'image'}/{kind.lower()}",
        "buffer": content.getvalue(),
    }


@BOTH_LANGUAGES
def test_an_entry_is_typed_loosely_and_gets_a_new_partner(ui, page, language):
    ui.api(
        "/accounts",
        {"code": "5290", "name": "Lease", "name_ar": "الإيجار السنوي", "classification": "expenses"},
    )
    ui.api("/cost-centers", {"code": "S", "name": "École", "name_ar": "مدرسة"})
    ui.api("/partners", {"name": "أحمد علي", "code": "7"})
    new_entry(ui, language)
    options, dialog = page.locator(".records [role=option]:visible"), page.locator("dialog")

    page.fill("[name=date]", "٣/٤/٢٠٢٦")
    expect(page.locator(".date-reading")).to_contain_text(
        {"en": "3 April 2026", "ar": "3 أبريل 2026"}[language]
    )
    ui.type_line(0, debit="7", account_id="الايجار السنوى")
    expect(page.locator("[name=date]")).to_have_value("2026-04-03")
    expect(options).to_contain_text(["الإيجار السنوي"])
    assert serious_violations(page) == []
    page.keyboard.press("ArrowDown")
    type_keys(page, "Enter")
    ui.type_line(0, partner_id="احمد", cost_center_id={"en": "ecole", "ar": "مدرسه"}[language])
    type_keys(page, "Tab")
    expect(field(page, 0, "partner_id")).to_have_value("7 · أحمد علي")
    expect(field(page, 0, "cost_center_id")).to_have_value({"en": "S · École", "ar": "S · مدرسة"}[language])

    for index, button in ((1, "7 · أحمد علي"), (2, ui.word("Add the partner"))):
        ui.type_line(index, account_id="2101", credit="3.5", partner_id="احمد على وأولاده")
        expect(options).to_have_count(1)
        options.click()
        expect(dialog.locator("[name=kind]")).to_have_value("vendor")
        type_keys(page, "Enter")
        expect(dialog.locator("#warnings")).to_contain_text("أحمد علي")
        assert serious_violations(page) == []
        dialog.get_by_role("button", name=button).click()
        expect(field(page, index, "partner_id")).to_be_focused()
    ui.click("Post and add another")

    expect(page.locator(".messagelist")).to_contain_text("JE-2026-0001")
    expect(page.locator("[name=date]")).to_have_value("2026-04-03")
    (entry,), names = ui.api("/journal-entries"), {each["id"]: each["name"] for each in ui.api("/partners")}
    assert (entry["status"], entry["lines"][0]["account_id"] > max(ui.accounts.values())) == ("posted", True)
    assert [names[line["partner_id"]] for line in entry["lines"]] == ["أحمد علي"] * 2 + ["احمد على وأولاده"]

    ui.open("Company")
    page.fill("[name=extra_holidays]", "3/4/2026، 2026.4.5")
    type_keys(page, "Tab")
    expect(page.locator("[name=extra_holidays]")).to_have_value("2026-04-03, 2026-04-05")

    texts = ["الإِيجَـار", "ٱلمدرسة آمنة", "مؤسسة شاطئ", "École STRAẞE İΣ", "ﻻ ک ی ۱٢\u200f"]
    keys = "async texts => texts.map((await import('/static/moonledger/lines/search-key.js')).searchKey)"
    assert page.evaluate(keys, texts) == [search_key(text) for text in texts]


@BOTH_LANGUAGES
def test_an_entry_with_receipts_is_entered_and_corrected_on_a_phone(ui, page, language):
    new_entry(ui, language)
    page.set_viewport_size({"width": 360, "height": 740})
    ui.type_line(0, account_id="5202", description="Repair of the delivery van", debit="1,234,567.500")
    ui.type_line(1, account_id="1102", credit="1")
    page.set_input_files(
        "[type=file]", [picture("photo.png", "PNG"), {**picture("empty.png", "PNG"), "buffer": b""}]
    )
    expect(page.locator(".files .problems")).to_contain_text("empty.png")
    page.set_input_files("[type=file]", picture("فاتورة.pdf", "PDF"))
    expect(page.get_by_role("img", name="photo.png")).to_be_visible()
    assert (
        page.evaluate(OUT_OF_VIEW, ".lines :is(.line-debit, .line-credit) input, .lines tfoot td.amount")
        == []
    )

    ui.click("Save and post")
    expect(page.locator(".files .held")).to_have_text(["photo.png", "فاتورة.pdf"])
    assert serious_violations(page) == []
    ui.type_line(1, credit="1,234,567.500")
    ui.click("Save and post")

    expect(page.locator("#attachments img")).to_have_js_property("naturalWidth", 60)
    assert page.evaluate(OUT_OF_VIEW, ".entry-lines td.amount") == []
    assert serious_violations(page) == []
    with page.expect_response("**/preview/") as shown:
        page.click("#attachments summary")
    assert shown.value.headers["content-type"] == "application/pdf"
    page.set_input_files("[type=file]", picture("slip.jpg", "JPEG"))
    ui.click("Attach")
    expect(page.locator("#attachments img")).to_have_count(2)
    ui.click("Remove")
    ui.click("Remove")
    expect(page.locator("#attachments del")).to_have_text("photo.png")

    ui.click("Correct")
    ui.click("Correct")
    expect(page.locator(".already-attached a")).to_have_text(["فاتورة.pdf", "slip.jpg"])
    ui.type_line(0, debit="142.5")
    ui.type_line(1, credit="142.5")
    ui.click("Save and post")
    expect(page.locator("h1")).to_contain_text("JE-2026-0003")

    page.goto(f"{ui.url}/admin/accounting/journalentry/")
    expect(page.locator("#result_list .badge")).to_have_text(
        list(map(ui.word, ("Posted", "Reversal", "Reversed")))
    )
    expect(page.locator("#result_list .clip")).to_have_count(2)
    assert page.evaluate(OUT_OF_VIEW, "#result_list .field-amount") == []
    assert serious_violations(page) == []
