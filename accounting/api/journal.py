"""REST endpoints to create, change, approve, post, cancel and reverse journal entries."""

from typing import Any

from django import forms
from django.db.models import OuterRef, QuerySet, Subquery
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyViewSet, represent
from accounting.api.errors import BatchRefusal
from accounting.api.fields import (
    STAMPS,
    Amount,
    Day,
    Flag,
    Id,
    Many,
    MessageSerializer,
    OptionalId,
    Rate,
    RecordSerializer,
    ShownId,
    Text,
    VersionSerializer,
)
from accounting.api.filters import DayFilter, IdFilter
from accounting.errors import Refusal
from accounting.exports.download import download_voucher
from accounting.models import Company, EntrySource, EntryStatus, EntryType, JournalEntry, JournalLine, Role
from accounting.services import copying, journal
from accounting.services.posting import EntryInput, LineInput

Entries = QuerySet[JournalEntry]


class LineSerializer(RecordSerializer):
    """The fields that journal lines and template lines have in common."""

    account_id = Id()
    debit = Amount(required=False, allow_null=True, help_text="An absent side is zero.")
    credit = Amount(required=False, allow_null=True)
    cost_center_id = OptionalId()
    partner_id = OptionalId(help_text="Required on a control account.")

    def validate(self, attrs: dict[str, Any]) -> LineInput:
        return LineInput(**{name: value for name, value in attrs.items() if value is not None})


class JournalLineSerializer(LineSerializer):
    exchange_rate = Rate(
        required=False, allow_null=True, help_text="By default the latest on or before the entry's date."
    )
    base_debit = Amount(read_only=True)
    base_credit = Amount(read_only=True)

    class Meta:
        model = JournalLine
        fields = (
            *("id", "line_number", "account_id", "debit", "credit", "currency", "exchange_rate"),
            *("base_debit", "base_credit", "description", "description_ar"),
            *("cost_center_id", "partner_id", "due_date", "settles", "reference", "document_date"),
        )
        read_only_fields = ("line_number",)
        extra_kwargs = {
            "currency": {
                "required": False,
                "allow_blank": True,
                "help_text": "By default the base currency.",
            },
            "settles": {"help_text": "The name of the item that this line pays, or its `entry_number`."},
            "reference": {"help_text": "The name of this item, in place of the entry's `reference`."},
            "document_date": {"help_text": "The invoice's own date, from which the payment terms count."},
        }


class JournalEntrySerializer(RecordSerializer):
    reversed_by_id = ShownId(allow_null=True)
    total = Amount(read_only=True, help_text="Of either side, in the base currency.")
    lines = Many(child=JournalLineSerializer(), max_length=limits.LINES_PER_ENTRY)
    post = Flag(write_only=True, required=False, help_text="Post the entry in the same step.")

    class Meta:
        model = JournalEntry
        fields = (
            *("id", "uuid", "company_id", "entry_number", "date", "entry_type", "reference"),
            *("description", "description_ar", "status", "source", "reverse_on", "reversal_of_id"),
            *(
                "reversed_by_id",
                "corrects_id",
                "recurring_entry_id",
                "fiscal_year_id",
                "total",
                "lines",
                "post",
            ),
            *("posting_sequence", "created_by_id", "approved_by_id", "approved_at"),
            *("posted_by_id", "posted_at", "version", *STAMPS),
        )
        read_only_fields = (
            "entry_number",
            "status",
            "source",
            "posting_sequence",
            "approved_at",
            "posted_at",
        )


class BatchSerializer(serializers.Serializer[Any]):
    entries = Many(child=JournalEntrySerializer(), max_length=limits.ENTRIES_PER_BATCH)


class CancellationSerializer(serializers.Serializer[Any]):
    ids = serializers.ListField(child=Id(), min_length=1, max_length=limits.ENTRIES_PER_BATCH)


class ReversalSerializer(serializers.Serializer[Any]):
    date = Day(required=False, allow_null=True, help_text="By default today, or the entry's date if later.")


class CopySerializer(serializers.Serializer[Any]):
    date = Day(required=False, allow_null=True, help_text="By default today.")
    reference = Text(required=False, allow_blank=True, help_text="By default the entry's own.")


@extend_schema_field({"type": "integer", "format": "int64", "minimum": 0})
class SequenceFilter(filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=limits.ID, **options)

    def filter(self, entries: Entries, sequence: int | None) -> Entries:
        if sequence is None:
            return entries
        return entries.filter(posting_sequence__gt=sequence).order_by("posting_sequence")


class JournalEntryFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=EntryStatus.choices)
    entry_type = filters.ChoiceFilter(choices=EntryType.choices)
    source = filters.ChoiceFilter(choices=EntrySource.choices)
    date_from = DayFilter("date", "gte")
    date_to = DayFilter("date", "lte")
    fiscal_year_id = IdFilter()
    recurring_entry_id = IdFilter()
    account_id = IdFilter(method="with_line")
    partner_id = IdFilter(method="with_line")
    cost_center_id = IdFilter(method="with_line")
    reference = filters.CharFilter()
    after_sequence = SequenceFilter(
        help_text="Only the postings after this `posting_sequence`, in the order of the chain. Start with 0."
    )
    search = filters.CharFilter(
        method="with_text", help_text="An amount, or part of a text or a partner's name."
    )

    def with_line(self, entries: Entries, name: str, value: int) -> Entries:
        return journal.with_line(entries, **{name: value})

    def with_text(self, entries: Entries, name: str, value: str) -> Entries:
        return journal.search(entries, value)


def full_entries(company: Company) -> Entries:
    """The company's journal entries with everything that the serializer reads, in two queries."""
    entries = JournalEntry.objects.of(company)
    reversal = entries.filter(reversal_of=OuterRef("pk")).order_by().values("pk")
    return entries.annotate(reversed_by_id=Subquery(reversal)).prefetch_related("lines")


def new_entry_response(company: Company, pk: int) -> Response:
    return Response({"data": represent(JournalEntrySerializer, full_entries(company).get(pk=pk))}, 201)


class JournalEntryViewSet(CompanyViewSet):
    """Journal entries, newest first. A posted entry never changes: it is corrected by a reversal."""

    model = JournalEntry
    serializer_class = JournalEntrySerializer
    filterset_class = JournalEntryFilter

    def rows(self) -> Entries:
        return full_entries(self.actor.company)

    def create(self, request: Request) -> Response:
        """Makes a draft or, with `post`, a posted entry."""
        (pk,) = journal.create_batch(self.actor, [EntryInput(**self.given(JournalEntrySerializer))])
        return self.one(pk, 201)

    def update(self, request: Request, pk: int) -> Response:
        """Changes a draft, which withdraws its approval. `lines` replaces all of the old ones."""
        journal.update(self.actor, pk, self.given(JournalEntrySerializer, partial=True))
        return self.one(pk)

    partial_update = update

    def destroy(self, request: Request, pk: int) -> Response:
        """Cancels a draft. It keeps its number and stays readable."""
        journal.cancel(self.actor, pk)
        return Response({"message": _("The entry is cancelled.")})

    @extend_schema(request=BatchSerializer, responses={201: JournalEntrySerializer(many=True)})
    @action(["POST"], detail=False, filterset_class=None, pagination_class=None)
    def batch(self, request: Request) -> Response:
        """Stores up to 1,000 entries, all or none, and gives them back in the same order."""
        entries = [EntryInput(**entry) for entry in self.given(BatchSerializer)["entries"]]
        try:
            ids = journal.create_batch(self.actor, entries)
        except Refusal as refused:
            raise BatchRefusal(*refused.problems) from refused
        stored = self.rows().filter(pk__in=ids).order_by("pk")
        return Response({"data": [represent(JournalEntrySerializer, entry) for entry in stored]}, 201)

    @extend_schema(request=CancellationSerializer, responses=MessageSerializer)
    @action(["POST"], detail=False)
    def cancel(self, request: Request) -> Response:
        """Cancels up to 1,000 drafts, all or none."""
        journal.cancel_many(self.actor, self.given(CancellationSerializer)["ids"])
        return Response({"message": _("The entries are cancelled.")})

    @extend_schema(request=VersionSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def approve(self, request: Request, pk: int) -> Response:
        """With the company's `require_approval`, neither its last editor nor whoever last changed its lines may."""
        journal.approve(self.actor, pk, **self.given_if_any(VersionSerializer))
        return self.one(pk)

    @extend_schema(request=VersionSerializer)
    @action(["POST"], detail=True, url_path="post", write_role=Role.ACCOUNTANT)
    def post_entry(self, request: Request, pk: int) -> Response:
        """Posts a draft, and with it the reversal that `reverse_on` asks for."""
        journal.post_many(self.actor, [pk], {pk: self.given_if_any(VersionSerializer).get("version")})
        return self.one(pk)

    @extend_schema(request=ReversalSerializer, responses={201: JournalEntrySerializer})
    @action(["POST"], detail=True)
    def reverse(self, request: Request, pk: int) -> Response:
        """Posts the entry's reversal, and gives that."""
        return self.one(journal.reverse(self.actor, pk, self.given(ReversalSerializer).get("date")).pk, 201)

    @extend_schema(request=CopySerializer, responses={201: JournalEntrySerializer})
    @action(["POST"], detail=True)
    def copy(self, request: Request, pk: int) -> Response:
        """Makes a draft like the entry. Its due dates move with its date, and it settles nothing."""
        given = self.given(CopySerializer)
        return self.one(copying.copy(self.actor, pk, given.get("date"), given.get("reference")).pk, 201)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(["GET"], detail=True)
    def voucher(self, request: Request, pk: int) -> HttpResponseBase:
        """The entry as a receipt, payment or journal voucher, with its amount in words."""
        return download_voucher(self.actor.company, pk)
