from accounting.presentation.ledger import LedgerReport
from accounting.presentation.statements import BalanceSheetReport, IncomeStatementReport
from accounting.presentation.trial_balance import TrialBalanceReport
from accounting.views.report import report_path

urlpatterns = list(
    map(report_path, (TrialBalanceReport, LedgerReport, IncomeStatementReport, BalanceSheetReport))
)
