"""The REST endpoint of the general ledger."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.api.fields import Amount
from accounting.api.report_view import Number, ReportView, answer_of
from accounting.api.reports import LedgerLineSerializer, NamedAccountSerializer
from accounting.errors import refusal
from accounting.presentation.general_ledger import GeneralLedgerReport
from accounting.presentation.report import WHOLE
from accounting.reports.general_ledger import Section


class GeneralLedgerLineSerializer(LedgerLineSerializer):
    """A line as in an account's ledger, but with amounts as strings."""

    def get_fields(self) -> dict[str, Any]:
        return {
            name: Amount() if isinstance(field, Number) else field
            for name, field in super().get_fields().items()
        }


class GeneralLedgerAccountSerializer(NamedAccountSerializer):
    """An account with those of its lines that are on the page. Its figures are those of all the dates."""

    opening_balance = Amount(source="ledger.opening_balance")
    period_debit = Amount(source="ledger.movement.debit")
    period_credit = Amount(source="ledger.movement.credit")
    closing_balance = Amount(source="ledger.closing_balance")
    entries = GeneralLedgerLineSerializer(source="lines", many=True)


class GeneralLedgerView(ReportView):
    """Every account's ledger. A page counts lines, and an account without any as one."""

    report = GeneralLedgerReport
    answer = answer_of(
        "GeneralLedger",
        {
            "data": GeneralLedgerAccountSerializer(source="rows", many=True),
            "totals": answer_of("GeneralLedgerTotals", {"debit": Amount(), "credit": Amount()})(
                source="report"
            ),
        },
    )

    @staticmethod
    def all_rows(report: GeneralLedgerReport) -> list[Section]:
        if len(report.rows) > limits.GENERAL_LEDGER_JSON_LINES:
            message = _("This has more than {most:,} lines. Ask for it page by page, or as CSV.")
            raise refusal("page", message, most=limits.GENERAL_LEDGER_JSON_LINES)
        return report.rows[WHOLE]
