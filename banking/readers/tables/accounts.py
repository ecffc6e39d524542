"""Divides a table's rows among the accounts and currencies that it holds."""

from dataclasses import dataclass, field

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from banking.readers.statement import Statement
from banking.readers.tables import words
from banking.readers.tables.grid import Grid
from banking.readers.tables.notes import Stated
from banking.readers.tables.rows import Body, Entry
from banking.readers.values import Gathering, one_line
from entries.imports.outcome import Outcome, excerpt

_NOT_A_CURRENCY = _("“{text}” is not a currency. Correct it, or leave out currency in the option columns.")


@dataclass
class Part:
    """The rows of one account in one currency."""

    statement: Statement
    entries: list[Entry] = field(default_factory=list)
    balances: list[Stated] = field(default_factory=list)  # Their positions count this part's entries.

    def stated(self, kind: str) -> list[Stated]:
        """Returns the opening or the closing balances, unless they only carry a figure from page to page."""
        found = [each for each in self.balances if each.kind == kind]
        return found if any(each.position in (0, len(self.entries)) for each in found) else []


def divided(grid: Grid, body: Body, currency: str, gathering: Gathering, outcome: Outcome) -> list[Part]:
    parts: dict[tuple[str, str], Part] = {}
    written = (grid.cell(entry.cells, "currency").upper() for entry in body.entries)
    named = {words.currency_named(text, currency) for text in written} - {""}
    usual = named.pop() if len(named) == 1 else ""  # A blank cell among these means the same currency.

    def part(account: str, code: str) -> Part:
        if (account, code) not in parts:
            parts[account, code] = Part(gathering.start())
            parts[account, code].statement.account, parts[account, code].statement.currency = account, code
        return parts[account, code]

    def part_of(entry: Entry) -> Part:
        text = grid.cell(entry.cells, "currency")
        code = words.currency_named(text.upper(), currency)
        if text and not code:
            outcome.refuse(entry.row, Problem("currency", _NOT_A_CURRENCY, text=excerpt(text)))
        account = one_line(grid.cell(entry.cells, "account")).lstrip("'") or entry.account
        return part(account, code or usual or grid.currency or entry.currency)

    owners = []  # Each entry's part, and its index there.
    for entry in body.entries:
        owner = part_of(entry)
        owners.append((owner, len(owner.entries)))
        owner.entries.append(entry)
    for entry in body.pending:
        # A pending payment may still be in the currency of the purchase.
        (owners[0][0] if len(parts) == 1 and owners else part_of(entry)).statement.pending += 1
    if not parts:
        part(body.account, grid.currency or body.currency)
    for stated in body.balances:
        if not owners:
            next(iter(parts.values())).balances.append(stated)
        elif len(parts) == 1:
            owners[0][0].balances.append(stated)
        elif stated.position < len(owners) and _looks_ahead(stated, body):
            owner, index = owners[stated.position]
            owner.balances.append(stated._replace(position=index))
        else:
            owner, index = owners[stated.position - 1]
            owner.balances.append(stated._replace(position=index + 1))
    return list(parts.values())


def _looks_ahead(stated: Stated, body: Body) -> bool:
    """Whether a balance belongs to the lines below it. So does a closing balance just below an opening one."""
    if stated.kind == words.OPENING or not stated.position:
        return True
    near = range(max(stated.row.number - 2, body.entries[stated.position - 1].row), stated.row.number + 1)
    return any(row in body.opening_rows for row in near)
