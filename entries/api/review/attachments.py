"""The REST routes for the notes and documents of an income or expense."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import NestedViewSet
from accounting.api.fields import Choice, Text
from accounting.api.formats import Parser
from accounting.models import DocumentType, Role
from entries.api.review.naming import CamelCase
from entries.api.review.serializers import EntryDocumentSerializer, EntryNoteSerializer
from entries.limits import MAX_DOCUMENT_BYTES
from entries.models import EntryDocument, EntryNote, FinancialEntry
from entries.review import attachments


class DocumentUploadSerializer(CamelCase):
    file = serializers.FileField(allow_empty_file=True, help_text="Up to 25 MB.")
    document_type = Choice(DocumentType.choices)


class DocumentRejectionSerializer(CamelCase):
    reason = Text(required=False, allow_blank=True)


class AttachmentViewSet(NestedViewSet):
    """The rows that belong to the entry in the path."""

    parent_model = FinancialEntry

    def rows(self) -> QuerySet[Any]:
        return super().rows().filter(entry=self.parent)


class NoteViewSet(AttachmentViewSet):
    """An entry's notes, oldest first. A note is never changed."""

    model = EntryNote
    serializer_class = EntryNoteSerializer

    def rows(self) -> QuerySet[EntryNote]:
        return super().rows().select_related("author")

    def create(self, request: Request) -> Response:
        return self.one(
            attachments.add_note(self.actor, self.parent.pk, **self.given(EntryNoteSerializer)).pk, 201
        )


class DocumentViewSet(AttachmentViewSet):
    """An entry's documents, oldest first. Only an approved one counts towards `isComplete`."""

    model = EntryDocument
    serializer_class = EntryDocumentSerializer
    parser_classes = [MultiPartParser]
    file_bytes = MAX_DOCUMENT_BYTES

    @extend_schema(request=DocumentUploadSerializer)
    def create(self, request: Request) -> Response:
        given = self.given(DocumentUploadSerializer)
        self.require_one_file(self.file_bytes)
        return self.one(attachments.add_document(self.actor, self.parent.pk, **given).pk, 201)

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["GET"], detail=True)
    def download(self, request: Request, pk: int) -> FileResponse:
        """The file as it was sent, always as an attachment."""
        return attachments.download(self.rows().get(pk=pk))

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def approve(self, request: Request, pk: int) -> Response:
        """Accepts it as proof."""
        return self.one(attachments.approve_document(self.actor, self.rows().get(pk=pk).pk).pk)

    @extend_schema(request=DocumentRejectionSerializer)
    @action(["POST"], detail=True, parser_classes=[Parser], write_role=Role.ACCOUNTANT)
    def reject(self, request: Request, pk: int) -> Response:
        """Refuses it as proof, even after an approval. The file is kept."""
        return self.one(
            attachments.reject_document(self.actor, pk, **self.given(DocumentRejectionSerializer)).pk
        )
