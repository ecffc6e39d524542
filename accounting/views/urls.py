from accounting.presentation.ledger import LedgerReport
from accounting.presentation.trial_balance import TrialBalanceReport
from accounting.views.report import report_path

urlpatterns = [report_path(TrialBalanceReport), report_path(LedgerReport)]
