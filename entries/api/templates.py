"""The REST routes for entry templates."""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyView, RecordViewSet, represent
from accounting.api.fields import STAMPS, Amount, Day, Many, RecordSerializer, Text, WholeNumber
from accounting.api.filters import FlagFilter, SearchFilter
from accounting.api.journal import JournalEntrySerializer, LineSerializer, new_entry_response
from accounting.models import JournalEntry
from entries.models import EntryTemplate, EntryTemplateLine
from entries.recurring.from_entries import make_template
from entries.recurring.lines import REFERENCES, TemplateLine, current_formula
from entries.recurring.templates import templates


class Formula(Text):
    """It is shown with today's codes. The service checks the text, so that each error has a position."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.validators.clear()

    def get_attribute(self, instance: Any) -> str:
        return current_formula(instance) if isinstance(instance, EntryTemplateLine) else instance.formula


class EntryTemplateLineSerializer(LineSerializer):
    currency = Text(required=False, allow_blank=True, max_length=3, help_text="By default the base currency.")
    formula = Formula(
        required=False, allow_blank=True, help_text="With `side`, in place of an amount. One line has `rest`."
    )
    due_days = WholeNumber(
        required=False, allow_null=True, help_text="From the entry's date to the due date."
    )

    def validate(self, attrs: dict[str, Any]) -> Any:
        return TemplateLine(**{name: value for name, value in attrs.items() if value is not None})

    class Meta:
        model = EntryTemplateLine
        fields = (
            *("id", "company_id", "entry_template_id", "line_number", "account_id", "debit", "credit"),
            *("description", "description_ar", "cost_center_id", "partner_id"),
            *("currency", "side", "formula", "due_days"),
        )
        read_only_fields = ("line_number",)


class EntryTemplateSerializer(RecordSerializer):
    lines = Many(
        child=EntryTemplateLineSerializer(),
        max_length=limits.LINES_PER_ENTRY,
        help_text="Two or more that balance in each currency, or by a `rest` line. They replace all of the old ones.",
    )

    class Meta:
        model = EntryTemplate
        fields = (
            *("id", "company_id", "name", "name_ar", "description", "description_ar"),
            *("entry_type", "is_active", "made_for_schedule", "lines", *STAMPS),
        )


class ApplicationSerializer(serializers.Serializer[Any]):
    date = Day()
    amount = Amount(
        required=False,
        allow_null=True,
        help_text="For formulas to use. Without formulas, the lines are scaled to this total.",
    )


class EntryTemplateFilter(filters.FilterSet):
    is_active = FlagFilter()
    made_for_schedule = FlagFilter()
    entry_type = filters.CharFilter()
    search = SearchFilter("name", "name_ar", "description", "description_ar")


class EntryTemplateViewSet(RecordViewSet):
    """Reusable sets of lines. A template with active schedules cannot be deleted."""

    service = templates
    serializer_class = EntryTemplateSerializer
    filterset_class = EntryTemplateFilter

    def rows(self) -> QuerySet[EntryTemplate]:
        return super().rows().prefetch_related("lines", *REFERENCES)

    @extend_schema(request=ApplicationSerializer, responses={201: JournalEntrySerializer})
    @action(["POST"], detail=True)
    def apply(self, request: Request, pk: int) -> Response:
        """Makes a draft journal entry from the template."""
        given = self.given(ApplicationSerializer)
        entry = templates.apply(self.actor, pk, given["date"], given.get("amount"))
        return new_entry_response(self.actor.company, entry.pk)


class NamingSerializer(serializers.Serializer[Any]):
    name = Text(max_length=limits.NAME_LENGTH)
    name_ar = Text(max_length=limits.NAME_LENGTH, required=False, allow_blank=True)


class TemplateFromEntryView(CompanyView):
    model = JournalEntry

    @extend_schema(
        request=NamingSerializer,
        responses={201: inline_serializer("MadeTemplate", {"data": EntryTemplateSerializer()})},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Makes a template with the entry's lines."""
        entry = JournalEntry.objects.of(self.actor.company).get(pk=pk)
        template = make_template(self.actor, entry.pk, **self.given(NamingSerializer))
        return Response({"data": represent(EntryTemplateSerializer, template)}, 201)
