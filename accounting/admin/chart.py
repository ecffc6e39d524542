"""Admin screens for the chart of accounts, cost centres and exchange rates."""

from typing import Any

from django.contrib import admin
from django.contrib.postgres.fields import ArrayField
from django.db.models import BigIntegerField, F, Func, IntegerField, Value
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.admin.base import RecordForm, ServiceAdmin, active_column
from accounting.middleware import actor_of
from accounting.models import Account, CostCenter, ExchangeRate, Nature
from accounting.presentation.links import ledger_url
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import worded
from accounting.reports.chart import Chart
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import Level, trial_balance
from accounting.services import chart
from accounting.templatetags.ledger import amount


class AccountForm(RecordForm):
    def prepare(self) -> None:
        parent: Any = self.fields["parent"]
        parent.queryset = parent.queryset.filter(account_type=Account.Type.HEADER)

    def values(self) -> dict[str, Any]:
        """Omit `nature` unless the user changed it, so that it follows a change of classification."""
        return {
            name: value
            for name, value in {**super().values(), "strict": True}.items()
            if name != "nature" or name in self.changed_data
        }


@admin.register(Account)
class AccountAdmin(ServiceAdmin):
    service = chart.accounts
    form = AccountForm
    fields = [
        "code",
        "name",
        "name_ar",
        "parent",
        "classification",
        "nature",
        "account_type",
        "control",
        "is_cash",
        "status",
    ]
    sortable_by = ()
    list_filter = ["classification", "status", "is_cash"]
    list_per_page = 500
    search_fields = ["code", "name", "name_ar"]
    empty_hint = _("Add your accounts one by one, or import a chart of accounts.")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        company = actor_of(request).company
        subtitle = f"{worded(Dates(None, company.today()))} · {company.currency}"
        return super().changelist_view(request, {"title": gettext("Chart of accounts"), "subtitle": subtitle})

    def get_ordering(self, request: HttpRequest) -> list[Any]:
        """Order the accounts as a tree, with each account before its children."""
        ids = [account.id for account, _depth in Chart(actor_of(request).company).walk()]
        return [
            Func(
                Value(ids, ArrayField(BigIntegerField())),
                F("pk"),
                function="array_position",
                output_field=IntegerField(),
            )
        ]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        company = actor_of(request).company
        year = year_up_to(company, company.today())
        report = trial_balance(company, year, level=Level.ALL, include_zero_balances=True)
        rows = {row.account.id: row for row in report.rows}

        @admin.display(description=_("name"))
        def title(account: Account) -> str:
            depth = min(rows[account.pk].depth, 6) if account.pk in rows else 0
            return format_html(
                '<span class="branch depth-{} {}"><bdi>{}</bdi></span>',
                depth,
                account.account_type,
                account.local_name,
            )

        @admin.display(description=_("Balance"))
        def balance(account: Account) -> str:
            """The balance, signed as on the statements, so that a header equals the sum of its accounts."""
            sign = 1 if chart.natural_side(account.classification) == Nature.DEBIT else -1
            figure = sign * rows[account.pk].movement.closing if account.pk in rows else None
            return format_html(
                '<a href="{}">{}</a>', ledger_url(account.pk, year), amount(figure, company.currency)
            )

        return ["code", title, "classification", "marks", balance]

    def get_list_display_links(self, request: HttpRequest, list_display: Any) -> Any:
        return list_display[:2]

    @admin.display(description=_("Details"))
    def marks(self, account: Account) -> str:
        notes = [account.get_control_display()] if account.control else []
        notes += [gettext("Cash and banks")] if account.is_cash else []
        notes += [account.get_status_display()] if account.status == Account.Status.INACTIVE else []
        return " · ".join(notes)


@admin.register(CostCenter)
class CostCenterAdmin(ServiceAdmin):
    service = chart.cost_centers
    fields = ["code", "name", "name_ar", "is_active"]
    list_display = ["code", "name", "name_ar", active_column]
    search_fields = ["code", "name", "name_ar"]
    empty_hint = _("Add a cost centre for each branch or department whose results you want to see apart.")


@admin.register(ExchangeRate)
class ExchangeRateAdmin(ServiceAdmin):
    service = chart.exchange_rates
    fields = ["currency", "date", "rate", "source"]
    list_display = ["currency", "date", "exact_rate", "source"]
    list_filter = ["currency"]
    empty_hint = _("Add a rate for each foreign currency. A line takes the latest one on or before its date.")

    @admin.display(description=_("rate"), ordering="rate")
    def exact_rate(self, rate: ExchangeRate) -> str:
        return money.plain_rate(rate.rate)
