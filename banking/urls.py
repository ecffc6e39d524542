"""The URLs of this app's pages outside the admin."""

from accounting.views.report import report_path
from banking.presentation.reconciliation import ReconciliationReport

urlpatterns = [report_path(ReconciliationReport, "banking/report.html")]
