"""The REST endpoint that corrects a posted journal entry."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyView
from accounting.api.fields import Day
from accounting.api.journal import JournalEntrySerializer, new_entry_response
from accounting.models import JournalEntry, Role
from accounting.services import correcting


class EntryCorrectionSerializer(serializers.Serializer[Any]):
    date = Day(
        required=False,
        allow_null=True,
        help_text="Of the reversal and of the draft. By default the entry's own if that is open, or else today.",
    )


class CorrectionView(CompanyView):
    model = JournalEntry
    write_role = Role.ACCOUNTANT

    @extend_schema(
        request=EntryCorrectionSerializer,
        responses={201: inline_serializer("CorrectingDraft", {"data": JournalEntrySerializer()})},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Posts the entry's reversal, and gives a new draft with the entry's content and attachments."""
        entry = JournalEntry.objects.of(self.actor.company).get(pk=pk)
        draft = correcting.correct(self.actor, entry.pk, self.given(EntryCorrectionSerializer).get("date"))
        return new_entry_response(self.actor.company, draft.pk)
