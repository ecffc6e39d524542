"""Reading the stored totals. Any range of dates is a few whole years, whole months and single days."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple, Self

from django.db.models import Q

from accounting import limits
from accounting.dates import next_month
from accounting.models import Company, CountsAs, LedgerTotal
from accounting.money import ZERO
from accounting.replica import reader

DAY = timedelta(days=1)
Scope = LedgerTotal.Scope


class Dates(NamedTuple):
    """An inclusive range, either end of which may be open or lie beyond the dates that entries can have."""

    start: date | None = None
    end: date | None = None

    @property
    def first(self) -> date:
        return min(max(self.start or date.min, limits.FIRST_DATE), limits.LAST_DATE + DAY)

    @property
    def last(self) -> date:
        return max(min(self.end or date.max, limits.LAST_DATE), limits.FIRST_DATE - DAY)

    def before(self) -> "Dates":
        return Dates(None, self.first - DAY)


class Selection(NamedTuple):
    """Which lines: those of some accounts or all, whole or by partner or cost centre, one of them or each."""

    account_ids: Collection[int] | None = None
    scope: str = Scope.ACCOUNT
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
    """Gross sums before a range and within it."""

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
        """Net, debit positive, as is `closing`."""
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
    """By account and scope id. Given a start, opening entries up to the end count as opening balance."""
    found: dict[tuple[int, int], Movement] = defaultdict(Movement)
    for total in totals(company, [dates.before(), dates], selection):
        movement = found[total.account_id, total.scope_id]
        if total.range_index == 0 or (dates.start and total.counts_as == CountsAs.OPENING):
            movement.earlier_debit += total.debit
            movement.earlier_credit += total.credit
        else:
            movement.debit += total.debit
            movement.credit += total.credit
    return found


def totals(company: Company, ranges: Sequence[Dates], selection: Selection = EVERYTHING) -> list[Total]:
    """The posted sums of each range, in one query."""
    pieces = [(index, *piece) for index, dates in enumerate(ranges) for piece in _pieces(dates)]
    if not pieces:
        return []
    conditions, values = "", list[Any]()
    if selection.account_ids is not None:
        conditions += " AND account_id = ANY(%s::bigint[])"
        values.append(list(selection.account_ids))
    if selection.scope_id is not None:
        conditions += " AND scope_id = %s"
        values.append(selection.scope_id)
    part = f"""SELECT %s AS range, account_id, scope_id, counts_as, debit, credit FROM ledger_totals
               WHERE span = %s AND start >= %s AND start < %s AND company_id = %s AND scope = %s{conditions}"""
    parameters: list[Any] = [
        value for piece in pieces for value in (*piece, company.pk, selection.scope, *values)
    ]
    with reader().cursor() as cursor:
        cursor.execute(
            f"""SELECT range, account_id, scope_id, counts_as, sum(debit), sum(credit)
                FROM ({" UNION ALL ".join([part] * len(pieces))}) AS pieces GROUP BY 1, 2, 3, 4""",
            parameters,
        )
        return list(map(Total._make, cursor.fetchall()))


def covering(dates: Dates) -> Q:
    """Picks the stored totals that cover these dates exactly once."""
    return Q.create(
        [Q(span=span, start__gte=start, start__lt=stop) for span, start, stop in _pieces(dates)], Q.OR
    )


def _pieces(dates: Dates) -> Iterator[tuple[str, date, date]]:
    """Spans with the half-open ranges of their starts, which together cover the dates exactly once."""
    start, stop = dates.first, dates.last + DAY
    months = next_month(start - DAY), stop.replace(day=1)
    years = date((start - DAY).year + 1, 1, 1), date(stop.year, 1, 1)
    if months[0] >= months[1]:
        spans, edges = ["day"], [start, stop]
    elif years[0] >= years[1]:
        spans, edges = ["day", "month", "day"], [start, *months, stop]
    else:
        spans, edges = ["day", "month", "year", "month", "day"], [start, months[0], *years, months[1], stop]
    return (piece for piece in zip(spans, edges, edges[1:], strict=False) if piece[1] < piece[2])
