from accounting.views.report import report_path
from entries.forecast.report import ForecastReport

urlpatterns = [report_path(ForecastReport, "entries/forecast.html")]
