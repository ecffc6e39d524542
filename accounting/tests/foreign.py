"""Foreign accounts and lines in a few words."""

from decimal import Decimal

from accounting.models import EntrySource
from accounting.services import chart, posting
from accounting.services.posting import EntryInput, LineInput
from accounting.tests.books import RENT, SALES, day

DOLLAR_BANK = "1190"


def add_dollar_bank(books, **values):
    usual = {"code": DOLLAR_BANK, "name": "Dollar bank", "classification": "assets", "currency": "USD"}
    return chart.accounts.save(books.owner, usual | {"is_cash": True} | values)


def foreign(books, when, account, amount, rate, currency="USD", *, details=None, **heading):
    """Debits the account against sales, or credits it against rent if the amount is negative."""
    amount, priced = Decimal(amount), {"currency": currency, "exchange_rate": Decimal(rate)}
    own, other = (books.dr, books.cr) if amount > 0 else (books.cr, books.dr)
    return books.draft(
        when,
        own(account, abs(amount), **priced, **(details or {})),
        other(SALES if amount > 0 else RENT, abs(amount), **priced),
        **{"post": True, **heading},
    )


def exchange_gain(books, when, account, amount, **details):
    """Raises the base amount of the account's dollars, and returns the entry's id."""
    priced = {"currency": "USD", "exchange_rate": Decimal("0.31"), "base_amount": Decimal(amount)}
    lines = LineInput(books.id(account), **priced, **details), books.cr(SALES, amount)
    entry = EntryInput(day(when), lines, source=EntrySource.REVALUATION, post=True)
    return posting.record(books.owner, [entry])[0]
