"""What the admin offers, leaves out and explains, beyond saving records."""

import json

from accounting.links import admin_url, url_of
from accounting.models import Account, JournalEntry, Role
from accounting.services import companies, journal
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, CAPITAL, CASH, SALES, day
from accounting.tests.pages import table_rows, text, ticked

JOURNAL = admin_url(JournalEntry, "changelist")


def test_delete_is_offered_only_where_it_would_work(books):
    used = books.move("2026-01-05", CASH, SALES, "5").fiscal_year
    unused = fiscal_years.save(books.owner, {"start_date": day("2030-01-01"), "end_date": day("2030-12-31")})
    records = (used, unused, books.account(CASH), books.account(BANK))

    assert ["Delete" in text(books.browser().get(url_of(each))) for each in records] == [False, True] * 2


def test_drafts_are_approved_together_but_not_by_their_author(books):
    companies.update(books.owner, {"require_approval": True})
    own = books.move("2026-01-05", CASH, SALES, "5", post=False)
    other = books.move("2026-01-05", CASH, SALES, "5", post=False, by=books.member(Role.BOOKKEEPER))
    browser = books.browser()
    assert ["Approve " in text(browser.get(url_of(each))) for each in (own, other)] == [False, True]

    chosen = ticked("approve_selected", own, other)
    page = browser.post(JOURNAL, chosen, follow=True)

    assert "Done: 1. Refused: 1. You wrote or changed JE-2026-0001" in text(page)
    assert [row[-1] for row in table_rows(page)[1:]] == ["Approved", "Draft"]


def test_a_list_opened_in_another_company_posts_nothing(books, new_books):
    draft = books.move("2026-01-05", CASH, SALES, "5", post=False)
    browser = books.browser()
    form = browser.get(JOURNAL).content.decode().partition('id="changelist-form"')[2].partition("</form>")[0]
    assert f'name="_company" value="{books.company.pk}"' in form

    everything = {"action": "post_selected", "index": 0, "select_across": 1, "_selected_action": draft.pk}
    assert browser.post(JOURNAL, {**everything, "_company": new_books().company.pk}).status_code == 403
    assert books.balance(CASH) == 0


def test_a_list_reads_arabic_digits_and_explains_a_bad_date(books):
    books.move("2026-03-01", CASH, SALES, "1", reference="٧٧")
    books.move("2026-04-01", CASH, SALES, "1", reference="77")
    browser = books.browser()

    assert len(table_rows(browser.get(JOURNAL, {"q": "٧٧"}))[1:]) == 2
    assert [row[1] for row in table_rows(browser.get(JOURNAL, {"date_from": "٢٠٢٦-٠٣-٠٢"}))[1:]] == [
        "JE-2026-0002"
    ]
    assert [row[0] for row in table_rows(browser.get(admin_url(Account, "changelist", q="١١٠٢")))[1:]] == [
        BANK
    ]
    refused = browser.get(JOURNAL, {"date_from": "03/24/2026"})
    assert (table_rows(refused), "Enter a date such as" in text(refused)) == ([], True)


def test_holidays_are_typed_in_arabic_and_never_guessed(books):
    browser, url = books.browser(), url_of(books.company)
    values = {field.name: field.value() or "" for field in browser.get(url).context["adminform"].form}

    assert "Date 1: Enter a date" in text(browser.post(url, {**values, "extra_holidays": "03/24/2026"}))
    browser.post(url, {**values, "extra_holidays": "٢٠٢٦-٠٣-٠١، 2026-03-02"})

    books.company.refresh_from_db()
    assert books.company.extra_holidays == [day("2026-03-01"), day("2026-03-02")]


def test_a_contra_account_is_negative_in_the_chart_as_on_the_balance_sheet(books):
    books.move("2020-01-01", "1501", CAPITAL, "100")
    books.move("2020-01-31", CAPITAL, "1509", "30")

    balances = {row[0]: row[-1] for row in table_rows(books.browser().get(admin_url(Account, "changelist")))}

    assert [balances[code] for code in ("15", "1501", "1509", CAPITAL)] == [
        "70.000",
        "100.000",
        "-30.000",
        "70.000",
    ]


def test_the_change_log_names_the_accounts_of_changed_lines(books):
    draft = books.move("2026-01-05", CASH, SALES, "5", post=False)
    journal.update(books.owner, draft.pk, {"lines": [books.dr(BANK, "1500"), books.cr(SALES, "1500")]})

    assert (
        "Lines: 1101 · Cash on hand · Debit 5.000 KWD 4101 · Sales · Credit 5.000 KWD "
        "1102 · Bank current account · Debit 1,500.000 KWD 4101 · Sales · Credit 1,500.000 KWD"
    ) in text(books.browser().get(admin_url(JournalEntry, "history", draft.pk)))


def test_the_admins_scripts_get_our_arabic(books):
    script = books.browser().get("/admin/jsi18n/", headers={"Accept-Language": "ar"}).content.decode()

    assert f'"Cancel": {json.dumps("إلغاء")}' in script
