"""A change to a running schedule or its template reaches future occurrences only, and loses none."""

import pytest

from accounting.tests.books import BANK, RENT, SALARIES, day
from accounting.tests.checks import journal_of, refused
from entries.presentation.cadence import cadence_in_words
from entries.recurring import controls, runner
from entries.recurring.templates import templates
from entries.tests.scheduling import change_company, edit, run_on, schedule, state

MONDAY, THURSDAY, SUNDAY = 0, 3, 6


def made_next(books, record, count=2):
    return " ".join(str(runner.execute(books.owner, record.pk).date) for _ in range(count))


@pytest.mark.parametrize(
    ("start", "terms", "today", "change", "following"),
    [
        # Another day: the pending occurrence stays in its month or week.
        ("2026-01-05", {}, "2026-03-10", {"day_of_month": 25}, "2026-04-25 2026-05-25"),
        ("2026-01-25", {}, "2026-03-10", {"day_of_month": 5}, "2026-03-05 2026-04-05"),
        ("2026-01-15", {}, "2026-01-20", {"day_of_month": 31}, "2026-02-28 2026-03-31"),
        ("2026-01-15", {"interval": 3}, "2026-05-01", {"day_of_month": 10}, "2026-07-10 2026-10-10"),
        (
            "2026-01-15",
            {"frequency": "yearly", "day_of_month": 10},
            "2026-05-01",
            {"day_of_month": 20},
            "2027-02-20 2028-02-20",
        ),
        # Kuwait's week starts on Sunday, and 1 March is one.
        (
            "2026-03-01",
            {"frequency": "weekly"},
            "2026-03-01",
            {"day_of_week": MONDAY},
            "2026-03-09 2026-03-16",
        ),
        (
            "2026-03-02",
            {"frequency": "weekly"},
            "2026-03-02",
            {"day_of_week": SUNDAY},
            "2026-03-08 2026-03-15",
        ),
        (
            "2026-03-05",
            {"frequency": "weekly", "interval": 2},
            "2026-03-05",
            {"day_of_week": MONDAY},
            "2026-03-16 2026-03-30",
        ),
        # Another pace: it counts from the pending occurrence.
        ("2026-01-01", {}, "2026-02-10", {"frequency": "quarterly"}, "2026-03-01 2026-06-01"),
        ("2026-01-01", {}, "2026-03-10", {"frequency": "yearly"}, "2026-04-01 2027-04-01"),
        ("2026-01-31", {}, "2026-01-31", {"interval": 2}, "2026-02-28 2026-04-30"),
        ("2026-01-01", {"interval": 3}, "2026-01-10", {"interval": 1}, "2026-04-01 2026-05-01"),
        (
            "2026-01-01",
            {},
            "2026-03-10",
            {"frequency": "weekly", "day_of_week": THURSDAY},
            "2026-04-02 2026-04-09",
        ),
        (
            "2026-03-06",
            {"frequency": "weekly"},
            "2026-03-10",
            {"frequency": "monthly", "day_of_month": 31},
            "2026-03-31 2026-04-30",
        ),
        # Another start: dates count from it, and no period is served again.
        ("2026-03-01", {}, "2026-03-10", {"start_date": "2026-03-15"}, "2026-04-15 2026-05-15"),
        ("2026-03-01", {}, "2026-03-10", {"start_date": "2025-06-01"}, "2026-04-01 2026-05-01"),
        ("2026-03-01", {}, "2026-03-10", {"start_date": "2026-07-01"}, "2026-07-01 2026-08-01"),
        ("2026-01-01", {"interval": 6}, "2026-07-10", {"start_date": "2026-02-01"}, "2027-02-01 2027-08-01"),
        (
            "2026-06-01",
            {"frequency": "yearly"},
            "2026-07-01",
            {"start_date": "2026-03-01"},
            "2027-03-01 2028-03-01",
        ),
        (
            "2026-03-31",
            {"frequency": "quarterly"},
            "2026-04-10",
            {"start_date": "2026-01-31"},
            "2026-04-30 2026-07-31",
        ),
        (
            "2026-01-01",
            {"frequency": "yearly"},
            "2026-03-10",
            {"frequency": "monthly", "start_date": "2026-04-01"},
            "2026-04-01 2026-05-01",
        ),
        # Days that a daily schedule was going to leave out come back, unless they have passed.
        *(
            (
                "2026-03-05",
                {"frequency": "daily", "weekend_rule": "next"},
                today,
                {"weekend_rule": "none"},
                dates,
            )
            for today, dates in [
                ("2026-03-05", "2026-03-06 2026-03-07"),
                ("2026-03-07", "2026-03-07 2026-03-08"),
            ]
        ),
    ],
    ids=str,
)
def test_a_changed_cadence_carries_on_from_the_pending_occurrence(
    books, start, terms, today, change, following
):
    rent = schedule(books, start, **terms)
    assert run_on(books, today)

    edit(books, rent, today, **change)
    edit(books, rent, today, name="A later change moves nothing")

    assert made_next(books, rent) == following


