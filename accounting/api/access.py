"""REST endpoints for a company's members, invitations and API tokens."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyViewSet, ExistingRecordViewSet, represent
from accounting.api.fields import STAMPS, Email, RecordSerializer, Text
from accounting.api.filters import IdFilter, SearchFilter
from accounting.api.idempotency import SecretResponse
from accounting.models import ApiToken, Invitation, Membership, Role
from accounting.services import access, invitations, two_factor


class MemberSerializer(RecordSerializer):
    email = Text(source="user.email", read_only=True)
    has_two_factor = serializers.BooleanField(read_only=True)

    class Meta:
        model = Membership
        fields: tuple[str, ...] = ("id", "company_id", "user_id", "email", "role", "has_two_factor", *STAMPS)


class MemberFilter(filters.FilterSet):
    role = filters.ChoiceFilter(choices=Role.choices)
    search = SearchFilter("user__email")


class MemberViewSet(ExistingRecordViewSet):
    """Who may use the company, in which role. An invitation adds one; removing one revokes their tokens."""

    service = access.members
    serializer_class = MemberSerializer
    filterset_class = MemberFilter

    def rows(self) -> QuerySet[Membership]:
        return two_factor.with_status(super().rows().select_related("user"))


class InvitationSerializer(RecordSerializer):
    email = Email(
        write_only=True,
        required=False,
        allow_blank=True,
        max_length=limits.EMAIL_LENGTH,
        help_text="If given, the link is emailed to it.",
    )

    class Meta:
        model = Invitation
        fields: tuple[str, ...] = ("id", "company_id", "name", "role", "email", "invited_by_id", "expires_at")


class NewInvitationSerializer(InvitationSerializer):
    code = Text(read_only=True, allow_null=True, help_text="Shown only this once.")

    class Meta(InvitationSerializer.Meta):
        fields = (*InvitationSerializer.Meta.fields, "code")


class InvitationViewSet(CompanyViewSet):
    """The invitations that nobody has accepted. `name` only reminds you whom one is for."""

    model = Invitation
    serializer_class = InvitationSerializer
    write_role = Role.OWNER

    @extend_schema(responses=NewInvitationSerializer)
    def create(self, request: Request) -> Response:
        """Makes a code that lets one person in, at `/join?code=CODE` or with `POST /api/auth/join`."""
        invitation, code = invitations.invite(self.actor, **self.given(InvitationSerializer))
        return SecretResponse({**represent(InvitationSerializer, invitation), "code": code}, "code")

    def destroy(self, request: Request, pk: int) -> Response:
        """Withdraws an invitation."""
        invitations.withdraw(self.actor, pk)
        return Response({"message": _("Deleted.")})


class TokenSerializer(RecordSerializer):
    email = Text(source="user.email", read_only=True)

    class Meta:
        model = ApiToken
        fields: tuple[str, ...] = ("id", "company_id", "user_id", "email", "name", "prefix", "created_at")


class NewTokenSerializer(TokenSerializer):
    token = Text(read_only=True, allow_null=True, help_text="Shown only this once.")

    class Meta(TokenSerializer.Meta):
        fields = (*TokenSerializer.Meta.fields, "token")


class TokenFilter(filters.FilterSet):
    user_id = IdFilter()
    search = SearchFilter("name", "prefix")


class TokenViewSet(CompanyViewSet):
    """Your API tokens in this company. An owner sees everyone's."""

    model = ApiToken
    serializer_class = TokenSerializer
    filterset_class = TokenFilter
    write_role = Role.VIEWER

    def rows(self) -> QuerySet[ApiToken]:
        return access.visible_tokens(self.actor)

    @extend_schema(responses=NewTokenSerializer)
    def create(self, request: Request) -> Response:
        """Makes a token that acts as you."""
        token, secret = access.issue_token(self.actor, self.given(TokenSerializer)["name"])
        return SecretResponse({**represent(TokenSerializer, token), "token": secret}, "token")

    def destroy(self, request: Request, pk: int) -> Response:
        """Revokes a token."""
        access.revoke_token(self.actor, pk)
        return Response({"message": _("The token is revoked.")})
