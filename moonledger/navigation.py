"""The navigation on every page: the menu that the apps have registered, and the company switcher."""

from typing import Any, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from accounting import menu
from accounting.middleware import choose_company, member, memberships
from accounting.text import search_key


class Link(NamedTuple):
    label: object
    url: str
    is_current: bool


_OPERATIONS = (
    menu.Section(60, _("Operations"), is_folded=True),
    [menu.Item(10, _("Periodic tasks"), "admin:django_celery_beat_periodictask_changelist")],
)


def frame(request: HttpRequest) -> dict[str, Any]:
    actor = member(request)
    sections = [*(menu.sections() if actor else []), *([_OPERATIONS] if request.user.is_superuser else [])]
    links = {
        section: [
            _link(request, item.label, item.url_name) for item in items if not actor or actor.can(item.role)
        ]
        for section, items in sections
    }
    return {
        "actor": actor,
        "company": actor and actor.company,
        "currency": actor and actor.company.currency,
        "memberships": sorted(memberships(request), key=lambda each: search_key(str(each.company))),
        "menu": [
            (section, own, not actor or any(link.is_current for link in own))
            for section, own in links.items()
        ],
    }


def _link(request: HttpRequest, label: object, name: str) -> Link:
    url = reverse(name)
    return Link(label, url, request.path == url or (name != "admin:index" and request.path.startswith(url)))


@require_POST
def switch_company(request: HttpRequest) -> HttpResponse:
    for membership in memberships(request):
        if str(membership.company_id) == request.POST.get("company"):
            choose_company(request, membership.company_id)
            return redirect("admin:index")
    raise Http404
