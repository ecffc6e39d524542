"""The REST routes that set up a schedule from the terms of a loan, depreciation, prepayment or allocation."""

from typing import Any, ClassVar

from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyView, represent
from accounting.api.fields import Amount, Choice, Day, Flag, Id, Many, OptionalId, Rate, Text, WholeNumber
from entries.api.planning import PlannedEntrySerializer
from entries.api.schedules import RecurringEntrySerializer, full_schedules
from entries.limits import MAX_ALLOCATION_SHARES, MAX_GUIDED_RUNS
from entries.recurring.cadence import MONTHS_PER_STEP
from entries.recurring.guides import base
from entries.recurring.guides.allocation import CostAllocation, Share
from entries.recurring.guides.depreciation import Depreciation, Method
from entries.recurring.guides.loan import Loan
from entries.recurring.guides.prepayment import Prepayment

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
_SAVED = inline_serializer("GuidedSchedule", {"data": RecurringEntrySerializer()})
_REHEARSED = inline_serializer("GuidedRuns", {"data": PlannedEntrySerializer(many=True)})


class GuideSerializer(serializers.Serializer[Any]):
    name = Text(max_length=limits.NAME_LENGTH)
    name_ar = Text(max_length=limits.NAME_LENGTH, required=False, allow_blank=True)
    cost_center_id = OptionalId()
    auto_post = Flag(required=False)
    dry_run = Flag(required=False, help_text="Answer 200 with the runs, and save nothing.")


class LoanSerializer(GuideSerializer):
    amount = Amount()
    currency = Text(required=False, allow_blank=True, max_length=3)
    yearly_percent = Rate()
    runs = WholeNumber(min_value=1, max_value=MAX_GUIDED_RUNS, help_text="The number of payments.")
    frequency = Choice(list(MONTHS_PER_STEP), required=False)
    start_date = Day(help_text="Of the first payment.")
    payment = Amount(**_OPTIONAL, help_text="By default it is computed.")
    loan_account_id = Id()
    interest_account_id = Id()
    payment_account_id = Id()
    partner_id = OptionalId()
    received_on = Day(**_OPTIONAL, help_text="Also book the receipt of the loan, on this date.")
    follows_balance = Flag(required=False, help_text="Read what is owed from the loan account.")


class DepreciationSerializer(GuideSerializer):
    amount = Amount(help_text="The book value before the first run.")
    residual_value = Amount(**_OPTIONAL)
    method = Choice(Method.choices, required=False)
    runs = WholeNumber(min_value=1, max_value=MAX_GUIDED_RUNS, **_OPTIONAL)
    yearly_percent = Rate(**_OPTIONAL, help_text="For the reducing balance.")
    frequency = Choice(list(MONTHS_PER_STEP), required=False)
    start_date = Day(help_text="The first run is at the end of this month.")
    expense_account_id = Id()
    accumulated_account_id = Id()


class PrepaymentSerializer(GuideSerializer):
    amount = Amount()
    start_date = Day(help_text="The first day covered.")
    end_date = Day(help_text="The last day covered.")
    prepaid_account_id = Id()
    account_id = Id(help_text="The expense or revenue.")


class ShareSerializer(serializers.Serializer[Any]):
    cost_center_id = Id()
    weight = Rate()

    def validate(self, attrs: dict[str, Any]) -> Share:
        return Share(**attrs)


class CostAllocationSerializer(GuideSerializer):
    account_id = Id()
    cost_center_id = OptionalId(help_text="Whose lines are shared. By default, those without a cost centre.")
    start_date = Day(help_text="The first run is at the end of this month.")
    shares = Many(child=ShareSerializer(), max_length=MAX_ALLOCATION_SHARES)


class GuideView(CompanyView):
    guide: ClassVar[type[base.Guide]]
    body: ClassVar[type[GuideSerializer]]

    def set_up(self) -> Response:
        values = {name: value for name, value in self.given(self.body).items() if value is not None}
        is_dry_run = values.pop("dry_run", False)
        guide = self.guide(**values)
        if is_dry_run:
            _schedule, runs = base.rehearse(self.actor, guide)
            return Response({"data": [represent(PlannedEntrySerializer, run) for run in runs]})
        pk = base.set_up(self.actor, guide).pk
        return Response(
            {"data": represent(RecurringEntrySerializer, full_schedules(self.actor.company).get(pk=pk))}, 201
        )


def _route(name: str, kind: type[base.Guide], serializer: type[GuideSerializer], text: str) -> URLPattern:
    class View(GuideView):
        guide, body = kind, serializer

        @extend_schema(
            description=text,
            request=serializer,
            responses={201: _SAVED, 200: _REHEARSED},
        )
        def post(self, request: Request) -> Response:
            return self.set_up()

    return path(f"accounting/recurring-entries/{name}", View.as_view())


urlpatterns = [
    _route(
        "loan", Loan, LoanSerializer, "Schedules a loan's equal payments. The last one clears what is owed."
    ),
    _route(
        "depreciation",
        Depreciation,
        DepreciationSerializer,
        "Depreciates an asset down to its residual value.",
    ),
    _route("prepayment", Prepayment, PrepaymentSerializer, "Spreads an amount by days, at month ends."),
    _route(
        "allocation",
        CostAllocation,
        CostAllocationSerializer,
        "Shares each month's movement among cost centres.",
    ),
]
