from decimal import Decimal

import pytest
from django.contrib import admin

from accounting.admin.base import ServiceAdmin
from accounting.links import admin_url, url_of
from accounting.models import Account, ApiToken, Company, ExchangeRate, FiscalYear, JournalEntry, Membership
from accounting.services import access, closing, companies
from accounting.tests.books import BANK, CASH, PASSWORD, RECEIVABLE, RENT, RETAINED, SALES, day, new_user
from accounting.tests.pages import grid, table_rows, text, ticked

NEW_ENTRY = "/admin/accounting/journalentry/add/"
HEADING = {"date": "2026-03-01", "entry_type": "standard"}


@pytest.fixture
def browser(books):
    return books.browser()


def do(browser, record, action, **values):
    return browser.post(admin_url(type(record), "action", record.pk, action), values, follow=True)


def test_every_list_and_form_opens_in_both_languages(books, browser):
    books.move("2026-01-05", CASH, SALES, "5")
    for model, screen in admin.site._registry.items():
        if isinstance(screen, ServiceAdmin):
            for language in ("en", "ar"):
                headers = {"Accept-Language": language}
                assert (
                    browser.get(admin_url(model, "changelist"), follow=True, headers=headers).status_code
                    == 200
                )
                assert browser.get(admin_url(model, "add"), follow=True, headers=headers).status_code in (
                    200,
                    403,
                )
                for record in screen.records(books.owner)[:1]:
                    assert browser.get(url_of(record), headers=headers).status_code in (200, 403)
                    assert browser.get(admin_url(model, "history", record.pk)).status_code == 200


def test_an_entry_is_typed_by_code_name_or_arabic_digits_and_posted(books, browser):
    lines = grid(
        ("٥٢٠٢", "١٬٥٠٠٫٢٥٠", ""),
        ("", "", ""),
        ("cash on hand", "", "1,000"),
        ("الحساب الجاري", "", "500.25"),
    )

    response = browser.post(NEW_ENTRY, {**HEADING, "date": "٢٠٢٦-٠٣-٠١", **lines, "_post": "1"}, follow=True)

    assert "JE-2026-0001 is posted." in text(response)
    assert JournalEntry.objects.of(books.company).get().date == day("2026-03-01")
    assert [books.balance(code) for code in (RENT, CASH, BANK)] == [
        Decimal("1500.25"),
        -1000,
        Decimal("-500.25"),
    ]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([(RENT, "5", ""), (CASH, "", "4")], "not balanced"),
        ([(RENT, "5", ""), ("11", "", "5")], "Line 2: 11 · Cash and banks is a header account"),
        ([(RENT, "1,5", ""), (CASH, "", "15")], "Line 1: Debit: Enter a number"),
        ([(RENT, "5", ""), ("bank", "", "5")], "Line 2: Account: “bank” fits several"),
        ([(RENT, "5", ""), ("", "", "5")], "Line 2: Account: This field is required"),
        ([(RECEIVABLE, "5", ""), (SALES, "", "5")], "needs a partner"),
        ([(RENT, "5.0001", ""), (CASH, "", "5.0001")], "too many decimals"),
    ],
)
def test_a_refused_entry_keeps_what_was_typed(books, browser, lines, message):
    response = browser.post(NEW_ENTRY, {**HEADING, "reference": "KEPT", **grid(*lines)})

    assert message in text(response)
    assert 'value="KEPT"' in response.content.decode()
    assert f'name="lines-0-debit" value="{lines[0][1]}"' in response.content.decode()
    assert not JournalEntry.objects.of(books.company).exists()


