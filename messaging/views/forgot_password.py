"""The page on which someone who has forgotten their password asks for a reset link."""

from django import forms
from django.conf import settings
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from accounting import limits
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from messaging.services import resets


class ForgotForm(forms.Form):
    email = forms.EmailField(
        label=_("Email"),
        max_length=limits.EMAIL_LENGTH,
        widget=forms.EmailInput({"autocomplete": "email", "dir": "ltr", "autofocus": True}),
    )


@never_cache
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = ForgotForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            resets.request_link(form.cleaned_data["email"], request.META.get("REMOTE_ADDR", ""))
        except Refusal as refused:
            add_problems(form, refused)
    context = {"title": gettext("Forgot your password?"), "form": form, "sends_email": settings.SENDS_EMAIL}
    return TemplateResponse(
        request, "messaging/forgot_password.html", {"site_title": admin.site.site_title, **context}
    )
