"""The page that lists the payments and credits of both sides that are unapplied on a date."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting.middleware import actor_of
from partners.presentation.paging import Paged
from partners.reports import month_end
from partners.services.item_store import ItemStore
from partners.views.month_end import MonthEndPage


@require_safe
def unapplied_payments(request: HttpRequest) -> HttpResponse:
    page = MonthEndPage(request, actor_of(request).company.today())
    context: dict[str, Any] = {}
    if page.day:
        paged, store = (
            Paged(month_end.unapplied_payments(page.company, page.day), request.GET),
            ItemStore(page.company),
        )
        store.by_id(each.line_id for each in paged.rows)
        context = {"paged": paged, "rows": [(each, store.lines[each.line_id]) for each in paged.rows]}
    return page.render("partners/unapplied.html", gettext("Unapplied payments"), **context)
