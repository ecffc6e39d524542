"""REST endpoints for the caller's companies and their settings."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import OuterRef, QuerySet, Subquery
from django.http import Http404, HttpResponse
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounting import limits
from accounting.api.base import CompanyViewSet
from accounting.api.errors import TooLarge
from accounting.api.fields import STAMPS, Choice, Day, MessageSerializer, OptionalId, RecordSerializer
from accounting.models import Company, Membership, Role
from accounting.services import companies, logos, two_factor

_SETTINGS = (
    *("name", "name_ar", "currency", "timezone", "year_start_month", "language", "require_approval"),
    *("require_schedule_approval", "weekend_days", "holiday_country", "extra_holidays", "cancelled_holidays"),
    "require_two_factor",
    *("address", "phone", "registration_number", "tax_number", "bank_details"),
)


class SettingsSerializer(RecordSerializer):
    weekend_days = serializers.ListField(
        child=Choice(list(WEEKDAYS.items())), max_length=7, required=False, help_text="0 is Monday."
    )
    extra_holidays = serializers.ListField(child=Day(), max_length=limits.EXTRA_HOLIDAYS, required=False)
    cancelled_holidays = serializers.ListField(
        child=Day(),
        max_length=limits.EXTRA_HOLIDAYS,
        required=False,
        help_text="Public holidays that do not apply.",
    )


class CompanySerializer(SettingsSerializer):
    role = Choice(Role.choices, read_only=True, help_text="Yours in this company.")
    has_logo = serializers.BooleanField(read_only=True)
    retained_earnings_account_id = OptionalId()
    input_tax_account_id = OptionalId()
    output_tax_account_id = OptionalId()
    exchange_gain_account_id = OptionalId()
    exchange_loss_account_id = OptionalId()

    class Meta:
        model = Company
        fields = (
            "id",
            *_SETTINGS,
            "retained_earnings_account_id",
            "input_tax_account_id",
            "output_tax_account_id",
            "exchange_gain_account_id",
            "exchange_loss_account_id",
            "required_documents",
            "require_complete_entries",
            "lock_date",
            "has_logo",
            "role",
            *STAMPS,
        )


class NewCompanySerializer(SettingsSerializer):
    chart = Choice(["standard", "empty"], default="standard")

    class Meta:
        model = Company
        fields = (*_SETTINGS, "chart")


class LogoUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A PNG or JPEG image of up to 5 MB and 16 million pixels.")


class CompanyListViewSet(CompanyViewSet):
    """The companies that you are a member of. A token works in one of them: log in to the others."""

    model = Company
    serializer_class = CompanySerializer
    write_role = Role.VIEWER  # anyone may start a company of their own
    file_bytes = limits.LOGO_BYTES

    def rows(self) -> QuerySet[Any]:
        mine = Membership.objects.across_companies().filter(user=self.actor.user)
        closed = two_factor.closed_companies(self.token.user).exclude(pk=self.actor.company.pk)
        mine = mine.exclude(company__in=closed)
        role = Subquery(mine.filter(company=OuterRef("pk")).values("role"))
        return Company.objects.filter(pk__in=mine.values("company")).annotate(role=role)

    @extend_schema(request=NewCompanySerializer)
    def create(self, request: Request) -> Response:
        """Creates a company with you as its owner."""
        values = self.given(NewCompanySerializer)
        standard = values.pop("chart") == "standard"
        return self.one(companies.create(self.token.user, values, with_standard_chart=standard).pk, 201)

    def update(self, request: Request, pk: int) -> Response:
        """Changes the settings of the token's company. For owners."""
        self._require_own(pk, Role.OWNER)
        companies.update(self.actor, self.given(CompanySerializer, partial=True))
        return self.one(pk)

    partial_update = update

    @extend_schema(responses={(200, "image/*"): OpenApiTypes.BINARY})
    @action(["GET"], detail=True, parser_classes=[MultiPartParser])
    def logo(self, request: Request, pk: int) -> HttpResponse:
        """The logo of the token's company, as it is stored."""
        self._require_own(pk, Role.VIEWER)
        if (picture := logos.logo_of(self.actor.company)) is None:
            raise Http404
        return HttpResponse(
            picture.content, picture.media_type, headers={"Cache-Control": "private, no-store"}
        )

    @extend_schema(request=LogoUploadSerializer)
    @logo.mapping.post
    def set_logo(self, request: Request, pk: int) -> Response:
        """Replaces the logo. For owners."""
        self._require_own(pk, Role.OWNER)
        file = self.given(LogoUploadSerializer)["file"]
        if file.size > self.file_bytes:
            raise TooLarge(self.file_bytes)
        logos.set_logo(self.actor, logos.picture_of(file))
        return self.one(pk)

    @extend_schema(responses=MessageSerializer)
    @logo.mapping.delete
    def remove_logo(self, request: Request, pk: int) -> Response:
        """Removes the logo. For owners."""
        self._require_own(pk, Role.OWNER)
        logos.set_logo(self.actor, None)
        return Response({"message": _("Deleted.")})

    def _require_own(self, pk: int, role: Role) -> None:
        if self.rows().get(pk=pk) != self.actor.company:
            raise PermissionDenied(_("This token belongs to another company. Log in to this one first."))
        self.actor.require(role)
