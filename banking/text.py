"""Formats the amounts and users' texts within this app's messages."""

from decimal import Decimal

from django.utils.translation import get_language_bidi

from accounting import money


def isolated(text: object) -> str:
    """In Arabic, keep a user's text, a number or a date from reordering the words around it."""
    return f"\u2068{text}\u2069" if get_language_bidi() else str(text)


class Amount:
    """An amount with its currency. It is formatted only when the message is, in the reader's language."""

    def __init__(self, amount: Decimal, currency: str) -> None:
        self._text = money.with_code(amount, currency)

    def __str__(self) -> str:
        return isolated(self._text)


def shown(currency: str, **amounts: Decimal) -> dict[str, Amount]:
    return {name: Amount(amount, currency) for name, amount in amounts.items()}
