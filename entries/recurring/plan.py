"""Plans the remaining runs of schedules. The preview, the forecast and the real run all use this plan.

Runs are planned in date order, and each sees the entries of those before it. On one date, the schedules that
read the books run after those that do not, and otherwise the older schedule runs first.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.dates import next_month
from accounting.errors import Problem, Refusal, refusal
from accounting.language import localized
from accounting.models import Company, EntrySource
from accounting.money import ONE, ZERO
from accounting.services.posting import EntryInput, LineInput
from entries.limits import MAX_PLANNED_LINES
from entries.models import EntryTemplate, EntryTemplateLine, RecurringEntry
from entries.recurring import amounts, calculation, memos
from entries.recurring.cadence import Slot
from entries.recurring.formulas import BOOKED
from entries.recurring.lines import currency_of, lines_of, readings_of, steps_of, with_lines
from entries.recurring.projection import Projection
from entries.recurring.slots import next_entry_date, remaining_slots
from entries.recurring.spreads import Done, Spread, done_by

# The fields that a template's line and a journal line have in common.
LINE_FIELDS = (
    "account_id",
    "debit",
    "credit",
    "description",
    "description_ar",
    "cost_center_id",
    "partner_id",
    "currency",
)
# A line with a formula takes about as long to work out as this many without one.
_FORMULA_LINE_WORK = 5


class Run(NamedTuple):
    """An occurrence to come. If its entry has no lines and there are no problems, it is a skip."""

    schedule: RecurringEntry
    scheduled_date: date
    following_date: date
    entry: EntryInput
    problems: Sequence[Problem] = ()  # why the lines cannot be worked out
    is_last: bool = False
    reads_books: bool = False  # whether other entries can change its amounts
    work: int = 1  # what planning it counts towards MAX_PLANNED_LINES

    @property
    def amount(self) -> Decimal:
        """The entry's total in the base currency."""
        return self.entry.total

    @property
    def memo(self) -> str:
        return localized(self.entry.description, self.entry.description_ar)

    @property
    def error(self) -> str:
        return str(Refusal(*self.problems))

    @property
    def is_skip(self) -> bool:
        return not (self.entry.lines or self.problems)

    @property
    def currency(self) -> str:
        """The currency that all of its lines are in, if there is one."""
        currencies = {line.currency for line in self.entry.lines}
        return currencies.pop() if len(currencies) == 1 else ""

    @property
    def own_amount(self) -> Decimal:
        """The entry's total in `currency`."""
        return sum((line.debit for line in self.entry.lines), ZERO)


def template_lines(template: EntryTemplate) -> list[LineInput]:
    """The template's lines as journal lines, without their formulas and due days."""
    return [LineInput(**{name: getattr(line, name) for name in LINE_FIELDS}) for line in lines_of(template)]


def planned(
    company: Company, schedules: Sequence[RecurringEntry], until: date = limits.LAST_DATE
) -> Iterator[Run]:
    """Yields the runs of these schedules, as if they were active. A schedule ends at a run that has problems."""
    books, done = Projection(company), done_by(company.pk, [each.pk for each in schedules if each.spread_to])
    planners = [_Planner(books, each, done.get(each.pk, Done())) for each in schedules]
    are_read = any(planner.readings for planner in planners)
    queue = [planner.turn for planner in planners if planner.advance()]
    heapq.heapify(queue)
    while queue and queue[0][0] <= until:
        planner = heapq.heappop(queue)[-1]
        run = planner.run()
        if are_read:
            books.add(run.entry)
            run = run._replace(work=run.work + len(run.entry.lines))
        yield run
        if not (run.problems or run.is_last) and planner.advance():
            heapq.heappush(queue, planner.turn)


def upcoming(company: Company, schedule: RecurringEntry) -> Iterator[Run]:
    """Yields the remaining runs, as if the schedule were active and every other one ran on time."""
    sources = sources_of(company, schedule)
    if not sources or next_entry_date(company, schedule) is None:
        yield from planned(company, [schedule], date.max)
        return
    for run in within_limit(planned(company, [schedule, *sources], date.max), "count"):
        if run.schedule is schedule:
            yield run
            if run.is_last or run.problems:
                return


def next_runs(company: Company, schedule: RecurringEntry, count: int) -> list[Run]:
    """For pages: up to `count` runs, or as many as can be planned within the limit."""
    runs: list[Run] = []
    with suppress(Refusal):
        runs.extend(islice(within_limit(upcoming(company, schedule), "count"), count))
    return runs


def sources_of(company: Company, schedule: RecurringEntry) -> list[RecurringEntry]:
    """The other active schedules that post to what this one reads, directly or through each other."""
    books, found = Projection(company), list[RecurringEntry]()
    posting = RecurringEntry.objects.of(company).filter(is_active=True, auto_post=True)
    newest = [schedule]
    while accounts := books.accounts_read(
        reading for each in newest for reading in readings_of(lines_of(each.entry_template))
    ):
        lines = EntryTemplateLine.objects.of(company).filter(account__in=accounts)
        others = posting.exclude(pk__in=[each.pk for each in (schedule, *found)])
        newest = with_lines(company, others.filter(entry_template__in=lines.values("entry_template")))
        found += newest
    return found


