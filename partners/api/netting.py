"""The REST route that nets a partner's receivable against their payable."""

from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyView
from accounting.api.fields import Amount, Day, Id, MessageSerializer, Text
from accounting.api.journal import JournalEntrySerializer, new_entry_response
from accounting.models import Role
from partners.services import netting


class NettingSerializer(serializers.Serializer[Any]):
    partner_id = Id()
    amount = Amount()
    date = Day(required=False, allow_null=True, help_text="By default today.")
    currency = Text(
        required=False,
        allow_blank=True,
        help_text="Nets only this currency's items, and is that of `amount`. By default all, in the base currency.",
    )


class NettedSerializer(MessageSerializer):
    data = JournalEntrySerializer()  # type: ignore[assignment]


class NettingView(CompanyView):
    """Posts an entry that offsets a partner's receivable against their payable."""

    write_role = Role.ACCOUNTANT

    @extend_schema(request=NettingSerializer, responses={201: NettedSerializer})
    def post(self, request: Request) -> Response:
        given = self.given(NettingSerializer)
        entry = netting.net(
            self.actor, given["partner_id"], given["amount"], given.get("date"), given.get("currency") or ""
        )
        response = new_entry_response(self.actor.company, entry.pk)
        response.data["message"] = gettext("Netting executed successfully")
        return response
