"""What the payment form proposes for the account, the currency and the amount, until the user gives them."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal

from accounting import money
from accounting.models import Account, Company, EntrySource, EntryStatus, JournalEntry, JournalLine
from accounting.money import ONE, ZERO
from accounting.services.posting.references import latest_rate
from partners.services.shares import Line

# No index finds payments, so the search for the last one is kept to recent entries.
_RECENT = timedelta(days=92)
_LATEST_LINES = 20
_WORDS_FOR_A_BANK = ("bank", "بنك", "مصرف")


def usual_account_id(company: Company, offered: Sequence[Account]) -> int | None:
    """The account of the latest payment, or else the first bank account, or else the first cash account."""
    recent = JournalEntry.objects.of(company).filter(date__gte=company.today() - _RECENT)
    payments = recent.filter(source=EntrySource.PAYMENT, reversal_of=None).exclude(
        status=EntryStatus.CANCELLED
    )
    # A payment's first line is the one on which its money moved.
    first_lines = JournalLine.objects.of(company).filter(line_number=1)
    last = first_lines.filter(journal_entry__in=payments.order_by("-date", "-pk")[:1])
    used = set(last.values_list("account_id", flat=True))
    # Codes compare as plain text here, as they do wherever a service chooses an account.
    cash = sorted((each for each in offered if each.is_cash), key=lambda each: each.code)
    banks = [
        each for each in cash if any(word in (each.name + each.name_ar).lower() for word in _WORDS_FOR_A_BANK)
    ]
    return next((each.pk for each in (*(each for each in offered if each.pk in used), *banks, *cash)), None)


def usual_currency(company: Company, account: Account | None, of_items: Collection[str]) -> str:
    """The account's own currency, or else the base currency.

    An account without a currency follows foreign items only if all its latest lines are in their currency. So a
    dollar invoice that is paid into a dinar bank is paid in dinars, even after a stray dollar line.
    """
    if account and account.currency:
        return account.currency
    if account and set(of_items) - {company.currency}:
        lines = JournalLine.objects.of(company).filter(
            account=account, journal_entry__status=EntryStatus.POSTED
        )
        latest = lines.order_by("-date", "-journal_entry_id")[:_LATEST_LINES]
        held = set(latest.values_list("currency", flat=True))
        if len(held) == 1 and held <= set(of_items):
            return held.pop()
    return company.currency


def worth_of(
    company: Company, items: Mapping[Line, Decimal], day: date, currency: str, rate: Decimal
) -> Decimal:
    """What these parts of items come to in a currency with this rate.

    An item in another currency is converted at the day's rate, or at its own if the day has none.
    """
    others = {line.currency for line in items} - {currency, company.currency}
    rates = {company.currency: ONE} | {code: latest_rate(company, code, day) for code in others}
    total = ZERO
    for line, amount in items.items():
        if line.currency == currency:
            total += amount
        else:
            in_base = money.EXACT.multiply(amount, rates[line.currency] or line.rate)
            total += money.round_to(money.EXACT.divide(in_base, rate), currency)
    return total
