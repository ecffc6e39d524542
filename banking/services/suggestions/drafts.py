"""Finds the draft that may already be a bank line's entry, so that the line is not booked a second time."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from accounting.models import Company, JournalEntry, JournalLine
from accounting.models.journal import UNPOSTED
from banking.limits import MAX_DAYS_AFTER_IN_MONTH
from banking.models import BankAccount, BankLine


class Drafts:
    def __init__(self, company: Company, banks: Iterable[BankAccount]) -> None:
        self._found: dict[tuple[int, str, Decimal], list[tuple[datetime.date, str]]] = defaultdict(list)
        taken = BankLine.objects.of(company).exclude(draft=None).values("draft")
        drafts = JournalEntry.objects.of(company).filter(status__in=UNPOSTED).exclude(pk__in=taken)
        lines = JournalLine.objects.of(company).filter(
            journal_entry__in=drafts, account__in=[bank.account_id for bank in banks]
        )
        for account_id, currency, debit, credit, day, number in lines.values_list(
            "account", "currency", "debit", "credit", "date", "journal_entry__entry_number"
        ):
            self._found[account_id, currency, debit - credit].append((day, number))

    def like(self, line: BankLine) -> str:
        """The number of a draft with the line's amount and about its date, or "" if there is none."""
        same = self._found.get((line.bank_account.account_id, line.currency, line.value), ())
        return next(
            (number for day, number in same if abs((day - line.date).days) <= MAX_DAYS_AFTER_IN_MONTH), ""
        )
