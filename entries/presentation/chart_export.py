"""Exports the chart of accounts, in the import layout or for reading. A parent precedes its children."""

from collections.abc import Sequence

from django.db.models import Q, QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext

from accounting.exports.document import Document, file_name
from accounting.models import Account, Company, JournalLine
from accounting.presentation.accounts import account_details
from accounting.presentation.report import account_columns, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.chart import Chart
from accounting.reports.totals import Dates
from accounting.transactions import snapshot
from entries.imports.chart.layout import EXPORTED_COLUMNS, FIELD_OF_COLUMN

Placed = Sequence[tuple[Account, int]]  # each account with its depth in the chart


def chart_document(company: Company, accounts: QuerySet[Account], *, to_read: bool) -> Document:
    with snapshot():
        chart, chosen = Chart(company), accounts.order_by().in_bulk()
    placed = [(chosen[each.id], depth) for each, depth in chart.walk() if each.id in chosen]
    return Document(
        company,
        file_name("chart-of-accounts", company.name),
        gettext("Chart of accounts"),
        [_readable(placed) if to_read else _plain(placed, chart, _with_foreign_lines(company))],
        len(placed),
        [worded(Dates(None, company.today()))],
        is_bare=True,
    )


def _with_foreign_lines(company: Company) -> set[int]:
    """The accounts that were given the base currency after they had taken foreign lines.

    They are exported without it, or else the exported journal could not be imported into them.
    """
    base = company.currency
    lines = JournalLine.objects.of(company).filter(Q(currency__lt=base) | Q(currency__gt=base))
    return set(lines.filter(account__currency=base).order_by().values_list("account", flat=True).distinct())


def _plain(placed: Placed, chart: Chart, without_currency: set[int]) -> Table:
    def row(account: Account) -> Row:
        parent_code = chart[account.parent_id].code if account.parent_id else ""
        flags = {name: str(getattr(account, name)).lower() for name in ("is_cash", "revalue")}
        named = {column: getattr(account, field) for column, field in FIELD_OF_COLUMN.items()}
        cells = vars(account) | flags | named | {"parent_code": parent_code}
        if account.pk in without_currency:
            cells["currency"] = ""
        return Row([cells[name] for name in EXPORTED_COLUMNS])

    return Table(list(map(Column, EXPORTED_COLUMNS)), (row(account) for account, _depth in placed))


def _readable(placed: Placed) -> Table:
    facts = (capfirst(gettext("classification")), capfirst(gettext("nature")), gettext("Details"))
    rows = (
        Row(
            [
                each.code,
                each.local_name,
                each.get_classification_display(),
                each.get_nature_display(),
                account_details(each),
            ],
            Style.GROUP if each.is_header else Style.PLAIN,
            depth,
        )
        for each, depth in placed
    )
    return Table([*account_columns(), *(Column(str(heading), Kind.CODE) for heading in facts)], rows)
