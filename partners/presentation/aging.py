"""The forms and tables of the aging and open items reports."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.forms.fields import DateField
from accounting.models import Account, Company
from accounting.money import ZERO
from accounting.presentation.filters import CurrencyField, RecordField, ReportForm
from accounting.presentation.links import entry_url
from accounting.presentation.presets import year_up_to
from accounting.presentation.report import WHOLE, Report, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table, Value
from accounting.reports.totals import Dates
from partners.models import Partner
from partners.presentation.links import open_items_url, statement_url
from partners.reports.aging import OVERDUE, Aging, AgingRow, Bucket, OpenItem, aging, open_items
from partners.sides import Side

# The column for revaluation is added only on a date that has one.
AGES: list[Bucket] = [each for each in Bucket if each != Bucket.REVALUATION]


def shown_buckets(result: Aging) -> list[Bucket]:
    return list(Bucket) if any(row.amounts[Bucket.REVALUATION] for row in result.rows) else AGES


def aging_columns(buckets: Sequence[Bucket] = AGES) -> list[Column]:
    ages = [
        Column(str(each.label), Kind.AMOUNT, gettext("Overdue") if each in OVERDUE else "")
        for each in buckets
    ]
    return [*ages, Column(gettext("Balance"), Kind.AMOUNT)]


def aging_cells(figures: Aging | AgingRow, buckets: Sequence[Bucket] = AGES) -> list[Value]:
    amounts = figures.amounts
    return [*(amounts[each] or None for each in buckets), figures.balance]


def aging_links(
    side: Side,
    as_of: date,
    partner_id: int | None,
    first_column: int,
    currency: str = "",
    buckets: Sequence[Bucket] = AGES,
    account_id: int | None = None,
) -> dict[int, object]:
    return {
        column: open_items_url(side, as_of, partner_id, bucket, currency, account_id)
        for column, bucket in enumerate([*(each.value for each in buckets), None], first_column)
        if bucket != Bucket.REVALUATION
    }


class AgingForm(ReportForm):
    side = forms.ChoiceField(label=_("Side"), choices=Side.choices)
    as_of_date = DateField(label=_("As at"), required=False)
    partner_id = RecordField(Partner, label=_("Partner"), empty_label=_("All"))
    account_id = RecordField(Account, label=_("Account"), empty_label=_("All"))
    currency = CurrencyField()

    def __init__(self, data: Any, *, company: Company) -> None:
        super().__init__(data, company=company)
        accounts: Any = self.fields["account_id"]
        # The page lists only control accounts. The field finds any, so that the error can name it.
        accounts.widget.choices.queryset = accounts.queryset.exclude(control="")

    def clean_account_id(self) -> Account | None:
        account = self.cleaned_data["account_id"]
        if account and not account.control:
            raise forms.ValidationError(
                gettext("{account} is not a control account.").format(account=account)
            )
        return account


class DatedSideReport(Report[AgingForm]):
    empty_hint = _("Nothing is outstanding for this choice.")

    def __init__(self, form: AgingForm) -> None:
        super().__init__(form)
        self.side = Side(form.cleaned_data["side"])
        self.as_of: date = form.cleaned_data["as_of_date"] or self.company.today()
        self.filters: dict[str, Any] = {
            "account_id": form.chosen("account_id"),
            "currency": self.only_currency,
        }

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return {"side": Side.RECEIVABLE.value, "as_of_date": company.today()}

    @property
    def subtitles(self) -> list[str]:
        partner, account = (self.form.cleaned_data[name] for name in ("partner_id", "account_id"))
        return [
            str(self.side.label),
            *([partner.local_name] if partner else []),
            *([str(account)] if account else []),
            worded(Dates(None, self.as_of)),
        ]


class AgingReport(DatedSideReport):
    name = "aging"
    title = _("Aging")
    form_class = AgingForm

    def __init__(self, form: AgingForm) -> None:
        super().__init__(form)
        self.result = aging(self.company, self.side, self.as_of, form.chosen("partner_id"), **self.filters)
        self.rows, self._buckets = self.result.rows, shown_buckets(self.result)

    def tables(self, part: slice = WHOLE) -> list[Table]:
        year = year_up_to(self.company, self.as_of)
        rows = [
            Row(
                [row.partner.local_name, *aging_cells(row, self._buckets)],
                links={
                    0: statement_url(self.side, row.partner.id, year, self.only_currency),
                    **self._links(row.partner.id),
                },
            )
            for row in self.rows[part]
        ]
        links = self._links(self.form.chosen("partner_id"))
        total = Row([gettext("Total"), *aging_cells(self.result, self._buckets)], Style.TOTAL, links=links)
        return [Table([Column(gettext("Partner")), *aging_columns(self._buckets)], [*rows, total])]

    def _links(self, partner_id: int | None) -> dict[int, object]:
        return aging_links(self.side, self.as_of, partner_id, 1, buckets=self._buckets, **self.filters)


class OpenItemsForm(AgingForm):
    bucket = forms.ChoiceField(
        label=_("Age"), choices=[("", _("All")), *((each.value, each.label) for each in AGES)], required=False
    )


class OpenItemsReport(DatedSideReport):
    name = "open-items"
    title = _("Open items")
    form_class = OpenItemsForm

    def __init__(self, form: AgingForm, stream: Iterator[OpenItem] | None = None) -> None:
        """With a `stream` of its items, the table can be read once, and always has the foreign amounts' column."""
        super().__init__(form)
        self.bucket, self._stream, partner_id = form.cleaned_data["bucket"], stream, form.chosen("partner_id")
        items = [] if stream else open_items(self.company, self.side, self.as_of, partner_id, **self.filters)
        self.rows = [item for item in items if self.bucket in ("", item.bucket)]
        self._has_foreign = bool(stream) or any(item.currency != self.currency for item in self.rows)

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
            *([Column(gettext("Open in currency"), Kind.CODE)] if self._has_foreign else ()),
            Column(gettext("Amount"), Kind.AMOUNT),
            Column(gettext("Still open"), Kind.AMOUNT),
        ]
        rows = self._rows(part, len(columns))
        return [Table(columns, rows if self._stream else list(rows))]

    def _rows(self, part: slice, width: int) -> Iterator[Row]:
        yield from map(self._row, self.rows[part])
        total = sum((item.open_amount for item in self.rows), ZERO)
        for item in self._stream or ():
            total += item.open_amount
            yield self._row(item)
        yield Row([gettext("Total"), *[None] * (width - 2), total], Style.TOTAL)

    def _row(self, item: OpenItem) -> Row:
        name = item.reference if item.line_id else item.local_description
        facts = item.partner.local_name, item.date, item.entry_number, name, item.due_date
        foreign: list[Value] = [None] if self._has_foreign else []
        if item.currency != self.currency:
            foreign = [money.with_code(item.open_foreign_amount, item.currency)]
        age = item.days_past_due if item.bucket in OVERDUE else Bucket(item.bucket).label
        statement = statement_url(
            self.side, item.partner.id, Dates(min(item.date, self.as_of), self.as_of), self.only_currency
        )
        return Row(
            [*facts, str(age), *foreign, item.amount, item.open_amount],
            links={0: statement, 2: entry_url(item.journal_entry_id)},
        )
