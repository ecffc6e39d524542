"""Splits one journal entry into the cash that it moved for each account, and the rest.

The lines that are not cash explain the cash. Where they are larger than it, the excess moved no cash: a vehicle of
5,000 that is paid with 1,000 and a loan of 4,000 is an outflow of 1,000. That excess is taken off both sides, first
within one section, then between investing and financing, and last between those and the operating accounts.

Amounts are in minor units of the base currency. Credits are positive, so money received is positive too.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple

from accounting import money
from accounting.models import Activity
from accounting.reports.cash_flow.accounts import CashAccounts


class Figure(StrEnum):
    """What a part of an entry counts towards. The first three are the sections of the direct method."""

    OPERATING = "operating"
    INVESTING = "investing"
    FINANCING = "financing"
    EXCHANGE_EFFECT = "exchange_effect"
    # What the indirect method takes out of an operating account's movement, since it is no operating cash.
    ADJUSTMENT = "adjustment"
    NON_CASH = "non_cash"  # investing that was financed without cash, which IAS 7 asks to disclose


class EntryLine(NamedTuple):
    account_id: int
    amount: int
    is_revaluation: bool = False  # whether it has a base amount only


class Part(NamedTuple):
    figure: Figure
    account_id: int
    amount: int


_OPERATING, _INVESTING, _FINANCING, _EXCHANGE = list(Figure)[:4]
# Each pair names the sections whose debits and credits are set off against each other, in this order.
_SET_OFFS = [
    *((section, section) for section in (_OPERATING, _INVESTING, _FINANCING, _EXCHANGE)),
    *(
        pair
        for one, other in (
            (_EXCHANGE, _OPERATING),
            (_INVESTING, _FINANCING),
            (_INVESTING, _OPERATING),
            (_FINANCING, _OPERATING),
            (_EXCHANGE, _INVESTING),
            (_EXCHANGE, _FINANCING),
        )
        for pair in ((one, other), (other, one))
    ),
]
Side = dict[Figure, Counter[int]]  # positive amounts, by section and account


def split(lines: Iterable[EntryLine], accounts: CashAccounts, *, is_closing: bool = False) -> Iterator[Part]:
    """The sections' parts and the exchange effect add up to the entry's change of cash."""
    received, others, revalued = 0, list[EntryLine](), list[EntryLine]()
    for line in lines:
        if line.account_id not in accounts.cash:
            others.append(line)
        elif line.is_revaluation:
            revalued.append(line)
            yield Part(_EXCHANGE, line.account_id, -line.amount)
        else:
            received += max(-line.amount, 0)
    sections = _sections(others, accounts, received) | {line.account_id: _EXCHANGE for line in revalued}
    debits, credits = Side(), Side()
    for account_id, amount, _is_revaluation in (*others, *revalued):
        (credits if amount > 0 else debits).setdefault(sections[account_id], Counter())[account_id] += abs(
            amount
        )
    if (excess := sum(each.total() for each in credits.values()) - received) > 0:
        set_off = list(_set_off(debits, credits, excess))
        if not is_closing:
            yield from _not_cash(set_off, accounts)
    for side, sign in ((credits, 1), (debits, -1)):
        for section, amounts in side.items():
            for account_id, amount in (+amounts).items():
                yield Part(section, account_id, sign * amount)
                # The indirect method starts from the movements without closing entries.
                is_counted = account_id in accounts.operating and not is_closing
                if is_counted != (section == _OPERATING):
                    yield Part(Figure.ADJUSTMENT, account_id, -sign * amount if is_counted else sign * amount)


def _sections(lines: list[EntryLine], accounts: CashAccounts, received: int) -> dict[int, Figure]:
    ids = {line.account_id for line in lines}
    if ids <= accounts.exchange:  # Money was changed between currencies, or revalued by hand.
        return dict.fromkeys(ids, _EXCHANGE)
    sections = {pk: Figure(accounts.activities[pk]) for pk in ids}
    sold = sum(line.amount for line in lines if accounts.activities[line.account_id] == Activity.INVESTING)
    if received and sold >= 0 and _INVESTING in sections.values():
        # The gain on an asset that is sold belongs to its proceeds.
        sections |= dict.fromkeys(ids & accounts.other_income, _INVESTING)
    return sections


class _SetOff(NamedTuple):
    section: Figure
    against: Figure
    account_id: int
    amount: int


def _set_off(debits: Side, credits: Side, excess: int) -> Iterator[_SetOff]:
    """Takes the excess off both sides, and yields what it has taken from each account."""
    for debit_section, credit_section in _SET_OFFS:
        if not (excess and debit_section in debits and credit_section in credits):
            continue
        debit, credit = debits[debit_section], credits[credit_section]
        if debit_section == credit_section:
            for account_id, both in (debit & credit).items():
                excess -= (both := min(both, excess))
                debit[account_id] -= both
                credit[account_id] -= both
        if amount := min(excess, debit.total(), credit.total()):
            excess -= amount
            yield from (
                _SetOff(debit_section, credit_section, pk, -part) for pk, part in _take(debit, amount)
            )
            yield from (
                _SetOff(credit_section, debit_section, pk, part) for pk, part in _take(credit, amount)
            )


def _take(amounts: Counter[int], total: int) -> list[tuple[int, int]]:
    parts = dict(zip(amounts, money.allocate(total, list(amounts.values())), strict=True))
    amounts.subtract(parts)
    return [(pk, part) for pk, part in parts.items() if part]


def _not_cash(set_off: Iterable[_SetOff], accounts: CashAccounts) -> Iterator[Part]:
    for section, against, account_id, amount in set_off:
        if account_id in accounts.operating and not section == against == _OPERATING:
            yield Part(Figure.ADJUSTMENT, account_id, -amount)
        elif {section, against} == {_INVESTING, _FINANCING}:
            yield Part(Figure.NON_CASH, account_id, amount)
