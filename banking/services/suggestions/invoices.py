"""Suggests the open invoices or bills that a bank line pays: by their references, the partner's name and the amount.

It offers only what the aging shows as open. Where more than one set of items fits, it asks instead of choosing.
"""

import datetime
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext

from accounting import limits, money
from accounting.language import isolated
from accounting.models import Account, Company
from accounting.money import ZERO
from banking.limits import MAX_FEE_BY_PLACES, MAX_FEE_PERCENT, MAX_RATE_DRIFT_PERCENT
from banking.models import BankAccount, BankLine
from banking.services.combinations import Combinations
from banking.services.suggestions.clues import ClueFinder, reference_key
from banking.services.suggestions.suggestion import Kind, Suggestion, worded
from banking.text import Amount
from partners.limits import ITEMS_PER_PAYMENT
from partners.reports.aging import open_items
from partners.services.payments import Deduction, ItemPayment
from partners.sides import Side

# A reference of fewer digits and no letters could be any number in a text, so it needs a name or an amount too.
_SHORTEST_NUMBER = 6
_NAMES_LISTED = 5


class _Item(NamedTuple):
    line_id: int
    partner_id: int
    name: str
    date: datetime.date
    currency: str
    rest: Decimal  # In its own currency. It is positive, as is the next.
    base_rest: Decimal


