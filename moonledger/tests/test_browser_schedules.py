import pytest
from playwright.sync_api import expect


def test_a_schedule_is_created_skipped_run_and_followed_to_its_entry(ui, page):
    ui.open("Recurring journals")
    ui.click("Add recurring journal")
    page.fill("[name=name]", "Office rent")
    page.fill("[name=start_date]", "2020-01-31")
    page.fill("[name=max_executions]", "12")
    expect(page.locator("#outlook")).to_contain_text("Occurrences already due: 12.")
    page.fill("[name=start_date]", "2096-01-31")
    expect(page.locator("#outlook .notice")).to_be_hidden()
    expect(page.locator("[name=day_of_week]")).to_be_hidden()
    page.fill("[name=memo_template]", "Rent for {month} {year}")
    page.check("[name=auto_post]")

    ui.type_line(0, account_id="5202", debit="1,500.250")
    ui.type_line(1, account_id="Bank current", credit="١٥٠٠")
    expect(page.locator(".balance")).to_have_text("Lines must balance: debits = credits. Difference: 0.250")
    ui.type_line(1, credit="1500.25")
    expect(page.locator(".balance")).to_have_text("Balanced")
    ui.click("Save")
    expect(page.locator("#warnings")).to_contain_text("2096-01-31 is more than a year ahead.")
    ui.click("Save")

    expect(page.locator("#upcoming td.date")).to_have_text(
        ["2096-01-31", "2096-02-29", "2096-03-31", "2096-04-30", "2096-05-31", "2096-06-30"]
    )
    ui.open("Recurring journals")
    ui.click("Skip")
    expect(page.locator("td.field-next_run")).to_have_text("2096-02-29")
    ui.click("Run now")
    expect(page.locator("#warnings")).to_contain_text("2096-02-29 is more than a year ahead.")
    ui.click("Run now")
    page.get_by_role("link", name="Office rent").click()
    expect(page.locator("#history .badge")).to_have_text(["Posted", "Skipped"])
    ui.click("JE-2096-0001", within="#history")

    expect(page.locator("h1")).to_have_text("JE-2096-0001 Posted")
    expect(page.locator("main")).to_contain_text("Rent for February 2096")
    expect(page.locator("tr.total")).to_contain_text("1,500.250")


def test_an_entry_starts_from_a_template(ui, page):
    lines = [
        {"account_id": ui.accounts["5202"], "debit": "75.5"},
        {"account_id": ui.accounts["1102"], "credit": "75.5"},
    ]
    ui.api("/entry-templates", {"name": "Storage", "lines": lines})
    ui.open("Journal entries")
    ui.click("Add journal entry")

    page.select_option("#start-from", label="Storage")
    expect(page.locator("[data-total=credit]")).to_have_text("75.500")
    ui.click("Save and post")

    expect(page.locator("h1")).to_contain_text("Posted")
    expect(page.locator(".facts").first).to_contain_text("Storage")


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_loan_is_set_up_from_its_terms(ui, page, language):
    ui.switch_to(language)
    ui.open("Recurring journals")
    ui.click("Loan")
    typed = {"name": "Van", "amount": "10,000", "yearly_percent": "٦", "runs": "twelve"}
    for name, text in {**typed, "start_date": "2025-01-31", "received_on": "2025-01-01"}.items():
        page.fill(f"[name={name}]", text)
    for name, code in {"loan_account": "2201", "interest_account": "5301", "payment_account": "1102"}.items():
        page.select_option(f"[name={name}]", str(ui.accounts[code]))
    ui.click("Show the table")
    expect(page.locator(".field-runs .errorlist")).to_be_visible()
    page.fill("[name=runs]", "12")
    ui.click("Show the table")

    rows = page.locator("#runs tbody tr")
    expect(rows.first.locator("td")).to_have_text(["2025-01-31", "50.000", "810.664", "860.664", "9,189.336"])
    expect(rows.nth(11).locator("td").last).to_have_text("0.000")
    ui.click("Save the recurring journal")
    expect(page.locator("h1")).to_contain_text("Van")
    ui.open("Recurring journals")
    ui.click("Run due journals")
    expect(page.locator("#result_list .badge.finished")).to_be_visible()
    (loan,) = (row for row in ui.api("/ledger/trial-balance") if row["account_code"] == "2201")
    assert (loan["total_debit"], loan["total_credit"]) == (10000, 10000)


def test_a_formula_is_typed_corrected_and_applied_from_the_journal_form(ui, page):
    ui.open("Entry templates")
    ui.click("Add entry template")
    page.fill("[name=name]", "Commission")
    ui.type_line(0, account_id="5207", debit="=amount * 5%")
    ui.type_line(1, account_id="2102", credit="10")
    expect(page.locator(".balance")).to_contain_text("exactly one line has the formula “rest”")
    ui.type_line(1, credit="=rest")
    expect(page.locator(".balance")).to_have_text("The amounts are worked out for each entry.")
    ui.click("Save")
    expect(page.locator(".errorlist")).to_contain_text("Line 1: At position 11 of the formula")
    ui.type_line(0, debit="=amount * 0.05")
    ui.click("Save")

    ui.open("Journal entries")
    ui.click("Add journal entry")
    page.fill("[name=date]", day := f"{page.input_value('[name=date]')[:8]}01")
    page.fill("[name=reference]", "typed")
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.select_option("#start-from", label="Commission")
    assert "Only the date is taken along" in asked.value.message
    page.fill("[name=reference]", "")
    page.select_option("#start-from", label="Commission")
    page.fill("[name=amount]", "333")
    expect(page.locator("[name=date]")).to_have_value(day)
    ui.click("Make an entry")
    expect(page.locator("tr.total")).to_contain_text("16.650")
