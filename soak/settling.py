"""What the model does for a payment, an allocation by hand, a release, a netting and a revaluation."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from soak.currencies import half_up, implied_rate, split
from soak.items import Pair, Sum
from soak.model import Books
from soak.records import (
    BANK,
    FOREIGN_BANK,
    PAYABLE,
    RECEIVABLE,
    TRADERS,
    Entry,
    ItemKey,
    Line,
    Terms,
    exchange_line,
    line_in,
    require,
)

Holding = tuple[str, str, str]  # An account, a partner and a foreign currency.


class Payment(NamedTuple):
    is_received: bool
    partner: str
    day: date
    currency: str
    rate: Fraction | None
    moved: tuple[tuple[str, int], ...]  # The bank account and its amount, and then the deductions.
    items: tuple[tuple[ItemKey, int | None], ...]
    status: str

    @property
    def sign(self) -> int:
        return 1 if self.is_received else -1


def pay(books: Books, name: str, payment: Payment) -> None:
    rate, sign = payment.rate or books.rate(payment.currency, payment.day), payment.sign
    moved = [line_in(account, sign * amount, payment.currency, rate) for account, amount in payment.moved]
    paid = list(_paying_lines(books, name, payment, rate))
    others = [line for line in paid if line.currency != payment.currency]
    left = sum(line.own for line in (*moved, *paid) if line.currency == payment.currency)
    require(sign * left > 0 if others else sign * left >= 0)
    if left and not others:
        account = paid[0].account if paid else RECEIVABLE if payment.is_received else PAYABLE
        terms = Terms(rate, "payment", name=f"P-{name}")
        paid.append(line_in(account, -left, payment.currency, rate, payment.partner, terms))
    worth = sum(line.amount for line in moved)
    if others:
        paid = _bought(books, paid, payment, worth)
    elif sum(line.amount for line in paid) != -worth:
        parts = split(abs(worth), [abs(line.own) for line in paid])
        paid = [line._replace(amount=-sign * part) for line, part in zip(paid, parts, strict=True)]
    gain = worth + sum(line.amount for line in paid)
    lines = (*moved, *paid, *([exchange_line(gain)] if gain else []))
    books.record(name, Entry(payment.day, lines, payment.status, label=name))


def _paying_lines(books: Books, name: str, payment: Payment, rate: Fraction) -> Iterator[Line]:
    for key, given in payment.items:
        require(books.items.is_open(key))
        item, rest = books.items.items[key], books.items.rest(key).own
        require(item.line.partner == payment.partner and item.is_debit == payment.is_received)
        require((given or rest) <= rest)
        currency = item.line.currency
        terms = Terms(rate if currency else Fraction(1), "payment", f"P-{name}", item.label, chosen=key)
        yield line_in(
            item.line.account, -payment.sign * (given or rest), currency, terms.rate, payment.partner, terms
        )


def _bought(books: Books, paid: list[Line], payment: Payment, worth: int) -> list[Line]:
    """Share among the items in a third currency what the payment is worth beyond the other items."""
    weights = {
        at: books.items.worth(key, abs(line.own)) or 1
        for at, (line, (key, _given)) in enumerate(zip(paid, payment.items, strict=True))
        if line.currency not in ("", payment.currency)
    }
    if not weights:
        return paid
    left = abs(worth) - sum(abs(line.amount) for at, line in enumerate(paid) if at not in weights)
    require(left > 0)
    lines = list(paid)
    for at, part in zip(weights, split(left, list(weights.values())), strict=True):
        line = paid[at]
        rate = implied_rate(part, abs(line.own), line.currency, books.currency)
        lines[at] = line._replace(
            amount=-payment.sign * part, terms=line.terms and line.terms._replace(rate=rate)
        )
    return lines


def allocate(
    books: Books, debit: ItemKey, credit: ItemKey, amount: int | None, day: date | None
) -> tuple[int, date, int]:
    """Return the allocation's amount, date and exchange gain."""
    items = books.items
    require(items.is_open(debit) and items.is_open(credit))
    require(items.items[debit].is_debit and items.items[debit].faces(items.items[credit]))
    fits = items.fits(debit, credit)
    require(0 < (amount or fits) <= fits)
    made = items.propose(debit, credit, amount or fits)
    require(day is None or (day >= made.day and books.is_open(day)))
    made = made._replace(day=day or books.open_day(made.day))
    with books.booking_differences():
        items.add(debit, credit, made)
    return made.amount, made.day, made.gain