class Invoices:
    def __init__(self, company: Company, clues: ClueFinder, accounts: dict[int, Account]) -> None:
        """`accounts` are those that can be posted to."""
        self._base, self._clues, self._accounts = company.currency, clues, accounts
        # The first part of each key says whether money in pays the item.
        self._by_name: dict[tuple[bool, str], list[_Item]] = defaultdict(list)
        self._by_partner: dict[tuple[bool, str, int], list[_Item]] = defaultdict(list)
        self._by_amount: dict[tuple[bool, str, Decimal], list[_Item]] = defaultdict(list)
        self._combinations: dict[tuple[bool, str, int], Combinations] = {}
        self._choices: dict[tuple[bool, str, int], list[tuple[Decimal, list[_Item]]]] = {}
        for side in Side:
            for found in open_items(company, side, limits.LAST_DATE):
                if not (found.line_id and found.account_id in accounts):
                    continue
                name, rest = found.reference or found.entry_number, found.open_foreign_amount
                item = _Item(
                    found.line_id,
                    found.partner.id,
                    name,
                    found.date,
                    found.currency,
                    abs(rest),
                    abs(found.open_amount),
                )
                is_received = rest * side.sign > 0
                for key in filter(None, {reference_key(name), reference_key(found.entry_number)}):
                    self._by_name[is_received, key].append(item)
                # An unapplied payment or a credit note is paid back only where the bank's text names it.
                if rest > 0:
                    self._by_partner[is_received, item.currency, item.partner_id].append(item)
                    self._by_amount[is_received, item.currency, item.rest].append(item)

    def named(self, line: BankLine, bank: BankAccount) -> Suggestion | None:
        """The items that the line's text names, or those of a partner that it names."""
        return self._by_reference(line, bank) or self._of_partner(line, bank)

    def by_amount(self, line: BankLine) -> Suggestion | None:
        """The only open item of exactly the line's amount, where the text names no other partner."""
        items = self._by_amount.get((line.value > 0, line.currency, abs(line.value)), ())
        if (
            len(items) != 1
            or items[0].date > line.date
            or self._clues.of(line).partner_ids - {items[0].partner_id}
        ):
            return None
        reason = worded(gettext("{name} is the only open item of this amount."), name=items[0].name)
        return self._payment(items, 0.55, reason)

    def _by_reference(self, line: BankLine, bank: BankAccount) -> Suggestion | None:
        clues, amount = self._clues.of(line), abs(line.value)
        by_partner: dict[int, dict[_Item, None]] = defaultdict(dict)
        for key in sorted(phrase for phrase in clues.phrases if (line.value > 0, phrase) in self._by_name):
            is_telling = len(key) >= _SHORTEST_NUMBER or not key.isdigit()
            for item in self._by_name[line.value > 0, key]:
                if is_telling or item.rest == amount or item.partner_id in clues.partner_ids:
                    by_partner[item.partner_id][item] = None
        # Two vendors may well use the same number.
        partners = [*by_partner.keys() & clues.partner_ids] or [*by_partner]
        if len(partners) > 1:
            partners = [pk for pk in partners if _total([*by_partner[pk]]) == amount]
        if len(partners) != 1:
            return None
        items = sorted(by_partner[partners[0]], key=lambda item: (item.date, item.line_id))
        reason = worded(gettext("The bank's text names {name}."), name=_names(items))
        if any(item.currency != line.currency for item in items):
            return self._converted(line, items, reason)
        if sets := Combinations([item.rest for item in items]).of(amount):
            return self._exact(items, sets, 0.98, reason)
        if with_fee := self._with_fee(line, bank, items, 0.85, reason):
            return with_fee
        # The payer may have named one invoice, and paid others with it.
        others = self._others(line, items)
        if _total(items) < amount and (
            sets := Combinations([each.rest for each in others]).of(amount - _total(items))
        ):
            named = tuple(range(len(others), len(others) + len(items)))
            return self._exact([*others, *items], [named + places for places in sets], 0.8, reason)
        return self._inexact(line, items, 0.7, reason)

    def _others(self, line: BankLine, named: list[_Item]) -> list[_Item]:
        """The partner's other items that could make up the line: the oldest, and any of exactly what is missing."""
        way, partner_id = (line.value > 0, line.currency), named[0].partner_id
        oldest = self._by_partner.get((*way, partner_id), [])[: ITEMS_PER_PAYMENT + len(named)]
        equal = self._by_amount.get((*way, abs(line.value) - _total(named)), ())
        theirs = islice((item for item in equal if item.partner_id == partner_id), len(named) + 2)
        return [item for item in dict.fromkeys((*oldest, *theirs)) if item not in named]

    def _of_partner(self, line: BankLine, bank: BankAccount) -> Suggestion | None:
        keys = [(line.value > 0, line.currency, pk) for pk in self._clues.of(line).partner_ids]
        keys = [key for key in keys if key in self._by_partner]
        if len(keys) != 1:
            return None
        (key,), items = keys, self._by_partner[keys[0]]
        reason = worded(gettext("The bank's text names {name}."), name=self._clues.partner_name(key[2]))
        if key not in self._combinations:
            self._combinations[key] = Combinations([item.rest for item in items])
            choices = [[item] for item in items] + ([items] if len(items) > 1 else [])
            self._choices[key] = sorted((_total(chosen), chosen) for chosen in choices)
        if sets := self._combinations[key].of(abs(line.value)):
            return self._exact(items, sets, 0.92, reason)
        near = _a_fee_apart(line, self._choices[key])
        if len(near) == 1:
            return self._with_fee(line, bank, near[0], 0.7, reason) or self._inexact(
                line, near[0], 0.45, reason
            )
        if len(items) == 1 and abs(line.value) < items[0].rest:
            return self._inexact(line, items, 0.45, reason)
        return self._question(key[2], 0.3, reason, gettext("No set of their open items has this amount."))

    def _exact(
        self, items: Sequence[_Item], sets: Sequence[Sequence[int]], confidence: float, reason: str
    ) -> Suggestion:
        first, *more = ([items[at] for at in places] for places in sets)
        if more:
            doubt = gettext("More than one set of items has this amount, such as {first}, and also {second}.")
            return self._question(
                first[0].partner_id, 0.5, reason, worded(doubt, first=_names(first), second=_names(more[0]))
            )
        fit = (
            gettext("The open amount is the same.")
            if len(first) == 1
            else gettext("These items add up to the amount.")
        )
        return self._payment(first, confidence, f"{reason} {fit}")

    def _with_fee(
        self, line: BankLine, bank: BankAccount, items: Sequence[_Item], confidence: float, reason: str
    ) -> Suggestion | None:
        if not (_is_fee(line, _total(items)) and (account := self._accounts.get(bank.fee_account_id or 0))):
            return None
        fee = Deduction(account.pk, abs(abs(line.value) - _total(items)))
        message = gettext("The difference of {amount} goes to {account}.")
        reason = f"{reason} {worded(message, amount=Amount(fee.amount, line.currency), account=account)}"
        return self._payment(items, confidence, reason, **{"deductions" if line.value > 0 else "fees": [fee]})

    def _inexact(self, line: BankLine, items: Sequence[_Item], confidence: float, reason: str) -> Suggestion:
        """Pay the oldest items first. What is missing stays open, and what is left over is an advance."""
        left, paid = abs(line.value), []
        for item in items:
            if part := min(left, item.rest):
                paid.append(item._replace(rest=part))
                left -= part
        message = (
            gettext("{amount} is left over, as an advance.") if left else gettext("{amount} stays open.")
        )
        difference = Amount(abs(abs(line.value) - _total(items)), line.currency)
        return self._payment(paid, confidence, f"{reason} {worded(message, amount=difference)}")

    def _converted(self, line: BankLine, items: Sequence[_Item], reason: str) -> Suggestion:
        """Items in another currency are offered in full, if the line is in the base currency and about their worth."""
        worth = sum((item.base_rest for item in items), ZERO)
        if (
            line.currency == self._base
            and abs(abs(line.value) - worth) * 100 <= worth * MAX_RATE_DRIFT_PERCENT
        ):
            message = gettext("They are carried at {amount}. Any difference is an exchange gain or loss.")
            return self._payment(items, 0.75, f"{reason} {worded(message, amount=Amount(worth, self._base))}")
        return self._question(items[0].partner_id, 0.5, reason, gettext("They are in another currency."))

    def _payment(
        self, items: Sequence[_Item], confidence: float, reason: str, **differences: Sequence[Deduction]
    ) -> Suggestion:
        partner_id = items[0].partner_id
        if len(items) > ITEMS_PER_PAYMENT:
            return self._question(partner_id, 0.3, reason, "")
        return Suggestion(
            Kind.PAYMENT,
            confidence,
            reason,
            f"{isolated(self._clues.partner_name(partner_id))} · {_names(items)}",
            [item.line_id for item in items],
            partner_id=partner_id,
            allocations=[ItemPayment(item.line_id, item.rest) for item in items],
            deductions=differences.get("deductions", ()),
            fees=differences.get("fees", ()),
        )

    def _question(self, partner_id: int, confidence: float, reason: str, doubt: str) -> Suggestion:
        reason = " ".join(filter(None, (reason, doubt, gettext("Choose the items."))))
        name = self._clues.partner_name(partner_id)
        return Suggestion(Kind.PAYMENT, confidence, reason, name, partner_id=partner_id, needs_choice=True)


