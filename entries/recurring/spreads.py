"""Shares a schedule's `spread_total` among its runs: equally, or by the days that each run covers."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Max, Sum
from django.db.models.functions import Coalesce

from accounting import money
from accounting.dates import DAY
from accounting.money import ZERO
from entries.models import Occurrence, RecurringEntry


class Done(NamedTuple):
    """What a schedule's runs have booked, in its lines' currency, and the scheduled date of the latest."""

    amount: Decimal = ZERO
    day: date | None = None


def done_by(company_id: int, schedule_ids: Collection[int]) -> dict[int, Done]:
    runs = Occurrence.objects.of(company_id).filter(
        recurring_entry__in=schedule_ids, outcome=Occurrence.Outcome.CREATED
    )
    sums = runs.order_by().values_list("recurring_entry")
    rows = sums.annotate(booked=Sum(Coalesce("foreign_amount", "amount")), last=Max("scheduled_date"))
    return {pk: Done(amount, day) for pk, amount, day in rows}


class Spread:
    """Hands out the total run by run, in minor units. Each share is rounded down, and the last takes the rest."""

    def __init__(self, schedule: RecurringEntry, currency: str, done: Done) -> None:
        self._schedule, self._covered_to = schedule, done.day
        self._total = money.to_minor(schedule.spread_total or ZERO, currency)
        self._left_at_base = self._total - money.to_minor(schedule.spread_base_amount, currency)
        if schedule.spread_to:
            self._given = money.to_minor(done.amount, currency)
        else:
            runs = schedule.execution_count - schedule.spread_base_count
            self._given = self._total - self._left_at_base + runs * self._equal_share()

    def take(self, day: date, *, is_last: bool) -> tuple[int, int]:
        """Returns how much of the total is spread before the run of this scheduled date, and after it."""
        before = self._given
        share = self._share_of_days(day) if self._schedule.spread_to else self._equal_share()
        self._given = self._total if is_last else before + share
        if self._given != before:
            self._covered_to = day
        return before, self._given

    def _equal_share(self) -> int:
        runs = (self._schedule.max_executions or 0) - self._schedule.spread_base_count
        return self._left_at_base // max(runs, 1)

    def _share_of_days(self, day: date) -> int:
        first, last = self._schedule.spread_from, self._schedule.spread_to
        assert first
        assert last
        eve = max(first - DAY, self._schedule.spread_base_date or date.min)
        days = (min(day, last) - max(eve, self._covered_to or date.min)).days
        return self._left_at_base * days // (last - eve).days if days > 0 else 0
