"""Makes the journal entry for a bank line: to accounts, as a partner's payment, or as a transfer.

The entry is a manual entry or a payment like any other. It is posted and matched at once where the member's role and
the approval rule allow. Otherwise it is a draft, and posting it later matches the line.
"""

import datetime
from collections.abc import Iterator, Sequence
from copy import copy
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from moneyed import Money

from accounting import money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.models import Account, Company, EntrySource, EntryStatus, JournalEntry, Role
from accounting.money import ONE, ZERO
from accounting.services import journal
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.approval import can_post
from accounting.services.posting.references import References, latest_rate
from accounting.services.records import not_found
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from banking.limits import MAX_SPLITS
from banking.models import BankLine
from banking.services import matching
from banking.text import shown
from partners.services import payments
from partners.services.exchange import is_large
from partners.services.payments import Deduction, ItemPayment, PaymentInput


class Split(NamedTuple):
    """A part of a bank line, and the account that it goes to."""

    account_id: int
    # In the bank's currency. It is negative for a part that goes against the line, such as a fee kept from a receipt.
    amount: Decimal
    partner_id: int | None = None
    cost_center_id: int | None = None
    description: str = ""
    settles: str = ""


class Heading(NamedTuple):
    """What an entry has in place of the bank line's own date and text, and of the stored rate."""

    date: datetime.date | None = None
    description: str = ""
    exchange_rate: Decimal | None = None


AS_THE_BANK_LINE = Heading()


def may_post(actor: Actor) -> bool:
    return can_post(actor, EntrySource.MANUAL)


def book(
    actor: Actor,
    pk: int,
    account_id: int,
    partner_id: int | None = None,
    cost_center_id: int | None = None,
    heading: Heading = AS_THE_BANK_LINE,
) -> JournalEntry:
    """Book the whole line to one account."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        whole = abs(matching.open_line(actor.company, pk).value)
        try:
            return split(actor, pk, [Split(account_id, whole, partner_id, cost_center_id)], heading)
        except Refusal as refused:
            for problem in refused.problems:
                problem.field, problem.line = (
                    "account_id" if problem.field == "currency" else problem.field,
                    None,
                )
            raise


def split(
    actor: Actor, pk: int, splits: Sequence[Split], heading: Heading = AS_THE_BANK_LINE
) -> JournalEntry:
    """Book the line to several accounts. Their amounts add up to the line's, without its sign."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        line = matching.open_line(actor.company, pk)
        entry = Entries(actor.company).of(line, splits, heading)
        try:
            return _record(actor, entry, [line])
        except Refusal as refused:
            for problem in refused.problems:
                problem.field = "amount" if problem.field in ("debit", "credit") else problem.field
                if problem.line == len(splits):  # This is the bank's own line, which the user did not give.
                    problem.field, problem.line = "bank_account_id", None
            raise


def pay(
    actor: Actor,
    pk: int,
    partner_id: int,
    allocations: Sequence[ItemPayment] = (),
    deductions: Sequence[Deduction] = (),
    fees: Sequence[Deduction] = (),
    heading: Heading = AS_THE_BANK_LINE,
) -> JournalEntry:
    """Book the line as money received from a partner, or paid to one. What no item takes is an advance."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        line = matching.open_line(actor.company, pk)
        payment = PaymentInput(
            line.direction,
            partner_id,
            heading.date or line.date,
            line.bank_account.account_id,
            abs(line.value),
            line.currency,
            heading.exchange_rate,
            line.reference,
            heading.description,
            allocations=allocations,
            deductions=deductions,
            fees=fees,
            post=may_post(actor),
        )
        return _linked(actor, payments.pay(actor, payment), [line])


def match_with_difference(
    actor: Actor,
    pk: int,
    line_ids: Sequence[int],
    bank_line_ids: Sequence[int] = (),
    difference_account_id: int | None = None,
) -> JournalEntry | None:
    """Match as `matching.match` does. With an account, first post to it what the sums differ by, such as a fee."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        if not difference_account_id:
            matching.match(actor, pk, line_ids, bank_line_ids)
            return None
        link, entry = matching.proposed_link(actor.company, pk, line_ids, bank_line_ids), None
        if difference := link.difference:
            if not may_post(actor):
                message = _(
                    "You cannot post at once. Enter the difference as a draft, and match when it is posted."
                )
                raise refusal("difference_account_id", message)
            line = copy(link.bank_lines[0])
            line.amount = Money(difference, line.currency)
            try:
                planned = Entries(actor.company).of(line, [Split(difference_account_id, abs(difference))])
                entry = journal.create(actor, planned._replace(post=True))
            except Refusal as refused:
                for problem in refused.problems:
                    problem.field, problem.line = "difference_account_id", None
                raise
            line_ids = [*line_ids, entry.lines.get(account=line.bank_account.account_id).pk]
        matching.match(actor, pk, line_ids, bank_line_ids)
        return entry


