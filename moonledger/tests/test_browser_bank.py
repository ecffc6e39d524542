from decimal import Decimal

import pytest
from playwright.sync_api import expect

STATEMENT = """Date,Details,Debit,Credit,Balance
02/03/2020,CHEQUE 000311,240.000,,760.000
05/03/2020,TRANSFER FROM HARBOUR STORES,,350.000,"1,110.000"
09/03/2020,INWARD PAYMENT INV-3,,995.000,"2,105.000"
12/03/2020,PHONE BILL 5511,31.500,,"2,073.500"
16/03/2020,POS CITY MARKET,45.000,,"2,028.500"
20/03/2020,INSURER,122.000,,"1,906.500"
24/03/2020,DEPOSIT AT BRANCH,,80.000,"1,986.500"
27/03/2020,PHONE BILL 5570,12.250,,"1,974.250"
"""


def post(ui, day, debit, credit, amount, partner=None, **heading):
    lines = [
        {"account_id": ui.accounts[code], side: amount, "partner_id": partner}
        for code, side in ((debit, "debit"), (credit, "credit"))
    ]
    ui.api("/journal-entries", {"date": f"2020-{day}", "lines": lines, "post": True, **heading})


def row(page, text):
    return page.locator("#bank-lines tbody tr", has_text=text).first


def press(page, text, key):
    """Each key leads to a new page."""
    page.wait_for_load_state("load")
    row(page, text).focus()
    with page.expect_navigation():
        page.keyboard.press(key)


def expect_open(page, count):
    expect(page.locator("#open-count")).to_have_text(str(count))
    page.wait_for_load_state("load")


def add_bank_account(ui, page):
    ui.open("Banking")
    page.click("a.addlink")
    page.select_option("[name=account]", str(ui.accounts["1102"]))
    page.click("[name=_save]")


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_month_goes_from_the_file_to_a_finished_reconciliation(ui, page, language):
    partner = ui.api("/partners", {"name": "Harbour Stores"})["id"]
    post(ui, "02-01", "1102", "3101", "1000", entry_type="opening")
    for number, amount in enumerate(("100", "250", "1000", "80"), 1):
        post(ui, f"02-1{number}", "1301", "4101", amount, partner, reference=f"INV-{number}")
    post(ui, "03-01", "5202", "1102", "240", reference="311", description="Rent")
    post(ui, "03-18", "5205", "1102", "120", description="Insurance")
    post(ui, "03-30", "5208", "1102", "60", description="Repairs, by a cheque that is still out")
    page.set_viewport_size({"width": 1366, "height": 768})
    ui.switch_to(language)

    add_bank_account(ui, page)
    ui.click("Import a statement")
    page.set_input_files(
        "[name=file]", {"name": "march.csv", "mimeType": "text/csv", "buffer": STATEMENT.encode()}
    )
    ui.click("Import a statement")
    expect(page.locator(".sheet.listed tbody tr")).to_have_count(8)
    ui.click("Import now")
    ui.click("Go to the bank lines")
    expect_open(page, 8)

    ui.click("Match automatically")
    expect_open(page, 7)
    expect(row(page, "HARBOUR")).to_contain_text("INV-2")
    press(page, "HARBOUR", "a")
    expect_open(page, 6)
    expect(row(page, "INV-3")).to_be_focused()
    with page.expect_navigation():
        page.keyboard.press("a")
    expect_open(page, 5)

    press(page, "PHONE BILL 5511", "r")
    expect(page.locator("[name=description_pattern]")).to_have_value("PHONE BILL")
    page.select_option("[name=account]", str(ui.accounts["5204"]))
    page.click("[name=_save]")
    expect_open(page, 5)
    ui.click("Tick the sure ones")
    expect(page.locator("[name=keys]:checked")).to_have_count(2)
    ui.click("Accept the ticked lines")
    expect_open(page, 3)

    press(page, "CITY MARKET", "b")
    page.fill("[name=split-0-account]", "5206")
    page.fill("[name=split-0-amount]", "30")
    page.fill("[name=split-1-account]", "no such account")
    ui.click("Save and post")
    expect(page.locator("#splits .errorlist")).to_have_count(1)
    page.fill("[name=split-1-account]", "5209")
    ui.click("Save and post")
    expect_open(page, 2)

    press(page, "INSURER", "f")
    page.locator("#bank-form tbody tr", has_text="Insurance").locator("[name=line_ids]").check()
    expect(page.locator("#difference output")).to_have_text("-2.000")
    page.fill("[name=difference_account]", "5301")
    page.click("#bank-form .btn.primary")
    expect_open(page, 1)

    press(page, "DEPOSIT AT BRANCH", "p")
    expect(page.get_by_role("checkbox", name="INV-4")).to_be_checked()
    expect(page.locator("#difference.agrees")).to_be_visible()
    ui.click("Save and post")
    expect_open(page, 0)

    ui.click("Finish the reconciliation")
    expect(page.locator("[name=statement_balance]")).to_have_value("1,974.250")
    page.fill("[name=date]", "2020-03-31")
    page.fill("[name=statement_balance]", "1,947.250")
    page.click("#bank-form .btn.primary")
    expect(page.locator(".field-statement_balance .errorlist")).to_contain_text("27.000")
    page.fill("[name=statement_balance]", "1,974.250")
    page.click("#bank-form .btn.primary")
    expect(page.locator("h1 .badge.good")).to_be_visible()
    ui.click("Report")

    figures = page.locator("table.report td.amount")
    expect(figures).to_have_text(
        ["1,914.250", "(60.000)", "0.000", "1,974.250", "1,974.250", "0.000", "", "(60.000)", "(60.000)"]
    )
    assert ui.api("/reports/open-items?side=ar&as_of_date=2020-03-31") == []
    balances = {each["account_code"]: each for each in ui.api("/ledger/trial-balance")}
    spent = {code: Decimal(str(balances[code]["closing_debit"])) for code in ("5204", "5206", "5209", "5301")}
    assert spent == {"5204": Decimal("43.75"), "5206": 30, "5209": 15, "5301": 7}


def test_a_paper_statement_is_ticked_off(ui, page):
    post(ui, "03-01", "1102", "3101", "500", description="Capital")
    post(ui, "03-30", "5208", "1102", "60", description="Repairs")
    add_bank_account(ui, page)

    ui.click("Finish the reconciliation")
    page.fill("[name=date]", "2020-03-31")
    page.fill("[name=statement_balance]", "500")
    ui.click("Update the figures")
    expect(page.locator("#difference output")).to_have_text("500.000")
    page.locator("#bank-form tbody tr", has_text="Capital").locator("td.text").click()
    expect(page.locator("#difference.agrees")).to_be_visible()
    page.click("#bank-form .btn.primary")

    expect(page.locator("h1 .badge.good")).to_be_visible()
    assert [len(each["cleared_line_ids"]) for each in ui.api("/reconciliations")] == [1]
