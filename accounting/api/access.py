"""A company's members and their tokens."""

from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounting.api.base import CompanyViewSet, RecordViewSet, represent
from accounting.api.fields import STAMPS, Choice, Email, Password, RecordSerializer, Text
from accounting.api.filters import IdFilter, SearchFilter
from accounting.api.idempotency import SecretResponse
from accounting.models import ApiToken, Membership, Role
from accounting.services import access


class MemberSerializer(RecordSerializer):
    email = Text(source="user.email", read_only=True)

    class Meta:
        model = Membership
        fields: tuple[str, ...] = ("id", "company_id", "user_id", "email", "role", *STAMPS)


class InvitationSerializer(serializers.Serializer[Any]):
    email = Email(max_length=254)
    role = Choice(Role.choices)
    password = Password(
        required=False,
        allow_blank=True,
        help_text="For a new user. Generated, if absent. Others keep theirs.",
    )


class NewMemberSerializer(MemberSerializer):
    password = Text(
        read_only=True, allow_null=True, help_text="Only if it was generated, and only this once."
    )

    class Meta(MemberSerializer.Meta):
        fields = (*MemberSerializer.Meta.fields, "password")


class MemberFilter(filters.FilterSet):
    role = filters.ChoiceFilter(choices=Role.choices)
    search = SearchFilter("user__email")


class MemberViewSet(RecordViewSet):
    """Who may use the company, in which role. Owners manage them; removing one revokes their tokens."""

    service = access.members
    serializer_class = MemberSerializer
    filterset_class = MemberFilter

    def rows(self) -> QuerySet[Membership]:
        return super().rows().select_related("user")

    @extend_schema(request=InvitationSerializer, responses=NewMemberSerializer)
    def create(self, request: Request) -> Response:
        """Adds a member, and creates the user if the address is new."""
        member, password = access.members.add(self.actor, **self.given(InvitationSerializer))
        return SecretResponse({**represent(MemberSerializer, member), "password": password}, "password")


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