def transfer(actor: Actor, pk: int, other_pk: int, heading: Heading = AS_THE_BANK_LINE) -> JournalEntry:
    """Book two lines of different bank accounts as one transfer, dated on the earlier of them.

    Between two currencies, the amount in the base currency decides the other's rate.
    """
    with acting(actor, Role.BOOKKEEPER) as actor:
        line, base = matching.open_line(actor.company, pk), actor.company.currency
        if (other := matching.bank_lines_of(actor.company).filter(pk=other_pk).first()) is None:
            raise Refusal(not_found("bank_line_id", BankLine, other_pk))
        refuse_any([*matching.open_problems("bank_line_id", other), *_transfer_problems(line, other)])
        paid, _received = pair = sorted((line, other), key=lambda each: each.value)
        day = heading.date or min(line.date, other.date)
        known = next((each for each in pair if each.currency == base), paid)
        rate = Entries(actor.company).rate(known.currency, day, heading.exchange_rate)
        worth = money.convert(abs(known.value), rate, base)
        lines = []
        for each in reversed(pair):
            own_rate = rate if each.currency == known.currency else money.implied_rate(worth, abs(each.value))
            lines.append(_line(each.bank_account.account_id, each.value, each.currency, own_rate, worth))
        warnings.give(_unusual_rates(actor.company, day, lines) if line.currency != other.currency else ())
        description = heading.description or paid.text
        return _record(actor, EntryInput(day, lines, reference=paid.reference, description=description), pair)


class Entries:
    """Builds the entries that book bank lines to accounts. It reads the chart and each rate only once."""

    def __init__(self, company: Company) -> None:
        self._base, self._references = company.currency, References(company)
        kept_in_base = Account.objects.of(company).filter(currency=company.currency)
        self._kept_in_base = set(kept_in_base.values_list("pk", flat=True))

    def of(self, line: BankLine, splits: Sequence[Split], heading: Heading = AS_THE_BANK_LINE) -> EntryInput:
        refuse_any(_split_problems(line, splits))
        day, sign = heading.date or line.date, -1 if line.value > 0 else 1
        rate = self.rate(line.currency, day, heading.exchange_rate)
        lines = []
        for account_id, amount, partner_id, cost_center_id, description, settles in splits:
            worth = money.convert(sign * amount, rate, self._base)
            made = (
                _line(account_id, worth, self._base, ONE, worth)
                if account_id in self._kept_in_base
                else _line(account_id, sign * amount, line.currency, rate, worth)
            )
            lines.append(
                made._replace(
                    partner_id=partner_id,
                    cost_center_id=cost_center_id,
                    description=description,
                    settles=settles,
                )
            )
        worth = sum((each.base_debit - each.base_credit for each in lines), ZERO)
        lines.append(_line(line.bank_account.account_id, line.value, line.currency, rate, worth))
        return EntryInput(day, lines, reference=line.reference, description=heading.description or line.text)

    def rate(self, currency: str, day: datetime.date, given: Decimal | None) -> Decimal:
        missing = _("There is no {currency} rate on or before {date}. Add one, or give it with the line.")
        return self._references.required_rate(currency, day, given, missing)


def _line(account_id: int, amount: Decimal, currency: str, rate: Decimal, worth: Decimal) -> LineInput:
    """A debit for a positive amount, and a credit for a negative one."""
    return LineInput(
        account_id, max(amount, ZERO), max(-amount, ZERO), currency, rate, base_amount=abs(worth)
    )


def _unusual_rates(
    company: Company, day: datetime.date, lines: Sequence[LineInput]
) -> Iterator[WriteWarning]:
    """Two lines that have nothing to do with each other would otherwise pass as a transfer."""
    for line in lines:
        stored, rate = latest_rate(company, line.currency, day), line.exchange_rate or ONE
        if stored and is_large(rate - stored, stored):
            message = _("These amounts give {currency} a rate of {rate}, but the stored rate is {stored}.")
            rates = {"rate": money.plain_rate(rate), "stored": money.plain_rate(stored)}
            yield WriteWarning("unusual_rate", message.format(currency=line.currency, **rates))


def _split_problems(line: BankLine, splits: Sequence[Split]) -> Iterator[Problem]:
    if not 0 < len(splits) <= MAX_SPLITS:
        yield Problem("lines", _("A bank line is split into 1 to {most} parts."), most=MAX_SPLITS)
        return
    found = []
    for at, part in enumerate(splits):
        if problem := money.positive_amount_problem("amount", part.amount.copy_abs(), line.currency):
            found.append(problem.on_line(at))
        if part.account_id == line.bank_account.account_id:
            message = _("This is the bank's own account. Choose where the money came from or went to.")
            found.append(Problem("account_id", message).on_line(at))
    yield from found
    if not found and (total := sum((part.amount for part in splits), ZERO)) != abs(line.value):
        figures = shown(
            line.currency, total=total, amount=abs(line.value), difference=abs(total - abs(line.value))
        )
        message = _(
            "The parts add up to {total}, but the bank line is {amount}: a difference of {difference}."
        )
        yield Problem("lines", message, **figures)


def _transfer_problems(line: BankLine, other: BankLine) -> Iterator[Problem]:
    if line.bank_account_id == other.bank_account_id or (line.value > 0) == (other.value > 0):
        yield Problem("bank_line_id", _("A transfer is money out of one bank account, and into another."))
    elif line.currency == other.currency and line.value != -other.value:
        message = _(
            "The two amounts differ by {difference}. Split the larger line into the transfer and a fee."
        )
        yield Problem(
            "bank_line_id", message, **shown(line.currency, difference=abs(line.value + other.value))
        )


def _record(actor: Actor, entry: EntryInput, lines: Sequence[BankLine]) -> JournalEntry:
    return _linked(actor, journal.create(actor, entry._replace(post=may_post(actor))), lines)


def _linked(actor: Actor, entry: JournalEntry, lines: Sequence[BankLine]) -> JournalEntry:
    if entry.status == EntryStatus.POSTED:
        matching.match_booked(actor, [(line, entry.pk) for line in lines])
    else:
        BankLine.objects.of(actor.company).filter(pk__in=[line.pk for line in lines]).update(draft=entry)
    return entry
