"""Buttons that call a service on one record, at once or after a confirmation page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.http import url_has_allowed_host_and_scheme

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.forms.fields import IdField, add_problems
from accounting.links import admin_url, url_of
from accounting.middleware import actor_of
from accounting.models import Role
from accounting.waiting import Busy

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def confirmed_in(request: HttpRequest) -> list[str]:
    """The keys of the warnings that the page had shown when it was sent."""
    return request.POST.getlist("_confirmed")


class ActionForm(forms.Form):
    """The form of an Action. Its cleaned values become the service's keyword arguments."""

    def __init__(self, data: Any, files: Any, *, actor: Actor, record: Any) -> None:
        super().__init__(data, files)
        self.actor, self.record = actor, record
        self.prepare()

    def prepare(self) -> None:
        """Set the choices and initial values that depend on the company or the record."""


class VersionForm(ActionForm):
    """For an Action with `pinned=["version"]`: the version of the record that its page showed."""

    version = IdField(required=False, widget=forms.HiddenInput)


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
    form: Callable[..., ActionForm] = ActionForm
    template: str = "admin/action.html"
    opens_result: bool = False
    result_url: Callable[[Any], str] = url_of
    # Returns true to hide the button from a member whose role would otherwise allow it.
    barred: Callable[[Actor, Any], object] | None = None
    # Fields of the record whose displayed values the button sends, for an action with no confirmation page.
    pinned: Sequence[str] = ()
    # Fields of the form that the page's address may fill in.
    prefilled: Sequence[str] = ()
    # Gives the messages in place of `done`, where they depend on the service's result.
    report: Callable[[HttpRequest, Any], None] | None = None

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
        form.initial.update({name: request.GET[name] for name in self.prefilled if request.GET.get(name)})
        unconfirmed, status = [], 200
        if form.is_valid():
            try:
                with warnings.collected(confirmed_in(request)):
                    result = self.run(actor, record.pk, **form.cleaned_data)
            except warnings.Unconfirmed as stopped:
                unconfirmed = stopped.warnings
            except Busy as busy:
                if not self.question:
                    raise
                form.add_error(None, str(busy))
                status = 503
            except Refusal as refused:
                if not self.question:
                    messages.error(request, str(refused))
                    return redirect(back)
                add_problems(form, refused)
            else:
                if self.report:
                    self.report(request, result)
                elif self.done:
                    messages.success(request, str(self.done).format(record=record, result=result))
                return redirect(self.result_url(result) if self.opens_result else back)
        context = {
            **admin.admin_site.each_context(request),
            "title": f"{self.label}: {record}",
            "question": str(self.question).format(record=record),
            "action": self,
            "record": record,
            "form": form,
            "back": back,
            "unconfirmed": unconfirmed,
        }
        return TemplateResponse(request, self.template, context, status=status)
