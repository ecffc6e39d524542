"""What schedules make, and when."""

from functools import partial

import pytest
import time_machine
from django.core.exceptions import PermissionDenied

from accounting.actor import Actor
from accounting.models import JournalEntry, Role
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, CASH, PREPAID, RENT, SALARIES, SALES, day
from accounting.tests.checks import journal_of, period_of, refused
from entries.recurring import controls, plan, runner
from entries.recurring.templates import templates
from entries.tests.scheduling import change_company, edit, run_on, schedule, state


def test_a_month_end_does_not_drift(books):
    schedule(books, "2028-01-31")

    assert run_on(books, "2028-04-30") == ["2028-01-31", "2028-02-29", "2028-03-31", "2028-04-30"]


def test_a_late_first_run_dates_each_entry_on_its_occurrence(books):
    rent = schedule(books, "2024-02-29", end_date=day("2024-06-30"))

    assert run_on(books, "2024-08-10") == [f"2024-0{month}-29" for month in range(2, 7)]
    assert state(rent) == "finished"


def test_the_end_date_is_inclusive(books):
    schedule(books, "2026-03-01", end_date=day("2026-05-01"))

    assert run_on(books, "2026-09-01") == ["2026-03-01", "2026-04-01", "2026-05-01"]


def test_catching_up_stops_at_the_count(books):
    schedule(books, "2026-03-01", "daily", max_executions=3)

    assert run_on(books, "2026-03-11") == ["2026-03-01", "2026-03-02", "2026-03-03"]


def test_missed_weeks_are_made_once(books):
    schedule(books, "2024-10-21", "weekly", day_of_week=4)

    assert run_on(books, "2024-10-25") == ["2024-10-25"]
    assert run_on(books, "2024-11-15") == ["2024-11-01", "2024-11-08", "2024-11-15"]
    assert run_on(books, "2024-11-15") == []


def test_an_occurrence_run_early_keeps_its_date_and_is_not_made_again(books):
    with time_machine.travel("2026-03-01 09:00Z"):
        assert runner.execute(books.owner, schedule(books, "2026-03-05").pk).date == day("2026-03-05")

    assert run_on(books, "2026-03-31") == []


@pytest.mark.parametrize(("auto_post", "undo"), [(True, journal.reverse), (False, journal.cancel)])
def test_an_undone_entry_is_not_made_again(books, auto_post, undo):
    schedule(books, "2026-01-01", auto_post=auto_post)
    run_on(books, "2026-02-10")
    undo(books.owner, journal_of(books, "pk")[0])

    assert run_on(books, "2026-02-10") == []
    assert run_on(books, "2026-03-01") == ["2026-03-01"]


def test_a_weekend_moves_the_entry_but_not_the_cadence(books):
    rent = schedule(books, "2026-05-01", weekend_rule="previous", max_executions=2)

    assert [str(run.entry.date) for run in plan.upcoming(books.company, rent)] == ["2026-04-30", "2026-06-01"]
    assert [run_on(books, when) for when in ("2026-04-29", "2026-04-30")] == [[], ["2026-04-30"]]
    assert run_on(books, "2026-06-01") == ["2026-06-01"]


def test_an_occurrence_is_due_on_the_companys_own_date(books):
    schedule(books, "2026-03-01")

    for moment, is_due in (("2026-02-28 20:30Z", False), ("2026-02-28 21:30Z", True)):
        with time_machine.travel(moment):
            assert (books.company.pk in runner.companies_with_due_schedules()) == is_due
            assert len(runner.run_due(books.owner).entry_ids) == is_due


def test_one_failure_holds_up_no_other_schedule(books):
    three = [schedule(books, "2026-03-01", expense=code) for code in (RENT, SALARIES, PREPAID)]
    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(SALARIES))

    assert run_on(books, "2026-03-01") == ["2026-03-01"] * 2
    assert [state(each) for each in three] == ["active", "failing", "active"]
    assert "5201 · Salaries and wages is inactive" in three[1].last_error


