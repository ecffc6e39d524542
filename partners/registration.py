"""What this app adds to the menu, the change log, postings and the integrity check. Django calls it on start."""

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.forms.lines import register_open_items
from accounting.models import Role
from accounting.reports import integrity
from accounting.services import audit, chart, totals
from accounting.services.posting import warning_checks
from accounting.services.posting.service import partner_listeners
from partners.models import Allocation, Partner
from partners.reports.integrity import CHECKS
from partners.services import item_cache, settlement
from partners.services.item_warnings import item_warnings

PARTNERS = menu.Section(30, _("Partners"))


def register() -> None:
    menu.register(PARTNERS, 10, _("Partners"), Partner)
    menu.register(PARTNERS, 12, _("Receive money"), "receive-money", Role.BOOKKEEPER)
    menu.register(PARTNERS, 14, _("Pay money"), "pay-money", Role.BOOKKEEPER)
    menu.register(PARTNERS, 20, _("Receivables"), "receivables")
    menu.register(PARTNERS, 30, _("Payables"), "payables")
    menu.register(PARTNERS, 40, _("Aging"), "aging")
    audit.register_kinds(partner=Partner, allocation=Allocation)
    warning_checks.checks.append(item_warnings)
    register_open_items("items-to-settle")
    partner_listeners.append(settlement.after_posting)
    chart.control_listeners.append(item_cache.ControlChanges())
    totals.rebuilders.append(item_cache.rebuild_items)
    for name, check in CHECKS.items():
        integrity.register(name, *check)
