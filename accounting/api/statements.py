"""REST endpoints for the income statement and the balance sheet."""

from typing import Any

from rest_framework import serializers

from accounting.api.fields import Amount, Day, Text
from accounting.api.report_view import Answer, ReportView, answer_of
from accounting.api.reports import NamedAccountSerializer
from accounting.presentation.statements import BalanceSheetReport, IncomeStatementReport


class StatementRowSerializer(NamedAccountSerializer):
    classification = serializers.CharField(source="account.classification")
    parent_id = serializers.IntegerField(source="account.parent_id", allow_null=True)
    is_header = serializers.BooleanField(source="account.is_header")
    group = Text(
        source="account.group", allow_blank=True, help_text="The statement group that it is shown in."
    )
    amount = Amount(help_text="Positive on the side of its classification, so a contra account is negative.")
    amounts = serializers.ListField(child=Amount(), help_text="One for each of `columns`.")


def _answer(name: str, *total_names: str) -> type[serializers.Serializer[Any]]:
    totals = answer_of(f"{name}Totals", {each: Amount() for each in total_names})
    column = {
        "heading": serializers.CharField(),
        "date_from": Day(allow_null=True),
        "date_to": Day(allow_null=True),
        "cost_center_id": serializers.IntegerField(allow_null=True, help_text="0 for lines without one."),
        "totals": totals(),
    }
    columns = answer_of(f"{name}Column", column)(many=True)
    return answer_of(
        name, {"data": StatementRowSerializer(many=True), "totals": totals(), "columns": columns}
    )


def _shaped(answer: Answer) -> dict[str, Any]:
    report, totals = answer.report, answer.report.result.totals
    columns = [
        {
            "heading": heading,
            "date_from": span.dates.start,
            "date_to": span.dates.end,
            "cost_center_id": span.cost_center_id,
            "totals": {name: amounts[index] for name, amounts in totals.items()},
        }
        for index, (heading, span) in enumerate(zip(report.headings, report.result.spans, strict=True))
    ]
    rows = [{**line._asdict(), "amount": line.amounts[report.main_column]} for line in answer.rows]
    return {"data": rows, "totals": columns[report.main_column]["totals"], "columns": columns}


class IncomeStatementView(ReportView):
    """Revenue and expenses by account, without closing entries."""

    report, shaped = IncomeStatementReport, staticmethod(_shaped)
    answer = _answer(
        "IncomeStatement", "revenue", "expenses", "net_profit", "gross_profit", "operating_profit"
    )


class BalanceSheetView(ReportView):
    """Assets, liabilities and equity by account, by default today. `equity` includes `unclosed_profit`."""

    report, shaped = BalanceSheetReport, staticmethod(_shaped)
    answer = _answer(
        "BalanceSheet",
        "assets",
        "liabilities",
        "unclosed_profit",
        "equity",
        "liabilities_and_equity",
        "current_assets",
        "current_liabilities",
    )
