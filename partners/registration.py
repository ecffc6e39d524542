"""What this app adds to the menu, the change log and the warnings about entries. Django calls it on start."""

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.services import audit
from accounting.services.posting import warning_checks
from partners.models import Partner
from partners.services.item_warnings import item_warnings

PARTNERS = menu.Section(30, _("Partners"))


def register() -> None:
    menu.register(PARTNERS, 10, _("Partners"), Partner)
    menu.register(PARTNERS, 20, _("Receivables"), "receivables")
    menu.register(PARTNERS, 30, _("Payables"), "payables")
    menu.register(PARTNERS, 40, _("Aging"), "aging")
    audit.register_kinds(partner=Partner)
    warning_checks.checks.append(item_warnings)
