"""The REST routes that export the journal and the chart of accounts, with the same filters as their lists."""

from typing import Any

from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request

from accounting.api.base import CompanyView
from accounting.api.chart import AccountFilter
from accounting.api.journal import JournalEntryFilter
from accounting.api.report_view import FILE_RESPONSES
from accounting.exports.document import Document
from accounting.exports.download import FORMATS, checked_format, download
from accounting.models import Account, JournalEntry
from accounting.replica import for_reports
from entries.presentation import plain_text_journal
from entries.presentation.chart_export import chart_document
from entries.presentation.journal_export import journal_document


class ExportView(CompanyView, GenericAPIView[Any]):
    filterset_class: Any
    pagination_class = None
    formats = list(FORMATS)

    @extend_schema(
        parameters=[OpenApiParameter("format", enum=list(FORMATS), default="csv")],
        responses=FILE_RESPONSES,
        filters=True,
    )
    def get(self, request: Request) -> HttpResponseBase:
        wanted = checked_format(request.query_params.get("format") or "csv", self.formats)
        chosen = self.filter_queryset(self.get_queryset().model.objects.of(self.actor.company))
        with for_reports(self.actor.company):
            return self.file(chosen, wanted)

    def file(self, chosen: Any, wanted: str) -> HttpResponseBase:
        return download(self.document(chosen, to_read=wanted == "pdf"), wanted)

    def document(self, chosen: Any, *, to_read: bool) -> Document:
        raise NotImplementedError


_JOURNAL_FORMATS = [*FORMATS, plain_text_journal.FORMAT]


@extend_schema_view(
    get=extend_schema(
        parameters=[OpenApiParameter("format", enum=_JOURNAL_FORMATS, default="csv")],
        responses=FILE_RESPONSES | {(200, plain_text_journal.MEDIA_TYPE): OpenApiTypes.BINARY},
    )
)
class JournalExportView(ExportView):
    """The lines of the posted entries, or of those with another `status`.

    The PDF is a day book. The format `ledger` is a plain-text journal for ledger and hledger.
    """

    queryset, filterset_class = JournalEntry.objects.none(), JournalEntryFilter
    formats = _JOURNAL_FORMATS

    @property
    def status(self) -> str:
        return self.request.query_params.get("status", "")

    def file(self, chosen: Any, wanted: str) -> HttpResponseBase:
        if wanted == plain_text_journal.FORMAT:
            return plain_text_journal.download_plain_text(self.actor.company, chosen, self.status)
        return super().file(chosen, wanted)

    def document(self, chosen: Any, *, to_read: bool) -> Document:
        return journal_document(self.actor.company, chosen, self.status, to_read=to_read)


class ChartExportView(ExportView):
    """The chart of accounts."""

    queryset, filterset_class = Account.objects.none(), AccountFilter

    def document(self, chosen: Any, *, to_read: bool) -> Document:
        return chart_document(self.actor.company, chosen, to_read=to_read)
