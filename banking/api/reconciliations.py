"""The REST routes for finished reconciliations, and for bank rules."""

from typing import Any

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import OuterRef, QuerySet
from django.utils.translation import gettext
from django_filters import rest_framework as filters
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyViewSet, RecordViewSet
from accounting.api.fields import STAMPS, Amount, Choice, Day, Id, OptionalId, RecordSerializer
from accounting.api.filters import FlagFilter, IdFilter, SearchFilter
from accounting.models import Role
from banking.limits import MAX_TICKED_LINES
from banking.models import ClearedLine, Reconciliation, ReconciliationRule
from banking.services import reconciliations
from banking.services.rules import rules

_OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}


class FinishedReconciliationSerializer(RecordSerializer):
    bank_account_id = Id()
    statement_balance = Amount(
        help_text="The bank's balance at the end of that day. An overdraft is negative."
    )
    cleared_line_ids = serializers.ListField(
        child=Id(),
        max_length=MAX_TICKED_LINES,
        required=False,
        help_text="The journal lines that a paper statement shows. The answer adds those of the opening balance.",
    )
    cleared_up_to = Day(
        **_OPTIONAL,
        write_only=True,
        help_text="In an account's first reconciliation: ticks off all lines up to this day.",
    )

    class Meta:
        model = Reconciliation
        fields = (
            *("id", "company_id", "bank_account_id", "date", "statement_balance", "cleared_line_ids"),
            *("cleared_up_to", "created_by_id", "created_at"),
        )


class ReconciliationFilter(filters.FilterSet):
    bank_account_id = IdFilter()


class ReconciliationViewSet(CompanyViewSet):
    """Finished reconciliations, latest first."""

    model = Reconciliation
    serializer_class = FinishedReconciliationSerializer
    filterset_class = ReconciliationFilter
    write_role = Role.ACCOUNTANT

    def rows(self) -> QuerySet[Any]:
        ticked = ClearedLine.objects.of(self.actor.company).filter(reconciliation=OuterRef("pk"))
        return (
            super().rows().annotate(cleared_line_ids=ArraySubquery(ticked.values("line")[:MAX_TICKED_LINES]))
        )

    def create(self, request: Request) -> Response:
        """Finishes one, if no bank line up to its date is open and the balance agrees. It fixes its matches."""
        return self.one(
            reconciliations.finish(self.actor, **self.given(FinishedReconciliationSerializer)).pk, 201
        )

    def destroy(self, request: Request, pk: int) -> Response:
        """Reopens a bank account's latest reconciliation."""
        reconciliations.reopen(self.actor, pk)
        return Response({"message": gettext("The reconciliation is reopened.")})


class DirectionField(Choice):
    """Also understands `in` for `received`, and `out` for `paid`."""

    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value("received" if data == "in" else "paid" if data == "out" else data)


class ReconciliationRuleSerializer(RecordSerializer):
    bank_account_id = OptionalId(help_text="By default all of them.")
    direction = DirectionField(ReconciliationRule.Direction.choices, required=False, allow_blank=True)
    amount_min = Amount(**_OPTIONAL, help_text="Without a sign, as is `amount_max`.")
    amount_max = Amount(**_OPTIONAL)
    account_id = Id()
    partner_id = OptionalId()
    cost_center_id = OptionalId()

    class Meta:
        model = ReconciliationRule
        fields = (
            *("id", "company_id", "name", "description_pattern", "bank_account_id", "direction"),
            *("amount_min", "amount_max", "account_id", "partner_id", "cost_center_id"),
            *("auto_post", "is_active", *STAMPS),
        )


class RuleFilter(filters.FilterSet):
    bank_account_id = IdFilter()
    is_active = FlagFilter()
    search = SearchFilter("name", "description_pattern")


class ReconciliationRuleViewSet(RecordViewSet):
    """Rules that suggest an account for bank lines. One with `auto_post` needs an accountant."""

    service = rules
    serializer_class = ReconciliationRuleSerializer
    filterset_class = RuleFilter
