"""The REST routes for partners, and for a partner's position (their receivable and payable balances)."""

from typing import Any

from django.http import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import RecordViewSet, represent
from accounting.api.fields import STAMPS, Amount, Day, Id, RecordSerializer, Text
from accounting.api.filters import FlagFilter, SearchFilter
from accounting.api.formats import JSON
from accounting.api.report_view import FILE_RESPONSES, FORMAT_PARAMETER, asked_format
from accounting.exports.download import FORMATS, download
from accounting.models import Role
from partners.models import Partner
from partners.presentation.position import position_document
from partners.services import merging, netting, partners


class PartnerSerializer(RecordSerializer):
    merged_into_id = serializers.IntegerField(read_only=True, allow_null=True)
    merge_proposed_into_id = serializers.IntegerField(
        read_only=True, allow_null=True, help_text="Set while a merge waits for a second person."
    )

    class Meta:
        model = Partner
        fields = (
            *("id", "company_id", "code", "name", "name_ar", "kind"),
            *("email", "phone", "address", "tax_number", "payment_terms_days", "is_active"),
            *("merged_into_id", "merge_proposed_into_id", *STAMPS),
        )


class MergeSerializer(serializers.Serializer[Any]):
    into_id = Id(help_text="The partner that is kept.")


class MergedSerializer(PartnerSerializer):
    journal_entry_ids = serializers.ListField(child=serializers.IntegerField(), read_only=True)

    class Meta:
        model = Partner
        fields = (*PartnerSerializer.Meta.fields, "journal_entry_ids")


class PositionQuery(serializers.Serializer[Any]):
    date = Day(required=False, help_text="By default today.")
    currency = Text(
        required=False,
        allow_blank=True,
        help_text="Counts only this currency's lines, in their own amounts. By default all, in the base currency.",
    )


class PositionSerializer(serializers.Serializer[Any]):
    partner_id = serializers.IntegerField(source="partner.pk")
    date = Day()
    currency = serializers.CharField(help_text="Empty where all currencies count, in the base currency.")
    receivable = Amount()
    payable = Amount()
    net = Amount(help_text="The receivable less the payable.")
    nettable = Amount()


class PartnerFilter(filters.FilterSet):
    code = filters.CharFilter()
    kind = filters.ChoiceFilter(choices=Partner.Kind.choices)
    is_active = FlagFilter()
    search = SearchFilter("code", "name", "name_ar", "email", "tax_number")


class PartnerViewSet(RecordViewSet):
    """Customers, vendors and others. Any partner may have receivables and payables."""

    service = partners
    serializer_class = PartnerSerializer
    filterset_class = PartnerFilter

    @extend_schema(
        parameters=[PositionQuery, FORMAT_PARAMETER],
        responses={(200, JSON): PositionSerializer, **FILE_RESPONSES},
    )
    @action(["GET"], detail=True)
    def position(self, request: Request, pk: int) -> HttpResponseBase:
        """Both balances, and the most that could be netted. It posts nothing."""
        asked = self.asked(PositionQuery)
        found = netting.position(self.actor.company, pk, asked.get("date"), asked.get("currency") or "")
        if (wanted := asked_format(request)) in FORMATS:
            return download(position_document(self.actor.company, found), wanted)
        return Response({"data": represent(PositionSerializer, found)})

    @extend_schema(request=MergeSerializer, responses={200: MergedSerializer, 202: MergedSerializer})
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def merge(self, request: Request, pk: int) -> Response:
        """Moves this partner's open items to another, and retires it.

        With `require_approval` it answers 202 and moves nothing, until someone else sends the same request.
        """
        done = merging.merge(self.actor, pk, **self.given(MergeSerializer))
        data = represent(PartnerSerializer, done.duplicate) | {
            "journal_entry_ids": list(done.journal_entry_ids)
        }
        return Response({"data": data}, 200 if done.is_done else 202)
