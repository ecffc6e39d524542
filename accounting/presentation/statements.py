"""The forms and tables of the income statement and the balance sheet."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django import forms
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.dates import month_end, months_between, short_month_label
from accounting.errors import refusal
from accounting.forms.fields import DateField
from accounting.models import Classification, Company, CostCenter
from accounting.presentation.filters import FlagField, RangeForm, RecordField, ReportForm
from accounting.presentation.links import ledger_url, report_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, account_columns, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.statements import (
    NO_COST_CENTER,
    Amounts,
    Line,
    Span,
    Statement,
    balance_sheet,
    income_statement,
)
from accounting.reports.totals import Dates


def _year_before(day: date) -> date:
    """The same day a year earlier. The last day of February stays the last day, leap year or not."""
    earlier = day - relativedelta(years=1)
    return max(month_end(earlier) if day == month_end(day) else earlier, limits.FIRST_DATE)


def _total(label: str, amounts: Amounts, style: Style = Style.TOTAL, depth: int = 0) -> Row:
    return Row(["", label, *amounts], style, depth)


class StatementReport[F: ReportForm](Report[F]):
    is_paged = False
    result: Any
    headings: list[str]  # one for each column of amounts
    main_column = 0  # index of the requested column; the others are its breakdown or comparison

    def table(self, rows: list[Row]) -> list[Table]:
        return [Table(account_columns() + [Column(heading, Kind.AMOUNT) for heading in self.headings], rows)]

    def section(self, classification: Classification) -> Iterator[Row]:
        """Yield one classification's rows: its heading, then each header with its accounts and subtotal."""
        statement: Statement = self.result
        chart, lines = statement.chart, statement.of(classification)
        under = defaultdict(list)
        for line in lines:
            for pk in chart.lineage(line.account.id):
                under[pk].append(line)
        own = {line.account.id: line for line in lines}
        # Skip a top-level header that covers the whole section: it would repeat the section's name and total.
        headers = {
            pk for pk in under if chart[pk].is_header and (chart[pk].parent_id or len(under[pk]) < len(lines))
        }
        blanks = [None] * len(statement.spans)
        yield Row(["", str(classification.label), *blanks], Style.HEADING)
        opened: list[int] = []

        def sums_outside(pk: int | None) -> Iterator[Row]:
            while opened and opened[-1] not in chart.lineage(pk):
                closed = opened.pop()
                label = gettext("Total: {name}").format(name=chart[closed].local_name)
                yield _total(label, statement.sum(under[closed]), Style.SUBTOTAL, len(opened))

        for account in (account for account, _depth in chart.walk() if account.id in under):
            yield from sums_outside(account.id)
            if account.id in headers:
                yield Row([account.code, account.local_name, *blanks], Style.GROUP, len(opened))
                opened.append(account.id)
            if account.id in own:
                yield self._line(own[account.id], len(opened))
        yield from sums_outside(None)

    def _line(self, line: Line, depth: int) -> Row:
        links = {
            column: ledger_url(line.account.id, span.dates, span.cost_center_id or None)
            for column, span in enumerate(self.result.spans, 2)
        }
        links[1] = links[2 + self.main_column]
        return Row(
            [line.account.code, line.account.local_name, *(amount or None for amount in line.amounts)],
            depth=depth,
            links=links,
        )


class Breakdown(models.TextChoices):
    MONTH = "month", _("By month")
    PREVIOUS_YEAR = "previous_year", _("Against the year before")
    COST_CENTER = "cost_center", _("By cost centre")


class IncomeStatementForm(RangeForm):
    breakdown = forms.ChoiceField(
        label=_("Columns"), choices=[("", _("Total only")), *Breakdown.choices], required=False
    )
    cost_center_id = RecordField(CostCenter, label=_("Cost centre"), empty_label=_("All"))


