"""The REST routes that list, make and release allocations."""

from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django_filters import rest_framework as filters
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyViewSet
from accounting.api.fields import Amount, Day, Id, RecordSerializer, ShownId
from accounting.api.filters import IdFilter
from accounting.models import Role
from partners.models import Allocation
from partners.services import allocations

Allocations = QuerySet[Allocation]


class AllocationSerializer(RecordSerializer):
    debit_line_id = Id()
    credit_line_id = Id()
    amount = Amount(
        required=False,
        allow_null=True,
        help_text="In the lines' currency, or the base currency if only one is foreign. By default all that fits.",
    )
    date = Day(
        required=False,
        allow_null=True,
        help_text="By default the later of the two lines' dates, or the first open day after it.",
    )
    exchange_entry_id = ShownId(allow_null=True)
    exchange_gain = Amount(
        source="gain", read_only=True, help_text="In the base currency. A loss is negative."
    )

    class Meta:
        model = Allocation
        fields = (
            *("id", "partner_id", "debit_line_id", "credit_line_id", "amount", "currency", "date"),
            *("exchange_entry_id", "exchange_gain", "ended_on"),
        )
        read_only_fields = ("currency", "ended_on")


class AllocationFilter(filters.FilterSet):
    partner_id = IdFilter()
    line_id = IdFilter(method="of_line")
    include_ended = filters.BooleanFilter(
        method="unchanged", help_text="Also those that were released, or ended by a reversal."
    )

    def of_line(self, found: Allocations, name: str, value: int) -> Allocations:
        return allocations.of_line(found, value)

    def unchanged(self, found: Allocations, name: str, value: bool) -> Allocations:
        return found

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        found = super().filter_queryset(queryset)
        return found if self.form.cleaned_data["include_ended"] else found.filter(ended_on=None)


class AllocationViewSet(CompanyViewSet):
    """Which item pays which, newest first."""

    model = Allocation
    serializer_class = AllocationSerializer
    filterset_class = AllocationFilter
    write_role = Role.ACCOUNTANT

    def rows(self) -> Allocations:
        return super().rows() if self.action == "list" else allocations.standing(self.actor.company)

    def create(self, request: Request) -> Response:
        """Allocates two open items of one partner to each other, and books any exchange difference."""
        given = self.given(AllocationSerializer)
        made = allocations.allocate(
            self.actor,
            given["debit_line_id"],
            given["credit_line_id"],
            given.get("amount"),
            given.get("date"),
        )
        return self.one(made.pk, 201)

    def destroy(self, request: Request, pk: int) -> Response:
        """Releases it, and reverses its exchange entry. One from a closed period ends today instead."""
        allocations.release(self.actor, pk)
        return Response({"message": gettext("The allocation is released.")})
