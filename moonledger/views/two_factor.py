"""The page on which users turn their own two-factor login on and off, and get new recovery codes."""

from base64 import b32encode
from textwrap import wrap
from typing import Any

import segno
from django import forms
from django.contrib import admin, messages
from django.contrib.auth import authenticate
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.middleware import closed_company, memberships, note_second_factor
from accounting.models import User
from accounting.services import two_factor
from accounting.services.logins import TooManyLogins
from moonledger.views.login import CodeForm

# Each session has a key of its own until it is confirmed, so that no other session gets to see it.
_PROPOSED_KEY = "proposed_otp_key"


class ConfirmationForm(CodeForm):
    """Every change needs the password as well as a code, since a browser may have been left open."""

    password = forms.CharField(
        label=_("Password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )
    field_order = ["password", "otp"]

    def __init__(self, request: HttpRequest, actions: tuple[str, ...]) -> None:
        # A form that was opened before two-factor login was turned on or off counts as not sent.
        super().__init__(request.POST if request.POST.get("action") in actions else None)
        self.request = request

    def clean_password(self) -> str:
        password = self.cleaned_data["password"]
        try:
            if authenticate(self.request, username=self.request.user.get_username(), password=password):
                return password
        except TooManyLogins as error:
            raise forms.ValidationError(str(error)) from error
        raise forms.ValidationError(gettext("The password is wrong."))


def two_factor_page(request: HttpRequest) -> HttpResponse:
    user = request.user
    assert isinstance(user, User)
    return _manage(request, user) if two_factor.is_on(user) else _set_up(request, user)


def _set_up(request: HttpRequest, user: User) -> HttpResponse:
    device = two_factor.proposed_device(user, request.session.get(_PROPOSED_KEY))
    request.session[_PROPOSED_KEY] = device.key
    form = ConfirmationForm(request, ("on",))
    form.fields["otp"].help_text = ""
    if form.is_valid():
        try:
            codes = two_factor.turn_on(device, form.cleaned_data["otp"])
        except Refusal as refused:
            add_problems(form, refused)
        else:
            del request.session[_PROPOSED_KEY]
            note_second_factor(request, device)
            return _page(request, "recovery_codes", codes=codes)
    return _page(
        request,
        "set_up",
        form=form,
        closed_company=closed_company(request),
        qr_code=segno.make_qr(device.config_url).svg_data_uri(light="white", omitsize=True),
        key=" ".join(wrap(b32encode(device.bin_key).decode(), 4)),
    )


def _manage(request: HttpRequest, user: User) -> HttpResponse:
    form = ConfirmationForm(request, ("renew", "off"))
    if form.is_valid():
        try:
            two_factor.verify(user, form.cleaned_data["otp"])
            if request.POST["action"] == "renew":
                return _page(request, "recovery_codes", codes=two_factor.renew_recovery_codes(user))
        except Refusal as refused:
            add_problems(form, refused)
        except two_factor.TooManyCodes as error:
            form.add_error("otp", str(error))
        else:
            two_factor.turn_off(user)
            note_second_factor(request, None)
            messages.success(request, gettext("Two-factor login is off."))
            return redirect("two-factor")
    requiring = [each.company for each in memberships(request) if each.company.require_two_factor]
    return _page(request, "manage", form=form, codes_left=two_factor.codes_left(user), requiring=requiring)


def _page(request: HttpRequest, name: str, **context: Any) -> HttpResponse:
    frame = {**admin.site.each_context(request), "title": gettext("Two-factor login")}
    # The company switcher names the chosen company, even while it is closed to this user.
    frame["company"] = frame["company"] or closed_company(request)
    return TemplateResponse(request, f"two_factor/{name}.html", {**frame, **context})
