"""Formats the amounts and users' texts within this app's messages."""

from decimal import Decimal

from accounting import money
from accounting.language import isolated


class Amount:
    """An amount with its currency. It is formatted only when the message is, in the reader's language."""

    def __init__(self, amount: Decimal, currency: str) -> None:
        self._text = money.with_code(amount, currency)

    def __str__(self) -> str:
        return isolated(self._text)


def shown(currency: str, **amounts: Decimal) -> dict[str, Amount]:
    return {name: Amount(amount, currency) for name, amount in amounts.items()}
