"""The admin's downloads of the journal and the chart of accounts.

A download holds the rows that match the list's current search and filters.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import Model
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.views.decorators.http import require_safe

from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Account, JournalEntry
from accounting.replica import for_reports
from accounting.views.report import download_or_back
from entries.presentation import plain_text_journal
from entries.presentation.chart_export import chart_document
from entries.presentation.journal_export import journal_document


def _journal(request: HttpRequest, entries: Any, wanted: str, list_url: str) -> HttpResponseBase:
    company, status = actor_of(request).company, request.GET.get("status", "")
    if wanted == plain_text_journal.FORMAT:
        return plain_text_journal.download_plain_text(company, entries, status)
    document = partial(journal_document, company, entries, status, to_read=wanted == "pdf")
    return download_or_back(request, document, wanted, list_url)


def _chart(request: HttpRequest, accounts: Any, wanted: str, list_url: str) -> HttpResponseBase:
    document = partial(chart_document, actor_of(request).company, accounts, to_read=wanted == "pdf")
    return download_or_back(request, document, wanted, list_url)


def _export_path(
    name: str, model: type[Model], respond: Callable[[HttpRequest, Any, str, str], HttpResponseBase]
) -> URLPattern:
    def view(request: HttpRequest, wanted: str) -> HttpResponseBase:
        list_url = f"{admin_url(model, 'changelist')}?{request.GET.urlencode()}"
        with for_reports(actor_of(request).company):
            try:
                chosen = admin.site.get_model_admin(model).get_changelist_instance(request).queryset
            except IncorrectLookupParameters:
                return redirect(list_url)
            return respond(request, chosen, wanted, list_url)

    return path(
        f"exports/{name}.<slug:wanted>", admin.site.admin_view(require_safe(view)), name=f"export-{name}"
    )


urlpatterns = [_export_path("journal", JournalEntry, _journal), _export_path("accounts", Account, _chart)]
