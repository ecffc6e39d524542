"""This app's REST routes, under /api/."""

from django.urls import path

from accounting.api.base import routes
from budgets.api.budgets import BudgetViewSet
from budgets.api.comparison import BudgetReportView

urlpatterns = [
    *routes({"accounting/budgets": BudgetViewSet}),
    path("accounting/reports/budget", BudgetReportView.as_view()),
]
