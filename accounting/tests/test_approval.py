"""An approval is of what the approver saw, by someone who did not write it, under the settings of that moment."""

import re
from dataclasses import replace
from html import unescape

import pytest
from django.core.exceptions import PermissionDenied

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.links import admin_url, url_of
from accounting.models import Company, JournalEntry, Membership, Role
from accounting.services import access, companies, journal
from accounting.tests.books import BANK, RENT
from accounting.tests.checks import journal_of, refused
from accounting.tests.pages import grid, hidden_fields, text, ticked
from accounting.tests.rest import ENTRIES, data, errors, message, nothing_written, rent_lines

JOURNAL = admin_url(JournalEntry, "changelist")


@pytest.fixture
def books(new_books):
    return new_books(require_approval=True)


def draft_of(books, amount=10, **details):
    return books.move("2026-03-01", RENT, BANK, amount, post=False, **details)


def raise_to_99000(books, draft, by=None):
    lines = [books.dr(RENT, 99_000), books.cr(BANK, 99_000)]
    return journal.update(by or books.owner, draft.pk, {"lines": lines})


def button(page, name):
    return unescape(re.search(rf'formaction="([^"]*/do/{name}/[^"]*)"', page.content.decode())[1])


def test_every_change_raises_the_version_and_a_stale_one_gets_409(books, api):
    approver, url = books.api(books.member(Role.ACCOUNTANT)), f"{ENTRIES}/{draft_of(books).pk}"
    assert data(api.get(url))["version"] == 1
    assert data(api.put(url, {"lines": rent_lines(books, "99000")}))["version"] == 2

    with nothing_written(books):
        assert "was changed" in message(approver.post(f"{url}/approve", {"version": 1}), 409)
    assert data(approver.post(f"{url}/approve", {"version": 2}))["version"] == 3
    message(approver.post(f"{url}/post", {"version": 2}), 409)
    assert data(approver.post(f"{url}/post", {"version": 3}))["version"] == 4


def test_a_version_in_a_body_that_cannot_be_read_is_not_ignored(books):
    approver, url = books.api(books.member(Role.ACCOUNTANT)), f"{ENTRIES}/{draft_of(books).pk}/approve"
    errors(approver.post(url, {"version": 7}, format="multipart"))
    errors(approver.generic("POST", url, "version=7", "application/x-www-form-urlencoded"))
    assert data(approver.post(url, {}, format="multipart"))["status"] == "approved"


def test_the_button_on_a_page_approves_only_what_that_page_showed(books):
    draft, browser = draft_of(books), books.browser(books.member(Role.ACCOUNTANT))
    approve = button(browser.get(url_of(draft)), "approve")
    raise_to_99000(books, draft)

    page = browser.post(approve, follow=True)
    assert "was changed after you opened it" in text(page)
    assert journal_of(books, "status") == ["draft"]
    browser.post(button(page, "approve"))
    assert journal_of(books, "status") == ["approved"]


class TestInBulk:
    def test_the_list_sends_the_versions_that_it_showed(self, books):
        drafts, browser = [draft_of(books), draft_of(books)], books.browser(books.member(Role.ACCOUNTANT))
        sent = {**hidden_fields(browser.get(JOURNAL)), "_selected_action": [each.pk for each in drafts]}
        raise_to_99000(books, drafts[0])

        assert "Done: 1. Refused: 1." in text(
            browser.post(JOURNAL, {**sent, "action": "approve_selected"}, follow=True)
        )
        assert journal_of(books, "status") == ["draft", "approved"]
        page = browser.post(
            JOURNAL, {**sent, "action": "post_selected", "_selected_action": drafts[1].pk}, follow=True
        )
        assert "Nothing was posted. JE-2026-0002 was changed" in text(page)

    @pytest.mark.parametrize(("limit", "value"), [("ENTRIES_PER_BATCH", 2), ("LINES_PER_BULK_ACTION", 5)])
    def test_select_all_lists_a_bounded_part_first(self, new_books, monkeypatch, limit, value):
        books = new_books()
        first, *_others = [draft_of(books) for _n in range(3)]
        monkeypatch.setattr(limits, limit, value)

        page = books.browser().post(JOURNAL, {**ticked("post_selected", first), "select_across": 1})
        assert "Only the first 2 of the 3 selected" in text(page)
        assert journal_of(books, "status") == ["draft"] * 3
        books.browser().post(JOURNAL, hidden_fields(page))
        assert journal_of(books, "status") == ["posted", "posted", "draft"]

    def test_a_bookkeeper_cancels_drafts_after_a_question(self, books):
        drafts, browser = [draft_of(books) for _n in range(3)], books.browser(books.member(Role.BOOKKEEPER))
        page = browser.post(JOURNAL, ticked("cancel_selected", *drafts[:2]))
        assert journal_of(books, "status") == ["draft"] * 3
        browser.post(JOURNAL, hidden_fields(page))
        assert journal_of(books, "status") == ["cancelled", "cancelled", "draft"]

    def test_rest_cancels_all_or_none(self, new_books):
        books = new_books()
        api, drafts = books.api(), [draft_of(books).pk for _n in range(2)]
        for other in (books.move("2026-03-01", RENT, BANK, 1), draft_of(new_books())):
            errors(api.post(f"{ENTRIES}/cancel", {"ids": [*drafts, other.pk]}))
        assert journal_of(books, "status") == ["draft", "draft", "posted"]
        message(api.post(f"{ENTRIES}/cancel", {"ids": drafts}), 200)
        assert journal_of(books, "status") == ["cancelled", "cancelled", "posted"]


