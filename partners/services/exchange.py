"""Realised exchange differences: posts the entry that an allocation needs, and reverses it when that ends."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal
from accounting.language import in_both_languages
from accounting.models import Account, Company, EntrySource, JournalEntry, Role
from accounting.money import ZERO
from accounting.services import posting
from accounting.services.companies import exchange_account_choices
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.inputs import stored_inputs
from accounting.services.years import OpenDays
from accounting.transactions import acting
from partners.limits import USUAL_EXCHANGE_DIFFERENCE
from partners.models import Allocation
from partners.services.item_store import ItemStore
from partners.services.shares import Share


class ExchangeAccounts:
    """The company's accounts for exchange gains and losses. One that cannot take a line counts as not set."""

    def __init__(self, company: Company) -> None:
        chosen = company.exchange_gain_account_id, company.exchange_loss_account_id
        usable = set(
            exchange_account_choices(company)
            .filter(pk__in=[pk for pk in chosen if pk])
            .values_list("pk", flat=True)
        )
        self._gains, self._losses = (pk if pk in usable else None for pk in chosen)

    def account_for(self, gain: Decimal) -> int | None:
        return self._gains if gain > 0 else self._losses

    def line(self, gain: Decimal) -> LineInput:
        """The line that books a gain, or a loss if it is negative. Raises Refusal if its account is not set."""
        if account_id := self.account_for(gain):
            return LineInput(account_id, max(-gain, ZERO), max(gain, ZERO))
        if gain > 0:
            message = _("Choose an active account for exchange gains in the company's settings.")
            raise refusal("exchange_gain_account_id", message)
        message = _("Choose an active account for exchange losses in the company's settings.")
        raise refusal("exchange_loss_account_id", message)


def is_large(difference: Decimal, worth: Decimal) -> bool:
    """Whether an exchange difference is so large a part of what it arose on that it looks like a typing error."""
    return abs(difference) > USUAL_EXCHANGE_DIFFERENCE * abs(worth)


def store_new(actor: Actor, store: ItemStore, shares: Sequence[Share]) -> None:
    """Store new allocations with their exchange entries. A difference without an account stays unbooked."""
    if differing := [share for share in shares if share.gain]:
        accounts = ExchangeAccounts(actor.company)
        _book(
            actor, store, accounts, {each: each.date for each in differing if accounts.account_for(each.gain)}
        )
    store.insert(shares)


def store_ended(actor: Actor, store: ItemStore, shares: Sequence[Share], days: OpenDays) -> None:
    """Store the ends of allocations, and reverse their exchange entries."""
    booked = {
        each.exchange_entry_id or 0: each
        for each in shares
        if each.booked_on and not each.booking_reversed_on
    }
    if booked:
        entries = list(JournalEntry.objects.of(actor.company).filter(pk__in=booked).order_by("pk"))
        reversals = []
        for entry, content in zip(entries, stored_inputs(actor.company, entries), strict=True):
            share = booked[entry.pk]
            share.booking_reversed_on = day = days.first_from(max(entry.date, share.ended_on or entry.date))
            reversals.append(posting.reversal_of(entry, content, day))
        _record(actor, reversals)
    store.update(shares)


def unbooked(company: Company, until: date | None = None) -> QuerySet[Allocation]:
    """The standing allocations, dated up to `until`, whose exchange difference has no entry."""
    controls = Account.objects.of(company).exclude(control="")
    found = Allocation.objects.of(company).filter(booked_on=None, ended_on=None, debit_account__in=controls)
    return found.exclude(debit_base=F("credit_base")).filter(date__lte=until or limits.LAST_DATE)


def book_differences(actor: Actor, until: date | None = None) -> list[int]:
    """Post an entry for each unbooked difference, on its allocation's date or the first open day after it.

    Returns the entries' ids.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        store, days = ItemStore(actor.company), OpenDays(actor.company)
        found = list(
            unbooked(actor.company, until)
            .order_by("date", "pk")
            .values_list("pk", "debit_line", "credit_line")
        )
        store.by_id({line_id for _pk, *line_ids in found for line_id in line_ids})
        shares = [store.shares[pk] for pk, _debit, _credit in found]
        ids = _book(
            actor,
            store,
            ExchangeAccounts(actor.company),
            {each: days.first_from(each.date) for each in shares},
        )
        store.update(shares)
    return ids


def _book(actor: Actor, store: ItemStore, accounts: ExchangeAccounts, dates: dict[Share, date]) -> list[int]:
    ids = _record(actor, [_entry(store, accounts, share, day) for share, day in dates.items()])
    for (share, day), pk in zip(dates.items(), ids, strict=True):
        share.exchange_entry_id, share.booked_on = pk, day
    return ids


def _entry(store: ItemStore, accounts: ExchangeAccounts, share: Share, day: date) -> EntryInput:
    debit, credit = store.lines[share.debit_line_id], store.lines[share.credit_line_id]
    debt, payment = (debit, credit) if debit.is_debt else (credit, debit)
    foreign = payment if debt.currency == store.company.currency else debt
    own = LineInput(
        debt.account_id,
        currency=foreign.currency,
        exchange_rate=foreign.rate,
        partner_id=debt.partner_id,
        base_amount=share.gain,
    )
    other = accounts.line(share.gain)
    english, arabic = in_both_languages(
        _("Exchange difference on {item}, paid by {payment}"), item=debt.label, payment=payment.entry_number
    )
    return EntryInput(
        day,
        [own, other] if share.gain > 0 else [other, own],
        description=english,
        description_ar=arabic,
        source=EntrySource.EXCHANGE,
        post=True,
    )


def _record(actor: Actor, entries: Sequence[EntryInput]) -> list[int]:
    if not entries:
        return []
    with posting.recording(actor) as recorder:
        for start in range(0, len(entries), limits.ENTRIES_PER_BATCH):
            recorder.add(entries[start : start + limits.ENTRIES_PER_BATCH])
    return recorder.ids
