"""Two-factor login and a forgotten password, in Chromium and in both languages."""

import pytest
from playwright.sync_api import expect

from accounting.tests.authenticator import code_of
from moonledger.tests.test_browser_workplace import serious_violations

PASSWORD = "a new long password"


def check(page):
    page.wait_for_load_state()
    assert serious_violations(page) == [], page.url
    wide = page.viewport_size
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390, page.url
    page.set_viewport_size(wide)


def send(ui, button, **fields):
    for name, value in fields.items():
        ui.page.fill(f"main [name={name}]", value)
    with ui.page.expect_navigation():
        ui.click(button)
    check(ui.page)


def from_user_menu(ui, label):
    ui.page.click("#user-menu summary")
    with ui.page.expect_navigation():
        ui.click(label, within="#user-menu")
    check(ui.page)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_password_is_reset_and_a_second_factor_is_set_up_required_and_used(ui, page, stack, language):
    ui.switch_to(language)
    main, email = page.locator("main"), ui.api("/members")[0]["email"]
    link = stack.run("reset_password", email).stdout.strip().replace("http://127.0.0.1:8000", ui.url)
    requests = []
    page.on("request", lambda request: requests.append(request))
    page.goto(link)
    assert page.locator("#menu").count() == 0
    check(page)
    send(ui, "Change my password", password=PASSWORD, again=PASSWORD)
    expect(main).to_contain_text(ui.word("The password is changed. Log in with it."))
    assert {request.headers.get("referer", "").count("code=") for request in requests} == {0}
    page.goto(link)
    expect(main).to_contain_text(ui.word("This link is used or too old. Ask for a new one."))
    check(page)

    page.goto(ui.url)
    send(ui, "Log in", username=email, password=PASSWORD)
    from_user_menu(ui, "Two-factor login")
    assert page.locator(".qr-code").evaluate("picture => picture.naturalWidth") > 0
    key = page.inner_text(".secret")
    send(ui, "Turn on", password=PASSWORD, otp=code_of(key))
    codes = page.locator(".recovery-codes li").all_inner_texts()
    page.reload()
    assert page.url == f"{ui.url}/admin/"

    ui.open("Company")
    page.check("[name=require_two_factor]")
    check(page)
    with page.expect_navigation():
        ui.click("Save")
    assert ui.api("/companies")[0]["require_two_factor"] is True

    from_user_menu(ui, "Log out")
    send(ui, "Log in", username=email, password=PASSWORD)
    send(ui, "Log in", otp="wrong")
    expect(main).to_contain_text(ui.word("This code is wrong, or was used already."))
    send(ui, "Log in", otp=code_of(key, 1))
    ui.open("Members")
    expect(page.locator("td.field-second_factor")).to_have_text(ui.word("Yes"))

    from_user_menu(ui, "Two-factor login")
    send(ui, "Make new recovery codes", password=PASSWORD, otp=codes[0])
    new_codes = page.locator(".recovery-codes li").all_inner_texts()
    from_user_menu(ui, "Two-factor login")
    send(ui, "Turn off", password=PASSWORD, otp=new_codes[0])
    page.goto(f"{ui.url}/changes")
    expect(main.locator(".notice")).to_contain_text("Browser Company")
    assert page.inner_text(".secret") != key
