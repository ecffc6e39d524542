"""Holds a file of open items against its side, the opening balances and the items that are already entered."""

import re
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from accounting.models import Company, JournalLine
from entries.imports.cells.names import folded, keyword, keywords
from entries.imports.opening.item_layout import CUSTOMER_HEADINGS, VENDOR_HEADINGS
from entries.imports.outcome import Outcome, Unreadable, excerpt
from partners.reports.opening import ControlRow
from partners.services import opening
from partners.sides import Side

_OTHER_HEADINGS = {
    Side.RECEIVABLE: keywords(
        f"{VENDOR_HEADINGS}, vendors, suppliers, creditors, payables, الموردون, الموردين"
    ),
    Side.PAYABLE: keywords(f"{CUSTOMER_HEADINGS}, customers, debtors, receivables, العملاء"),
}
_OTHER_TITLES = {
    Side.RECEIVABLE: re.compile(r"(?i)(?:aged (?:payable|creditor)|a/p aging|accounts payable|unpaid bills)"),
    Side.PAYABLE: re.compile(r"(?i)(?:aged (?:receivable|debtor)|a/r aging|accounts receivable)"),
}
_WRONG_SIDE = _(
    "“{heading}” says that this is the other side. Change the option side, and import receivables and payables "
    "from separate files."
)
_BALANCES_DIFFER = _(
    "The opening balances are dated {date}. With another date, the clearing account is not zero on the days between."
)
_REPEATED = _("{partner} already has an item “{name}”. If it is the same one, it will be open twice.")
_LEFT = _(
    "The opening balance of {account} is {balance}, and its open items now add up to {entered}. The difference "
    "stays in the clearing account."
)
_NEGATIVE = _(
    "These items add up to zero or less. An unpaid invoice or bill is positive, and a credit negative."
)


class ItemChecks:
    def __init__(self, company: Company, side: Side, outcome: Outcome) -> None:
        self._company, self._side, self._outcome = company, side, outcome

    def refuse_other_side(self, row: int | None, text: str) -> None:
        """`text` is a title, or the heading of the partners' column."""
        if keyword(text) in _OTHER_HEADINGS[self._side] or _OTHER_TITLES[self._side].match(text):
            raise Unreadable(row, Problem("", _WRONG_SIDE, heading=excerpt(text)))

    def warn_of_date(self, day: date) -> None:
        balances = opening.balance_entries(self._company).last()
        if balances and balances.date != day:
            self._outcome.warn("other_date", Problem("", _BALANCES_DIFFER, date=balances.date))

    def entered_names(self) -> set[tuple[str, str]]:
        """The partner's name and the reference of each opening item of this side."""
        lines = JournalLine.objects.of(self._company).filter(
            journal_entry__in=opening.standing_entries(self._company),
            account__in=self._side.account_ids(self._company),
        )
        return {
            (name, folded(reference)) for name, reference in lines.values_list("partner__name", "reference")
        }

    def warn_of_repeats(self, items: list[tuple[int, str, str]], seen: set[tuple[str, str]]) -> None:
        """Each item is its row, its partner's name and its reference."""
        for row, partner, reference in items:
            if reference and (partner, folded(reference)) in seen:
                problem = Problem("", _REPEATED, partner=excerpt(partner), name=excerpt(reference))
                self._outcome.warn("duplicate_reference", problem, row)
            seen.add((partner, folded(reference)))

    def warn_of_totals(self, added: dict[str, Decimal], waiting: list[ControlRow]) -> None:
        """`added` holds the file's total for each control account, by code."""
        if sum(added.values()) <= 0:
            self._outcome.warn("nothing_owed", Problem("", _NEGATIVE))
        for row in waiting:
            if added.get(row.account.code, row.left) != row.left:
                figures = {"balance": row.balance, "entered": row.entered + added[row.account.code]}
                shown = {
                    name: money.grouped(amount, self._company.currency) for name, amount in figures.items()
                }
                self._outcome.warn("clearing_not_zero", Problem("", _LEFT, account=row.account, **shown))
