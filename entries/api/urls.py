from django.urls import path

from accounting.api.base import routes
from entries.api.forecast import ForecastView
from entries.api.schedules import RecurringEntryViewSet
from entries.api.templates import EntryTemplateViewSet

urlpatterns = [
    *routes({"entry-templates": EntryTemplateViewSet, "recurring-entries": RecurringEntryViewSet}),
    path("reports/forecast", ForecastView.as_view()),
]
