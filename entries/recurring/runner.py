"""Runs schedules: makes the journal entries of their occurrences.

An entry, its occurrence and the schedule's next date are saved in one transaction under the company's lock.
So runs are safe if they are repeated, concurrent or interrupted.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import islice, takewhile

import orjson
from django.db import connection
from django.db.models import Min, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.actor import Actor
from accounting.dates import DAY
from accounting.errors import Problem, Refusal, refusal
from accounting.language import in_both_languages
from accounting.models import Company, JournalEntry, Role
from accounting.services import audit, posting
from accounting.transactions import acting
from entries.models import RecurringEntry, WeekendRule
from entries.recurring import approval
from entries.recurring.controls import steerable
from entries.recurring.plan import Run, calendar_of, first_scheduled, upcoming, with_lines
from entries.recurring.schedules import ENDS_BEFORE_SPREAD
from entries.recurring.templates import unusable_problems

# This is longer than any stretch of weekends and holidays that a date could be moved back over.
LOOK_AHEAD = timedelta(days=62)
# A batch goes to PostgreSQL as one value, and a thousand of the longest entries would not fit.
_LINES_PER_BATCH = 50_000

_RECORD_RUNS = """
    WITH made AS (
        INSERT INTO occurrences (company_id, recurring_entry_id, scheduled_date, journal_entry_id, amount,
                                 outcome, created_by_id, created_at)
        SELECT %(company)s, (run->>0)::bigint, (run->>1)::date, (run->>2)::bigint, (run->>3)::numeric,
               'created', %(user)s, %(now)s
        FROM jsonb_array_elements(%(runs)s::jsonb) AS run
    )
    UPDATE recurring_entries SET execution_count = (state->>1)::int, next_execution_date = (state->>2)::date,
           is_active = (state->>3)::boolean, last_journal_entry_id = (state->>4)::bigint,
           last_executed_at = %(now)s, updated_at = %(now)s, last_error = '', last_error_ar = ''
    FROM jsonb_array_elements(%(states)s::jsonb) AS state
    WHERE company_id = %(company)s AND id = (state->>0)::bigint
"""


@dataclass
class Outcome:
    entry_ids: list[int] = field(default_factory=list)
    failures: dict[RecurringEntry, list[Problem]] = field(default_factory=dict)


def execute(actor: Actor, pk: int, next_execution_date: date | None = None) -> JournalEntry:
    """Runs the next occurrence, even if it is not due yet, and returns its journal entry."""
    outcome = Outcome()
    with acting(actor) as actor:
        schedule = steerable(actor, pk, next_execution_date)
        run = next(upcoming(actor.company, schedule), None)
        if run is None or not schedule.is_active:
            raise refusal("is_active", _("The recurring journal “{name}” is not active."), name=schedule)
        if approval.needs_approval(actor.company, schedule):
            raise refusal("status", approval.NEEDED, name=schedule)
        _make(actor, [run], outcome)
    # Raised after the transaction, so that the error saved on the schedule is not rolled back.
    if outcome.failures:
        raise Refusal(*outcome.failures[schedule])
    return JournalEntry.objects.of(actor.company).get(pk=outcome.entry_ids[0])


def run_due(actor: Actor, *, until: date = limits.LAST_DATE, give_up: bool = False) -> Outcome:
    """Runs every due occurrence, oldest first, with one transaction for each batch.

    A schedule that fails does not stop the others. Schedules that post automatically are left alone if the
    actor may not post.
    """
    company, last_day = actor.company, min(until, actor.company.today())
    outcome, idle = Outcome(), set[int]()
    while True:
        with acting(actor, Role.BOOKKEEPER, give_up=give_up) as actor:
            waiting = due_schedules(company, last_day).exclude(
                pk__in=[*idle, *(s.pk for s in outcome.failures)]
            )
            if not actor.can(Role.ACCOUNTANT):
                waiting = waiting.filter(auto_post=False)
            if company.require_schedule_approval:
                waiting = waiting.exclude(approved_at=None)
            batch = with_lines(
                company, waiting.order_by("next_execution_date", "pk")[: limits.ENTRIES_PER_BATCH]
            )
            due = _oldest_first(company, batch, last_day)
            if runs := list(_one_batch(due)):
                is_last = len({run.schedule.pk for run in runs}) == len(batch) < limits.ENTRIES_PER_BATCH
                is_last = is_last and next(due, None) is None
                _make(actor, runs, outcome)
            else:
                is_last = not batch
                # These schedules looked due, but their dates have since become holidays.
                for schedule in batch:
                    idle.add(schedule.pk)
                    _finish_if_no_day_is_left(actor, schedule, outcome)
        if is_last:
            return outcome


def due_schedules(company: Company, day: date) -> QuerySet[RecurringEntry]:
    """Returns the active schedules whose next entry would be dated on or before `day`."""
    horizons = [
        Q(weekend_rule=rule, next_execution_date__lte=_horizon(company, rule, day)) for rule in WeekendRule
    ]
    return RecurringEntry.objects.of(company).filter(Q.create([*horizons], connector=Q.OR), is_active=True)


def companies_with_due_schedules() -> list[int]:
    running = RecurringEntry.objects.across_companies().filter(
        is_active=True, deleted_at=None, next_execution_date__lte=timezone.now().date() + LOOK_AHEAD
    )
    running = running.exclude(company__require_schedule_approval=True, approved_at=None)
    earliest = list(
        running.order_by().values_list("company", "weekend_rule").annotate(Min("next_execution_date"))
    )
    companies = Company.objects.in_bulk({pk for pk, _rule, _day in earliest})
    return sorted(
        {pk for pk, rule, day in earliest if day <= _horizon(companies[pk], rule, companies[pk].today())}
    )


def _horizon(company: Company, rule: str, day: date) -> date:
    """Returns the last scheduled date whose entry, under this weekend rule, is dated on or before `day`."""
    if rule == WeekendRule.PREVIOUS:
        return calendar_of(company).working_day(day + DAY, DAY) - DAY
    return calendar_of(company).working_day(day, -DAY) if rule == WeekendRule.NEXT else day


def _oldest_first(company: Company, schedules: Iterable[RecurringEntry], last_day: date) -> Iterator[Run]:
    queues = [
        takewhile(lambda run: run.entry.date <= last_day, upcoming(company, each)) for each in schedules
    ]
    return iter(heapq.merge(*queues, key=lambda run: run.entry.date))


def _one_batch(runs: Iterable[Run]) -> Iterator[Run]:
    lines = 0
    for run in islice(runs, limits.ENTRIES_PER_BATCH):
        yield run
        lines += len(run.entry.lines)
        if lines >= _LINES_PER_BATCH:
            return


def _finish_if_no_day_is_left(actor: Actor, schedule: RecurringEntry, outcome: Outcome) -> None:
    first = first_scheduled(actor.company, schedule, schedule.next_execution_date)
    if first <= schedule.last_date:
        return
    if schedule.spread_total is None:
        audit.change(actor, schedule, next_execution_date=first, is_active=False)
    else:
        _note_failure(schedule, [Problem("end_date", ENDS_BEFORE_SPREAD)], outcome)


def _make(actor: Actor, runs: Sequence[Run], outcome: Outcome) -> None:
    """Records the runs' entries and advances their schedules. A schedule stops at its first failing run."""
    problems = {index: list(_obstacles(actor.company, run.schedule)) for index, run in enumerate(runs)}
    failures: dict[RecurringEntry, list[Problem]] = {}
    while runs := list(_until_failure(runs, problems, failures)):
        try:
            ids = posting.record(actor, [run.entry for run in runs])
        except Refusal as refused:
            problems = defaultdict(list)
            for problem in refused.problems:
                problems[problem.entry or 0].append(problem)
        else:
            _advance(actor, runs, ids)
            outcome.entry_ids += ids
            break
    for schedule, reasons in failures.items():
        _note_failure(schedule, reasons, outcome)


