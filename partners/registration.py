"""Registers this app's menu items and its kind of record in the change log, when Django starts."""

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.services import audit
from partners.models import Partner

PARTNERS = menu.Section(30, _("Partners"))


def register() -> None:
    menu.register(PARTNERS, 10, _("Partners"), Partner)
    menu.register(PARTNERS, 20, _("Receivables"), "receivables")
    menu.register(PARTNERS, 30, _("Payables"), "payables")
    menu.register(PARTNERS, 40, _("Aging"), "aging")
    audit.register_kinds(partner=Partner)
