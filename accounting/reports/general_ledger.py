"""The general ledger: the ledger of every account that has a balance or a line, in the order of the codes."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from accounting.models import Company, JournalLine
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.ledger import (
    Ledger,
    LedgerLine,
    Sums,
    daily_totals,
    in_ledger_order,
    latest_sequence,
    ledger_rows,
)
from accounting.reports.totals import Dates, Selection, movements
from accounting.transactions import snapshot


class Section(NamedTuple):
    """An account's ledger, or the part of it that falls on one page."""

    account: ChartAccount
    ledger: Ledger
    lines: Iterable[LedgerLine]
    has_start: bool = True
    has_end: bool = True


class GeneralLedger:
    """Slice it by lines, or iterate over it to stream it. An account without lines takes the place of one."""

    def __init__(self, company: Company, dates: Dates) -> None:
        self._company, self._dates = company, dates
        days = defaultdict(list)
        with snapshot():
            chart, self._sequence = Chart(company), latest_sequence(company)
            found = movements(company, dates)
            for pk, *day in daily_totals(company, Selection(chart.accounts), dates, "account"):
                days[pk].append(tuple(day))
        self._sections = []
        for pk, account in chart.accounts.items():
            if (movement := found.get((pk, 0))) and (movement.opening or days[pk]):
                sums = Sums(self._sequence, movement, days[pk])
                ledger = Ledger(company, Selection([pk]), dates, account.nature, sums=sums)
                self._sections.append(Section(account, ledger, ledger))
        self._starts = [0, *accumulate(max(len(each.ledger), 1) for each in self._sections)]

    @property
    def ledgers(self) -> list[Ledger]:
        return [section.ledger for section in self._sections]

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[Section]:
        return iter(self._sections)

    def __getitem__(self, part: slice) -> list[Section]:
        start, stop, _step = part.indices(len(self))
        if start >= stop:
            return []
        first, last = bisect_right(self._starts, start) - 1, bisect_left(self._starts, stop)
        sections = [
            section._replace(has_start=start <= self._starts[at], has_end=self._starts[at + 1] <= stop)
            for at, section in enumerate(self._sections[first:last], first)
        ]
        whole = self._lines_of([each for each in sections if each.has_start and each.has_end])
        return [
            section._replace(
                lines=whole[section.account.id]
                if section.account.id in whole
                else section.ledger[max(start - offset, 0) : stop - offset]
            )
            for section, offset in zip(sections, self._starts[first:last], strict=True)
        ]

    def _lines_of(self, sections: Sequence[Section]) -> dict[int, list[LedgerLine]]:
        """Reads whole ledgers in one query, since a page may hold hundreds of short ones."""
        lines = JournalLine.objects.of(self._company).filter(
            account__in=[each.account.id for each in sections],
            date__range=(self._dates.first, self._dates.last),
        )
        rows, account_at = defaultdict(list), LedgerLine._fields.index("account_id")
        for row in ledger_rows(in_ledger_order(lines, self._dates, self._sequence)):
            rows[row[account_at]].append(row)
        return {
            account.id: ledger.with_balances(rows[account.id], ledger.opening_balance)
            for account, ledger, *_rest in sections
        }
