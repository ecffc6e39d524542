"""Rebuilds the cache of items, and adds to it when an account becomes a control account."""

from collections.abc import Iterator

from django.db import connection
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Account, Company
from partners.models import Allocation, Item
from partners.services import settlement


def rebuild_items(company: Company) -> None:
    """The caller holds the company's lock."""
    controls = list(Account.objects.of(company).exclude(control="").values_list("pk", flat=True))
    Item.objects.of(company).filter(account__in=controls).delete()
    _add_items(company, controls)


class ControlChanges:
    """An account that loses its `control` keeps its items and allocations, and reports pass over them."""

    def problems(self, account: Account) -> Iterator[Problem]:
        across = Allocation.objects.of(account.company_id).exclude(debit_account=F("credit_account"))
        if across.filter(Q(debit_account=account) | Q(credit_account=account)).exists():
            message = _(
                "Items of this account have been allocated to those of another, so it keeps its control."
            )
            yield Problem("control", message)

    def changed(self, actor: Actor, account: Account) -> None:
        if account.control:
            _add_items(actor.company, [account.pk])
            items = Item.objects.of(actor.company).filter(account=account, closed_on=None)
            settlement.match_again(
                actor, list(items.exclude(kind=Item.Kind.NETTING).values_list("pk", flat=True))
            )


def _add_items(company: Company, account_ids: list[int]) -> None:
    with connection.cursor() as cursor:
        cursor.execute(
            """SELECT ledger_add_items(company_id, %(accounts)s::bigint[], 1, sequence)
               FROM ledger_heads WHERE company_id = %(company)s""",
            {"company": company.pk, "accounts": account_ids},
        )
