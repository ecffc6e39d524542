"""The pages that lead to a schedule: the guided forms, and the list of entries that look recurring."""

from hashlib import sha256
from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from accounting import warnings
from accounting.actor import Actor
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal, filled
from accounting.forms.fields import add_problems
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of
from accounting.models import Account
from accounting.services import sent_forms
from accounting.transactions import acting
from accounting.waiting import Busy
from entries.admin.guide_forms import GuideForm
from entries.models import RecurringEntry
from entries.presentation.cadence import cadence_in_words
from entries.presentation.run_table import RunTable
from entries.recurring.guides import base
from entries.recurring.schedules import past_occurrences, schedules
from entries.reports.suggestions import Suggestion, suggestions


@require_http_methods(["GET", "HEAD", "POST"])
def guide_page(request: HttpRequest, form_class: type[GuideForm]) -> HttpResponse:
    """The first button shows the table of runs. Saving is offered only together with that."""
    actor = actor_of(request)
    actor.require(schedules.role)
    form = form_class(actor, request.POST if request.method == "POST" else None)
    context: dict[str, Any] = {"key": sent_forms.key_or_new(request.POST.get("_key", ""))}
    status = 200
    if form.is_valid():
        guide = form.guide()
        fingerprint = sha256(ascii(guide).encode()).hexdigest()
        try:
            if "_save" in request.POST and request.POST.get("_shown") == fingerprint:
                if done := _save(request, actor, guide, context["key"], fingerprint):
                    return done
                context["key"] = sent_forms.new_key()
            context |= {
                **_rehearsed(actor, guide),
                "shown": fingerprint,
                "is_changed": "_save" in request.POST,
            }
        except Busy as busy:
            form.add_error(None, str(busy))
            status = 503
        except Refusal as refused:
            add_problems(form, refused)
    context |= {**admin.site.each_context(request), "title": form.title, "form": form}
    return TemplateResponse(request, "entries/guide.html", context, status=status)


def _rehearsed(actor: Actor, guide: base.Guide) -> dict[str, Any]:
    with warnings.collected() as found:
        schedule, runs = base.rehearse(actor, guide)
    return {
        "table": RunTable(actor.company, schedule, runs),
        "remarks": found,
        "due": 0 if actor.company.require_schedule_approval else past_occurrences(actor.company, schedule),
    }


def _save(
    request: HttpRequest, actor: Actor, guide: base.Guide, key: str, fingerprint: str
) -> HttpResponse | None:
    """Returns nothing if the page has to be seen again: it has new warnings, or has already saved other terms."""
    try:
        with warnings.collected(confirmed_in(request)), acting(actor, schedules.role) as actor:
            if not (sent := sent_forms.earlier(actor, key)):
                sent = sent_forms.Sent(fingerprint, base.set_up(actor, guide).pk)
                sent_forms.remember(actor, key, sent)
    except warnings.Unconfirmed:
        return None
    if sent.fingerprint != fingerprint:
        return None
    messages.success(request, gettext("“{record}” is saved.").format(record=guide.name))
    return redirect(admin_url(RecurringEntry, "detail", sent.record_id))


@require_http_methods(["GET", "HEAD", "POST"])
def suggestions_page(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    if request.method == "POST":
        return _accept(request, actor)
    found = suggestions(actor.company, actor.company.today())
    accounts = Account.objects.of(actor.company).in_bulk(
        {line.account_id for each in found for line in each.lines}
    )
    rows = [
        {
            "suggestion": each,
            "entry_id": each.journal_entry_ids[-1],
            "accounts": [accounts[pk] for pk in dict.fromkeys(line.account_id for line in each.lines)],
            "cadence": cadence_in_words(RecurringEntry(**each.settings, next_execution_date=each.next_date)),
            "form_url": _form_url(each),
        }
        for each in found
    ]
    context = {
        "title": gettext("Entries that look recurring"),
        "rows": rows,
        "can_add": actor.can(schedules.role),
    }
    return TemplateResponse(
        request, "entries/suggestions.html", {**admin.site.each_context(request), **context}
    )


def _form_url(suggestion: Suggestion) -> str:
    names = ("frequency", "day_of_month", "day_of_week", "start_date")
    settings = {name: suggestion.settings[name] for name in names}
    return admin_url(RecurringEntry, "add", entry=suggestion.journal_entry_ids[-1], **settings)


def _accept(request: HttpRequest, actor: Actor) -> HttpResponse:
    """The suggestions are found again under the lock, so that a second click makes no second schedule."""
    try:
        with acting(actor, schedules.role) as actor:
            found = {
                str(each.journal_entry_ids[-1]): each
                for each in suggestions(actor.company, actor.company.today())
            }
            if chosen := found.get(request.POST.get("entry", "")):
                schedule = schedules.save(actor, {**chosen.settings, "lines": chosen.lines})
                message = gettext(
                    "“{name}” leaves a draft from {date} on. Edit it to have it posted automatically."
                )
                messages.success(request, filled(message, name=schedule, date=schedule.next_execution_date))
                return redirect(url_of(schedule))
        messages.error(
            request, gettext("This is no longer suggested. It may already have a recurring journal.")
        )
    except Refusal as refused:
        messages.error(request, str(refused))
    return redirect(request.path)
