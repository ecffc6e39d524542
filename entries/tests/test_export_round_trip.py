"""Random books in three currencies come back from their export with the same aging on every date."""

from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest
from django.db.models import F

from accounting import money
from accounting.errors import Refusal
from accounting.models import FiscalYear, JournalEntry
from accounting.reports import integrity
from accounting.services import chart, closing, companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES
from entries.tests import moving
from entries.tests.review_steps import ReviewSteps
from partners.models import Allocation, Item
from partners.services import allocations, exchange, netting, partners, payments, revaluation
from partners.services.payments import Deduction, ItemPayment, PaymentInput

FIRST, DAYS = date(2025, 12, 20), 24
RATES = {"KWD": None, "USD": 307, "JPY": 2}  # in thousandths


class Trade:
    """Each step is dated at random, so that many are back-dated. A step that the books refuse is passed over."""

    def __init__(self, books, seed):
        self.books, self.owner, self.random = books, books.owner, Random(seed)
        self.partners = [books.partner(name, payment_terms_days=5).pk for name in ("Gulf", "Nile")]
        self.count = 0
        for currency in ("USD", "JPY"):
            for days in range(0, DAYS, 4):
                rate = {"currency": currency, "date": FIRST + timedelta(days), "rate": self.rate(currency)}
                chart.exchange_rates.save(self.owner, rate)

    def run(self, steps):
        choices = {
            self.invoice: 6,
            self.by_name: 4,
            self.pay: 5,
            self.allocate: 4,
            self.release: 2,
            self.reverse: 2,
            self.net: 2,
            self.revalue: 1,
            self.review: 1,
            self.change_terms: 0.3,
        }
        for step in self.random.choices(list(choices), list(choices.values()), k=steps):
            self.partner = self.random.choice(self.partners)
            self.day = FIRST + timedelta(self.random.randrange(DAYS))
            self.currency = self.random.choice(list(RATES))
            with suppress(Refusal, IndexError):
                step()

    def rate(self, currency):
        return RATES[currency] and Decimal(RATES[currency] * self.random.randint(950, 1050)).scaleb(-6)

    def amount(self):
        return money.from_minor(self.random.randint(1_000, 90_000), self.currency)

    def item(self, **filters):
        items = Item.objects.of(self.books.company).filter(partner=self.partner, closed_on=None, **filters)
        return self.random.choice(items.exclude(amount=0).order_by("pk"))

    def post(self, account, other, is_debit, lines, **heading):
        own, opposite = (self.books.dr, self.books.cr) if is_debit else (self.books.cr, self.books.dr)
        foreign = {"currency": self.currency, "exchange_rate": self.rate(self.currency)}
        amounts = [self.amount() for _line in lines]
        theirs = [
            own(account, amount, partner_id=self.partner, **foreign, **details)
            for amount, details in zip(amounts, lines, strict=True)
        ]
        self.books.post(self.day, *theirs, opposite(other, sum(amounts), **foreign), **heading)

    def invoice(self):
        self.count += 1
        accounts = self.random.choice([(RECEIVABLE, SALES, True), (PAYABLE, RENT, False)])
        if self.random.random() < 0.3:
            lines = [
                {"reference": f"OLD-{self.count}{n}", "document_date": FIRST - timedelta(3 * self.count + n)}
                for n in range(3)
            ]
            self.post(*accounts, lines)
        else:
            self.post(*accounts, [{}], reference=self.random.choice(["", f"INV-{self.count}"]))

    def by_name(self):
        item = self.item()
        self.currency = self.random.choice([item.currency, item.currency, "KWD"])
        name = item.name or item.journal_entry.entry_number
        settles = self.random.choice([name, name, name, "", f"INV-{self.count + 1}"])
        self.post(item.account.code, BANK, item.amount < 0, [{"settles": settles}])

    def pay(self):
        item = self.item()
        self.currency = self.random.choice([item.currency, item.currency, self.currency])
        part = self.random.choice([None, money.round_to(abs(item.amount) / 3, item.currency)])
        amount = self.amount() + (abs(item.amount) if self.currency == item.currency else 0)
        payment = PaymentInput(
            *("received" if item.amount > 0 else "paid", self.partner, self.day, self.books.id(BANK)),
            *(money.round_to(amount, self.currency), self.currency),
            allocations=[ItemPayment(item.pk, part)],
            deductions=self.random.choice([[], [Deduction(self.books.id(RENT), Decimal(2))]]),
            post=True,
        )
        payments.pay(self.owner, payment)

    def allocate(self):
        debit = self.item(amount__gt=0)
        credit = self.item(amount__lt=0, account=debit.account_id, currency__in=(debit.currency, "KWD"))
        later = max(debit.date, credit.date, self.day)
        amount = self.random.choice([None, Decimal(3)])
        allocations.allocate(self.owner, debit.pk, credit.pk, amount, self.random.choice([None, later]))

    def release(self):
        allocations.release(self.owner, self.random.choice(allocations.standing(self.books.company)).pk)

    def reverse(self):
        entry = self.random.choice(JournalEntry.objects.of(self.books.company))
        journal.reverse(self.owner, entry.pk, max(entry.date, self.day))

    def net(self):
        self.post(RECEIVABLE, SALES, True, [{}])
        self.post(PAYABLE, RENT, False, [{}])
        most = netting.position(self.books.company, self.partner, self.day, self.currency).nettable
        netting.net(
            self.owner, self.partner, money.round_to(most / 2, self.currency), self.day, self.currency
        )

    def revalue(self):
        revaluation.revalue(self.owner, self.day)

    def review(self):
        """An income whose category is the receivable is a receipt, and its reference may name no invoice."""
        steps, reference = ReviewSteps(self.books), self.random.choice([self.item().name, "Cheque"])
        details = {"currency": self.currency, "from_party_id": self.partner, "reference": reference}
        steps.book(steps.income(4_000, self.day, **details), RECEIVABLE, BANK)

    def change_terms(self):
        partners.save(self.owner, {"payment_terms_days": self.random.randrange(20)}, self.partner)


