"""The URLs of this app's pages outside the admin."""

from django.contrib import admin
from django.urls import path

from accounting.presentation.cash_flow import CashFlowEntriesReport, CashFlowReport
from accounting.presentation.general_ledger import GeneralLedgerReport
from accounting.presentation.ledger import LedgerReport
from accounting.presentation.statements import BalanceSheetReport, IncomeStatementReport
from accounting.presentation.trial_balance import TrialBalanceReport
from accounting.views.changes import changes
from accounting.views.closing import closing
from accounting.views.partners import line_partners
from accounting.views.rate import line_rate
from accounting.views.report import report_path
from accounting.views.search import search

urlpatterns = [
    *map(report_path, (TrialBalanceReport, LedgerReport, GeneralLedgerReport)),
    *map(report_path, (IncomeStatementReport, BalanceSheetReport, CashFlowReport, CashFlowEntriesReport)),
    path("search", admin.site.admin_view(search), name="search"),
    path("changes", admin.site.admin_view(changes), name="changes"),
    path("closing", admin.site.admin_view(closing), name="closing"),
    path("lines/partners", admin.site.admin_view(line_partners), name="line-partners"),
    path("lines/rate", admin.site.admin_view(line_rate), name="line-rate"),
]