def _obstacles(company: Company, schedule: RecurringEntry) -> Iterator[Problem]:
    """Yields the problems that the posting service cannot detect.

    These are an unusable template, and a spread total that no longer fits a changed base currency.
    """
    yield from unusable_problems(schedule.entry_template)
    if schedule.spread_total and (
        problem := money.amount_problem("spread_total", schedule.spread_total, company.currency)
    ):
        yield problem


def _until_failure(
    runs: Iterable[Run], problems: dict[int, list[Problem]], failures: dict[RecurringEntry, list[Problem]]
) -> Iterator[Run]:
    stopped = set()
    for index, run in enumerate(runs):
        if run.schedule in stopped:
            continue
        if problems[index]:
            stopped.add(run.schedule)
            failures[run.schedule] = problems[index]
        else:
            yield run


def _advance(actor: Actor, runs: Sequence[Run], entry_ids: Sequence[int]) -> None:
    rows, states = [], {}
    for run, entry_id in zip(runs, entry_ids, strict=True):
        schedule = run.schedule
        schedule.execution_count += 1
        schedule.next_execution_date = run.following_date
        rows.append([schedule.pk, run.scheduled_date, entry_id, money.plain(run.amount)])
        states[schedule] = [
            schedule.pk,
            schedule.execution_count,
            run.following_date,
            not schedule.is_finished,
            entry_id,
        ]
    parameters = {"runs": orjson.dumps(rows).decode(), "states": orjson.dumps(list(states.values())).decode()}
    with connection.cursor() as cursor:
        cursor.execute(
            _RECORD_RUNS,
            {**parameters, "company": actor.company.pk, "user": actor.user_id, "now": timezone.now()},
        )


def _note_failure(schedule: RecurringEntry, problems: list[Problem], outcome: Outcome) -> None:
    outcome.failures[schedule] = problems
    english, arabic = in_both_languages("{reasons}", reasons=Refusal(*problems))
    texts = {"last_error": english, "last_error_ar": arabic}
    RecurringEntry.objects.of(schedule.company_id).filter(pk=schedule.pk).exclude(**texts).update(**texts)
