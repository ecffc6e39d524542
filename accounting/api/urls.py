from accounting.api import access, changes, chart, companies, journal, periods
from accounting.api.base import routes

urlpatterns = routes(
    {
        "journal-entries": journal.JournalEntryViewSet,
        "accounts": chart.AccountViewSet,
        "cost-centers": chart.CostCenterViewSet,
        "exchange-rates": chart.ExchangeRateViewSet,
        "fiscal-years": periods.FiscalYearViewSet,
        "fiscal-periods": periods.FiscalPeriodViewSet,
        "members": access.MemberViewSet,
        "invitations": access.InvitationViewSet,
        "changes": changes.ChangeViewSet,
        "tokens": access.TokenViewSet,
        "companies": companies.CompanyListViewSet,
    }
)
