"""Approving, posting and cancelling the ticked drafts of the journal's list."""

from collections.abc import Mapping

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.bulk import ONE_BY_ONE, BulkAction, Message, about, one_by_one
from accounting.errors import STALE, Refusal
from accounting.models import JournalEntry
from accounting.services import journal
from accounting.services.records import require_version


def _post(actor: Actor, versions: Mapping[JournalEntry, int]) -> list[Message]:
    drafts = list(versions)
    try:
        journal.post_many(
            actor, [draft.pk for draft in drafts], {draft.pk: versions[draft] for draft in drafts}
        )
    except Refusal as refused:
        reasons = (
            str(problem) if problem.code == STALE else about(drafts[problem.entry or 0], problem)
            for problem in refused.problems
        )
        return [(messages.ERROR, text) for text in (gettext("Nothing was posted."), *reasons)]
    return [(messages.SUCCESS, gettext("Entries posted: {count}.").format(count=len(drafts)))]


def _cancel(actor: Actor, versions: Mapping[JournalEntry, int]) -> list[Message]:
    try:
        for draft in JournalEntry.objects.of(actor.company).filter(pk__in=[draft.pk for draft in versions]):
            require_version(draft, versions[draft])
        journal.cancel_many(actor, [draft.pk for draft in versions])
    except (Refusal, PermissionDenied) as refused:
        return [(messages.ERROR, gettext("Nothing was cancelled.")), (messages.ERROR, str(refused))]
    return [(messages.SUCCESS, gettext("Drafts cancelled: {count}.").format(count=len(versions)))]


def _cost(draft: JournalEntry) -> int:
    return ONE_BY_ONE if journal.handler_of(draft) else draft.line_count


APPROVE_ALL = BulkAction(
    _("Approve the selected drafts"),
    one_by_one(lambda actor, draft, version: journal.approve(actor, draft.pk, version)),
    cost=lambda draft: 0,
)
POST_ALL = BulkAction(_("Post the selected drafts"), _post, _cost)
CANCEL_ALL = BulkAction(
    _("Cancel the selected drafts"),
    _cancel,
    cost=lambda draft: ONE_BY_ONE if journal.handler_of(draft) else 0,
    question=_("These drafts keep their numbers, but can no longer be changed or posted."),
)
