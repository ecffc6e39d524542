"""The REST routes that create, list, edit and review income and expenses."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Prefetch, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import RecordViewSet
from accounting.api.fields import MessageSerializer, VersionSerializer
from accounting.api.filters import DayFilter, FlagFilter, IdFilter, SearchFilter
from accounting.models import Company, Role
from entries.api.review.ingest import IngestOutcomeSerializer, IngestSerializer, outcomes_of
from entries.api.review.naming import RENAMED, as_answered, camel_case
from entries.api.review.serializers import (
    FinancialEntrySerializer,
    NewFinancialEntrySerializer,
    ReconciliationSerializer,
    RejectionSerializer,
    RepaymentSerializer,
    SubmissionSerializer,
    VoidingSerializer,
)
from entries.models import EntryNote, FinancialEntry
from entries.review import lifecycle, queries, relations
from entries.review.records import financial_entries

Entries = QuerySet[FinancialEntry]

_MADE = {
    201: OpenApiResponse(FinancialEntrySerializer, "The new entry."),
    409: OpenApiResponse(MessageSerializer, "The external id or the Idempotency-Key was used for another."),
}
_RECEIVED = {200: OpenApiResponse(FinancialEntrySerializer, "This external id was received before."), **_MADE}


class ReconciledFilter(FlagFilter):
    def filter(self, entries: Entries, wanted: bool | str) -> Entries:
        return entries if wanted == "" else entries.filter(reconciled_at__isnull=not wanted)


class FinancialEntryFilter(filters.FilterSet):
    entry_type = filters.ChoiceFilter(choices=FinancialEntry.Type.choices)
    entry_status = filters.ChoiceFilter("status", choices=FinancialEntry.Status.choices)
    date_from = DayFilter("date", "gte")
    date_to = DayFilter("date", "lte")
    party_id = IdFilter(method="with_party", help_text="On either side.")
    reference = filters.CharFilter()
    is_complete = FlagFilter()
    is_reconciled = ReconciledFilter()
    external_source = filters.CharFilter()
    external_id = filters.CharFilter()
    related_entry_id = IdFilter()
    relation_type = filters.ChoiceFilter(choices=FinancialEntry.Relation.choices)
    journal_entry_id = IdFilter()
    search = SearchFilter("reference", "description", "external_id")

    @classmethod
    def get_filters(cls) -> dict[str, Any]:
        return {camel_case(name): each for name, each in super().get_filters().items()}

    def with_party(self, entries: Entries, name: str, value: int) -> Entries:
        return queries.with_party(entries, value)


def full_financial_entries(company: Company) -> Entries:
    notes = Prefetch("notes", EntryNote.objects.of(company).select_related("author"))
    return (
        queries.entries_of(company)
        .select_related("from_party", "to_party")
        .prefetch_related("company", "items", "documents", notes)
    )


# DELETE is left out of the schema because it is always refused, with the advice to void the record.
@extend_schema_view(destroy=extend_schema(exclude=True))
class FinancialEntryViewSet(RecordViewSet):
    """Income and expense entries, newest first. Only a pending or rejected one can be edited."""

    service = financial_entries
    serializer_class = FinancialEntrySerializer
    filterset_class = FinancialEntryFilter
    renamed: Mapping[str, str] = RENAMED

    def rows(self) -> Entries:
        return full_financial_entries(self.actor.company)

    def handle_exception(self, exc: Exception) -> Response:
        return super().handle_exception(as_answered(exc, self.renamed))

    def received(self, entry: FinancialEntry, is_new: bool) -> Response:
        return self.one(entry.pk, 201 if is_new else 200)

    @extend_schema(request=NewFinancialEntrySerializer, responses=_RECEIVED)
    def create(self, request: Request) -> Response:
        """Makes a pending entry. One with an `externalId` can safely be sent again."""
        return self.received(*financial_entries.receive(self.actor, self.given(NewFinancialEntrySerializer)))

    @extend_schema(request=IngestSerializer, responses=IngestOutcomeSerializer(many=True))
    @action(["POST"], detail=False, filterset_class=None, pagination_class=None)
    def ingest(self, request: Request) -> Response:
        """Takes up to 1,000 entries and reports on each. A bad one holds up no other."""
        return Response({"data": outcomes_of(self.actor, self.given(IngestSerializer)["entries"])})

    @extend_schema(request=SubmissionSerializer)
    @action(["POST"], detail=True)
    def submit(self, request: Request, pk: int) -> Response:
        """Makes a pending entry's draft journal entry, and puts it under review."""
        return self.one(lifecycle.submit(self.actor, pk, **self.given(SubmissionSerializer)).pk)

    @extend_schema(request=VersionSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def approve(self, request: Request, pk: int) -> Response:
        """Posts its journal entry, which completes it."""
        return self.one(lifecycle.approve(self.actor, pk, **self.given_if_any(VersionSerializer)).pk)

    @extend_schema(request=RejectionSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def reject(self, request: Request, pk: int) -> Response:
        """Cancels its draft journal entry. An edit makes it pending again."""
        return self.one(lifecycle.reject(self.actor, pk, **self.given(RejectionSerializer)).pk)

    @extend_schema(request=VoidingSerializer)
    @action(["POST"], detail=True, renamed={**RENAMED, "date": "date"})
    def void(self, request: Request, pk: int) -> Response:
        """Annuls it for good. Its journal entry is cancelled or, if posted, reversed."""
        return self.one(lifecycle.void(self.actor, pk, **self.given(VoidingSerializer)).pk)

    @extend_schema(request=ReconciliationSerializer)
    @action(["POST"], detail=True, write_role=Role.ACCOUNTANT)
    def reconcile(self, request: Request, pk: int) -> Response:
        """Marks it as verified, with who and when, or takes the mark away."""
        return self.one(lifecycle.reconcile(self.actor, pk, **self.given(ReconciliationSerializer)).pk)

    @extend_schema(request=RepaymentSerializer, responses=_RECEIVED)
    @action(["POST"], detail=True)
    def refund(self, request: Request, pk: int) -> Response:
        """Makes a pending entry of the opposite type, with the parties swapped."""
        return self.received(*relations.refund(self.actor, pk, self.given(RepaymentSerializer)))

    @extend_schema(request=RepaymentSerializer, responses=_RECEIVED)
    @action(["POST"], detail=True)
    def reimburse(self, request: Request, pk: int) -> Response:
        """Makes a pending entry that pays back the employee who paid this expense."""
        return self.received(*relations.reimburse(self.actor, pk, self.given(RepaymentSerializer)))

    @extend_schema(request=FinancialEntrySerializer(partial=True), responses=_MADE)
    @action(["POST"], detail=True)
    def correct(self, request: Request, pk: int) -> Response:
        """Makes a pending copy of a completed entry, with these changes. Its approval reverses the original."""
        changes = self.given(FinancialEntrySerializer, partial=True)
        return self.one(relations.correct(self.actor, pk, changes).pk, 201)
