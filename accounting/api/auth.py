"""REST endpoints to log in, join a company and log out. Logging in and joining return an API token."""

from typing import Any

from django.contrib.auth import authenticate
from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import ApiView, CompanyView, represent
from accounting.api.fields import Choice, Email, MessageSerializer, OptionalId, Password, ShownId, Text
from accounting.errors import Refusal, refusal
from accounting.models import Membership, Role, User
from accounting.services import access, invitations, two_factor
from accounting.services.logins import TooManyLogins


def _otp_field() -> Text:
    return Text(
        max_length=limits.CODE_LENGTH,
        required=False,
        allow_blank=True,
        help_text="For a login with a second factor: the app's code, or a recovery code.",
    )


class LoginSerializer(serializers.Serializer[Any]):
    email = Text(max_length=limits.EMAIL_LENGTH)
    password = Password()
    otp = _otp_field()
    company_id = OptionalId(help_text="By default the first company that the user joined.")


class JoinSerializer(serializers.Serializer[Any]):
    code = Text(max_length=limits.NAME_LENGTH)
    email = Email(max_length=limits.EMAIL_LENGTH)
    password = Password()
    otp = _otp_field()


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
        code, email = given["code"], given["email"]
        company = invitations.find(code).company
        user = _user(request, given) if User.objects.filter(email=email.lower()).exists() else None
        # This is checked first, so that the invitation is not used up by someone who can get no token.
        if company.require_two_factor and not (user and two_factor.is_on(user)):
            raise PermissionDenied(
                _("This company requires two-factor login. Accept the invitation in a browser.")
            )
        if user:
            return _session(invitations.accept(code, user))
        return _session(invitations.accept_with_new_login(code, email, given["password"]))


def _user(request: Request, given: dict[str, Any]) -> User:
    """Check the password and then the second factor, so that a stranger cannot run up the wrong codes."""
    try:
        user = authenticate(request._request, username=given["email"], password=given["password"])
    except TooManyLogins as error:
        raise _throttled(error, limits.LOGIN_WINDOW.seconds) from error
    if not isinstance(user, User):
        raise AuthenticationFailed(_("The email or the password is wrong."))
    if two_factor.is_on(user):
        _check_code(user, given.get("otp", ""))
    return user


def _check_code(user: User, code: str) -> None:
    if not code:
        raise AuthenticationFailed(_("This login has a second factor. Send its code as “otp”."))
    try:
        two_factor.verify(user, code)
    except two_factor.TooManyCodes as error:
        raise _throttled(error, error.seconds) from error
    except Refusal as refused:
        raise AuthenticationFailed(f"otp: {refused}") from refused


def _throttled(error: Exception, seconds: int) -> Throttled:
    throttled: Any = Throttled(detail=str(error))
    # Set afterwards, because the constructor would add the waiting time to the message a second time.
    throttled.wait = seconds
    return throttled


def _session(membership: Membership) -> Response:
    if (secret := access.issue_login_token(membership)) is None:
        raise AuthenticationFailed(_("The email or the password is wrong."))
    session = {"token": secret, "company_id": membership.company_id, "role": membership.role}
    return Response({"data": represent(SessionSerializer, session)}, headers={"Cache-Control": "no-store"})


class LogoutView(CompanyView):
    write_role = Role.VIEWER

    @extend_schema(request=None, responses=MessageSerializer)
    def post(self, request: Request) -> Response:
        """Revokes the token that the request carries."""
        access.revoke_token(self.actor, self.token.pk)
        return Response({"message": _("You are logged out.")})
