"""Warns about reversing a journal entry that the bank has already confirmed."""

from collections.abc import Iterator

from django.utils.translation import gettext

from accounting.models import Company, JournalEntry
from accounting.warnings import WriteWarning
from banking.models import BankAccount, ClearedLine


def reversal_warnings(company: Company, original: JournalEntry) -> Iterator[WriteWarning]:
    cleared = ClearedLine.objects.of(company).filter(line__in=original.lines.values("pk"))
    message = gettext(
        "{number} is matched or ticked off in {account}. That stays so, and its reversal will wait for a bank line."
    )
    for bank in BankAccount.objects.of(company).filter(pk__in=cleared.values("bank_account")):
        yield WriteWarning("matched_to_bank_line", message.format(number=original, account=bank))
