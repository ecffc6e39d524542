from accounting.api.base import routes
from entries.api.review.attachments import DocumentViewSet, NoteViewSet
from entries.api.review.entries import FinancialEntryViewSet

urlpatterns = routes(
    {
        "entries": FinancialEntryViewSet,
        "entries/<int:entry_id>/notes": NoteViewSet,
        "entries/<int:entry_id>/documents": DocumentViewSet,
    }
)
