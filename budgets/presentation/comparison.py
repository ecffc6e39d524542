"""The form, table and chart of the report that compares a budget with the actuals."""

from collections.abc import Iterator, Mapping
from decimal import ROUND_HALF_UP, Decimal
from itertools import batched
from typing import Any, Self
from urllib.parse import urlencode

from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.dates import DAY, short_month_label
from accounting.links import url_of
from accounting.models import Classification, Company, CostCenter
from accounting.presentation.charts import Plot, plot
from accounting.presentation.filters import RangeForm, RecordField
from accounting.presentation.links import ledger_url
from accounting.presentation.report import WHOLE, Report, account_columns, worded
from accounting.presentation.table import Column, Kind, Phrases, Row, Style, Table, Value
from accounting.reports.totals import Dates
from budgets.models import Budget
from budgets.presentation.notices import notices_of
from budgets.reports.comparison import AccountRow, Figures, Outcome, compare
from budgets.services.budgets import budgets_of

_TENTH = Decimal("0.1")


class Verdict(str):
    """An outcome in words. A page shows it as a coloured badge, and a file as plain text."""

    outcome: Outcome

    def __new__(cls, outcome: Outcome) -> Self:
        verdict = super().__new__(cls, outcome.label)
        verdict.outcome = outcome
        return verdict

    def __html__(self) -> str:
        return format_html('<span class="badge {}">{}</span>', self.outcome.value, self.outcome.label)


def usual_query(company: Company, budget: Budget) -> dict[str, object]:
    """A running year is compared by its finished months, or the months to come would look like shortfalls."""
    year, today = budget.fiscal_year, company.today()
    ends = (
        day
        for day in (today.replace(day=1) - DAY, today)
        if year.start_date <= day and today <= year.end_date
    )
    return {"budget_id": budget.pk, "date_to": next(ends, "")}


def _name_with_year(budget: Budget) -> str:
    return str(budget) if budget.fiscal_year.name in str(budget) else f"{budget} · {budget.fiscal_year}"


class BudgetForm(RangeForm):
    field_order = ["budget_id"]

    budget_id = RecordField(Budget, label=_("Budget"), required=True, empty_label=None)
    cost_center_id = RecordField(CostCenter, label=_("Cost centre"), empty_label=_("All"))

    def __init__(self, data: Any, *, company: Company) -> None:
        super().__init__(data, company=company)
        field: Any = self.fields["budget_id"]
        field.queryset = budgets_of(company)
        field.label_from_instance = _name_with_year

    def presets(self) -> list[tuple[str, str, bool]]:
        """Ranges within the budget's year, each as its label, its query and whether it is the chosen one."""
        if (budget := self.cleaned_data.get("budget_id")) is None:
            return []
        year = Dates(budget.fiscal_year.start_date, budget.fiscal_year.end_date)
        today = self.company.today()
        ends = [
            (gettext("Year to date"), today),
            (gettext("Up to last month"), today.replace(day=1) - DAY),
        ]
        ranges = [
            (gettext("Whole year"), year),
            *((label, Dates(year.start, end)) for label, end in ends if year.first <= end < year.last),
            *(
                (gettext("Quarter {number}").format(number=number), Dates(periods[0][0], periods[-1][1]))
                for number, periods in enumerate(batched(budget.periods, 3, strict=False), 1)
            ),
        ]
        chosen = Dates(self.dates.start or year.start, self.dates.end or year.end)
        kept = {"budget_id": budget.pk, "cost_center_id": self.data.get("cost_center_id", "")}
        return [(label, urlencode(kept | self.query(dates)), dates == chosen) for label, dates in ranges]


