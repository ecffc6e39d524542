"""The forms and tables of the aging and open items reports."""

from collections.abc import Mapping
from datetime import date

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.forms.fields import DateField
from accounting.models import Company
from accounting.money import ZERO
from accounting.presentation.filters import RecordField, ReportForm
from accounting.presentation.links import entry_url
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table, Value
from accounting.reports.totals import Dates
from partners.models import Partner
from partners.presentation.links import open_items_url, statement_url
from partners.reports.aging import OVERDUE, Aging, AgingRow, Bucket, OpenItem, aging, open_items
from partners.sides import Side


def aging_columns() -> list[Column]:
    ages = [
        Column(str(each.label), Kind.AMOUNT, gettext("Overdue") if each in OVERDUE else "") for each in Bucket
    ]
    return [*ages, Column(gettext("Balance"), Kind.AMOUNT)]


def aging_cells(figures: Aging | AgingRow) -> list[Value]:
    return [*(amount or None for amount in figures.amounts.values()), figures.balance]


def aging_links(side: Side, as_of: date, partner_id: int | None, first_column: int) -> dict[int, object]:
    buckets = enumerate([*Bucket.values, None], first_column)
    return {column: open_items_url(side, as_of, partner_id, bucket) for column, bucket in buckets}


class AgingForm(ReportForm):
    side = forms.ChoiceField(label=_("Side"), choices=Side.choices)
    as_of_date = DateField(label=_("As at"), required=False)
    partner_id = RecordField(Partner, label=_("Partner"), empty_label=_("All"))


class DatedSideReport(Report[AgingForm]):
    empty_hint = _("Nothing is outstanding for this choice.")

    def __init__(self, form: AgingForm) -> None:
        super().__init__(form)
        self.side = Side(form.cleaned_data["side"])
        self.as_of: date = form.cleaned_data["as_of_date"] or self.company.today()

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return {"side": Side.RECEIVABLE.value, "as_of_date": company.today()}

    @property
    def subtitles(self) -> list[str]:
        partner = self.form.cleaned_data["partner_id"]
        return [
            str(self.side.label),
            *([partner.local_name] if partner else []),
            worded(Dates(None, self.as_of)),
        ]


class AgingReport(DatedSideReport):
    name = "aging"
    title = _("Aging")
    form_class = AgingForm

    def __init__(self, form: AgingForm) -> None:
        super().__init__(form)
        self.result = aging(self.company, self.side, self.as_of, form.chosen("partner_id"))
        self.rows = self.result.rows

    def tables(self, part: slice = WHOLE) -> list[Table]:
        year = year_up_to(self.company, self.as_of)
        rows = [
            Row(
                [row.partner.local_name, *aging_cells(row)],
                links={0: statement_url(self.side, row.partner.id, year), **self._links(row.partner.id)},
            )
            for row in self.rows[part]
        ]
        links = self._links(self.form.chosen("partner_id"))
        total = Row([gettext("Total"), *aging_cells(self.result)], Style.TOTAL, links=links)
        return [Table([Column(gettext("Partner")), *aging_columns()], [*rows, total])]

    def _links(self, partner_id: int | None) -> dict[int, object]:
        return aging_links(self.side, self.as_of, partner_id, 1)


class OpenItemsForm(AgingForm):
    bucket = forms.ChoiceField(label=_("Age"), choices=[("", _("All")), *Bucket.choices], required=False)


class OpenItemsReport(DatedSideReport):
    name = "open-items"
    title = _("Open items")
    form_class = OpenItemsForm

    def __init__(self, form: AgingForm) -> None:
        super().__init__(form)
        self.bucket = form.cleaned_data["bucket"]
        items = open_items(self.company, self.side, self.as_of, form.chosen("partner_id"))
        self.rows = [item for item in items if self.bucket in ("", item.bucket)]

    @property
    def subtitles(self) -> list[str]:
        return super().subtitles + ([str(Bucket(self.bucket).label)] if self.bucket else [])

    def tables(self, part: slice = WHOLE) -> list[Table]:
        columns = [
            Column(gettext("Partner")),
            Column(gettext("Date"), Kind.DATE),
            Column(gettext("Entry number"), Kind.CODE),
            Column(gettext("Reference"), Kind.CODE),
            Column(gettext("Due date"), Kind.DATE),
            Column(gettext("Days overdue"), Kind.CODE),
            Column(gettext("Amount"), Kind.AMOUNT),
            Column(gettext("Still open"), Kind.AMOUNT),
        ]
        total = sum((item.open_amount for item in self.rows), ZERO)
        last = Row([gettext("Total"), *[None] * 6, total], Style.TOTAL)
        return [Table(columns, [*map(self._row, self.rows[part]), last])]

    def _row(self, item: OpenItem) -> Row:
        facts = item.partner.local_name, item.date, item.entry_number, item.reference, item.due_date
        age = item.days_past_due if item.bucket in OVERDUE else Bucket(item.bucket).label
        statement = statement_url(self.side, item.partner.id, Dates(item.date, self.as_of))
        return Row(
            [*facts, str(age), item.amount, item.open_amount],
            links={0: statement, 2: entry_url(item.journal_entry_id)},
        )