def test_a_closed_month_holds_its_schedule_until_it_is_reopened(books):
    rent = schedule(books, "2026-04-01")
    books.move("2026-05-01", CASH, SALES, 1)
    may = closing.close_period(books.owner, period_of(books, "2026-05-01").pk)

    assert run_on(books, "2026-06-01") == ["2026-04-01"]
    assert (state(rent), "May 2026" in rent.last_error) == ("failing", True)
    with refused("date", saying="May 2026"):
        runner.execute(books.owner, rent.pk)
    closing.reopen_period(books.owner, may.pk)
    assert run_on(books, "2026-06-01") == ["2026-05-01", "2026-06-01"]
    assert state(rent) == "active"


@pytest.mark.parametrize(
    ("start", "terms", "dates"),
    [
        ("2026-06-30", {}, "2026-06-30 2026-07-30 2026-08-30"),
        ("2026-01-31", {"day_of_month": 30}, "2026-02-28 2026-03-30 2026-04-30"),
        ("2024-02-29", {"frequency": "yearly", "interval": 2}, "2024-02-29 2026-02-28 2028-02-29"),
        # Kuwait's National and Liberation Days, 25 and 26 February, run into the weekend.
        ("2026-02-26", {"weekend_rule": "previous"}, "2026-02-24 2026-03-26 2026-04-26"),
        ("2026-02-25", {"weekend_rule": "next"}, "2026-03-01 2026-03-25 2026-04-26"),
        (
            "2026-02-24",
            {"frequency": "daily", "weekend_rule": "previous"},
            "2026-02-24 2026-03-01 2026-03-02",
        ),
    ],
)
def test_the_first_three_entries(books, start, terms, dates):
    schedule(books, start, max_executions=3, **terms)

    assert run_on(books, "2030-01-01") == dates.split()


def test_a_skip_does_not_use_up_the_count(books):
    controls.skip(books.owner, schedule(books, "2026-01-01", max_executions=2, memo_template="Part {n}").pk)

    assert run_on(books, "2026-12-01") == ["2026-02-01", "2026-03-01"]
    assert journal_of(books, "description") == ["Part 1", "Part 2"]


def test_a_memo_names_the_scheduled_date_and_keeps_other_text(books):
    memo = "{name} {date} {month} {quarter} {year} {n} {other} {0} {name.x} %s"
    terms = {"name": "Rent {n}", "name_ar": "الإيجار", "memo_template_ar": "{name} {month} {quarter}"}
    schedule(books, "2026-05-01", weekend_rule="previous", memo_template=memo, **terms)
    run_on(books, "2026-04-30")

    assert journal_of(books, "description", "description_ar") == [
        ("Rent {n} 2026-05-01 May Q2 2026 1 {other} {0} {name.x} %s", "الإيجار مايو الربع الثاني")
    ]


@pytest.mark.parametrize("auto_post", [True, False])
def test_an_accrual_is_reversed_as_the_next_month_begins(books, auto_post):
    accrual = schedule(books, "2026-12-31", auto_reverse=True, auto_post=auto_post)
    entry = runner.execute(books.owner, accrual.pk)
    if not auto_post:
        assert entry.reversed_by is None
        journal.post(books.owner, entry.pk)

    assert [books.balance(RENT, when) for when in ("2026-12-31", "2027-01-01")] == [100, 0]


def test_an_accrual_waits_whole_while_the_month_of_its_reversal_is_closed(books):
    accrual = schedule(books, "2026-04-30", auto_reverse=True, auto_post=True)
    books.move("2026-05-01", CASH, SALES, 1)
    closing.close_period(books.owner, period_of(books, "2026-05-01").pk)

    assert (run_on(books, "2026-05-02"), state(accrual), books.balance(RENT)) == ([], "failing", 0)
    assert "May 2026" in accrual.last_error


def test_an_inactive_template_holds_its_schedule_until_it_is_activated(books):
    rent = schedule(books, "2026-01-01")
    templates.save(books.owner, {"is_active": False}, rent.entry_template_id)

    assert (run_on(books, "2026-02-01"), state(rent)) == ([], "failing")
    templates.save(books.owner, {"is_active": True}, rent.entry_template_id)
    assert (run_on(books, "2026-02-01"), state(rent)) == (["2026-01-01", "2026-02-01"], "active")


