"""What formulas read: the posted books and the exchange rates, plus the entries that a plan has added so far."""

import heapq
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Refusal, refusal
from accounting.models import (
    Company,
    CostCenter,
    ExchangeRate,
)
from accounting.money import ONE, ZERO
from accounting.reports.chart import Chart, ChartAccount
from accounting.services.posting import EntryInput
from entries.recurring.formulas import ACCOUNT, BOOKED, COST_CENTER, MOVEMENT, Reading
from entries.recurring.line_checks import unknown_code
from entries.recurring.stored_changes import NO_COST_CENTER, POSTED, Change, Source, StoredChanges


class _Planned(NamedTuple):
    day: date
    cost_center_id: int
    currency: str
    amount: Decimal
    base_amount: Decimal


class _Tally:
    """A running balance, and the movement of the current month. It is read on dates that never go back."""

    def __init__(self, cost_center_id: int | None, currency: str, changes: Iterable[Change]) -> None:
        self._cost_center_id, self._currency = cost_center_id, currency
        self._waiting = sorted(changes)
        self._balance, self._movements = [ZERO, ZERO], defaultdict[date, list[Decimal]](lambda: [ZERO, ZERO])

    def add(self, line: _Planned) -> None:
        if self._cost_center_id in (None, line.cost_center_id):
            parts = (line.amount, ZERO) if line.currency == self._currency else (ZERO, line.base_amount)
            heapq.heappush(self._waiting, Change(line.day, True, *parts))

    def on(self, day: date, *, movement: bool) -> list[Decimal]:
        while self._waiting and self._waiting[0].day <= day:
            change = heapq.heappop(self._waiting)
            month = [self._movements[change.day.replace(day=1)]] if change.is_movement else []
            for sums in (self._balance, *month):
                sums[0] += change.own
                sums[1] += change.base
        return self._movements[day.replace(day=1)] if movement else self._balance


class Projection:
    """Answers a plan's questions in date order. Each balance is loaded once, however many runs read it."""

    def __init__(self, company: Company) -> None:
        self.company = company
        self._rates: dict[str, list[tuple[date, Decimal]]] = {}
        self._tallies: dict[tuple[int, int | None, str, Source], _Tally] = {}
        self._watching: dict[tuple[int, Source], list[_Tally]] = defaultdict(list)
        self._planned: dict[tuple[int, Source], list[_Planned]] = defaultdict(list)

    def rate(self, currency: str, day: date) -> Decimal:
        """The latest rate on or before the day."""
        if currency == self.company.currency:
            return ONE
        if currency not in self._rates:
            rates = ExchangeRate.objects.of(self.company).filter(currency=currency)
            self._rates[currency] = list(rates.order_by("date").values_list("date", "rate"))
        if count := bisect_right(self._rates[currency], day, key=lambda pair: pair[0]):
            return self._rates[currency][count - 1][1]
        message = _("There is no {currency} rate on or before {date}. Add one under Exchange rates.")
        raise refusal("exchange_rate", message, currency=currency, date=day)

    def read(self, reading: Reading, day: date, currency: str, schedule_id: int | None) -> Fraction:
        """The reading's value in this currency, positive on the account's natural side.

        Lines in that currency count with their own amounts, and other lines at the day's rate.
        """
        account, cost_center_id = self._account(reading.account), self._cost_center_id(reading.cost_center)
        if reading.function == BOOKED:
            sources, until = [Source(schedule_id)] if schedule_id else [], date.max
        else:
            sources, until = (
                [POSTED, *([Source(schedule_id, only_drafts=True)] if schedule_id else [])],
                day,
            )
        own = base = ZERO
        for source in sources:
            tally = self._tally(account.id, cost_center_id, currency, source, day)
            sums = tally.on(until, movement=reading.function == MOVEMENT)
            own, base = own + sums[0], base + sums[1]
        value = Fraction(own) + (Fraction(base) / Fraction(self.rate(currency, day)) if base else 0)
        return value * int(account.natural(ONE))

    def add(self, entry: EntryInput) -> None:
        """Counts a planned entry of a schedule, and its reversal, as if they had been made."""
        runs = Source(entry.recurring_entry_id)
        books = POSTED if entry.post else runs._replace(only_drafts=True)
        for line in entry.lines:
            amount, base = line.debit - line.credit, line.base_debit - line.base_credit
            planned = _Planned(entry.date, line.cost_center_id or NO_COST_CENTER, line.currency, amount, base)
            self._add(line.account_id, runs, planned)
            self._add(line.account_id, books, planned)
            if entry.reverse_on:
                self._add(
                    line.account_id,
                    books,
                    planned._replace(day=entry.reverse_on, amount=-amount, base_amount=-base),
                )

    def _add(self, account_id: int, source: Source, line: _Planned) -> None:
        self._planned[account_id, source].append(line)
        for tally in self._watching.get((account_id, source), ()):
            tally.add(line)

    def accounts_read(self, readings: Iterable[Reading]) -> set[int]:
        """The accounts on which other entries can change these readings."""
        codes = {reading.account for reading in readings if reading.function != BOOKED}
        return {
            pk for code in codes if code in self._by_code for pk in self._chart.family(self._by_code[code].id)
        }

    @cached_property
    def _chart(self) -> Chart:
        return Chart(self.company)

    @cached_property
    def _by_code(self) -> dict[str, ChartAccount]:
        return {account.code: account for account in self._chart.accounts.values()}

    @cached_property
    def _cost_centers(self) -> dict[str, int]:
        return dict(CostCenter.objects.of(self.company).values_list("code", "pk"))

    def _account(self, code: str) -> ChartAccount:
        if code not in self._by_code:
            raise Refusal(unknown_code(ACCOUNT, code))
        return self._by_code[code]

    def _cost_center_id(self, code: str | None) -> int | None:
        if not code:
            return None if code is None else NO_COST_CENTER
        if code not in self._cost_centers:
            raise Refusal(unknown_code(COST_CENTER, code))
        return self._cost_centers[code]

    def _tally(
        self, account_id: int, cost_center_id: int | None, currency: str, source: Source, day: date
    ) -> _Tally:
        key = account_id, cost_center_id, currency, source
        if key not in self._tallies:
            family = self._chart.family(account_id)
            stored = StoredChanges(self.company, family, cost_center_id, currency, day.replace(day=1))
            changes = stored.of_schedule(source) if source.schedule_id else stored.posted()
            self._tallies[key] = tally = _Tally(cost_center_id, currency, changes)
            for pk in family:
                self._watching[pk, source].append(tally)
                for line in self._planned.get((pk, source), ()):
                    tally.add(line)
        return self._tallies[key]
