"""Finds what partners' accounts and foreign balances still need at the end of a period."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounting.errors import Refusal
from accounting.models import Company
from accounting.transactions import snapshot
from partners.reports.aging import unapplied
from partners.reports.balances import PartnerName
from partners.services import revaluation
from partners.sides import Side


class UnappliedPayment(NamedTuple):
    side: Side
    partner: PartnerName
    line_id: int
    amount: Decimal  # In the line's currency.


def unapplied_payments(company: Company, day: date) -> list[UnappliedPayment]:
    with snapshot():
        return [UnappliedPayment(side, *row) for side in Side for row in unapplied(company, side, day)]


def count_not_revalued(company: Company, day: date) -> int:
    """How many balances a revaluation would change. While rates are missing, it counts those instead."""
    try:
        return sum(bool(row.difference) for row in revaluation.preview(company, day))
    except Refusal as refused:
        return len(refused.problems)
