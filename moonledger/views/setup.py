"""The page that creates the first login of a new installation."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.models import User
from accounting.services.access import create_user

_LOOPBACK = ("127.0.0.1", "::1", "[::1]", "localhost")


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        max_length=limits.NAME_LENGTH,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    again = forms.CharField(label=_("The password again"), strip=False, widget=forms.PasswordInput)

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["password"] != self.cleaned_data["again"]:
            self.add_error("again", gettext("The two passwords differ."))


class NewLoginForm(NewPasswordForm):
    email = forms.EmailField(label=_("Email"))
    field_order = ["email"]


def needs_setup() -> bool:
    return not User.objects.exists()


def setup_key() -> str:
    """Return the key in the setup link that `moonledger up` prints.

    Remote requests need it, so that only whoever runs the server can create the first login.
    """
    return salted_hmac("moonledger.setup", "", algorithm="sha256").hexdigest()[:32]


def setup(request: HttpRequest) -> HttpResponse:
    if not needs_setup():
        return redirect("admin:index")
    if not (_is_local(request) or constant_time_compare(request.GET.get("key", ""), setup_key())):
        raise PermissionDenied(
            gettext("To make the first login, open the link that “moonledger up” printed.")
        )
    form = NewLoginForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            user = create_user(form.cleaned_data["email"], form.cleaned_data["password"])
        except Refusal as refused:
            add_problems(form, refused)
        else:
            login(request, user)
            return redirect("admin:index")
    context: dict[str, Any] = {**admin.site.each_context(request), "title": gettext("Welcome"), "form": form}
    return TemplateResponse(request, "setup.html", context)


def _is_local(request: HttpRequest) -> bool:
    """Whether the request comes from this machine itself, and was not forwarded by a local proxy."""
    is_forwarded = any(
        name.lower().startswith(("x-forwarded-", "forwarded", "x-real-ip")) for name in request.headers
    )
    host, _port = split_domain_port(request.get_host())
    return request.META.get("REMOTE_ADDR") in _LOOPBACK and host in _LOOPBACK and not is_forwarded
