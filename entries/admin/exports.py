"""The admin's downloads of the journal and the chart of accounts.

A download holds the rows that match the list's current search and filters.
"""

from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Model
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.views.decorators.http import require_safe

from accounting.exports.document import Document
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Account, JournalEntry
from accounting.replica import for_reports
from accounting.views.report import download_or_back
from entries.presentation.chart_export import chart_document
from entries.presentation.journal_export import journal_document


def _journal(request: HttpRequest, entries: Any, to_read: bool) -> Document:
    return journal_document(
        actor_of(request).company, entries, request.GET.get("status", ""), to_read=to_read
    )


def _chart(request: HttpRequest, accounts: Any, to_read: bool) -> Document:
    return chart_document(actor_of(request).company, accounts, to_read=to_read)


def _export_path(
    name: str, model: type[Model], document: Callable[[HttpRequest, Any, bool], Document]
) -> URLPattern:
    def view(request: HttpRequest, wanted: str) -> HttpResponseBase:
        list_url = f"{admin_url(model, 'changelist')}?{request.GET.urlencode()}"
        with for_reports(actor_of(request).company):
            try:
                chosen = admin.site.get_model_admin(model).get_changelist_instance(request).queryset
            except IncorrectLookupParameters:
                return redirect(list_url)
            return download_or_back(
                request, lambda: document(request, chosen, wanted == "pdf"), wanted, list_url
            )

    return path(
        f"exports/{name}.<slug:wanted>", admin.site.admin_view(require_safe(view)), name=f"export-{name}"
    )


urlpatterns = [_export_path("journal", JournalEntry, _journal), _export_path("accounts", Account, _chart)]
