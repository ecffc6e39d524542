"""Payments: builds and records the journal entry for money that is received from a partner, or paid to one."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.models import Company, EntrySource, JournalEntry, Role
from accounting.money import ONE, ZERO
from accounting.services import journal
from accounting.services.posting import EntryInput, LineInput
from accounting.transactions import acting, snapshot
from accounting.warnings import WriteWarning
from partners.services.exchange import ExchangeAccounts, is_large
from partners.services.item_store import ItemStore
from partners.services.payment_input import CheckedPayment, Deduction, Direction, ItemPayment, PaymentInput
from partners.services.records import titled
from partners.services.shares import Line

__all__ = ["Deduction", "Direction", "ItemPayment", "PaymentInput", "Plan", "expected_gain", "pay", "plan"]


class Plan(NamedTuple):
    """What a payment would do."""

    entry: EntryInput
    currency: str
    exchange_rate: Decimal
    advance: Decimal  # what no item takes, in the payment's currency
    gain: Decimal  # the exchange difference in the base currency; a loss is negative


def pay(actor: Actor, payment: PaymentInput) -> JournalEntry:
    """Record the payment as a draft, or post it. Its items are allocated when it is posted."""
    with acting(actor, Role.ACCOUNTANT if payment.post else Role.BOOKKEEPER) as actor:
        checked = CheckedPayment(actor.company, payment)
        planned = _plan(checked)
        warnings.give(_large_difference(actor.company, planned.gain, checked.total * checked.rate))
        try:
            return journal.create(actor, planned.entry)
        except Refusal as refused:
            for problem in refused.problems:
                problem.field = "amount" if problem.field in ("debit", "credit", "lines") else problem.field
                problem.line = problem.entry = None
            raise


def plan(company: Company, payment: PaymentInput) -> Plan:
    """Work out a payment without saving anything. Raises Refusal as `pay` would, but for the date and approval."""
    with snapshot():
        return _plan(CheckedPayment(company, payment))


def expected_gain(company: Company, draft: JournalEntry) -> tuple[Decimal, list[WriteWarning]]:
    """The exchange difference that posting a draft payment will book in entries of its own, and any warning.

    A loss is negative. The draft's own lines do not show this, so whoever approves it has to be told.
    """
    lines = list(draft.lines.exclude(settles_line_id=None))
    ids = [line.settles_line_id or 0 for line in lines]
    items = {item.id: item for item in ItemStore(company).by_id(ids)}
    gain = worth = ZERO
    for line, item in zip(lines, map(items.get, ids), strict=True):
        if item and item.currency == line.currency and (amount := line.debit + line.credit) <= item.rest:
            paid = line.base_debit + line.base_credit
            gain += (paid - item.base_of(amount, company.currency)) * (1 if line.credit else -1)
            worth += paid
    return gain, list(_large_difference(company, gain, worth))


def _plan(checked: CheckedPayment) -> Plan:
    payment, base = checked.payment, checked.company.currency
    is_received = payment.direction == Direction.RECEIVED

    def line(account_id: int, amount: Decimal, *, is_debit: bool) -> LineInput:
        sides = (amount, ZERO) if is_debit else (ZERO, amount)
        in_base = money.convert(amount, checked.rate, base)
        return LineInput(account_id, *sides, checked.currency, checked.rate, base_amount=in_base)

    moved = [(payment.account_id, payment.amount), *payment.deductions]
    own = [line(account_id, amount, is_debit=is_received) for account_id, amount in moved]
    theirs = [
        line(item.account_id, amount, is_debit=not is_received)._replace(
            currency=item.currency, partner_id=payment.partner_id, settles=item.label, settles_line_id=item.id
        )
        for item, amount in checked.items
    ]
    if checked.advance:
        advance = line(checked.advance_account_id, checked.advance, is_debit=not is_received)
        theirs.append(advance._replace(partner_id=payment.partner_id))
    fees = [line(account_id, amount, is_debit=True) for account_id, amount in payment.fees]
    worth = _base_sum(own) - _base_sum(fees)
    theirs = (
        _converted(checked, theirs, worth)
        if checked.has_other_currency
        else _without_rounding(theirs, worth, base)
    )

    sign = 1 if is_received else -1
    paid = theirs[: len(checked.items)]
    carried = sum((item.base_of(amount, base) for item, amount in checked.items), ZERO)
    # Only items in the base currency can leave a difference here. The others book theirs when they are allocated.
    at_once = sign * (worth - _base_sum(theirs))
    difference = [ExchangeAccounts(checked.company).line(at_once)] if at_once else []
    english, arabic = _descriptions(checked)
    entry = EntryInput(
        payment.date,
        [*own, *theirs, *fees, *difference],
        reference=payment.reference,
        description=english,
        description_ar=arabic,
        source=EntrySource.PAYMENT,
        post=payment.post,
    )
    return Plan(
        entry, checked.currency, checked.rate, checked.advance, at_once + sign * (_base_sum(paid) - carried)
    )


def _without_rounding(lines: list[LineInput], worth: Decimal, base_currency: str) -> list[LineInput]:
    """Make the lines' base amounts add up to `worth`, if converting each on its own has not."""
    if _base_sum(lines) == worth:
        return lines
    return _shared(lines, worth, [each.debit + each.credit for each in lines], base_currency)


