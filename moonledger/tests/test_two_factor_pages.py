"""Every page that the site has, for someone who still owes a second factor."""

import pytest
from django.test import Client

from accounting.models import Role
from accounting.services import companies
from accounting.tests.authenticator import Phone, give_password
from moonledger.tests.calls import PAGE, all_calls

# These answer without a login.
PUBLIC = {"", "healthz", "language", "setup", "join", "reset-password", "forgot-password", "api/nowhere"}
PUBLIC |= {"admin/login/", "login-code", "admin/logout/"}
OF_THE_USER = {"two-factor", "company", "admin/accounting/company/add/", "admin/jsi18n/"}
OF_THE_USER |= {"admin/password_change/", "admin/password_change/done/"}


@pytest.fixture(scope="module")
def pages():
    calls = (call for call in all_calls() if call.surface == PAGE and not call.detail)
    return [call for call in calls if call.route not in PUBLIC]


def leads_to(browser, call):
    url = "/" + call.route.format(**dict.fromkeys(call.path_ids, 1))
    return browser.generic(call.method, url).get("Location", "").partition("?")[0]


def test_the_password_alone_opens_no_page(books, pages):
    Phone(books.owner.user)
    give_password(halfway := Client(), books.owner.user)

    assert len(pages) > 300
    assert [str(call) for call in pages if leads_to(halfway, call) != "/admin/login/"] == []


def test_a_session_without_the_code_opens_no_page_outside_the_admin(books, pages):
    Phone(books.owner.user)
    browser = Client()
    for call in (each for each in pages if not each.route.startswith("admin/")):
        browser.force_login(books.owner.user)
        assert leads_to(browser, call) == "/admin/login/", call


def test_a_member_without_it_opens_no_page_of_a_company_that_requires_it(books, pages):
    Phone(books.owner.user)
    browser = books.browser(books.member(Role.OWNER))
    companies.update(books.owner, {"require_two_factor": True})

    assert {call.route for call in pages if leads_to(browser, call) != "/two-factor"} == OF_THE_USER
    for route in OF_THE_USER - {"company"}:
        page = browser.get(f"/{route}")
        assert (page.status_code, b'id="menu"' in page.content) == (200, False), route
