"""The REST routes for the partner reports: receivables, payables, statements, aging and open items."""

from typing import Any

from rest_framework import serializers
from rest_framework.serializers import CharField, IntegerField

from accounting.api.fields import Amount, Day, Rate, Text
from accounting.api.report_view import ReportView, answer_of
from accounting.reports.ledger import LedgerLine
from partners.presentation.aging import AgingReport, OpenItemsReport
from partners.presentation.balances import PayablesReport, ReceivablesReport
from partners.presentation.statement import CustomerStatement, VendorStatement
from partners.reports.aging import Bucket


def _partner_fields(source: str) -> dict[str, Any]:
    return {
        "partner_id": IntegerField(source=f"{source}.id"),
        "partner_name": CharField(source=f"{source}.name"),
        "partner_name_ar": Text(source=f"{source}.name_ar", allow_blank=True),
    }


class OfPartnerSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return _partner_fields("partner") | super().get_fields()


class PartnerBalanceSerializer(OfPartnerSerializer):
    account_id = IntegerField(source="account.id")
    account_code = CharField(source="account.code")
    account_name = CharField(source="account.local_name")
    total_debit = Amount(source="movement.total_debit")
    total_credit = Amount(source="movement.total_credit")
    balance = Amount()


class ReceivablesView(ReportView):
    """What each partner owes, by control account."""

    report = ReceivablesReport
    answer = answer_of("PartnerBalances", {"data": PartnerBalanceSerializer(source="rows", many=True)})


class PayablesView(ReportView):
    """What each partner is owed, by control account."""

    report, answer = PayablesReport, ReceivablesView.answer


class TransactionSerializer(serializers.Serializer[Any]):
    date = Day()
    entry_number = CharField()
    reference = Text(allow_blank=True)
    description = serializers.SerializerMethodField()
    debit = Amount(source="shown_debit")
    credit = Amount(source="shown_credit")
    running_balance = Amount()
    journal_entry_id = IntegerField()
    account_id = IntegerField()
    currency = CharField(
        help_text="In which the line was entered. The amounts are in the base currency, unless `currency` is asked for."
    )
    exchange_rate = Rate()

    def get_description(self, line: LedgerLine) -> str | None:
        return line.local_entry_description or line.local_description or None


class StatementPeriodSerializer(serializers.Serializer[Any]):
    start_date = Day(source="start")
    end_date = Day(source="end")


class AgedSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        buckets = {bucket: Amount(source=f"amounts.{bucket}") for bucket in Bucket.values}
        return super().get_fields() | buckets | {"balance": Amount()}


class StatementSerializer(serializers.Serializer[Any]):
    period = StatementPeriodSerializer(source="report.form.dates")
    opening_balance = Amount(source="report.rows.opening_balance")
    transactions = TransactionSerializer(source="rows", many=True)
    closing_balance = Amount(source="report.rows.closing_balance")
    total_debit = Amount(source="report.rows.movement.debit")
    total_credit = Amount(source="report.rows.movement.credit")

    def get_fields(self) -> dict[str, Any]:
        return _partner_fields("report.partner") | super().get_fields()


class CustomerStatementView(ReportView):
    """A partner's lines on the receivable accounts, with a running balance."""

    report, in_path = CustomerStatement, "partner_id"
    answer = answer_of("PartnerStatement", {"data": StatementSerializer(source="*")})


class VendorStatementView(ReportView):
    """A partner's lines on the payable accounts, with a running balance."""

    report, in_path, answer = VendorStatement, "partner_id", CustomerStatementView.answer


class AgingRowSerializer(OfPartnerSerializer, AgedSerializer):
    pass


class AgingView(ReportView):
    """Each partner's balance by how late it is, by default today."""

    report = AgingReport
    answer = answer_of(
        "Aging",
        {
            "data": AgingRowSerializer(source="rows", many=True),
            "totals": AgedSerializer(source="report.result"),
            "as_of_date": Day(source="report.as_of"),
        },
    )


class OpenItemSerializer(OfPartnerSerializer):
    journal_entry_id = IntegerField()
    entry_number = CharField()
    date = Day()
    reference = Text(allow_blank=True)
    description = Text(source="local_description", allow_blank=True)
    due_date = Day(allow_null=True)
    days_past_due = IntegerField(allow_null=True, help_text="Negative before the item is due.")
    bucket = serializers.ChoiceField(Bucket.values)
    amount = Amount()
    open_amount = Amount()
    line_id = IntegerField(allow_null=True, help_text="Null for a row that cannot be allocated.")
    account_id = IntegerField()
    currency = CharField()
    open_foreign_amount = Amount(help_text="What is open in the item's own currency.")


class OpenItemsView(ReportView):
    """The items behind the figures of the aging."""

    report = OpenItemsReport
    answer = answer_of("OpenItems", {"data": OpenItemSerializer(source="rows", many=True)})
