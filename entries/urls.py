"""This app's pages outside the admin."""

from accounting.views.report import report_path
from entries.admin import exports
from entries.presentation.forecast import ForecastReport

urlpatterns = [report_path(ForecastReport, "entries/forecast.html"), *exports.urlpatterns]
