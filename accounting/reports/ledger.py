"""Posted lines in date order with a running balance: an account's ledger, or a partner's statement."""

import datetime
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet, Sum, Value
from django.db.models.functions import Coalesce, NullIf

from accounting.language import localized
from accounting.models import Company, CountsAs, JournalLine, LedgerHead, LedgerTotal, Nature
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.currencies import daily_totals_in, movements_in, selected_lines
from accounting.reports.totals import Dates, Movement, Scope, Selection, movements
from accounting.transactions import snapshot

LINES_PER_QUERY = 5_000


class LedgerLine(NamedTuple):
    id: int
    journal_entry_id: int
    line_number: int
    date: datetime.date
    account_id: int
    cost_center_id: int | None
    partner_id: int | None
    due_date: datetime.date | None
    settles: str
    currency: str
    exchange_rate: Decimal
    debit: Decimal
    credit: Decimal
    description: str
    description_ar: str
    entry_number: str
    reference: str
    entry_description: str
    entry_description_ar: str
    base_debit: Decimal
    base_credit: Decimal
    running_balance: Decimal
    in_own_currency: bool = False  # whether the ledger, and so the running balance, is in the line's currency
    document_date: datetime.date | None = None

    @property
    def shown_debit(self) -> Decimal:
        """The debit in the ledger's currency."""
        return self.debit if self.in_own_currency else self.base_debit

    @property
    def shown_credit(self) -> Decimal:
        return self.credit if self.in_own_currency else self.base_credit

    @property
    def local_description(self) -> str:
        return localized(self.description, self.description_ar)

    @property
    def local_entry_description(self) -> str:
        return localized(self.entry_description, self.entry_description_ar)


# A line's own reference, where it has one, comes before its entry's.
_OF_ENTRY: dict[str, Any] = {
    "entry_number": "journal_entry__entry_number",
    "reference": Coalesce(NullIf("reference", Value("")), "journal_entry__reference"),
    "entry_description": "journal_entry__description",
    "entry_description_ar": "journal_entry__description_ar",
}
_COLUMNS = [
    _OF_ENTRY.get(name, name) for name in LedgerLine._fields[: LedgerLine._fields.index("running_balance")]
]


class Sums(NamedTuple):
    """What a ledger knows before it reads any line."""

    sequence: int  # of the latest posting that it covers
    movement: Movement
    days: Sequence[tuple[datetime.date, int, Decimal]]  # each day's number of lines, and debits less credits


class Ledger:
    """Posted lines with a running balance. Slice it like a list, or iterate over it to stream it.

    The totals are read on creation. Lines are read on demand, leaving out anything posted since. The daily
    totals give each line's day and the balance before that day, so a late page costs no more than the first.

    With a `currency`, it holds only that currency's lines, and all its figures are in that currency.
    """

    def __init__(
        self,
        company: Company,
        selection: Selection,
        dates: Dates,
        nature: str,
        currency: str = "",
        sums: Sums | None = None,
    ) -> None:
        self.company, self.selection, self.dates, self.currency = company, selection, dates, currency
        self._sides = ("debit", "credit") if currency else ("base_debit", "base_credit")
        self._sign = 1 if nature == Nature.DEBIT else -1
        self._sequence, self.movement, days = sums or self._read_sums()
        self._days = [day for day, _lines, _net in days]
        self._lines_before = [0, *accumulate(lines for _day, lines, _net in days)]
        self._net_before = list(
            accumulate((net for _day, _lines, net in days), initial=self.movement.opening)
        )

    @property
    def opening_balance(self) -> Decimal:
        return self._sign * self.movement.opening

    @property
    def closing_balance(self) -> Decimal:
        return self._sign * self.movement.closing

    def balance_before(self, line: LedgerLine) -> Decimal:
        return line.running_balance - self._sign * (line.shown_debit - line.shown_credit)

    def __len__(self) -> int:
        return self._lines_before[-1]

    def __iter__(self) -> Iterator[LedgerLine]:
        """Yield the lines in batches.

        A server-side cursor is avoided, because closing an abandoned one from the garbage collector can
        deadlock.
        """
        line = None
        for start in range(0, len(self), LINES_PER_QUERY):
            stop = min(start + LINES_PER_QUERY, len(self))
            lines = self._between(self._day_of(start), self._day_of(stop - 1))
            # Resume after the last line instead of rereading its day, which may have any number of lines.
            if line:
                lines = lines.filter(_after(line))
            balance = line.running_balance if line else self.opening_balance
            yield from (part := self._running(lines[: stop - start], balance))
            line = part[-1]

    def __getitem__(self, part: slice) -> list[LedgerLine]:
        start, stop, _step = part.indices(len(self))
        if start >= stop:
            return []
        first = self._day_of(start)
        lines, net = self._between(first, self._day_of(stop - 1)), self._net_before[first]
        if skipped := start - self._lines_before[first]:
            debit, credit = map(F, self._sides)
            net += lines[:skipped].aggregate(net=Sum(debit - credit))["net"]
        return self._running(lines[skipped : skipped + stop - start], self._sign * net)

    def _day_of(self, place: int) -> int:
        return bisect_right(self._lines_before, place) - 1

    def with_balances(self, rows: Iterable[Sequence[Any]], balance: Decimal) -> list[LedgerLine]:
        """Makes lines of rows that `ledger_rows` has read, with a balance that runs on from this one."""
        found, in_own_currency = [], bool(self.currency)
        debit, credit = map(_COLUMNS.index, self._sides)
        for *row, document_date in rows:
            balance += self._sign * (row[debit] - row[credit])
            found.append(LedgerLine._make((*row, balance, in_own_currency, document_date)))
        return found

    def _running(self, lines: QuerySet[JournalLine], balance: Decimal) -> list[LedgerLine]:
        return self.with_balances(ledger_rows(lines), balance)

    def _read_sums(self) -> Sums:
        company, selection, dates = self.company, self.selection, self.dates
        with snapshot():
            sequence = latest_sequence(company)
            if self.currency:
                found = movements_in(company, self.currency, dates, selection)
                days = daily_totals_in(company, self.currency, dates, selection)
            else:
                found, days = (
                    movements(company, dates, selection),
                    list(daily_totals(company, selection, dates)),
                )
        movement = Movement()
        for each in found.values():
            movement += each
        return Sums(sequence, movement, days)

    def _between(self, first_day: int, last_day: int) -> QuerySet[JournalLine]:
        lines = selected_lines(self.company, self.selection, self.currency)
        days = Dates(self._days[first_day], self._days[last_day])
        return in_ledger_order(lines, self.dates, self._sequence).filter(date__range=days)


