"""The REST route of the forecast report."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounting.api.fields import Amount, Day
from accounting.api.report_view import Answer, ReportView
from accounting.api.reports import NamedAccountSerializer
from entries.presentation.forecast import ForecastReport
from entries.reports.forecast import ForecastRow


class MonthEndSerializer(serializers.Serializer[Any]):
    date = Day()
    balance = Amount(help_text="Positive on the account's natural side.")
    expected = Amount(help_text="The part of the balance that is not posted yet.")


class ForecastRowSerializer(NamedAccountSerializer):
    classification = serializers.CharField(source="account.classification")
    nature = serializers.CharField(source="account.nature")
    balances = serializers.SerializerMethodField()

    @extend_schema_field(MonthEndSerializer(many=True))
    def get_balances(self, row: ForecastRow) -> list[dict[str, Any]]:
        return [
            {"date": day, "balance": balance, "expected": expected}
            for day, balance, expected in zip(row.months, row.balances, row.expected, strict=True)
        ]


class LeftOutSerializer(serializers.Serializer[Any]):
    """A schedule whose amounts cannot be worked out from this date on."""

    recurring_entry_id = serializers.IntegerField(source="schedule.pk")
    date = Day(source="entry.date")
    message = serializers.CharField(source="error")


class ForecastSerializer(serializers.Serializer[Any]):
    data = ForecastRowSerializer(source="rows", many=True)  # type: ignore[assignment]
    months = serializers.ListField(child=Day(), source="report.result.months")
    left_out = LeftOutSerializer(source="report.result.stopped", many=True)
    cash_account_id = serializers.IntegerField(
        source="report.cash_account.pk",
        required=False,
        allow_null=True,
        help_text="Only with `include_open_items`. Null if no account can take them, so that they stay open.",
    )

    def to_representation(self, instance: Answer) -> dict[str, Any]:
        answer = super().to_representation(instance)
        if not instance.report.includes_open_items:
            del answer["cash_account_id"]
        return answer


class ForecastView(ReportView):
    """Month-end balances per account: posted entries, the schedules' drafts, and occurrences to come."""

    report = ForecastReport
    answer = ForecastSerializer
