"""What schedules make, and when."""

from decimal import Decimal
from functools import partial

import pytest
import time_machine

from accounting.models import Role
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, CASH, PREPAID, RENT, SALARIES, SALES, day
from accounting.tests.checks import journal_of, period_of, refused
from entries.recurring import controls, plan, runner
from entries.recurring.schedules import schedules


def schedule(books, start, frequency="monthly", *, expense=RENT, **terms):
    values = {"name": "Rent", "lines": [books.dr(expense, 100), books.cr(BANK, 100)], "frequency": frequency}
    return schedules.save(books.owner, {**values, "start_date": day(start), **terms})


def run_on(books, when, actor=None):
    """The dates of the entries that the run makes."""
    with time_machine.travel(f"{when} 09:00Z"):
        made = runner.run_due(actor or books.owner).entry_ids
    return [str(date) for pk, date in journal_of(books, "pk", "date") if pk in made]


def state(record):
    record.refresh_from_db()
    return record.status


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


def test_a_spread_total_comes_out_exact(books):
    schedule(books, "2026-01-31", spread_total=Decimal(1000), max_executions=12)
    run_on(books, "2027-06-01")

    assert list(map(str, journal_of(books, "total"))) == ["83.333"] * 11 + ["83.337"]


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
