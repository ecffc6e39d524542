"""The URLs of this app's report pages."""

from accounting.views.report import report_path
from partners.presentation.aging import AgingReport, OpenItemsReport
from partners.presentation.balances import PayablesReport, ReceivablesReport
from partners.presentation.statement import CustomerStatement, VendorStatement

urlpatterns = [
    *map(report_path, (ReceivablesReport, PayablesReport, AgingReport, OpenItemsReport)),
    *(report_path(report, "partners/statement.html") for report in (CustomerStatement, VendorStatement)),
]
