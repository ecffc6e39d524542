from django.urls import include, path

from accounting.api.base import routes
from entries.api.review.attachments import DocumentViewSet, NoteViewSet
from entries.api.review.entries import FinancialEntryViewSet

urlpatterns = [
    *routes({"entries": FinancialEntryViewSet}),
    path("entries/<int:entry_id>/", include(routes({"notes": NoteViewSet, "documents": DocumentViewSet}))),
]
