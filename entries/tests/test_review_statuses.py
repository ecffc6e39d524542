"""Every step from every status, on the entry or on its journal entry, and who may take it."""

import pytest
from django.core.exceptions import PermissionDenied

from accounting.models import JournalEntry, Role
from accounting.services import audit, journal
from accounting.tests.books import BANK, CASH, RENT
from accounting.tests.checks import refused
from entries.models import FinancialEntry
from entries.review import lifecycle, relations
from entries.review.records import financial_entries
from entries.tests.review_steps import ReviewSteps, everything, fresh, statuses

P, U, C, R, V, NO = "PENDING", "UNDER_REVIEW", "COMPLETED", "REJECTED", "VOIDED", None

# How each start is reached. The last three are voided before booking, after it, and by a full refund.
STARTS = {
    "pending": [],
    "under review": [ReviewSteps.submit],
    "completed": [ReviewSteps.book],
    "rejected": [ReviewSteps.submit, ReviewSteps.reject],
    "withdrawn": [ReviewSteps.submit, ReviewSteps.void],
    "reversed": [ReviewSteps.book, ReviewSteps.void],
    "refunded": [ReviewSteps.book, lambda review, entry: review.book(review.refund(entry))],
}
# The entry's status after the step, from each start. NO is a refusal; a pending entry has no journal entry.
# fmt: off
TABLE = {
    "edit":             (P,  NO, NO, P,  NO, NO, NO),
    "submit":           (U,  NO, NO, NO, NO, NO, NO),
    "approve":          (NO, C,  NO, NO, NO, NO, NO),
    "reject":           (NO, R,  NO, NO, NO, NO, NO),
    "void":             (V,  V,  V,  V,  NO, NO, NO),
    "refund":           (P,  U,  C,  R,  NO, NO, NO),
    "reimburse":        (P,  U,  C,  R,  NO, NO, NO),
    "correct":          (NO, NO, C,  NO, NO, NO, NO),
    "reconcile":        (P,  U,  C,  R,  V,  V,  V),
    "journal approve":  (..., U,  NO, NO, NO, NO, NO),
    "journal post":     (..., C,  NO, NO, NO, NO, NO),
    "journal bulk":     (..., C,  NO, NO, NO, NO, NO),
    "journal cancel":   (..., R,  NO, NO, NO, NO, NO),
    "journal edit":     (..., NO, NO, NO, NO, NO, NO),
    "journal reverse":  (..., NO, V,  NO, NO, NO, NO),
}
# fmt: on
STEPS = {
    "edit": lambda actor, e, books: financial_entries.save(actor, {"reference": "A-2"}, e.pk),
    "submit": lambda actor, e, books: lifecycle.submit(actor, e.pk, books.id(RENT), books.id(BANK)),
    "approve": lambda actor, e, books: lifecycle.approve(actor, e.pk),
    "reject": lambda actor, e, books: lifecycle.reject(actor, e.pk, "No receipt"),
    "void": lambda actor, e, books: lifecycle.void(actor, e.pk, "Duplicate"),
    "refund": lambda actor, e, books: relations.refund(actor, e.pk, {"amount_cents": 1}),
    "reimburse": lambda actor, e, books: relations.reimburse(actor, e.pk, {"amount_cents": 1}),
    "correct": lambda actor, e, books: relations.correct(actor, e.pk, {"amount_cents": 1}),
    "reconcile": lambda actor, e, books: lifecycle.reconcile(actor, e.pk),
    "journal approve": lambda actor, e, books: journal.approve(actor, e.journal_entry_id),
    "journal post": lambda actor, e, books: journal.post(actor, e.journal_entry_id),
    "journal bulk": lambda actor, e, books: journal.post_many(actor, [e.journal_entry_id] * 2),
    "journal cancel": lambda actor, e, books: journal.cancel(actor, e.journal_entry_id),
    "journal edit": lambda actor, e, books: journal.update(actor, e.journal_entry_id, {"post": True}),
    "journal reverse": lambda actor, e, books: journal.reverse(actor, e.journal_entry_id),
}
JOURNAL_STATUSES = {P: {None}, U: {"draft", "approved"}, C: {"posted"}, R: {"cancelled"}}
BOOKKEEPERS_MAY = {"edit", "submit", "refund", "reimburse", "correct"}


@pytest.fixture
def review(books):
    return ReviewSteps(books)


def reach(review, start):
    entry = review.expense(from_party_id=review.books.partner("Driver", kind="employee").pk)
    for step in STARTS[start]:
        step(review, entry)
    return fresh(entry)


def cells(step):
    return [(start, after) for start, after in zip(STARTS, TABLE[step], strict=True) if after is not ...]


