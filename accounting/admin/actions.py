"""Buttons that call a service on one record, at once or after a confirmation page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of
from accounting.models import Role

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class ActionForm(forms.Form):
    """The form of an Action. Its cleaned values become the service's keyword arguments."""

    def __init__(self, data: Any, files: Any, *, actor: Actor, record: Any) -> None:
        super().__init__(data, files)
        self.actor, self.record = actor, record
        self.prepare()

    def prepare(self) -> None:
        """Set the choices and initial values that depend on the company or the record."""


@dataclass(frozen=True)
class Action:
    """A button that calls a service on one record.

    `role`, `offered` and `barred` decide whether the button is shown. The service still checks every rule.
    """

    name: str
    label: StrOrPromise
    run: Callable[..., Any]  # (actor, pk, **values)
    done: StrOrPromise  # the success message; may use {record} and {result}
    role: Role = Role.ACCOUNTANT
    offered: Callable[[Any], object] = bool
    # If set, a confirmation page asks this first. It may use {record}.
    question: StrOrPromise = ""
    form: type[ActionForm] = ActionForm
    template: str = "admin/action.html"
    opens_result: bool = False
    # Returns true to hide the button from a member whose role would otherwise allow it.
    barred: Callable[[Actor, Any], object] | None = None
    # Fields of the record whose displayed values the button sends, for an action with no confirmation page.
    pinned: Sequence[str] = ()

    def is_offered(self, actor: Actor, record: Model) -> bool:
        is_barred = self.barred and self.barred(actor, record)
        return actor.can(self.role) and bool(self.offered(record)) and not is_barred

    def url(self, record: Model) -> str:
        return admin_url(type(record), "action", record.pk, self.name)

    def respond(self, admin: ModelAdmin[Any], request: HttpRequest, record: Model) -> HttpResponse:
        actor = actor_of(request)
        actor.require(self.role)
        back = request.GET.get("next", "")
        if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, None)):
            back = url_of(record)
        sent = request.method == "POST"
        data = request.GET if self.pinned else request.POST
        form = self.form(data if sent else None, request.FILES or None, actor=actor, record=record)
        if form.is_valid():
            try:
                result = self.run(actor, record.pk, **form.cleaned_data)
            except Refusal as refused:
                if not self.question:
                    messages.error(request, str(refused))
                    return redirect(back)
                add_problems(form, refused)
            else:
                if self.done:
                    messages.success(request, str(self.done).format(record=record, result=result))
                return redirect(url_of(result) if self.opens_result else back)
        context = {
            **admin.admin_site.each_context(request),
            "title": f"{self.label}: {record}",
            "question": str(self.question).format(record=record),
            "action": self,
            "record": record,
            "form": form,
            "back": back,
        }
        return TemplateResponse(request, self.template, context)


def for_each(request: HttpRequest, records: QuerySet[Any], step: Callable[[Actor, Any], object]) -> None:
    """Run `step` on each record and report the results as messages. A refusal does not stop the rest.

    Records are taken oldest first, so that an original comes before the records that follow from it.
    """
    done, refusals = 0, []
    for record in records.order_by("pk"):
        try:
            step(actor_of(request), record)
        except Refusal as refused:
            refusals.append(f"{record}: {refused}")
        else:
            done += 1
    summary = gettext("Done: {done}. Refused: {refused}.").format(done=done, refused=len(refusals))
    messages.add_message(request, messages.WARNING if refusals else messages.SUCCESS, summary)
    for text in refusals[: limits.REFUSALS_SHOWN]:
        messages.error(request, text)
