"""Adds to the OpenAPI description the response envelopes, errors and headers that all routes share."""

from typing import Any

from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension, OpenApiSerializerFieldExtension
from drf_spectacular.utils import Direction, OpenApiResponse
from rest_framework import serializers

from accounting import limits
from accounting.api.fields import NUMBER_PATTERN, MessageSerializer
from accounting.api.formats import JSON

Schema = dict[str, Any]

_IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "schema": {"type": "string", "pattern": "^[!-~]([ -~]*[!-~])?$", "maxLength": limits.NAME_LENGTH},
    "description": "A repeat within 24 hours gets the first answer and changes nothing.",
}


_WARNINGS = {
    "type": "array",
    "description": "Present if the write may be a mistake. It was made all the same.",
    "items": {
        "type": "object",
        "required": ["type", "message"],
        "properties": {"type": {"type": "string"}, "message": {"type": "string"}},
    },
}


class InvalidSerializer(MessageSerializer):
    errors = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()),
        help_text="By the field's path, such as `lines.0.account_id`.",
    )


class AutoSchema(openapi.AutoSchema):
    """Wraps a viewset's response serializers in `{data}`. Other views declare their whole response."""

    def get_operation(self, *args: Any, **kwargs: Any) -> Schema | None:
        operation = super().get_operation(*args, **kwargs)
        if operation is None:
            return None
        for parameter in operation.get("parameters", ()):
            if parameter["in"] == "query" and not parameter.get("required"):
                parameter["allowEmptyValue"] = True  # an empty parameter counts as absent
        is_keyed = self.method == "POST" and "security" in operation
        if is_keyed:
            operation.setdefault("parameters", []).append(_IDEMPOTENCY_KEY)
        has_id = "{" in self.path
        errors = {
            "401": (True, "The token or the login is not valid."),
            "403": (
                self.method != "GET" or getattr(self.view, "hides_reads", False),
                "Your role does not allow this.",
            ),
            "404": (has_id, "It is absent, deleted or another company's."),
            "409": (is_keyed, "The Idempotency-Key was used for a different request, or `version` is stale."),
            "413": (self.method in ("POST", "PUT", "PATCH"), "The body is past a size limit."),
            "422": (True, "Bad input or a broken business rule."),
            "503": (
                self.method != "GET" or self.path.endswith("/integrity-check"),
                "The company is busy. Try again after `Retry-After` seconds.",
            ),
        }
        for code, (applies, description) in errors.items():
            if applies and code not in operation["responses"]:
                answer = OpenApiResponse(
                    InvalidSerializer if code == "422" else MessageSerializer, description
                )
                operation["responses"][code] = self._get_response_for_code(answer, code, [JSON])
        return operation

    def get_tags(self) -> list[str]:
        return [self.path.removeprefix("/api/").removeprefix("accounting/").partition("/")[0]]

    def get_request_serializer(self) -> Any:
        serializer: Any = super().get_request_serializer()
        return type(serializer)(partial=True) if self.method == "PUT" else serializer

    def _get_response_bodies(self, direction: Direction = "response") -> Schema:
        if self.method == "DELETE":
            return {"200": self._get_response_for_code(MessageSerializer, "200")}
        responses = super()._get_response_bodies(direction)
        is_paged = self._is_list_view() and self._get_paginator()
        if hasattr(self.view, "action") and not is_paged:
            for code, response in responses.items():
                if code.startswith("2") and (content := response.get("content", {}).get(JSON)):
                    if content["schema"].get("$ref", "").endswith("/Message"):
                        continue
                    data = {
                        "data": content["schema"],
                        **({} if self.method == "GET" else {"warnings": _WARNINGS}),
                    }
                    content["schema"] = {"type": "object", "required": ["data"], "properties": data}
        return responses

    def _map_basic_serializer(self, serializer: Any, direction: Direction) -> Schema:
        schema = super()._map_basic_serializer(serializer, direction)
        # Serializer docstrings are inherited and describe the code, so they are not published.
        schema.pop("description", None)
        if direction == "response" and isinstance(serializer, serializers.ModelSerializer):
            schema["required"] = sorted(schema["properties"])  # a record always shows all of its fields
        return schema


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "accounting.api.middleware.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: openapi.AutoSchema) -> Schema:
        return {"type": "http", "scheme": "bearer"}


class AmountSchema(OpenApiSerializerFieldExtension):
    target_class = "accounting.api.fields.Amount"
    match_subclasses = True

    def map_serializer_field(self, auto_schema: openapi.AutoSchema, direction: Direction) -> Schema:
        kinds = ["string", "number"] if direction == "request" else "string"
        return {"type": kinds, "pattern": f"^{NUMBER_PATTERN}$", "examples": ["1500.250"]}
