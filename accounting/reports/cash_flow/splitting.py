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

from accounting.models import Activity, Classification
from accounting.reports.cash_flow.accounts import CashAccounts


class Figure(StrEnum):
    """What a part of an entry counts towards. The first three are the sections of the direct method."""

    OPERATING = "operating"
    INVESTING = "investing"
    FINANCING = "financing"
    EXCHANGE_EFFECT = "exchange_effect"
    # What the indirect method takes out of an operating account's movement, since it is no operating cash.
    ADJUSTMENT = "adjustment"
    NON_CASH = "non_cash"  # investing and financing without cash, which IAS 7 asks to disclose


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
_DEBT_AND_EQUITY = {Classification.LIABILITIES, Classification.EQUITY}
Side = dict[Figure, Counter[int]]  # positive amounts, by section and account


def split(lines: Iterable[EntryLine], accounts: CashAccounts, *, is_closing: bool = False) -> Iterator[Part]:
    """The sections' parts and the exchange effect add up to the entry's change of cash."""
    cash, others, revalued = list[int](), list[EntryLine](), list[EntryLine]()
    for line in lines:
        if line.account_id not in accounts.cash:
            others.append(line)
        elif line.is_revaluation:
            revalued.append(line)
            yield Part(_EXCHANGE, line.account_id, -line.amount)
        else:
            cash.append(-line.amount)
    received = sum(amount for amount in cash if amount > 0)
    sections = _sections(others, accounts, is_transfer=bool(received) and min(cash) < 0)
    sections |= {line.account_id: _EXCHANGE for line in revalued}
    debits, credits = Side(), Side()
    for account_id, amount, _is_revaluation in (*others, *revalued):
        side = credits if amount > 0 else debits
        side.setdefault(sections[account_id], Counter())[account_id] += abs(amount)
    excess = sum(each.total() for each in credits.values()) - received
    for set_off in _set_off(debits, credits, excess) if excess > 0 else ():
        yield from () if is_closing else _not_cash(set_off, sections, accounts)
    for side, sign in ((credits, 1), (debits, -1)):
        for section, amounts in side.items():
            for account_id, amount in (+amounts).items():
                shown_on = (
                    _asset_of(account_id, sign, others, accounts) if section == _INVESTING else account_id
                )
                yield Part(section, shown_on, sign * amount)
                # The indirect method starts from the movements without closing entries.
                is_counted = account_id in accounts.operating and not is_closing
                if is_counted != (section == _OPERATING):
                    yield Part(Figure.ADJUSTMENT, account_id, -sign * amount if is_counted else sign * amount)


def _sections(lines: list[EntryLine], accounts: CashAccounts, *, is_transfer: bool) -> dict[int, Figure]:
    ids = {line.account_id for line in lines}
    sections = {pk: Figure(accounts.activities[pk]) for pk in ids}
    # Money was revalued by hand, or changed between currencies, perhaps for a fee.
    if ids <= (accounts.profit_and_loss if is_transfer else accounts.exchange):
        sections |= dict.fromkeys(ids & accounts.exchange, _EXCHANGE)
    # The gain on an asset that is sold belongs to its proceeds.
    if any(line.amount > 0 and _is_investment(line.account_id, accounts) for line in lines):
        sections |= dict.fromkeys(ids & accounts.other_income, _INVESTING)
    return sections


def _is_investment(account_id: int, accounts: CashAccounts) -> bool:
    is_investing = accounts.activities[account_id] == Activity.INVESTING
    return is_investing and account_id not in accounts.contra and account_id not in accounts.profit_and_loss


def _asset_of(account_id: int, sign: int, lines: list[EntryLine], accounts: CashAccounts) -> int:
    """No money is paid for accumulated depreciation or for a gain, so theirs is shown on the entry's main asset."""
    if account_id not in accounts.contra and account_id not in accounts.other_income:
        return account_id
    assets = [line for line in lines if _is_investment(line.account_id, accounts)]
    return max(assets, key=lambda line: sign * line.amount).account_id if assets else account_id


class _SetOff(NamedTuple):
    debit_account_id: int
    credit_account_id: int
    amount: int


def _set_off(debits: Side, credits: Side, excess: int) -> Iterator[_SetOff]:
    """Takes the excess off both sides, and yields what it has taken."""
    for debit_section, credit_section in _SET_OFFS:
        if not (excess and debit_section in debits and credit_section in credits):
            continue
        debit, credit = debits[debit_section], credits[credit_section]
        for debit_id, credit_id in _pairs(debit, credit, excess):
            if amount := min(excess, debit[debit_id], credit[credit_id]):
                excess -= amount
                debit[debit_id] -= amount
                credit[credit_id] -= amount
                yield _SetOff(debit_id, credit_id, amount)


def _pairs(debit: Counter[int], credit: Counter[int], excess: int) -> Iterator[tuple[int, int]]:
    """Yields accounts to set off, while the caller lowers their amounts.

    First come an account's own two sides, then equal amounts, as of an accrual within a payment. Then the smallest
    go first, which leaves the cash to the largest.
    """
    yield from ((pk, pk) for pk in debit & credit)
    by_amount = {amount: pk for pk, amount in credit.items() if amount <= excess}
    yield from ((pk, by_amount.pop(amount)) for pk, amount in list(debit.items()) if amount in by_amount)
    debits, credits = ([pk for pk, _amount in side.most_common()] for side in (debit, credit))
    while debits and credits:
        yield debits[-1], credits[-1]
        if not debit[debits[-1]]:
            debits.pop()
        elif not credit[credits[-1]]:
            credits.pop()
        else:  # The excess is used up.
            return


def _not_cash(set_off: _SetOff, sections: dict[int, Figure], accounts: CashAccounts) -> Iterator[Part]:
    *ids, amount = set_off
    between = {sections[pk] for pk in ids}
    if between == {_OPERATING}:
        return
    classifications = {accounts.chart[pk].classification for pk in ids}
    # Within one section, only a debt that becomes equity, or the other way round, is a transaction of its own.
    is_disclosed = (len(between) == 2 or classifications == _DEBT_AND_EQUITY) and not any(
        sections[pk] == _EXCHANGE or (sections[pk] == _OPERATING and pk in accounts.profit_and_loss)
        for pk in ids
    )
    for account_id, signed in zip(ids, (-amount, amount), strict=True):
        if account_id in accounts.operating:
            yield Part(Figure.ADJUSTMENT, account_id, -signed)
        if is_disclosed:
            yield Part(Figure.NON_CASH, account_id, signed)
