"""Merges a duplicate partner into another: moves what is open, lets other records follow, and retires it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from typing import Any, NamedTuple, Protocol

from django.db.models import Model, Q, QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.errors import STALE, Problem, Refusal, refuse_any
from accounting.models import Company, EntrySource, JournalEntry, JournalLine, Role
from accounting.models.journal import UNPOSTED
from accounting.services import audit
from accounting.services.posting.warning_checks import Stored
from accounting.services.records import not_found
from accounting.transactions import acting, snapshot
from accounting.warnings import WriteWarning
from partners.limits import ITEMS_PER_MERGE
from partners.models import Item, Partner
from partners.services import exchange, transfer
from partners.services.item_store import ItemStore
from partners.services.matching import is_floating
from partners.services.open_lines import open_lines
from partners.sides import Side

_NO_PROPOSAL = {"merge_proposed_into_id": None, "merge_proposed_by_id": None}


class Follower(Protocol):
    """Looks after the records of one kind that name a partner, in an app that this one cannot import."""

    def naming(self, duplicate: Partner) -> Sequence[Model]:
        """The records that will name the other partner."""

    def problems(self, duplicate: Partner, into: Partner) -> Iterator[Problem]: ...
    def follow(self, actor: Actor, duplicate: Partner, into: Partner) -> None: ...


# An app adds its own in its `registration` module.
followers: list[Follower] = []


@dataclass(frozen=True)
class Preview:
    duplicate: Partner
    into: Partner
    transfer: transfer.Transfer
    records: list[Model]
    notices: list[WriteWarning]

    @property
    def fingerprint(self) -> str:
        moves = [(move.item.id, move.amount, move.date) for move in self.transfer.moves]
        return sha256(repr((self.into.pk, moves)).encode()).hexdigest()[:16]

    def waits_for_another(self, actor: Actor) -> bool:
        """Whether this user can only propose the merge. Moving debts needs approval as a manual entry does."""
        if not (actor.company.require_approval and actor.user and self.transfer.moves):
            return False
        duplicate = self.duplicate
        return (
            duplicate.merge_proposed_into_id != self.into.pk
            or duplicate.merge_proposed_by_id == actor.user_id
        )


class Merge(NamedTuple):
    duplicate: Partner
    into: Partner
    is_done: bool  # false while it waits for a second person
    journal_entry_ids: Sequence[int] = ()


def preview(company: Company, pk: int, into_id: int) -> Preview:
    """What merging would do. Raises Refusal with everything that stands in its way."""
    with snapshot():
        duplicate = Partner.objects.of(company).get(pk=pk)
        if (into := Partner.objects.of(company).filter(pk=into_id).first()) is None:
            raise Refusal(not_found("into_id", Partner, into_id))
        refuse_any(_choice_problems(duplicate, into))
        refuse_any(_problems(company, duplicate, into))
        planned = transfer.plan(company, pk)
        records = [record for follower in followers for record in follower.naming(duplicate)]
        return Preview(duplicate, into, planned, records, list(_notices(company, duplicate, into, planned)))


def merge(actor: Actor, pk: int, into_id: int, fingerprint: str = "") -> Merge:
    """Merge the partner into another. `fingerprint` is that of the preview which the user saw.

    With `require_approval`, the first call only proposes it, and the same call by someone else carries it out.
    Merging again moves whatever has been booked on the duplicate since.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        found = preview(actor.company, pk, into_id)
        duplicate, into = found.duplicate, found.into
        if fingerprint and fingerprint != found.fingerprint:
            message = _("{record} was changed after you opened it. Look at it again first.")
            raise Refusal(Problem("id", message, record=duplicate).coded(STALE))
        warnings.give(found.notices)
        if found.waits_for_another(actor):
            audit.change(actor, duplicate, merge_proposed_into_id=into.pk, merge_proposed_by_id=actor.user_id)
            return Merge(duplicate, into, is_done=False)
        ids = transfer.post(actor, found.transfer, duplicate, into)
        for follower in followers:
            follower.follow(actor, duplicate, into)
        for earlier in Partner.objects.of(actor.company).filter(merged_into=duplicate):
            audit.change(actor, earlier, merged_into_id=into.pk)
        audit.change(actor, duplicate, is_active=False, merged_into_id=into.pk, **_NO_PROPOSAL)
    return Merge(duplicate, into, True, ids)


