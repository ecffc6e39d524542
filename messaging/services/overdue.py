"""Finds the customers who are overdue today, with the items that they are late with."""

from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from accounting.models import Company
from accounting.money import ZERO
from partners.models import Partner
from partners.reports.aging import OVERDUE, Bucket, OpenItem, open_items
from partners.sides import Side


class Debtor(NamedTuple):
    partner: Partner
    late: list[OpenItem]  # oldest first
    unapplied: list[OpenItem]
    currency: str  # the foreign currency that all of their open items are in, or else ""

    @property
    def overdue(self) -> Decimal:
        """In the base currency, after the payments and credits that are not applied yet."""
        return sum((item.open_amount for item in (*self.late, *self.unapplied)), ZERO)

    @property
    def days_late(self) -> int:
        return max(item.days_past_due or 0 for item in self.late)


def debtors(company: Company, partner_id: int | None = None) -> list[Debtor]:
    """A customer whose unapplied payments cover the late items is left out, since they have paid."""
    # An exchange difference has no line, and is nothing that a customer owes.
    items = [
        each for each in open_items(company, Side.RECEIVABLE, company.today(), partner_id) if each.line_id
    ]
    partners = Partner.objects.of(company).in_bulk({item.partner.id for item in items})
    found = []
    for pk, group in groupby(items, lambda item: item.partner.id):
        own = list(group)
        late = [item for item in own if item.bucket in OVERDUE]
        unapplied = [item for item in own if item.bucket == Bucket.UNAPPLIED]
        currency, *others = {item.currency for item in own}
        debtor = Debtor(
            partners[pk], late, unapplied, "" if others or currency == company.currency else currency
        )
        if late and debtor.overdue > 0:
            found.append(debtor)
    return found
