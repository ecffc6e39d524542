"""Finds the payer or payee for the voucher of an income or expense, whose lines often name no partner."""

from accounting.models import JournalEntry
from entries.models import FinancialEntry


def counterparty_name(journal_entry: JournalEntry) -> str:
    entry = FinancialEntry.objects.of(journal_entry.company_id).filter(journal_entry=journal_entry).first()
    party = entry and (entry.from_party if entry.is_income else entry.to_party)
    return party.local_name if party else ""
