"""The page on which opening balances are typed into one grid."""

from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from accounting import money, warnings
from accounting.actor import Actor
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.middleware import actor_of
from accounting.models import Account, EntrySource, JournalEntry, Role
from accounting.services.posting.approval import can_post
from accounting.waiting import Busy
from partners.forms.opening import OpeningForm
from partners.limits import MAX_GRID_ACCOUNTS
from partners.services import opening


@require_http_methods(["GET", "HEAD", "POST"])
def opening_balances(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Role.BOOKKEEPER)
    usable = Account.objects.of(actor.company).filter(
        account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
    )
    accounts = list(usable.exclude(code=opening.CLEARING_CODE)[: MAX_GRID_ACCOUNTS + 1])
    is_too_large = len(accounts) > MAX_GRID_ACCOUNTS
    form = OpeningForm(request.POST or None, actor.company, [] if is_too_large else accounts)
    context: dict[str, Any] = {}
    status = 200
    if form.is_valid():
        try:
            with warnings.collected(confirmed_in(request)):
                messages.success(request, _record(actor, form, post="_post" in request.POST))
            return redirect("move-in")
        except warnings.Unconfirmed as stopped:
            context["unconfirmed"] = stopped.warnings
        except Busy as busy:
            form.add_error(None, str(busy))
            status = 503
        except Refusal as refused:
            form.show(refused)
    context |= {
        **admin.site.each_context(request),
        "title": gettext("Opening balances"),
        "form": form,
        "has_accounts": bool(accounts),
        "is_too_large": is_too_large,
        "places": money.PLACES[actor.company.currency],
        "earlier": opening.balance_entries(actor.company).first(),
        "can_post": can_post(actor, EntrySource.MANUAL),
    }
    return TemplateResponse(request, "partners/opening.html", context, status=status)


def _record(actor: Actor, form: OpeningForm, *, post: bool) -> str:
    given = form.cleaned_data
    pk = opening.record_balances(
        actor, given["date"], form.lines, post=post, difference_account_id=given["difference_account"]
    )
    entry = JournalEntry.objects.of(actor.company).get(pk=pk)
    if post:
        return gettext("The opening balances are posted as {entry}.").format(entry=entry)
    return gettext("The opening balances are saved as the draft {entry}.").format(entry=entry)
