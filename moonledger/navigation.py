"""The one menu, and the company switcher."""

from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounting.middleware import choose_company, member, memberships


class Item(NamedTuple):
    label: object
    url: str
    is_current: bool


def _list(model: str) -> str:
    return f"admin:{model}_changelist"


MENU = {
    "": [(_("Home"), "admin:index")],
    _("Journal"): [
        (_("Journal entries"), _list("accounting_journalentry")),
        (_("Income and expenses"), _list("entries_financialentry")),
        (_("Recurring journals"), _list("entries_recurringentry")),
        (_("Entry templates"), _list("entries_entrytemplate")),
        (_("Imports"), _list("entries_import")),
    ],
    _("Reports"): [
        (_("Trial balance"), "trial-balance"),
        (_("Account ledger"), "account-ledger"),
        (_("Income statement"), "income-statement"),
        (_("Balance sheet"), "balance-sheet"),
        (_("Forecast"), "forecast"),
    ],
    _("Partners"): [
        (_("Partners"), _list("partners_partner")),
        (_("Receivables"), "receivables"),
        (_("Payables"), "payables"),
        (_("Aging"), "aging"),
    ],
    _("Books"): [
        (_("Chart of accounts"), _list("accounting_account")),
        (_("Month and year end"), "closing"),
        (_("Fiscal years"), _list("accounting_fiscalyear")),
        (_("Cost centres"), _list("accounting_costcenter")),
        (_("Exchange rates"), _list("accounting_exchangerate")),
    ],
    _("Settings"): [
        (_("Company"), _list("accounting_company")),
        (_("Members"), _list("accounting_membership")),
        (_("Invitations"), _list("accounting_invitation")),
        (_("API tokens"), _list("accounting_apitoken")),
        (_("Change log"), "changes"),
    ],
}
OPERATORS_MENU = {_("Operations"): [(_("Periodic tasks"), _list("django_celery_beat_periodictask"))]}


def frame(request: HttpRequest) -> dict[str, Any]:
    actor = member(request)
    sections: dict[Any, Any] = {
        **(MENU if actor else {}),
        **(OPERATORS_MENU if request.user.is_superuser else {}),
    }
    return {
        "actor": actor,
        "company": actor and actor.company,
        "currency": actor and actor.company.currency,
        "memberships": memberships(request),
        "menu": [(title, [_item(request, *item) for item in items]) for title, items in sections.items()],
    }


def _item(request: HttpRequest, label: object, name: str) -> Item:
    url = reverse(name)
    return Item(label, url, request.path == url or (name != "admin:index" and request.path.startswith(url)))


@require_POST
def switch_company(request: HttpRequest) -> HttpResponse:
    for membership in memberships(request):
        if str(membership.company_id) == request.POST.get("company"):
            choose_company(request, membership.company_id)
            return redirect("admin:index")
    raise Http404
