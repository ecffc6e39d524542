"""The HTTP endpoint for GraphQL.

A request that cannot be read is refused as in REST. Any other is answered with `{data, errors}`.
"""

import json
from io import BytesIO
from typing import Any, cast

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.exceptions import MethodNotAllowed, ParseError, ValidationError
from rest_framework.request import Request
from strawberry.schema.exceptions import CannotGetOperationTypeError, InvalidOperationTypeError
from strawberry.types.graphql import OperationType

from accounting import warnings
from accounting.api.base import ApiView
from accounting.api.fields import Text
from accounting.api.formats import JSON, Parser
from accounting.api.middleware import ApiRequest
from accounting.errors import refusal
from entries.graphql import errors
from entries.graphql.allowance import Allowance
from entries.graphql.schema import schema
from entries.limits import MAX_QUERY_LENGTH, MAX_VARIABLE_VALUES


class _Variables(serializers.Field[Any, Any, Any, Any]):
    """The variables of an operation: an object or, as in a URL, a string that holds the object's JSON."""

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        try:
            if isinstance(data, str):
                data = Parser().parse(BytesIO(data.encode(errors="surrogatepass") or b"{}"))
        except ParseError:
            data = None
        if not isinstance(data, dict):
            raise ValidationError(_("The variables have to be a JSON object."))
        if _has_too_many_values(data):
            raise ValidationError(
                _("The variables hold more than {most:,} values.").format(most=MAX_VARIABLE_VALUES)
            )
        return data


def _has_too_many_values(variables: dict[str, Any]) -> bool:
    """Whether the variables hold more than `MAX_VARIABLE_VALUES` values, counting nested ones.

    This is checked early because GraphQL converts every value before a service can refuse too many lines.
    """
    values = list(variables.values())
    for value in values:
        if isinstance(value, dict | list):
            values.extend(value.values() if isinstance(value, dict) else value)
        if len(values) > MAX_VARIABLE_VALUES:
            return True
    return False


class OperationSerializer(serializers.Serializer[Any]):
    query = Text(max_length=MAX_QUERY_LENGTH, trim_whitespace=False)
    variables = _Variables(required=False, allow_null=True)
    operationName = Text(required=False, allow_blank=True)


class GraphQLView(ApiView):
    schema = None  # This view is left out of the OpenAPI schema.

    def check_permissions(self, request: Request) -> None:
        if not _asks_for_explorer(request):
            super().check_permissions(request)

    def get(self, request: Request) -> HttpResponse:
        if _asks_for_explorer(request):
            return render(request, "entries/graphql.html")
        try:
            return self._answer(self.asked(OperationSerializer), {OperationType.QUERY})
        except InvalidOperationTypeError as error:
            raise MethodNotAllowed("GET", _("Only a query can be sent by GET. Use POST.")) from error

    def post(self, request: Request) -> HttpResponse:
        return self._answer(self.given(OperationSerializer), set(OperationType))

    def _answer(self, operation: dict[str, Any], allowed: set[OperationType]) -> HttpResponse:
        try:
            with warnings.collected() as warned:
                result = schema.execute_sync(
                    operation["query"],
                    variable_values=operation.get("variables"),
                    operation_name=operation.get("operationName") or None,
                    context_value=cast(ApiRequest, self.request).actor,
                    root_value=Allowance(),
                    allowed_operation_types=allowed,
                )
        except CannotGetOperationTypeError as error:
            raise refusal("operationName", _("The query has no such operation.")) from error
        found = errors.worded(result.errors or ())
        answer: dict[str, Any] = {"data": result.data, "errors": found} if found else {"data": result.data}
        if warned:
            answer["extensions"] = {"warnings": [warning._asdict() for warning in warned]}
        # An error may quote its input, and UTF-8 cannot carry half of a surrogate pair.
        body = json.dumps(answer, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
        return HttpResponse(body, content_type=JSON, status=errors.status_of(found))


def _asks_for_explorer(request: Request) -> bool:
    return request.method in ("GET", "HEAD") and "query" not in request.query_params
