"""Moves one partner's open items to another, by posted entries that change no account's balance.

Each item gets two lines on its own account, at its own rate. One pays it off, and the other opens it again for the
other partner, with the same name and dates.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import batched, groupby
from operator import attrgetter
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import dates, limits
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.language import in_both_languages
from accounting.models import Company, EntrySource, JournalEntry, JournalLine
from accounting.money import ZERO
from accounting.services import journal, posting
from accounting.services.posting import EntryInput, LineInput
from accounting.services.years import OpenDays
from partners.models import Partner
from partners.services import exchange, settlement
from partners.services.item_store import ItemStore
from partners.services.matching import uncovered
from partners.services.open_lines import OpenLine
from partners.services.shares import Line, Share, share_between
from partners.sides import Side

# The `settles` of a moved payment or credit. Without one, reports would show it against the oldest items.
UNAPPLIED = "#unapplied"


class Move(NamedTuple):
    item: Line
    amount: Decimal
    base_amount: Decimal
    date: date  # of the entry that moves it


class Cover(NamedTuple):
    """The part of an item that the aging shows as paid by a payment that names nothing."""

    item: Line
    payment: Line
    amount: Decimal


@dataclass(frozen=True)
class Transfer:
    """Covers become allocations, or their payments would move on to the other partner's oldest items."""

    date: date
    moves: list[Move]
    # Covers in the base currency, which are allocated where they are.
    allocations: list[Share]
    # These may hold an exchange difference, which has to move too. So they are allocated after the move.
    foreign_covers: list[Cover]


def plan(company: Company, partner_id: int) -> Transfer:
    """Work out the transfer of everything that is open for this partner, and save nothing.

    It is dated today, or after the last closed period. An item that opens later moves on the day when it does.
    """
    first_day = max(company.today(), OpenDays(company).last_closed + dates.DAY)
    accounts = [pk for side in Side for pk in side.account_ids(company)]
    lines = [line for line in ItemStore(company).open_on(partner_id, accounts) if line.is_open]
    shown = [OpenLine(*each) for each in uncovered(lines)]
    covers = list(_covers(shown))
    allocations = [
        _allocate(item, payment, amount, company, first_day)
        for item, payment, amount in covers
        if item.currency == company.currency
    ]
    moves = [
        Move(line, line.rest, line.base_rest, line.free_from(line.rest, max(first_day, line.date)))
        for line, _shown in shown
        if line.rest
    ]
    moves.sort(key=attrgetter("date"))
    return Transfer(
        first_day, moves, allocations, [each for each in covers if each.item.currency != company.currency]
    )


def post(actor: Actor, transfer: Transfer, source: Partner, target: Partner) -> list[int]:
    """Post a transfer that was planned under the company's lock, and return the ids of its entries."""
    company, store = actor.company, ItemStore(actor.company)
    store.insert(transfer.allocations)
    if not transfer.moves:
        return []
    ids = _record(actor, list(_entries(transfer.moves, source, target)))
    written = (
        JournalLine.objects.of(company)
        .filter(journal_entry__in=ids)
        .order_by("journal_entry_id", "line_number")
    )
    shares, moved = [], {}
    for move, (paying, opened) in zip(
        transfer.moves,
        batched(store.by_id(written.values_list("pk", flat=True)), 2, strict=True),
        strict=True,
    ):
        shares.append(share := _allocate(move.item, paying, move.amount, company, move.date))
        share.named_by_id, moved[move.item] = paying.id, opened
    # An exchange difference of these stays unbooked, as it was.
    shares += [
        _allocate(moved[item], moved[payment], amount, company, transfer.date)
        for item, payment, amount in transfer.foreign_covers
    ]
    store.insert(shares)
    return ids


