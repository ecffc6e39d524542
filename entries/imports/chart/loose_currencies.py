"""Reads the currencies of a chart that was not exported by moonledger.

Such charts often name a currency on every row, without meaning that the account takes no other. An exported
chart is told by its column `revalue`, and its currencies are read as they stand.
"""

from contextlib import suppress

from accounting.actor import Actor
from accounting.errors import Refusal
from accounting.models import Account
from accounting.services import chart
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.columns.table import Record
from entries.imports.outcome import Count, Outcome

_LOOSE = "loose_currency"
# This is also the code of the Albanian lek, but here it is likelier to mean every currency.
_ALL = "ALL"


def set_aside(records: list[Record]) -> None:
    """Moves each row's currency out of its values, so that it cannot make the row fail."""
    for record in records:
        if "currency" in record.cells and "revalue" not in record.cells:
            record.cells[_LOOSE] = record.cells.pop("currency")


def apply(actor: Actor, account: Account, record: Record, outcome: Outcome, *, is_new: bool) -> None:
    """Gives a new account the row's foreign currency if it can have it, and counts the row otherwise."""
    code = record.text(_LOOSE).upper()
    if code in ("", account.currency) or is_sign_of(code, actor.company.currency):
        return
    if is_new and code != _ALL:
        with suppress(Refusal):
            chart.accounts.save(actor, {"currency": code}, account.pk)
            return
    outcome.counts[Count.CURRENCIES_IGNORED] += 1