@pytest.mark.parametrize("seed", range(3))
def test_random_books_come_back(books, new_books, seed):
    company, trade = books.company, Trade(books, seed)
    losses = company.exchange_loss_account_id
    trade.run(70)
    # Without its account a loss stays unbooked. After the closing it is booked late, and releases end later.
    companies.update(books.owner, {"exchange_loss_account_id": None})
    trade.run(25)
    companies.update(books.owner, {"exchange_loss_account_id": losses})
    closing.close_year(books.owner, FiscalYear.objects.of(company).get(name="2025").pk)
    exchange.book_differences(books.owner, FIRST + timedelta(DAYS - 8))
    trade.run(55)
    copy = moving.with_chart_of(books, new_books)

    job = moving.imported(copy, moving.exported(books))

    assert (job.errors, job.warnings) == ([], [])
    made, entries = Allocation.objects.of(company), JournalEntry.objects.of(company).filter(status="posted")
    assert (job.created, job.counts["allocations_restored"]) == (entries.count(), made.count())
    assert {"payment", "exchange", "revaluation", "netting"} <= {entry.source for entry in entries}
    for kind in ({"released": True}, {"named_by": None}, {"crosses_currencies": True}):
        assert made.filter(**kind).exists()
    assert made.filter(ended_on__gt=F("date")).exists()
    assert moving.allocations(copy) == moving.allocations(books)
    for day in sorted({FIRST + timedelta(days) for days in (*range(DAYS + 1), 50, 80)} | {company.today()}):
        assert moving.balances(copy, day) == moving.balances(books, day)
        for currency in (None, *RATES):
            assert moving.outstanding(copy, day, currency) == moving.outstanding(books, day, currency), day
    assert integrity.check(copy.company).messages == []
