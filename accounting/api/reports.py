"""REST endpoints for the trial balance, account ledgers, balances and the integrity check."""

from decimal import Decimal
from typing import Any

from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BooleanField, CharField, IntegerField

from accounting.api.base import CompanyView
from accounting.api.fields import Day, Rate, Text
from accounting.api.formats import JSON
from accounting.api.report_view import (
    FILE_RESPONSES,
    FORMAT_PARAMETER,
    Number,
    ReportView,
    answer_of,
    asked_format,
)
from accounting.exports.download import FORMATS, download
from accounting.exports.integrity import integrity_document
from accounting.presentation.ledger import LedgerReport
from accounting.presentation.trial_balance import BalancesReport, TrialBalanceReport
from accounting.reports import integrity_runs
from accounting.reports.trial_balance import Anomaly, Columns

_FINDINGS = {
    "type": "array",
    "items": {"type": "object", "required": ["message"], "additionalProperties": True},
}


class NamedAccountSerializer(serializers.Serializer[Any]):
    account_id = IntegerField(source="account.id")
    account_code = CharField(source="account.code")
    account_name = CharField(source="account.local_name")
    name = CharField(source="account.name")
    name_ar = Text(source="account.name_ar", allow_blank=True)


class AccountId(IntegerField):
    """A row that stands for no account has the id 0, which is shown as null."""

    def to_representation(self, value: int) -> Any:
        return value or None


class BalanceSerializer(NamedAccountSerializer):
    nature = CharField(source="account.nature")
    total_debit = Number(source="movement.total_debit")
    total_credit = Number(source="movement.total_credit")
    balance = Number()


class TrialBalanceRowSerializer(BalanceSerializer):
    account_id = AccountId(
        source="account.id",
        allow_null=True,
        help_text="Null for earlier years' profit, if the company has no account for retained earnings.",
    )
    classification = CharField(source="account.classification")
    is_header = BooleanField(source="account.is_header")
    parent_id = IntegerField(source="account.parent_id", allow_null=True)

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {name: Number(source=f"columns.{name}") for name in Columns._fields}


class TrialBalanceTotalsSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return {f"total_{name}": Number(source=name) for name in Columns._fields}


@extend_schema_field(_FINDINGS)
class Warnings(serializers.Field[Any, Any, Any, Any]):
    def to_representation(self, value: list[Anomaly]) -> list[dict[str, object]]:
        return [
            {
                "type": each.type,
                **{name: self._shown(fact) for name, fact in each.details.items()},
                "message": each.message,
            }
            for each in value
        ]

    def _shown(self, fact: object) -> object:
        return Number().to_representation(fact) if isinstance(fact, Decimal) else fact


class TrialBalanceView(ReportView):
    """Opening balance, movement and closing balance of each account, from posted entries."""

    report = TrialBalanceReport
    answer = answer_of(
        "TrialBalance",
        {
            "data": TrialBalanceRowSerializer(source="rows", many=True),
            "totals": TrialBalanceTotalsSerializer(source="report.result.totals"),
            "warnings": Warnings(source="report.result.warnings"),
        },
    )


class BalancesView(ReportView):
    """The balances of some accounts, or of all detail accounts."""

    report = BalancesReport
    answer = answer_of("Balances", {"data": BalanceSerializer(source="rows", many=True)})


class LedgerLineSerializer(serializers.Serializer[Any]):
    id = IntegerField()
    journal_entry_id = IntegerField()
    entry_number = CharField()
    date = Day()
    reference = Text(allow_blank=True)
    entry_description = Text(source="local_entry_description", allow_blank=True)
    debit = Number()
    credit = Number()
    currency = CharField()
    exchange_rate = Rate()
    base_debit = Number()
    base_credit = Number()
    running_balance = Number()
    line_number = IntegerField()
    description = Text(source="local_description", allow_blank=True)
    account_id = IntegerField()
    cost_center_id = IntegerField(allow_null=True)
    partner_id = IntegerField(allow_null=True)


class LedgerSerializer(serializers.Serializer[Any]):
    account = NamedAccountSerializer(source="report.result")
    opening_balance = Number(source="report.rows.opening_balance")
    entries = LedgerLineSerializer(source="rows", many=True)
    closing_balance = Number(source="report.rows.closing_balance")


class LedgerView(ReportView):
    """An account's posted lines in date order, with a running balance."""

    report, in_path = LedgerReport, "account_id"
    answer = answer_of("AccountLedger", {"data": LedgerSerializer(source="*")})


class IntegrityView(CompanyView):
    """Checks the books from their lines. Each check has a list of findings; `head` ends the hash chain."""

    _facts = {"ok": {"type": "boolean"}, "head": {"type": "string"}, "postings": {"type": "integer"}}
    _data = {
        "type": "object",
        "required": list(_facts),
        "properties": _facts,
        "additionalProperties": _FINDINGS,
    }

    _answer = {"type": "object", "required": ["data"], "properties": {"data": _data}}

    @extend_schema(parameters=[FORMAT_PARAMETER], responses={(200, JSON): _answer, **FILE_RESPONSES})
    def get(self, request: Request) -> HttpResponseBase:
        company, wanted = self.actor.company, asked_format(request)
        result = integrity_runs.wait_for(company)
        if wanted in FORMATS:
            return download(integrity_document(company, result), wanted)
        facts = {"ok": result.ok, "head": result.head.hash, "postings": result.head.sequence}
        return Response({"data": facts | result.findings})
