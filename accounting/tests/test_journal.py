"""An entry's life: draft, approval, posting, cancelling and reversal, and the numbers on the way."""

import pytest
import time_machine

from accounting.models import JournalEntry, Role
from accounting.reports import integrity
from accounting.services import audit, chart, closing, companies, journal
from accounting.tests.books import ACCRUED, BANK, CASH, RENT, SALES, day
from accounting.tests.checks import journal_of, lines_of, period_of, refused


def draft(books, when="2026-03-01", **details):
    return books.move(when, CASH, SALES, 10, post=False, **details)


class TestDrafts:
    def test_a_draft_is_edited_and_then_posted(self, books):
        pk = draft(books, reference="R-1").pk
        journal.update(books.owner, pk, {"lines": [books.dr(BANK, 7), books.dr(CASH, 1), books.cr(SALES, 8)]})
        entry = journal.update(books.owner, pk, {"date": day("2026-04-02"), "post": True})

        assert (entry.status, entry.reference, entry.total) == ("posted", "R-1", 8)
        assert lines_of(entry) == [(BANK, 7), (CASH, 1), (SALES, -8)]
        assert (books.balance(BANK, "2026-04-01"), books.balance(BANK, "2026-04-02")) == (0, 7)
        assert integrity.check(books.company).messages == []

    def test_a_refused_edit_leaves_the_draft_as_it_was(self, books):
        entry = draft(books)
        with refused("lines"):
            journal.update(books.owner, entry.pk, {"lines": [books.dr(BANK, 7), books.cr(SALES, 8)]})

        assert lines_of(entry) == [(CASH, 10), (SALES, -10)]

    def test_an_edit_of_the_lines_is_on_record(self, books):
        entry = draft(books)
        journal.update(books.owner, entry.pk, {"lines": [books.dr(BANK, 10), books.cr(SALES, 10)]})

        change = audit.history(books.company, entry).get()
        accounts = [lines[0]["account_id"] for lines in change.fields["lines"]]
        assert (change.user, accounts) == (books.owner.user, [books.id(CASH), books.id(BANK)])

    def test_no_edit_turns_a_draft_into_a_closing_entry(self, books):
        entry = draft(books, source="schedule")
        with refused("entry_type"):
            journal.update(books.owner, entry.pk, {"entry_type": "closing"})

    def test_a_draft_is_checked_again_when_it_is_posted(self, books):
        first, second = books.move("2026-03-01", BANK, SALES, 1, post=False), draft(books)
        chart.accounts.save(books.owner, {"status": "inactive"}, books.id(CASH))

        with refused("lines.0.account_id", saying="inactive"):
            journal.post_many(books.owner, [first.pk, second.pk])
        assert journal_of(books, "status") == ["draft", "draft"]

    @pytest.mark.parametrize(
        ("end", "reason"), [(journal.post, "already posted"), (journal.cancel, "cancelled")]
    )
    def test_a_posted_or_cancelled_entry_is_final(self, books, end, reason):
        pk = draft(books).pk
        end(books.owner, pk)

        for action in (journal.post, journal.approve, journal.cancel):
            with refused("status", saying=reason):
                action(books.owner, pk)
        with refused("status", saying=reason):
            journal.update(books.owner, pk, {"description": "Changed"})

    def test_another_companys_entry_does_not_exist(self, books, new_books):
        pk = draft(new_books()).pk

        for action in (journal.post, journal.approve, journal.cancel, journal.reverse):
            with pytest.raises(JournalEntry.DoesNotExist):
                action(books.owner, pk)
        with pytest.raises(JournalEntry.DoesNotExist):
            journal.update(books.owner, pk, {})


class TestNumbers:
    def test_a_deleted_draft_keeps_its_number_and_postings_count_on_their_own(self, books):
        a, b, c = (draft(books).pk for _ in range(3))
        journal.cancel(books.owner, b)
        journal.post(books.owner, c)
        journal.post(books.owner, a)

        assert journal_of(books, "entry_number", "status", "posting_sequence") == [
            ("JE-2026-0001", "posted", 2),
            ("JE-2026-0002", "cancelled", None),
            ("JE-2026-0003", "posted", 1),
        ]
        assert integrity.check(books.company).messages == []

    def test_each_company_and_year_counts_from_one(self, books, new_books):
        entries = [draft(books), draft(new_books()), draft(books, "2027-01-01"), draft(books)]

        assert list(map(str, entries)) == ["JE-2026-0001", "JE-2026-0001", "JE-2027-0001", "JE-2026-0002"]

    def test_a_draft_that_moves_to_another_year_leaves_its_number_accounted_for(self, books):
        moved = draft(books, "2025-12-31")
        draft(books, "2025-12-31")
        journal.update(books.owner, moved.pk, {"date": day("2026-01-01")})

        assert journal_of(books, "entry_number", "status", "description") == [
            ("JE-2026-0001", "draft", ""),
            ("JE-2025-0002", "draft", ""),
            ("JE-2025-0001", "cancelled", "Renumbered as JE-2026-0001"),
        ]
        assert integrity.check(books.company).messages == []


