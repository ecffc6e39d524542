"""The URLs of this app's pages outside the admin."""

from django.contrib import admin
from django.urls import path

from accounting.views.report import report_path
from partners.presentation.aging import AgingReport, OpenItemsReport
from partners.presentation.balances import PayablesReport, ReceivablesReport
from partners.presentation.statement import CustomerStatement, VendorStatement
from partners.services.payments import Direction
from partners.views.differences import exchange_differences
from partners.views.new_partner import new_partner
from partners.views.open_items import items_to_settle
from partners.views.opening import opening_balances
from partners.views.payment import payment
from partners.views.revaluation import revaluation_page
from partners.views.unapplied import unapplied_payments

urlpatterns = [
    *map(report_path, (ReceivablesReport, PayablesReport, AgingReport, OpenItemsReport)),
    *(report_path(report, "partners/statement.html") for report in (CustomerStatement, VendorStatement)),
    path("lines/partners/add/", admin.site.admin_view(new_partner), name="new-partner"),
    path("lines/open-items", admin.site.admin_view(items_to_settle), name="items-to-settle"),
    path(
        "payments/receive", admin.site.admin_view(payment), {"direction": Direction.RECEIVED}, "receive-money"
    ),
    path("payments/pay", admin.site.admin_view(payment), {"direction": Direction.PAID}, "pay-money"),
    path("move-in/balances", admin.site.admin_view(opening_balances), name="opening-balances"),
    path("revaluation", admin.site.admin_view(revaluation_page), name="revaluation"),
    path("exchange-differences", admin.site.admin_view(exchange_differences), name="exchange-differences"),
    path("unapplied-payments", admin.site.admin_view(unapplied_payments), name="unapplied-payments"),
]
