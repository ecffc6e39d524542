from django.urls import path

from accounting.api.base import routes
from partners.api import reports
from partners.api.netting import NettingView
from partners.api.partners import PartnerViewSet

urlpatterns = [
    *routes({"partners": PartnerViewSet}),
    path("ar/balances", reports.ReceivablesView.as_view()),
    path("ap/balances", reports.PayablesView.as_view()),
    path("ar/statement/<int:pk>", reports.CustomerStatementView.as_view()),
    path("ap/statement/<int:pk>", reports.SupplierStatementView.as_view()),
    path("reports/aging", reports.AgingView.as_view()),
    path("reports/open-items", reports.OpenItemsView.as_view()),
    path("netting", NettingView.as_view()),
]
