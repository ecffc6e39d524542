"""Takes random steps on the services and on the model alike."""

from collections import Counter
from copy import deepcopy
from datetime import date
from decimal import Decimal
from random import Random

import pytest

from accounting.errors import Refusal
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, CASH, PAYABLE, RECEIVABLE, RENT, SALES
from accounting.tests.checks import period_of
from entries.models import FinancialEntry
from entries.review import lifecycle
from entries.review.amounts import Fx, Item
from entries.tests.review_model import DEPENDANT, RATES, STANDING, TODAY, ForbiddenError, Model, need
from entries.tests.review_steps import EMPLOYEES, RETURNS, TRAVEL, ReviewSteps, everything

MONTHS = (3, 4, 5, 6)
DEALS = [
    ("INCOME", None, None),
    ("INCOME", "customer", None),
    ("EXPENSE", None, "vendor"),
    ("EXPENSE", "employee", None),
    ("EXPENSE", "employee", "vendor"),
]
WEIGHTS = {
    "create": 4,
    "edit": 4,
    "submit": 22,
    "approve": 12,
    "reject": 2,
    "void": 2,
    "refund": 8,
    "reimburse": 5,
    "correct": 5,
    "post": 3,
    "post_many": 2,
    "cancel": 1,
    "edit_draft": 1,
    "approve_draft": 1,
    "reverse": 2,
    "close_month": 2,
    "reopen_month": 2,
}


