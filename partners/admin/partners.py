"""The admin's list and page for partners, with their balances and the actions that net and merge them."""

from typing import Any

from django.contrib import admin
from django.db.models import Exists, F, OuterRef, QuerySet, Value
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ServiceAdmin
from accounting.middleware import actor_of
from accounting.presentation.presets import year_up_to
from accounting.reports.totals import Dates
from accounting.templatetags.ledger import amount, isolated
from partners.admin.merging import MERGE, WITHDRAW_MERGE
from partners.admin.netting import NettingForm
from partners.admin.partner_items import partner_items
from partners.admin.payment_buttons import with_payment_buttons
from partners.models import Partner
from partners.presentation.links import open_items_url, statement_url
from partners.reports.aging import aging
from partners.reports.balances import balance_of_each
from partners.reports.foreign_items import on_both_sides
from partners.services import netting, partners
from partners.sides import Side


@admin.register(Partner)
class PartnerAdmin(ServiceAdmin):
    service = partners
    fields = [
        "name",
        "name_ar",
        "code",
        "kind",
        "email",
        "phone",
        "address",
        "tax_number",
        "payment_terms_days",
        "is_active",
    ]
    detail_template = "partners/partner.html"
    list_display = ["title", "code", "kind", "receivable", "payable"]
    list_filter = ["kind", "is_active"]
    search_fields = ["code", "name", "name_ar", "email", "tax_number"]
    empty_hint = _("Add your customers and vendors. Their balances come from the lines that name them.")
    record_actions = [
        Action(
            "net",
            _("Net"),
            netting.net,
            _("The netting is posted as {result}."),
            offered=lambda partner: min(partner.ar or 0, partner.ap or 0) > 0 or partner.nets_in_currency,
            question=_("What {record} owes you is offset against what you owe them."),
            form=NettingForm,
            template="partners/netting.html",
            opens_result=True,
        ),
        MERGE,
        WITHDRAW_MERGE,
    ]
    row_actions = ["net"]

    def records(self, actor: Actor) -> QuerySet[Partner]:
        company, today = actor.company, actor.company.today()
        year = year_up_to(company, today)
        found = super().records(actor).annotate(year_start=Value(year.start), today=Value(today))
        found = found.annotate(nets_in_currency=Exists(on_both_sides(company, OuterRef("pk"))))
        return found.annotate(**{side.value: balance_of_each(company, side, today) for side in Side})

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        """A new partner is always active."""
        return [name for name in super().get_fields(request, obj) if obj or name != "is_active"]

    def get_list_display(self, request: HttpRequest) -> Any:
        return with_payment_buttons(request, super().get_list_display(request))

    @admin.display(description=_("name"), ordering="name")
    def title(self, partner: Partner) -> str:
        name = isolated(partner.local_name)
        return (
            name
            if partner.is_active
            else format_html('{} <span class="badge inactive">{}</span>', name, _("Retired"))
        )

    @admin.display(description=_("Owes you"), ordering=F("ar").asc(nulls_first=True))
    def receivable(self, partner: Any) -> str:
        return _linked_balance(partner, Side.RECEIVABLE)

    @admin.display(description=_("You owe"), ordering=F("ap").asc(nulls_first=True))
    def payable(self, partner: Any) -> str:
        return _linked_balance(partner, Side.PAYABLE)

    def details(self, request: HttpRequest, record: Any) -> dict[str, Any]:
        company = actor_of(request).company
        sides = [
            {
                "label": side.label,
                "balance": getattr(record, side.value) or money.ZERO,
                "overdue": sum(
                    (row.overdue for row in aging(company, side, record.today, record.pk).rows), money.ZERO
                ),
                "statement": _statement_url(record, side),
                "open_items": open_items_url(side, record.today, record.pk),
            }
            for side in Side
        ]
        return {
            "sides": sides,
            "position": netting.position(company, record.pk),
            **partner_items(request, record),
        }


def _statement_url(partner: Any, side: Side) -> object:
    return statement_url(side, partner.pk, Dates(partner.year_start, partner.today))


def _linked_balance(partner: Any, side: Side) -> str:
    balance = getattr(partner, side.value)
    if balance is None:
        return ""
    return format_html(
        '<a href="{}">{}</a>', _statement_url(partner, side), amount(balance, partner.base_currency)
    )
