from playwright.sync_api import expect


def test_an_ingested_expense_reaches_the_trial_balance(ui, page):
    expense = {"entryType": "EXPENSE", "amountCents": 12_345, "baseCurrency": "KWD", "description": "Toner"}
    ui.api(
        "/ingest",
        {"entries": [{**expense, "externalSource": "shop", "externalId": "1"}]},
        under="/api/entries",
    )
    ui.open("Income and expenses")
    ui.click("Pending 1")
    page.locator("th.field-number a").click()

    for name in ("invoice.pdf", "transfer.pdf"):
        expect(page.locator("#documents h2")).to_contain_text("Incomplete")
        page.set_input_files(
            "[name=file]", {"name": name, "mimeType": "application/pdf", "buffer": b"%PDF-1.4"}
        )
        ui.click("Attach")
        ui.click("Approve", within="#documents")
    expect(page.locator("#documents h2 .badge")).to_have_text("Complete")
    page.fill("[name=text]", "Seen on the bank statement")
    ui.click("Add the note")
    expect(page.locator("#notes")).to_contain_text("Seen on the bank statement")

    ui.click("Submit")
    page.get_by_label("Category account").select_option(label="5206 · Office supplies")
    page.get_by_label("Payment account").select_option(label="1102 · Bank current account")
    ui.click("Submit")
    ui.click("Approve", within=".page-heading")
    ui.click("Reconcile")
    expect(page.locator("h1 .badge")).to_have_text(["Completed", "Reconciled"])

    ui.open("Trial balance")
    expect(page.get_by_role("row", name="Office supplies")).to_contain_text("12.345")
