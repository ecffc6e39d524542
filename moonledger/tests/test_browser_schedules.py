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
