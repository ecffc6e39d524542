"""The REST routes for bank accounts, their automatic matching and their reconciliation report."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import warnings
from accounting.api.base import RecordViewSet, represent
from accounting.api.fields import STAMPS, Amount, Day, Id, OptionalId, RecordSerializer, Text
from accounting.api.filters import IdFilter
from accounting.api.report_view import Answer, ReportView, answer_of
from accounting.models import Role
from accounting.warnings import WriteWarning
from banking.models import BankAccount
from banking.presentation.reconciliation import ReconciliationReport
from banking.reports.overview import with_progress
from banking.services import accepting
from banking.services.bank_accounts import bank_accounts, bank_accounts_of


class BankAccountSerializer(RecordSerializer):
    account_id = Id(help_text="The ledger account, whose currency it has.")
    fee_account_id = OptionalId(
        help_text="Suggested for bank fees. By default the standard chart's “Bank charges”."
    )
    currency = serializers.CharField(read_only=True)
    reading = serializers.DictField(read_only=True, help_text="How its last file was read.")
    open_lines = serializers.IntegerField(read_only=True)
    last_statement_date = Day(read_only=True, allow_null=True)
    reconciled_to = Day(read_only=True, allow_null=True)

    class Meta:
        model = BankAccount
        fields = (
            *("id", "company_id", "account_id", "bank_name", "account_number", "iban", "fee_account_id"),
            *("currency", "reading", "open_lines", "last_statement_date", "reconciled_to", *STAMPS),
        )


class AutoMatchSerializer(serializers.Serializer[Any]):
    matched = serializers.IntegerField(
        help_text="The bank lines that are now matched, including the posted ones."
    )
    posted = serializers.IntegerField(help_text="Those that a rule posted.")


class BankAccountFilter(filters.FilterSet):
    account_id = IdFilter()


class BankAccountViewSet(RecordViewSet):
    """Bank, cash and card accounts that are checked against statements."""

    service = bank_accounts
    serializer_class = BankAccountSerializer
    filterset_class = BankAccountFilter

    def rows(self) -> QuerySet[BankAccount]:
        return with_progress(bank_accounts_of(self.actor.company))

    @extend_schema(request=None, responses=AutoMatchSerializer)
    @action(["POST"], detail=True, url_path="auto-match", write_role=Role.BOOKKEEPER)
    def auto_match(self, request: Request, pk: int) -> Response:
        """Links lines to posted entries where there is no doubt, and posts by the rules that have `auto_post`."""
        done = accepting.auto_match(self.actor, pk)
        warnings.give(WriteWarning("rule_not_posted", f"{line}: {reason}") for line, reason in done.refused)
        return Response({"data": represent(AutoMatchSerializer, done)})


class UnclearedLineSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(help_text="Of the journal line.")
    date = Day()
    amount = Amount()
    journal_entry_id = serializers.IntegerField()
    entry_number = serializers.CharField()
    reference = Text(allow_blank=True)
    description = Text(source="local_description", allow_blank=True)
    partner_id = serializers.IntegerField(allow_null=True)


class UnbookedLineSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(help_text="Of the bank line.")
    date = Day()
    amount = Amount(source="value")
    text = serializers.CharField()
    reference = Text(allow_blank=True)


class BankPositionSerializer(serializers.Serializer[Any]):
    bank_account_id = serializers.IntegerField(source="bank_account.pk")
    as_of_date = Day(source="date")
    currency = serializers.CharField(source="bank_account.currency")
    ledger_balance = Amount()
    statement_balance = Amount()
    uncleared = Amount(help_text="The sum of what is in the books only. Money in is positive.")
    unbooked = Amount(help_text="The sum of what is at the bank only.")
    difference = Amount(help_text="`statement_balance - (ledger_balance - uncleared + unbooked)`")
    opening_difference = Amount(help_text="The first statement's opening balance less that of the books.")
    last_statement_date = Day(allow_null=True)
    uncleared_lines = UnclearedLineSerializer(many=True)
    unbooked_lines = UnbookedLineSerializer(many=True)


class ReconciliationView(ReportView):
    """How the ledger's balance leads to the bank's, in the bank account's currency."""

    report = ReconciliationReport
    in_path = "bank_account_id"
    answer = answer_of(
        "BankReconciliation",
        {
            "data": BankPositionSerializer(source="position"),
            "notices": serializers.ListField(source="warnings", child=serializers.CharField()),
        },
    )
    is_paged = False

    @staticmethod
    def shaped(answer: Answer) -> object:
        return answer.report
