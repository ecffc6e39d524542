"""Customer and vendor statements: a partner's lines with a running balance, and the balance by age."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from itertools import chain
from typing import ClassVar

from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.models import Company, JournalEntry, JournalLine
from accounting.presentation.filters import CurrencyField, RangeForm, RecordField
from accounting.presentation.ledger import ledger_table, line_text
from accounting.presentation.letterhead import Addressee, Detail, Letter, filled_in, letterhead_of, lines_of
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Column, Kind, Phrases, Row, Table
from accounting.reports.ledger import LedgerLine
from partners.models import Partner
from partners.presentation.aging import aging_cells, aging_columns, aging_links, shown_buckets
from partners.presentation.links import STATEMENT_NAMES
from partners.reports.aging import Aging, Bucket, aging
from partners.reports.balances import statement
from partners.reports.terms import TermsHistory
from partners.services.transfer import UNAPPLIED
from partners.sides import Side


class StatementForm(RangeForm):
    start_name, end_name = "start_date", "end_date"
    dates_required = True
    field_order = ["partner_id"]

    partner_id = RecordField(Partner, label=_("Partner"), required=True)
    currency = CurrencyField()


class StatementReport(Report[StatementForm]):
    side: ClassVar[Side]
    form_class = StatementForm

    def __init__(self, form: StatementForm) -> None:
        super().__init__(form)
        self.partner: Partner = form.cleaned_data["partner_id"]
        self.rows = statement(self.company, self.side, self.partner.pk, form.dates, self.only_currency)

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(year_up_to(company, company.today()))

    @property
    def subtitles(self) -> list[str]:
        tax = [f"{gettext('Tax number')}: {self.partner.tax_number}"] if self.partner.tax_number else []
        return [str(self.partner), *tax, worded(self.form.dates)]

    @property
    def creditor(self) -> str:
        """The name of whoever is owed the closing balance, or "" if it is zero. A sign alone is unclear."""
        net_debit = self.side.sign * self.rows.closing_balance
        return (self.company if net_debit > 0 else self.partner).local_name if net_debit else ""

    @property
    def amount_due(self) -> Decimal:
        """What is owed at the end of the period. A balance in the other direction makes nothing due."""
        return max(self.rows.closing_balance, money.ZERO)

    @property
    def overdue(self) -> Decimal:
        """The overdue items less the unapplied payments, as a reminder counts them."""
        late = sum((row.overdue for row in self._aging.rows), money.ZERO)
        received = min(self._aging.amounts[Bucket.UNAPPLIED], money.ZERO)
        return min(max(late + received, money.ZERO), self.amount_due)

    @cached_property
    def letter(self) -> Letter:
        partner = self.partner
        details = filled_in(
            Detail(capfirst(gettext("code")), partner.code),
            Detail(capfirst(gettext("phone")), partner.phone),
            Detail(gettext("Email"), partner.email),
            Detail(gettext("Tax number"), partner.tax_number),
        )
        sums = {gettext("Amount due"): self.amount_due, gettext("Of which overdue"): self.overdue}
        return Letter(
            letterhead_of(self.company),
            Addressee(partner.local_name, lines_of(partner.address), details),
            [
                Detail(label, f"{money.grouped(each, self.currency)} {self.currency}")
                for label, each in sums.items()
            ],
            lines_of(self.company.bank_details) if self.side == Side.RECEIVABLE else [],
        )

    @cached_property
    def _aging(self) -> Aging:
        day = self.form.dates.last
        return aging(self.company, self.side, day, self.partner.pk, currency=self.only_currency or None)

    def tables(self, part: slice = WHOLE) -> list[Table]:
        """Return the table of lines, followed on the last page by the closing balance by age."""
        is_last = part.indices(len(self.rows))[1] == len(self.rows)
        return [self._lines(part), self._by_age()] if is_last else [self._lines(part)]

    def _by_age(self) -> Table:
        day, partner_id, result = self.form.dates.last, self.partner.pk, self._aging
        buckets = shown_buckets(result)
        links = aging_links(self.side, day, partner_id, 0, self.only_currency, buckets)
        strip = Row(aging_cells(result, buckets), links=links)
        caption = gettext("The closing balance by age")
        # A line in the base currency can settle a foreign item, but is not among that currency's lines.
        if self.only_currency and result.balance != self.rows.closing_balance:
            caption = gettext("Still open, by age, after settlements between currencies")
        return Table(aging_columns(buckets), [strip], caption)

    def _lines(self, part: slice) -> Table:
        """Return the ledger table, with a due date column inserted before the three amount columns."""
        table = ledger_table(self.rows, part, self._text)
        due_dates = chain([None], self._due_dates(self.rows if part == WHOLE else self.rows[part]), [None])
        rows = (
            row._replace(values=[*row.values[:-3], due, *row.values[-3:]])
            for row, due in zip(table.rows, due_dates, strict=True)
        )
        return Table([*table.columns[:-3], Column(gettext("Due date"), Kind.DATE), *table.columns[-3:]], rows)

    def _text(self, line: LedgerLine) -> str:
        is_named = line.settles not in ("", UNAPPLIED)
        settles = gettext("Settles {reference}").format(reference=line.settles) if is_named else ""
        return Phrases(*line_text(line, self.company.currency).parts, settles)

    def _due_dates(self, lines: Iterable[LedgerLine]) -> Iterator[date | None]:
        """Yield each line's due date, or None for a payment or a reversal.

        A payment's reversal is not a new debt: it only reopens the items that the payment had settled.
        """
        in_period = JournalEntry.objects.of(self.company).filter(date__range=self.form.dates)
        reversals = set(in_period.exclude(reversal_of=None).values_list("pk", flat=True))
        history, sequences = TermsHistory(self.company), {}
        if history.has_changed(self.partner.pk):
            own = JournalLine.objects.of(self.company).filter(
                partner=self.partner, date__range=self.form.dates
            )
            sequences = dict(own.values_list("journal_entry", "journal_entry__posting_sequence"))
        for line in lines:
            is_debt = (
                self.side.sign * (line.debit - line.credit) > 0 and line.journal_entry_id not in reversals
            )
            days = history.days(self.partner.pk, sequences.get(line.journal_entry_id))
            terms = timedelta(self.partner.payment_terms_days if days is None else days)
            yield (line.due_date or (line.document_date or line.date) + terms) if is_debt else None


class CustomerStatement(StatementReport):
    side = Side.RECEIVABLE
    name, title = STATEMENT_NAMES[side], _("Customer statement")


class VendorStatement(StatementReport):
    side = Side.PAYABLE
    name, title = STATEMENT_NAMES[side], _("Vendor statement")
