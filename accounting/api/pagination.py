"""Pagination of REST lists, which are returned as `{data, links, meta}`."""

from typing import Any

from rest_framework import serializers
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from accounting import limits

PER_PAGE = 15


class PageQuery(serializers.Serializer[Any]):
    page = serializers.IntegerField(min_value=1, max_value=limits.ID, default=1)
    per_page = serializers.IntegerField(min_value=1, max_value=limits.PER_PAGE, default=PER_PAGE)


def asked_page(request: Request) -> dict[str, int]:
    """Validate `page` and `per_page`. Call this before reading rows, so that a bad value costs no query."""
    return PageQuery().run_validation(request.query_params)


class Page:
    """The bounds and links of the requested page, given the total row count. A page past the end is empty."""

    def __init__(self, request: Request, query: dict[str, int], total: int) -> None:
        self.url = request.build_absolute_uri()
        self.number: int = query["page"]
        self.size: int = query["per_page"]
        self.total = total
        self.start = min((self.number - 1) * self.size, total)
        self.stop = min(self.start + self.size, total)

    def envelope(self, data: object) -> dict[str, Any]:
        last = max(-(-self.total // self.size), 1)
        has_rows = self.start < self.stop
        return {
            "data": data,
            "links": {
                "first": self._link(1),
                "last": self._link(last),
                "prev": self._link(min(self.number - 1, last)) if self.number > 1 else None,
                "next": self._link(self.number + 1) if self.number < last else None,
            },
            "meta": {
                "current_page": self.number,
                "from": self.start + 1 if has_rows else None,
                "last_page": last,
                "per_page": self.size,
                "to": self.stop if has_rows else None,
                "total": self.total,
            },
        }

    def _link(self, number: int) -> str:
        return replace_query_param(self.url, "page", number)


class Pagination(BasePagination):
    """Pages a queryset or a list."""

    def paginate_queryset(self, queryset: Any, request: Request, view: object = None) -> list[Any] | None:
        query = asked_page(request)
        self.page = Page(request, query, len(queryset) if isinstance(queryset, list) else queryset.count())
        return list(queryset[self.page.start : self.page.stop])

    def get_paginated_response(self, data: object) -> Response:
        return Response(self.page.envelope(data))

    def get_schema_operation_parameters(self, view: object) -> list[Any]:
        bounds = {"page": {"default": 1}, "per_page": {"default": PER_PAGE, "maximum": limits.PER_PAGE}}
        return [
            {"in": "query", "name": name, "schema": {"type": "integer", "minimum": 1, **more}}
            for name, more in bounds.items()
        ]

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        links = _object_schema("string", "first", "last", nullable=("prev", "next"))
        meta = _object_schema(
            "integer", "current_page", "last_page", "per_page", "total", nullable=("from", "to")
        )
        properties = {"data": schema, "links": links, "meta": meta}
        return {"type": "object", "required": list(properties), "properties": properties}


class OptionalPagination(Pagination):
    """Returns the whole list unless the request has a `page` parameter."""

    def paginate_queryset(self, queryset: Any, request: Request, view: object = None) -> list[Any] | None:
        return super().paginate_queryset(queryset, request) if request.query_params.get("page") else None

    def get_schema_operation_parameters(self, view: object) -> list[Any]:
        page, per_page = super().get_schema_operation_parameters(view)
        del page["schema"]["default"]
        return [{**page, "description": "Without it, the whole list."}, per_page]

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        return {**super().get_paginated_response_schema(schema), "required": ["data"]}


def _object_schema(kind: str, *names: str, nullable: tuple[str, ...]) -> dict[str, Any]:
    properties = {name: {"type": [kind, "null"] if name in nullable else kind} for name in names + nullable}
    return {"type": "object", "required": list(properties), "properties": properties}
