"""Admin screens for the chart of accounts, cost centres and exchange rates."""

from collections.abc import Sequence
from decimal import Decimal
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
from accounting.models import Account, Company, CostCenter, ExchangeRate, Nature
from accounting.presentation.accounts import account_details
from accounting.presentation.links import ledger_url
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import worded
from accounting.reports.chart import Chart
from accounting.reports.currencies import movements_in
from accounting.reports.totals import Dates, Movement, Selection
from accounting.reports.trial_balance import Level, trial_balance
from accounting.services import chart
from accounting.templatetags.ledger import amount


def _own_balances(company: Company, accounts: Sequence[Account]) -> dict[int, Decimal]:
    """Today's debits less credits of these accounts, each in the currency that it is kept in."""
    found: dict[int, Decimal] = {}
    until = Dates(None, company.today())
    for currency in {account.currency for account in accounts}:
        ids = [account.pk for account in accounts if account.currency == currency]
        sums = movements_in(company, currency, until, Selection(ids))
        found |= {pk: sums.get((pk, 0), Movement()).closing for pk in ids}
    return found


def _as_on_statements(account: Account, net_debit: Decimal) -> Decimal:
    """A balance signed by its classification, so that a header equals the sum of its accounts."""
    return net_debit if chart.natural_side(account.classification) == Nature.DEBIT else -net_debit


def _own_balance_link(company: Company, account: Account, net_debit: Decimal) -> str:
    url = ledger_url(account.pk, year_up_to(company, company.today()), currency=account.currency)
    figure = amount(_as_on_statements(account, net_debit), account.currency)
    return format_html('<a href="{}">{} {}</a>', url, figure, account.currency)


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
        "currency",
        "revalue",
        "group",
        "cash_flow",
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

    def summary(self, request: HttpRequest, record: Account) -> str:
        if not record.currency:
            return ""
        company = actor_of(request).company
        link = _own_balance_link(company, record, _own_balances(company, [record])[record.pk])
        return format_html("{} · {}: {}", worded(Dates(None, company.today())), gettext("Balance"), link)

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
            row = rows.get(account.pk)
            figure = _as_on_statements(account, row.movement.closing) if row else None
            return format_html(
                '<a href="{}">{}</a>', ledger_url(account.pk, year), amount(figure, company.currency)
            )

        foreign = Account.objects.of(company).exclude(currency__in=["", company.currency])
        own = _own_balances(company, list(foreign))

        @admin.display(description=_("In its currency"))
        def own_balance(account: Account) -> str:
            return _own_balance_link(company, account, own[account.pk]) if account.pk in own else ""

        return ["code", title, "classification", "marks", *([own_balance] if own else []), balance]

    def get_list_display_links(self, request: HttpRequest, list_display: Any) -> Any:
        return list_display[:2]

    @admin.display(description=_("Details"))
    def marks(self, account: Account) -> str:
        return account_details(account)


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
