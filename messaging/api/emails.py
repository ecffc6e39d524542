"""REST endpoints that email statements and reminders, and the record of a company's emails."""

from collections.abc import Sequence
from typing import Any

from django.conf import settings
from django.http.response import HttpResponseBase
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyView, CompanyViewSet, SerializerClass, represent
from accounting.api.fields import Choice, Day, Flag, Id, RecordSerializer, Text, Timestamp
from accounting.api.filters import IdFilter, SearchFilter
from messaging import limits
from messaging.api.webhooks import ATTEMPTS
from messaging.exports import download_attachment
from messaging.models import Email, Status
from messaging.services import emails, letters, smtp
from partners.models import Partner
from partners.sides import Side


class EmailSerializer(RecordSerializer):
    id = serializers.IntegerField(read_only=True, allow_null=True, help_text="Null in a dry run.")
    created_at = Timestamp(read_only=True, allow_null=True)
    error = Text(source="local_error", read_only=True, allow_null=True)

    class Meta:
        model = Email
        fields = (
            *("id", "company_id", "kind", "partner_id", "recipient", "language", "subject", "body"),
            *("side", "start_date", "end_date", "currency", "attachment_name", "created_by_id", *ATTEMPTS),
        )


class WordingSerializer(serializers.Serializer[Any]):
    language = Choice(
        settings.LANGUAGES,
        required=False,
        help_text="By default that of the partner's last email, or the company's.",
    )
    note = Text(required=False, allow_blank=True, max_length=limits.NOTE_LENGTH, help_text="Your own words.")
    dry_run = Flag(required=False, help_text="Only show what would be sent.")


class StatementEmailSerializer(WordingSerializer):
    side = Choice(Side.choices)
    start_date = Day()
    end_date = Day()
    currency = Text(required=False, allow_blank=True, max_length=3, help_text="Only this currency's lines.")


class MailingSerializer(WordingSerializer):
    kind = Choice([kind.value for kind in letters.KINDS], required=False, help_text="By default `reminder`.")
    partner_ids = serializers.ListField(
        child=Id(),
        required=False,
        min_length=1,
        max_length=limits.PARTNERS_PER_MAILING,
        help_text="By default all customers who are overdue.",
    )


_ONE = inline_serializer("QueuedEmail", {"data": EmailSerializer()})
_MAILED = {"emails": EmailSerializer(many=True), "without_email": serializers.ListField(child=Id())}
_MANY = inline_serializer("QueuedEmails", {"data": inline_serializer("Mailed", _MAILED)})


class LetterView(CompanyView):
    """It answers 202, since the worker does the sending, or 200 for a dry run."""

    write_role = emails.ROLE

    def read(self, serializer: SerializerClass) -> tuple[letters.Wording, dict[str, Any]]:
        if "pk" in self.kwargs:
            Partner.objects.of(self.actor.company).get(pk=self.kwargs["pk"])
        given = self.given(serializer)
        self.is_dry_run = given.pop("dry_run", False)
        if not self.is_dry_run:
            smtp.require_server()
        return letters.Wording(given.pop("language", ""), given.pop("note", "")), given

    def sent(self, written: Sequence[Email]) -> list[dict[str, Any]]:
        stored = written if self.is_dry_run else emails.queue(self.actor, written)
        return [represent(EmailSerializer, email) for email in stored]

    def answer(self, data: object) -> Response:
        return Response({"data": data}, 200 if self.is_dry_run else 202)


class StatementView(LetterView):
    model = Partner

    @extend_schema(request=StatementEmailSerializer, responses={202: _ONE, 200: _ONE})
    def post(self, request: Request, pk: int) -> Response:
        """Emails the partner their statement as a PDF."""
        wording, given = self.read(StatementEmailSerializer)
        attached = letters.Attached(Side(given.pop("side")), **given)
        email = letters.statement(self.actor.company, pk, attached, wording)
        return self.answer(*self.sent([email]))


class ReminderView(LetterView):
    model = Partner

    @extend_schema(request=WordingSerializer, responses={202: _ONE, 200: _ONE})
    def post(self, request: Request, pk: int) -> Response:
        """Emails the customer what is overdue today, with their statement."""
        wording, _given = self.read(WordingSerializer)
        return self.answer(*self.sent([letters.reminder(self.actor.company, pk, wording)]))


class MailingView(LetterView):
    @extend_schema(request=MailingSerializer, responses={202: _MANY, 200: _MANY})
    def post(self, request: Request) -> Response:
        """Emails a reminder or a statement to the customers who are overdue, and names those without an address."""
        wording, given = self.read(MailingSerializer)
        kind = given.get("kind", Email.Kind.REMINDER)
        written, others = letters.to_debtors(self.actor.company, kind, wording, given.get("partner_ids"))
        return self.answer({"emails": self.sent(written), "without_email": [each.pk for each in others]})


class EmailFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=Status.choices)
    kind = filters.ChoiceFilter(choices=Email.Kind.choices)
    partner_id = IdFilter()
    search = SearchFilter("recipient", "subject")


class EmailViewSet(CompanyViewSet):
    """The company's emails, newest first. `sent` means that the email server has accepted one."""

    model = Email
    serializer_class = EmailSerializer
    filterset_class = EmailFilter
    write_role = emails.ROLE

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def resend(self, request: Request, pk: int) -> Response:
        """Tries a failed statement or notice again, as it was written."""
        return self.one(emails.resend(self.actor, pk).pk)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: int) -> Response:
        """Stops a statement or a reminder that still waits."""
        return self.one(emails.withdraw(self.actor, pk).pk)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(["GET"], detail=True)
    def download(self, request: Request, pk: int) -> HttpResponseBase:
        """The statement that went with it."""
        return download_attachment(self.rows().get(pk=pk))
