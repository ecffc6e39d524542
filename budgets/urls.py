"""The URLs of this app's pages outside the admin."""

from accounting.views.report import report_path
from budgets.presentation.comparison import BudgetReport

urlpatterns = [report_path(BudgetReport, "budgets/report.html")]
