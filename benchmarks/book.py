"""Generates the benchmark's book from a seed, at any size, and the figures that reports must show.

Amounts are US cents, with debits positive. Accounts and partners are indexes. The peers import this module
too, so it uses only the standard library.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random
from typing import NamedTuple

FIRST_DAY, LAST_DAY = date(2021, 1, 1), date(2025, 12, 31)
DAYS = (LAST_DAY - FIRST_DAY).days + 1
ACCOUNTS, PARTNERS, CUSTOMERS = 200, 2_000, 1_200
TERMS_DAYS = 30

RECEIVABLE, BANKS, PAYABLE, TAX = 0, range(1, 6), 40, 41
CLASSIFICATIONS = {
    "assets": range(40),
    "liabilities": range(40, 70),
    "equity": range(70, 80),
    "revenue": range(80, 120),
    "expenses": range(120, 200),
}
_UNCONTROLLED = [account for account in range(ACCOUNTS) if account not in (RECEIVABLE, PAYABLE)]


class Line(NamedTuple):
    account: int
    cents: int
    partner: int | None = None
    settles: str = ""


class Entry(NamedTuple):
    day: date
    reference: str
    description: str
    lines: list[Line]


def code(account: int) -> str:
    return str(1000 + account)


def index_of(account_code: str) -> int:
    return int(account_code) - 1000


def classification(account: int) -> str:
    return next(name for name, members in CLASSIFICATIONS.items() if account in members)


def partner_name(partner: int) -> str:
    return f"Partner {partner:04}"


def decimal_text(cents: int) -> str:
    return f"{'-' if cents < 0 else ''}{abs(cents) // 100}.{abs(cents) % 100:02}"


def entries(lines: int, seed: int = 1) -> Iterator[Entry]:
    """Yield entries in date order, with about `lines` lines in all and 2.5 per entry.

    A quarter of the entries are invoices and bills, and nearly as many pay them 5 to 90 days later. 3% of
    invoices are never paid, and 30% of partners pay without naming the invoice.
    """
    random, payments = Random(seed), defaultdict[int, list[Entry]](list)
    made = number = 0
    for offset in range(DAYS):
        day = FIRST_DAY + timedelta(offset)
        for payment in payments.pop(offset, ()):
            made += 2
            yield payment
        while made < lines * (offset + 1) // DAYS:
            number += 1
            if random.random() < 1 / 3:
                entry = invoice(random, day, f"INV-{number}")
                if random.random() < 0.97:
                    later = random.randint(5, 90)
                    payments[offset + later].append(_payment(random, entry, day + timedelta(later)))
            else:
                entry = transfer(random, day, 2 + (random.random() < 0.5))
            made += len(entry.lines)
            yield entry


def invoice(random: Random, day: date, reference: str) -> Entry:
    partner, net = random.randrange(PARTNERS), random.randint(2_000, 500_000)
    sign, control, kind = (1, RECEIVABLE, "revenue") if partner < CUSTOMERS else (-1, PAYABLE, "expenses")
    lines = [
        Line(control, sign * (net + net // 20), partner),
        Line(random.choice(CLASSIFICATIONS[kind]), -sign * net),
        Line(TAX, -sign * (net // 20)),
    ]
    return Entry(day, reference, "Sales invoice" if sign > 0 else "Purchase invoice", lines)


def transfer(random: Random, day: date, line_count: int = 2) -> Entry:
    credited, *debited = random.sample(_UNCONTROLLED, line_count)
    lines = [Line(account, random.randint(100, 200_000)) for account in debited]
    return Entry(day, "", "Journal voucher", [*lines, Line(credited, -sum(line.cents for line in lines))])


def _payment(random: Random, paid: Entry, day: date) -> Entry:
    control, cents, partner, _settles = paid.lines[0]
    settles = paid.reference if (partner or 0) % 10 >= 3 else ""
    return Entry(
        day, "", "Payment", [Line(random.choice(BANKS), cents), Line(control, -cents, partner, settles)]
    )


class Answers:
    """The correct balances, against which reports are checked. `add` sums each entry by day."""

    def __init__(self) -> None:
        self._accounts = [array("q", bytes(8 * DAYS)) for _account in range(ACCOUNTS)]
        self._partners = [array("q", bytes(8 * DAYS)) for _partner in range(PARTNERS)]
        self.entry_count = self.line_count = 0

    def add(self, entry: Entry) -> None:
        offset = (entry.day - FIRST_DAY).days
        self.entry_count += 1
        self.line_count += len(entry.lines)
        for account, cents, partner, _settles in entry.lines:
            self._accounts[account][offset] += cents
            if partner is not None:
                self._partners[partner][offset] += cents

    def account(self, account: int, first: date, last: date) -> int:
        return _between(self._accounts[account], first, last)

    def partner(self, partner: int, last: date) -> int:
        return _between(self._partners[partner], FIRST_DAY, last)


def _between(days: array[int], first: date, last: date) -> int:
    return sum(days[(first - FIRST_DAY).days : (last - FIRST_DAY).days + 1])
