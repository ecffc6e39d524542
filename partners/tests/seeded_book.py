"""Seeded dealings with three partners in three currencies, in no order of date, over a year end."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from accounting import money
from accounting.errors import Refusal
from accounting.models import JournalLine
from accounting.services import companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE
from partners.models import Allocation
from partners.services import allocations, exchange, netting, payments, revaluation
from partners.services.open_lines import open_lines
from partners.services.shares import most
from partners.sides import Side
from partners.tests import model
from partners.tests.dealing import CHARGES, GAINS, LOSSES, add_control_account, set_rate

FIRST, DAYS = date(2025, 12, 15), 30
CONTROLS = {Side.RECEIVABLE: [RECEIVABLE, "1398"], Side.PAYABLE: [PAYABLE, "2198"]}
SIGNS = {Side.RECEIVABLE: 1, Side.PAYABLE: -1}
REFERENCES = ["", "", "A", "a", "B", "فاتورة"]
RATES = {"KWD": ["1"], "USD": ["0.30715", "0.30715", "0.3085", "0.299"], "JPY": ["0.002043", "0.00211"]}


class SeededBook:
    def __init__(self, books, seed):
        self.books, self.random, self.reversible, self.seen = books, Random(seed), [], Counter()
        self.first_open = FIRST
        add_control_account(books, "1398", "receivable")
        add_control_account(books, "2198", "payable")
        self.terms = {books.partner(f"P{days}", payment_terms_days=days).pk: days for days in (0, 7, 30)}
        for currency in ("USD", "JPY"):
            for days, rate in enumerate(RATES[currency]):
                set_rate(books, FIRST + timedelta(7 * days), rate, currency)

    def run(self, steps):
        weights = {
            self._post: 12,
            self._pay: 6,
            self._allocate: 4,
            self._release: 2,
            self._reverse: 3,
            self._net: 2,
            self._net_foreign: 2,
            self._revalue: 3,
            self._switch_exchange_accounts: 1,
        }
        for step in self.random.choices(list(weights), list(weights.values()), k=steps):
            step()

    def day(self):
        return max(FIRST + timedelta(self.random.randrange(DAYS)), self.first_open)

    def _partner(self):
        return self.random.choice(list(self.terms))

    def _currency(self):
        currency = self.random.choice(list(RATES))
        return {"currency": currency, "exchange_rate": self.rate(currency)}

    def rate(self, currency):
        return Decimal(self.random.choice(RATES[currency]))

    def amount(self, currency, up_to=None):
        units = money.to_minor(up_to, currency) if up_to else 30_000
        return money.from_minor(self.random.choice([units, self.random.randint(1, units)]), currency)

    def _post(self):
        random, when, currency = self.random, self.day(), self._currency()
        lines = [self._line(when, currency) for _ in range(random.choice([1, 1, 1, 2, 4]))]
        if excess := sum(line.debit - line.credit for line in lines):
            # A partner on any other account is no debt.
            bank = self.books.cr if excess > 0 else self.books.dr
            lines.append(bank(BANK, abs(excess), partner_id=lines[0].partner_id, **currency))
        entry = self.books.draft(
            when,
            *lines,
            reference=random.choice(REFERENCES),
            entry_type="opening" if random.random() < 0.1 else "standard",
            reverse_on=when + timedelta(random.randint(1, 9)) if random.random() < 0.05 else None,
            post=random.random() < 0.8,
        )
        if entry.status != "posted":
            journal.post(self.books.owner, entry.pk)
        if not entry.reverse_on:
            self.reversible.append(entry.pk)

    def _line(self, when, currency):
        random = self.random
        side, is_debt = random.choice(list(Side)), random.random() < 0.62
        return (self.books.dr if is_debt == (side == Side.RECEIVABLE) else self.books.cr)(
            random.choices(CONTROLS[side], [4, 1])[0],
            self.amount(currency["currency"]),
            partner_id=self._partner(),
            due_date=random.choice([None, when + timedelta(random.randint(-100, 30))]),
            document_date=random.choice([None, None, when - timedelta(random.randint(0, 100))]),
            reference=random.choice(["", *REFERENCES]),
            settles=random.choice(REFERENCES) if not is_debt or random.random() < 0.2 else "",
            **currency,
        )

    def _open(self, partner):
        return [each.line for each in open_lines(self.books.company, partner, self.random.choice(list(Side)))]

    def _pay(self):
        random, partner, currency = self.random, self._partner(), self._currency()
        is_received, code = random.random() < 0.5, currency["currency"]
        choices = [line for line in self._open(partner) if line.is_debit == is_received]
        items = random.sample(choices, min(len(choices), random.randint(0, 3)))
        paid = [payments.ItemPayment(item.id, self.amount(item.currency, item.rest)) for item in items]
        own = sum(each.amount for each, item in zip(paid, items, strict=True) if item.currency == code)
        fee = [payments.Deduction(self.books.id(CHARGES), self.amount(code))] * (random.random() < 0.3)
        payment = payments.PaymentInput(
            "received" if is_received else "paid",
            *(partner, self.day(), self.books.id(BANK), own + 10 + self.amount(code)),
            **currency,
            allocations=paid,
            deductions=fee,
            post=True,
        )
        try:
            self.reversible.append(payments.pay(self.books.owner, payment).pk)
            self.seen.update({"payment": 1, "deduction": len(fee), "advance": not paid})
        except Refusal as refused:
            if not any(reason in str(refused) for reason in ("leave nothing", "company's settings")):
                raise

    def _allocate(self):
        lines, base = self._open(self._partner()), self.books.company.currency
        pairs = [(one, other) for one in lines for other in lines if one.is_debit > other.is_debit]
        if pairs := [pair for pair in pairs if most(*pair, base)]:
            debit, credit = self.random.choice(pairs)
            currency = debit.currency if debit.currency == credit.currency else base
            amount = self.amount(currency, most(debit, credit, base))
            allocations.allocate(self.books.owner, debit.id, credit.id, amount)
            self.seen["allocation"] += 1

    def _release(self):
        if standing := list(allocations.standing(self.books.company)):
            allocations.release(self.books.owner, self.random.choice(standing).pk)
            self.seen["release"] += 1

    def _reverse(self):
        if self.reversible:
            pk = self.reversible.pop(self.random.randrange(len(self.reversible)))
            dated = JournalLine.objects.of(self.books.company).filter(journal_entry=pk).first().date
            journal.reverse(self.books.owner, pk, max(dated, self.day()))
            self.seen["reversal"] += 1

    def _net(self):
        partner, when, lines = self._partner(), self.day(), self.lines()
        limit = model.nettable(*(lines[side, partner] for side in Side), when)
        assert netting.position(self.books.company, partner, when).nettable == limit
        with pytest.raises(Refusal):
            netting.net(self.books.owner, partner, limit + Decimal("0.001"), when)
        if limit:
            self.reversible.append(netting.net(self.books.owner, partner, self.amount("KWD", limit), when).pk)
            self.seen["netting"] += 1

    def _net_foreign(self):
        for partner in self.terms:
            when, currency = self.day(), self.random.choice(["USD", "JPY"])
            if limit := netting.position(self.books.company, partner, when, currency).nettable:
                amount = self.amount(currency, limit)
                self.reversible.append(netting.net(self.books.owner, partner, amount, when, currency).pk)
                self.seen["foreign netting"] += 1

    def _revalue(self):
        if self.books.company.exchange_gain_account_id:
            when = self.day()
            self.seen["revalued"] += bool(revaluation.revalue(self.books.owner, when).journal_entry_id)
            assert not any(row.difference for row in revaluation.preview(self.books.company, when))

    def _switch_exchange_accounts(self):
        """Upgraded books have none for a while, and book what is left once they have."""
        if self.books.company.exchange_gain_account_id:
            companies.update(
                self.books.owner, {"exchange_gain_account_id": None, "exchange_loss_account_id": None}
            )
            self.books.company.refresh_from_db()
            for _step in range(4):
                self._post()
                self._allocate()
            return
        self.set_exchange_accounts()

    def set_exchange_accounts(self):
        accounts = {
            "exchange_gain_account_id": self.books.id(GAINS),
            "exchange_loss_account_id": self.books.id(LOSSES),
        }
        companies.update(self.books.owner, accounts)
        self.books.company.refresh_from_db()
        self.seen["booked late"] += len(exchange.book_differences(self.books.owner))

    def lines(self):
        """The posted lines with their allocations, for the model, by side and partner."""
        found, by_id = defaultdict(list), {}
        posted = JournalLine.objects.of(self.books.company).filter(journal_entry__status="posted")
        reversals = dict(posted.values_list("journal_entry__reversal_of", "date"))
        for side, codes in CONTROLS.items():
            for line in posted.filter(account__code__in=codes).select_related("journal_entry"):
                entry, dated = line.journal_entry, line.document_date or line.date
                by_id[line.pk] = model.Line(
                    *(line.pk, entry.pk, entry.source, bool(entry.reversal_of_id), reversals.get(entry.pk)),
                    *(line.account_id, line.currency, line.date, dated),
                    line.due_date or dated + timedelta(self.terms[line.partner_id]),
                    line.settles,
                    SIGNS[side] * (line.debit - line.credit),
                    SIGNS[side] * (line.base_debit - line.base_credit),
                )
                found[side, line.partner_id].append(by_id[line.pk])
        for each in Allocation.objects.of(self.books.company):
            for pk, own, base in (
                (each.debit_line_id, each.debit_amount, each.debit_base),
                (each.credit_line_id, each.credit_amount, each.credit_base),
            ):
                share = model.Share(
                    own, base, each.date, each.ended_on, each.released, each.named_by_id == pk
                )
                by_id[pk].shares.append(share)
        return found