def within_limit(runs: Iterable[Run], field: str) -> Iterator[Run]:
    """Pass runs on, and refuse with this field's name once planning them has become too much for a request."""
    work = 0
    for run in runs:
        if (work := work + run.work) > MAX_PLANNED_LINES:
            raise too_much_to_plan(field)
        yield run


def too_much_to_plan(field: str) -> Refusal:
    message = _(
        "The recurring journals have more than {most:,} runs and lines to work out. Look less far ahead."
    )
    return refusal(field, message, most=MAX_PLANNED_LINES)


def increase_factor(schedule: RecurringEntry, number: int) -> Decimal:
    """What the increases up to this run multiply the first run's amounts by."""
    if not (schedule.increase_percent and schedule.increase_every):
        return ONE
    return money.EXACT.power(ONE + schedule.increase_percent / 100, (number - 1) // schedule.increase_every)


class _Planner:
    """Steps through one schedule's slots. A skip does not use up a run's number."""

    def __init__(self, books: Projection, schedule: RecurringEntry, done: Done) -> None:
        self._books, self._schedule, self._lines = books, schedule, lines_of(schedule.entry_template)
        self._slots = remaining_slots(books.company, schedule)
        self._number = schedule.execution_count + 1
        self._currency = currency_of(self._lines, books.company.currency)
        self._spread = None if schedule.spread_total is None else Spread(schedule, self._currency, done)
        self._work = sum(_FORMULA_LINE_WORK if line.formula else 1 for line in self._lines)
        self._work += sum(1 for _step in steps_of(self._lines))
        self.readings = readings_of(self._lines)
        self._reads_books = any(reading.function != BOOKED for reading in self.readings)
        base = ("", books.company.currency)
        self._is_constant = not (self._spread or schedule.increase_percent) and all(
            line.currency in base and not line.formula and line.due_days is None for line in self._lines
        )
        self._constant_lines: list[LineInput] = []

    def advance(self) -> bool:
        """Moves to the next slot, and says whether there is one."""
        found = next(self._slots, None) if self._schedule.runs_left != 0 else None
        if found:
            self._slot, self._following = found
        return found is not None

    @property
    def turn(self) -> tuple[date, bool, int, _Planner]:
        return self._slot.entry_date, self._reads_books, self._schedule.pk, self

    def run(self) -> Run:
        schedule, slot = self._schedule, self._slot
        is_last_date, is_last_number = (
            self._following > schedule.last_date,
            self._number == schedule.max_executions,
        )
        lines, problems, work = self._constant_lines, tuple[Problem, ...](), 1
        if not lines:
            work += self._work
            try:
                lines = self._entry_lines(is_last=is_last_date or is_last_number)
            except Refusal as refused:
                problems = refused.problems
            self._constant_lines = lines if self._is_constant else []
        entry = _entry(schedule, slot, self._number, lines)
        self._number += bool(lines)
        is_last = is_last_date or (is_last_number and bool(lines))
        return Run(
            schedule, slot.scheduled_date, self._following, entry, problems, is_last, self._reads_books, work
        )

    def _entry_lines(self, *, is_last: bool) -> list[LineInput]:
        schedule, day = self._schedule, self._slot.entry_date
        if self._spread:
            start, end = self._spread.take(self._slot.scheduled_date, is_last=is_last)
            return calculation.converted(
                amounts.portion(self._lines, start, end, self._currency), day, self._books
            )
        factor = increase_factor(schedule, self._number)
        occasion = calculation.Occasion(day, schedule.amount, self._number, factor, schedule.pk, is_last)
        return calculation.entry_lines(self._lines, occasion, self._books)


def _entry(schedule: RecurringEntry, slot: Slot, number: int, lines: Sequence[LineInput]) -> EntryInput:
    template, day = schedule.entry_template, slot.scheduled_date
    english, arabic = template.name, template.name_ar
    if schedule.memo_template:
        english, arabic = memos.fill(schedule.memo_template, day=day, number=number, name=schedule.name), ""
    if schedule.memo_template_ar:
        name = schedule.name_ar or schedule.name
        arabic = memos.fill(schedule.memo_template_ar, day=day, number=number, name=name, arabic=True)
    reference = schedule.reference_template and memos.fill(
        schedule.reference_template, day=day, number=number, name=schedule.name
    )
    return EntryInput(
        slot.entry_date,
        lines,
        reference=reference[: limits.NAME_LENGTH],
        description=english,
        description_ar=arabic,
        reverse_on=next_month(slot.entry_date) if schedule.auto_reverse else None,
        post=schedule.auto_post,
        source=EntrySource.SCHEDULE,
        recurring_entry_id=schedule.pk,
    )
