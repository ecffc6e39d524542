"""Gives each request for a page its company, role, language and time zone.

It also enforces two-factor login on every page, however the session came to be logged in.
"""

from collections.abc import Callable

from django.conf import settings
from django.contrib.auth import logout
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.translation import gettext
from django_otp import DEVICE_ID_SESSION_KEY
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounting.actor import Actor
from accounting.api.body import declared_length, most_bytes
from accounting.api.errors import TooLarge
from accounting.models import Company, Membership, User
from accounting.services import two_factor
from accounting.services.access import memberships_of
from accounting.text import is_storable

_CHOSEN_COMPANY = "company_id"
# These pages need no company, so they stay open while the chosen one waits for the user's second factor.
_WITHOUT_COMPANY = {
    *("two-factor", "switch-company", "set-language", "join", "healthz", "admin:accounting_company_add"),
    *("admin:login", "login-code", "admin:logout", "admin:jsi18n"),
    *("admin:password_change", "admin:password_change_done", "forgot-password", "reset-password"),
}


class MemberMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # API requests are authenticated by token, in ApiMiddleware.
        if request.path_info.startswith(("/api/", "/graphql")):
            return self.get_response(request)
        texts = [
            request.path,
            *request.GET,
            *(text for _name, given in request.GET.lists() for text in given),
        ]
        if not all(map(is_storable, texts)):
            raise BadRequest
        device = _checked_second_factor(request)
        user = request.user
        found = list(memberships_of(user)) if isinstance(user, User) else []
        # Check the size before the CSRF check, which would spool the whole body.
        if declared_length(request) > (most := most_bytes(request, may_upload=bool(found))):
            return HttpResponse(render_to_string("413.html", {"reason": TooLarge(most).detail}), status=413)
        if not found:
            return self.get_response(request)
        chosen = request.session.get(_CHOSEN_COMPANY)
        actor = Actor.of(next((each for each in found if each.company_id == chosen), found[0]))
        if actor.company.require_two_factor and device is None:
            # The request gets no member, so even a page that stays open can show nothing of the company.
            vars(request).update(memberships=found, closed_company=actor.company)
        else:
            vars(request).update(memberships=found, member=actor)
        if not _asks_for_a_language(request):
            translation.activate(actor.company.language)
        with timezone.override(actor.company.timezone):
            return self.get_response(request)

    def process_view(self, request: HttpRequest, *view: object) -> HttpResponse | None:
        match = request.resolver_match
        if closed_company(request) and match and match.view_name not in _WITHOUT_COMPANY:
            return redirect("two-factor")
        return None


def _checked_second_factor(request: HttpRequest) -> TOTPDevice | None:
    """Return the user's device. A session that was opened without it, or with an earlier one, is ended."""
    if not isinstance(request.user, User):
        return None
    device = two_factor.device_of(request.user)
    if request.session.get(DEVICE_ID_SESSION_KEY) != (device and device.persistent_id):
        logout(request)
        return None
    return device


def note_second_factor(request: HttpRequest, device: TOTPDevice | None) -> None:
    """Record that this session has given a code of the device, or with None that it has turned it off."""
    request.session.cycle_key()
    request.session[DEVICE_ID_SESSION_KEY] = device and device.persistent_id


def closed_company(request: HttpRequest) -> Company | None:
    """The chosen company, if it requires a second factor that the user lacks."""
    return getattr(request, "closed_company", None)


def member(request: HttpRequest) -> Actor | None:
    return getattr(request, "member", None)


def memberships(request: HttpRequest) -> list[Membership]:
    return getattr(request, "memberships", [])


def actor_of(request: HttpRequest) -> Actor:
    actor = member(request)
    if actor is None:
        raise PermissionDenied(gettext("You are not a member of any company."))
    # The company is chosen per browser, not per tab, so a form says which one it was opened in.
    if request.method == "POST" and request.POST.get("_company") not in (None, str(actor.company.pk)):
        raise PermissionDenied(gettext("This page was opened in another company. Switch back to send it."))
    return actor


def choose_company(request: HttpRequest, company_id: int) -> None:
    request.session[_CHOSEN_COMPANY] = company_id


def _asks_for_a_language(request: HttpRequest) -> bool:
    accepted = {part.strip()[:2].lower() for part in request.headers.get("Accept-Language", "").split(",")}
    return settings.LANGUAGE_COOKIE_NAME in request.COOKIES or not accepted.isdisjoint(
        dict(settings.LANGUAGES)
    )
