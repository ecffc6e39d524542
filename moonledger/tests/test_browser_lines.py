"""The journal form in Chromium: currencies, rates and base amounts as they are typed, and open items."""

import pytest
from playwright.sync_api import expect

from moonledger.tests.test_browser_workplace import serious_violations, type_keys
from partners.limits import ITEMS_OFFERED

BOTH_LANGUAGES = pytest.mark.parametrize("language", ["en", "ar"])
# Whatever scrolls sideways or has lost a part of its amount or date, and each field outside the grid's box.
TOO_WIDE = """() => {
  const box = document.querySelector(".lines .sheet"), edges = box.getBoundingClientRect();
  const isOutside = (field) => {
    const { left, right } = field.getBoundingClientRect();
    return field.checkVisibility() && (left < edges.left || right > edges.right);
  };
  return [
    ...[document.documentElement, box, ...box.querySelectorAll("input[dir=ltr], .line-currency input, td.amount")]
      .filter((each) => each.scrollWidth > each.clientWidth),
    ...[...box.querySelectorAll("input, output")].filter(isOutside),
  ].map((each) => each.name ?? each.className);
}"""


def field(page, index, column):
    return page.locator(f"[name=lines-{index}-{column}]")


def base_amounts(page):
    return page.locator(".line-base output:visible")


def new_entry(ui, language="en"):
    ui.page.goto(f"{ui.url}/admin/accounting/journalentry/add/")
    ui.switch_to(language)
    ui.page.fill("[name=date]", "2026-03-05")


def add_dollar_rates(ui, rates):
    for date, rate in rates.items():
        ui.api("/exchange-rates", {"currency": "USD", "date": date, "rate": rate})


def saved_lines(ui, *names):
    ui.click("Save as draft")
    expect(ui.page.locator("h1")).to_contain_text("JE-")
    return [tuple(line[name] for name in names) for line in ui.api("/journal-entries")[0]["lines"]]


@BOTH_LANGUAGES
def test_the_rate_and_the_base_amount_follow_what_is_typed(ui, page, language):
    add_dollar_rates(ui, {"2026-03-01": "0.30715", "2026-03-10": "0.31"})
    new_entry(ui, language)
    rate, status = field(page, 0, "exchange_rate"), page.locator(".balance")
    expect(rate).to_be_hidden()

    ui.type_line(0, account_id="5202", currency="usd", debit="1,010")
    expect(rate).to_have_attribute("placeholder", "0.30715")
    expect(base_amounts(page)).to_have_text(["310.222"])  # 310.2215 rounds up
    ui.type_line(1, account_id="1102", credit="310.222")
    expect(status).to_have_text(ui.word("Balanced"))

    page.fill("[name=date]", "٢٠٢٦-٠٣-١٠")
    expect(rate).to_have_attribute("placeholder", "0.31")
    expect(page.locator("[data-total]")).to_have_text(["313.100", "310.222"])
    expect(status).to_contain_text(f"{ui.word('Difference')}: 2.878")

    page.fill("[name=date]", "2026-02-28")
    expect(page.locator(".remark.problem")).to_contain_text("2026-02-28")
    expect(status).to_have_text(ui.word("A line has no rate."))
    rate.fill("٠٫٣")
    expect(base_amounts(page)).to_have_text(["303.000"])
    expect(page.locator(".remark.problem")).to_have_count(0)

    ui.type_line(0, currency="EUR")
    expect(rate).to_have_value("")
    ui.type_line(0, currency="USD", debit="1.005")
    expect(field(page, 0, "debit")).to_have_attribute("aria-invalid", "true")

    # A float has too few digits for this product.
    ui.type_line(0, debit="987,654,321,098,765.43", exchange_rate="0.307150000001")
    expect(base_amounts(page)).to_have_text(["303,358,024,726,473.456"])
    ui.type_line(1, credit="303,358,024,726,473.456")
    assert saved_lines(ui, "currency", "exchange_rate", "base_debit")[0] == (
        "USD",
        "0.307150000001",
        "303358024726473.456",
    )


