"""Invoices and payments in a few words."""

from decimal import Decimal

from accounting.services import chart
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from partners.reports.aging import open_items
from partners.services import allocations, payments
from partners.sides import Side

ADVANCES, GAINS, LOSSES, CHARGES = "1304", "4202", "5302", "5301"


class Dealings:
    """With one partner."""

    def __init__(self, books, name="Al Safat Trading", **values):
        self.books, self.partner = books, books.partner(name, **values)
        self.pk = self.partner.pk

    def invoice(self, when, amount, reference="", account=RECEIVABLE, **details):
        return self._post(
            when, amount, reference, (self.books.dr, account), (self.books.cr, SALES), **details
        )

    def receipt(self, when, amount, reference="", account=RECEIVABLE, **details):
        return self._post(when, amount, reference, (self.books.cr, account), (self.books.dr, BANK), **details)

    def bill(self, when, amount, reference="", account=PAYABLE, **details):
        return self._post(when, amount, reference, (self.books.cr, account), (self.books.dr, RENT), **details)

    def payment(self, when, amount, reference="", account=PAYABLE, **details):
        return self._post(when, amount, reference, (self.books.dr, account), (self.books.cr, BANK), **details)

    def _post(
        self, when, amount, reference, theirs, other, due=None, settles="", post=True, at=None, **heading
    ):
        """With `at`, the entry is in dollars at that rate."""
        dollars = {"currency": "USD", "exchange_rate": Decimal(at)} if at else {}
        own = theirs[0](theirs[1], amount, partner_id=self.pk, due_date=day(due), settles=settles, **dollars)
        return self.books.draft(
            when, own, other[0](other[1], amount, **dollars), reference=reference, post=post, **heading
        )

    def pay(self, when, amount, *items, direction="received", account=BANK, by=None, at=None, **details):
        """A payment of these items: each an entry, or an entry and an amount."""
        pairs = (each if isinstance(each, tuple) else (each, None) for each in items)
        paid = [payments.ItemPayment(item_of(entry), part and Decimal(part)) for entry, part in pairs]
        details = {
            "post": True,
            **({"currency": "USD", "exchange_rate": Decimal(at)} if at else {}),
            **details,
        }
        payment = payments.PaymentInput(
            direction,
            self.pk,
            day(when),
            self.books.id(account),
            Decimal(amount),
            allocations=paid,
            **details,
        )
        return payments.pay(by or self.books.owner, payment)

    def allocate(self, debit, credit, amount=None, when=None):
        ids = item_of(debit), item_of(credit)
        return allocations.allocate(self.books.owner, *ids, amount and Decimal(amount), day(when))

    @property
    def allocations(self):
        return list(allocations.standing(self.books.company).filter(partner=self.pk).order_by("pk"))

    def both_ways(self, receivable=300, payable=500, when="2026-01-10"):
        self.invoice(when, receivable)
        self.bill(when, payable)
        return self

    def open(self, on="2026-12-31", side=Side.RECEIVABLE, **filters):
        """Each open item's reference and what is left of it. An exchange difference is named so."""
        items = open_items(self.books.company, side, day(on), self.pk, **filters)
        return [(item.reference if item.line_id else item.description, item.open_amount) for item in items]


def item_of(entry):
    """The id of the entry's first line that names a partner."""
    return entry.lines.exclude(partner=None).first().pk


def set_rate(books, when, rate, currency="USD"):
    return chart.exchange_rates.save(
        books.owner, {"currency": currency, "date": day(when), "rate": Decimal(rate)}
    )


def exchange_result(books, on=None):
    """The gains and the losses."""
    return books.balance(GAINS, on), books.balance(LOSSES, on)


def add_control_account(books, code, control, name="Control"):
    classification = "assets" if control == "receivable" else "liabilities"
    values = {"code": code, "name": name, "classification": classification, "control": control}
    return chart.accounts.save(books.owner, values).pk
