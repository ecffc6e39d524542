"""Admin screens for auditors' packs: ask for one, follow its progress, and download it."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.exports.audit_pack.download import download_pack
from accounting.language import current_language
from accounting.middleware import actor_of
from accounting.models import AuditPack, FiscalYear
from accounting.services.audit_packs import audit_packs, is_stored
from accounting.templatetags.ledger import badge, isolated

_MAKE = _("Make an auditor's pack")


def _language_field() -> forms.ChoiceField:
    choices: Any = AuditPack._meta.get_field("language").choices
    return forms.ChoiceField(label=_("Language"), choices=choices, initial=current_language)


class LanguageForm(ActionForm):
    language = _language_field()


class AuditPackForm(RecordForm):
    language = _language_field()


# The button on a fiscal year's page.
MAKE_PACK = Action(
    "pack",
    _MAKE,
    audit_packs.request,
    "",
    audit_packs.role,
    form=LanguageForm,
    question=_("The pack shows {record} as the books are now."),
    template="accounting/make_audit_pack.html",
    opens_result=True,
)


@admin.register(AuditPack)
class AuditPackAdmin(ServiceAdmin):
    service = audit_packs
    form = AuditPackForm
    fields = ["fiscal_year", "language"]
    list_display = ["title", "language", "state", "created_at"]
    detail_template = "accounting/audit_pack.html"
    add_form_template = "accounting/add_audit_pack.html"
    empty_hint = _(
        "A pack holds a year's statements, ledgers, journal and documents in one file for the auditor."
    )

    def records(self, actor: Actor) -> QuerySet[AuditPack]:
        return super().records(actor).select_related("fiscal_year", "created_by")

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    @admin.display(description=_("fiscal year"), ordering="fiscal_year__start_date")
    def title(self, pack: AuditPack) -> str:
        return isolated(pack.fiscal_year)

    @admin.display(description=_("status"), ordering="status")
    def state(self, pack: AuditPack) -> str:
        return badge(pack)

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        return super().add_view(request, form_url, {"title": _MAKE})

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        """Propose the latest year that has ended."""
        company = actor_of(request).company
        return {"fiscal_year": FiscalYear.objects.of(company).filter(end_date__lt=company.today()).last()}

    def store(self, actor: Actor, form: RecordForm) -> AuditPack:
        return audit_packs.request(actor, **form.values())

    def saved_message(self, record: AuditPack) -> str:
        return gettext("The pack is queued.")

    def details(self, request: HttpRequest, record: AuditPack) -> dict[str, Any]:
        return {"is_stored": is_stored(record)}

    def get_urls(self) -> list[URLPattern]:
        return [self.download_url(download_pack), *super().get_urls()]