class TestWhoMayApprove:
    def test_a_colleague_who_saves_it_unchanged_changes_nothing(self, books):
        draft, colleague = draft_of(books), books.member(Role.ACCOUNTANT)
        api, browser, url = books.api(colleague), books.browser(colleague), f"{ENTRIES}/{draft.pk}"
        form = {"date": "2026-03-01", "entry_type": "standard", **grid((RENT, "10", ""), (BANK, "", "10"))}

        for status in ("draft", "approved"):
            with nothing_written(books):
                data(api.put(url, data(api.get(url))))
                assert browser.post(admin_url(JournalEntry, "change", draft.pk), form).status_code == 302
            if status == "draft":
                with refused("status", saying="someone else"):
                    journal.approve(books.owner, draft.pk)
                journal.approve(colleague, draft.pk)

    @pytest.mark.parametrize("reworded", ["entry", "line"])
    def test_neither_the_last_editor_nor_whoever_wrote_the_amounts(self, books, reworded):
        draft, editor = draft_of(books), books.member(Role.ACCOUNTANT)
        lines = [books.cr(BANK, 10), books.dr(RENT, 10, description="March")]
        journal.update(
            editor, draft.pk, {"description": "March"} if reworded == "entry" else {"lines": lines}
        )

        for actor in (books.owner, editor):
            with refused("status", saying="someone else"):
                journal.approve(actor, draft.pk)
        raise_to_99000(books, draft, by=editor)
        assert journal.approve(books.owner, draft.pk).status == "approved"

    def test_an_approval_from_before_the_setting_does_not_count_if_it_was_an_authors(self, new_books):
        books = new_books()
        draft = draft_of(books)
        journal.update(books.member(Role.BOOKKEEPER), draft.pk, {"description": "March"})
        journal.approve(books.owner, draft.pk)
        companies.update(books.owner, {"require_approval": True})
        with refused("status", saying="someone other"):
            journal.post(books.owner, draft.pk)


class TestWhileAWriteWaits:
    def test_it_obeys_a_setting_that_was_switched_on(self, committed, overlap):
        poster = replace(committed.owner, company=Company.objects.get(pk=committed.company.pk))
        _changed, posting = overlap(
            lambda: companies.update(committed.owner, {"require_approval": True}),
            lambda: committed.move("2026-03-01", RENT, BANK, 1, by=poster),
        )
        assert isinstance(posting, Refusal)
        assert journal_of(committed, "status") == []

    @pytest.mark.parametrize("role", [Role.BOOKKEEPER, None])
    def test_it_obeys_a_role_that_was_lowered_or_removed(self, committed, overlap, role):
        member = Membership.objects.of(committed.company).get(user=committed.member(Role.ACCOUNTANT).user)
        poster, owner = Actor.of(member), committed.owner
        _changed, posting = overlap(
            lambda: (
                access.members.save(owner, {"role": role}, member.pk)
                if role
                else access.members.delete(owner, member.pk)
            ),
            lambda: committed.move("2026-03-01", RENT, BANK, 1, by=poster),
        )
        assert isinstance(posting, PermissionDenied)
        assert journal_of(committed, "status") == []


def test_a_form_that_was_opened_before_a_colleagues_change_does_not_undo_it(books):
    draft, browser = draft_of(books), books.browser()
    url = admin_url(JournalEntry, "change", draft.pk)
    typed = {"date": "2026-03-01", "entry_type": "standard", **grid((RENT, "10", ""), (BANK, "", "10"))}
    page = browser.get(url)
    raise_to_99000(books, draft)

    for _attempt in range(2):
        page = browser.post(url, {"_version": hidden_fields(page)["_version"], **typed})
        assert "was changed after you opened it" in text(page)
    assert journal_of(books, "total") == [99_000]
    browser.post(url, {"_version": hidden_fields(browser.get(url))["_version"], **typed})
    assert journal_of(books, "total") == [10]


def test_a_draft_that_changes_while_its_cancellation_is_being_confirmed_stays(books):
    draft, browser = draft_of(books), books.browser()
    page = browser.post(JOURNAL, ticked("cancel_selected", draft))
    raise_to_99000(books, draft)
    assert "was changed after you opened it" in text(browser.post(JOURNAL, hidden_fields(page), follow=True))
    assert journal_of(books, "status") == ["draft"]
