"""Reads a company's allocations, open items and aging back over REST, and compares them with the model's."""

from collections import Counter
from collections.abc import Hashable, Iterator
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from soak.client import API
from soak.company import FOREIGN, Company
from soak.currencies import half_up
from soak.items import Item
from soak.model import Books
from soak.oracle import Fault, Reading
from soak.records import PAYABLE, RECEIVABLE, TRADERS

_SIDES = {"ar": (RECEIVABLE, 1), "ap": (PAYABLE, -1)}
_MOST_DAYS_LATE = {"current": 0, "days_1_30": 30, "days_31_60": 60, "days_61_90": 90, "over_90": 10**6}
_BUCKETS = (*_MOST_DAYS_LATE, "unapplied")
LAST_DAY = date(2199, 12, 31)


class Shown(NamedTuple):
    """An open item as the aging shows it. Debts are positive."""

    item: Item
    bucket: str
    own: int
    base: int
    covered_base: int


def check_allocations(company: Company) -> None:
    found = {
        pair: (
            company.minor(row["amount"], row["currency"]),
            row["date"],
            row["ended_on"],
            company.minor(row["exchange_gain"]),
            row["exchange_entry_id"] is not None,
        )
        for pair, row in company.allocations("").items()
    }

    def expected(books: Books) -> Reading:
        return {
            pair: (each.amount, str(each.day), each.ended and str(each.ended), each.gain, bool(each.gain))
            for pair, each in books.items.allocations.items()
        }

    company.oracle.compare("the allocations", found, expected)


def check_aging(company: Company, day: date) -> None:
    for side in _SIDES:
        query = f"side={side}&as_of_date={day}"
        aging, items = (
            company.client.get(f"{API}/reports/{name}?{query}") for name in ("aging", "open-items")
        )
        _check_balances(company, side, day, aging)
        _check_items(company, side, day, items)
        try:
            _check_buckets(company, side, day, aging, items)
        except Fault:
            # The scheduler may post between the two requests, and then they show different books.
            if company.client.get(f"{API}/reports/aging?{query}") == aging:
                raise
    company.client.tally.add("Agings audited")


def check_aging_by_currency(company: Company, day: date) -> None:
    found = {
        (side, currency, row["partner_name"], bucket): amount
        for side in _SIDES
        for currency in ("", *FOREIGN)
        for row in company.client.get(
            f"{API}/reports/aging?side={side}&as_of_date={day}&currency={currency or company.profile.currency}"
        )
        for bucket in _BUCKETS
        if row["partner_name"] in TRADERS and (amount := company.minor(row[bucket], currency))
    }

    def expected(books: Books) -> Reading:
        sums = Counter[Hashable]()
        for side in _SIDES:
            for each in _shown(books, side, day):
                sums[side, each.item.line.currency, each.item.line.partner, each.bucket] += each.own
        return _without_zeros(sums)

    company.oracle.compare(f"the aging by currency of {day}", found, expected)


def _check_balances(company: Company, side: str, day: date, aging: Any) -> None:
    """Every partner's aging has to equal their lines on the control account."""
    account, sign = _SIDES[side]
    found = {
        (row["partner_name"], column): company.minor(row[column])
        for row in aging
        for column in ("balance", "revaluation")
    }

    def expected(books: Books) -> Reading:
        sums = Counter[Hashable]()
        for entry in books.entries.values():
            for line in entry.lines if entry.status == "posted" and entry.day <= day else ():
                if line.account == account:
                    sums[line.partner, "balance"] += sign * line.amount
                    if entry.reverse_on and entry.day == day and not line.own:
                        sums[line.partner, "revaluation"] += sign * line.amount
        return _without_zeros(sums)

    company.oracle.compare(f"the {side} aging of {day}", _without_zeros(found), expected)


def _check_items(company: Company, side: str, day: date, rows: Any) -> None:
    """In the end, only debts and payments that cover each other without an allocation may leave a difference."""
    found: dict[Hashable, object] = {}
    differences = Counter[Hashable]()
    for row in (row for row in rows if row["partner_name"] in TRADERS):
        own, base = (
            company.minor(row["open_foreign_amount"], row["currency"]),
            company.minor(row["open_amount"]),
        )
        if row["line_id"]:
            found[company.item_keys[row["line_id"]]] = row["bucket"], own, base
        elif day == LAST_DAY:
            differences[row["partner_name"], row["currency"]] += base

    def expected(books: Books) -> Reading:
        shown, left = list(_shown(books, side, day)), Counter[Hashable]()
        for each in shown if day == LAST_DAY else ():
            left[each.item.line.partner, each.item.line.currency] += each.covered_base
        items = {each.item.key: (each.bucket, each.own, each.base) for each in shown if each.own}
        return {**items, **_without_zeros(left)}

    company.oracle.compare(
        f"the open {side} items of {day}", {**found, **_without_zeros(differences)}, expected
    )


def _check_buckets(company: Company, side: str, day: date, aging: Any, items: Any) -> None:
    missing = Counter(
        {(row["partner_name"], name): company.minor(row[name]) for row in aging for name in _BUCKETS}
    )
    for row in items:
        missing[row["partner_name"], row["bucket"]] -= company.minor(row["open_amount"])
    if any(missing.values()):
        raise Fault(f"The {side} aging of {day} exceeds its open items by {_without_zeros(missing)}")


def _shown(books: Books, side: str, day: date) -> Iterator[Shown]:
    for partner in TRADERS:
        items = [
            item
            for item in books.items.items.values()
            if (item.line.partner, item.line.account) == (partner, _SIDES[side][0])
            and item.day <= day < (item.reversed_on or date.max)
        ]
        shown = books.items.uncovered(sorted(items, key=lambda item: item.age), day)
        for item in items:
            rest, own, sign = books.items.rest(item.key, day), shown[item.key], 1 if item.is_debt else -1
            if rest.own < 0:
                raise Fault(f"On {day}, more than all of {item} is allocated")
            if rest.own:
                base, late = half_up(Fraction(rest.base * own, rest.own)), (day - item.due).days
                bucket = next(name for name, most in _MOST_DAYS_LATE.items() if late <= most)
                yield Shown(
                    item,
                    bucket if item.is_debt else "unapplied",
                    sign * own,
                    sign * base,
                    sign * (rest.base - base),
                )


def _without_zeros(sums: Reading) -> Reading:
    return {key: amount for key, amount in sums.items() if amount}
