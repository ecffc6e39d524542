"""Decides which items a line pays by its `settles`, or by being a netting. Nothing here touches the database."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import date
from decimal import Decimal
from operator import attrgetter

from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.money import ZERO
from partners.services.shares import Line, Share, most, share_between

NETTING = "netting"
by_age = attrgetter("age")

# A partner's id, "receivable" or "payable", whether the item is a debit, and its name.
_Key = tuple[int, str, bool, str]


class Matcher:
    """Allocates among the lines that it is given, and gathers the allocations that it has made and ended."""

    def __init__(self, base_currency: str, first_open_day: Callable[[date], date] = lambda day: day) -> None:
        self.lines: dict[int, Line] = {}
        self.made: list[Share] = []
        self.ended: list[Share] = []
        self._base, self._first_open_day = base_currency, first_open_day
        self._named: dict[_Key, set[Line]] = defaultdict(set)
        self._waiting: dict[_Key, set[Line]] = defaultdict(set)
        self._of_account: dict[tuple[int, int], set[Line]] = defaultdict(set)

    def know(self, lines: Iterable[Line]) -> None:
        """Take note of lines that were matched before."""
        for line in lines:
            self.lines[line.id] = line
            self._file(line)

    def post(self, lines: Collection[Line]) -> None:
        """Match the lines of a newly posted entry: each pays what it names, and is paid by what waits for it."""
        self.know(lines)
        for line in lines:
            if line.settles_line_id and line.is_open:
                self._pay_chosen(line)
        self.match(lines)

    def reverse(self, lines: Collection[Line], day: date) -> None:
        """End the allocations of a reversed entry's lines, and match the lines that this frees again."""
        freed = []
        for line in lines:
            line.reversed_on = day
            for share in line.shares:
                end = max(day, share.date)
                if share.ended_on is None:
                    other = self.lines[share.credit_line_id if line.is_debit else share.debit_line_id]
                    line.give_back(share)
                    other.give_back(share)
                    freed.append(other)
                elif share.ended_on <= end:
                    continue
                share.ended_on = end
                self.ended.append(share)
        for line in (*lines, *freed):
            self._file(line)
        self.match(sorted(freed, key=by_age))

    def match(self, lines: Collection[Line]) -> None:
        for line in lines:
            if line.settles:
                self._pay_named(line)
            elif line.kind == NETTING:
                self.pay_oldest(line)
        for line in lines:
            waiting = {each for key in _keys(line) if line.is_open for each in self._waiting.get(key, ())}
            for each in sorted(waiting, key=lambda each: _preference(each, line)):
                if line.is_open:
                    self._pay_named(each)

    def pay_oldest(self, netting: Line) -> None:
        """Allocate a netting's line to the oldest items on its account that the aging shows as open."""
        if not netting.is_open or netting.is_held:
            return
        others = self._of_account[netting.partner_id, netting.account_id] - {netting}
        for item, shown in uncovered([each for each in others if each.date <= netting.date]):
            if item.is_debit != netting.is_debit and netting.currency in (item.currency, self._base):
                limit = shown if item.currency == netting.currency else item.base_of(shown, self._base)
                self._allocate(netting, item, min(limit, most(netting, item, self._base)))

    def _pay_chosen(self, line: Line) -> None:
        item = self.lines.get(line.settles_line_id or 0)
        if item in self._named_by(line) and item:
            self._allocate(line, item, most(line, item, self._base))
        if line.rest:
            message = _("{number} pays more of {item} than is still open. Change or cancel the payment.")
            raise refusal("lines", message, number=line.entry_number, item=line.settles)

    def _pay_named(self, line: Line) -> None:
        if line.is_open and not line.is_held:
            for item in sorted(self._named_by(line), key=lambda item: _preference(item, line)):
                self._allocate(line, item, most(line, item, self._base))

    def _named_by(self, line: Line) -> Collection[Line]:
        return self._named.get(_wanted(line), ())

    def _allocate(self, line: Line, item: Line, amount: Decimal) -> None:
        if amount:
            share = share_between(line, item, amount, self._base)
            share.date, share.named_by_id = self._first_open_day(share.date), line.id
            self.made.append(share)
            for each in (line, item):
                each.take(share)
                self._file(each)

    def _file(self, line: Line) -> None:
        """Keep a line where it can be found for as long as it is open."""
        places = [
            self._of_account[line.partner_id, line.account_id],
            *(self._named[key] for key in _keys(line)),
        ]
        for place in (*places, self._waiting[_wanted(line)]) if line.settles else places:
            (place.add if line.is_open else place.discard)(line)


def uncovered(lines: Collection[Line]) -> Iterator[tuple[Line, Decimal]]:
    """Yield one partner's open lines, oldest first, each with the part of its rest that the aging shows.

    Payments that name nothing cover the oldest debts of their account and currency. The aging does this in SQL.
    """
    pooled = {line for line in lines if line.is_debt or is_floating(line)}
    sums: dict[tuple[int, str, bool], Decimal] = defaultdict(Decimal)
    for line in pooled:
        sums[line.account_id, line.currency, line.is_debit] += line.rest
    for line in sorted(lines, key=by_age):
        opposite = line.account_id, line.currency, not line.is_debit
        covered = min(sums[opposite], line.rest) if line in pooled else ZERO
        sums[opposite] -= covered
        yield line, line.rest - covered


def is_floating(line: Line) -> bool:
    """Whether the aging shows this line, if it is a payment, against the oldest items."""
    if line.floats:
        return not (line.settles and line.is_held)
    return line.has_paid and line.kind != "payment" and not line.is_held


def _keys(line: Line) -> list[_Key]:
    return [
        (line.partner_id, line.control, line.is_debit, name)
        for name in (line.name, line.entry_number)
        if name
    ]


def _wanted(line: Line) -> _Key:
    return line.partner_id, line.control, not line.is_debit, line.settles


def _preference(candidate: Line, line: Line) -> tuple[bool, bool, object]:
    """Sorts those of exactly the line's amount first, then those in its currency, then the oldest."""
    is_other_currency = candidate.currency != line.currency
    is_exact = candidate.base_rest == line.base_rest if is_other_currency else candidate.rest == line.rest
    return not is_exact, is_other_currency, candidate.age
