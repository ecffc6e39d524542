from accounting.api.base import routes
from entries.api.schedules import RecurringEntryViewSet
from entries.api.templates import EntryTemplateViewSet

urlpatterns = routes({"entry-templates": EntryTemplateViewSet, "recurring-entries": RecurringEntryViewSet})
