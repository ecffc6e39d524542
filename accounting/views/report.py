"""The view behind every report's page: its filters, preset dates, tables and downloads."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting import money
from accounting.errors import Refusal
from accounting.exports.document import Document, document_of
from accounting.exports.download import FORMATS, checked_format, download
from accounting.forms.fields import add_problems
from accounting.middleware import actor_of
from accounting.presentation.filters import RangeForm, ReportForm
from accounting.presentation.presets import days, ranges
from accounting.presentation.report import Report
from accounting.presentation.table import Phrases, Row, Table, Value
from accounting.reports.totals import Dates
from accounting.transactions import snapshot

ROWS_PER_PAGE = 500


def report_path(report: type[Report[Any]], template: str = "accounting/report.html") -> URLPattern:
    def view(request: HttpRequest) -> HttpResponseBase:
        with report.source(actor_of(request).company), snapshot():
            return _page(request, report, template)

    return path(f"reports/{report.name}", admin.site.admin_view(require_safe(view)), name=report.name)


def download_or_back(
    request: HttpRequest, document: Callable[[], Document], wanted: str, page_url: str
) -> HttpResponseBase:
    """Return the document as a download. If that is refused, redirect to `page_url` and show the reason."""
    try:
        checked_format(wanted, FORMATS)
        return download(document(), wanted)
    except Refusal as refused:
        messages.error(request, str(refused))
        return redirect(page_url)


def _page(request: HttpRequest, kind: type[Report[Any]], template: str) -> HttpResponseBase:
    company = actor_of(request).company
    query = request.GET.copy()
    wanted = query.pop("format", [""])[-1]
    if not query.keys() - {"page"}:
        query.update({name: str(value) for name, value in kind.defaults(company).items()})
    query.update({name: value for name, value in kind.page_options.items() if not query.get(name)})
    form = kind.form_class(query, company=company)
    context = {**admin.site.each_context(request), "title": kind.title, "form": form, "query": query}
    if form.is_valid():
        try:
            report = kind(form)
        except Refusal as refused:
            add_problems(form, refused)
        else:
            if wanted:
                page_url = f"{request.path}?{query.urlencode()}"
                return download_or_back(request, lambda: document_of(report), wanted, page_url)
            size = ROWS_PER_PAGE if report.is_paged else len(report.rows) + 1
            page = Paginator(report.rows, size).get_page(query.get("page"))
            part = slice((page.number - 1) * size, page.number * size)
            tables = [(table, _body(table, report.currency)) for table in report.tables(part)]
            context |= {"report": report, "page": page, "tables": tables}
    form.load_choices()
    context["presets"] = list(_presets(form, query))
    return TemplateResponse(request, template, context)


def _presets(form: ReportForm, query: Any) -> Iterator[tuple[str, str, bool]]:
    for label, values, is_current in _periods(form):
        changed = query.copy()
        for name, value in values.items():
            changed[name] = str(value)
        for name in ("page", "fiscal_year_id"):
            changed.pop(name, None)
        yield label, changed.urlencode(), is_current


def _periods(form: ReportForm) -> Iterator[tuple[str, dict[str, object], bool]]:
    if isinstance(form, RangeForm):
        everything = [] if form.dates_required else [(gettext("All dates"), Dates())]
        for label, dates in ranges(form.company) + everything:
            yield label, form.query(dates), dates == form.dates
    elif "as_of_date" in form.fields:
        for label, day in days(form.company):
            yield label, {"as_of_date": day}, day == form.cleaned_data.get("as_of_date")


# Rows are rendered in Python, because a template takes about ten times as long for each cell.
def _body(table: Table, currency: str) -> str:
    indented = table.indented_column
    return format_html_join(
        "\n",
        '<tr class="{}">{}</tr>',
        ((row.style, _cells(table, row, indented, currency)) for row in table.rows),
    )


def _cells(table: Table, row: Row, indented: int, currency: str) -> str:
    return format_html_join(
        "",
        '<td class="{} depth-{}">{}</td>',
        (
            (
                column.kind,
                min(row.depth, 6) if at == indented else 0,
                _content(value, (row.links or {}).get(at), column.currency_in(currency)),
            )
            for at, (column, value) in enumerate(zip(table.columns, row.values, strict=True))
        ),
    )


def _content(value: Value, url: object, currency: str) -> str:
    if value is None or value == "":
        return ""
    if isinstance(value, Decimal):
        text = format_html(
            '<span class="{}">{}</span>',
            "amount negative" if value < 0 else "amount",
            money.bracketed(value, currency),
        )
    elif isinstance(value, Phrases):
        text = format_html_join(" · ", "<bdi>{}</bdi>", ((part,) for part in value.parts))
    else:
        text = format_html("<bdi>{}</bdi>", value.isoformat() if isinstance(value, date) else value)
    return format_html('<a href="{}">{}</a>', url, text) if url else text