def test_a_rounding_difference_goes_where_the_server_puts_it(ui, page):
    add_dollar_rates(ui, {"2026-03-01": "0.30715"})
    new_entry(ui)
    for index, amount in enumerate(("33.33", "33.34", "33.33")):
        ui.type_line(index, account_id="5202", currency="USD", debit=amount)
    ui.type_line(3, account_id="1102", currency="USD", credit="100", exchange_rate="0.307151")
    expect(page.locator(".balance")).to_contain_text("Difference: 0.001")

    ui.type_line(3, exchange_rate="0.307150")
    expect(page.locator(".balance")).to_have_text("Balanced")
    expect(base_amounts(page)).to_have_text(["10.237", "10.241", "10.237", "30.715"])
    expect(page.locator(".remark:visible")).to_contain_text("rounding difference")
    assert saved_lines(ui, "base_debit") == [("10.237",), ("10.241",), ("10.237",), ("0.000",)]


def test_an_account_sets_its_currency_and_a_simple_line_has_six_stops(ui, page):
    add_dollar_rates(ui, {"2026-03-01": "0.3"})
    ui.api(
        "/accounts", {"code": "1190", "name": "Dollar bank", "classification": "assets", "currency": "USD"}
    )
    new_entry(ui)
    field(page, 0, "account_id").focus()
    type_keys(page, "dollar b", "Tab")
    expect(field(page, 0, "currency")).to_have_value("USD")
    ui.type_line(0, account_id="5202")
    type_keys(page, "Tab", "Tab", "30", *["Tab"] * 4, "1190", "Tab", "Tab", "Tab", "Tab", "100", "Enter")
    expect(page.locator(".balance")).to_have_text("Balanced")

    type_keys(page, "Tab", "Tab")
    page.keyboard.press("Shift+Tab")
    expect(field(page, 2, "currency")).to_be_focused()
    assert saved_lines(ui, "debit", "credit", "currency") == [
        ("30.000", "0.000", "KWD"),
        ("0.000", "100.000", "USD"),
    ]


@BOTH_LANGUAGES
def test_every_field_fits_at_1366_pixels_and_is_kept(ui, page, language):
    name = {"name": "Al Salmiya Building Materials", "name_ar": "شركة السالمية لمواد البناء", "code": "7"}
    ui.api("/partners", name)
    ui.api("/cost-centers", name)
    page.set_viewport_size({"width": 1366, "height": 768})
    new_entry(ui, language)
    ui.type_line(0, account_id="5202")
    expect(field(page, 0, "reference")).to_be_hidden()
    ui.click("More fields")
    typed = {
        "description": "Cement and steel for the Salmiya project",
        "currency": "USD",
        "exchange_rate": "0.307150000001",
        "reference": "INV-2026-00417",
        "document_date": "2026-02-10",
        "due_date": "2026-04-10",
        "description_ar": "أسمنت وحديد لمشروع السالمية",
    }
    for index, (account, side) in enumerate((("1301", "debit"), ("2101", "credit"))):
        ui.type_line(index, account_id=account, partner_id="7", cost_center_id="7", **typed)
        ui.type_line(index, settles="INV-2026-00001", **{side: "123,456,789.12"})
    expect(base_amounts(page)).to_have_text(["37,919,752.778"] * 2)
    assert page.evaluate(TOO_WIDE) == []

    for index in range(2):
        ui.type_line(index, settles="")
    assert saved_lines(ui, *typed) == [tuple(typed.values())] * 2
    ui.click("Edit")
    expect(base_amounts(page)).to_have_text(["37,919,752.778"] * 2)
    expect(field(page, 1, "description_ar")).to_be_visible()
    assert page.evaluate(TOO_WIDE) == []


def test_a_payments_draft_opens_balanced_and_is_saved_unchanged(ui, page):
    partner = ui.api("/partners", {"name": "Customer"})["id"]
    sell(ui, partner, *[("A", "3000000000", {"currency": "USD", "exchange_rate": "0.3"})] * 2)
    items = [line["id"] for line in ui.api("/journal-entries")[0]["lines"][::2]]
    payment = {
        "direction": "received",
        "partner_id": partner,
        "date": "2026-03-05",
        "account_id": ui.accounts["1102"],
        "amount": "1842900000.001",
        "allocations": [{"line_id": item, "amount": "3000000000"} for item in items],
    }
    draft = ui.api("/payments", payment)

    page.goto(f"{ui.url}/admin/accounting/journalentry/{draft['id']}/change/")
    expect(base_amounts(page)).to_have_text(["921,450,000.001", "921,450,000.000"])
    expect(page.locator(".balance")).to_have_text("Balanced")
    ui.click("Save as draft")
    expect(page.locator("h1")).to_contain_text(ui.word("Draft"))
    assert ui.api(f"/journal-entries/{draft['id']}") == draft


