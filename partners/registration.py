"""What this app adds to the menu, the change log, month end, postings, auditors' packs and the integrity check."""

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.exports.audit_pack import parts
from accounting.forms.lines import register_new_partner, register_open_items
from accounting.models import EntrySource, Role
from accounting.presentation import search
from accounting.reports import integrity
from accounting.services import audit, chart, checklist, journal, totals
from accounting.services.posting import warning_checks
from accounting.services.posting.service import partner_listeners
from partners.models import Allocation, Partner
from partners.presentation.pack_parts import add_open_items
from partners.presentation.search_kinds import PARTNER_KIND
from partners.reports import month_end
from partners.reports.integrity import CHECKS
from partners.services import exchange, item_cache, merging, retired, settlement
from partners.services.item_warnings import item_warnings

PARTNERS = menu.Section(30, _("Partners"))


def register() -> None:
    menu.register(PARTNERS, 10, _("Partners"), Partner)
    menu.register(PARTNERS, 12, _("Receive money"), "receive-money", Role.BOOKKEEPER)
    menu.register(PARTNERS, 14, _("Pay money"), "pay-money", Role.BOOKKEEPER)
    menu.register(PARTNERS, 20, _("Receivables"), "receivables")
    menu.register(PARTNERS, 30, _("Payables"), "payables")
    menu.register(PARTNERS, 40, _("Aging"), "aging")
    menu.register(menu.BOOKS, 25, _("Revaluation"), "revaluation")
    _register_checks()
    search.register(20, PARTNER_KIND)
    audit.register_kinds(partner=Partner, allocation=Allocation)
    parts.register(50, add_open_items)
    warning_checks.checks.extend([item_warnings, retired.new_business_warnings, merging.review_warnings])
    journal.source_handlers[EntrySource.MERGE] = merging.TransferHandler()
    journal.reversal_checks.append(merging.reversal_warnings)
    register_open_items("items-to-settle")
    register_new_partner("new-partner")
    partner_listeners.append(settlement.after_posting)
    chart.control_listeners.append(item_cache.ControlChanges())
    totals.rebuilders.append(item_cache.rebuild_items)
    for name, check in CHECKS.items():
        integrity.register(name, *check)


def _register_checks() -> None:
    """They come in the order in which they are best dealt with, since each can change the next."""
    checklist.register(
        checklist.Check(
            "unapplied_payments",
            _("Unapplied payments"),
            _("Allocate them to the items that they pay. An advance can stay as it is."),
            count=lambda company, start, end: len(month_end.unapplied_payments(company, end)),
            url=lambda start, end: reverse("unapplied-payments", query={"date": end}),
        )
    )
    checklist.register(
        checklist.Check(
            "unbooked_differences",
            _("Unbooked exchange differences"),
            _("Book them now, or they will fall into a later period."),
            count=lambda company, start, end: exchange.unbooked(company, end).count(),
            url=lambda start, end: reverse("exchange-differences", query={"date": end}),
        )
    )
    checklist.register(
        checklist.Check(
            "revaluation",
            _("Foreign balances that are not revalued"),
            _("Revalue them at the rates of the last day."),
            count=lambda company, start, end: month_end.count_not_revalued(company, end),
            url=lambda start, end: reverse("revaluation", query={"date": end}),
        )
    )
