"""Computes partners' receivable and payable balances, and their statements."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F, OuterRef, Subquery, Sum

from accounting.language import localized
from accounting.models import Company, LedgerTotal
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.currencies import movements_in
from accounting.reports.ledger import Ledger
from accounting.reports.totals import Dates, Movement, Scope, Selection, movements, up_to
from accounting.transactions import snapshot
from partners.models import Partner
from partners.sides import Side


class PartnerName(NamedTuple):
    id: int
    code: str
    name: str
    name_ar: str

    @property
    def local_name(self) -> str:
        return localized(self.name, self.name_ar)


class PartnerBalance(NamedTuple):
    partner: PartnerName
    account: ChartAccount
    movement: Movement
    balance: Decimal


def names(company: Company, ids: Collection[int]) -> list[PartnerName]:
    """Return the codes and names of these partners, sorted by name."""
    rows = Partner.objects.of(company).values_list(*PartnerName._fields)
    # For many ids, reading all of the company's partners is quicker than sending the list to the database.
    return [
        PartnerName(*row) for row in (rows.filter(pk__in=ids) if len(ids) < 100 else rows) if row[0] in ids
    ]


def partner_movements(
    company: Company, side: Side, as_of: date | None, partner_id: int | None = None, currency: str = ""
) -> dict[tuple[int, int], Movement]:
    """Return the debits and credits up to `as_of`, keyed by (control account id, partner id)."""
    dates, selection = Dates(None, as_of), Selection(side.account_ids(company), Scope.PARTNER, partner_id)
    if currency:
        return movements_in(company, currency, dates, selection)
    return movements(company, dates, selection)


def balances(
    company: Company, side: Side, as_of: date | None = None, partner_id: int | None = None, currency: str = ""
) -> list[PartnerBalance]:
    """Return a row for each partner and control account with postings, even if its balance is zero.

    With a `currency`, only its lines count, in their own amounts.
    """
    with snapshot():
        chart, found = Chart(company), partner_movements(company, side, as_of, partner_id, currency)
        partners = names(company, {partner for _account, partner in found})
    used = {account for account, _partner in found}
    accounts = [account for account in chart.accounts.values() if account.id in used]
    return [
        PartnerBalance(partner, account, movement, side.sign * movement.closing)
        for partner in partners
        for account in accounts
        if (movement := found.get((account.id, partner.id)))
    ]


def balance_of_each(company: Company, side: Side, as_of: date) -> Subquery:
    """Return a subquery that annotates each partner in a queryset with their balance on this side."""
    rows = LedgerTotal.objects.of(company).filter(
        up_to(as_of),
        scope=Scope.PARTNER,
        scope_id=OuterRef("pk"),
        account__in=side.account_ids(company),
    )
    return Subquery(
        rows.values("scope_id").annotate(sum=Sum(side.sign * (F("debit") - F("credit")))).values("sum")
    )


def statement(company: Company, side: Side, partner_id: int, dates: Dates, currency: str = "") -> Ledger:
    """Return the partner's ledger across all control accounts of this side."""
    return Ledger(
        company, Selection(side.account_ids(company), Scope.PARTNER, partner_id), dates, side.nature, currency
    )
