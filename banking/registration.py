"""What this app adds to the menu, the change log, month end, imports, postings, auditors' packs and the integrity check."""

from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.dates import DAY
from accounting.exports.audit_pack import parts
from accounting.language import isolated
from accounting.links import admin_url, admin_url_name
from accounting.models import Company, Role
from accounting.reports import integrity
from accounting.services import audit, chart, checklist, journal
from accounting.services.posting.service import draft_listeners
from banking import readers
from banking.admin.statement_import import StatementReadingForm, import_details
from banking.api.upload import StatementOptionsSerializer
from banking.limits import MAX_STATEMENT_LINES
from banking.models import BankAccount, BankLine, Reconciliation, ReconciliationRule
from banking.presentation.pack_parts import add_reconciliations
from banking.readers.reader import is_bank_format
from banking.reports.integrity import CHECKS
from banking.reports.overview import progress
from banking.services import matching, reversals, statement_import
from banking.services.bank_accounts import account_change_problems
from banking.services.merged_partners import RuleFollower
from entries.imports import kinds
from partners.services import merging


def register() -> None:
    menu.register(menu.JOURNAL, 15, _("Banking"), BankAccount)
    audit.register_kinds(
        bank_account=BankAccount,
        bank_line=BankLine,
        reconciliation=Reconciliation,
        reconciliation_rule=ReconciliationRule,
    )
    checklist.finders.append(_findings)
    parts.register(60, add_reconciliations)
    chart.change_checks.append(account_change_problems)
    draft_listeners.append(matching.match_posted_drafts)
    journal.reversal_checks.append(reversals.reversal_warnings)
    merging.followers.append(RuleFollower())
    for name, check in CHECKS.items():
        integrity.register(name, *check)
    _register_import_kind()


def _findings(company: Company, start: date, end: date) -> Iterator[checklist.Finding]:
    """One row for each bank account: its open lines or, once there are none, its days to reconcile."""
    for each in progress(company, end):
        bank = each.bank_account
        if each.open_lines:
            label, advice = gettext("Open bank lines of {account}"), gettext("Match or book them.")
            found = each.open_lines
        else:
            label = gettext("Days left to reconcile in {account}")
            advice = gettext("Import the statement or tick it off, and finish the reconciliation.")
            found = 0 if each.is_reconciled else (end - max(each.reconciled_to or date.min, start - DAY)).days
        url = admin_url(BankAccount, "detail", bank.pk)
        yield checklist.Finding(label.format(account=isolated(bank)), advice, found, url)


def _register_import_kind() -> None:
    reader = kinds.OwnReader(
        statement_import.load,
        statement_import.target_of,
        statement_import.undo,
        Role.BOOKKEEPER,
        own_options=("bank_account_id", "statement_account", "accept_difference", "date_from"),
        fields=StatementOptionsSerializer,
        form=StatementReadingForm,
        upload_url_name=admin_url_name(BankAccount, "changelist"),
        template="banking/import.html",
        details=import_details,
        recognises=is_bank_format,
    )
    kinds.register(
        kinds.ImportKind(
            statement_import.KIND,
            _("Bank statement"),
            readers.LAYOUT,
            reader,
            blank_columns=("date", "description", "reference", "amount", "balance"),
            route_description=(
                "A camt.052 or 053, MT940, OFX or QFX file, or a table with a `date`, a `description`, and an\n"
                "`amount` or `debit` and `credit`. Lines that are already there are counted as `duplicates`."
            ),
            most_rows_in_request=MAX_STATEMENT_LINES,
        )
    )