class Walk:
    def __init__(self, books, seed):
        self.books, self.actor, self.review = books, books.owner, ReviewSteps(books)
        self.random, self.model, self.outcomes, self.burst = Random(seed), Model(), Counter(), []
        self.parties = {
            kind: books.partner(kind, kind=kind).pk for kind in ("customer", "vendor", "employee")
        }
        for currency, rates in RATES.items():
            for month, rate in rates.items():
                values = {"currency": currency, "date": date(2026, month, 1), "rate": Decimal(rate)}
                chart.exchange_rates.save(self.actor, values)
        journal.cancel(self.actor, books.move(TODAY, CASH, SALES, 1, post=False).pk)  # makes the year

    def step(self):
        """Each step gives what it does to a model, and what to the books. Returns whether it was allowed."""
        self.burst = self.burst or self._next_steps()
        name = self.burst.pop()
        if (planned := getattr(self, name)()) is None:  # it picked an entry without a journal entry
            return False
        on_model, on_books = planned
        trial = deepcopy(self.model)
        try:
            on_model(trial)
        except ForbiddenError:
            before = everything(self.books)
            with pytest.raises(Refusal):
                on_books()
            assert everything(self.books) == before
            self.outcomes[name, "refused"] += 1
            return False
        result = on_books()
        if len(trial.entries) > len(self.model.entries):
            trial.entries[-1].pk = result.pk
        self.model = trial
        self.outcomes[name, "done"] += 1
        return True

    def _next_steps(self):
        """A step is rarer while nothing waits for it. Refunds often come together, and are drafted together."""
        present = {each.status for each in self.model.entries if self._can_be_drafted(each)}
        idle = {"submit": "PENDING" not in present, "approve": "UNDER_REVIEW" not in present}
        idle |= dict.fromkeys(("refund", "reimburse", "correct"), "COMPLETED" not in present)
        weights = [1 if idle.get(name) else weight for name, weight in WEIGHTS.items()]
        name = self.random.choices(list(WEIGHTS), weights)[0] if present else "create"
        if name == "refund" and self.random.random() < 0.5:
            return ["submit"] * 3 + ["refund"] * 3
        return [name]

    def create(self):
        kind, payer, payee = self.random.choice(DEALS)
        currency = self.random.choice(["KWD", "KWD", "USD", "USD", "USD", "JPY", "EUR"])
        fx = None if currency == "KWD" else self.random.choice([None, None, "0.333335", "0.30715"])
        if currency == "EUR":
            fx = self._mostly("0.35555", None)
        cents, day = self._cents(), self._day()
        tax, items = self._items(cents)
        values = {
            "entry_type": kind,
            "currency": currency,
            "from_party_id": self.parties.get(payer),
            "to_party_id": self.parties.get(payee),
            "items": items,
            "fx": fx and Fx("KWD", Decimal(fx)),
        }
        facts = {"kind": kind, "currency": currency, "payer": payer, "payee": payee, "tax": tax, "fx": fx}
        return lambda m: m.create(cents=cents, day=day, **facts), lambda: self.review.income(
            cents, day, **values
        )

    def edit(self):
        entry = self._pick("PENDING", "REJECTED")
        cents = self.random.choice([entry.cents, entry.cents + 1, self._part(entry.cents)])
        day = self.random.choice([entry.day, entry.day, self._day()])
        tax, items = (0, []) if entry.relation in DEPENDANT else self._items(cents)
        return (
            lambda m: m.edit(entry.pk, cents, tax, day),
            lambda: self.review.edit(entry, amount_cents=cents, items=items, date=day),
        )

    def submit(self):
        entry = self._pick("PENDING", where=self._can_be_drafted)
        category = self.random.choice([SALES, RETURNS] if entry.kind == "INCOME" else [RENT, TRAVEL])
        payment = self.random.choice([BANK, CASH, RECEIVABLE if entry.kind == "INCOME" else PAYABLE])
        if entry.payer == "employee":
            payment = self._mostly(EMPLOYEES, payment)
        if entry.original and entry.relation != "REIMBURSEMENT":
            category, payment = self._mostly(None, category), self._mostly(None, payment)
        ids = [code and self.books.id(code) for code in (category, payment)]
        return lambda m: m.submit(entry.pk, category, payment), lambda: lifecycle.submit(
            self.actor, entry.pk, *ids
        )

    def approve(self):
        entry = self._pick("UNDER_REVIEW", where=lambda each: not each.original or each.original.lines)
        return lambda m: m.approve(entry.pk), lambda: self.review.approve(entry)

    def reject(self):
        entry = self._pick("UNDER_REVIEW")
        return lambda m: m.reject(entry.pk), lambda: self.review.reject(entry)

    def void(self):
        entry, day = self._pick(*STANDING, "REJECTED"), self.random.choice([None, self._day()])
        return lambda m: m.void(entry.pk, day), lambda: self.review.void(entry, day)

    def refund(self):
        return self._follow("REFUND", self.review.refund, lambda each: True)

    def reimburse(self):
        return self._follow("REIMBURSEMENT", self.review.reimburse, lambda each: each.payer == "employee")

    def _follow(self, relation, service, suits):
        statuses = self.random.choice([["COMPLETED"], ["COMPLETED"], STANDING])
        entry = self._pick(*statuses, where=lambda each: each.relation not in DEPENDANT and suits(each))
        if self.burst[-1:] in (["refund"], ["submit"]) and self.model.entries[-1].relation == relation:
            entry = self.model.entries[-1].original
        is_begun = self.model.following(entry, [relation])
        cents = self.random.choice([None] * (3 if is_begun else 1) + [self._part(entry.cents)] * 3)
        day = self._mostly(max(entry.day, self._day()), self._day())
        return lambda m: m.follow(entry.pk, relation, cents, day), lambda: service(entry, cents, date=day)

    def correct(self):
        entry = self._pick(
            "COMPLETED",
            where=lambda each: (
                each.relation not in DEPENDANT and not self.model.following(each, DEPENDANT, ["COMPLETED"])
            ),
        )
        cents, day = self._cents(), self.random.choice([None, self._day(), max(self._day(), self._day())])
        tax, items = self._items(cents)
        changes = {"amount_cents": cents, "items": items} | ({"date": day} if day else {})
        return lambda m: m.correct(entry.pk, cents, tax, day), lambda: self.review.correct(entry, **changes)

    def post(self):
        return self._on_journal("UNDER_REVIEW", Model.approve, journal.post)

    def post_many(self):
        picked = list(dict.fromkeys(self._pick("UNDER_REVIEW") for _ in range(3)))
        ids = [self._stored(each).journal_entry_id for each in picked]
        if None in ids:
            return None
        return lambda m: [m.approve(each.pk) for each in picked], lambda: journal.post_many(self.actor, ids)

    def cancel(self):
        return self._on_journal("UNDER_REVIEW", Model.reject, journal.cancel)

    def edit_draft(self):
        changes = {
            "lines": [self.books.dr(CASH, 1), self.books.cr(SALES, 1)],
            "post": self.random.random() < 0.5,
        }
        return self._on_journal(
            "UNDER_REVIEW", lambda m, pk: need(False), lambda actor, pk: journal.update(actor, pk, changes)
        )

    def approve_draft(self):
        """It changes nothing that the model knows."""
        draft = self._stored(self._pick("UNDER_REVIEW")).journal_entry
        if draft is None:
            return None
        return lambda m: need(draft.status == "draft"), lambda: journal.approve(self.actor, draft.pk)

    def reverse(self):
        day = self.random.choice([None, self._day()])
        return self._on_journal(
            "COMPLETED",
            lambda m, pk: (need(m[pk].status == "COMPLETED"), m.void(pk, day)),
            lambda actor, pk: journal.reverse(actor, pk, day),
        )

    def _on_journal(self, status, on_model, service):
        entry = self._pick(status)
        if (journal_id := self._stored(entry).journal_entry_id) is None:
            return None
        return lambda m: on_model(m, entry.pk), lambda: service(self.actor, journal_id)

    def close_month(self):
        return self._on_month(Model.close_month, closing.close_period, MONTHS[:2])

    def reopen_month(self):
        return self._on_month(Model.reopen_month, closing.reopen_period, sorted(self.model.closed) or MONTHS)

    def _on_month(self, on_model, service, likely):
        month = self.random.choice(self._mostly(likely, MONTHS))
        period = period_of(self.books, date(2026, month, 1))
        return lambda m: on_model(m, month), lambda: service(self.actor, period.pk)

    def _pick(self, *statuses, where=lambda each: True):
        """Mostly a recent entry that the step suits, so that families grow deep; sometimes any."""
        entries = self.model.entries
        suited = [each for each in entries if each.status in statuses and where(each)]
        return self.random.choice(self._mostly(suited[-4:] or entries, entries))

    def _can_be_drafted(self, entry):
        has_rate = entry.currency != "EUR" or (entry.original or entry).fx
        return (
            has_rate
            and entry.day.month not in self.model.closed
            and (not entry.original or entry.original.payment)
        )

    def _stored(self, entry):
        return FinancialEntry.objects.of(self.books.company).get(pk=entry.pk)

    def _mostly(self, usual, other):
        return usual if self.random.random() < 0.85 else other

    def _cents(self):
        return self.random.randint(1, self.random.choice([9, 999, 99_999, 10**12]))

    def _part(self, cents):
        return self.random.randint(1, cents // 2 + 1)

    def _day(self):
        months = self._mostly([month for month in MONTHS if month not in self.model.closed] or MONTHS, MONTHS)
        return date(2026, self.random.choice(months), self.random.randint(1, TODAY.day))

    def _items(self, cents):
        if self.random.random() < 0.3:
            return 0, []
        tax, discount = self._mostly(self.random.randint(0, cents // 3), cents), self.random.randint(0, cents)
        return tax, [Item("PRODUCT", cents - tax + discount), Item("DISCOUNT", discount), Item("TAX", tax)]