class IncomeStatementReport(StatementReport[IncomeStatementForm]):
    name = "income-statement"
    title = _("Income statement")
    form_class = IncomeStatementForm

    def __init__(self, form: IncomeStatementForm) -> None:
        super().__init__(form)
        whole = Span(form.dates, form.chosen("cost_center_id"))
        columns = self._columns(whole, form.cleaned_data["breakdown"])
        self.headings = [heading for heading, _span in columns]
        self.main_column = (
            0 if form.cleaned_data["breakdown"] == Breakdown.PREVIOUS_YEAR else len(columns) - 1
        )
        self.result = income_statement(self.company, [span for _heading, span in columns])
        self.rows = self.result.lines

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        center = self.form.cleaned_data["cost_center_id"]
        return [*([f"{gettext('Cost centre')}: {center}"] if center else []), worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        totals = self.result.totals
        return self.table(
            [
                *self.section(Classification.REVENUE),
                _total(gettext("Total revenue"), totals["revenue"]),
                *self.section(Classification.EXPENSES),
                _total(gettext("Total expenses"), totals["expenses"]),
                _total(gettext("Net profit or loss"), totals["net_profit"]),
            ]
        )

    def _columns(self, whole: Span, breakdown: str) -> list[tuple[str, Span]]:
        total, (start, end) = (gettext("Total"), whole), whole.dates
        if not breakdown:
            return [(gettext("Amount"), whole)]
        if breakdown == Breakdown.COST_CENTER:
            if whole.cost_center_id:
                raise refusal("cost_center_id", _("A breakdown by cost centre shows all of them."))
            centers = [(center.local_name, center.pk) for center in CostCenter.objects.of(self.company)]
            centers.append((gettext("No cost centre"), NO_COST_CENTER))
            return [*((name, Span(whole.dates, pk)) for name, pk in centers), total]
        if not (start and end):
            raise refusal("date_to" if start else "date_from", _("These columns need both dates."))
        if breakdown == Breakdown.PREVIOUS_YEAR:
            earlier = whole._replace(dates=Dates(_year_before(start), _year_before(end)))
            return [(gettext("This period"), whole), (gettext("The year before"), earlier)]
        months = [Dates(*pair) for pair in months_between(start, end)]
        if len(months) > limits.MONTH_COLUMNS:
            raise refusal("date_to", _("At most {most} months fit side by side."), most=limits.MONTH_COLUMNS)
        return [*((short_month_label(month.first), whole._replace(dates=month)) for month in months), total]


class BalanceSheetForm(ReportForm):
    as_of_date = DateField(label=_("As at"), required=False)
    compare = FlagField(label=_("Against the year before"))


class BalanceSheetReport(StatementReport[BalanceSheetForm]):
    name = "balance-sheet"
    title = _("Balance sheet")
    form_class = BalanceSheetForm

    def __init__(self, form: BalanceSheetForm) -> None:
        super().__init__(form)
        self.as_of = form.cleaned_data["as_of_date"] or self.company.today()
        days = [self.as_of, _year_before(self.as_of)] if form.cleaned_data["compare"] else [self.as_of]
        self.headings = [day.isoformat() for day in days]
        self.result = balance_sheet(self.company, days)
        self.rows = self.result.lines

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return {"as_of_date": company.today()}

    @property
    def subtitles(self) -> list[str]:
        return [worded(Dates(None, self.as_of))]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        totals = self.result.totals
        return self.table(
            [
                *self.section(Classification.ASSETS),
                _total(gettext("Total assets"), totals["assets"]),
                *self.section(Classification.LIABILITIES),
                _total(gettext("Total liabilities"), totals["liabilities"]),
                *self.section(Classification.EQUITY),
                *self._unclosed_profit(),
                _total(gettext("Total equity"), totals["equity"]),
                _total(gettext("Total liabilities and equity"), totals["liabilities_and_equity"]),
            ]
        )

    def _unclosed_profit(self) -> Iterator[Row]:
        years = [span.dates for span in self.result.spans]
        for label, amounts, ranges in (
            (
                gettext("Profit or loss of earlier years, not yet closed"),
                self.result.earlier_profit,
                map(Dates.before, years),
            ),
            (gettext("Profit or loss of the year"), self.result.current_profit, years),
        ):
            if any(amounts):
                urls = (
                    report_url(IncomeStatementReport.name, **IncomeStatementForm.query(dates))
                    for dates in ranges
                )
                yield Row(["", label, *amounts], links=dict(enumerate(urls, 2)))