def release(books: Books, pair: Pair, today: date) -> None:
    """One that a closed month has counted ends today. Any other never counts."""
    require(pair in books.items.allocations and not books.items.allocations[pair].ended)
    each, first_free = books.items.allocations[pair], books.after_closed_months
    ended = each.day if each.day >= first_free else max(today, first_free)
    with books.booking_differences():
        books.items.allocations[pair] = each._replace(ended=ended, released=True)


def nettable(books: Books, partner: str, day: date, currency: str = "") -> int:
    """Return the lowest that the partner's receivable or payable gets, on that day or later."""
    if currency:
        moves = [
            (when, account, change.own)
            for when, (account, *whose), change in _foreign_changes(books)
            if whose == [partner, currency]
        ]
    else:
        moves = [
            (when, line.account, line.amount)
            for when, line in books.posted_lines()
            if line.partner == partner
        ]
    changes = {RECEIVABLE: Counter({day: 0}), PAYABLE: Counter({day: 0})}
    for when, account, amount in moves:
        changes[account][max(when, day)] += -amount if account == PAYABLE else amount
    return min(min(accumulate(side[when] for when in sorted(side))) for side in changes.values())


def net(books: Books, name: str, partner: str, amount: int, day: date, currency: str = "") -> None:
    require(amount <= nettable(books, partner, day, currency))
    rate = _netting_rate(books, partner, day, currency) if currency else Fraction(1)
    terms = Terms(rate, "netting") if partner in TRADERS else None
    sides = ((PAYABLE, amount), (RECEIVABLE, -amount))
    lines = tuple(line_in(account, signed, currency, rate, partner, terms) for account, signed in sides)
    books.record(name, Entry(day, lines, kind="netting"))


def _netting_rate(books: Books, partner: str, day: date, currency: str) -> Fraction:
    """A netting takes the rate of the oldest receivable that the aging shows."""
    shown = books.items.uncovered(items := books.items.open_of(partner))
    debts = [each for each in items if each.is_debt and each.is_debit and each.line.currency == currency]
    debts.sort(key=lambda each: not shown[each.key])
    return debts[0].terms.rate if debts else books.rate(currency, day)


def revalue(books: Books, name: str, day: date, *, dry_run: bool) -> dict[Holding, tuple[int, int, int]]:
    """Return each foreign balance, with what it was carried at and what it is worth."""
    own, carried = Counter[Holding](), Counter[Holding]()
    for when, holding, change in _foreign_changes(books):
        if when <= day and holding[0] in (BANK, FOREIGN_BANK, RECEIVABLE, PAYABLE):
            own[holding] += change.own
            carried[holding] += change.base
    rows = {
        holding: (balance, carried[holding], balance and half_up(balance * books.rate(holding[2], day)))
        for holding, balance in sorted(own.items())
        if balance or carried[holding]
    }
    lines = [
        Line(account, worth - before, partner, currency)
        for (account, partner, currency), (_balance, before, worth) in rows.items()
        if worth != before
    ]
    if lines and not dry_run:
        gains, losses = (sum(pick(line.amount, 0) for line in lines) for pick in (max, min))
        lines += [exchange_line(total) for total in (gains, losses) if total]
        books.record(name, Entry(day, tuple(lines), reverse_on=day + timedelta(days=1)))
    return rows


def _foreign_changes(books: Books) -> Iterator[tuple[date, Holding, Sum]]:
    """Yield what moves a foreign balance: its lines, and base-currency lines while they pay its items."""
    for day, line in books.posted_lines():
        if line.currency:
            yield day, (line.account, line.partner, line.currency), Sum(line.foreign, line.amount)
    for pair, each in books.items.allocations.items():
        for key, part, sign in ((pair.debit, each.of_debit, -1), (pair.credit, each.of_credit, 1)):
            line = books.items.items[key].line
            if line.currency != each.currency:
                holding = line.account, line.partner, line.currency
                yield each.day, holding, Sum(sign * part.own, sign * each.amount)
                if each.ended:
                    yield each.ended, holding, Sum(-sign * part.own, -sign * each.amount)
