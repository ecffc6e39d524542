"""REST endpoints for fiscal years and their periods."""

from typing import Any

from django.db.models import QuerySet
from django.utils.translation import override
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyViewSet, RecordViewSet
from accounting.api.fields import STAMPS, Flag, OptionalId, RecordSerializer
from accounting.api.filters import DayFilter, IdFilter, SearchFilter
from accounting.models import FiscalPeriod, FiscalYear, PeriodStatus, Role
from accounting.services import closing
from accounting.services.years import fiscal_years


class FiscalPeriodSerializer(RecordSerializer):
    name = serializers.SerializerMethodField()
    name_ar = serializers.SerializerMethodField()

    class Meta:
        model = FiscalPeriod
        fields = (
            "id",
            "fiscal_year_id",
            "period_number",
            "name",
            "name_ar",
            "start_date",
            "end_date",
            "status",
        )

    @override("en")
    def get_name(self, period: FiscalPeriod) -> str:
        return str(period)

    @override("ar")
    def get_name_ar(self, period: FiscalPeriod) -> str:
        return str(period)


class FiscalYearSerializer(RecordSerializer):
    periods = FiscalPeriodSerializer(many=True, read_only=True)

    class Meta:
        model = FiscalYear
        fields = (
            *("id", "company_id", "name", "start_date", "end_date", "status"),
            *("closing_entry_id", "periods", *STAMPS),
        )


class ClosingSerializer(serializers.Serializer[Any]):
    lock = Flag(
        required=False, help_text="Also close every earlier period, and move the company's `lock_date` here."
    )


class YearClosingSerializer(ClosingSerializer):
    retained_earnings_account_id = OptionalId(help_text="By default the one in the company's settings.")


class SpanFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=PeriodStatus.choices)
    date_from = DayFilter("end_date", "gte", help_text="Those that end on or after this day.")
    date_to = DayFilter("start_date", "lte", help_text="Those that start on or before this day.")


class FiscalYearFilter(SpanFilter):
    search = SearchFilter("name")


class FiscalPeriodFilter(SpanFilter):
    fiscal_year_id = IdFilter()


class FiscalYearViewSet(RecordViewSet):
    """Fiscal years with monthly periods. One is also made when an entry first needs it."""

    service = fiscal_years
    serializer_class = FiscalYearSerializer
    filterset_class = FiscalYearFilter

    def rows(self) -> QuerySet[FiscalYear]:
        return super().rows().prefetch_related("periods")

    @extend_schema(request=YearClosingSerializer)
    @action(["POST"], detail=True)
    def close(self, request: Request, pk: int) -> Response:
        """Posts the year's profit into retained earnings, and closes its periods."""
        closing.close_year(self.actor, pk, **self.given(YearClosingSerializer))
        return self.one(pk)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def reopen(self, request: Request, pk: int) -> Response:
        """Reverses the closing entry, and reopens the periods. For owners."""
        closing.reopen_year(self.actor, pk)
        return self.one(pk)


class FiscalPeriodViewSet(CompanyViewSet):
    """The months of the fiscal years."""

    model = FiscalPeriod
    serializer_class = FiscalPeriodSerializer
    filterset_class = FiscalPeriodFilter

    @extend_schema(request=ClosingSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def close(self, request: Request, pk: int) -> Response:
        """Nothing posts into a closed period. One with drafts does not close."""
        closing.close_period(self.actor, pk, **self.given_if_any(ClosingSerializer))
        return self.one(pk)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def reopen(self, request: Request, pk: int) -> Response:
        """For owners. A `lock_date` in or after the period moves to the day before it."""
        closing.reopen_period(self.actor, pk)
        return self.one(pk)
