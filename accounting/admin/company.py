"""The admin screen for creating a company and changing its settings."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.postgres.forms import SimpleArrayField
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.dates import MONTHS, WEEKDAYS
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.forms.fields import DateField, DateListWidget
from accounting.forms.files import FilesField
from accounting.links import url_of
from accounting.middleware import actor_of, choose_company
from accounting.models import Account, Company, DocumentType, Role, User
from accounting.presentation.letterhead import data_url
from accounting.services import companies, logos
from accounting.transactions import acting

_BASICS = ["name", "name_ar", "currency", "timezone", "year_start_month", "language"]


class CompanyForm(RecordForm):
    timezone = forms.ChoiceField(
        label=_("Time zone"),
        initial="Asia/Kuwait",
        choices=lambda: [(zone, zone) for zone in companies.time_zones()],
    )
    year_start_month = forms.TypedChoiceField(
        label=_("First month of the fiscal year"), coerce=int, choices=list(MONTHS.items())
    )


class NewCompanyForm(CompanyForm):
    with_standard_chart = forms.BooleanField(
        label=_("Start with the standard chart of accounts"),
        help_text=_("Turn this off if you will import your own."),
        initial=True,
        required=False,
    )


class DatesField(SimpleArrayField):
    def __init__(self, **options: Any) -> None:
        widget = DateListWidget()
        messages = {"item_invalid": _("Date %(nth)s:")}
        super().__init__(DateField(), widget=widget, error_messages=messages, required=False, **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.replace("،", ",") if isinstance(value, str) else value)


class SettingsForm(CompanyForm):
    logo = forms.Field()
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    extra_holidays = DatesField(
        label=_("Other holidays"), help_text=_("Dates such as 2026-03-24, separated by commas.")
    )
    cancelled_holidays = DatesField(
        label=_("Cancelled holidays"),
        help_text=_("Public holidays that do not apply, such as a feast whose estimated date proved wrong."),
    )
    weekend_days = forms.TypedMultipleChoiceField(
        label=_("Weekend days"),
        coerce=int,
        choices=list(WEEKDAYS.items()),
        widget=forms.CheckboxSelectMultiple({"class": "choices"}),
        required=False,
    )

    required_documents = forms.MultipleChoiceField(
        label=_("Documents that make an entry complete"),
        choices=DocumentType.choices,
        widget=forms.CheckboxSelectMultiple({"class": "choices"}),
        required=False,
    )

    def prepare(self) -> None:
        fields: Any = self.fields
        fields["retained_earnings_account"].queryset = companies.retained_earnings_choices(self.actor.company)
        for name in ("input_tax_account", "output_tax_account"):
            fields[name].queryset = fields[name].queryset.filter(account_type=Account.Type.DETAIL)
        for name in ("exchange_gain_account", "exchange_loss_account"):
            fields[name].queryset = companies.exchange_account_choices(self.actor.company)
        for name in ("address", "bank_details"):
            fields[name].widget.attrs |= {"rows": 4, "dir": "auto"}
        fields["phone"].widget.attrs["dir"] = "ltr"
        fields["logo"] = FilesField(
            self.actor, label=_("Logo"), help_text=self._logo_help(), multiple=False, required=False
        )
        fields["logo"].widget.attrs["accept"] = "image/png,image/jpeg"

    def _logo_help(self) -> str:
        hint = _("A PNG or JPEG image of up to {most} MB.").format(most=limits.LOGO_BYTES // 2**20)
        if picture := logos.logo_of(self.actor.company):
            return format_html(
                '{}<br><img src="{}" alt="{}" style="max-width: 240px; max-height: 48px">',
                hint,
                data_url(picture),
                _("Logo"),
            )
        return hint


@admin.register(Company)
class CompanyAdmin(ServiceAdmin):
    role = Role.OWNER
    file_bytes = limits.FORM_BYTES  # More than a logo may have, so that a large one gets the form's error.

    def records(self, actor: Actor) -> QuerySet[Company]:
        return Company.objects.filter(pk=actor.company.pk)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        if obj is None:
            return [(None, {"fields": [*_BASICS, "with_standard_chart"]})]
        logo = ["logo", "remove_logo"] if obj.has_logo else ["logo"]
        return [
            (None, {"fields": _BASICS}),
            (_("Members"), {"fields": ["require_two_factor"]}),
            (
                _("On statements and vouchers"),
                {
                    "fields": [
                        "address",
                        "phone",
                        ("registration_number", "tax_number"),
                        "bank_details",
                        *logo,
                    ]
                },
            ),
            (
                _("Posting"),
                {"fields": ["require_approval", "require_schedule_approval", "retained_earnings_account"]},
            ),
            (_("Foreign currency"), {"fields": [("exchange_gain_account", "exchange_loss_account")]}),
            (
                _("Income and expenses"),
                {
                    "fields": [
                        ("input_tax_account", "output_tax_account"),
                        "required_documents",
                        "require_complete_entries",
                    ]
                },
            ),
            (
                _("Working days, for recurring journals"),
                {"fields": ["weekend_days", "holiday_country", "extra_holidays", "cancelled_holidays"]},
            ),
        ]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, form=SettingsForm if obj else NewCompanyForm, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect(url_of(actor_of(request).company))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return True

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        return super().changeform_view(request, object_id, form_url, {"show_save_and_add_another": False})

    def save_form(self, request: HttpRequest, form: Any, change: bool) -> Company:
        values = form.values()
        if change:
            with values["logo"].opened() as files:
                picture = logos.picture_of(files[0], "logo") if files else None
            with acting(actor_of(request), Role.OWNER) as actor:
                if picture or values["remove_logo"]:
                    logos.set_logo(actor, picture)
                return companies.update(actor, values)
        assert isinstance(request.user, User)
        company = companies.create(request.user, values, with_standard_chart=values["with_standard_chart"])
        choose_company(request, company.pk)
        return company

    def response_post_save_change(self, request: HttpRequest, obj: Any) -> Any:
        return redirect("admin:index")