def test_a_draft_is_edited_posted_and_reversed(books, browser):
    draft = books.move("2026-03-01", CASH, SALES, "1.005", post=False)
    form = admin_url(JournalEntry, "change", draft.pk)
    assert 'value="1101 · Cash on hand"' in browser.get(form).content.decode()

    browser.post(form, {**HEADING, **grid(("1101 · Cash on hand", "2.005", ""), (SALES, "", "2.005"))})
    assert ["Total (KWD)", "2.005", "2.005"] in table_rows(do(browser, draft, "post"))
    assert browser.get(form).url == url_of(draft)
    assert browser.post(form, {**HEADING, **grid((CASH, "9", ""), (SALES, "", "9"))}).status_code == 403

    assert "cannot be dated before" in text(do(browser, draft, "reverse", date="2026-02-01"))
    assert "is reversed by JE-2026-0002" in text(do(browser, draft, "reverse", date="2026-03-02"))
    assert (books.balance(CASH, "2026-03-01"), books.balance(CASH)) == (Decimal("2.005"), 0)


def test_drafts_are_posted_together_or_not_at_all(books, browser):
    drafts = [books.move("2026-03-01", code, SALES, "1", post=False) for code in (CASH, BANK)]
    chosen = ticked("post_selected", *drafts)
    url = admin_url(JournalEntry, "changelist")

    Account.objects.filter(pk=books.id(BANK)).update(status="inactive")
    assert "JE-2026-0002: Line 1: The account" in text(browser.post(url, chosen, follow=True))
    assert books.balance(SALES) == 0
    Account.objects.filter(pk=books.id(BANK)).update(status="active")
    browser.post(url, chosen)
    assert books.balance(SALES) == 2


def test_the_journal_is_filtered_by_date_and_text(books, browser):
    books.move("2026-03-01", CASH, SALES, "1", reference="INV-7")
    books.move("2026-04-01", CASH, SALES, "1")

    def numbers(**query):
        return [row[1] for row in table_rows(browser.get(admin_url(JournalEntry, "changelist", **query)))[1:]]

    assert numbers(date_from="2026-03-02") == ["JE-2026-0002"]
    assert numbers(q="inv-7") == ["JE-2026-0001"]


def test_roles_hold(books):
    draft = books.move("2026-03-01", CASH, SALES, "1", post=False)
    viewer, bookkeeper = (books.browser(books.member(role)) for role in ("viewer", "bookkeeper"))
    entry = {**HEADING, **grid((CASH, "1", ""), (SALES, "", "1"))}

    assert viewer.get(url_of(draft)).status_code == 200
    assert viewer.post(NEW_ENTRY, entry).status_code == 403
    assert do(viewer, draft, "cancel").status_code == 403
    assert do(bookkeeper, draft, "post").status_code == 403
    assert bookkeeper.post(NEW_ENTRY, {**entry, "_post": "1"}).status_code == 403
    assert bookkeeper.post(NEW_ENTRY, entry).status_code == 302
    assert books.balance(CASH) == 0


def test_a_get_changes_nothing(books, browser):
    draft = books.move("2026-03-01", CASH, SALES, "1", post=False)

    assert browser.get(admin_url(JournalEntry, "action", draft.pk, "post")).status_code == 200
    assert books.balance(CASH) == 0


def test_another_companys_records_are_absent(books, new_books):
    entry, stranger = books.move("2026-03-01", CASH, SALES, "1"), new_books().browser()

    for url in (
        url_of(entry),
        url_of(books.account(CASH)),
        url_of(books.company),
        admin_url(Account, "history", books.id(CASH)),
    ):
        assert stranger.get(url).status_code == 404
    assert do(stranger, entry, "reverse", date="2026-03-02").status_code == 404


def test_a_form_opened_in_one_company_is_not_saved_in_another(books, browser):
    second = companies.create(books.owner.user, {"name": "Second"})
    browser.post("/company", {"company": second.pk})

    response = browser.post(
        NEW_ENTRY, {**HEADING, **grid((CASH, "1", ""), (SALES, "", "1")), "_company": books.company.pk}
    )

    assert response.status_code == 403
    assert "opened in another company" in text(response)


