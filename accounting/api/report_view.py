"""The base REST view for reports. It reads the parameters with the same form as the report's page."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, ClassVar, NamedTuple

import orjson
from django import forms
from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits, money
from accounting.api.base import CompanyView, represent
from accounting.api.formats import JSON
from accounting.api.pagination import Page, asked_page
from accounting.exports.document import document_of
from accounting.exports.download import FORMATS, checked_format, download
from accounting.forms.fields import DateField, take_only_iso_dates
from accounting.presentation.filters import EitherField, FlagField, RangeForm, RecordField
from accounting.presentation.report import WHOLE, Report
from accounting.transactions import snapshot

_TYPES = {
    DateField: OpenApiTypes.DATE,
    RecordField: OpenApiTypes.INT,
    FlagField: OpenApiTypes.BOOL,
    EitherField: OpenApiTypes.BOOL,
}
_FORMATS = ["json", *FORMATS]
FILE_RESPONSES: dict[Any, Any] = {(200, each.media_type): OpenApiTypes.BINARY for each in FORMATS.values()}
FORMAT_PARAMETER = OpenApiParameter(
    "format", enum=_FORMATS, default="json", description="A file always holds the whole report."
)


def asked_format(request: Request) -> str:
    return checked_format(request.query_params.get("format") or "json", _FORMATS)


class Answer(NamedTuple):
    """The input of a report's serializer: the report, and the rows of it that were requested."""

    report: Any
    rows: Any


@extend_schema_field(OpenApiTypes.NUMBER)
class Number(serializers.Field[Any, Any, Any, Any]):
    """An amount as a JSON number, written exactly and never through a float."""

    def to_representation(self, value: Decimal) -> orjson.Fragment:
        return orjson.Fragment(money.plain(value) if value else "0")


def answer_of(name: str, fields: dict[str, Any]) -> type[serializers.Serializer[Any]]:
    """Build a serializer class with this name and these fields, for a report's response or a part of it."""
    return type(name, (serializers.Serializer,), fields)


class ReportView(CompanyView):
    report: ClassVar[type[Report[Any]]]
    answer: ClassVar[type[serializers.Serializer[Any]]]
    in_path: ClassVar[str] = ""  # the form field that takes the id from the URL path
    is_paged: ClassVar[bool] = True

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        responses = {(200, JSON): cls.answer, **FILE_RESPONSES}
        extend_schema(parameters=list(cls._parameters()), responses=responses)(cls)

    def get(self, request: Request, pk: int | None = None) -> HttpResponseBase:
        with self.report.source(self.actor.company), snapshot():
            return self._respond(request, pk)

    def _respond(self, request: Request, pk: int | None) -> HttpResponseBase:
        company, query = self.actor.company, {**request.query_params.dict(), self.in_path: pk}
        form = self.report.form_class(query, company=company)
        take_only_iso_dates(form)
        if self.in_path:
            # An unknown id in the path gives 404, not the form's 422.
            form.fields[self.in_path].queryset.get(pk=pk)
        form.require_valid()
        wanted = asked_format(request)
        paging = (
            asked_page(request) if self.is_paged and query.get("page") and wanted not in FORMATS else None
        )
        report = self.report(form)
        if wanted in FORMATS:
            return download(document_of(report), wanted)
        if paging is None:
            return Response(represent(self.answer, self.shaped(Answer(report, self.all_rows(report)))))
        page = Page(request, paging, len(report.rows))
        answer = represent(self.answer, self.shaped(Answer(report, report.rows[page.start : page.stop])))
        return Response(answer | page.envelope(answer["data"]))

    @staticmethod
    def all_rows(report: Any) -> object:
        """The rows of an answer that is not paged."""
        return report.rows[WHOLE]

    @staticmethod
    def shaped(answer: Answer) -> object:
        """What the serializer reads."""
        return answer

    @classmethod
    def _parameters(cls) -> Iterator[OpenApiParameter]:
        form = cls.report.form_class
        fields = {**(form.date_fields() if issubclass(form, RangeForm) else {}), **form.base_fields}
        for name, field in fields.items():
            if name != cls.in_path:
                yield OpenApiParameter(
                    name,
                    _TYPES.get(type(field), OpenApiTypes.STR),
                    required=field.required,
                    # The text stays lazy, because this may run during a request in Arabic.
                    description=field.help_text,
                    enum=list(dict(field.choices)) if type(field) is forms.ChoiceField else None,  # type: ignore[arg-type]
                )
        yield FORMAT_PARAMETER
        if not cls.is_paged:
            return
        paging = "With it, the answer holds one page of the rows, and also `links` and `meta`."
        yield OpenApiParameter("page", {"type": "integer", "minimum": 1}, description=paging)
        yield OpenApiParameter("per_page", {"type": "integer", "minimum": 1, "maximum": limits.PER_PAGE})
