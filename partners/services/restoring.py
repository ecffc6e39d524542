"""Brings in the allocations of books that were kept elsewhere, and joins those books to the items already here."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import IntegrityError, transaction
from django.utils.translation import gettext_lazy as _

from accounting import dates, money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refuse_any
from accounting.models import EntrySource, JournalEntry, Role
from accounting.services.years import OpenDays
from accounting.transactions import acting
from partners.services import exchange
from partners.services.item_store import ItemStore
from partners.services.matching import Matcher, by_age
from partners.services.shares import Line, Share, common_currency, share_taking

_POSTINGS_PER_STEP = 5_000
_OPEN_OF_POSTINGS = """
    SELECT line_id FROM (SELECT id FROM journal_entries WHERE company_id = %(company)s
                         AND posting_sequence BETWEEN %(first)s AND %(last)s OFFSET 0) entry,
    LATERAL (SELECT id FROM journal_entry_lines
             WHERE journal_entry_id = entry.id AND partner_id IS NOT NULL OFFSET 0) line,
    LATERAL (SELECT line_id FROM items WHERE line_id = line.id AND closed_on IS NULL OFFSET 0) item
"""

NOT_A_PAIR = _(
    "An allocation joins a debit and a credit of one partner, both on receivable or both on payable accounts, "
    "and not in two foreign currencies."
)
_WRONG_AMOUNTS = _("The allocation's amounts do not fit its two lines, or take more than is open of them.")
_WRONG_DATES = _(
    "An allocation starts no earlier than its two lines, and ends no earlier than it starts. "
    "Neither date can be in a closed period."
)
_UNSOUND = _(
    "The allocation does not agree with its exchange entry, with a reversal of its lines, "
    "or with their other allocations."
)


class Part(NamedTuple):
    """What an allocation takes of one line: in that line's currency, and in the base currency."""

    line_id: int
    amount: Decimal
    base_amount: Decimal


class PastAllocation(NamedTuple):
    one: Part
    other: Part
    date: datetime.date
    named_by_id: int | None = None
    ended_on: datetime.date | None = None
    released: bool = False
    exchange_entry_id: int | None = None


def restore(actor: Actor, given: Sequence[PastAllocation]) -> int:
    """Store all of these allocations as they are, or none. Each problem has the index of its allocation.

    No difference is booked here. But an ended allocation's exchange entry is reversed if it still stands, and
    the number of such reversals is returned.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        store, days = ItemStore(actor.company), OpenDays(actor.company)
        store.by_id({part.line_id for each in given for part in (each.one, each.other)})
        made = [_share(store, days, each) for each in given]
        refuse_any(each.in_entry(at) for at, each in enumerate(made) if isinstance(each, Problem))
        shares = [each for each in made if isinstance(each, Share)]
        reversed_now = _link_exchange_entries(actor, store, days, shares)
        if not _is_stored(store, shares):
            refuse_any(
                Problem("", _UNSOUND).in_entry(at)
                for at, share in enumerate(shares)
                if not _is_stored(store, [share])
            )
    return reversed_now


def match_with_earlier(actor: Actor, sequences: range) -> None:
    """Let the open items of these postings pay those that were posted before them, and be paid by them.

    The postings' items are not matched with each other, since their allocations were restored.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        days = OpenDays(actor.company)
        for start in range(0, len(sequences), _POSTINGS_PER_STEP):
            store, step = ItemStore(actor.company), sequences[start : start + _POSTINGS_PER_STEP]
            new = sorted(store.selected(_OPEN_OF_POSTINGS, first=step[0], last=step[-1]), key=by_age)
            waiting = store.load_related(new)
            made = []
            for items, paying in (
                ([line for line in store.lines.values() if line.sequence < sequences.start], new),
                (new, sorted((line for line in waiting if line.sequence < sequences.start), key=by_age)),
            ):
                matcher = Matcher(actor.company.currency, days.first_from)
                matcher.know(items)
                matcher.match(paying)
                made += matcher.made
            exchange.store_new(actor, store, made)


