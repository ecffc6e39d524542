"""Runs schedules: makes the journal entries of their occurrences.

An entry, its occurrence and the schedule's next date are saved in one transaction under the company's lock.
So runs are safe if they are repeated, concurrent or interrupted.
"""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from itertools import islice

from django.db.models import Min, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits, warnings
from accounting.actor import Actor
from accounting.dates import DAY
from accounting.errors import Problem, Refusal, refusal
from accounting.models import Company, JournalEntry, Role
from accounting.services import audit
from accounting.transactions import acting
from entries.models import RecurringEntry, WeekendRule
from entries.recurring import approval
from entries.recurring.controls import steerable
from entries.recurring.lines import reads_accounts, with_lines
from entries.recurring.plan import Run, planned
from entries.recurring.recording import Outcome, note_failure, record
from entries.recurring.slots import calendar_of, first_scheduled
from entries.recurring.terms import ENDS_BEFORE_SPREAD
from entries.recurring.warning_checks import early_reading_warnings

NOTHING_TO_BOOK = _("Every line came to zero, so the occurrence is skipped.")
# This is longer than any stretch of weekends and holidays that a date could be moved back over.
LOOK_AHEAD = timedelta(days=62)
# A batch goes to PostgreSQL as one value, and a thousand of the longest entries would not fit.
_LINES_PER_BATCH = 50_000


def execute(actor: Actor, pk: int, next_execution_date: date | None = None) -> JournalEntry | None:
    """Runs the next occurrence, even if it is not due yet, and returns its journal entry.

    Formulas read the books as they are now. If every line comes to zero, it is skipped and there is no entry.
    """
    outcome = Outcome()
    with acting(actor) as actor:
        schedule = steerable(actor, pk, next_execution_date)
        run = next(planned(actor.company, [schedule], date.max), None)
        if run is None or not schedule.is_active:
            raise refusal("is_active", _("The recurring journal “{name}” is not active."), name=schedule)
        if approval.needs_approval(actor.company, schedule):
            raise refusal("status", approval.NEEDED, name=schedule)
        warnings.give(early_reading_warnings(actor.company, run))
        record(actor, [run], outcome)
    # Raised after the transaction, so that the error saved on the schedule is not rolled back.
    if outcome.failures:
        raise Refusal(*outcome.failures[schedule])
    return JournalEntry.objects.of(actor.company).filter(pk__in=outcome.entry_ids).first()


def run_due(actor: Actor, *, until: date = limits.LAST_DATE, give_up: bool = False) -> Outcome:
    """Runs every due occurrence, oldest first, with one transaction for each batch.

    A schedule that fails does not stop the others. Schedules that post automatically are left alone if the
    actor may not post.
    """
    company, last_day = actor.company, min(until, actor.company.today())
    outcome, idle = Outcome(), set[int]()
    while True:
        with acting(actor, Role.BOOKKEEPER, give_up=give_up) as actor:
            batch = _next_batch(actor, last_day, [*idle, *(each.pk for each in outcome.failures)])
            due = planned(company, batch, last_day)
            if runs := list(_one_batch(company, due, are_read=any(map(reads_accounts, batch)))):
                is_last = len({run.schedule.pk for run in runs}) == len(batch) < limits.ENTRIES_PER_BATCH
                is_last = is_last and next(due, None) is None
                is_last = record(actor, runs, outcome) and is_last
            else:
                is_last = not batch
                # These schedules looked due, but their dates have since become holidays.
                for schedule in batch:
                    idle.add(schedule.pk)
                    _finish_if_no_day_is_left(actor, schedule, outcome)
        if is_last:
            return outcome


def _next_batch(actor: Actor, last_day: date, passed_over: list[int]) -> list[RecurringEntry]:
    company = actor.company
    waiting = (
        due_schedules(company, last_day).exclude(pk__in=passed_over).order_by("next_execution_date", "pk")
    )
    if company.require_schedule_approval:
        waiting = waiting.exclude(approved_at=None)
    if not actor.can(Role.ACCOUNTANT):
        # Formulas may read what the schedules that post have yet to post, so they wait for the scheduler too.
        if waiting.filter(auto_post=True, last_error="").exists():
            waiting = waiting.filter(entry_template__formula_references=None)
        waiting = waiting.filter(auto_post=False)
    batch = with_lines(company, waiting[: limits.ENTRIES_PER_BATCH])
    # A formula has to come after every earlier run, also of a schedule that did not fit into the batch.
    is_cut_off = len(batch) == limits.ENTRIES_PER_BATCH and any(map(reads_accounts, batch))
    return with_lines(company, waiting) if is_cut_off else batch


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


def _one_batch(company: Company, runs: Iterable[Run], *, are_read: bool) -> Iterator[Run]:
    work = 0
    for run in islice(runs, limits.ENTRIES_PER_BATCH):
        yield run
        work += max(run.work, len(run.entry.lines))
        if work >= _LINES_PER_BATCH or (are_read and _may_book_exchange(company, run)):
            return


def _may_book_exchange(company: Company, run: Run) -> bool:
    """A foreign invoice may meet a payment that names it. The plan cannot foresee their exchange entry."""
    entry = run.entry
    is_named = entry.post and bool(entry.reference)
    return is_named and any(line.partner_id and line.currency != company.currency for line in entry.lines)


def _finish_if_no_day_is_left(actor: Actor, schedule: RecurringEntry, outcome: Outcome) -> None:
    first = first_scheduled(actor.company, schedule, schedule.next_execution_date)
    if first <= schedule.last_date:
        return
    if schedule.spread_total is None:
        audit.change(actor, schedule, next_execution_date=first, is_active=False)
    else:
        note_failure(schedule, [Problem("end_date", ENDS_BEFORE_SPREAD)], outcome)
