"""REST endpoints for auditors' packs."""

from typing import Any

from django.http.response import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyViewSet, ExistingRecordViewSet
from accounting.api.fields import Choice, Id, RecordSerializer, Timestamp
from accounting.api.filters import IdFilter
from accounting.exports.audit_pack.download import MEDIA_TYPE, download_pack
from accounting.models import AuditPack
from accounting.services.audit_packs import audit_packs


class AuditPackSerializer(RecordSerializer):
    error = serializers.CharField(source="local_error", allow_blank=True, help_text="Why it failed.")
    notes = serializers.ListField(child=serializers.CharField(), help_text="What its README points out.")
    expires_at = Timestamp(allow_null=True)

    class Meta:
        model = AuditPack
        fields = (
            *("id", "fiscal_year_id", "language", "status", "progress", "error", "notes"),
            *("file_name", "size", "sha256", "postings", "head"),
            *("created_by_id", "created_at", "finished_at", "expires_at"),
        )


class AuditPackRequestSerializer(serializers.Serializer[Any]):
    fiscal_year_id = Id()
    language = Choice(["en", "ar"], required=False, help_text="By default that of the request.")


class AuditPackFilter(filters.FilterSet):
    fiscal_year_id = IdFilter()
    status = filters.ChoiceFilter(choices=AuditPack.Status.choices)


class AuditPackViewSet(CompanyViewSet):
    """A fiscal year's statements, ledgers, journal and documents in one ZIP, with the means to check them."""

    model, service, write_role = AuditPack, audit_packs, audit_packs.role
    serializer_class = AuditPackSerializer
    filterset_class = AuditPackFilter

    destroy = ExistingRecordViewSet.destroy

    @extend_schema(request=AuditPackRequestSerializer, responses={202: AuditPackSerializer})
    def create(self, request: Request) -> Response:
        """Asks the worker for a pack. Read it until its `status` is no longer `running`."""
        return self.one(audit_packs.request(self.actor, **self.given(AuditPackRequestSerializer)).pk, 202)

    @extend_schema(responses={(200, MEDIA_TYPE): OpenApiTypes.BINARY})
    @action(["GET"], detail=True)
    def download(self, request: Request, pk: int) -> HttpResponseBase:
        """The ZIP. It answers 422 unless the pack is `done`."""
        return download_pack(self.rows().get(pk=pk))
