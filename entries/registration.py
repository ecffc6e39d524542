"""Registers this app's menu items, change log kinds, month-end checks, import kinds, parts of packs and journal handler.

`EntriesConfig.ready` calls `register` when Django starts.
"""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.exports.audit_pack import parts
from accounting.links import admin_url
from accounting.models import Company, EntrySource, Role
from accounting.presentation import search, voucher
from accounting.services import audit, chart, checklist, journal
from accounting.services.events import register as register_event
from entries import events
from entries.imports import catalogue, kinds
from entries.models import EntryTemplate, FinancialEntry, Import, RecurringEntry
from entries.presentation import pack_documents, pack_parts
from entries.presentation.search_kinds import INCOME_AND_EXPENSES
from entries.presentation.voucher import counterparty_name
from entries.recurring import approval
from entries.recurring.merged_partners import TemplateFollower
from entries.recurring.runner import due_schedules
from entries.review.journal_sync import ReviewHandler
from entries.review.merged_partners import ReviewFollower
from entries.review.queues import QUEUES
from partners.services import merging

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def register() -> None:
    _register_menu()
    _register_checks()
    _register_pack_parts()
    _register_events()
    search.register(50, INCOME_AND_EXPENSES)
    for kind in catalogue.OWN_KINDS:
        kinds.register(kind)
    audit.register_kinds(entry=FinancialEntry, entry_template=EntryTemplate, recurring_entry=RecurringEntry)
    chart.change_listeners.append(approval.follow_account)
    journal.source_handlers[EntrySource.REVIEW] = ReviewHandler()
    voucher.party_finders[EntrySource.REVIEW] = counterparty_name
    merging.followers.extend([TemplateFollower(), ReviewFollower()])


def _register_events() -> None:
    for name, label in (
        (events.SUBMITTED, _("An income or expense is submitted")),
        (events.COMPLETED, _("An income or expense is approved")),
        (events.REJECTED, _("An income or expense is rejected")),
        (events.VOIDED, _("An income or expense is voided")),
    ):
        register_event(name, label, "entries.api.events.financial_entries")
    register_event(events.SCHEDULE_FAILED, _("A recurring journal fails"), "entries.api.events.schedules")
    register_event(events.IMPORT_FINISHED, _("An import ends"), "entries.api.events.imports")


def _register_pack_parts() -> None:
    parts.register(40, pack_parts.add_chart)
    parts.register(70, pack_parts.add_journal, weight=25)
    parts.register(80, pack_parts.add_plain_text_journal, weight=20)
    parts.register(90, pack_documents.add_documents, weight=5)


def _register_menu() -> None:
    menu.register(menu.JOURNAL, 20, _("Income and expenses"), FinancialEntry)
    menu.register(menu.JOURNAL, 30, _("Recurring journals"), RecurringEntry)
    menu.register(menu.JOURNAL, 40, _("Entry templates"), EntryTemplate)
    menu.register(menu.JOURNAL, 50, _("Imports"), Import)
    menu.register(menu.SETTINGS, 90, _("Move in"), "move-in", Role.BOOKKEEPER)
    menu.register(menu.REPORTS, 90, _("Forecast"), "forecast")


def _register_checks() -> None:
    _register_queue_check(
        "review", _("Income and expenses under review"), _("Approve or reject them."), blocks=True
    )
    _register_queue_check(
        "pending",
        _("Pending income and expenses"),
        _("They cannot be booked on their dates once this is closed."),
    )
    checklist.register(
        checklist.Check(
            "due_schedules",
            _("Recurring journals that still have to run"),
            _("Run or skip them, after any approval that they need, or they will fail once this is closed."),
            count=lambda company, _start, end: due_schedules(company, end).count(),
            url=lambda _start, _end: admin_url(RecurringEntry, "changelist"),
        )
    )


def _register_queue_check(
    queue: str, label: StrOrPromise, advice: StrOrPromise, *, blocks: bool = False
) -> None:
    def count(company: Company, start: date, end: date) -> int:
        return (
            FinancialEntry.objects.of(company)
            .filter(QUEUES[queue].condition, date__range=(start, end))
            .count()
        )

    def url(start: date, end: date) -> str:
        return admin_url(FinancialEntry, "changelist", queue=queue, date_from=start, date_to=end)

    checklist.register(checklist.Check(f"{queue}_entries", label, advice, count, url, blocks))