def sell(ui, partner, *invoices):
    """Posts one entry with these invoices, each of which is a reference, an amount and perhaps more fields."""
    lines = []
    for reference, amount, *more in invoices:
        owed = {"account_id": ui.accounts["1301"], "partner_id": partner, "reference": reference}
        lines += [
            {**owed, "debit": amount, **dict(*more)},
            {"account_id": ui.accounts["4101"], "credit": amount, **dict(*more)},
        ]
    ui.api("/journal-entries", {"date": "2026-03-01", "lines": lines, "post": True})


@BOTH_LANGUAGES
def test_an_open_item_is_picked_from_the_list(ui, page, language):
    add_dollar_rates(ui, {"2026-03-01": "0.3"})
    partner = ui.api("/partners", {"name": "Customer", "code": "7"})["id"]
    sell(ui, partner, ("<b>A</b>", "1500", {"currency": "USD", "document_date": "2026-02-10"}), ("B", "20"))
    page.set_viewport_size({"width": 1366, "height": 768})
    new_entry(ui, language)
    options = page.locator(".open-items [role=option]:visible")

    ui.type_line(0, account_id="1301", partner_id="7")
    type_keys(page, "Tab", "Tab")
    expect(options.first.locator("bdi")).to_have_text(
        ["<b>A</b>", "JE-2026-0001", "2026-02-10", "1,500.00 USD"]
    )
    assert page.evaluate(TOO_WIDE) == []
    assert serious_violations(page) == []
    page.keyboard.press("ArrowDown")
    type_keys(page, "Enter")
    expect(options).to_have_count(0)
    expect(base_amounts(page)).to_have_text(["450.000"])

    ui.type_line(1, account_id="1301", partner_id="7", debit="5", settles="")
    expect(field(page, 1, "settles")).to_have_attribute("placeholder", ui.word("No open items"))
    ui.type_line(1, debit="", credit="5", settles="")
    expect(options).to_have_count(2)
    options.last.click()

    ui.type_line(2, account_id="1301", partner_id="7", credit="1", settles="b")
    expect(options).to_have_count(2)
    type_keys(page, "-later")
    expect(options).to_have_count(0)
    type_keys(page, "Enter", "1102", "Tab", "Tab", "456")
    ui.click("Save and post")
    expect(page.locator("#warnings")).to_contain_text("b-later")
    ui.click("Save and post")
    expect(page.locator("h1")).to_contain_text("JE-2026-0002")
    lines = ui.api("/journal-entries")[0]["lines"]
    assert [(line["settles"], line["credit"], line["currency"]) for line in lines[:3]] == [
        ("<b>A</b>", "1500.000", "USD"),
        ("B", "5.000", "KWD"),
        ("b-later", "1.000", "KWD"),
    ]
    assert sorted(each["amount"] for each in ui.api("/allocations")) == ["1500.000", "5.000"]


def test_typing_finds_an_item_beyond_the_end_of_the_list(ui, page):
    partner = ui.api("/partners", {"name": "Customer", "code": "7"})["id"]
    sell(ui, partner, *((f"INV-{n:03}", n + 1) for n in range(ITEMS_OFFERED + 1)))
    new_entry(ui)
    options = page.locator(".open-items [role=option]:visible")

    ui.type_line(0, account_id="1301", partner_id="7", settles="")
    expect(options).to_have_count(ITEMS_OFFERED)
    expect(page.locator(".open-items .hint")).to_be_visible()
    type_keys(page, "inv-100")
    expect(options).to_have_count(1)
    options.click()
    expect(field(page, 0, "credit")).to_have_value("101.000")


def test_a_template_fills_the_lines(ui, page):
    lines = [
        {"account_id": ui.accounts["5202"], "debit": "7", "description_ar": "إيجار"},
        {
            "account_id": ui.accounts["2101"],
            "credit": "7",
            "partner_id": ui.api("/partners", {"name": "A"})["id"],
        },
    ]
    ui.api("/entry-templates", {"name": "Rent", "lines": lines})
    new_entry(ui)

    page.select_option("#start-from", label="Rent")
    expect(page.locator(".balance")).to_have_text("Balanced")
    expect(page.locator(".line-description_ar input:visible")).to_have_value("إيجار")
    page.locator(".line-reference input:visible").fill("B-1")
    assert saved_lines(ui, "description_ar", "reference") == [("إيجار", None), (None, "B-1")]
