"""This app's REST routes, under /api/."""

from django.urls import path

from accounting.api.base import routes
from banking.api.bank_accounts import BankAccountViewSet, ReconciliationView
from banking.api.bank_lines import BankLineViewSet
from banking.api.reconciliations import ReconciliationRuleViewSet, ReconciliationViewSet

urlpatterns = [
    *routes(
        {
            "accounting/bank-accounts": BankAccountViewSet,
            "accounting/bank-lines": BankLineViewSet,
            "accounting/reconciliations": ReconciliationViewSet,
            "accounting/reconciliation-rules": ReconciliationRuleViewSet,
        }
    ),
    path("accounting/bank-accounts/<int:pk>/reconciliation", ReconciliationView.as_view()),
]
