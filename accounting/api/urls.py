from accounting.api import access, chart, companies, journal, periods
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
        "tokens": access.TokenViewSet,
        "companies": companies.CompanyListViewSet,
    }
)
