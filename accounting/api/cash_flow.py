"""REST endpoints for the cash flow statement, and for the entries behind its figures."""

from typing import Any

from rest_framework import serializers

from accounting.api.fields import Amount, Day, Text
from accounting.api.report_view import Answer, ReportView, answer_of
from accounting.api.reports import NamedAccountSerializer
from accounting.presentation.cash_flow import CashFlowEntriesReport, CashFlowReport
from accounting.reports.cash_flow.statement import FlowKind

_TOTALS = ("opening_cash", "operating", "investing", "financing", "exchange_effect", "closing_cash")


class FlowSerializer(serializers.Serializer[Any]):
    """A row of the statement. The rows of the profit have no account."""

    section = serializers.CharField()
    kind = serializers.CharField(help_text=f"One of: {', '.join(FlowKind.values)}.")
    account_id = serializers.IntegerField(source="account.id", allow_null=True)
    account_code = serializers.CharField(source="account.code", allow_null=True)
    account_name = serializers.CharField(source="account.local_name", allow_null=True)
    name = serializers.CharField(source="account.name", allow_null=True)
    name_ar = Text(source="account.name_ar", allow_blank=True)
    amount = Amount(help_text="Money received is positive.")


class CashBalanceSerializer(NamedAccountSerializer):
    opening = Amount()
    closing = Amount()


class AssumptionSerializer(serializers.Serializer[Any]):
    type = serializers.CharField(default="unclassified_accounts")
    message = serializers.CharField(source="*")


class CashFlowView(ReportView):
    """Cash received and paid, in the sections of IAS 7. Both methods give the same `totals`."""

    report = CashFlowReport
    answer = answer_of(
        "CashFlow",
        {
            "data": FlowSerializer(source="rows", many=True),
            "totals": answer_of("CashFlowTotals", {name: Amount() for name in _TOTALS})(
                source="report.result.totals"
            ),
            "cash_accounts": CashBalanceSerializer(source="report.result.balances", many=True),
            "non_cash": FlowSerializer(source="report.result.non_cash", many=True),
            "warnings": AssumptionSerializer(source="report.warnings", many=True),
        },
    )


class CashFlowEntrySerializer(serializers.Serializer[Any]):
    journal_entry_id = serializers.IntegerField(source="entry.pk")
    entry_number = serializers.CharField(source="entry.entry_number")
    date = Day(source="entry.date")
    reference = Text(source="entry.reference", allow_blank=True)
    description = Text(source="entry.local_description", allow_blank=True)
    amount = Amount(help_text="What the entry adds to the figure.")


class CashFlowEntriesView(ReportView):
    """The entries behind a section or a row of the cash flow statement."""

    report = CashFlowEntriesReport
    answer = answer_of(
        "CashFlowEntries",
        {"data": CashFlowEntrySerializer(source="rows", many=True), "total": Amount(source="report.total")},
    )

    @staticmethod
    def shaped(answer: Answer) -> Answer:
        return answer._replace(rows=answer.report.with_entries(answer.rows))