def withdraw(actor: Actor, pk: int) -> Partner:
    """Drop a merge that was proposed."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        duplicate = Partner.objects.of(actor.company).get(pk=pk)
        audit.change(actor, duplicate, **_NO_PROPOSAL)
    return duplicate


class TransferHandler:
    """Reversing a transfer gives its items back. Reversing the last one makes the duplicate active again."""

    def reverse(self, actor: Actor, posted: JournalEntry, day: date | None) -> None:
        lines = ItemStore(actor.company).by_id(posted.lines.values_list("pk", flat=True))
        duplicate = Partner.objects.of(actor.company).get(pk=posted.lines.all()[0].partner_id or 0)
        moved = {line.id: line for line in lines if line.partner_id != duplicate.pk}
        message = gettext(
            "{item} was paid or moved again after the merge. What settled it stays with the other partner, unapplied."
        )
        warnings.give(
            WriteWarning("merged_item_settled", message.format(item=line.label))
            for line in moved.values()
            for share in line.shares
            if not share.ended_on and not {share.debit_line_id, share.credit_line_id} <= moved.keys()
        )
        transfer.reverse(actor, posted, day)
        if other := transfer.standing(duplicate).first():
            message = gettext(
                "{number} is also part of this merge. {duplicate} stays merged until it is reversed too."
            )
            warnings.give(
                [WriteWarning("merge_partly_reversed", message.format(number=other, duplicate=duplicate))]
            )
        else:
            audit.change(actor, duplicate, is_active=True, merged_into_id=None)

    def refusal_to_edit(self, draft: JournalEntry) -> Refusal:
        raise AssertionError("A transfer is never a draft.")

    def post(self, actor: Actor, draft: JournalEntry) -> None:
        raise self.refusal_to_edit(draft)

    cancel = post


def reversal_warnings(company: Company, original: JournalEntry) -> Iterator[WriteWarning]:
    """A reversal is booked on the partner that its entry names, even one that has been merged since."""
    if original.source == EntrySource.MERGE:
        return
    items = Item.objects.of(company).filter(line__in=original.lines.values("pk"))
    yield from _booked_on_duplicates(company, items.values("partner"))


def review_warnings(company: Company, entries: Stored) -> Iterator[WriteWarning]:
    """A refund or a reimbursement names the partner of its original, even one that has been merged since."""
    reviewed = (entry for entry in entries.values() if entry.source == EntrySource.REVIEW)
    if named := {line.partner_id for entry in reviewed for line in entry.lines if line.partner_id}:
        yield from _booked_on_duplicates(company, named)


def _booked_on_duplicates(company: Company, partner_ids: Iterable[Any]) -> Iterator[WriteWarning]:
    message = gettext(
        "{duplicate} was merged into {partner}, but this is booked on {duplicate}. "
        "Merge them again to move what it leaves open."
    )
    for each in Partner.objects.of(company).filter(pk__in=partner_ids).exclude(merged_into=None):
        yield WriteWarning("merged_partner", message.format(duplicate=each, partner=each.merged_into))


def _choice_problems(duplicate: Partner, into: Partner) -> Iterator[Problem]:
    if into == duplicate:
        yield Problem("into_id", _("A partner cannot be merged into itself."))
    elif not into.is_active:
        yield Problem("into_id", _("{partner} is retired. Choose an active partner."), partner=into)


def _problems(company: Company, duplicate: Partner, into: Partner) -> Iterator[Problem]:
    unposted = JournalEntry.objects.of(company).filter(status__in=UNPOSTED)
    naming = JournalLine.objects.of(company).filter(partner=duplicate).values("journal_entry")
    # Changing a draft's partner would change what its author wrote and its approver saw.
    for draft in unposted.filter(pk__in=naming).order_by("pk")[: limits.REFUSALS_SHOWN]:
        message = _("The draft {number} names {partner}. Post, change or cancel it first.")
        yield Problem("id", message, number=draft, partner=duplicate)
    if exchange.unbooked(company).filter(partner=duplicate).exists():
        message = _("{partner} has unbooked exchange differences. Book them first, from the month-end page.")
        yield Problem("id", message, partner=duplicate)
    items = _unclosed(company, duplicate)
    if loose := items.filter(kind=Item.Kind.DIFFERENCE).first():
        message = _("{number} holds an exchange difference that belongs to no allocation. Reverse it first.")
        yield Problem("id", message, number=loose.journal_entry)
    if items.count() > ITEMS_PER_MERGE:
        message = _(
            "A merge takes at most {most:,} open items. Merge in the other direction, or allocate some."
        )
        yield Problem("id", message, most=ITEMS_PER_MERGE)
    for follower in followers:
        yield from follower.problems(duplicate, into)


def _unclosed(company: Company, partner: Partner) -> QuerySet[Item]:
    return Item.objects.of(company).filter(~Q(account__control=""), partner=partner, closed_on=None)


def _notices(
    company: Company, duplicate: Partner, into: Partner, planned: transfer.Transfer
) -> Iterator[WriteWarning]:
    theirs = [each for side in Side for each in open_lines(company, into.pk, side)]
    debts = [move.item for move in planned.moves if move.item.is_debt]
    names = {(line.control, line.name) for line, _shown in theirs if line.is_debt and line.name}
    message = gettext("{partner} already has an item with the reference “{reference}”. Is this a duplicate?")
    for name in [each.name for each in debts if (each.control, each.name) in names][: limits.REFUSALS_SHOWN]:
        yield WriteWarning("duplicate_reference", message.format(partner=into.local_name, reference=name))
    pools = {
        (line.account_id, line.currency) for line, _shown in theirs if not line.is_debt and is_floating(line)
    }
    if any((each.account_id, each.currency) in pools for each in debts):
        message = gettext(
            "{partner} has payments that name no item. The aging will show them against the oldest items of both."
        )
        yield WriteWarning("unnamed_payments", message.format(partner=into.local_name))
    if Item.objects.of(company).filter(partner=duplicate, closed_on__gt=planned.date).exists():
        message = gettext(
            "What a later payment or reversal already settles stays with {partner} until that date."
        )
        yield WriteWarning("settled_later", message.format(partner=duplicate.local_name))
