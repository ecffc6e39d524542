"""The table of the general ledger: every account's ledger, one after the other."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from accounting.money import ZERO
from accounting.presentation.filters import RangeForm
from accounting.presentation.ledger import closing_row, ledger_columns, line_row, line_text, opening_row
from accounting.presentation.links import ledger_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.general_ledger import GeneralLedger, Section


class GeneralLedgerReport(Report[RangeForm]):
    name = "general-ledger"
    title = _("General ledger")
    form_class = RangeForm

    def __init__(self, form: RangeForm) -> None:
        super().__init__(form)
        self.rows = GeneralLedger(self.company, form.dates)
        movements = [ledger.movement for ledger in self.rows.ledgers]
        self.debit = sum((each.debit for each in movements), ZERO)
        self.credit = sum((each.credit for each in movements), ZERO)

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        return [worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        return [Table([Column(gettext("Account"), Kind.CODE), *ledger_columns()], self._rows(part))]

    def _rows(self, part: slice) -> Iterator[Row]:
        for section in self.rows if part == WHOLE else self.rows[part]:
            account = section.account
            heading = [account.code, None, "", "", account.local_name, None, None, None]
            yield Row(heading, Style.HEADING, links={4: ledger_url(account.id, self.form.dates)})
            # Every row names its account, so that a spreadsheet can be filtered and sorted.
            for row in self._rows_of(section):
                links = row.links and {at + 1: url for at, url in row.links.items()}
                yield Row([account.code, *row.values], row.style, links=links)
        if part.indices(len(self.rows))[1] == len(self.rows):
            total = gettext("Total of all accounts")
            yield Row(["", None, "", "", total, self.debit, self.credit, None], Style.TOTAL)

    def _rows_of(self, section: Section) -> Iterator[Row]:
        continued_at = None if section.has_start else next(iter(section.lines))
        yield opening_row(section.ledger, continued_at)._replace(style=Style.PLAIN)
        for line in section.lines:
            yield line_row(line, line_text(line, self.company.currency))
        if section.has_end:
            yield closing_row(section.ledger)._replace(style=Style.SUBTOTAL)
