"""Finds the partners who owe and are owed in the same foreign currency, so that it can be netted."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounting.models import Company
from partners.models import UNTOUCHED, Item
from partners.sides import Side


def on_both_sides(company: Company, partner: int | OuterRef) -> QuerySet[Item]:
    """The partner's open foreign invoices in whose currency they also have an open bill."""
    bills = _foreign_debts(company, Side.PAYABLE).filter(
        partner=OuterRef("partner"), currency=OuterRef("currency")
    )
    return _foreign_debts(company, Side.RECEIVABLE).filter(Exists(bills), partner=partner)


def _foreign_debts(company: Company, side: Side) -> QuerySet[Item]:
    below, above = Q(currency__lt=company.currency), Q(currency__gt=company.currency)
    # Each alternative is a range of one of the two indexes of open items.
    foreign = UNTOUCHED & below | UNTOUCHED & above | ~UNTOUCHED & (below | above)
    is_debt = Q(amount__gt=0) if side == Side.RECEIVABLE else Q(amount__lt=0)
    return Item.objects.of(company).filter(
        foreign, is_debt, closed_on=None, account__in=side.account_ids(company)
    )