@pytest.mark.parametrize(
    "mistake", [{"start_date": "2036-01-01"}, {"frequency": "yearly"}, {"interval": 12}, {"day_of_month": 28}]
)
def test_a_mistake_that_is_taken_back_loses_nothing(books, mistake):
    rent = schedule(books, "2026-01-01")
    run_on(books, "2026-03-10")

    edit(books, rent, "2026-03-10", **mistake)
    edit(books, rent, "2026-03-10", **{name: getattr(rent, name) for name in mistake})

    assert run_on(books, "2026-05-01") == ["2026-04-01", "2026-05-01"]


def test_a_new_start_brings_a_new_pace_forward(books):
    rent = schedule(books, "2026-01-01", "yearly")
    run_on(books, "2026-03-10")

    assert edit(books, rent, "2026-03-10", frequency="monthly").next_execution_date == day("2027-01-01")
    assert edit(books, rent, "2026-03-10", start_date="2026-04-01").next_execution_date == day("2026-04-01")


def test_the_cadence_is_worded_as_it_now_runs(books):
    rent = schedule(books, "2026-01-01")
    run_on(books, "2026-03-10")

    assert cadence_in_words(edit(books, rent, "2026-03-10", frequency="yearly")) == "Yearly · 1 April"


def test_a_schedule_that_has_done_nothing_starts_afresh(books):
    rent = schedule(books, "2026-03-01")
    edit(books, rent, "2026-02-20", start_date="2026-01-15")

    assert run_on(books, "2026-02-20") == ["2026-01-15", "2026-02-15"]


@pytest.mark.parametrize("step", [runner.execute, controls.skip])
def test_a_month_that_was_run_early_or_skipped_stays_done(books, step):
    rent = schedule(books, "2026-03-05")
    step(books.owner, rent.pk)
    step(books.owner, rent.pk)
    edit(books, rent, "2026-03-01", day_of_month=25)

    assert run_on(books, "2026-05-31") == ["2026-05-25"]


def test_a_change_during_a_pause_keeps_the_missed_months(books):
    rent = schedule(books, "2026-01-20")
    run_on(books, "2026-01-20")
    controls.pause(books.owner, rent.pk)

    assert state(edit(books, rent, "2026-04-15", day_of_month=10)) == "paused"
    controls.resume(books.owner, rent.pk)
    assert run_on(books, "2026-04-15") == ["2026-02-10", "2026-03-10", "2026-04-10"]


@pytest.mark.parametrize(
    ("limit", "wider"),
    [
        ({"end_date": "2026-02-15"}, {"end_date": "2026-04-15"}),
        ({"max_executions": 2}, {"max_executions": 4}),
    ],
)
def test_a_schedule_can_be_cut_short_and_extended_again(books, limit, wider):
    rent = schedule(books, "2026-01-01")
    run_on(books, "2026-02-10")

    assert state(edit(books, rent, "2026-02-10", **limit)) == "finished"
    with refused("is_active", saying="has finished"):
        controls.resume(books.owner, rent.pk)
    assert state(edit(books, rent, "2026-06-01", **wider)) == "paused"
    controls.resume(books.owner, rent.pk)
    assert run_on(books, "2026-06-01") == ["2026-03-01", "2026-04-01"]


def test_a_changed_template_leaves_even_drafts_as_they_were_made(books):
    rent = schedule(books, "2026-01-01")
    run_on(books, "2026-01-10")
    lines = [books.dr(RENT, 100), books.dr(SALARIES, 20), books.cr(BANK, 120)]
    templates.save(books.owner, {"name": "Rent and porter", "lines": lines}, rent.entry_template_id)
    run_on(books, "2026-02-10")

    assert journal_of(books, "description", "total") == [("Rent", 100), ("Rent and porter", 120)]


def test_a_new_holiday_moves_the_next_entry(books):
    schedule(books, "2026-06-01", weekend_rule="next")
    change_company(books, extra_holidays=[day("2026-06-01")])

    assert [run_on(books, when) for when in ("2026-06-01", "2026-06-02")] == [[], ["2026-06-02"]]


def test_a_daily_schedule_finishes_when_its_last_day_becomes_a_holiday(books):
    daily = schedule(books, "2026-06-01", "daily", weekend_rule="next", end_date=day("2026-06-02"))
    run_on(books, "2026-06-01")
    change_company(books, extra_holidays=[day("2026-06-02")])

    assert (run_on(books, "2026-06-03"), state(daily)) == ([], "finished")
