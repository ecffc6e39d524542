"""The page that previews the revaluation of a date, and posts it as it was previewed."""

from datetime import date
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from accounting.actor import Actor
from accounting.dates import DAY
from accounting.errors import Refusal, refusal
from accounting.links import admin_url, url_of
from accounting.models import Account, Company, ExchangeRate, JournalEntry
from accounting.money import ZERO
from accounting.reports.chart import Chart
from accounting.services import chart
from accounting.services.years import OpenDays
from accounting.transactions import snapshot
from partners.presentation.paging import Paged
from partners.reports.balances import names
from partners.services import exchange, previewed, revaluation
from partners.views.month_end import MonthEndPage


@require_http_methods(["GET", "HEAD", "POST"])
def revaluation_page(request: HttpRequest) -> HttpResponse:
    page, context = MonthEndPage(request), {}
    if page.day:
        if done := page.submit(partial(_post, page.actor, page.day)):
            return done
        try:
            with snapshot():
                context = _preview(request, page.company, page.day)
        except Refusal as refused:
            context = {"missing_rates": _missing_rates(page.actor, page.day, refused)}
            page.context.pop("problems", None)
    return page.render("partners/revaluation.html", gettext("Revaluation"), **context)


def _post(actor: Actor, day: date, seen: str) -> tuple[str, str]:
    entry_id = previewed.revalue(actor, day, seen).journal_entry_id
    if entry_id is None:
        raise refusal("", _("Nothing is left to revalue on this date."))
    entry = JournalEntry.objects.of(actor.company).get(pk=entry_id)
    return gettext("The revaluation is posted as {entry}.").format(entry=entry), url_of(entry)


def _preview(request: HttpRequest, company: Company, day: date) -> dict[str, Any]:
    rows = revaluation.preview(company, day)
    paged, accounts, days = Paged(rows, request.GET), Chart(company), OpenDays(company)
    partners = {each.id: each for each in names(company, {row.partner_id or 0 for row in paged.rows})}
    rate_dates = {code: _rate_date(company, code, day) for code in {row.currency for row in paged.rows}}
    differences = [row.difference for row in rows if row.difference]
    return {
        "paged": paged,
        "rows": [
            (row, accounts[row.account_id], partners.get(row.partner_id or 0), rate_dates[row.currency])
            for row in paged.rows
        ],
        "gain": sum(differences, ZERO),
        "has_changes": bool(differences),
        "lacks_accounts": not all(map(exchange.ExchangeAccounts(company).account_for, differences)),
        "is_closed": any(days.first_from(each) != each for each in (day, day + DAY)),
        "unbooked_count": exchange.unbooked(company, day).count(),
        "has_mixed_accounts": Account.objects.of(company)
        .filter(pk__in={row.account_id for row in rows}, is_cash=True, currency="")
        .exists(),
        "reversed_on": day + DAY,
        "key": previewed.revaluation_key(day, rows),
    }


def _rate_date(company: Company, currency: str, day: date) -> date | None:
    rates = ExchangeRate.objects.of(company).filter(currency=currency, date__lte=day)
    return rates.order_by("-date").values_list("date", flat=True).first()


def _missing_rates(actor: Actor, day: date, refused: Refusal) -> list[tuple[str, str]]:
    """Each problem's text, with the address of the form that adds its rate if the member may use that."""
    may_add = actor.can(chart.exchange_rates.role)
    return [
        (
            problem.text,
            admin_url(ExchangeRate, "add", currency=problem.values.get("currency"), date=day)
            if may_add
            else "",
        )
        for problem in refused.problems
    ]
