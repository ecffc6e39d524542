"""The page behind a password reset link. It sets the password, and logs nobody in."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache

from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.services import passwords
from moonledger.views.login import bare_frame
from moonledger.views.setup import NewPasswordForm


@never_cache
def reset_password(request: HttpRequest) -> HttpResponse:
    response = _respond(request, request.GET.get("code", ""))
    # The address holds the secret. With "no-referrer", browsers would send an Origin that fails the CSRF check.
    response["Referrer-Policy"] = "strict-origin"
    return response


def _respond(request: HttpRequest, code: str) -> HttpResponse:
    context = bare_frame(gettext("Choose a new password"))
    try:
        user = passwords.user_of_link(code)
    except Refusal as refused:
        return TemplateResponse(request, "reset_password.html", {**context, "reason": refused}, status=403)
    form = NewPasswordForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            passwords.reset(code, form.cleaned_data["password"])
        except Refusal as refused:
            add_problems(form, refused)
        else:
            messages.success(request, gettext("The password is changed. Log in with it."))
            return redirect("admin:login")
    return TemplateResponse(request, "reset_password.html", {**context, "form": form, "email": user.email})
