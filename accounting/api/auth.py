"""REST endpoints to log in, join a company and log out. Logging in and joining return an API token."""

from typing import Any

from django.contrib.auth import authenticate
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.actor import Actor
from accounting.api.base import ApiView, CompanyView, represent
from accounting.api.fields import Choice, Email, MessageSerializer, OptionalId, Password, ShownId, Text
from accounting.errors import refusal
from accounting.models import Membership, Role, User
from accounting.services import access, invitations
from accounting.services.logins import TooManyLogins


class LoginSerializer(serializers.Serializer[Any]):
    email = Text(max_length=limits.EMAIL_LENGTH)
    password = Password()
    company_id = OptionalId(help_text="By default the first company that the user joined.")


class JoinSerializer(serializers.Serializer[Any]):
    code = Text(max_length=limits.NAME_LENGTH)
    email = Email(max_length=limits.EMAIL_LENGTH)
    password = Password()


class SessionSerializer(serializers.Serializer[Any]):
    token = Text()
    company_id = ShownId()
    role = Choice(Role.choices)


_SESSION = {200: inline_serializer("LoggedIn", {"data": SessionSerializer()}), 429: MessageSerializer}


class LoginView(ApiView):
    permission_classes = ()

    @extend_schema(request=LoginSerializer, responses=_SESSION, auth=[])
    def post(self, request: Request) -> Response:
        """Gives a new token for one of the user's companies."""
        given = self.given(LoginSerializer)
        memberships = access.memberships_of(_user(request, given))
        if company_id := given.get("company_id"):
            memberships = memberships.filter(company=company_id)
        if (membership := memberships.first()) is None:
            raise refusal("company_id", _("You are not a member of such a company."))
        return _session(membership)


class JoinView(ApiView):
    permission_classes = ()

    @extend_schema(request=JoinSerializer, responses=_SESSION, auth=[])
    def post(self, request: Request) -> Response:
        """Accepts an invitation, and gives a token for its company. A new address gets a new login."""
        given = self.given(JoinSerializer)
        invitations.find(given["code"])
        if User.objects.filter(email=given["email"].lower()).exists():
            return _session(invitations.accept(given["code"], _user(request, given)))
        return _session(invitations.accept_with_new_login(**given))


def _user(request: Request, given: dict[str, Any]) -> User:
    try:
        user = authenticate(request._request, username=given["email"], password=given["password"])
    except TooManyLogins as error:
        throttled: Any = Throttled(detail=str(error))
        # Set afterwards, because the constructor would add the waiting time to the message a second time.
        throttled.wait = limits.LOGIN_WINDOW.seconds
        raise throttled from error
    if not isinstance(user, User):
        raise AuthenticationFailed(_("The email or the password is wrong."))
    return user


def _session(membership: Membership) -> Response:
    _record, secret = access.issue_token(Actor.of(membership), "Login")
    session = {"token": secret, "company_id": membership.company_id, "role": membership.role}
    return Response({"data": represent(SessionSerializer, session)}, headers={"Cache-Control": "no-store"})


class LogoutView(CompanyView):
    write_role = Role.VIEWER

    @extend_schema(request=None, responses=MessageSerializer)
    def post(self, request: Request) -> Response:
        """Revokes the token that the request carries."""
        access.revoke_token(self.actor, self.token.pk)
        return Response({"message": _("You are logged out.")})
