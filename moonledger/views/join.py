"""The page for accepting an invitation, either as the logged-in user or with a new login."""

from django.contrib import admin
from django.contrib.auth import login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache

from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.middleware import choose_company
from accounting.models import Membership, User
from accounting.services import invitations
from moonledger.views.setup import NewLoginForm


@never_cache
def join(request: HttpRequest) -> HttpResponse:
    code, user, sent = request.GET.get("code", ""), request.user, request.method == "POST"
    form = None if isinstance(user, User) else NewLoginForm(request.POST if sent else None)
    try:
        invitation = invitations.find(code)
        if sent and isinstance(user, User):
            return _enter(request, invitations.accept(code, user))
    except Refusal as refused:
        raise PermissionDenied(str(refused)) from refused
    if form and form.is_valid():
        try:
            given = form.cleaned_data
            membership = invitations.accept_with_new_login(code, given["email"], given["password"])
        except Refusal as refused:
            add_problems(form, refused)
        else:
            login(request, membership.user)
            return _enter(request, membership)
    context = {"title": gettext("Welcome"), "invitation": invitation, "form": form}
    return TemplateResponse(request, "join.html", {**admin.site.each_context(request), **context})


def _enter(request: HttpRequest, membership: Membership) -> HttpResponse:
    choose_company(request, membership.company_id)
    return redirect("admin:index")
