"""The buttons in the list of partners that open "Receive money" and "Pay money" with the partner filled in."""

from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.middleware import actor_of
from accounting.models import Role


def with_payment_buttons(request: HttpRequest, columns: Sequence[Any]) -> Sequence[Any]:
    """Add the buttons' column before the last one, for a member who may record a payment."""
    return [*columns[:-1], payments, columns[-1]] if actor_of(request).can(Role.BOOKKEEPER) else columns


@admin.display(description=_("Payment"))
def payments(partner: Any) -> str:
    """Offer each direction in which a balance is owed. A negative balance is owed the other way."""
    receivable, payable = partner.ar or 0, partner.ap or 0
    offers = (
        ("receive-money", gettext("Receive money"), receivable > 0 or payable < 0),
        ("pay-money", gettext("Pay money"), payable > 0 or receivable < 0),
    )
    links = (
        (reverse(name, query={"partner_id": partner.pk}), label) for name, label, is_owed in offers if is_owed
    )
    return format_html(
        '<span class="buttons">{}</span>', format_html_join("", '<a class="btn" href="{}">{}</a>', links)
    )
