"""REST endpoints for webhooks and their deliveries. Only an owner may use them."""

from typing import Any

import orjson
from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import NestedViewSet, RecordViewSet, represent
from accounting.api.fields import STAMPS, Choice, RecordSerializer, Text
from accounting.api.filters import FlagFilter
from accounting.api.idempotency import SecretResponse
from accounting.services.events import EVENTS
from messaging.models import Delivery, Status, Webhook
from messaging.services import webhooks

ATTEMPTS = ("status", "attempts", "created_at", "last_attempt_at", "next_attempt_at", "error")


class WebhookSerializer(RecordSerializer):
    def get_fields(self) -> dict[str, Any]:
        # The apps register their events after this module is imported.
        names = serializers.ListField(child=Choice(list(EVENTS)), min_length=1, max_length=len(EVENTS))
        return {**super().get_fields(), "events": names}

    class Meta:
        model = Webhook
        fields: tuple[str, ...] = ("id", "company_id", "url", "events", "is_active", *STAMPS)


class NewWebhookSerializer(WebhookSerializer):
    secret = Text(read_only=True, allow_null=True, help_text="Shown only this once.")

    class Meta(WebhookSerializer.Meta):
        fields = (*WebhookSerializer.Meta.fields, "secret")


class WebhookFilter(filters.FilterSet):
    is_active = FlagFilter()


class WebhookViewSet(RecordViewSet):
    """Addresses that are told of events, at least once each, signed as Standard Webhooks specifies."""

    service = webhooks.webhooks
    serializer_class = WebhookSerializer
    filterset_class = WebhookFilter
    hides_reads = True

    @extend_schema(responses={201: NewWebhookSerializer})
    def create(self, request: Request) -> Response:
        webhook = self.service.save(self.actor, self.given(WebhookSerializer))
        return SecretResponse(represent(NewWebhookSerializer, webhook), "secret")

    @extend_schema(
        request=None, responses=inline_serializer("Resent", {"resent": serializers.IntegerField()})
    )
    @action(["POST"], detail=True)
    def resend(self, request: Request, pk: int) -> Response:
        """Has all of its failed and waiting deliveries sent now."""
        return Response({"data": {"resent": webhooks.resend_undelivered(self.actor, pk)}})


class DeliverySerializer(RecordSerializer):
    message_id = Text(read_only=True, help_text="The header `webhook-id`, the same in every attempt.")
    error = Text(source="local_error", read_only=True, allow_null=True)
    payload = serializers.SerializerMethodField(help_text="The body that is sent.")

    class Meta:
        model = Delivery
        fields = (
            *("id", "webhook_id", "message_id", "event", *ATTEMPTS),
            *("response_status", "response_body", "payload"),
        )

    @extend_schema_field(OpenApiTypes.OBJECT)
    def get_payload(self, delivery: Delivery) -> orjson.Fragment:
        return orjson.Fragment(delivery.body)


class DeliveryFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=Status.choices)
    event = filters.CharFilter()


class DeliveryViewSet(NestedViewSet):
    """A webhook's deliveries, newest first, each with the answer to its last attempt."""

    model = Delivery
    parent_model, parent_parameter = Webhook, "webhook_id"
    serializer_class = DeliverySerializer
    filterset_class = DeliveryFilter
    hides_reads = True
    write_role = webhooks.webhooks.role

    def rows(self) -> QuerySet[Delivery]:
        return super().rows().filter(webhook=self.parent)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def resend(self, request: Request, pk: int) -> Response:
        """Has it sent now, with the same id and body, whatever became of it."""
        return self.one(webhooks.resend(self.actor, self.rows().get(pk=pk).pk).pk)
