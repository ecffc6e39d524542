"""The forms and tables of the income statement and the balance sheet."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

from dateutil.relativedelta import relativedelta
from django import forms
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.dates import month_end, months_between, short_month_label
from accounting.errors import refusal
from accounting.forms.fields import DateField
from accounting.models import AccountGroup, Classification, Company, CostCenter
from accounting.models.chart import GROUPS_OF
from accounting.presentation.accounts import named
from accounting.presentation.filters import EitherField, FlagField, RangeForm, RecordField, ReportForm
from accounting.presentation.links import report_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import WHOLE, Report, account_columns, worded
from accounting.presentation.statement_rows import StatementRows, total_row
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.statements import (
    NO_COST_CENTER,
    OPERATING_REVENUE,
    PROFIT_GROUPS,
    Line,
    Span,
    as_among,
    balance_sheet,
    income_statement,
)
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import Level


def _year_before(day: date) -> date:
    """The same day a year earlier. The last day of February stays the last day, leap year or not."""
    earlier = day - relativedelta(years=1)
    return max(month_end(earlier) if day == month_end(day) else earlier, limits.FIRST_DATE)


class StatementForm(ReportForm):
    level = forms.ChoiceField(
        label=_("Level"),
        choices=Level.choices,
        required=False,
    )
    classified = EitherField(
        label=_("Layout"),
        true=_("By statement group"),
        false=_("As the chart of accounts"),
    )

    @property
    def is_classified(self) -> bool:
        """A spreadsheet keeps the rows that programs rely on, unless it is asked for others."""
        return (
            self.cleaned_data["classified"]
            if self.data.get("classified")
            else self.data.get("format") == "pdf"
        )


class StatementReport[F: StatementForm](Report[F]):
    is_paged = False
    page_options: ClassVar[Mapping[str, str]] = {"classified": "true", "level": Level.ALL}
    result: Any
    headings: list[str]  # one for each column of amounts
    main_column = 0  # index of the requested column; the others are its breakdown or comparison

    @cached_property
    def rows(self) -> list[Line]:
        return self.result.at_level(self.form.cleaned_data["level"] or Level.DETAIL)

    @property
    def is_empty(self) -> bool:
        return not self.result.lines

    @cached_property
    def layout(self) -> StatementRows:
        return StatementRows(self.result, self.form.cleaned_data["level"] or Level.ALL, self.main_column)

    def table(self, rows: Iterable[Row]) -> list[Table]:
        columns = account_columns() + [Column(heading, Kind.AMOUNT) for heading in self.headings]
        return [Table(columns, list(rows), is_statement=True)]

    def section(self, classification: Classification) -> Iterator[Row]:
        """Yield one classification's rows: its heading, then each header with its accounts and subtotal."""
        yield self.layout.heading(classification.label)
        yield from self.layout.of_classification(self.result.of(classification))


class Breakdown(models.TextChoices):
    MONTH = "month", _("By month")
    PREVIOUS_YEAR = "previous_year", _("Against the year before")
    COST_CENTER = "cost_center", _("By cost centre")


class IncomeStatementForm(StatementForm, RangeForm):
    field_order = ["date_from", "date_to", "breakdown", "cost_center_id"]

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

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        return cls.form_class.query(this_year(company))

    @property
    def subtitles(self) -> list[str]:
        center = self.form.cleaned_data["cost_center_id"]
        return [*([f"{gettext('Cost centre')}: {center}"] if center else []), worded(self.form.dates)]

    def tables(self, part: slice = WHOLE) -> list[Table]:
        rows = self._by_group() if self.form.is_classified else self._by_classification()
        return self.table([*rows, total_row(gettext("Net profit or loss"), self.result.totals["net_profit"])])

    def _by_classification(self) -> Iterator[Row]:
        totals = self.result.totals
        yield from self.section(Classification.REVENUE)
        yield total_row(gettext("Total revenue"), totals["revenue"])
        yield from self.section(Classification.EXPENSES)
        yield total_row(gettext("Total expenses"), totals["expenses"])

    def _by_group(self) -> Iterator[Row]:
        results = {
            AccountGroup.COST_OF_SALES: gettext("Gross profit"),
            AccountGroup.OPERATING_EXPENSES: gettext("Operating profit"),
        }
        if self.result.in_group(AccountGroup.INCOME_TAX):
            results[AccountGroup.FINANCE_COSTS] = gettext("Profit before tax")
        for group in PROFIT_GROUPS:
            is_income = group in (OPERATING_REVENUE, AccountGroup.OTHER_INCOME)
            side = Classification.REVENUE if is_income else Classification.EXPENSES
            lines = [as_among(side, line) for line in self.result.in_group(group)]
            label = AccountGroup(group).label if group else gettext("Operating revenue")
            yield from self.layout.of_group(label, lines, Style.HEADING)
            if group in results:
                yield total_row(results[AccountGroup(group)], self.result.profit_down_to(group))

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


class BalanceSheetForm(StatementForm):
    field_order = ["as_of_date", "level", "classified", "overdrafts_as_liabilities"]

    as_of_date = DateField(label=_("As at"), required=False)
    compare = FlagField(label=_("Against the year before"))
    overdrafts_as_liabilities = EitherField(
        label=_("Overdrafts"), true=_("Among liabilities"), false=_("As negative assets")
    )


class BalanceSheetReport(StatementReport[BalanceSheetForm]):
    name = "balance-sheet"
    title = _("Balance sheet")
    form_class = BalanceSheetForm
    page_options = {**StatementReport.page_options, "overdrafts_as_liabilities": "true"}

    def __init__(self, form: BalanceSheetForm) -> None:
        super().__init__(form)
        self.as_of = form.cleaned_data["as_of_date"] or self.company.today()
        days = [self.as_of, _year_before(self.as_of)] if form.cleaned_data["compare"] else [self.as_of]
        self.headings = [day.isoformat() for day in days]
        self.result = balance_sheet(
            self.company, days, overdrafts_as_liabilities=form.cleaned_data["overdrafts_as_liabilities"]
        )
        if form.is_classified:
            self.warnings = self._ungrouped_warnings()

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
                *self._side(Classification.ASSETS),
                total_row(gettext("Total assets"), totals["assets"]),
                *self._side(Classification.LIABILITIES),
                total_row(gettext("Total liabilities"), totals["liabilities"]),
                *self.section(Classification.EQUITY),
                *self._unclosed_profit(),
                total_row(gettext("Total equity"), totals["equity"]),
                total_row(gettext("Total liabilities and equity"), totals["liabilities_and_equity"]),
            ]
        )

    def _side(self, classification: Classification) -> Iterator[Row]:
        if not self.form.is_classified:
            yield from self.section(classification)
            return
        yield self.layout.heading(classification.label)
        for group in GROUPS_OF[classification]:
            yield from self.layout.of_group(group.label, self.result.in_group(group), Style.GROUP)

    def _ungrouped_warnings(self) -> list[str]:
        """Cash and control accounts are current by their nature. Of others, that is only assumed."""
        accounts = [
            account
            for account, _amounts in self.result.lines
            if account.group
            and not (account.is_cash or account.control or self.result.chart.given_group(account.id))
        ]
        message = gettext(
            "These accounts have no statement group, and are shown as current: {accounts}. "
            "Give them or their headers one in the chart of accounts."
        )
        return [message.format(accounts=named(accounts))] if accounts else []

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
