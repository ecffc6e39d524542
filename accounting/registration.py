"""Registers this app's menu items, change log kinds and month-end checks when Django starts."""

from django.db.models.signals import post_save
from django.utils.translation import gettext_lazy as _

from accounting import menu, models
from accounting.exports.audit_pack import attachments, parts, postings, statements
from accounting.links import admin_url
from accounting.presentation import search, search_kinds
from accounting.services import audit, checklist, events, passwords
from accounting.services.closing import unposted_between


def register() -> None:
    _register_menu()
    _register_pack_parts()
    post_save.connect(passwords.after_saving_user, models.User)
    events.register(events.ENTRY_POSTED, _("A journal entry is posted"), "accounting.api.events.postings")
    events.register(events.PERIOD_CLOSED, _("A period is closed"), "accounting.api.events.periods")
    search.register(10, search_kinds.AMOUNTS)
    search.register(30, search_kinds.ACCOUNTS)
    search.register(40, search_kinds.JOURNAL_ENTRIES)
    audit.register_kinds(
        account=models.Account,
        audit_pack=models.AuditPack,
        company=models.Company,
        cost_center=models.CostCenter,
        exchange_rate=models.ExchangeRate,
        fiscal_period=models.FiscalPeriod,
        fiscal_year=models.FiscalYear,
        invitation=models.Invitation,
        journal_entry=models.JournalEntry,
        member=models.Membership,
        token=models.ApiToken,
    )
    checklist.register(
        checklist.Check(
            "drafts",
            _("Drafts"),
            _("Post or cancel them."),
            count=lambda company, start, end: unposted_between(company, start, end).count(),
            url=lambda start, end: admin_url(
                models.JournalEntry, "changelist", status="unposted", date_from=start, date_to=end
            ),
            blocks=True,
        )
    )


def _register_pack_parts() -> None:
    parts.register(10, statements.add_statements)
    parts.register(20, statements.add_cash_flows, weight=5)
    parts.register(30, statements.add_general_ledger, weight=20)
    parts.register(95, attachments.add_attachments, weight=5)
    parts.register(100, postings.add_chain, weight=20)


def _register_menu() -> None:
    menu.register(menu.TOP, 10, _("Home"), "admin:index")
    menu.register(menu.JOURNAL, 10, _("Journal entries"), models.JournalEntry)
    menu.register(menu.REPORTS, 10, _("Trial balance"), "trial-balance")
    menu.register(menu.REPORTS, 20, _("Account ledger"), "account-ledger")
    menu.register(menu.REPORTS, 25, _("General ledger"), "general-ledger")
    menu.register(menu.REPORTS, 30, _("Income statement"), "income-statement")
    menu.register(menu.REPORTS, 40, _("Balance sheet"), "balance-sheet")
    menu.register(menu.REPORTS, 50, _("Cash flow statement"), "cash-flow")
    menu.register(menu.BOOKS, 10, _("Chart of accounts"), models.Account)
    menu.register(menu.BOOKS, 20, _("Month and year end"), "closing")
    menu.register(menu.BOOKS, 30, _("Fiscal years"), models.FiscalYear)
    menu.register(menu.BOOKS, 35, _("Auditor's packs"), models.AuditPack)
    menu.register(menu.BOOKS, 40, _("Cost centres"), models.CostCenter)
    menu.register(menu.BOOKS, 50, _("Exchange rates"), models.ExchangeRate)
    menu.register(menu.SETTINGS, 10, _("Company"), models.Company)
    menu.register(menu.SETTINGS, 20, _("Members"), models.Membership)
    menu.register(menu.SETTINGS, 30, _("Invitations"), models.Invitation)
    menu.register(menu.SETTINGS, 40, _("API tokens"), models.ApiToken)
    menu.register(menu.SETTINGS, 50, _("Change log"), "changes")