@pytest.mark.parametrize(
    "limit", ["accounting.limits.ENTRIES_PER_BATCH", f"{runner.__name__}._LINES_PER_BATCH"]
)
def test_a_backlog_is_made_oldest_first_across_schedules_and_batches(books, monkeypatch, limit):
    monkeypatch.setattr(limit, 2)
    for start in ("2026-01-20", "2026-01-10", "2026-02-15"):
        schedule(books, start)

    assert run_on(books, "2026-03-10") == [
        f"2026-{date}" for date in ("01-10", "01-20", "02-10", "02-15", "02-20", "03-10")
    ]


def test_a_schedule_starts_with_at_most_a_thousand_occurrences_behind_it(books):
    daily = schedule(books, "2026-01-01", "daily")

    assert edit(books, daily, "2026-01-01", start_date="2023-04-08").next_execution_date == day("2023-04-08")
    with refused("start_date", saying="more than 1,000"):
        edit(books, daily, "2026-01-01", start_date="2023-04-07")


def test_a_paused_schedule_catches_up_unless_told_to_skip(books):
    caught_up, skipped = (controls.pause(books.owner, schedule(books, "2026-01-01").pk) for _ in range(2))
    assert run_on(books, "2026-03-01") == []

    with time_machine.travel("2026-03-01 09:00Z"):
        controls.resume(books.owner, caught_up.pk)
        controls.resume(books.owner, skipped.pk, skip_missed=True)
    assert run_on(books, "2026-03-01") == ["2026-01-01", "2026-02-01", "2026-03-01", "2026-03-01"]


def test_a_bookkeepers_run_makes_the_drafts_and_leaves_what_posts(books):
    schedule(books, "2026-03-01", auto_post=True)
    schedule(books, "2026-03-02")

    assert run_on(books, "2026-03-02", books.member(Role.BOOKKEEPER)) == ["2026-03-02"]
    assert run_on(books, "2026-03-02") == ["2026-03-01"]
    assert journal_of(books, "status") == ["draft", "posted"]


def test_a_bookkeeper_cannot_change_or_withdraw_what_a_schedule_posts(books):
    template = controls.pause(books.owner, schedule(books, "2026-03-01", auto_post=True).pk).entry_template_id
    bookkeeper = books.member(Role.BOOKKEEPER)

    with pytest.raises(PermissionDenied):
        templates.save(bookkeeper, {"lines": [books.dr(CASH, 1), books.cr(BANK, 1)]}, template)
    with pytest.raises(PermissionDenied):
        templates.delete(bookkeeper, template)


def test_required_approval_stops_what_was_edited_or_applied_by_hand_and_not_a_schedules_own(books):
    change_company(books, require_approval=True)
    schedule(books, "2026-03-01", auto_post=True)
    drafting = schedule(books, "2026-01-01")
    run_on(books, "2026-03-01", Actor.system(books.company))
    untouched, edited, *_ = JournalEntry.objects.of(books.company).filter(status="draft")
    journal.update(books.owner, edited.pk, {"description": "Changed"})

    journal.post(books.owner, untouched.pk)
    assert books.balance(RENT) == 200
    for by_hand in (edited, templates.apply(books.owner, drafting.entry_template_id, day("2026-03-01"))):
        with refused("status", saying="approved"):
            journal.post(books.owner, by_hand.pk)


def test_a_run_can_stop_at_an_earlier_day(books):
    schedule(books, "2024-01-01")
    runner.run_due(books.owner, until=day("2024-02-29"))

    assert journal_of(books, "date") == [day("2024-01-01"), day("2024-02-01")]


def test_simultaneous_runs_make_each_occurrence_once(committed, race, monkeypatch):
    monkeypatch.setattr("accounting.limits.ENTRIES_PER_BATCH", 3)
    schedule(committed, "2024-01-01", "daily", max_executions=30, auto_post=True)
    outcomes = race(*[partial(runner.run_due, committed.owner)] * 4)

    assert sum(len(outcome.entry_ids) for outcome in outcomes) == 30
    assert journal_of(committed, "date") == [day(f"2024-01-{number:02}") for number in range(1, 31)]
