from typing import Any

from django.contrib import admin
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.models import Account, CostCenter, ExchangeRate
from accounting.presentation.links import ledger_url
from accounting.services import chart


class AccountForm(RecordForm):
    def prepare(self) -> None:
        if parent := self.fields.get("parent"):
            parent.queryset = parent.queryset.filter(account_type=Account.Type.HEADER)  # type: ignore[attr-defined]

    def values(self) -> dict[str, Any]:
        """A nature that was left alone follows a new classification."""
        return {
            name: value
            for name, value in super().values().items()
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
        "status",
    ]
    list_display = ["code", "name", "name_ar", "classification", "account_type", "status", "ledger"]
    list_filter = ["classification", "account_type", "status"]
    list_per_page = 500
    search_fields = ["code", "name", "name_ar"]
    empty_hint = _("Add your accounts one by one, or import a chart of accounts.")

    @admin.display(description=_("Ledger"))
    def ledger(self, account: Account) -> str:
        return format_html('<a href="{}">{}</a>', ledger_url(account.pk), _("Ledger"))


@admin.register(CostCenter)
class CostCenterAdmin(ServiceAdmin):
    service = chart.cost_centers
    fields = ["code", "name", "name_ar", "is_active"]
    list_display = ["code", "name", "name_ar", "is_active"]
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
