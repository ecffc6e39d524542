"""Decides which entries need a second person's approval, in a company that requires approval."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Company, EntrySource, EntryStatus, JournalEntry, Role
from accounting.services.posting.inputs import EntryInput

NEEDED = _("This company posts an entry only after someone other than its author has approved it.")
_BY_A_USER = (EntrySource.IMPORT, EntrySource.PAYMENT)


def may_post_at_once(actor: Actor, source: str) -> bool:
    """Whether an entry from this source may be posted without approval.

    A user's import or payment needs approval just as a manual entry does. An import by a command on the server
    does not, because it has no author for the approver to differ from.
    """
    by_hand = source == EntrySource.MANUAL or (source in _BY_A_USER and actor.user is not None)
    return not (actor.company.require_approval and by_hand)


def can_post(actor: Actor, source: str) -> bool:
    """Whether both the actor's role and the approval rule allow posting a new entry from this source."""
    return actor.can(Role.ACCOUNTANT) and may_post_at_once(actor, source)


def needs_approval(company: Company, entry: JournalEntry) -> bool:
    by_hand = entry.source == EntrySource.MANUAL or entry.author_id is not None
    # An author may have approved their own entry before the company came to require approval.
    self_approved = entry.status == EntryStatus.APPROVED and entry.approved_by_id in _authors(entry)
    return company.require_approval and by_hand and (entry.status == EntryStatus.DRAFT or self_approved)


def is_author(user_id: int | None, entry: JournalEntry) -> bool:
    """Whether this user last edited the entry, or last changed its lines."""
    return user_id is not None and user_id in _authors(entry)


def _authors(entry: JournalEntry) -> set[int | None]:
    return {entry.author_id, entry.lines_author_id or entry.author_id}


def problems_of_new(actor: Actor, entries: Sequence[EntryInput]) -> Iterator[Problem]:
    barred = {source for source in {entry.source for entry in entries} if not may_post_at_once(actor, source)}
    for index, entry in enumerate(entries):
        if entry.source in barred and entry.post and entry.reversal_of_id is None:
            yield Problem("post", NEEDED).in_entry(index)