def _share(store: ItemStore, days: OpenDays, given: PastAllocation) -> Share | Problem:
    """Check one allocation against its lines, and take its amounts from them."""
    base = store.company.currency
    one, other = (store.lines.get(part.line_id) for part in (given.one, given.other))
    if not (one and other and one.control) or one.is_debit == other.is_debit:
        return Problem("", NOT_A_PAIR)
    currency = common_currency(one.currency, other.currency, base)
    if not currency or (one.partner_id, one.control) != (other.partner_id, other.control):
        return Problem("", NOT_A_PAIR)
    last = given.ended_on or given.date
    is_in_order = max(one.date, other.date) <= given.date <= last and dates.in_range(last)
    if not is_in_order or any(days.first_from(day) != day for day in (given.date, last)):
        return Problem("", _WRONG_DATES)
    sides = [(one, given.one), (other, given.other)]
    if problem := next(filter(None, _amount_problems(sides, base, stands=not given.ended_on)), None):
        return problem
    (debit, of_debit), (credit, of_credit) = sides if one.is_debit else reversed(sides)
    own, in_base = (of_debit.amount, of_credit.amount), (of_debit.base_amount, of_credit.base_amount)
    share = share_taking(debit, credit, own, in_base, currency, given.date)
    share.named_by_id, share.exchange_entry_id = given.named_by_id, given.exchange_entry_id
    share.ended_on, share.released = given.ended_on, given.released
    debit.take(share)
    credit.take(share)
    return share


def _amount_problems(sides: list[tuple[Line, Part]], base: str, *, stands: bool) -> Iterator[Problem | None]:
    for line, part in sides:
        yield money.positive_amount_problem("", part.amount, line.currency)
        yield money.amount_problem("", part.base_amount, base)
        rest, base_rest = (line.rest, line.base_rest) if stands else (line.amount, line.base_amount)
        if part.amount > rest or part.base_amount > base_rest:
            yield Problem("", _WRONG_AMOUNTS)
        # An item's last allocation takes all of its remaining base amount.
        if (line.currency == base and part.amount != part.base_amount) or (
            part.amount == rest and part.base_amount != base_rest
        ):
            yield Problem("", _WRONG_AMOUNTS)
    (one, of_one), (other, of_other) = sides
    if one.currency == other.currency and of_one.amount != of_other.amount:
        yield Problem("", _WRONG_AMOUNTS)


def _link_exchange_entries(actor: Actor, store: ItemStore, days: OpenDays, shares: Sequence[Share]) -> int:
    """Give the allocations their exchange entries' dates. Returns how many entries had to be reversed."""
    entries = JournalEntry.objects.of(actor.company).filter(source=EntrySource.EXCHANGE)
    ids = [share.exchange_entry_id for share in shares if share.exchange_entry_id]
    booked = dict(entries.filter(pk__in=ids).values_list("pk", "date"))
    undone = dict(entries.filter(reversal_of__in=ids).values_list("reversal_of", "date"))
    count = 0
    for at, share in enumerate(shares):
        if pk := share.exchange_entry_id:
            share.booked_on, share.booking_reversed_on = booked.get(pk), undone.get(pk)
            if share.ended_on and pk in booked and pk not in undone:
                try:
                    exchange.store_ended(actor, store, [share], days)
                except Refusal as refused:
                    raise Refusal(*(problem.in_entry(at) for problem in refused.problems)) from refused
                undone[pk], count = share.booking_reversed_on or share.ended_on, count + 1
    return count


def _is_stored(store: ItemStore, shares: Sequence[Share]) -> bool:
    """Try to store the allocations. The rules that PostgreSQL guards are not all repeated here."""
    try:
        with transaction.atomic():
            store.insert(shares)
    except IntegrityError:
        return False
    return True
