"""This app's REST routes, under /api/."""

from django.urls import include, path

from accounting.api.base import routes
from entries.api import guides
from entries.api.exports import ChartExportView, JournalExportView
from entries.api.forecast import ForecastView
from entries.api.imports import ImportViewSet
from entries.api.review.attachments import DocumentViewSet, NoteViewSet
from entries.api.review.entries import FinancialEntryViewSet
from entries.api.schedules import RecurringEntryViewSet
from entries.api.templates import EntryTemplateViewSet, TemplateFromEntryView

urlpatterns = [
    *guides.urlpatterns,
    path("accounting/journal-entries/<int:pk>/make-template", TemplateFromEntryView.as_view()),
    *routes(
        {
            "accounting/entry-templates": EntryTemplateViewSet,
            "accounting/recurring-entries": RecurringEntryViewSet,
            "accounting/imports": ImportViewSet,
            "entries": FinancialEntryViewSet,
        }
    ),
    path("entries/<int:entry_id>/", include(routes({"notes": NoteViewSet, "documents": DocumentViewSet}))),
    path("accounting/reports/forecast", ForecastView.as_view()),
    path("accounting/exports/journal", JournalExportView.as_view()),
    path("accounting/exports/accounts", ChartExportView.as_view()),
]
