"""This app's kinds in the search box: amounts, journal entries and accounts."""

from typing import Any

from django.db.models import Prefetch, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting.models import Account, Company, JournalEntry, JournalLine
from accounting.presentation.search import Hit, Kind, as_in_list
from accounting.reports.journal_search import AMOUNT_MARK, find_entries
from accounting.text import searched_amount

_SIDES = ("debit", "credit", "base_debit", "base_credit")
# An amount's row names this many of the accounts that have it.
_ACCOUNTS_NAMED = 2


def _entries(company: Company, text: str) -> QuerySet[JournalEntry]:
    return find_entries(company, JournalEntry.objects.of(company), text).prefetch_related("reversals")


def _entries_with_partners(company: Company, text: str) -> QuerySet[JournalEntry]:
    if text.startswith(AMOUNT_MARK) and _amount_alone(text):
        return JournalEntry.objects.none()
    lines = JournalLine.objects.of(company).exclude(partner=None).select_related("partner")
    return _entries(company, text).prefetch_related(Prefetch("lines", lines[:1], to_attr="partner_lines"))


def _describe_entry(company: Company, entry: Any) -> Hit:
    texts = (
        *(line.partner.local_name for line in entry.partner_lines),
        entry.local_description,
        entry.reference,
    )
    return Hit(
        entry, entry.entry_number, tuple(filter(None, texts)), entry.date, entry.total, company.currency
    )


def _amount_alone(text: str) -> str:
    amount = searched_amount(text.removeprefix(AMOUNT_MARK))
    return f"{AMOUNT_MARK}{amount:f}" if amount else ""


def _entries_with_amount(company: Company, text: str) -> QuerySet[JournalEntry]:
    amount = searched_amount(text.removeprefix(AMOUNT_MARK))
    has_it = Q(*((side, amount) for side in _SIDES), _connector=Q.OR)
    lines = JournalLine.objects.of(company).filter(has_it).select_related("account")
    found = Prefetch("lines", lines[:_ACCOUNTS_NAMED], to_attr="amount_lines")
    return _entries(company, text).prefetch_related(found)


def _describe_amount(company: Company, entry: Any) -> Hit:
    """The line that has the amount, in its own currency. Without one, the amount is the entry's total."""
    lines = entry.amount_lines
    amount, currency = (
        (lines[0].debit + lines[0].credit, lines[0].currency) if lines else (entry.total, company.currency)
    )
    texts = [line.account.local_name for line in lines] or [entry.local_description]
    return Hit(
        entry, entry.entry_number, tuple(filter(None, dict.fromkeys(texts))), entry.date, amount, currency
    )


def _describe_account(company: Company, account: Account) -> Hit:
    return Hit(account, str(account), (account.get_classification_display(),))


AMOUNTS = Kind("amounts", _("Amounts"), JournalEntry, _entries_with_amount, _describe_amount, _amount_alone)
JOURNAL_ENTRIES = Kind(
    "journal_entries", _("Journal entries"), JournalEntry, _entries_with_partners, _describe_entry
)
ACCOUNTS = Kind("accounts", _("Accounts"), Account, as_in_list(Account), _describe_account)
