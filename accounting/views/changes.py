"""The page of the company's change log. Unlike a record's history page, it also covers deleted records."""

from typing import Any

from django.apps import apps
from django.contrib import admin
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting.admin.history import describe
from accounting.middleware import actor_of
from accounting.models import Change, Company
from accounting.services import audit

PER_PAGE = 50


@require_safe
def changes(request: HttpRequest) -> HttpResponse:
    actor, kind = actor_of(request), request.GET.get("kind", "")
    found = audit.visible_changes(actor)
    if kind in audit.KINDS:
        found = found.filter(model=audit.KINDS[kind])
    page = Paginator(found, PER_PAGE).get_page(request.GET.get("page"))
    shown = list(page)
    _name_records(actor.company, shown)
    titles = {name: apps.get_model(label)._meta.verbose_name_plural for name, label in audit.KINDS.items()}
    context = {
        **admin.site.each_context(request),
        "title": gettext("Change log"),
        "kinds": sorted((capfirst(str(title)), name) for name, title in titles.items()),
        "kind": kind,
        "query": request.GET,
        "page": page,
        "changes": describe(actor.company, shown),
    }
    return TemplateResponse(request, "accounting/changes.html", context)


def _name_records(company: Company, shown: list[Change]) -> None:
    """Set `kind` and `record` on each change. A deleted record shows its last logged name, or its id."""
    for label in {change.model for change in shown}:
        model: Any = apps.get_model(label)
        own = [change for change in shown if change.model == label]
        rows = audit.logged_records(company, model)
        if hasattr(model, "user"):
            rows = rows.select_related("user")
        ids = {change.object_id for change in own}
        records = rows.in_bulk(ids)
        records |= _last_names(company, label, ids - records.keys())
        for change in own:
            name = records.get(change.object_id, f"#{change.object_id}")
            vars(change).update(kind=capfirst(model._meta.verbose_name), record=name)


def _last_names(company: Company, label: str, ids: set[int]) -> dict[int, str]:
    named = Change.objects.of(company).filter(model=label, object_id__in=ids, fields__has_key="name")
    oldest_first = named.order_by("pk").values_list("object_id", "fields__name")
    return {pk: after or before for pk, (before, after) in oldest_first}
