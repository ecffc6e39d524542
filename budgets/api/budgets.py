"""REST endpoints for budgets."""

from typing import Any

from django.db.models import QuerySet
from django.http.response import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from accounting.api.base import RecordViewSet
from accounting.api.fields import STAMPS, Amount, Choice, Day, Id, Many, OptionalId, RecordSerializer
from accounting.api.filters import IdFilter, SearchFilter
from accounting.api.report_view import FILE_RESPONSES
from accounting.exports.download import FORMATS, checked_format, download
from budgets.limits import MAX_LINES, MAX_PERIODS
from budgets.models import Budget
from budgets.presentation.sheet import budget_document
from budgets.services.budgets import budgets, budgets_of
from budgets.services.lines import Line, lines_of
from budgets.services.starting import Source


class BudgetLineSerializer(serializers.Serializer[Any]):
    account_id = Id()
    cost_center_id = OptionalId()
    amounts = Many(
        child=Amount(),
        max_length=MAX_PERIODS,
        help_text="One for each period of the fiscal year, positive on the account's natural side.",
    )
    total = Amount(read_only=True)

    def validate(self, attrs: dict[str, Any]) -> Line:
        return Line(**attrs)


class Lines(Many):
    def get_attribute(self, instance: Budget) -> list[Line]:
        return lines_of(instance)


class BudgetSerializer(RecordSerializer):
    fiscal_year_id = Id(required=False, help_text="A new budget needs this or `year_of`.")
    year_of = Day(
        write_only=True, required=False, help_text="A day of the fiscal year, which is made if it is missing."
    )
    lines = Lines(
        child=BudgetLineSerializer(), max_length=MAX_LINES, required=False, help_text="All of them."
    )
    start_from = Choice(
        Source.values, write_only=True, required=False, help_text="Works out the lines, in place of `lines`."
    )
    percent = Amount(write_only=True, required=False, help_text="Raises or lowers what `start_from` gives.")
    version = Id(required=False, help_text="If a change gives an earlier one, the answer is 409.")

    class Meta:
        model = Budget
        fields = (
            *("id", "name", "name_ar", "fiscal_year_id", "year_of", "currency"),
            *("lines", "start_from", "percent", "version", *STAMPS),
        )


class BudgetFilter(filters.FilterSet):
    fiscal_year_id = IdFilter()
    search = SearchFilter("name", "name_ar")


class BudgetViewSet(RecordViewSet):
    service = budgets
    serializer_class = BudgetSerializer
    filterset_class = BudgetFilter

    def rows(self) -> QuerySet[Budget]:
        return budgets_of(self.actor.company).prefetch_related("lines")

    @extend_schema(
        parameters=[OpenApiParameter("format", enum=list(FORMATS), default="csv")], responses=FILE_RESPONSES
    )
    @action(["GET"], detail=True)
    def export(self, request: Request, pk: int) -> HttpResponseBase:
        """The amounts by month. `POST /imports/budget` reads the CSV and XLSX files back."""
        budget = self.rows().get(pk=pk)
        wanted = checked_format(request.query_params.get("format") or "csv", FORMATS)
        return download(budget_document(self.actor.company, budget, to_read=wanted == "pdf"), wanted)
