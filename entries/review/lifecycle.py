"""The review steps of an income or expense: submit, approve, reject, void and reconcile.

A step changes the record and its journal entry in the same transaction.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.errors import Problem, refusal, refuse_any
from accounting.models import DocumentType, JournalEntry, Role
from accounting.services import audit, journal, posting
from accounting.services.events import announce
from accounting.services.posting.inputs import stored_inputs
from accounting.services.records import require_version
from accounting.text import text_problem
from accounting.transactions import acting
from entries import events
from entries.models import FinancialEntry
from entries.review.booked_amounts import rate_of_lines
from entries.review.booking import book, choose_accounts, naming_fields
from entries.review.queries import CHOSEN, followers, is_closed, missing_documents, sum_of

Relation, Status = FinancialEntry.Relation, FinancialEntry.Status
_UNBOOKED = (Status.PENDING, Status.UNDER_REVIEW, Status.REJECTED)


def submit(
    actor: Actor,
    pk: int,
    category_account_id: int | None = None,
    payment_account_id: int | None = None,
    cost_center_id: int | None = None,
    version: int | None = None,
) -> FinancialEntry:
    """Makes the draft journal entry and starts the review.

    A refund or correction may leave out the accounts, to use those of its original.
    """
    with acting(actor, Role.BOOKKEEPER) as actor:
        entry = _in_status(actor, pk, Status.PENDING)
        require_version(entry, version)
        before = audit.state_of(entry)
        choose_accounts(entry, category_account_id, payment_account_id, cost_center_id)
        content = book(actor.company, entry)
        with naming_fields(entry, content):
            (entry.journal_entry_id,) = posting.record(actor, [content])
        entry.status = Status.UNDER_REVIEW
        entry.save()
        audit.log_difference(actor, entry, before)
        has_new_accounts = any(before[name] != getattr(entry, name) for name in CHOSEN)
        _recall_dependants(actor, entry, bool(before["payment_account_id"]) and has_new_accounts)
        announce(actor.company, events.SUBMITTED, [entry.pk])
    return entry


def approve(actor: Actor, pk: int, version: int | None = None) -> FinancialEntry:
    """Posts the journal entry and completes the income or expense.

    Its original is voided if this is a correction, or a refund that leaves nothing more to refund.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        require_version(FinancialEntry.objects.of(actor.company).get(pk=pk), version)
        entry = _in_status(actor, pk, Status.UNDER_REVIEW)
        draft, original, before = _journal_entry(entry), entry.related_entry, audit.state_of(entry)
        refuse_any(_approval_problems(actor, entry))
        content = stored = stored_inputs(actor.company, [draft])[0]
        # Work out the lines again: the original and its other refunds may have changed since submission.
        if entry.depends_on_original:
            content = book(actor.company, entry)
        with naming_fields(entry, content):
            if list(content.lines) != list(stored.lines):
                posting.rewrite(actor, draft, content)
            if original and entry.relation_type == Relation.CORRECTION:
                _replace(actor, original, entry)
            audit.change(actor, draft, approved_by_id=actor.user_id, approved_at=timezone.now())
            posting.post(actor, [draft.pk])
        draft.refresh_from_db()
        entry.status = Status.COMPLETED
        entry.save()
        audit.log_difference(actor, entry, before)
        announce(actor.company, events.COMPLETED, [entry.pk])
        if original and is_refunded(original):
            # The original's journal entry is not reversed, because the refunds have already undone it.
            _mark_voided(actor, original, gettext("{entry} was refunded in full.").format(entry=original))
    return entry


def reject(actor: Actor, pk: int, reason: str) -> FinancialEntry:
    with acting(actor, Role.ACCOUNTANT) as actor:
        entry = _in_status(actor, pk, Status.UNDER_REVIEW)
        refuse_any(reason_problems(reason))
        posting.cancel(actor, _journal_entry(entry))
        audit.change(actor, entry, status=Status.REJECTED, status_reason=reason)
        announce(actor.company, events.REJECTED, [entry.pk])
    return entry


def void(actor: Actor, pk: int, reason: str, day: date | None = None) -> FinancialEntry:
    """Voids an income or expense for good. A posted journal entry is reversed on `day`, by default today."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        entry = _in_status(actor, pk, *_UNBOOKED, Status.COMPLETED)
        actor.require(role_to_void(entry))
        refuse_any(reason_problems(reason))
        original = entry.related_entry
        if original and entry.relation_type == Relation.REFUND and original.status == Status.VOIDED:
            message = _(
                "With this refund, {entry} was refunded in full, which is final. Record a new entry instead."
            )
            raise refusal("status", message, entry=original)
        _void(actor, entry, reason, day)
    return entry


def reconcile(actor: Actor, pk: int, is_reconciled: bool = True) -> FinancialEntry:
    with acting(actor, Role.ACCOUNTANT) as actor:
        entry = FinancialEntry.objects.of(actor.company).get(pk=pk)
        mark_reconciled(actor, entry, is_reconciled)
    return entry


def mark_reconciled(actor: Actor, entry: FinancialEntry, is_reconciled: bool) -> None:
    """For a service that has checked the role itself, and has read the entry under the company's lock."""
    if is_reconciled != entry.is_reconciled:
        when, who = (timezone.now(), actor.user_id) if is_reconciled else (None, None)
        audit.change(actor, entry, reconciled_at=when, reconciled_by_id=who)


