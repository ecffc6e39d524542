"""The bank reconciliation as a report: its parameters, its summary, and the lines behind that."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.errors import filled
from accounting.forms.fields import DateField
from accounting.models import Company
from accounting.presentation.filters import RecordField, ReportForm
from accounting.presentation.links import entry_url
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.totals import Dates
from banking.limits import MAX_LISTED_LINES
from banking.models import BankAccount
from banking.reports.reconciliation import Position, position
from banking.services.bank_accounts import bank_accounts_of
from banking.text import Amount


class ReconciliationForm(ReportForm):
    bank_account_id = RecordField(BankAccount, label=_("Bank account"), empty_label=None, required=True)
    as_of_date = DateField(label=_("As at"), required=False)

    def __init__(self, data: object, *, company: Company) -> None:
        super().__init__(data, company=company)
        self.fields["bank_account_id"].queryset = bank_accounts_of(company)  # type: ignore[attr-defined]


class ReconciliationReport(Report[ReconciliationForm]):
    name = "bank-reconciliation"
    title = _("Bank reconciliation")
    form_class = ReconciliationForm
    is_paged = False
    reads_replica = False  # A replica is known to have all postings, but not all matches.

    def __init__(self, form: ReconciliationForm) -> None:
        super().__init__(form)
        day = form.cleaned_data["as_of_date"] or self.company.today()
        self.position = position(form.cleaned_data["bank_account_id"], day)
        self.rows = [self.position, *self.position.uncleared_lines, *self.position.unbooked_lines]
        self.warnings = list(notices(self.position))

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        first = bank_accounts_of(company).first()
        return {"bank_account_id": first.pk if first else "", "as_of_date": company.today()}

    @property
    def currency(self) -> str:
        return self.position.bank_account.currency

    @property
    def currency_note(self) -> str:
        return gettext("Amounts in {currency}").format(currency=self.currency)

    @property
    def subtitles(self) -> list[str]:
        found = self.position
        finished = found.last_reconciliation
        state = [filled(gettext("Reconciled up to {date}"), date=finished.date)] if finished else []
        return [str(found.bank_account), worded(Dates(None, found.date)), *state]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        """All is in one table, since a CSV file holds only one."""
        found = self.position
        rows = [
            _figure(gettext("Balance in the books"), found.ledger_balance),
            _figure(gettext("Less: in the books, but not yet at the bank"), found.uncleared),
            _figure(gettext("Plus: at the bank, but not yet in the books"), found.unbooked),
            _figure(gettext("Balance that the bank should show"), found.expected_balance, Style.SUBTOTAL),
            _figure(gettext("Balance on the statement"), found.statement_balance),
            _figure(gettext("Difference"), found.difference, Style.TOTAL),
        ]
        uncleared = [
            Row(
                [line.local_description, line.date, line.entry_number, line.reference, line.amount],
                depth=1,
                links={2: entry_url(line.journal_entry_id)},
            )
            for line in found.uncleared_lines
        ]
        unbooked = [
            Row([line.text, line.date, None, line.reference, line.value], depth=1)
            for line in found.unbooked_lines
        ]
        for heading, lines, total in (
            (gettext("In the books only"), uncleared, found.uncleared),
            (gettext("At the bank only"), unbooked, found.unbooked),
        ):
            if lines:
                rows += [
                    _figure(heading, None, Style.HEADING),
                    *lines,
                    _figure(gettext("Total"), total, Style.SUBTOTAL),
                ]
        columns = [
            Column(gettext("Description")),
            Column(gettext("Date"), Kind.DATE),
            Column(gettext("Entry"), Kind.CODE),
            Column(gettext("Reference")),
            Column(gettext("Amount"), Kind.AMOUNT),
        ]
        return [Table(columns, rows)]


def _figure(label: str, amount: Decimal | None, style: Style = Style.PLAIN) -> Row:
    return Row([label, None, None, None, amount], style)


def notices(found: Position) -> Iterator[str]:
    """What a reader has to know in order to trust the figures, or to find the cause of a difference."""
    currency, finished = found.bank_account.currency, found.last_reconciliation
    known = max(filter(None, (found.last_statement_date, finished.date if finished else None)), default=None)
    if known is None:
        yield gettext("This account has no statement yet. Import one, or tick off a paper statement.")
        return
    if not found.has_bank_balance:
        yield gettext("The imported files have no balances. Compare the balance below with the bank's own.")
    if known < found.date:
        yield filled(gettext("The latest statement ends on {date}."), date=known)
    if found.opening_difference:
        message = gettext(
            "The first statement's opening balance differs from the books by {amount}. The books need that balance, "
            "and a line of its own for each cheque or deposit that was still outstanding then."
        )
        yield message.format(amount=Amount(abs(found.opening_difference), currency))
    if found.difference and finished and finished.date == found.date:
        yield gettext(
            "More bank lines of these days were imported after the reconciliation was finished. "
            "Reopen it, or undo that import."
        )
    elif found.difference and found.difference != found.opening_difference:
        yield gettext("Bank lines are missing between two statements. Import the statement that has them.")
    if found.is_cut:
        yield gettext("Each list shows only its latest {most:,} lines.").format(most=MAX_LISTED_LINES)
