"""Base classes and helpers for all REST views."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, ClassVar, cast

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import URLPattern, URLResolver
from django.utils.translation import gettext as _
from rest_framework.exceptions import APIException, ParseError
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.serializers import BaseSerializer, Serializer
from rest_framework.views import APIView
from rest_framework.viewsets import GenericViewSet

from accounting import warnings
from accounting.actor import Actor
from accounting.api.body import MULTIPART, declared_length
from accounting.api.errors import TooLarge
from accounting.api.unknown_fields import unknown_fields
from accounting.errors import refusal
from accounting.models import ApiToken, Role
from accounting.services.records import RecordService

SerializerClass = Callable[[], BaseSerializer[Any]]


@cache
def _shared(serializer: SerializerClass, partial: bool = False) -> Any:
    """One serializer instance for all requests, since building its fields costs more than using them."""
    instance: Any = serializer()
    # REST framework's own `partial` is not used: it would also let a nested line leave out its account.
    if partial:
        for field in instance.fields.values():
            field.required = False
    return instance


def represent(serializer: SerializerClass, record: object) -> dict[str, Any]:
    return _shared(serializer).to_representation(record)


class ApiView(APIView):
    """Its serializers are shared between requests, so they have no context and keep no state."""

    has_read_body = False

    def given(self, serializer: SerializerClass, *, partial: bool = False) -> dict[str, Any]:
        """The validated body. If partial, it may leave out any field."""
        request, parsers = self.request, self.get_parsers()
        if declared_length(request) and not self.get_content_negotiator().select_parser(request, parsers):
            kinds = ", ".join(parser.media_type for parser in parsers)
            raise ParseError(_("Send the body with “Content-Type: {kinds}”.").format(kinds=kinds))
        self.has_read_body = True
        values = _shared(serializer, partial).run_validation(request.data)
        warnings.give(unknown_fields(_shared(serializer, partial), request.data))
        return values

    def given_if_any(self, serializer: SerializerClass) -> dict[str, Any]:
        """As `given`, for an action that needs no body. A body that is no JSON object is passed over.

        One that seems to hold a field is refused instead, since ignoring it would skip what it asks for.
        """
        request = self.request._request
        sent = "&".join(request.POST).encode() if request.content_type == MULTIPART else request.body
        names_a_field = any(name.encode() in sent for name in _shared(serializer).fields)
        try:
            return self.given(serializer)
        except ParseError:
            if names_a_field:
                raise
            return {}

    def require_one_file(self, most_bytes: int) -> None:
        """Refuse a validated upload that has several files under `file`, or one that is too large."""
        file, *others = self.request.FILES.getlist("file")
        if others:
            raise refusal("file", _("Send one file at a time."))
        if (file.size or 0) > most_bytes:
            raise TooLarge(most_bytes)

    def asked(self, serializer: SerializerClass) -> dict[str, Any]:
        """The validated query parameters."""
        return _shared(serializer).run_validation(self.request.query_params)


class CompanyView(ApiView):
    """Needs a token. `self.actor` is its user, in its company."""

    actor: Actor
    token: ApiToken
    # The lowest role that any write in this view needs. It is checked first, so that 403 comes before 422. A
    # service may require a higher role.
    write_role = Role.BOOKKEEPER
    hides_reads = False  # whether reading needs that role too

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.actor, self.token = cast(Any, request).actor, cast(ApiToken, request.auth)
        if self.hides_reads or request.method not in SAFE_METHODS:
            self.actor.require(self.write_role)

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """A write that succeeds answers with its warnings, if it has any."""
        if request.method in SAFE_METHODS:
            return super().dispatch(request, *args, **kwargs)
        with warnings.collected() as found:
            response = super().dispatch(request, *args, **kwargs)
            if response.status_code < 300 and not self.has_read_body:
                with suppress(APIException):
                    warnings.give(unknown_fields(_shared(Serializer), self.request.data))
        if found and response.status_code < 300 and isinstance(response, Response):
            response.data["warnings"] = [warning._asdict() for warning in found]
        return response


class CompanyViewSet(CompanyView, GenericViewSet[Any]):
    """Lists and reads a company's rows of `model`, through `serializer_class` and `filterset_class`."""

    model: ClassVar[Any]
    lookup_value_converter = "int"

    def rows(self) -> QuerySet[Any]:
        return self.model.objects.of(self.actor.company)

    def get_queryset(self) -> QuerySet[Any]:
        # While the OpenAPI description is being generated, there is no actor.
        describing = getattr(self, "swagger_fake_view", False)
        return self.model.objects.none() if describing else self.rows()

    def given(self, serializer: SerializerClass, *, partial: bool = False) -> dict[str, Any]:
        if self.detail and not self.rows().filter(pk=self.kwargs["pk"]).exists():
            # A missing record gives 404 before the body is validated.
            raise Http404
        return super().given(serializer, partial=partial)

    def one(self, pk: int, status: int = 200) -> Response:
        """The row as it is stored now."""
        return Response({"data": represent(self.get_serializer_class(), self.rows().get(pk=pk))}, status)

    def many(self, rows: Any, serializer: SerializerClass) -> Response:
        page = self.paginate_queryset(rows)
        data = [represent(serializer, row) for row in (rows if page is None else page)]
        return Response({"data": data}) if page is None else self.get_paginated_response(data)

    def list(self, request: Request) -> Response:
        return self.many(self.filter_queryset(self.rows()), self.get_serializer_class())

    def retrieve(self, request: Request, pk: int) -> Response:
        return self.one(pk)


class NestedViewSet(CompanyViewSet):
    """Serves the rows of the record whose id stands before them in the path, under the name `parent_parameter`."""

    parent_model: ClassVar[Any]
    parent_parameter = "entry_id"

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        self._parent_id = kwargs.pop(self.parent_parameter)
        return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.parent = self.parent_model.objects.of(self.actor.company).get(pk=self._parent_id)


class ExistingRecordViewSet(CompanyViewSet):
    """Also changes and deletes them, through `service`."""

    service: ClassVar[RecordService[Any]]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if hasattr(cls, "service"):
            cls.model, cls.write_role = cls.service.model, cls.service.role

    def update(self, request: Request, pk: int) -> Response:
        self.service.save(self.actor, self.given(self.get_serializer_class(), partial=True), pk)
        return self.one(pk)

    partial_update = update

    def destroy(self, request: Request, pk: int) -> Response:
        self.service.delete(self.actor, pk)
        return Response({"message": _("Deleted.")})


class RecordViewSet(ExistingRecordViewSet):
    """Also creates them."""

    def create(self, request: Request) -> Response:
        return self.one(self.service.save(self.actor, self.given(self.get_serializer_class())).pk, 201)


def routes(viewsets: Mapping[str, type[GenericViewSet[Any]]]) -> list[URLPattern | URLResolver]:
    """Build the URL patterns for viewsets that are keyed by their path prefix."""
    router = SimpleRouter(trailing_slash=False, use_regex_path=False)
    for prefix, viewset in viewsets.items():
        router.register(prefix, viewset, basename=f"api-{prefix.removeprefix('accounting/')}")
    return router.urls
