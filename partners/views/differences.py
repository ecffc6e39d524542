"""The page that lists the exchange differences that have no entry, and books them."""

from datetime import date
from functools import partial
from typing import Any

from django.db.models import F, Max, Min, Sum
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from accounting.actor import Actor
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Company, EntrySource, JournalEntry
from accounting.services.years import OpenDays
from accounting.transactions import snapshot
from partners.presentation.allocations import with_lines
from partners.presentation.paging import Paged
from partners.services import exchange, previewed
from partners.views.month_end import MonthEndPage


@require_http_methods(["GET", "HEAD", "POST"])
def exchange_differences(request: HttpRequest) -> HttpResponse:
    page, context = MonthEndPage(request, actor_of(request).company.today()), {}
    if page.day:
        if done := page.submit(partial(_book, page.actor, page.day)):
            return done
        with snapshot():
            context = _listed(request, page.company, page.day)
    return page.render("partners/differences.html", gettext("Unbooked exchange differences"), **context)


def _book(actor: Actor, day: date, seen: str) -> tuple[str, str]:
    ids = previewed.book_differences(actor, day, seen)
    message = gettext("Exchange differences booked: {count}.").format(count=len(ids))
    return message, admin_url(JournalEntry, "changelist", source__exact=EntrySource.EXCHANGE.value)


def _listed(request: HttpRequest, company: Company, day: date) -> dict[str, Any]:
    found, days = exchange.unbooked(company, day), OpenDays(company)
    gain = F("credit_base") - F("debit_base")
    sums = found.aggregate(total=Sum(gain), least=Min(gain), most=Max(gain))
    paged, accounts = (
        Paged(with_lines(found.order_by("date", "pk")), request.GET),
        exchange.ExchangeAccounts(company),
    )
    return {
        "paged": paged,
        "rows": [(each, days.first_from(each.date)) for each in paged.rows],
        "gain": sums["total"],
        "lacks_accounts": paged.count
        and not all(accounts.account_for(sums[end]) for end in ("least", "most")),
        "key": previewed.differences_key(company, day),
    }