class BudgetReport(Report[BudgetForm]):
    name = "budget"
    title = _("Budget against actuals")
    form_class = BudgetForm
    is_paged = False
    reads_replica = False
    empty_hint = _("Nothing is budgeted or posted for this choice.")

    def __init__(self, form: BudgetForm) -> None:
        super().__init__(form)
        self.budget: Budget = form.cleaned_data["budget_id"]
        self.result = compare(self.company, self.budget, form.dates, form.chosen("cost_center_id"))
        self.rows = self.result.rows
        self.warnings = notices_of(self.company, self.budget)
        if any(asked not in (None, used) for asked, used in zip(form.dates, self.result.dates, strict=True)):
            self.warnings.append(gettext("The days outside the budget's year are left out."))

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        """The newest budget of the latest year that has begun, or else any budget."""
        budgets = budgets_of(company).order_by("-fiscal_year__start_date", "-pk")
        budget = budgets.filter(fiscal_year__start_date__lte=company.today()).first() or budgets.last()
        return usual_query(company, budget) if budget else {}

    @property
    def subtitles(self) -> list[str]:
        center = self.form.cleaned_data["cost_center_id"]
        return [
            str(self.budget),
            *([f"{gettext('Cost centre')}: {center}"] if center else []),
            worded(self.result.dates),
        ]

    @property
    def currency_note(self) -> str:
        """The remark on the amounts is no subtitle, since those also make up a download's file name."""
        remark = gettext("Part of a month gets its days' share of the budget")
        return f"{super().currency_note} · {remark}" if self.result.cuts_a_period else super().currency_note

    @property
    def budget_url(self) -> str:
        return url_of(self.budget)

    def tables(self, part: slice = WHOLE) -> list[Table]:
        amounts = gettext("Budget"), gettext("Actual"), gettext("Variance")
        columns = [
            *account_columns(),
            *(Column(heading, Kind.AMOUNT) for heading in amounts),
            Column(gettext("Effect on profit"), Kind.CODE),
            Column(gettext("Variance in %"), Kind.NUMBER),
        ]
        return [Table(columns, list(self._rows(len(columns))))] if self.rows else []

    def _rows(self, width: int) -> Iterator[Row]:
        def section(heading: str, *classifications: str) -> Iterator[Row]:
            if rows := self.result.of(*classifications):
                yield Row(["", heading, *[None] * (width - 2)], Style.HEADING)
                yield from map(self._row, rows)

        def total(label: str, name: str, style: Style) -> Row:
            return Row(["", label, *_values(totals[name])], style)

        totals = self.result.totals
        yield from section(str(Classification.REVENUE.label), Classification.REVENUE)
        yield total(gettext("Total revenue"), "revenue", Style.SUBTOTAL)
        yield from section(str(Classification.EXPENSES.label), Classification.EXPENSES)
        yield total(gettext("Total expenses"), "expenses", Style.SUBTOTAL)
        yield total(gettext("Net profit or loss"), "net_profit", Style.TOTAL)
        others = Classification.ASSETS, Classification.LIABILITIES, Classification.EQUITY
        yield from section(gettext("Other accounts"), *others)

    def _row(self, row: AccountRow) -> Row:
        account, url = (
            row.account,
            ledger_url(row.account.id, self.result.dates, self.form.chosen("cost_center_id")),
        )
        is_deducted = account.is_contra and row.figures.profit_sign
        name = Phrases(account.local_name, gettext("deducted")) if is_deducted else account.local_name
        return Row([account.code, name, *_values(row.figures)], depth=1, links={1: url, 3: url})

    @property
    def plot(self) -> Plot:
        """Revenue and expenses by month, each with its budget beside its actuals."""
        series, totals = [], self.result.totals
        for kind in (Classification.REVENUE, Classification.EXPENSES):
            series += [
                (f"{kind.label}: {gettext('Budget')}", totals[kind].budgets),
                (f"{kind.label}: {gettext('Actual')}", totals[kind].actuals),
            ]
        return plot([short_month_label(each.first) for each in self.result.ranges], series, self.currency)


def _values(figures: Figures) -> list[Value]:
    percent = None
    if figures.budget and figures.variance:
        ratio = money.EXACT.divide(figures.variance * 100, abs(figures.budget))
        percent = ratio.quantize(_TENTH, ROUND_HALF_UP, money.EXACT)
    return [
        figures.budget,
        figures.actual,
        figures.variance,
        figures.outcome and Verdict(figures.outcome),
        percent,
    ]
