"""What the three month-end pages share: their date, and the button that posts what they show."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.forms.fields import DateField
from accounting.middleware import actor_of
from accounting.models import Role
from accounting.services.checklist import next_to_close
from accounting.waiting import Busy

# Takes the key of the figures that the user saw. Returns the success message, and the address to go to.
Write = Callable[[str], tuple[str, str]]


class DayForm(forms.Form):
    date = DateField(label=_("As at"))


class MonthEndPage:
    """`day` is None while the date is invalid, and the page then shows only its error."""

    def __init__(self, request: HttpRequest, default: date | None = None) -> None:
        self.request, self.actor = request, actor_of(request)
        self.company = self.actor.company
        if request.method == "POST":
            self.actor.require(Role.ACCOUNTANT)
        self.form = DayForm({"date": request.GET.get("date", default or self._next_month_end())})
        self.day: date | None = self.form.cleaned_data["date"] if self.form.is_valid() else None
        self.context: dict[str, Any] = {"can_post": self.actor.can(Role.ACCOUNTANT)}
        self._status = 200

    def _next_month_end(self) -> date:
        period, today = next_to_close(self.company), self.company.today()
        return min(period.end_date, today) if period else today

    def submit(self, write: Write) -> HttpResponse | None:
        """Make the write if the page was sent. If it is not made, the page shows why."""
        if self.request.method != "POST":
            return None
        try:
            with warnings.collected(confirmed_in(self.request)):
                message, url = write(self.request.POST.get("_confirmed_figures", ""))
        except warnings.Unconfirmed as stopped:
            self.context["unconfirmed"] = stopped.warnings
        except Busy as busy:
            self.context["problems"], self._status = [busy], 503
        except Refusal as refused:
            self.context["problems"] = refused.problems
        else:
            messages.success(self.request, message)
            return redirect(url)
        return None

    def render(self, template: str, title: str, **context: Any) -> HttpResponse:
        context |= {
            **admin.site.each_context(self.request),
            "title": title,
            "form": self.form,
            "day": self.day,
        }
        return TemplateResponse(self.request, template, context | self.context, status=self._status)
