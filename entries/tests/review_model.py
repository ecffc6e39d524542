"""What income and expense entries should do, in plain Python and whole minor units. It imports no service."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from math import ceil

TODAY = date(2026, 6, 15)
CONTROLS = {"1301", "2101", "2104"}
TAX_ACCOUNTS = {"INCOME": "2105", "EXPENSE": "1305"}
UNITS = {"KWD": 1000, "USD": 100, "EUR": 100, "JPY": 1}
# By month. The company has none for EUR.
RATES = {
    "USD": {3: "0.30715", 4: "0.30655", 5: "0.30789", 6: "0.30601"},
    "JPY": {3: "0.002047", 4: "0.002011", 5: "0.001993", 6: "0.002063"},
}
STANDING, UNBOOKED = {"PENDING", "UNDER_REVIEW", "COMPLETED"}, {"PENDING", "UNDER_REVIEW", "REJECTED"}
DEPENDANT = ("REFUND", "REIMBURSEMENT")


class ForbiddenError(Exception):
    pass


def need(condition):
    if not condition:
        raise ForbiddenError


@dataclass(eq=False)
class Entry:
    kind: str
    cents: int
    day: date
    currency: str
    payer: str | None
    payee: str | None
    tax: int = 0
    fx: str | None = None
    original: Entry | None = None
    relation: str = ""
    status: str = "PENDING"
    category: str | None = None
    payment: str | None = None
    rate: Fraction | None = None
    lines: list = field(default_factory=list)  # account, party and amount; debits are positive
    is_reversed: bool = False
    pk: int = 0

    @property
    def other(self):
        return self.payer if self.kind == "INCOME" else self.payee

    @property
    def holder(self):
        """Whose statement the payment goes on."""
        return (self.payee if self.kind == "INCOME" else self.payer) or self.other

    @property
    def tax_account(self):
        return TAX_ACCOUNTS[(self.original if self.relation == "REFUND" else self).kind]


class Model:
    """A step that raises ForbiddenError may have changed the model: take it on a copy."""

    def __init__(self):
        self.entries = []
        self.closed = set()
        self.ledger = Counter()  # by month, account, party and currency

    def __getitem__(self, pk):
        return next(each for each in self.entries if each.pk == pk)

    def following(self, entry, relations, statuses=STANDING):
        return [
            each
            for each in self.entries
            if each.original is entry and each.relation in relations and each.status in statuses
        ]

    def repaying(self, entry, statuses=STANDING):
        return [
            each
            for each in self.following(entry, DEPENDANT, statuses)
            if each.relation == "REIMBURSEMENT" or each.status == "PENDING" or each.payment == entry.payment
        ]

    def left(self, entry, relation, but=None):
        claims = self.following(entry, ["REFUND"]) if relation == "REFUND" else self.repaying(entry)
        return entry.cents - sum(each.cents for each in claims if each is not but)

    def create(self, **values):
        self.entries.append(Entry(**values))

    def follow(self, pk, relation, cents, day):
        original = self[pk]
        need(original.relation not in DEPENDANT and original.status != "VOIDED" and day >= original.day)
        left = self.left(original, relation)
        need(0 < (cents or left) <= left)
        if relation == "REFUND":
            kind, payer = "EXPENSE" if original.kind == "INCOME" else "INCOME", original.payee
        else:
            need((original.kind, original.payer) == ("EXPENSE", "employee"))
            kind, payer = "EXPENSE", None
        link = {"original": original, "relation": relation}
        self.entries.append(Entry(kind, cents or left, day, original.currency, payer, original.payer, **link))

    def correct(self, pk, cents, tax, day):
        old = self[pk]
        need(old.status == "COMPLETED" and old.relation not in DEPENDANT)
        need(not self.following(old, DEPENDANT, ["COMPLETED"]) and not self.following(old, ["CORRECTION"]))
        day = day or (TODAY if old.day.month in self.closed else old.day)
        self.entries.append(
            Entry(old.kind, cents, day, old.currency, old.payer, old.payee, tax, old.fx, old, "CORRECTION")
        )

    def edit(self, pk, cents, tax, day):
        entry = self[pk]
        original, dependants = entry.original, self.following(entry, DEPENDANT)
        need(entry.status in ("PENDING", "REJECTED"))
        need(all(each.day >= day for each in dependants))
        need(cents >= min(entry.cents, sum(each.cents for each in dependants)))
        if entry.relation == "CORRECTION":
            need(self.following(original, ["CORRECTION"]) in ([], [entry]))
        elif original:
            holds_claim = entry.status == "PENDING" and cents <= entry.cents
            need(day >= original.day and (holds_claim or cents <= self.left(original, entry.relation, entry)))
        entry.cents, entry.tax, entry.day, entry.status = cents, tax, day, "PENDING"

    def submit(self, pk, category, payment):
        entry = self[pk]
        original = entry.original
        need(entry.status == "PENDING" and entry.day.month not in self.closed)
        if entry.relation == "REIMBURSEMENT":
            category = original.payment
        elif original:
            category, payment = category or original.category, payment or original.payment
        need(category and payment)
        need(category != payment or (entry.relation == "REIMBURSEMENT" and payment not in CONTROLS))
        need(entry.holder or payment not in CONTROLS)
        if entry.payment and (entry.category, entry.payment) != (category, payment):
            for each in self.following(entry, DEPENDANT, ["UNDER_REVIEW"]):
                each.status, each.category, each.payment = "PENDING", None, None
        entry.category, entry.payment, entry.status = category, payment, "UNDER_REVIEW"
        entry.rate = self._rate(original if entry.relation in DEPENDANT else entry)

    def _rate(self, entry):
        if entry.currency == "KWD" or entry.fx:
            return Fraction(entry.fx or 1)
        need(entry.currency in RATES)
        while entry.original and (entry.original.day == entry.day or entry.original.day.month in self.closed):
            entry = entry.original
        return Fraction(RATES[entry.currency][entry.day.month])

    def approve(self, pk):
        entry = self[pk]
        original = entry.original
        need(entry.status == "UNDER_REVIEW" and (not original or original.status == "COMPLETED"))
        if entry.relation == "CORRECTION":
            days = [day for day in (original.day, entry.day) if day >= original.day]
            self._annul(original, next((day for day in days if day.month not in self.closed), TODAY), entry)
        elif original:
            entry.rate, entry.tax = original.rate, self._tax_undone(entry)
        sign = 1 if entry.kind == "INCOME" else -1
        lines = [
            (entry.payment, entry.holder, sign * entry.cents),
            (entry.category, entry.other, sign * (entry.tax - entry.cents)),
            (entry.tax_account, None, -sign * entry.tax),
        ]
        entry.lines = [(code, party if code in CONTROLS else None, n) for code, party, n in lines if n]
        self._post(entry, entry.day, 1)
        entry.status = "COMPLETED"
        if original and self.is_refunded(original):
            self._close(original)

    def _tax_undone(self, entry):
        if entry.relation != "REFUND":
            return 0
        done = self.following(entry.original, ["REFUND"], ["COMPLETED"])
        tax = entry.original.tax - sum(each.tax for each in done)
        whole = entry.original.cents - sum(each.cents for each in done)
        return ceil(Fraction(entry.cents * tax, whole) - Fraction(1, 2))

    def is_refunded(self, entry):
        return sum(each.cents for each in self.following(entry, ["REFUND"], ["COMPLETED"])) == entry.cents

    def reject(self, pk):
        need(self[pk].status == "UNDER_REVIEW")
        self[pk].status = "REJECTED"

    def void(self, pk, day):
        entry = self[pk]
        need(
            entry.status != "VOIDED" and not (entry.relation == "REFUND" and self.is_refunded(entry.original))
        )
        self._annul(entry, day or TODAY)

    def _annul(self, entry, day, spare=None):
        if entry.status == "COMPLETED":
            need(day >= entry.day and not self.following(entry, DEPENDANT, ["COMPLETED"]))
            self._post(entry, day, -1)
            entry.is_reversed = True
        self._close(entry, spare)

    def _close(self, entry, spare=None):
        entry.status = "VOIDED"
        for each in self.following(entry, (*DEPENDANT, "CORRECTION"), UNBOOKED):
            if each is not spare:
                self._close(each)

    def _post(self, entry, day, sign):
        need(day.month not in self.closed)
        for code, party, amount in entry.lines:
            self.ledger[day.month, code, party, entry.currency] += sign * amount

    def close_month(self, month):
        need(month not in self.closed)
        need(not any(each.status == "UNDER_REVIEW" and each.day.month == month for each in self.entries))
        self.closed.add(month)

    def reopen_month(self, month):
        need(month in self.closed)
        self.closed.remove(month)
