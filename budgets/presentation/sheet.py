"""A budget's amounts by month: for its page, for a PDF, and as a file that the import reads back."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.utils.translation import gettext

from accounting.dates import short_month_label
from accounting.exports.document import Document, file_name
from accounting.models import Account, Classification, Company
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.presentation.report import account_columns, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.totals import Dates
from budgets.models import Budget
from budgets.presentation.notices import notices_of
from budgets.reports.sheet import Sheet, SheetRow, section_of, sheet_of


def readable_table(sheet: Sheet) -> Table:
    """The year's total stands before the months, so that it shows without scrolling."""
    columns = [
        *account_columns(),
        Column(gettext("Cost centre"), Kind.CODE),
        Column(gettext("Total"), Kind.AMOUNT),
        *(Column(short_month_label(start), Kind.AMOUNT) for start, _end in sheet.budget.periods),
    ]
    return Table(columns, list(_readable_rows(sheet)))


def _readable_rows(sheet: Sheet) -> Iterator[Row]:
    def section(number: int) -> Iterator[Row]:
        for row in (each for each in sheet.rows if section_of(each.account) == number):
            yield Row([*_names(row), row.line.total, *(amount or None for amount in row.line.amounts)])

    def total(label: str, amounts: Sequence[Decimal], style: Style = Style.SUBTOTAL) -> Row:
        return Row(["", label, "", sum(amounts, ZERO), *amounts], style)

    yield from section(0)
    yield total(gettext("Total revenue"), sheet.total(1, Classification.REVENUE))
    yield from section(1)
    yield total(gettext("Total expenses"), sheet.total(-1, Classification.EXPENSES))
    yield total(gettext("Net profit or loss"), sheet.total(1, *PROFIT_AND_LOSS), Style.TOTAL)
    yield from section(2)


def _names(row: SheetRow) -> list[str]:
    return [row.account.code, row.account.local_name, row.cost_center.code if row.cost_center else ""]


def _importable_table(company: Company, sheet: Sheet) -> Table:
    """An empty budget lists the revenue and expense accounts instead, as a sheet to fill in.

    It has no totals, since whoever changes an amount would have to correct them too.
    """
    months = [f"{start:%Y-%m}" for start, _end in sheet.budget.periods]
    columns = [
        Column("account", Kind.CODE),
        Column("account_name"),
        Column("cost_center", Kind.CODE),
        *(Column(month, Kind.AMOUNT) for month in months),
    ]
    if sheet.rows:
        return Table(columns, [Row([*_names(row), *row.line.amounts]) for row in sheet.rows])
    accounts = Account.objects.of(company).filter(
        classification__in=PROFIT_AND_LOSS, account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
    )
    return Table(columns, [Row([each.code, each.local_name, "", *[None] * len(months)]) for each in accounts])


def budget_document(company: Company, budget: Budget, *, to_read: bool) -> Document:
    sheet, year = sheet_of(company, budget), budget.fiscal_year
    table = readable_table(sheet) if to_read else _importable_table(company, sheet)
    return Document(
        company,
        file_name("budget", budget.name, year.name),
        str(budget),
        [table],
        len(list(table.rows)),
        [
            worded(Dates(year.start_date, year.end_date)),
            gettext("Amounts in {currency}").format(currency=budget.currency),
        ],
        notices_of(company, budget),
        is_bare=not to_read,
        currency=budget.currency,
    )
