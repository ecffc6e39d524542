"""Month end and year end: what stands in the way of closing, and the button that closes."""

from datetime import date
from typing import Any, NamedTuple

from django.contrib import admin
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting.admin.periods import FiscalPeriodAdmin, FiscalYearAdmin
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Company, FiscalPeriod, FiscalYear, JournalEntry, LedgerHead, PeriodStatus
from accounting.presentation.links import report_url
from accounting.reports import integrity
from accounting.services.closing import unposted_between
from entries.models import FinancialEntry, RecurringEntry
from entries.recurring.runner import due_schedules

# Larger books take long enough to check that it is done on request.
POSTINGS_CHECKED_UNASKED = 5_000


class Check(NamedTuple):
    label: str
    found: int
    advice: str
    url: str
    blocks: bool = False  # the service refuses to close; the others would only be left stranded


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
        is_large = LedgerHead.objects.get(company=company).sequence > POSTINGS_CHECKED_UNASKED
        dates = {"date_from": span.start_date, "date_to": span.end_date}
        checks = _checks(company, span.start_date, span.end_date)
        context |= {
            "year": year,
            "years": FiscalYear.objects.of(company),
            "periods": year.periods.all(),
            "actions": (FiscalYearAdmin if span == year else FiscalPeriodAdmin).record_actions,
            "checks": checks,
            "is_blocked": span.status == PeriodStatus.OPEN
            and any(each.blocks and each.found for each in checks),
            "integrity": None if is_large and "verify" not in request.GET else integrity.check(company),
            "reports": [
                (gettext("Trial balance"), report_url("trial-balance", **dates)),
                (gettext("Income statement"), report_url("income-statement", **dates)),
                (gettext("Balance sheet"), report_url("balance-sheet", as_of_date=span.end_date)),
            ],
        }
    return TemplateResponse(request, "closing.html", context)


def _chosen(request: HttpRequest, company: Company) -> FiscalPeriod | FiscalYear | None:
    """By default the earliest open month that has entries."""
    periods = FiscalPeriod.objects.of(company)
    for name, records in (("period", periods), ("year", FiscalYear.objects.of(company))):
        if name in request.GET:
            pk = request.GET[name]
            if not (pk.isdecimal() and len(pk) < 19 and (found := records.filter(pk=pk).first())):
                raise Http404
            return found
    first = JournalEntry.objects.of(company).order_by("date").values("date")[:1]
    return periods.filter(status=PeriodStatus.OPEN, end_date__gte=first).first() or periods.last()


def _checks(company: Company, start: date, end: date) -> list[Check]:
    Status, dates = FinancialEntry.Status, {"date_from": start, "date_to": end}
    waiting = (
        FinancialEntry.objects.of(company)
        .filter(date__range=(start, end))
        .aggregate(
            pending=Count("pk", filter=Q(status=Status.PENDING)),
            review=Count("pk", filter=Q(status=Status.UNDER_REVIEW)),
        )
    )
    return [
        Check(
            gettext("Drafts"),
            unposted_between(company, start, end).count(),
            gettext("Post or cancel them."),
            admin_url(JournalEntry, "changelist", status="unposted", **dates),
            blocks=True,
        ),
        Check(
            gettext("Income and expenses under review"),
            waiting["review"],
            gettext("Approve or reject them."),
            admin_url(FinancialEntry, "changelist", queue="review", **dates),
            blocks=True,
        ),
        Check(
            gettext("Income and expenses without accounts"),
            waiting["pending"],
            gettext("They cannot be booked on their dates once this is closed."),
            admin_url(FinancialEntry, "changelist", queue="pending", **dates),
        ),
        Check(
            gettext("Schedules that still have to run"),
            due_schedules(company, end).count(),
            gettext("Run or skip them, or they will fail once this is closed."),
            admin_url(RecurringEntry, "changelist"),
        ),
    ]
