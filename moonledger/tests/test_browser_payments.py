import pytest
from playwright.sync_api import expect

PARTNER = "Harbour Stores"


@pytest.fixture
def partner(ui):
    return ui.api("/partners", {"name": PARTNER})["id"]


def post(ui, partner, reference, amount, debit="1301", credit="4101", **more):
    lines = [
        {"account_id": ui.accounts[code], side: amount, "partner_id": partner, **more}
        for code, side in ((debit, "debit"), (credit, "credit"))
    ]
    ui.api("/journal-entries", {"date": "2020-03-01", "reference": reference, "lines": lines, "post": True})


def start(ui, title="Receive money"):
    ui.open(title)
    ui.page.fill("[name=partner]", PARTNER)
    expect(ui.page.locator("#items h2")).to_contain_text(PARTNER)


def tick(page, *names):
    for name in names:
        page.get_by_role("checkbox", name=name, exact=True).check()


def expect_amount(page, amount):
    expect(page.locator("[name=amount]")).to_have_attribute("placeholder", amount)


def save(ui):
    expect(ui.page.locator("#payment[data-updating]")).to_have_count(0)
    ui.click("Save and post")
    expect(ui.page.locator("h1 .badge.posted")).to_be_visible()


def still_open(ui):
    items = ui.api("/reports/open-items?side=ar&as_of_date=2199-01-01")
    return [(item["reference"], item["open_amount"]) for item in items]


def scrolls_sideways(page):
    return page.evaluate(
        "[document.documentElement, ...document.querySelectorAll('.sheet')]"
        ".some((box) => box.scrollWidth > box.clientWidth)"
    )


@pytest.mark.parametrize("language", ["en", "ar"])
def test_one_cheque_for_three_invoices_takes_the_partner_three_ticks_and_its_number(
    ui, page, partner, language
):
    for number, amount in enumerate(("1200.500", "300", "49.750"), 1):
        post(ui, partner, f"INV-{number}", amount)
    page.set_viewport_size({"width": 1366, "height": 768})
    ui.switch_to(language)

    start(ui)
    tick(page, "INV-1", "INV-2", "INV-3")
    page.fill("[name=reference]", "CHQ 1042")
    expect_amount(page, "1,550.250")
    expect(page.locator("#preview tbody tr")).to_have_count(4)
    assert not scrolls_sideways(page)
    page.set_viewport_size({"width": 360, "height": 740})
    assert not scrolls_sideways(page)
    save(ui)

    expect(page.locator("main")).to_contain_text("CHQ 1042")
    expect(page.locator("main a[href$='/voucher/']")).to_be_visible()
    assert still_open(ui) == []
    assert sorted(each["amount"] for each in ui.api("/allocations")) == ["1200.500", "300.000", "49.750"]


def test_a_part_payment_with_two_deductions_from_the_partners_page(ui, page, partner):
    post(ui, partner, "INV-1", "100")
    post(ui, partner, "INV-2", "200")
    page.goto(f"{ui.url}/admin/partners/partner/{partner}/")
    ui.click("Receive money")

    tick(page, "Tick all")
    expect_amount(page, "300.000")
    page.get_by_label("Paid now: INV-2").fill("50")
    page.click("#deductions summary")
    for number, (account, amount) in enumerate((("Bank charges", "1.5"), ("4103", "3"))):
        page.fill(f"[name=deduction-{number}-account]", account)
        page.fill(f"[name=deduction-{number}-amount]", amount)
    expect_amount(page, "145.500")
    expect(page.locator("#preview span.amount")).to_have_text(
        ["145.500", "1.500", "3.000", "100.000", "50.000"]
    )
    save(ui)
    assert still_open(ui) == [("INV-2", "150.000")]


def test_what_was_typed_stays_and_a_remainder_is_an_advance_that_can_be_refunded(ui, page, partner):
    post(ui, partner, "INV-1", "100")
    ui.open("Receive money")
    page.fill("[name=amount]", "130")
    page.fill("[name=reference]", "CHQ 7")
    page.fill("[name=partner]", "hárb")
    page.get_by_role("option", name=PARTNER).click()
    expect(page.locator("[name=partner]")).to_have_value(PARTNER)
    tick(page, "INV-1")
    expect(page.locator("#remarks")).to_contain_text("remainder of 30.000 KWD. It stays on 1301")
    expect(page.locator("[name=control_account]")).to_be_visible()
    page.press("[name=amount]", "Enter")
    save(ui)
    assert still_open(ui) == [("CHQ 7", "-30.000")]

    start(ui, "Pay money")
    tick(page, "CHQ 7")
    expect_amount(page, "30.000")
    save(ui)
    assert still_open(ui) == []


def test_a_dollar_invoice_shows_its_exchange_difference_in_either_currency(ui, page, partner):
    post(ui, partner, "EXP-1", "1000", currency="USD", exchange_rate="0.3")
    ui.api("/exchange-rates", {"currency": "USD", "date": "2020-04-01", "rate": "0.305"})
    difference, rate = page.locator("#remarks .exchange_difference"), page.locator("[name=exchange_rate]")
    start(ui)
    tick(page, "EXP-1")
    expect_amount(page, "305.000")
    expect(difference).to_contain_text("gain of 5.000 KWD")
    expect(rate).to_be_hidden()

    page.select_option("[name=currency]", "USD")
    expect_amount(page, "1,000.00")
    expect(rate).to_have_attribute("placeholder", "0.305")
    rate.fill("0.298")
    expect(difference).to_contain_text("loss of 2.000 KWD")
    save(ui)
    assert still_open(ui) == []
    assert ui.api("/allocations")[0]["exchange_entry_id"]


def test_too_large_a_part_is_named_at_its_row_and_can_be_corrected(ui, page, partner):
    post(ui, partner, "INV-1", "100")
    start(ui)
    tick(page, "INV-1")
    page.get_by_label("Paid now: INV-1").fill("101")
    expect(page.locator("#preview")).to_contain_text("Only 100.000 KWD of INV-1 is open.")
    ui.click("Save and post")
    expect(page.locator("#items tr .errorlist")).to_have_text("Only 100.000 KWD of INV-1 is open.")

    page.get_by_label("Paid now: INV-1").fill("100")
    save(ui)
    assert still_open(ui) == []


def test_a_partner_who_is_typed_before_the_script_has_arrived_gets_their_items(ui, page, partner):
    held = []
    page.route("**/payment*.js", lambda route: held.append(route))
    with page.expect_request("**/payment*.js"):
        page.goto(f"{ui.url}/payments/receive", wait_until="commit")
    page.fill("[name=partner]", PARTNER)
    held[0].continue_()
    expect(page.locator("#items h2")).to_contain_text(PARTNER)