def _total(items: Sequence[_Item]) -> Decimal:
    return sum((item.rest for item in items), ZERO)


def _is_fee(line: BankLine, owed: Decimal) -> bool:
    """Whether a fee explains the line: a little less came in than was owed, or a little more went out."""
    fee = owed - line.value if line.value > 0 else -line.value - owed
    return 0 < fee <= MAX_FEE_BY_PLACES[money.PLACES[line.currency]] and fee * 100 <= owed * MAX_FEE_PERCENT


def _a_fee_apart(line: BankLine, choices: list[tuple[Decimal, list[_Item]]]) -> list[list[_Item]]:
    """Up to two of the choices that a fee explains. They are sorted by their totals, so the nearest two decide."""
    if line.value > 0:
        at = bisect_right(choices, line.value, key=lambda each: each[0])
        nearest = choices[at : at + 2]
    else:
        at = bisect_left(choices, -line.value, key=lambda each: each[0])
        nearest = choices[max(at - 2, 0) : at]
    return [chosen for total, chosen in nearest if _is_fee(line, total)]


def _names(items: Sequence[_Item]) -> str:
    more = ["…"] if len(items) > _NAMES_LISTED else []
    return " + ".join([*(isolated(item.name) for item in items[:_NAMES_LISTED]), *more])
