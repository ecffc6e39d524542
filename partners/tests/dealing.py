"""Invoices and payments in a few words."""

from accounting.services import chart
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from partners.reports.aging import open_items
from partners.sides import Side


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

    def _post(self, when, amount, reference, theirs, other, due=None, settles="", post=True, **heading):
        own = theirs[0](theirs[1], amount, partner_id=self.pk, due_date=day(due), settles=settles)
        return self.books.draft(
            when, own, other[0](other[1], amount), reference=reference, post=post, **heading
        )

    def both_ways(self, receivable=300, payable=500, when="2026-01-10"):
        self.invoice(when, receivable)
        self.bill(when, payable)
        return self

    def open(self, on):
        """The receivable's items: each one's reference and what is left of it."""
        items = open_items(self.books.company, Side.RECEIVABLE, day(on), self.pk)
        return [(item.reference, item.open_amount) for item in items]


def add_control_account(books, code, control, name="Control"):
    classification = "assets" if control == "receivable" else "liabilities"
    values = {"code": code, "name": name, "classification": classification, "control": control}
    return chart.accounts.save(books.owner, values).pk
