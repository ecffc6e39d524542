"""The actions on the admin page of an income or expense, such as submit, approve and refund."""

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.admin.actions import Action, VersionForm
from accounting.admin.bulk import BulkAction, one_by_one
from accounting.errors import refusal
from accounting.models import Role
from accounting.services.journal import needs_someone_else
from entries.admin.review_forms import (
    DocumentForm,
    NoteForm,
    ReasonForm,
    RefundForm,
    ReimburseForm,
    SubmitForm,
)
from entries.models import FinancialEntry
from entries.review import attachments, lifecycle, relations
from entries.review.one_step import stored_rate_warnings
from entries.review.queries import suggested_accounts

Status = FinancialEntry.Status
_PENDING_RESULT = _("{result} is made, and waits for its own review.")


def _is_completed_original(entry: FinancialEntry) -> bool:
    return entry.status == Status.COMPLETED and not entry.depends_on_original


@transaction.atomic
def _submit(actor: Actor, pk: int, **chosen: int | None) -> None:
    warnings.give(stored_rate_warnings(lifecycle.submit(actor, pk, **chosen), actor.company.currency))


STEPS = [
    Action(
        "submit",
        _("Submit"),
        _submit,
        _("{record} is under review, with a draft journal entry."),
        Role.BOOKKEEPER,
        lambda entry: entry.status == Status.PENDING,
        _("Choose the accounts for {record}. The suggestions come from this partner's last similar entry."),
        SubmitForm,
        "entries/submit.html",
    ),
    Action(
        "approve",
        _("Approve"),
        lifecycle.approve,
        _("{record} is approved and posted."),
        offered=lambda entry: entry.status == Status.UNDER_REVIEW,
        barred=lambda actor, entry: entry.journal_entry and needs_someone_else(actor, entry.journal_entry),
        form=VersionForm,
        pinned=["version"],
    ),
    Action(
        "reject",
        _("Reject"),
        lifecycle.reject,
        _("{record} is rejected."),
        offered=lambda entry: entry.status == Status.UNDER_REVIEW,
        question=_("The draft journal entry of {record} is cancelled. An edit makes it pending again."),
        form=ReasonForm,
    ),
    Action(
        "reconcile",
        _("Reconcile"),
        lifecycle.reconcile,
        _("{record} is reconciled."),
        offered=lambda entry: entry.status == Status.COMPLETED and not entry.is_reconciled,
    ),
    Action(
        "unreconcile",
        _("Undo the reconciliation"),
        lambda actor, pk: lifecycle.reconcile(actor, pk, False),
        _("{record} is no longer reconciled."),
        offered=lambda entry: entry.is_reconciled,
    ),
    Action(
        "refund",
        _("Refund"),
        lambda actor, pk, **values: relations.refund(actor, pk, values)[0],
        _PENDING_RESULT,
        Role.BOOKKEEPER,
        _is_completed_original,
        _("A refund undoes all or part of {record}, with its share of the tax."),
        RefundForm,
        opens_result=True,
    ),
    Action(
        "reimburse",
        _("Reimburse"),
        lambda actor, pk, **values: relations.reimburse(actor, pk, values)[0],
        _PENDING_RESULT,
        Role.BOOKKEEPER,
        lambda entry: _is_completed_original(entry) and relations.is_reimbursable(entry),
        _("The employee who paid {record} is paid back. The expense is not counted again."),
        ReimburseForm,
        opens_result=True,
    ),
    Action(
        "correct",
        _("Correct"),
        lambda actor, pk: relations.correct(actor, pk, {}),
        _PENDING_RESULT,
        Role.BOOKKEEPER,
        _is_completed_original,
        _("A copy of {record} is made for you to edit. Approving the copy reverses the original."),
        opens_result=True,
    ),
    Action(
        "void",
        _("Void"),
        lifecycle.void,
        _("{record} is voided."),
        Role.BOOKKEEPER,
        lambda entry: entry.status != Status.VOIDED,
        _("Voiding {record} is final. Its journal entry is cancelled or, if posted, reversed."),
        ReasonForm,
        barred=lambda actor, entry: not actor.can(lifecycle.role_to_void(entry)),
    ),
]

# The forms of these two actions are shown on the page of the income or expense itself.
UPLOAD = Action(
    "upload",
    _("Attach"),
    attachments.add_document,
    _("“{result}” is attached."),
    Role.BOOKKEEPER,
    question=_("Attach a document to {record}."),
    form=DocumentForm,
)
NOTE = Action(
    "note",
    _("Add the note"),
    attachments.add_note,
    _("The note is added."),
    Role.BOOKKEEPER,
    question=_("Add a note to {record}."),
    form=NoteForm,
)


def _submit_as_suggested(actor: Actor, entry: FinancialEntry, version: int) -> None:
    accounts = suggested_accounts(actor.company, entry)
    if accounts["payment_account_id"] is None:
        raise refusal("status", _("There is no earlier entry to take the accounts from."))
    _submit(actor, entry.pk, version=version, **accounts)


# The list takes them oldest first, so that an original comes before its refunds and corrections.
SUBMIT_ALL = BulkAction(_("Submit with the suggested accounts"), one_by_one(_submit_as_suggested))
APPROVE_ALL = BulkAction(
    _("Approve and post"),
    one_by_one(lambda actor, entry, version: lifecycle.approve(actor, entry.pk, version)),
)
RECONCILE_ALL = BulkAction(
    _("Reconcile"), one_by_one(lambda actor, entry, _version: lifecycle.reconcile(actor, entry.pk))
)
