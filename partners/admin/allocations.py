"""The admin's list and page for allocations, with the action that releases one."""

from datetime import date
from functools import cached_property
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import ReadOnlyAdmin
from accounting.errors import refusal
from accounting.models import Role
from accounting.services.years import OpenDays
from accounting.templatetags.ledger import link
from accounting.transactions import acting
from partners.admin.allocating import allocate_view
from partners.models import Allocation
from partners.presentation.allocations import pair_of, with_lines
from partners.services import allocations
from partners.templatetags.allocations import in_currency, item_link


class ReleaseForm(ActionForm):
    """Tells the confirmation page from which day the allocation would stop counting."""

    @cached_property
    def day(self) -> date:
        return allocations.release_day(self.actor.company, self.record, OpenDays(self.actor.company))


def _release(actor: Actor, pk: int) -> Allocation:
    """A colleague may have released it since the page was opened."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        if not allocations.standing(actor.company).filter(pk=pk).exists():
            raise refusal("", _("This allocation has already ended."))
        return allocations.release(actor, pk)


@admin.register(Allocation)
class AllocationAdmin(ReadOnlyAdmin):
    role = Role.ACCOUNTANT
    detail_template = "partners/allocation.html"
    fields = ["amount"]
    list_display = ["date", "party", "payment", "item", "allocated", "ended_on"]
    sortable_by = ()
    empty_hint = _("An allocation says which payment pays which item. Make one on a partner's page.")
    record_actions = [
        Action(
            "release",
            _("Release"),
            _release,
            _("The allocation is released."),
            offered=lambda allocation: allocation.ended_on is None,
            question=_("The payment and the item will both be open again by this amount."),
            form=ReleaseForm,
            template="partners/release.html",
        )
    ]

    def records(self, actor: Actor) -> QuerySet[Allocation]:
        return with_lines(super().records(actor))

    @admin.display(description=_("amount"))
    def allocated(self, allocation: Allocation) -> str:
        return in_currency(allocation.amount, allocation.currency)

    @admin.display(description=_("partner"))
    def party(self, allocation: Allocation) -> str:
        return link(allocation.partner)

    @admin.display(description=_("Payment or credit"))
    def payment(self, allocation: Allocation) -> str:
        return item_link(pair_of(allocation).payment)

    @admin.display(description=_("Item paid"))
    def item(self, allocation: Allocation) -> str:
        return item_link(pair_of(allocation).item)

    def details(self, request: HttpRequest, record: Allocation) -> dict[str, Any]:
        return {"title": gettext("Allocation")}

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """An allocation starts from a line on a partner's page. Without one, Django refuses the addition."""
        return allocate_view(request) if "line" in request.GET else super().add_view(request)
