"""The home page: key figures, a twelve-month chart, and the work that is waiting."""

import heapq
from decimal import Decimal
from typing import Any

from dateutil.relativedelta import relativedelta
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext

from accounting.dates import months_between, short_month_label
from accounting.links import admin_url
from accounting.middleware import member
from accounting.models import Account, Company, JournalEntry
from accounting.models.journal import UNPOSTED
from accounting.money import ZERO
from accounting.presentation.charts import Plot, plot
from accounting.presentation.links import report_url
from accounting.presentation.presets import year_up_to
from accounting.reports.statements import Span, income_statement
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import balances
from accounting.transactions import snapshot
from banking.reports.overview import progress
from entries.models import RecurringEntry
from entries.recurring.approval import awaiting_approval
from entries.recurring.lines import with_lines
from entries.recurring.plan import Run, next_runs
from entries.recurring.schedules import failing_schedules
from entries.review.queues import queue_sizes
from partners.presentation.links import open_items_url
from partners.reports.aging import aging
from partners.reports.balances import partner_movements
from partners.reports.opening import clearing
from partners.sides import Side

SHOWN = 5


def home(request: HttpRequest) -> HttpResponse:
    actor = member(request)
    if actor is None:
        return redirect("admin:accounting_company_add")
    with snapshot():
        context = _overview(actor.company)
    return TemplateResponse(
        request, "home.html", {**admin.site.each_context(request), **context, "title": gettext("Home")}
    )


def _overview(company: Company) -> dict[str, Any]:
    today, entries = company.today(), JournalEntry.objects.of(company)
    year, drafts = year_up_to(company, today), entries.filter(status__in=UNPOSTED)
    late = heapq.nlargest(SHOWN, aging(company, Side.RECEIVABLE, today).rows, key=lambda row: row.overdue)
    profit = income_statement(company, [Span(year)]).totals["net_profit"][0]
    return {
        "today": today,
        "is_new": not entries.exists(),
        "clearing": clearing(company),
        "figures": [
            (gettext("Cash and banks"), _cash(company), admin_url(Account, "changelist", is_cash__exact=1)),
            (gettext("Receivables"), _owed(company, Side.RECEIVABLE), report_url("receivables")),
            (gettext("Payables"), _owed(company, Side.PAYABLE), report_url("payables")),
            (
                gettext("Profit or loss of the year"),
                profit,
                report_url("income-statement", date_from=year.start, date_to=today),
            ),
        ],
        **_twelve_months(company),
        "failing": list(failing_schedules(company)[:SHOWN]),
        "unapproved": awaiting_approval(company).count(),
        "drafts": list(drafts.order_by("date", "pk")[:SHOWN]),
        "draft_count": drafts.count(),
        "queues": queue_sizes(company),
        "banks": progress(company),
        "runs": _next_runs(company),
        "overdue": [
            (row, open_items_url(Side.RECEIVABLE, today, row.partner.id)) for row in late if row.overdue
        ],
    }


def _cash(company: Company) -> Decimal | None:
    ids = list(Account.objects.of(company).filter(is_cash=True).values_list("pk", flat=True))
    return (
        sum((row.movement.closing for row in balances(company, ids, company.today())), ZERO) if ids else None
    )


def _owed(company: Company, side: Side) -> Decimal:
    return side.sign * sum(
        (each.closing for each in partner_movements(company, side, company.today()).values()), ZERO
    )


def _twelve_months(company: Company) -> dict[str, Plot | object]:
    today = company.today()
    months = [Dates(*pair) for pair in months_between(today - relativedelta(months=11, day=1), today)]
    totals = income_statement(company, [Span(month) for month in months]).totals
    series = [(gettext("Revenue"), totals["revenue"]), (gettext("Expenses"), totals["expenses"])]
    return {
        "plot": plot([short_month_label(month.first) for month in months], series, company.currency),
        "plot_url": report_url(
            "income-statement", date_from=months[0].start, date_to=today, breakdown="month"
        ),
    }


def _next_runs(company: Company) -> list[Run]:
    """Return the next occurrence of the soonest schedules: one each, so a daily one cannot fill the list."""
    running = RecurringEntry.objects.of(company).filter(is_active=True).order_by("next_execution_date")
    soonest = with_lines(company, running[:SHOWN])
    runs = [run for schedule in soonest for run in next_runs(company, schedule, 1)]
    return sorted(runs, key=lambda run: run.entry.date)
