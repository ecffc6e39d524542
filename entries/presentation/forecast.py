"""The form, tables and chart of the forecast report."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.dates import month_end, short_month_label
from accounting.errors import filled, refuse_any
from accounting.forms.fields import DateField
from accounting.models import Account, Company
from accounting.presentation.charts import COLOURS, Plot, plot
from accounting.presentation.filters import EitherField, IdsField, RecordField, ReportForm
from accounting.presentation.links import ledger_url
from accounting.presentation.report import WHOLE, Report, account_columns, worded
from accounting.presentation.table import Column, Kind, Row, Table
from accounting.reports.totals import Dates
from accounting.services.records import not_found
from entries.recurring.schedules import failing_schedules
from entries.reports.forecast import ForecastRow, forecast
from entries.reports.settlements import cash_accounts, usual_cash_account


def _default_until(company: Company) -> date:
    return month_end(company.today() + relativedelta(months=6))


class ForecastForm(ReportForm):
    until = DateField(label=_("Until"), required=False)
    account_ids = IdsField(required=False, widget=forms.HiddenInput)
    include_open_items = EitherField(
        label=_("Receivables and payables"), true=_("Turn into cash when due"), false=_("Stay open")
    )
    cash_account_id = RecordField(Account, label=_("Paid through"), empty_label=_("The usual bank account"))

    def __init__(self, data: Any, *, company: Company) -> None:
        super().__init__(data, company=company)
        field: Any = self.fields["cash_account_id"]
        field.queryset = cash_accounts(company)

    def clean(self) -> None:
        # The field's own error would say that the account does not exist, though it may only be of another kind.
        if self.errors.pop("cash_account_id", None):
            self.add_error(
                "cash_account_id", gettext("Choose an active cash or bank account in the base currency.")
            )


class ForecastReport(Report[ForecastForm]):
    name = "forecast"
    title = _("Forecast")
    form_class = ForecastForm
    page_options = {"include_open_items": "true"}

    def __init__(self, form: ForecastForm) -> None:
        super().__init__(form)
        self.includes_open_items: bool = form.cleaned_data["include_open_items"]
        self.cash_account: Account | None = None
        if self.includes_open_items:
            self.cash_account = form.cleaned_data["cash_account_id"] or usual_cash_account(self.company)
        until = form.cleaned_data["until"] or _default_until(self.company)
        self.result = forecast(self.company, until, self.cash_account.pk if self.cash_account else None)
        self.rows = self.result.rows
        if wanted := form.cleaned_data["account_ids"]:
            known = set(Account.objects.of(self.company).filter(pk__in=wanted).values_list("pk", flat=True))
            refuse_any(not_found("account_ids", Account, pk) for pk in wanted if pk not in known)
            self.rows = [row for row in self.rows if row.account.id in known]
        note = gettext("“{name}” is failing, but is counted as if it ran.")
        failing = failing_schedules(self.company).exclude(
            pk__in=[run.schedule.pk for run in self.result.stopped]
        )
        self.warnings = [note.format(name=schedule) for schedule in failing[:10]]
        note = gettext("“{name}” is left out from {date} on. {problem}")
        self.warnings += [
            filled(note, name=run.schedule, date=run.entry.date, problem=run.error)
            for run in self.result.stopped[:10]
        ]
        if self.includes_open_items and not self.cash_account:
            self.warnings.append(
                gettext(
                    "Receivables and payables stay open, because no account in the base currency is marked as a "
                    "cash or bank account."
                )
            )

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return {"until": _default_until(company)}

    @property
    def subtitles(self) -> list[str]:
        paid = gettext("Open items are paid through {account} when due")
        return [
            gettext("Posted entries and active recurring journals"),
            *([paid.format(account=f"\u2068{self.cash_account}\u2069")] if self.cash_account else []),
            worded(Dates(self.company.today(), self.result.months[-1])),
        ]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        columns = account_columns() + [Column(day.isoformat(), Kind.AMOUNT) for day in self.result.months]
        rows = self.rows[part]
        changing = (
            gettext("Accounts that recurring journals and open items will change")
            if self.cash_account
            else gettext("Accounts that recurring journals will change")
        )
        sections = {
            changing: [row for row in rows if any(row.expected)],
            gettext("Other accounts"): [row for row in rows if not any(row.expected)],
        }
        return [
            Table(columns, list(map(_row, members)), caption)
            for caption, members in sections.items()
            if members
        ]

    @property
    def charted(self) -> list[ForecastRow]:
        """The rows to plot: those ticked on the page, else the three that change most, cash and partners first."""
        if ticked := self.form.data.getlist("chart"):  # type: ignore[attr-defined]
            return [row for row in self.rows if str(row.account.id) in ticked][:COLOURS]
        moving = [row for row in self.rows if any(row.expected)]
        moving.sort(
            key=lambda row: (not row.account.is_cash, not row.account.control, -abs(row.expected[-1]))
        )
        return moving[:3]

    @property
    def plot(self) -> Plot | None:
        series = [(str(row.account), row.balances) for row in self.charted]
        return (
            plot(list(map(short_month_label, self.result.months)), series, self.company.currency)
            if series
            else None
        )


def _row(row: ForecastRow) -> Row:
    return Row(
        [row.account.code, row.account.local_name, *row.balances], links={1: ledger_url(row.account.id)}
    )
