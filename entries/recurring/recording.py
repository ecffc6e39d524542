"""Records planned runs: their entries, their occurrences, and each schedule's new state or its failure."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import orjson
from django.db import connection
from django.utils import timezone

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.language import in_both_languages
from accounting.models import Company
from accounting.services import posting
from accounting.services.events import announce
from entries import events
from entries.models import RecurringEntry
from entries.recurring import approval
from entries.recurring.lines import currency_of, lines_of, reads_accounts
from entries.recurring.plan import Run
from entries.recurring.templates import unusable_problems

# A run without an entry is a skip.
_RECORD_RUNS = """
    WITH made AS (
        INSERT INTO occurrences (company_id, recurring_entry_id, scheduled_date, journal_entry_id, amount,
                                 foreign_amount, outcome, created_by_id, created_at)
        SELECT %(company)s, (run->>0)::bigint, (run->>1)::date, (run->>2)::bigint, (run->>3)::numeric,
               (run->>4)::numeric, CASE WHEN run->>2 IS NULL THEN 'skipped' ELSE 'created' END, %(user)s, %(now)s
        FROM jsonb_array_elements(%(runs)s::jsonb) AS run
    )
    UPDATE recurring_entries SET execution_count = (state->>1)::int, next_execution_date = (state->>2)::date,
           is_active = (state->>3)::boolean, last_journal_entry_id = (state->>4)::bigint,
           last_executed_at = CASE WHEN execution_count = (state->>1)::int THEN last_executed_at ELSE %(now)s END,
           updated_at = %(now)s, last_error = '', last_error_ar = ''
    FROM jsonb_array_elements(%(states)s::jsonb) AS state
    WHERE company_id = %(company)s AND id = (state->>0)::bigint
"""


@dataclass
class Outcome:
    entry_ids: list[int] = field(default_factory=list)
    failures: dict[RecurringEntry, list[Problem]] = field(default_factory=dict)


def record(actor: Actor, runs: Sequence[Run], outcome: Outcome) -> bool:
    """Records the runs' entries and advances their schedules. A schedule stops at its first failing run.

    Returns false if runs were put off, because their formulas had counted on an entry that failed.
    """
    obstacles = {each: list(_obstacles(actor.company, each)) for each in {run.schedule for run in runs}}
    problems = {
        at: [
            *obstacles[run.schedule],
            *(run.problems or approval.rate_problems(actor.company, run.schedule, run.entry.date)),
        ]
        for at, run in enumerate(runs)
    }
    while True:
        places, failures, is_whole = _sound_runs(runs, problems)
        making = [at for at in places if runs[at].entry.lines]
        try:
            ids = posting.record(actor, [runs[at].entry for at in making]) if making else []
        except Refusal as refused:
            for problem in refused.problems:
                problems[making[problem.entry or 0]].append(problem)
        else:
            break
    entry_ids = dict(zip(making, ids, strict=True))
    _advance(actor, [(runs[at], entry_ids.get(at)) for at in places])
    outcome.entry_ids += ids
    for schedule, reasons in failures.items():
        note_failure(schedule, reasons, outcome)
        if any(reason.code == approval.RATE_MOVED for reason in reasons):
            approval.withdraw(actor, RecurringEntry.objects.of(actor.company).filter(pk=schedule.pk))
    return is_whole


def _obstacles(company: Company, schedule: RecurringEntry) -> Iterator[Problem]:
    """Yields the problems that the posting service cannot detect.

    These are an unusable template, an unapproved draft that formulas would count, and a spread total that no
    longer fits a changed base currency.
    """
    if company.require_approval and reads_accounts(schedule):
        yield from approval.edited_draft_problems(company, schedule)
    yield from unusable_problems(schedule.entry_template)
    if schedule.spread_total:
        currency = currency_of(lines_of(schedule.entry_template), company.currency)
        yield from filter(None, [money.amount_problem("spread_total", schedule.spread_total, currency)])


def _sound_runs(
    runs: Sequence[Run], problems: dict[int, list[Problem]]
) -> tuple[list[int], dict[RecurringEntry, list[Problem]], bool]:
    """Returns the places of the runs that can be made, each schedule's first failure, and whether that is all."""
    places, failures = list[int](), dict[RecurringEntry, list[Problem]]()
    for at, run in enumerate(runs):
        if run.schedule in failures:
            continue
        if failures and run.reads_books:
            return places, failures, False
        if problems[at]:
            failures[run.schedule] = problems[at]
        else:
            places.append(at)
    return places, failures, True


def _advance(actor: Actor, made: Sequence[tuple[Run, int | None]]) -> None:
    if not made:
        return
    rows, states = [], {}
    for run, entry_id in made:
        schedule = run.schedule
        schedule.next_execution_date = run.following_date
        if entry_id:
            schedule.execution_count += 1
            schedule.last_journal_entry_id = entry_id
        foreign = None if run.currency in ("", actor.company.currency) else money.plain(run.own_amount)
        rows.append([schedule.pk, run.scheduled_date, entry_id, money.plain(run.amount), foreign])
        states[schedule] = [
            schedule.pk,
            schedule.execution_count,
            run.following_date,
            not schedule.is_finished,
            schedule.last_journal_entry_id,
        ]
    parameters = {"runs": orjson.dumps(rows).decode(), "states": orjson.dumps(list(states.values())).decode()}
    with connection.cursor() as cursor:
        cursor.execute(
            _RECORD_RUNS,
            {**parameters, "company": actor.company.pk, "user": actor.user_id, "now": timezone.now()},
        )


def note_failure(schedule: RecurringEntry, problems: list[Problem], outcome: Outcome) -> None:
    outcome.failures[schedule] = problems
    english, arabic = in_both_languages("{reasons}", reasons=Refusal(*problems))
    texts = {"last_error": english, "last_error_ar": arabic}
    # The scheduler tries again every minute, so only a new error is announced.
    if RecurringEntry.objects.of(schedule.company_id).filter(pk=schedule.pk).exclude(**texts).update(**texts):
        announce(schedule.company, events.SCHEDULE_FAILED, [schedule.pk])
