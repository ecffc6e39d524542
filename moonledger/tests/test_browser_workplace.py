"""An accountant's year in Chromium, in both languages, and what only a browser can say about the pages."""

import pypdfium2
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

NAME = "إيجار A4 (الفرع 2)"
YEAR = "date_from=2024-01-01&date_to=2024-12-31"

# The characters of each text that holds `wanted`, in the order in which they stand from left to right.
AS_DRAWN = """wanted => {
  const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT), found = [];
  while (texts.nextNode()) {
    const node = texts.currentNode, start = node.data.indexOf(wanted), range = new Range();
    if (start < 0 || !node.parentElement.checkVisibility()) continue;
    const left = (at) => (range.setStart(node, at), range.setEnd(node, at + 1), range.getBoundingClientRect().left);
    const places = [...wanted].map((character, at) => [left(start + at), character]);
    found.push(places.sort((a, b) => a[0] - b[0]).map((place) => place[1]).join(""));
  }
  return found;
}"""


def type_keys(page, *keys):
    for key in keys:
        (page.keyboard.press if key in ("Tab", "Enter") else page.keyboard.insert_text)(key)


def post_rent(ui):
    """The bank goes to -1,250.500. Everything that has a name is called NAME."""
    named = {"name": NAME, "name_ar": NAME}
    partner, center = (
        ui.api(f"/{kind}", {**named, "code": "7"})["id"] for kind in ("partners", "cost-centers")
    )
    rent = ui.api("/accounts", {**named, "code": "5999", "classification": "expenses"})["id"]
    lines = [
        {"account_id": rent, "debit": "1250.5", "partner_id": partner, "cost_center_id": center},
        {"account_id": ui.accounts["1102"], "credit": "1250.5"},
    ]
    entry = {"date": "2024-03-01", "reference": NAME, "description": NAME, "lines": lines, "post": True}
    return ui.api("/journal-entries", entry)["id"]


@pytest.mark.parametrize("language", ["en", "ar"])
def test_an_entry_is_typed_found_from_the_balance_sheet_closed_and_put_on_paper(ui, page, language):
    ui.switch_to(language)
    ui.click("New journal entry")
    page.wait_for_load_state()
    page.fill("[name=date]", "٢٠٢٦-٠٣-٠١")
    page.focus("[name=lines-0-account_id]")
    type_keys(page, "١١٠٢", "Tab", "Tab", "١٬٥٠٠٫٢٥٠", "Enter", "4101", "Tab", "Tab", "Tab", "١٥٠٠")
    expect(page.locator(".balance")).to_contain_text(f"{ui.word('Difference')}: 0.250")
    type_keys(page, "٫٢٥", "Enter")
    expect(page.locator(".balance")).to_have_text(ui.word("Balanced"))
    bank = {"en": "1102 · Bank current account", "ar": "1102 · الحساب الجاري لدى البنك"}[language]
    expect(page.locator("[name=lines-0-account_id]")).to_have_value(bank)
    type_keys(page, "Enter", "Enter")
    expect(page.locator("h1")).to_have_text(f"JE-2026-0001 {ui.word('Posted')}")
    (entry,) = ui.api("/journal-entries")
    assert (entry["date"], entry["lines"][0]["debit"]) == ("2026-03-01", "1500.250")

    ui.open("Balance sheet")
    page.fill("[name=as_of_date]", "٢٠٢٦-١٢-٣١")
    ui.click("Show")
    ui.click("1,500.250")
    expect(page.locator(".subtitle")).to_contain_text(bank)
    ui.click("JE-2026-0001")
    expect(page.locator("main td.amount")).to_have_text(["1,500.250", "", "", *["1,500.250"] * 3])

    ui.open("Month and year end")
    ui.click("2026")
    ui.click("Close the year")
    expect(page.locator("h1")).to_contain_text(ui.word("Close the year"))
    ui.click("Close the year")
    expect(page.locator("main h2 .badge.closed")).to_be_visible()
    ui.click("Balance sheet")
    expect(page.locator("tr", has_text="3301").locator("td.amount")).to_have_text("1,500.250")

    with page.expect_download() as download:
        ui.click("PDF")
    printed = pypdfium2.PdfDocument(download.value.path())[0].get_textpage().get_text_range()
    assert download.value.suggested_filename.endswith(".pdf")
    assert all(figure in printed for figure in ("1102", "3301", "1,500.250"))


def test_the_pages_in_both_languages_and_on_a_phone(ui, page):
    entry = f"/admin/accounting/journalentry/{post_rent(ui)}/"
    page.set_viewport_size({"width": 1800, "height": 900})  # so that no name is wrapped
    for language in ("en", "ar"):
        ui.switch_to(language)
        assert_directions(ui, page, entry)
        assert_accessible(ui, page, entry)

    page.goto(f"{ui.url}/api/docs")
    expect(page.locator(".swagger-ui .opblock-tag").first).to_be_visible()


def assert_directions(ui, page, entry):
    """The name runs from right to left, with "A4" within it from left to right. A sign leads its number."""
    lists = ("accounting/journalentry", "accounting/account", "accounting/costcenter", "partners/partner")
    for path in (entry, f"/reports/trial-balance?{YEAR}", *(f"/admin/{each}/" for each in lists)):
        page.goto(ui.url + path)
        assert set(page.evaluate(AS_DRAWN, NAME)) == {")2 عرفلا( A4 راجيإ"}, path
    for path, negative in (
        ("/admin/", "-1,250.500"),
        ("/reports/balance-sheet", "(1,250.500)"),
        ("/admin/accounting/account/", "-1,250.500"),
    ):
        page.goto(ui.url + path)
        assert set(page.evaluate(AS_DRAWN, negative)) == {negative}, path
    page.goto(f"{ui.url}/reports/balance-sheet?as_of_date=1")
    assert page.evaluate(AS_DRAWN, "2026-03-01") == ["2026-03-01"]

    # The characters in a field cannot be measured, so it is compared with one that is told the direction.
    page.goto(f"{ui.url}/admin/accounting/journalentry/add/")
    field = page.locator("[name=description]")
    field.fill(NAME)
    as_typed = field.screenshot()
    field.evaluate("field => field.dir = 'rtl'")
    assert field.screenshot() == as_typed


def serious_violations(page):
    return [
        (found["id"], [node["html"] for node in found["nodes"]])
        for found in Axe().run(page).response["violations"]
        if found["impact"] in ("serious", "critical")
    ]


def assert_accessible(ui, page, entry):
    forms = ("accounting/journalentry", "entries/recurringentry", "entries/financialentry")
    paths = ["/admin/", "/closing", "/admin/accounting/journalentry/", entry, f"{entry}do/reverse/"]
    paths += [f"/reports/trial-balance?{YEAR}", "/reports/balance-sheet", "/admin/partners/partner/"]
    for path in (*paths, *(f"/admin/{each}/add/" for each in forms)):
        page.goto(ui.url + path)
        assert serious_violations(page) == [], path
        wide = page.viewport_size
        page.set_viewport_size({"width": 390, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, path
        page.set_viewport_size(wide)
