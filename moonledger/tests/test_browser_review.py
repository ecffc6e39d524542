from playwright.sync_api import expect


def test_an_ingested_expense_reaches_the_trial_balance(desk, page):
    expense = {"entryType": "EXPENSE", "amountCents": 12_345, "baseCurrency": "KWD", "description": "Toner"}
    desk.api(
        "/ingest",
        {"entries": [{**expense, "externalSource": "shop", "externalId": "1"}]},
        under="/api/entries",
    )
    desk.open("Income and expenses")
    desk.click("Waiting for accounts 1")
    page.locator("th.field-number a").click()

    for name in ("invoice.pdf", "transfer.pdf"):
        expect(page.locator("#documents h2")).to_contain_text("Incomplete")
        page.set_input_files(
            "[name=file]", {"name": name, "mimeType": "application/pdf", "buffer": b"%PDF-1.4"}
        )
        desk.click("Attach")
        desk.click("Approve", within="#documents")
    expect(page.locator("#documents h2 .badge")).to_have_text("Complete")
    page.fill("[name=text]", "Seen on the bank statement")
    desk.click("Add the note")
    expect(page.locator("#notes")).to_contain_text("Seen on the bank statement")

    desk.click("Submit")
    page.get_by_label("Category account").select_option(label="5206 · Office supplies")
    page.get_by_label("Payment account").select_option(label="1102 · Bank current account")
    desk.click("Submit")
    desk.click("Approve", within=".page-heading")
    desk.click("Reconcile")
    expect(page.locator("h1 .badge")).to_have_text(["Completed", "Reconciled"])

    desk.open("Trial balance")
    expect(page.get_by_role("row", name="Office supplies")).to_contain_text("12.345")
