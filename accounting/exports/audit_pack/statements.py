"""The parts of an auditor's pack that hold the financial statements and the general ledger."""

from django.utils.translation import gettext

from accounting.exports.audit_pack.archive import Archive
from accounting.models import PeriodStatus
from accounting.presentation.cash_flow import CashFlowReport
from accounting.presentation.general_ledger import GeneralLedgerReport
from accounting.presentation.statements import BalanceSheetReport, Breakdown, IncomeStatementReport
from accounting.presentation.trial_balance import TrialBalanceReport
from accounting.reports.cash_flow.statement import Method
from accounting.services.closing import unposted_between


def add_statements(archive: Archive) -> None:
    year = _year(archive)
    _note_what_may_change(archive)
    for name, include_closing, title in (
        ("before-closing", "false", gettext("Trial balance before closing")),
        ("after-closing", "true", gettext("Trial balance after closing")),
    ):
        # verify.py recomputes these two, so their options do not follow the page's.
        options = {"level": "detail", "include_closing": include_closing, "fold_earlier_years": "true"}
        report = archive.report(TrialBalanceReport, **year, **options)
        archive.add_report(f"statements/trial-balance-{name}", report, title)
    income = archive.report(IncomeStatementReport, **year, breakdown=Breakdown.PREVIOUS_YEAR.value)
    archive.add_report("statements/income-statement", income)
    sheet = archive.report(BalanceSheetReport, as_of_date=archive.dates.end, compare="true")
    archive.add_report("statements/balance-sheet", sheet)


def add_cash_flows(archive: Archive) -> None:
    for method in Method:
        report = archive.report(CashFlowReport, **_year(archive), method=method.value)
        archive.add_report(f"statements/cash-flow-{method.value}", report, f"{report.title} · {method.label}")


def add_general_ledger(archive: Archive) -> None:
    archive.add_report("ledger/general-ledger", archive.report(GeneralLedgerReport, **_year(archive)))


def _year(archive: Archive) -> dict[str, object]:
    return {"date_from": archive.dates.start, "date_to": archive.dates.end}


def _note_what_may_change(archive: Archive) -> None:
    if archive.year.status != PeriodStatus.CLOSED:
        archive.notes.append(gettext("The year is not closed, so its figures may still change."))
    elif not archive.company.is_locked_on(archive.year.end_date):
        archive.notes.append(
            gettext("The year is closed but not locked, so its opening balances may still change.")
        )
    if drafts := unposted_between(archive.company, archive.year.start_date, archive.year.end_date).count():
        archive.notes.append(
            gettext("Drafts of this year, which are in no figure: {count}").format(count=drafts)
        )