def test_an_account_is_added_changed_and_deleted_by_its_rules(books, browser):
    values = {
        "code": CASH,
        "name": "Petty cash",
        "classification": "assets",
        "account_type": "detail",
        "status": "active",
    }
    assert "already belongs to" in text(browser.post(admin_url(Account, "add"), values))
    browser.post(admin_url(Account, "add"), {**values, "code": "1109"})
    account = books.account("1109")
    browser.post(
        url_of(account), {**values, "code": "1109", "classification": "liabilities", "nature": "debit"}
    )
    assert books.account("1109").nature == "credit"
    assert "Classification: Assets Liabilities" in text(
        browser.get(admin_url(Account, "history", account.pk))
    )

    books.move("2026-03-01", CASH, SALES, "1")
    assert "cannot be deleted" in text(browser.post(admin_url(Account, "delete", books.id(CASH))))
    browser.post(admin_url(Account, "delete", account.pk))
    assert not Account.objects.filter(pk=account.pk).exists()


def test_a_rate_keeps_its_digits(books, browser):
    browser.post(admin_url(ExchangeRate, "add"), {"currency": "usd", "date": "2026-01-01", "rate": "٠٫٣٠٧١٥"})

    assert (
        'value="0.30715"'
        in browser.get(url_of(ExchangeRate.objects.of(books.company).get())).content.decode()
    )


def test_a_period_and_a_year_are_closed_and_reopened(books, browser):
    year = books.move("2026-03-01", CASH, SALES, "10").fiscal_year
    march = year.periods.get(period_number=3)

    assert "March 2026 is closed." in text(do(browser, march, "close"))
    do(browser, year, "close", retained_earnings_account=books.id(RETAINED))
    assert books.balance(RETAINED) == 10
    do(browser, year, "reopen")
    assert (books.balance(RETAINED), FiscalYear.objects.get(pk=year.pk).status) == (0, "open")
    closing.close_period(books.owner, march.pk)
    assert "March 2026" in text(
        browser.post(NEW_ENTRY, {**HEADING, **grid((CASH, "1", ""), (SALES, "", "1"))})
    )


def test_a_newcomer_creates_a_company_adds_a_colleague_and_issues_a_token(db, client):
    client.post("/admin/login/", {"username": new_user().email.upper(), "password": PASSWORD})
    assert client.get("/", follow=True).redirect_chain[-1][0] == admin_url(Company, "add")
    settings = {"currency": "usd", "timezone": "America/Chicago", "year_start_month": 8, "language": "en"}
    client.post(admin_url(Company, "add"), {"name": "Fresh", "with_standard_chart": "on", **settings})

    form = client.get(admin_url(Membership, "add")).url
    link = client.post(form, {"name": "Desk", "role": "viewer"}).context["secret"]
    token = client.post(admin_url(ApiToken, "add"), {"name": "Shop"}).context["secret"]

    actor, record = access.authenticate_token(token)
    assert (actor.company.name, actor.company.currency, actor.role) == ("Fresh", "USD", "owner")
    client.post(admin_url(ApiToken, "action", record.pk, "revoke"))
    assert access.authenticate_token(token) is None
    client.logout()
    login = {"email": "desk@example.com", "password": PASSWORD, "again": PASSWORD}
    colleague = client.post(link, login, follow=True).context["actor"]
    assert (colleague.company.name, colleague.role) == ("Fresh", "viewer")


def test_the_companys_settings_are_saved(books, browser):
    values = {
        "name": "Renamed",
        "currency": "KWD",
        "timezone": "Asia/Kuwait",
        "year_start_month": 1,
        "language": "ar",
    }

    browser.post(
        url_of(books.company), {**values, "weekend_days": [4], "extra_holidays": "2026-03-24,2026-03-25"}
    )

    company = Company.objects.get(pk=books.company.pk)
    assert (company.weekend_days, company.extra_holidays) == ([4], [day("2026-03-24"), day("2026-03-25")])
    assert b'dir="rtl"' in browser.get(url_of(company)).content[:200]


def test_only_an_operator_sees_the_schedulers_tables(books, browser):
    url = "/admin/django_celery_beat/periodictask/"
    assert browser.get(url).status_code == 403
    books.owner.user.is_superuser = True
    books.owner.user.save()
    assert browser.get(url).status_code == 200
