"""The part of an auditor's pack that holds each bank account's reconciliation at the year's end."""

from accounting.exports.audit_pack.archive import Archive, safe_name
from banking.presentation.reconciliation import ReconciliationReport
from banking.services.bank_accounts import bank_accounts_of


def add_reconciliations(archive: Archive) -> None:
    for bank in bank_accounts_of(archive.company):
        report = archive.report(ReconciliationReport, bank_account_id=bank.pk, as_of_date=archive.dates.end)
        name = safe_name("reconciliation", bank.pk, bank.account.code, bank.account.name)
        archive.add_report(f"banks/{name}", report, f"{report.title} · {bank} · {report.currency}")
