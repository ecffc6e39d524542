"""The month-end and year-end page: the checklist of open work, and the buttons that close and reopen."""

from typing import Any

from django.contrib import admin
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting.admin.periods import FiscalPeriodAdmin, FiscalYearAdmin
from accounting.middleware import actor_of
from accounting.models import Company, FiscalPeriod, FiscalYear
from accounting.presentation.links import report_url
from accounting.reports import integrity, integrity_runs
from accounting.services.checklist import checklist, next_to_close


@require_safe
def closing(request: HttpRequest) -> HttpResponse:
    company = actor_of(request).company
    span = _chosen(request, company)
    context: dict[str, Any] = {
        **admin.site.each_context(request),
        "title": gettext("Month and year end"),
        "span": span,
    }
    if span:
        year = span.fiscal_year if isinstance(span, FiscalPeriod) else span
        is_asked = "verify" in request.GET or integrity.is_quick(company)
        dates = {"date_from": span.start_date, "date_to": span.end_date}
        context |= {
            "year": year,
            "years": FiscalYear.objects.of(company),
            "periods": year.periods.all(),
            "actions": (FiscalYearAdmin if span == year else FiscalPeriodAdmin).record_actions,
            "checklist": checklist(company, span, lock=True),
            "integrity": integrity_runs.start(company) if is_asked else integrity_runs.stored(company),
            "is_asked": is_asked,
            "reports": [
                (gettext("Trial balance"), report_url("trial-balance", **dates)),
                (gettext("Income statement"), report_url("income-statement", **dates)),
                (gettext("Balance sheet"), report_url("balance-sheet", as_of_date=span.end_date)),
            ],
        }
    return TemplateResponse(request, "accounting/closing.html", context)


def _chosen(request: HttpRequest, company: Company) -> FiscalPeriod | FiscalYear | None:
    """The period or year named in the query string, or else the next period to close."""
    for name, records in (
        ("period", FiscalPeriod.objects.of(company)),
        ("year", FiscalYear.objects.of(company)),
    ):
        if name in request.GET:
            pk = request.GET[name]
            if not (pk.isdecimal() and len(pk) < 19 and (found := records.filter(pk=pk).first())):
                raise Http404
            return found
    return next_to_close(company)
