"""What the schedules will add to the books: their drafts, and their runs to come."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Count, F, QuerySet, Sum

from accounting.models import Company, JournalLine
from accounting.models.journal import UNPOSTED
from accounting.services.posting import LineInput
from entries.limits import MAX_PLANNED_LINES
from entries.models import RecurringEntry
from entries.recurring.lines import with_lines
from entries.recurring.plan import Run, planned, too_much_to_plan, within_limit
from entries.recurring.runner import LOOK_AHEAD

# How many runs fall in each month, by the month's first day and the date of their reversal.
Months = Counter[tuple[date, date | None]]


class Expected(NamedTuple):
    """An amount that is not posted yet. A debit is positive."""

    account_id: int
    day: date
    reverse_on: date | None
    amount: Decimal
    cost_center_id: int | None = None


class Series(NamedTuple):
    """Runs of one schedule that follow each other and have the same lines."""

    lines: Sequence[LineInput]
    runs: list[tuple[date, date | None]]  # Each one's date, and that of its reversal.


def draft_lines(company: Company) -> QuerySet[JournalLine]:
    lines = JournalLine.objects.of(company).filter(
        journal_entry__company=company,
        journal_entry__status__in=UNPOSTED,
        journal_entry__recurring_entry__isnull=False,
    )
    return lines.order_by()


def drafts(company: Company) -> Iterator[Expected]:
    sums = draft_lines(company).values_list("account", "date", "journal_entry__reverse_on", "cost_center")
    for account_id, day, reverse_on, center_id, amount in sums.annotate(
        amount=Sum(F("base_debit") - F("base_credit"))
    ):
        yield Expected(account_id, day, reverse_on, amount, center_id)


class Plan:
    """The runs of the active schedules up to a date. Too many are refused under the field `until`."""

    def __init__(self, company: Company, until: date) -> None:
        self.series: list[Series] = []
        self.stopped: list[Run] = []  # Runs that cannot be worked out. Their schedules end there.
        running = RecurringEntry.objects.of(company).filter(is_active=True)
        running = running.filter(next_execution_date__lte=until + LOOK_AHEAD)
        if running.aggregate(lines=Count("entry_template__lines"))["lines"] > MAX_PLANNED_LINES:
            raise too_much_to_plan("until")
        latest: dict[int, Series] = {}
        for run in within_limit(planned(company, with_lines(company, running), until), "until"):
            if run.problems:
                self.stopped.append(run)
            series = latest.get(run.schedule.pk)
            if series is None or series.lines != run.entry.lines:
                series = latest[run.schedule.pk] = Series(run.entry.lines, [])
                self.series.append(series)
            series.runs.append((run.entry.date, run.entry.reverse_on))

    def by_month(self, *, by_cost_center: bool = False, start: date = date.min) -> Iterator[Expected]:
        """A series is counted by month and multiplied out, so its lines are read once a month.

        An amount is dated on the first of its month, or on `start` if its runs are from then on.
        """
        products = 0
        for lines, runs in self.series:
            amounts: dict[tuple[int, int | None], Decimal] = defaultdict(Decimal)
            for line in lines:
                key = line.account_id, line.cost_center_id if by_cost_center else None
                amounts[key] += line.base_debit - line.base_credit
            months: Months = Counter(
                (max(day.replace(day=1), start if day >= start else date.min), reverse_on)
                for day, reverse_on in runs
            )
            if (products := products + len(months) * len(amounts)) > MAX_PLANNED_LINES:
                raise too_much_to_plan("until")
            for (month, reverse_on), count in months.items():
                for (account_id, center_id), amount in amounts.items():
                    yield Expected(account_id, month, reverse_on, count * amount, center_id)
