import pytest
from playwright.sync_api import expect

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_budget_is_typed_in_the_grid(ui, page, language):
    ui.switch_to(language)
    ui.open("Budgets")
    page.click(".object-tools .addlink")
    page.fill("[name=name]", "Plan")
    page.click("[name=_save]")
    salaries, rent, utilities = (
        page.locator(f"#account-{ui.accounts[code]}") for code in ("5201", "5202", "5203")
    )

    salaries.locator(".year").fill("١٠٠")
    page.keyboard.press("Enter")
    expect(rent.locator(".year")).to_be_focused()
    expect(salaries.locator(".total")).to_have_text("100.000")
    rent.locator(".month").first.evaluate(PASTE, "1,000\t-0.5\n7\tx\n")
    expect(rent.locator(".total")).to_have_text("999.500")
    expect(page.locator("tfoot span").first).to_have_text("-1,106.500")

    ui.click("Save")
    expect(page.get_by_role("alert")).to_contain_text("5203")
    expect(utilities.locator("[aria-invalid]")).to_have_value("x")
    utilities.locator("[aria-invalid]").fill("")
    ui.click("Save")
    expect(page.locator("tr.total")).to_contain_text("1,106.500")

    amounts = [line["amounts"] for line in ui.api("/budgets")[0]["lines"]]
    assert amounts[0] == ["8.334"] * 4 + ["8.333"] * 8
    assert [each[:2] for each in amounts[1:]] == [["1000.000", "-0.500"], ["7.000", "0.000"]]
