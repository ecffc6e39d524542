from collections.abc import Mapping
from typing import ClassVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from accounting.presentation.filters import RangeForm, RecordField
from accounting.presentation.ledger import ledger_table, line_text
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Row, Table
from accounting.transactions import snapshot
from partners.models import Partner
from partners.presentation.aging import aging_cells, aging_columns, aging_links
from partners.presentation.links import STATEMENT_NAMES
from partners.reports.aging import aging
from partners.reports.balances import statement
from partners.reports.sides import Side


class StatementForm(RangeForm):
    start_name, end_name = "start_date", "end_date"
    dates_required = True
    field_order = ["partner_id"]

    partner_id = RecordField(Partner, label=_("Partner"), required=True)


class StatementReport(Report[StatementForm]):
    side: ClassVar[Side]
    form_class = StatementForm

    def __init__(self, form: StatementForm) -> None:
        super().__init__(form)
        self.partner: Partner = form.cleaned_data["partner_id"]
        with snapshot():
            self.rows = statement(self.company, self.side, self.partner.pk, form.dates)
            self.aging = aging(self.company, self.side, form.dates.last, self.partner.pk)

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(year_up_to(company, company.today()))

    @property
    def subtitles(self) -> list[str]:
        tax = [f"{gettext('Tax number')}: {self.partner.tax_number}"] if self.partner.tax_number else []
        return [str(self.partner), *tax, worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        strip = Row(
            aging_cells(self.aging), links=aging_links(self.side, self.form.dates.last, self.partner.pk, 0)
        )
        return [
            ledger_table(self.rows, part, lambda line: line_text(line, self.company.currency)),
            Table(aging_columns(), [strip], gettext("The closing balance by age")),
        ]


class CustomerStatement(StatementReport):
    side = Side.RECEIVABLE
    name, title = STATEMENT_NAMES[side], _("Customer statement")


class SupplierStatement(StatementReport):
    side = Side.PAYABLE
    name, title = STATEMENT_NAMES[side], _("Supplier statement")
