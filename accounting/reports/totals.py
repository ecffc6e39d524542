"""Reads sums from the stored totals, by adding and subtracting a few whole years, months and days."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, Self

from django.db.models import Q

from accounting import limits
from accounting.dates import DAY, next_month
from accounting.models import Company, CountsAs, LedgerTotal
from accounting.money import ZERO
from accounting.replica import reader

Scope = LedgerTotal.Scope
Span = LedgerTotal.Span


class Dates(NamedTuple):
    """An inclusive date range. Either end may be None, or lie outside the dates that entries can have."""

    start: date | None = None
    end: date | None = None

    @property
    def first(self) -> date:
        return min(max(self.start or date.min, limits.FIRST_DATE), limits.LAST_DATE + DAY)

    @property
    def last(self) -> date:
        return max(min(self.end or date.max, limits.LAST_DATE), limits.FIRST_DATE - DAY)

    def before(self) -> Dates:
        return Dates(None, self.first - DAY)


class Selection(NamedTuple):
    """Which lines to sum.

    `account_ids` limits the accounts, and None means all. `scope` splits the sums by partner or cost centre,
    and `scope_id` picks a single partner or cost centre.
    """

    account_ids: Collection[int] | None = None
    scope: LedgerTotal.Scope = Scope.ACCOUNT
    scope_id: int | None = None


EVERYTHING = Selection()


class Total(NamedTuple):
    range_index: int
    account_id: int
    scope_id: int
    counts_as: str
    debit: Decimal
    credit: Decimal


@dataclass(slots=True)
class Movement:
    """Total debits and total credits, before a date range and within it."""

    earlier_debit: Decimal = ZERO
    earlier_credit: Decimal = ZERO
    debit: Decimal = ZERO
    credit: Decimal = ZERO

    def __iadd__(self, other: Self) -> Self:
        self.earlier_debit += other.earlier_debit
        self.earlier_credit += other.earlier_credit
        self.debit += other.debit
        self.credit += other.credit
        return self

    @property
    def opening(self) -> Decimal:
        """The opening balance as debits minus credits. `closing` has the same sign convention."""
        return self.earlier_debit - self.earlier_credit

    @property
    def closing(self) -> Decimal:
        return self.opening + self.debit - self.credit

    @property
    def total_debit(self) -> Decimal:
        return self.earlier_debit + self.debit

    @property
    def total_credit(self) -> Decimal:
        return self.earlier_credit + self.credit


def movements(
    company: Company, dates: Dates, selection: Selection = EVERYTHING
) -> dict[tuple[int, int], Movement]:
    """The Movement of each (account id, scope id) over the dates.

    If the range has a start, opening entries dated up to its end count towards the opening balance.
    """
    found: dict[tuple[int, int], Movement] = defaultdict(Movement)
    # Sum from the beginning of the books to each end of the range, and subtract. That reads fewer stored
    # totals than the range itself, with its partial months at both ends.
    for total in totals(
        company, [dates.before(), Dates(None, max(dates.last, dates.first - DAY))], selection
    ):
        movement, is_earlier = found[total.account_id, total.scope_id], total.range_index == 0
        if dates.start and total.counts_as == CountsAs.OPENING:
            if not is_earlier:
                movement.earlier_debit += total.debit
                movement.earlier_credit += total.credit
        elif is_earlier:
            movement += Movement(total.debit, total.credit, -total.debit, -total.credit)
        else:
            movement.debit += total.debit
            movement.credit += total.credit
    return found


def totals(company: Company, ranges: Sequence[Dates], selection: Selection = EVERYTHING) -> list[Total]:
    """The posted sums of each range, in one query."""
    pieces = [(index, piece) for index, dates in enumerate(ranges) for piece in _pieces(dates)]
    if not pieces:
        return []
    conditions, values = "", list[Any]()
    if selection.account_ids is not None:
        conditions += " AND account_id = ANY(%s::bigint[])"
        values.append(list(selection.account_ids))
    if selection.scope_id is not None:
        conditions += " AND scope_id = %s"
        values.append(selection.scope_id)
    parts = (
        f"""SELECT {index} AS range, account_id, scope_id, counts_as,
                   {piece.sign}debit AS debit, {piece.sign}credit AS credit, {piece.sign}line_count AS lines
            FROM ledger_totals
            WHERE span = %s AND start >= %s AND start < %s AND company_id = %s AND scope = %s{conditions}"""
        for index, piece in pieces
    )
    parameters: list[Any] = [
        value
        for _index, piece in pieces
        for value in (piece.span.value, piece.start, piece.stop, company.pk, selection.scope.value, *values)
    ]
    with reader().cursor() as cursor:
        cursor.execute(
            f"""SELECT range, account_id, scope_id, counts_as, sum(debit), sum(credit)
                FROM ({" UNION ALL ".join(parts)}) AS pieces GROUP BY 1, 2, 3, 4 HAVING sum(lines) <> 0""",
            parameters,
        )
        return list(map(Total._make, cursor.fetchall()))


def up_to(day: date) -> Q:
    """A filter for the stored totals that cover every day up to and including this one exactly once."""
    stop = Dates(None, day).last + DAY
    month, year = stop.replace(day=1), stop.replace(month=1, day=1)
    return (
        Q(span=Span.YEAR, start__lt=year)
        | Q(span=Span.MONTH, start__gte=year, start__lt=month)
        | Q(span=Span.DAY, start__gte=month, start__lt=stop)
    )


class _Piece(NamedTuple):
    """The stored totals of one span (day, month or year) that start on or after `start` and before `stop`."""

    span: LedgerTotal.Span
    start: date
    stop: date
    sign: str  # "-" to subtract these totals, empty to add them


def _pieces(dates: Dates) -> Iterator[_Piece]:
    """Split a date range into runs of days, months and years to add or subtract.

    Each end is rounded to the nearest month, then to the nearest year: 29 March is 1 April minus three days.
    """
    start, stop = dates.first, dates.last + DAY
    if start >= stop:
        return
    for span, nearest in ((Span.DAY, _nearest_month), (Span.MONTH, _nearest_year)):
        if nearest(start) == nearest(stop):
            yield _Piece(span, start, stop, "")
            return
        for one, other in ((start, nearest(start)), (nearest(stop), stop)):
            if one != other:
                yield _Piece(span, min(one, other), max(one, other), "" if one < other else "-")
        start, stop = nearest(start), nearest(stop)
    yield _Piece(Span.YEAR, start, stop, "")


def _nearest_month(day: date) -> date:
    return day.replace(day=1) if day.day <= 16 else next_month(day)


def _nearest_year(month: date) -> date:
    return date(month.year + (month.month > 7), 1, 1)
