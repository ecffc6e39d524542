"""The admin's list and page for finished reconciliations."""

from typing import Any

from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ReadOnlyAdmin
from accounting.templatetags.ledger import amount, isolated
from banking.models import BankAccount, Reconciliation
from banking.presentation.reconciliation import notices
from banking.reports.reconciliation import position
from banking.services import reconciliations


def _reopen(actor: Actor, pk: int) -> BankAccount:
    bank = reconciliations.reconciliations_of(actor.company).get(pk=pk).bank_account
    reconciliations.reopen(actor, pk)
    return bank


@admin.register(Reconciliation)
class ReconciliationAdmin(ReadOnlyAdmin):
    detail_template = "banking/reconciliation.html"
    list_display = ["day", "account", "balance", "finished_by"]
    record_actions = [
        Action(
            "unfinish",
            _("Reopen"),
            _reopen,
            _("The reconciliation is reopened."),
            offered=lambda finished: not finished.has_later,
            question=_(
                "Its matches can then be changed again, and the lines that were ticked off are uncleared."
            ),
            opens_result=True,
        )
    ]
    row_actions = ["unfinish"]
    empty_hint = _(
        "Once a statement's lines are matched, finish its reconciliation on the bank account's page."
    )

    def records(self, actor: Actor) -> QuerySet[Reconciliation]:
        later = Reconciliation.objects.of(actor.company).filter(
            bank_account=OuterRef("bank_account"), date__gt=OuterRef("date")
        )
        return reconciliations.reconciliations_of(actor.company).annotate(has_later=Exists(later))

    @admin.display(description=_("date"), ordering="date")
    def day(self, finished: Reconciliation) -> str:
        return isolated(finished.date)

    @admin.display(description=_("bank account"))
    def account(self, finished: Reconciliation) -> str:
        return isolated(finished.bank_account)

    @admin.display(description=_("balance on the statement"))
    def balance(self, finished: Reconciliation) -> str:
        currency = finished.bank_account.currency
        return format_html("{}<small>{}</small>", amount(finished.statement_balance, currency), currency)

    @admin.display(description=_("finished by"))
    def finished_by(self, finished: Reconciliation) -> str:
        return isolated(finished.created_by or _("System"))

    def details(self, request: HttpRequest, record: Reconciliation) -> dict[str, Any]:
        found = position(record.bank_account, record.date)
        return {"position": found, "notices": list(notices(found)) if found.difference else []}
