"""The two steps of logging in: the password, and then the code of a user who has a second factor.

Between the steps nobody is logged in. The session only remembers whose password was right.
"""

import time
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth import login
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from accounting import limits
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.middleware import note_second_factor
from accounting.models import User
from accounting.services import two_factor
from moonledger.framework_texts import LoginForm

_WAITING = "waiting_for_code"


class CodeForm(forms.Form):
    otp = forms.CharField(
        label=_("Code from the app"),
        help_text=_("Without your phone, type one of your recovery codes."),
        max_length=limits.CODE_LENGTH,
        widget=forms.TextInput(
            {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false", "dir": "ltr"}
        ),
    )


def bare_frame(title: str) -> dict[str, Any]:
    """The context of a page in the login's small box, which has no room for a logged-in visitor's menu."""
    return {"site_title": admin.site.site_title, "title": title}


class PasswordStep(LoginView):
    authentication_form = LoginForm
    template_name = "login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {**super().get_context_data(**kwargs), **bare_frame(gettext("Log in"))}

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        user = form.get_user()
        assert isinstance(user, User)
        if not two_factor.is_on(user):
            return super().form_valid(form)
        self.request.session.cycle_key()
        self.request.session[_WAITING] = {
            "user": user.pk,
            "password": user.get_session_auth_hash(),
            "until": time.time() + limits.CODE_WAIT.total_seconds(),
            "next": self.get_success_url(),
        }
        return redirect("login-code")


@never_cache
def code_step(request: HttpRequest) -> HttpResponse:
    user = _waiting_user(request)
    if user is None:
        if request.session.pop(_WAITING, None):
            messages.warning(request, gettext("The time for the code is over. Log in again."))
        return redirect("admin:login")
    form = CodeForm(request.POST if request.method == "POST" else None)
    form.fields["otp"].widget.attrs["autofocus"] = True
    if form.is_valid():
        try:
            device = two_factor.verify(user, form.cleaned_data["otp"])
        except Refusal as refused:
            add_problems(form, refused)
        except two_factor.TooManyCodes as error:
            form.add_error("otp", str(error))
        else:
            target = request.session.pop(_WAITING)["next"]
            login(request, user)
            note_second_factor(request, device)
            return HttpResponseRedirect(target)
    context = {**bare_frame(gettext("Two-factor login")), "form": form}
    return TemplateResponse(request, "login_code.html", context)


def _waiting_user(request: HttpRequest) -> User | None:
    """The user who gave their password a moment ago, unless it has been changed since."""
    waiting = request.session.get(_WAITING)
    if not waiting or waiting["until"] < time.time():
        return None
    user = User.objects.filter(pk=waiting["user"], is_active=True).first()
    return user if user and constant_time_compare(user.get_session_auth_hash(), waiting["password"]) else None
