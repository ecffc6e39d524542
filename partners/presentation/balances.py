"""The form and table of the receivables and payables reports, which list each partner's balance."""

from collections.abc import Mapping
from decimal import Decimal
from typing import ClassVar

from django.db.models import Max, Min
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.forms.fields import DateField
from accounting.models import Company, FiscalYear
from accounting.money import ZERO
from accounting.presentation.filters import CurrencyField, RecordField, ReportForm
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import WHOLE, Report, amount_columns, worded
from accounting.presentation.table import Column, Row, Style, Table
from accounting.reports.totals import Dates
from partners.models import Partner
from partners.presentation.links import open_items_url, statement_url
from partners.reports.balances import PartnerBalance, balances
from partners.sides import Side


class BalancesForm(ReportForm):
    as_of_date = DateField(label=_("As at"), required=False)
    partner_id = RecordField(Partner, label=_("Partner"), empty_label=_("All"))
    currency = CurrencyField()


class BalancesReport(Report[BalancesForm]):
    side: ClassVar[Side]
    form_class = BalancesForm

    def __init__(self, form: BalancesForm) -> None:
        super().__init__(form)
        self.as_of = form.cleaned_data["as_of_date"]
        self.rows = balances(
            self.company, self.side, self.as_of, form.chosen("partner_id"), self.only_currency
        )

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return {"as_of_date": company.today()}

    @property
    def subtitles(self) -> list[str]:
        return [worded(Dates(None, self.as_of))]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        columns = [Column(gettext("Partner")), Column(gettext("Account")), *amount_columns()]
        years = FiscalYear.objects.of(self.company).aggregate(start=Min("start_date"), end=Max("end_date"))
        whole = Dates(years["start"], self.as_of or years["end"])
        this_year = year_up_to(self.company, self.as_of or self.company.today())
        rows = [self._row(row, this_year, whole) for row in self.rows[part]]
        totals = (sum(column, ZERO) for column in zip((ZERO,) * 3, *map(_amounts, self.rows), strict=True))
        links = {
            4: open_items_url(
                self.side, whole.last, self.form.chosen("partner_id"), currency=self.only_currency
            )
        }
        return [Table(columns, [*rows, Row([gettext("Total"), "", *totals], Style.TOTAL, links=links)])]

    def _row(self, row: PartnerBalance, this_year: Dates, whole: Dates) -> Row:
        """Build a partner's row. Its debits and credits are all-time totals, so they link to all years."""
        links = {
            0: statement_url(self.side, row.partner.id, this_year, self.only_currency),
            **dict.fromkeys((2, 3), statement_url(self.side, row.partner.id, whole, self.only_currency)),
            4: open_items_url(self.side, whole.last, row.partner.id, currency=self.only_currency),
        }
        return Row([row.partner.local_name, str(row.account), *_amounts(row)], links=links)


def _amounts(row: PartnerBalance) -> tuple[Decimal, Decimal, Decimal]:
    return row.movement.total_debit, row.movement.total_credit, row.balance


class ReceivablesReport(BalancesReport):
    name, title, side = "receivables", _("Receivables"), Side.RECEIVABLE


class PayablesReport(BalancesReport):
    name, title, side = "payables", _("Payables"), Side.PAYABLE