def role_to_void(entry: FinancialEntry) -> Role:
    return Role.BOOKKEEPER if entry.is_editable else Role.ACCOUNTANT


def is_refunded(entry: FinancialEntry) -> bool:
    return sum_of(followers(entry, Relation.REFUND, statuses=[Status.COMPLETED])) == entry.total


def booked_rate(entry: FinancialEntry) -> Decimal:
    """The exchange rate of a submitted entry's lines."""
    return rate_of_lines(_journal_entry(entry))


def completed_dependant_problems(entry: FinancialEntry) -> Iterator[Problem]:
    """Yields a problem if there is a completed refund or reimbursement.

    Reversing the original would leave that refund or reimbursement in the books on its own.
    """
    for other in followers(entry, Relation.REFUND, Relation.REIMBURSEMENT, statuses=[Status.COMPLETED])[:1]:
        message = _("{entry} has a completed refund or reimbursement, {other}. Void that first.")
        yield Problem("status", message, entry=entry, other=other)


def reason_problems(reason: str) -> Iterator[Problem]:
    if not reason.strip():
        yield Problem("reason", _("Give a reason."))
    elif problem := text_problem("reason", reason, limits.DESCRIPTION_LENGTH):
        yield problem


def _in_status(actor: Actor, pk: int, *statuses: FinancialEntry.Status) -> FinancialEntry:
    entry = FinancialEntry.objects.of(actor.company).get(pk=pk)
    if entry.status == Status.VOIDED:
        raise refusal("status", _("{entry} is voided, which is final."), entry=entry)
    if entry.status not in statuses:
        message = _("{entry} is “{status}”, and this needs it to be “{needed}”.")
        raise refusal(
            "status", message, entry=entry, status=Status(entry.status).label, needed=statuses[0].label
        )
    return entry


def _journal_entry(entry: FinancialEntry) -> JournalEntry:
    assert entry.journal_entry
    return entry.journal_entry


def _recall_dependants(actor: Actor, original: FinancialEntry, has_new_accounts: bool) -> None:
    """Returns the original's refunds and reimbursements from review to pending, if their drafts are out of date.

    A new rate counts only where approval is required, since their submitters never saw the amounts that it gives.
    """
    for each in followers(original, Relation.REFUND, Relation.REIMBURSEMENT, statuses=[Status.UNDER_REVIEW]):
        if has_new_accounts or (
            actor.company.require_approval and booked_rate(each) != booked_rate(original)
        ):
            posting.cancel(actor, _journal_entry(each))
            audit.change(actor, each, status=Status.PENDING, journal_entry_id=None, **dict.fromkeys(CHOSEN))


def _approval_problems(actor: Actor, entry: FinancialEntry) -> Iterator[Problem]:
    company, original = actor.company, entry.related_entry
    if journal.needs_someone_else(actor, _journal_entry(entry)):
        yield Problem("status", _("You submitted {entry}, so someone else has to approve it."), entry=entry)
    if company.require_complete_entries and (missing := missing_documents(company, entry)):
        for kind in missing:
            message = _("{entry} needs an approved document of the type “{type}”.")
            yield Problem("is_complete", message, entry=entry, type=DocumentType(kind).label)
    if original and original.status != Status.COMPLETED:
        yield Problem("status", _("Approve the original entry, {entry}, first."), entry=original)


def _replace(actor: Actor, original: FinancialEntry, correction: FinancialEntry) -> None:
    """Voids the original of a correction, and reverses its journal entry.

    The reversal gets the original's date if that period is open. Otherwise it gets the correction's date if
    that is open and not earlier, and failing that today's.
    """
    days = (original.date, correction.date)
    day = next((day for day in days if day >= original.date and not is_closed(actor.company, day)), None)
    reason = gettext("{entry} was replaced by {other}.").format(entry=original, other=correction)
    _void(actor, original, reason, day, spare=correction)


def _void(
    actor: Actor,
    entry: FinancialEntry,
    reason: str,
    day: date | None = None,
    spare: FinancialEntry | None = None,
) -> None:
    # The warnings are gathered first, so that a page asks about all of them at once.
    with warnings.collected() as found:
        if entry.is_reconciled:
            message = gettext("{entry} is marked as reconciled, so its money seems to have moved.")
            warnings.give([warnings.WriteWarning("voids_reconciled", message.format(entry=entry))])
        if entry.status == Status.COMPLETED:
            refuse_any(completed_dependant_problems(entry))
            journal.post_reversal(actor, _journal_entry(entry), day)
        elif entry.status == Status.UNDER_REVIEW:
            posting.cancel(actor, _journal_entry(entry))
    warnings.give(found)
    _mark_voided(actor, entry, reason, spare)


def _mark_voided(
    actor: Actor, entry: FinancialEntry, reason: str, spare: FinancialEntry | None = None
) -> None:
    """Marks the record as voided, and voids its unposted refunds, reimbursements and corrections.

    Those could never be approved now. `spare` is the one to leave alone.
    """
    audit.change(actor, entry, status=Status.VOIDED, status_reason=reason)
    announce(actor.company, events.VOIDED, [entry.pk])
    for follower in followers(entry, statuses=_UNBOOKED):
        if follower != spare:
            _void(actor, follower, reason)
