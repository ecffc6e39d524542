"""The pages of imported closing and netting drafts, whose types cannot be chosen by hand."""

import pytest

from accounting.links import admin_url, url_of
from accounting.models import JournalEntry, Role
from accounting.services import journal
from accounting.tests.books import CAPITAL, PAYABLE, RECEIVABLE, RENT
from accounting.tests.pages import grid, hidden_fields, text
from entries.tests.importing import import_journal

# The account that is debited, the one that is credited, and the partner.
LINES = {"closing": (CAPITAL, RENT, ""), "netting": (PAYABLE, RECEIVABLE, "Shop")}
NOTICES = {"closing": "leaves closing entries out", "netting": "not checked against the partner's balances"}


@pytest.fixture(params=LINES)
def draft(books, request):
    debited, credited, partner = LINES[request.param]
    start = f"1,2026-03-01,{request.param},{partner}"
    rows = f"entry,date,type,partner,account,debit,credit\n{start},{debited},5,\n{start},{credited},,5"
    assert import_journal(books, rows, post=False).created == 1
    return JournalEntry.objects.of(books.company).get()


def save_unchanged(browser, draft):
    address = admin_url(JournalEntry, "change", draft.pk)
    page = browser.get(address)
    assert f'<option value="{draft.entry_type}" selected>' in page.content.decode()
    debited, credited, partner = LINES[draft.entry_type]
    lines = grid((debited, "5", "", {"partner_id": partner}), (credited, "", "5", {"partner_id": partner}))
    heading = {"date": "2026-03-01", "entry_type": draft.entry_type, "reference": draft.reference}
    return browser.post(address, {**hidden_fields(page), **heading, **lines})


def test_saving_it_unchanged_keeps_its_type_and_its_approval(books, draft):
    approved = journal.approve(books.member(Role.ACCOUNTANT), draft.pk)

    assert save_unchanged(books.browser(), draft).status_code == 302

    saved = JournalEntry.objects.get(pk=draft.pk)
    assert (saved.entry_type, saved.status, saved.version) == (draft.entry_type, "approved", approved.version)


def test_a_bookkeeper_cannot_save_it_under_its_type(books, draft):
    page = save_unchanged(books.browser(books.member(Role.BOOKKEEPER)), draft)
    assert "Only an accountant or an owner" in text(page)


def test_its_page_says_what_to_check_until_it_is_posted(books, draft):
    assert NOTICES[draft.entry_type] in text(books.browser().get(url_of(draft)))
    journal.post(books.owner, draft.pk)
    assert NOTICES[draft.entry_type] not in text(books.browser().get(url_of(draft)))
