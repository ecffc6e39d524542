"""This app's REST routes, under /api/."""

from django.urls import path

from accounting.api.base import routes
from partners.api import reports
from partners.api.allocations import AllocationViewSet
from partners.api.exchange import BookDifferencesView, RevaluationsView
from partners.api.netting import NettingView
from partners.api.partners import PartnerViewSet
from partners.api.payments import PaymentsView

urlpatterns = [
    *routes({"accounting/partners": PartnerViewSet, "accounting/allocations": AllocationViewSet}),
    path("accounting/ar/balances", reports.ReceivablesView.as_view()),
    path("accounting/ap/balances", reports.PayablesView.as_view()),
    path("accounting/ar/statement/<int:pk>", reports.CustomerStatementView.as_view()),
    path("accounting/ap/statement/<int:pk>", reports.VendorStatementView.as_view()),
    path("accounting/reports/aging", reports.AgingView.as_view()),
    path("accounting/reports/open-items", reports.OpenItemsView.as_view()),
    path("accounting/netting", NettingView.as_view()),
    path("accounting/payments", PaymentsView.as_view()),
    path("accounting/revaluations", RevaluationsView.as_view()),
    path("accounting/allocations/book-differences", BookDifferencesView.as_view()),
]
