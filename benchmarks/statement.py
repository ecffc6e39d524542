"""Generates a bank statement from a seed, with what the books hold for it and the suggestion that each line needs.

It continues the book of `benchmarks.book` and has its units: cents, and indexes for accounts and partners.
"""

import csv
import io
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from benchmarks import book
from benchmarks.book import Entry, Line

BANK = book.BANKS[0]
FIRST_DAY, LAST_DAY = date(2026, 1, 5), date(2026, 3, 31)

_RULES, _PAYEES, _PAST_LINES_EACH, _LINES_PER_PARTNER = 50, 300, 4, 10
_SYLLABLES = [consonant + vowel for consonant in "BDFGHJKLMNRSTVZ" for vowel in "AEIOU"]
_ARABIC_LETTERS = "بتجحدرسشصطعفقكلمن"
_TRADES = ("TRADING", "FOODS", "MOTORS", "LOGISTICS", "SUPPLIES", "CLINIC", "PRINTING", "ENGINEERING")
_CITIES = ("SALMIYA", "HAWALLY", "SHARQ", "FAHAHEEL", "JAHRA", "DUBAI", "RIYADH", "LONDON")
_PURCHASES = (
    "POS PURCHASE {number} {name} {city}",
    "CARD PAYMENT XXXX4821 {name} {city} REF {number}",
    "DIRECT DEBIT {name} {number}",
    "شراء نقاط البيع {name} {city} {number}",
)


class Expected(NamedTuple):
    """What a line's suggestion has to say. The kind is the product's, or "rule", or empty for no suggestion."""

    kind: str = ""
    account: int | None = None
    partner: int | None = None
    items: int = 0  # The number of journal lines to match, or of invoices to pay.


class BankLine(NamedTuple):
    day: date
    cents: int
    text: str
    expected: Expected = Expected()


class Rule(NamedTuple):
    name: str
    account: int
    auto_post: bool


class _Payee(NamedTuple):
    name: str
    layout: str
    account: int
    fixed_cents: int  # Zero if the amount varies.


