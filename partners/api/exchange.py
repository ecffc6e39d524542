"""The REST routes that revalue foreign balances, and book the exchange differences that have no entry."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import warnings
from accounting.api.base import CompanyView, represent
from accounting.api.fields import Amount, Day, Flag, Rate
from accounting.models import Role
from partners.services import exchange, revaluation


class RevaluationSerializer(serializers.Serializer[Any]):
    date = Day()
    dry_run = Flag(required=False, help_text="Only show what would be posted.")


class RevaluedBalanceSerializer(serializers.Serializer[Any]):
    account_id = serializers.IntegerField()
    partner_id = serializers.IntegerField(allow_null=True)
    currency = serializers.CharField()
    foreign_balance = Amount()
    rate = Rate(allow_null=True)
    carried = Amount()
    revalued = Amount()
    difference = Amount()


class RevaluedSerializer(serializers.Serializer[Any]):
    journal_entry_id = serializers.IntegerField(allow_null=True, help_text="Null if nothing was posted.")
    rows = RevaluedBalanceSerializer(many=True, help_text="Debits are positive.")


class RevaluationAnswerSerializer(serializers.Serializer[Any]):
    data = RevaluedSerializer()  # type: ignore[assignment]


class RevaluationsView(CompanyView):
    """Brings foreign balances to the latest rate, by an entry that is reversed on the next day."""

    write_role = Role.ACCOUNTANT

    @extend_schema(
        request=RevaluationSerializer, responses=dict.fromkeys((200, 201), RevaluationAnswerSerializer)
    )
    def post(self, request: Request) -> Response:
        given = self.given(RevaluationSerializer)
        if given.get("dry_run"):
            result = revaluation.Revaluation(revaluation.preview(self.actor.company, given["date"]))
            warnings.give(revaluation.large_differences(result.rows))
        else:
            result = revaluation.revalue(self.actor, given["date"])
        return Response(
            {"data": represent(RevaluedSerializer, result)}, 201 if result.journal_entry_id else 200
        )


class DifferencesSerializer(serializers.Serializer[Any]):
    until = Day(
        required=False, allow_null=True, help_text="The last date of the allocations. By default all."
    )


class BookedDifferencesSerializer(serializers.Serializer[Any]):
    journal_entry_ids = serializers.ListField(child=serializers.IntegerField())


class DifferencesAnswerSerializer(serializers.Serializer[Any]):
    data = BookedDifferencesSerializer()  # type: ignore[assignment]


class BookDifferencesView(CompanyView):
    """Posts the exchange differences of the allocations that have none yet."""

    write_role = Role.ACCOUNTANT

    @extend_schema(request=DifferencesSerializer, responses=DifferencesAnswerSerializer)
    def post(self, request: Request) -> Response:
        ids = exchange.book_differences(self.actor, self.given(DifferencesSerializer).get("until"))
        return Response({"data": {"journal_entry_ids": ids}})
