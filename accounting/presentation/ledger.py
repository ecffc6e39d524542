"""The form and the table of the account ledger report."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.models import Account, Company, CostCenter
from accounting.presentation.filters import CurrencyField, RangeForm, RecordField
from accounting.presentation.links import entry_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, amount_columns, worded
from accounting.presentation.table import Column, Kind, Phrases, Row, Style, Table, Value
from accounting.reports.ledger import Ledger, LedgerLine, account_ledger


def foreign_text(amount: Decimal, currency: str, rate: Decimal) -> str:
    """What lies behind a foreign line's base amount. Without an amount of its own, that is a change of rate."""
    if not amount:
        return gettext("Exchange difference on {currency}").format(currency=currency)
    return f"{currency} {money.grouped(amount, currency)} @ {money.plain_rate(rate)}"


def line_text(line: LedgerLine, base_currency: str) -> Phrases:
    parts = list(dict.fromkeys(filter(None, (line.local_entry_description, line.local_description))))
    if line.currency != base_currency and not line.in_own_currency:
        parts.append(foreign_text(line.debit + line.credit, line.currency, line.exchange_rate))
    return Phrases(*parts)


def ledger_table(ledger: Ledger, part: slice, text: Callable[[LedgerLine], str]) -> Table:
    """A table of ledger lines with a running balance. Later pages start with the balance brought forward."""
    return Table(ledger_columns(), _rows(ledger, part, text))


def ledger_columns() -> list[Column]:
    return [*entry_columns(), *amount_columns()]


def entry_columns() -> list[Column]:
    return [
        Column(gettext("Date"), Kind.DATE),
        Column(gettext("Entry number"), Kind.CODE),
        Column(gettext("Reference"), Kind.CODE),
        Column(gettext("Description")),
    ]


def opening_row(ledger: Ledger, continued_at: LedgerLine | None = None) -> Row:
    values: list[Value]
    if continued_at:
        values = [None, "", "", gettext("Brought forward"), None, None, ledger.balance_before(continued_at)]
    else:
        values = [ledger.dates.start, "", "", gettext("Opening balance"), None, None, ledger.opening_balance]
    return Row(values, Style.HEADING)


def line_row(line: LedgerLine, text: str) -> Row:
    amounts = line.shown_debit or None, line.shown_credit or None, line.running_balance
    values = [line.date, line.entry_number, line.reference, text, *amounts]
    return Row(values, links={1: entry_url(line.journal_entry_id)})


def closing_row(ledger: Ledger) -> Row:
    totals = ledger.movement.debit, ledger.movement.credit, ledger.closing_balance
    return Row([ledger.dates.end, "", "", gettext("Period totals and closing balance"), *totals], Style.TOTAL)


def _rows(ledger: Ledger, part: slice, text: Callable[[LedgerLine], str]) -> Iterator[Row]:
    page = None if part == WHOLE else ledger[part]
    yield opening_row(ledger, page[0] if page and part.start else None)
    for line in ledger if page is None else page:
        yield line_row(line, text(line))
    yield closing_row(ledger)


class LedgerForm(RangeForm):
    start_name, end_name = "from_date", "to_date"
    field_order = ["account_id"]

    account_id = RecordField(Account, label=_("Account"), required=True)
    cost_center_id = RecordField(CostCenter, label=_("Cost centre"), empty_label=_("All"))
    currency = CurrencyField()


class LedgerReport(Report[LedgerForm]):
    name = "account-ledger"
    title = _("Account ledger")
    form_class = LedgerForm

    def __init__(self, form: LedgerForm) -> None:
        super().__init__(form)
        self.cost_center = form.cleaned_data["cost_center_id"]
        self.result = account_ledger(
            self.company,
            form.cleaned_data["account_id"].pk,
            form.dates,
            self.cost_center and self.cost_center.pk,
            self.only_currency,
        )
        self.rows = self.result.ledger

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        first = Account.objects.of(company).filter(account_type=Account.Type.DETAIL).first()
        return {"account_id": first.pk if first else "", **cls.form_class.query(this_year(company))}

    @property
    def subtitles(self) -> list[str]:
        center = [f"{gettext('Cost centre')}: {self.cost_center}"] if self.cost_center else []
        return [str(self.result.account), *center, worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        return [ledger_table(self.rows, part, self._text)]

    def _text(self, line: LedgerLine) -> str:
        text = line_text(line, self.company.currency)
        return (
            f"{self.result.chart[line.account_id].local_name}: {text}"
            if self.result.account.is_header
            else text
        )
