"""REST endpoints for the attachments of a journal entry."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import NestedViewSet
from accounting.api.fields import RecordSerializer, ShownId
from accounting.models import JournalAttachment, JournalEntry
from accounting.services import attachments, documents


class JournalAttachmentSerializer(RecordSerializer):
    journal_entry_id = ShownId(source="entry_id")

    class Meta:
        model = JournalAttachment
        fields = (
            *("id", "journal_entry_id", "file_name", "media_type", "size", "sha256"),
            *("uploaded_by_id", "created_at"),
        )
        read_only_fields = ("file_name", "media_type", "size", "sha256")


class AttachmentUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True, help_text="Up to 25 MB.")


class JournalAttachmentViewSet(NestedViewSet):
    """A journal entry's attachments, oldest first. A posted or locked entry takes them too."""

    model, parent_model = JournalAttachment, JournalEntry
    serializer_class = JournalAttachmentSerializer
    parser_classes = [MultiPartParser]
    file_bytes = limits.DOCUMENT_BYTES

    def rows(self) -> QuerySet[JournalAttachment]:
        return attachments.of_entry(self.parent)

    @extend_schema(request=AttachmentUploadSerializer)
    def create(self, request: Request) -> Response:
        file = self.given(AttachmentUploadSerializer)["file"]
        self.require_one_file(self.file_bytes)
        (attachment,) = attachments.attach(self.actor, self.parent.pk, [file])
        return self.one(attachment.pk, 201)

    def destroy(self, request: Request, pk: int) -> Response:
        """Takes it off the entry, which the change log records. An approved or posted entry needs an accountant."""
        attachments.remove(self.actor, self.rows().get(pk=pk).pk)
        return Response({"message": _("Deleted.")})

    @extend_schema(responses={(200, "*/*"): OpenApiTypes.BINARY})
    @action(["GET"], detail=True)
    def download(self, request: Request, pk: int) -> FileResponse:
        """The file as it was sent, always as an attachment."""
        return documents.download(self.rows().get(pk=pk))
