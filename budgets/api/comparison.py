"""The REST route that compares a budget with the actuals."""

from typing import Any

from rest_framework import serializers

from accounting.api.fields import Amount, Day
from accounting.api.report_view import ReportView, answer_of
from accounting.api.reports import NamedAccountSerializer
from budgets.presentation.comparison import BudgetReport
from budgets.reports.comparison import Outcome


def _figures(prefix: str = "") -> dict[str, Any]:
    def source(name: str) -> dict[str, Any]:
        return {"source": prefix + name} if prefix else {}

    return {
        "budget": Amount(**source("budget")),
        "actual": Amount(**source("actual")),
        "variance": Amount(help_text="The actual less the budget.", **source("variance")),
        "outcome": serializers.ChoiceField(
            Outcome.values,
            allow_null=True,
            help_text="What the variance does to the profit.",
            **source("outcome"),
        ),
    }


class BudgetRowSerializer(NamedAccountSerializer):
    """The amounts are positive on the account's natural side."""

    classification = serializers.CharField(source="account.classification")
    nature = serializers.CharField(source="account.nature")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | _figures("figures.")


_Total = answer_of("BudgetTotal", _figures())
_Totals = answer_of("BudgetTotals", {name: _Total() for name in ("revenue", "expenses", "net_profit")})


class BudgetReportView(ReportView):
    """The dates default to the budget's year, and are cut to it. Part of a period gets its days' share."""

    report = BudgetReport
    answer = answer_of(
        "BudgetReport",
        {
            "data": BudgetRowSerializer(source="rows", many=True),
            "totals": _Totals(source="report.result.totals"),
            "budget_id": serializers.IntegerField(source="report.budget.pk"),
            "date_from": Day(source="report.result.dates.start"),
            "date_to": Day(source="report.result.dates.end"),
            "warnings": serializers.ListField(child=serializers.CharField(), source="report.warnings"),
        },
    )
