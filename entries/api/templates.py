"""The REST routes for entry templates."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import RecordViewSet
from accounting.api.fields import STAMPS, Amount, Day, Many, RecordSerializer
from accounting.api.filters import FlagFilter, SearchFilter
from accounting.api.journal import JournalEntrySerializer, LineSerializer, new_entry_response
from entries.models import EntryTemplate, EntryTemplateLine
from entries.recurring.templates import templates


class EntryTemplateLineSerializer(LineSerializer):
    class Meta:
        model = EntryTemplateLine
        fields = (
            *("id", "company_id", "entry_template_id", "line_number", "account_id", "debit", "credit"),
            *("description", "description_ar", "cost_center_id", "partner_id"),
        )
        read_only_fields = ("line_number",)


class EntryTemplateSerializer(RecordSerializer):
    lines = Many(
        child=EntryTemplateLineSerializer(),
        max_length=limits.LINES_PER_ENTRY,
        help_text="Two or more that balance, in the base currency. They replace all of the old ones.",
    )

    class Meta:
        model = EntryTemplate
        fields = (
            *("id", "company_id", "name", "name_ar", "description", "description_ar"),
            *("entry_type", "is_active", "lines", *STAMPS),
        )


class ApplicationSerializer(serializers.Serializer[Any]):
    date = Day()
    amount = Amount(required=False, allow_null=True, help_text="The lines are scaled to this total.")


class EntryTemplateFilter(filters.FilterSet):
    is_active = FlagFilter()
    entry_type = filters.CharFilter()
    search = SearchFilter("name", "name_ar", "description", "description_ar")


class EntryTemplateViewSet(RecordViewSet):
    """Reusable sets of lines. A template with active schedules cannot be deleted."""

    service = templates
    serializer_class = EntryTemplateSerializer
    filterset_class = EntryTemplateFilter

    def rows(self) -> QuerySet[EntryTemplate]:
        return super().rows().prefetch_related("lines")

    @extend_schema(request=ApplicationSerializer, responses={201: JournalEntrySerializer})
    @action(["POST"], detail=True)
    def apply(self, request: Request, pk: int) -> Response:
        """Makes a draft journal entry from the template."""
        given = self.given(ApplicationSerializer)
        entry = templates.apply(self.actor, pk, given["date"], given.get("amount"))
        return new_entry_response(self.actor.company, entry.pk)
