"""Admin screens for fiscal years and periods, with the actions that close and reopen them."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import ReadOnlyAdmin, ServiceAdmin
from accounting.models import Account, FiscalPeriod, FiscalYear, PeriodStatus, Role
from accounting.services import closing
from accounting.services.companies import retained_earnings_choices
from accounting.services.years import fiscal_years
from accounting.templatetags.ledger import badge

_CLOSED, _REOPENED = _("{record} is closed."), _("{record} is open again.")


def _is_open(span: FiscalPeriod | FiscalYear) -> bool:
    return span.status == PeriodStatus.OPEN


class CloseYearForm(ActionForm):
    retained_earnings_account = forms.ModelChoiceField(
        Account.objects.none(), label=_("Retained earnings account")
    )

    def prepare(self) -> None:
        field: Any = self.fields["retained_earnings_account"]
        field.queryset = retained_earnings_choices(self.actor.company)
        field.initial = self.actor.company.retained_earnings_account_id


@admin.register(FiscalPeriod)
class FiscalPeriodAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "fiscal_year", "start_date", "end_date", "state"]
    fields = ["fiscal_year", "start_date", "end_date", "status"]
    list_filter = ["status"]
    record_actions = [
        Action("close", _("Close the period"), closing.close_period, _CLOSED, offered=_is_open),
        Action(
            "reopen",
            _("Reopen"),
            closing.reopen_period,
            _REOPENED,
            Role.OWNER,
            lambda period: not _is_open(period) and _is_open(period.fiscal_year),
        ),
    ]
    row_actions = ["close", "reopen"]

    def records(self, actor: Actor) -> QuerySet[FiscalPeriod]:
        return super().records(actor).select_related("fiscal_year")

    @admin.display(description=_("status"), ordering="status")
    def state(self, period: FiscalPeriod) -> str:
        return badge(period)


@admin.register(FiscalYear)
class FiscalYearAdmin(ServiceAdmin):
    service = fiscal_years
    fields = ["name", "start_date", "end_date"]
    list_display = ["name", "start_date", "end_date", "state"]
    ordering = ["-start_date"]
    detail_template = "accounting/fiscal_year.html"
    empty_hint = _(
        "A year and its months are made with the first entry. Add one yourself only if it has other dates."
    )
    record_actions = [
        Action(
            "close",
            _("Close the year"),
            lambda actor, pk, retained_earnings_account: closing.close_year(
                actor, pk, retained_earnings_account.pk
            ),
            _CLOSED,
            offered=_is_open,
            question=_(
                "The profit or loss of {record} is posted to retained earnings, and its periods are closed."
            ),
            form=CloseYearForm,
        ),
        Action(
            "reopen",
            _("Reopen the year"),
            closing.reopen_year,
            _REOPENED,
            Role.OWNER,
            lambda year: not _is_open(year),
            _("The closing entry of {record} is reversed, and its periods are opened."),
        ),
    ]

    @admin.display(description=_("status"), ordering="status")
    def state(self, year: FiscalYear) -> str:
        return badge(year)

    def details(self, request: HttpRequest, record: FiscalYear) -> dict[str, Any]:
        return {"periods": record.periods.all(), "period_actions": FiscalPeriodAdmin.record_actions}