class TestApproval:
    @pytest.fixture
    def books(self, new_books):
        return new_books(require_approval=True)

    def test_an_entry_is_posted_only_after_someone_else_approves(self, books):
        pk, colleague = draft(books).pk, books.member(Role.ACCOUNTANT)
        with refused("post"):
            books.move("2026-03-01", CASH, SALES, 10)
        with refused("status", saying="someone other than its author"):
            journal.post(colleague, pk)
        with refused("status", saying="You wrote"):
            journal.approve(books.owner, pk)

        journal.approve(colleague, pk)
        with refused("status", saying="already approved"):
            journal.approve(colleague, pk)
        assert journal.post(books.owner, pk).approved_by == colleague.user

    def test_an_edit_withdraws_the_approval_and_makes_the_editor_the_author(self, books):
        pk, colleague = draft(books).pk, books.member(Role.ACCOUNTANT)
        journal.approve(colleague, pk)
        with refused("status"):
            journal.update(colleague, pk, {"description": "Changed", "post": True})
        edited = journal.update(colleague, pk, {"description": "Changed"})

        assert (edited.status, edited.approved_by) == ("draft", None)
        with refused("status", saying="You wrote"):
            journal.approve(colleague, pk)

    def test_a_scheduled_draft_needs_approval_only_once_it_is_edited(self, books):
        untouched, edited = (draft(books, source="schedule").pk for _ in range(2))
        journal.update(books.owner, edited, {"description": "Changed"})

        assert journal.post(books.owner, untouched).status == "posted"
        with refused("status"):
            journal.post(books.owner, edited)

    def test_an_authors_own_approval_from_before_the_rule_does_not_count(self, new_books):
        books = new_books()
        pk = journal.approve(books.owner, draft(books).pk).pk
        books.company.require_approval = companies.update(
            books.owner, {"require_approval": True}
        ).require_approval

        with refused("status"):
            journal.post(books.owner, pk)
        journal.approve(books.member(Role.ACCOUNTANT), pk)
        assert journal.post(books.owner, pk).status == "posted"


class TestReversals:
    def test_a_reversal_mirrors_its_entry_and_both_stay_posted(self, books):
        entry = books.move("2026-03-01", CASH, SALES, 10, description="Sale")
        reversal = journal.reverse(books.owner, entry.pk, day("2026-04-01"))

        assert lines_of(reversal) == [(CASH, -10), (SALES, 10)]
        assert (reversal.reversal_of, entry.reversed_by) == (entry, reversal)
        assert (reversal.entry_type, reversal.description) == ("reversal", "Reversal of JE-2026-0001: Sale")
        assert journal_of(books, "status") == ["posted", "posted"]
        assert (books.balance(CASH, "2026-03-31"), books.balance(CASH)) == (10, 0)

    def test_only_a_posted_original_is_reversed_once_and_not_before_its_date(self, books):
        entry = books.move("2026-03-01", CASH, SALES, 10)
        with refused("date"):
            journal.reverse(books.owner, entry.pk, day("2026-02-28"))
        reversal = journal.reverse(books.owner, entry.pk)

        for other, reason in (
            (entry, "already reversed"),
            (reversal, "itself"),
            (draft(books), "not posted"),
        ):
            with refused("status", saying=reason):
                journal.reverse(books.owner, other.pk)

    @time_machine.travel("2026-02-28 21:30Z")
    def test_it_is_dated_on_the_companys_today_or_with_a_later_entry(self, books):
        past, future = (books.move(when, CASH, SALES, 1) for when in ("2026-01-01", "2026-06-01"))

        assert journal.reverse(books.owner, past.pk).date == day("2026-03-01")
        assert journal.reverse(books.owner, future.pk).date == day("2026-06-01")

    def test_it_reaches_a_retired_account_and_undoes_an_entry_of_a_closed_month(self, books):
        entry = books.move("2026-03-01", CASH, SALES, 10)
        chart.accounts.save(books.owner, {"status": "inactive"}, books.id(CASH))
        closing.close_period(books.owner, period_of(books, "2026-03-01").pk)

        with refused("date", saying="March 2026"):
            journal.reverse(books.owner, entry.pk, day("2026-03-31"))
        journal.reverse(books.owner, entry.pk, day("2026-04-01"))
        assert books.balance(CASH) == 0

    @pytest.mark.parametrize("in_one_step", [True, False])
    def test_an_accrual_is_posted_together_with_its_reversal(self, books, in_one_step):
        accrual = books.move("2026-12-31", RENT, ACCRUED, 5, reverse_on=day("2027-01-01"), post=in_one_step)
        if not in_one_step:
            assert accrual.reversed_by is None
            journal.post(books.owner, accrual.pk)

        assert accrual.reversed_by.entry_number == "JE-2027-0001"
        assert (books.balance(ACCRUED, "2026-12-31"), books.balance(ACCRUED, "2027-01-01")) == (5, 0)

    def test_an_accrual_is_not_posted_if_its_reversal_cannot_be(self, books):
        accrual = books.move("2026-03-31", RENT, ACCRUED, 5, reverse_on=day("2026-04-01"), post=False)
        closing.close_period(books.owner, period_of(books, "2026-04-01").pk)

        with refused("reverse_on", saying="April 2026"):
            journal.post(books.owner, accrual.pk)
        assert journal_of(books, "status") == ["draft"]
