import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_mistyped_payment_is_allocated_to_two_invoices_and_one_is_released(ui, page, language):
    partner = ui.api("/partners", {"name": "Harbour Stores"})["id"]
    for day, reference, side, other, amount, rate, settles in (
        ("2020-03-01", "INV-7", "debit", "credit", "100", "0.3", ""),
        ("2020-03-02", "INV-8", "debit", "credit", "200", "0.3", ""),
        ("2020-04-01", "CHQ-1", "credit", "debit", "250", "0.31", "INV-77"),
    ):
        dollars = {"currency": "USD", "exchange_rate": rate}
        own = {"account_id": ui.accounts["1301"], side: amount, "partner_id": partner, "settles": settles}
        lines = [own | dollars, {"account_id": ui.accounts["4101"], other: amount} | dollars]
        ui.api("/journal-entries", {"date": day, "reference": reference, "lines": lines, "post": True})
    ui.switch_to(language)
    ui.open("Partners")
    ui.click("Harbour Stores")
    expect(page.locator("#ar-credits .badge")).to_have_text(ui.word("Matches no open item"))

    ui.click("Allocate")
    for name in ("INV-7", "INV-8"):
        page.get_by_role("checkbox", name=name).check()
    ui.click("Preview")
    expect(page.locator("#plan dd")).to_have_text(["0.00 USD", f"{ui.word('Gain')} 2.500 KWD"])
    assert ui.api("/allocations") == []
    ui.click("Confirm the allocation")
    expect(page.locator("#allocations td.amount")).to_have_text(["150.00 USD", "100.00 USD"])
    expect(page.locator("#ar-items td.amount")).to_have_text(["200.00 USD", "50.00 USD"])

    ui.click("Release", "#allocations")
    expect(page.locator("#consequences")).to_contain_text("2020-04-01")
    expect(page.locator("#consequences a")).to_have_text("JE-2020-0005")
    ui.click("Release")
    expect(page.locator("#allocations .badge")).to_have_text(ui.word("Released"))
    assert [each["amount"] for each in ui.api("/allocations")] == ["100.000"]


def test_the_menu_fits_a_laptops_screen(ui, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    ui.open("Revaluation")
    expect(page.locator("#menu summary").last).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_lists_buttons_leave_its_title_in_view(ui, page, language):
    ui.switch_to(language)
    ui.open("Recurring journals")
    title, button = page.locator("h1").bounding_box(), page.locator(".object-tools").bounding_box()
    start = {"x": title["width"] - 5 if language == "ar" else 5, "y": 5}

    assert button["width"] < title["width"] * 0.85
    page.locator("h1").click(position=start, trial=True)
