"""This app's REST routes, under /api/."""

from django.urls import include, path

from accounting.api import (
    access,
    attachments,
    audit_packs,
    auth,
    cash_flow,
    changes,
    chart,
    companies,
    correcting,
    docs,
    general_ledger,
    journal,
    periods,
    reports,
    search,
    statements,
)
from accounting.api.base import routes

urlpatterns = [
    path("auth/login", auth.LoginView.as_view(), name="api-login"),
    path("auth/join", auth.JoinView.as_view(), name="api-join"),
    path("auth/logout", auth.LogoutView.as_view(), name="api-logout"),
    path("schema", docs.SchemaView.as_view(), name="api-schema"),
    path("docs", docs.DocsView.as_view(), name="api-docs"),
    *routes(
        {
            "accounting/journal-entries": journal.JournalEntryViewSet,
            "accounting/accounts": chart.AccountViewSet,
            "accounting/cost-centers": chart.CostCenterViewSet,
            "accounting/exchange-rates": chart.ExchangeRateViewSet,
            "accounting/fiscal-years": periods.FiscalYearViewSet,
            "accounting/fiscal-periods": periods.FiscalPeriodViewSet,
            "accounting/audit-packs": audit_packs.AuditPackViewSet,
            "accounting/members": access.MemberViewSet,
            "accounting/invitations": access.InvitationViewSet,
            "accounting/changes": changes.ChangeViewSet,
            "accounting/tokens": access.TokenViewSet,
            "accounting/companies": companies.CompanyListViewSet,
        }
    ),
    path("accounting/journal-entries/<int:pk>/correct", correcting.CorrectionView.as_view()),
    path(
        "accounting/journal-entries/<int:entry_id>/",
        include(routes({"attachments": attachments.JournalAttachmentViewSet})),
    ),
    path("accounting/ledger/trial-balance", reports.TrialBalanceView.as_view()),
    path("accounting/ledger/balances", reports.BalancesView.as_view()),
    path("accounting/ledger/account/<int:pk>", reports.LedgerView.as_view()),
    path("accounting/search", search.SearchView.as_view()),
    path("accounting/integrity-check", reports.IntegrityView.as_view()),
    path("accounting/reports/income-statement", statements.IncomeStatementView.as_view()),
    path("accounting/reports/balance-sheet", statements.BalanceSheetView.as_view()),
    path("accounting/reports/cash-flow", cash_flow.CashFlowView.as_view()),
    path("accounting/reports/cash-flow-entries", cash_flow.CashFlowEntriesView.as_view()),
    path("accounting/reports/general-ledger", general_ledger.GeneralLedgerView.as_view()),
]
