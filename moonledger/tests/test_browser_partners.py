from playwright.sync_api import expect


def deal_both_ways(ui):
    """The partner owes 1,300.500 for an invoice long overdue, and is owed 500."""
    partner = ui.api("/partners", {"name": "Harbour Stores"})["id"]
    for reference, debit, credit, amount in (
        ("INV-7", "1301", "4101", "1300.5"),
        ("B-2", "5202", "2101", "500"),
    ):
        lines = [
            {"account_id": ui.accounts[code], side: amount, "partner_id": partner}
            for code, side in ((debit, "debit"), (credit, "credit"))
        ]
        ui.api(
            "/journal-entries", {"date": "2020-03-01", "reference": reference, "lines": lines, "post": True}
        )


def test_the_aging_leads_to_a_statement_fit_to_print_and_on_to_an_entry(ui, page):
    deal_both_ways(ui)
    ui.open("Aging")
    expect(page.locator("tr.total td")).to_have_text(["Total", "", "", "", "", "1,300.500", "", "1,300.500"])
    ui.click("Harbour Stores")

    page.emulate_media(media="print")
    printed = page.locator("body").inner_text()
    assert all(
        words in printed for words in ("In favour of Browser Company", "Opening balance", "Over 90 days")
    )
    assert not any(words in printed for words in ("drafts", "Journal entries", "This month", "Print"))
    page.emulate_media(media="screen")

    page.fill("[name=start_date]", "2020-01-01")
    ui.click("Show")
    ui.click("JE-2020-0001")
    expect(page.locator("h1")).to_have_text("JE-2020-0001 Posted")
    expect(page.locator("main")).to_contain_text("INV-7")


def test_a_partner_is_netted_after_the_entry_has_been_shown(ui, page):
    deal_both_ways(ui)
    ui.open("Partners")
    ui.click("Net")
    expect(page.locator(".facts").first.locator("dd")).to_contain_text(
        ["1,300.500", "500.000", "500.000 KWD"]
    )

    page.fill("[name=amount]", "500.001")
    ui.click("Confirm the netting")
    expect(page.locator(".errorlist")).to_contain_text("At most 500.000 KWD can be netted")
    page.fill("[name=amount]", "200")
    ui.click("Confirm the netting")
    expect(page.locator("main tbody td.amount")).to_have_text(["200.000", "", "", "200.000"])
    assert len(ui.api("/journal-entries")) == 2

    ui.click("Confirm the netting")
    expect(page.locator("h1")).to_contain_text("Posted")
    expect(page.locator("main")).to_contain_text("Netting - Harbour Stores")
    ui.open("Partners")
    expect(page.locator("#result_list span.amount")).to_have_text(["1,100.500", "300.000"])