class Statement:
    """The bank lines, and the partners, rules and entries that are added to the book before they are imported."""

    def __init__(self, count: int, taken_cents: Iterable[int]) -> None:
        """No line gets an amount in `taken_cents`, so none fits one of the book's open items by chance."""
        self._random, self._taken, self._names = Random(7), set(taken_cents), set[str]()
        self.rules = [Rule(self._name(), self._expense(), number % 2 == 0) for number in range(_RULES)]
        self._payees = [self._payee() for _payee in range(_PAYEES)]
        self.partners = [self._name() for _partner in range(max(count // _LINES_PER_PARTNER, 2))]
        self.entries = [self._past_entry(payee) for payee in self._payees * _PAST_LINES_EACH]
        shares: dict[Callable[[date], BankLine], int] = {
            self._cheque: 15,
            self._posted: 15,
            self._by_reference: 12,
            self._by_name: 8,
            self._several: 5,
            self._ruled: 10,
            self._learned: 25,
            self._new: 10,
        }
        makers = [maker for maker, share in shares.items() for _line in range(count * share // 100)]
        self._random.shuffle(makers)
        days = (LAST_DAY - FIRST_DAY).days + 1
        self.lines = [maker(FIRST_DAY + timedelta(days * at // count)) for at, maker in enumerate(makers)]
        self.entries.sort(key=lambda entry: entry.day)

    def _cheque(self, day: date) -> BankLine:
        number, cents = str(500_000 + len(self.entries)), -self._cents()
        self.entries.append(self._entry(day, cents, self._expense(), "Cheque", number))
        return BankLine(day, cents, f"CHEQUE {number} CLEARING", Expected("match", items=1))

    def _posted(self, day: date) -> BankLine:
        cents, revenue = self._cents(), self._random.choice(book.CLASSIFICATIONS["revenue"])
        self.entries.append(self._entry(day, cents, revenue, "Takings"))
        text = f"MERCHANT SETTLEMENT {self._number()} {self._random.choice(_CITIES)}"
        return BankLine(day, cents, text, Expected("match", items=1))

    def _by_reference(self, day: date) -> BankLine:
        return self._payment(
            day, 1, self._random.choice(("SWIFT {references}", "{name} PAYMENT {references}"))
        )

    def _by_name(self, day: date) -> BankLine:
        return self._payment(
            day, 1, self._random.choice(("TRANSFER {name} {number}", "حوالة {name} {number}"))
        )

    def _several(self, day: date) -> BankLine:
        layout = self._random.choice(("REMITTANCE {references}", "WIRE {name} WLL {number}"))
        return self._payment(day, self._random.randint(2, 4), layout)

    def _ruled(self, day: date) -> BankLine:
        rule = self._random.choice(self.rules)
        text = f"STANDING ORDER {rule.name} {self._number()}"
        return BankLine(day, -self._cents(), text, Expected("rule", rule.account))

    def _learned(self, day: date) -> BankLine:
        payee = self._random.choice(self._payees)
        cents = payee.fixed_cents or self._cents()
        return BankLine(day, -cents, self._text(payee), Expected("entry", payee.account))

    def _new(self, day: date) -> BankLine:
        return BankLine(day, -self._cents(), self._text(self._payee()))

    def _payment(self, day: date, count: int, layout: str) -> BankLine:
        """Add `count` invoices of a customer or bills of a vendor, and return the line that pays them."""
        own = self._random.randrange(len(self.partners))
        partner, references = book.PARTNERS + own, []
        sign, control, kind = (1, book.RECEIVABLE, "revenue") if own % 3 else (-1, book.PAYABLE, "expenses")
        amounts = [self._cents() for _invoice in range(count)]
        while count > 1 and sum(amounts) in self._taken:
            amounts[0] = self._cents()
        self._taken.add(sum(amounts))
        for cents in amounts:
            references.append(f"SI-26-{len(self.entries):05}")
            other = self._random.choice(book.CLASSIFICATIONS[kind])
            lines = [Line(control, sign * cents, partner), Line(other, -sign * cents)]
            issued = day - timedelta(self._random.randint(5, 45))
            self.entries.append(Entry(issued, references[-1], "Invoice", lines))
        written = " ".join(references).replace("-", self._random.choice(("-", "/", " ", "")))
        text = layout.format(name=self.partners[own], references=written, number=self._number())
        return BankLine(day, sign * sum(amounts), text, Expected("payment", partner=partner, items=count))

    def _past_entry(self, payee: _Payee) -> Entry:
        day = book.LAST_DAY - timedelta(self._random.randrange(14))
        return self._entry(day, -(payee.fixed_cents or self._cents()), payee.account, self._text(payee))

    def _entry(self, cleared: date, cents: int, account: int, description: str, reference: str = "") -> Entry:
        day = cleared - timedelta(self._random.randrange(4))
        return Entry(day, reference, description, [Line(BANK, cents), Line(account, -cents)])

    def _payee(self) -> _Payee:
        fixed_cents = self._cents() if self._random.random() < 1 / 3 else 0
        return _Payee(self._name(), self._random.choice(_PURCHASES), self._expense(), fixed_cents)

    def _text(self, payee: _Payee) -> str:
        return payee.layout.format(name=payee.name, city=self._random.choice(_CITIES), number=self._number())

    def _name(self) -> str:
        """Return a name whose first word no other has. One in five is in Arabic letters."""
        while True:
            letters, length = (_ARABIC_LETTERS, 6) if self._random.random() < 0.2 else (_SYLLABLES, 4)
            if (word := "".join(self._random.choices(letters, k=length))) not in self._names:
                self._names.add(word)
                return f"{word} {self._random.choice(_TRADES)}"

    def _cents(self) -> int:
        while (cents := self._random.randint(100, 500_000)) in self._taken:
            continue
        self._taken.add(cents)
        return cents

    def _expense(self) -> int:
        return self._random.choice(book.CLASSIFICATIONS["expenses"])

    def _number(self) -> int:
        return self._random.randrange(10**9, 10**10)


def as_csv(lines: Iterable[BankLine], opening_cents: int) -> bytes:
    """Write the lines as a bank's table, with a running balance."""
    text, balance = io.StringIO(), opening_cents
    writer = csv.writer(text)
    writer.writerow(["Date", "Description", "Amount", "Balance"])
    for line in lines:
        balance += line.cents
        amount = "+" * (line.cents > 0) + book.decimal_text(line.cents)
        writer.writerow([line.day, line.text, amount, book.decimal_text(balance)])
    return text.getvalue().encode()
