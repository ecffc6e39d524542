"""Logging in for a token, and out again."""

from typing import Any

from django.contrib.auth import authenticate
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.actor import Actor
from accounting.api.base import ApiView, CompanyView, represent
from accounting.api.fields import Choice, MessageSerializer, OptionalId, Password, ShownId, Text
from accounting.errors import refusal
from accounting.models import Role, User
from accounting.services import access
from accounting.services.logins import WINDOW, TooManyLogins


class LoginSerializer(serializers.Serializer[Any]):
    email = Text(max_length=254)
    password = Password()
    company_id = OptionalId(help_text="By default the first company that the user joined.")


class SessionSerializer(serializers.Serializer[Any]):
    token = Text()
    company_id = ShownId()
    role = Choice(Role.choices)


class LoginView(ApiView):
    permission_classes = ()

    @extend_schema(
        request=LoginSerializer,
        responses={200: inline_serializer("LoggedIn", {"data": SessionSerializer()}), 429: MessageSerializer},
        auth=[],
    )
    def post(self, request: Request) -> Response:
        """Gives a new token for one of the user's companies."""
        given = self.given(LoginSerializer)
        try:
            user = authenticate(request._request, username=given["email"], password=given["password"])
        except TooManyLogins as error:
            throttled: Any = Throttled(detail=str(error))
            throttled.wait = WINDOW.seconds  # afterwards, or it is worded into the message again
            raise throttled from error
        if not isinstance(user, User):
            raise AuthenticationFailed(_("The email or the password is wrong."))
        memberships = access.memberships_of(user)
        if company_id := given.get("company_id"):
            memberships = memberships.filter(company=company_id)
        if (membership := memberships.first()) is None:
            raise refusal("company_id", _("You are not a member of such a company."))
        _record, secret = access.issue_token(Actor.of(membership), "Login")
        session = {"token": secret, "company_id": membership.company_id, "role": membership.role}
        return Response(
            {"data": represent(SessionSerializer, session)}, headers={"Cache-Control": "no-store"}
        )


class LogoutView(CompanyView):
    write_role = Role.VIEWER

    @extend_schema(request=None, responses=MessageSerializer)
    def post(self, request: Request) -> Response:
        """Revokes the token that the request carries."""
        access.revoke_token(self.actor, self.token.pk)
        return Response({"message": _("You are logged out.")})
