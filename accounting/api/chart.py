"""REST endpoints for accounts, cost centres and exchange rates."""

from django_filters import rest_framework as filters

from accounting.api.base import RecordViewSet
from accounting.api.fields import STAMPS, OptionalId, Rate, RecordSerializer, Text
from accounting.api.filters import DayFilter, FlagFilter, IdFilter, SearchFilter
from accounting.models import Account, Classification, Control, CostCenter, ExchangeRate
from accounting.services import chart


class AccountSerializer(RecordSerializer):
    account_name = Text(source="local_name", read_only=True, help_text="In the language of the request.")
    parent_id = OptionalId()

    class Meta:
        model = Account
        fields = (
            *("id", "uuid", "company_id", "code", "name", "name_ar", "account_name", "parent_id"),
            *("classification", "nature", "account_type", "control", "is_cash", "currency", "revalue"),
            *("group", "cash_flow", "status", *STAMPS),
        )


class AccountFilter(filters.FilterSet):
    code = filters.CharFilter()
    classification = filters.ChoiceFilter(choices=Classification.choices)
    account_type = filters.ChoiceFilter(choices=Account.Type.choices)
    control = filters.ChoiceFilter(choices=Control.choices)
    status = filters.ChoiceFilter(choices=Account.Status.choices)
    parent_id = IdFilter()
    search = SearchFilter("code", "name", "name_ar")


class AccountViewSet(RecordViewSet):
    """The chart of accounts. An account with lines cannot be deleted or made a header."""

    service = chart.accounts
    serializer_class = AccountSerializer
    filterset_class = AccountFilter


class CostCenterSerializer(RecordSerializer):
    class Meta:
        model = CostCenter
        fields = ("id", "company_id", "code", "name", "name_ar", "is_active", *STAMPS)


class CostCenterFilter(filters.FilterSet):
    code = filters.CharFilter()
    is_active = FlagFilter()
    search = SearchFilter("code", "name", "name_ar")


class CostCenterViewSet(RecordViewSet):
    """Cost centres, which a journal line may name."""

    service = chart.cost_centers
    serializer_class = CostCenterSerializer
    filterset_class = CostCenterFilter


class ExchangeRateSerializer(RecordSerializer):
    rate = Rate(help_text="Units of the base currency for one unit of this currency.")

    class Meta:
        model = ExchangeRate
        fields = ("id", "company_id", "currency", "date", "rate", "source", *STAMPS)


class ExchangeRateFilter(filters.FilterSet):
    currency = filters.CharFilter(lookup_expr="iexact")
    date_from = DayFilter("date", "gte")
    date_to = DayFilter("date", "lte")
    search = SearchFilter("currency", "source")


class ExchangeRateViewSet(RecordViewSet):
    """Exchange rates. A foreign line without a rate takes the latest on or before its date."""

    service = chart.exchange_rates
    serializer_class = ExchangeRateSerializer
    filterset_class = ExchangeRateFilter