@pytest.mark.parametrize("step", TABLE)
def test_a_step_from_every_status(books, review, step):
    for start, after in cells(step):
        entry, rent = reach(review, start), books.balance(RENT)
        if after is NO:
            before = everything(books)
            with refused("status"):
                STEPS[step](review.actor, entry, books)
            assert everything(books) == before, start
            continue
        STEPS[step](review.actor, entry, books)
        now = fresh(entry)
        assert now.status == after, start
        assert books.balance(RENT) - rent == 100 * ((after == C) - (entry.status == C)), start
        linked = now.journal_entry and now.journal_entry.status
        assert linked in JOURNAL_STATUSES.get(after, {None, "cancelled", "posted"}), start


@pytest.mark.parametrize("step", [step for step in TABLE if step != "journal edit"])
def test_a_step_needs_its_role_and_its_company(books, new_books, review, step):
    viewer, bookkeeper, accountant = map(books.member, (Role.VIEWER, Role.BOOKKEEPER, Role.ACCOUNTANT))
    stranger = new_books().owner
    for start in (start for start, after in cells(step) if after):
        entry = reach(review, start)
        is_routine = step in BOOKKEEPERS_MAY or (step == "void" and start in ("pending", "rejected"))
        before = everything(books)
        with pytest.raises(PermissionDenied):
            STEPS[step](viewer if is_routine else bookkeeper, entry, books)
        with pytest.raises((FinancialEntry.DoesNotExist, JournalEntry.DoesNotExist)):
            STEPS[step](stranger, entry, books)
        assert everything(books) == before
        STEPS[step](bookkeeper if is_routine else accountant, entry, books)


def test_a_viewer_creates_nothing_and_nobody_deletes(books, review):
    entry = review.income(external_id="1")
    with refused("id", saying="Void it"):
        financial_entries.delete(review.actor, entry.pk)
    review.actor = books.member(Role.VIEWER)
    for external_id in ("1", "2"):
        with pytest.raises(PermissionDenied):
            review.income(external_id=external_id)


@pytest.mark.parametrize("step", ["approve", "journal post", "journal bulk"])
def test_with_approval_required_the_submitter_cannot_approve(books, review, step):
    review.configure(require_approval=True)
    entry, colleague = review.submit(review.expense()), books.member(Role.ACCOUNTANT)
    with refused("status", saying="someone else"):
        journal.approve(review.actor, entry.journal_entry_id)
    with refused("status", saying="someone else"):
        STEPS[step](review.actor, entry, books)

    STEPS[step](colleague, entry, books)

    assert (statuses(entry), fresh(entry).journal_entry.approved_by) == ([C], colleague.user)


def test_an_approved_entry_is_returned_with_its_posted_journal_entry(review):
    assert review.book(review.income()).journal_entry.status == "posted"


def test_a_rejected_entry_is_edited_and_booked_under_a_new_number(books, review):
    rejected = lifecycle.reconcile(review.actor, review.reject(review.submit(review.expense())).pk)
    assert (rejected.status_reason, rejected.reconciled_by) == ("Wrong account", review.actor.user)

    edited = review.edit(rejected, amount_cents=70_000)
    assert (edited.status_reason, edited.journal_entry, edited.is_reconciled) == ("", None, False)
    assert review.book(edited).journal_entry_id != rejected.journal_entry_id
    with refused("status", saying="cancelled"):
        journal.post(review.actor, rejected.journal_entry_id)

    assert books.balance(RENT) == 70
    changes = audit.history(books.company, edited).order_by("pk")
    assert [each.fields["status"][1] for each in changes if "status" in each.fields] == [P, U, R, P, U, C]


@pytest.mark.parametrize("step", [lifecycle.reject, lifecycle.void])
@pytest.mark.parametrize("reason", [" ", "a\x00", "a" * 2001], ids=["blank", "null", "long"])
def test_a_reason_is_needed(review, step, reason):
    entry = review.submit(review.income())
    with refused("reason"):
        step(review.actor, entry.pk, reason)


def test_the_reversal_of_a_voided_entry_cannot_be_reversed(review):
    entry = fresh(review.void(review.book(review.income())))
    with refused("status", saying="itself a reversal"):
        journal.reverse(review.actor, entry.journal_entry.reversed_by.pk)


def test_posting_in_bulk_is_all_or_nothing(books, review):
    manual = books.move("2026-03-01", CASH, BANK, 1, post=False)
    sale, waiting = review.submit(review.income()), review.submit(review.income())
    refund = review.submit(review.refund(waiting))
    ids = [manual.pk, sale.journal_entry_id, refund.journal_entry_id]
    before = everything(books)

    with refused("status", saying=f"Approve the original entry, {waiting}, first") as caught:
        journal.post_many(review.actor, ids)

    assert (caught.value.problems[0].entry, everything(books)) == (2, before)