def reverse(actor: Actor, entry: JournalEntry, day: date | None) -> None:
    """Give an entry's items back as they were. Unlike another reversal, it matches nothing anew by name."""
    with settlement.paused():
        day = journal.post_reversal(actor, entry, day).date
    store = ItemStore(actor.company)
    store.by_id(entry.lines.values_list("pk", flat=True))
    ends = {share: max(day, share.date) for share in store.shares.values()}
    ending = [share for share, end in ends.items() if share.ended_on is None or share.ended_on > end]
    for share in ending:
        share.ended_on = ends[share]
    exchange.store_ended(actor, store, ending, OpenDays(actor.company))


def standing(partner: Partner) -> QuerySet[JournalEntry]:
    """The transfers that have moved this partner's items away, and are not reversed."""
    first_lines = JournalLine.objects.of(partner.company_id).filter(partner=partner, line_number=1)
    transfers = JournalEntry.objects.of(partner.company_id).filter(source=EntrySource.MERGE, reversal_of=None)
    return transfers.filter(pk__in=first_lines.values("journal_entry"), reversals=None)


def _covers(lines: Sequence[OpenLine]) -> Iterator[Cover]:
    """Pair the covered items with the payments that cover them, oldest first."""
    payments: dict[tuple[int, str], list[Line]] = defaultdict(list)
    left = {line: line.rest - shown for line, shown in lines if line.rest != shown}
    for line in reversed(left):
        if not line.is_debt:
            payments[line.account_id, line.currency].append(line)
    for item in [line for line in left if line.is_debt]:
        waiting = payments[item.account_id, item.currency]
        while left[item]:
            payment = waiting[-1]
            yield Cover(item, payment, amount := min(left[item], left[payment]))
            left[item], left[payment] = left[item] - amount, left[payment] - amount
            if not left[payment]:
                waiting.pop()


def _allocate(one: Line, other: Line, amount: Decimal, company: Company, first_day: date) -> Share:
    share = share_between(one, other, amount, company.currency)
    share.date = max(share.date, first_day)
    one.take(share)
    other.take(share)
    return share


def _entries(moves: Sequence[Move], source: Partner, target: Partner) -> Iterator[EntryInput]:
    title = _("Merge of {duplicate} into {partner}")
    english = in_both_languages(title, duplicate=source.name, partner=target.name)[0]
    arabic = in_both_languages(
        title, duplicate=source.name_ar or source.name, partner=target.name_ar or target.name
    )[1]
    for day, of_day in groupby(moves, attrgetter("date")):
        for batch in batched(of_day, limits.LINES_PER_ENTRY // 2, strict=False):
            lines = [line for move in batch for line in _lines(move, target)]
            yield EntryInput(
                day, lines, description=english, description_ar=arabic, source=EntrySource.MERGE, post=True
            )


def _lines(move: Move, target: Partner) -> tuple[LineInput, LineInput]:
    item = move.item
    same = LineInput(
        item.account_id,
        move.amount if item.is_debit else ZERO,
        ZERO if item.is_debit else move.amount,
        item.currency,
        item.rate,
        base_amount=move.base_amount,
        reference=item.label,
        document_date=item.document_date,
        due_date=min(item.due_date, limits.LAST_DATE),
    )
    # A payment that still waits for the invoice that it names goes on waiting for it.
    is_waiting = item.settles and not (item.floats or item.shares)
    settles = "" if item.is_debt else item.settles if is_waiting else UNAPPLIED
    return (
        same.reversed()._replace(partner_id=item.partner_id, settles=item.label, settles_line_id=item.id),
        same._replace(partner_id=target.pk, settles=settles),
    )


def _record(actor: Actor, entries: Sequence[EntryInput]) -> list[int]:
    try:
        # Matching by name could pay the other partner's items, and book an exchange difference.
        with settlement.paused(), posting.recording(actor) as recorder:
            recorder.add(entries)
    except Refusal as refused:
        problems = {problem.text: problem for problem in refused.problems}.values()
        for problem in problems:
            problem.field, problem.line, problem.entry = "id", None, None
        raise Refusal(*problems) from refused
    return recorder.ids