def latest_sequence(company: Company) -> int:
    return LedgerHead.objects.values_list("sequence", flat=True).get(company=company)


def daily_totals(company: Company, selection: Selection, dates: Dates, *split_by: str) -> QuerySet[Any]:
    """The `days` of `Sums`. Each row starts with the values of the fields that it is split by."""
    days = LedgerTotal.objects.of(company).filter(
        span=LedgerTotal.Span.DAY,
        start__range=(dates.first, dates.last),
        account__in=selection.account_ids or [],
        scope=selection.scope,
        scope_id=selection.scope_id or 0,
    )
    if dates.start:
        days = days.exclude(counts_as=CountsAs.OPENING)
    sums = days.values_list(*split_by, "start").annotate(
        lines=Sum("line_count"), net=Sum(F("debit") - F("credit"))
    )
    return sums.order_by("start")


def in_ledger_order(lines: QuerySet[JournalLine], dates: Dates, sequence: int) -> QuerySet[JournalLine]:
    """Leaves out later postings, and the opening entries that a ledger of these dates counts as opening balance."""
    lines = lines.filter(journal_entry__posting_sequence__lte=sequence)
    if dates.start:
        lines = lines.exclude(journal_entry__counts_as=CountsAs.OPENING)
    return lines.order_by("date", "journal_entry_id", "line_number")


def ledger_rows(lines: QuerySet[JournalLine]) -> QuerySet[Any]:
    return lines.values_list(*_COLUMNS, "document_date")


def _after(line: LedgerLine) -> Q:
    """A filter for the lines that follow this one. Apply it only to lines of the same day or later."""
    in_later_entry = Q(date__gt=line.date) | Q(journal_entry_id__gt=line.journal_entry_id)
    return in_later_entry | Q(journal_entry_id=line.journal_entry_id, line_number__gt=line.line_number)


@dataclass(frozen=True)
class AccountLedger:
    account: ChartAccount
    chart: Chart
    ledger: Ledger


def account_ledger(
    company: Company, pk: int, dates: Dates, cost_center_id: int | None = None, currency: str = ""
) -> AccountLedger:
    """The ledger of one account. For a header, it holds the lines of all accounts under it."""
    chart = Chart(company)
    account = chart[pk]
    selection = Selection(
        chart.family(pk), Scope.COST_CENTER if cost_center_id else Scope.ACCOUNT, cost_center_id
    )
    return AccountLedger(account, chart, Ledger(company, selection, dates, account.nature, currency))