def _converted(checked: CheckedPayment, lines: list[LineInput], worth: Decimal) -> list[LineInput]:
    """Give the lines in other currencies than the payment's what the payment is worth beyond the rest."""
    base = checked.company.currency
    lines = [
        each._replace(exchange_rate=ONE, base_amount=each.debit + each.credit)
        if each.currency == base
        else each
        for each in lines
    ]
    places = [at for at, each in enumerate(lines) if each.currency not in (base, checked.currency)]
    if places:
        foreign = [lines[at] for at in places]
        weights = [_carried_weight(*checked.items[at], base) for at in places]
        left = worth - _base_sum(lines) + _base_sum(foreign)
        if left <= 0:
            raise checked.too_little()
        for at, each in zip(places, _shared(foreign, left, weights, base), strict=True):
            rate = money.implied_rate(each.base_amount or ZERO, each.debit + each.credit)
            lines[at] = each._replace(exchange_rate=rate)
    return lines


def _carried_weight(item: Line, amount: Decimal, base_currency: str) -> Decimal:
    return item.base_of(amount, base_currency) or money.from_minor(1, base_currency)


def _shared(
    lines: list[LineInput], worth: Decimal, weights: Sequence[Decimal], base_currency: str
) -> list[LineInput]:
    whole_weights = [int(each.scaleb(money.STORED_PLACES)) for each in weights]
    units = money.allocate(money.to_minor(worth, base_currency), whole_weights)
    return [
        each._replace(base_amount=money.from_minor(part, base_currency))
        for each, part in zip(lines, units, strict=True)
    ]


def _base_sum(lines: Sequence[LineInput]) -> Decimal:
    return sum((each.base_amount or ZERO for each in lines), ZERO)


def _descriptions(checked: CheckedPayment) -> tuple[str, str]:
    payment, partner = checked.payment, checked.partner
    if payment.description:
        return payment.description, ""
    title = (
        _("Received from {partner}") if payment.direction == Direction.RECEIVED else _("Paid to {partner}")
    )
    return titled(title, partner)


def _large_difference(company: Company, gain: Decimal, worth: Decimal) -> Iterator[WriteWarning]:
    """A mistyped amount or rate would otherwise pass as an exchange difference."""
    if is_large(gain, worth):
        base = company.currency
        message = gettext(
            "The exchange difference, {amount} {currency}, is large. Check the amounts and the rate."
        )
        yield WriteWarning(
            "large_exchange_difference",
            message.format(amount=money.grouped(abs(gain), base), currency=base),
        )
