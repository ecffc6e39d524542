"""The demo's bank accounts: reconciled up to the last closed month, with a partly matched statement since."""

from typing import NamedTuple

from accounting.dates import DAY
from banking.models import BankAccount
from banking.services import accepting, ledger_lines, reconciliations
from banking.services.bank_accounts import bank_accounts
from moonledger.demo import bank_files, bank_rules, booked_lines, codes, unbooked_lines
from moonledger.demo.books import Books


class _Details(NamedTuple):
    bank_name: str
    account_number: str
    iban: str


# No real IBAN has the check digits 00.
_BANKS = {
    codes.BANK: _Details("Pearl Lagoon Bank", "DEMO-0000-1102", "KW00DEMO0000000000000000001102"),
    codes.DOLLAR_BANK: _Details("Trade Wind Bank", "DEMO-0000-1103", "KW00DEMO0000000000000000001103"),
}


def fill(books: Books) -> None:
    """Add the banks. The statements are derived from the journal, so every entry has to be posted by now."""
    unbooked = unbooked_lines.by_bank(books)
    for code, details in _BANKS.items():
        bank = bank_accounts.save(books.actor, {"account_id": books.accounts[code], **details._asdict()})
        _reconcile_history(books, bank)
        bank_files.bring(books, bank, [*booked_lines.of(books, bank), *unbooked[code]])
        accepting.auto_match(books.actor, bank.pk)
    # The rules come last, so that the one which posts by itself still has lines to post for the user.
    bank_rules.create(books)


def _reconcile_history(books: Books, bank: BankAccount) -> None:
    day = books.first_open_day - DAY
    balance = ledger_lines.ledger_balance(bank, day)
    reconciliations.finish(books.actor, bank.pk, day, balance, cleared_up_to=day)
