"""Seeded schedules against an oracle that walks the calendar day by day, and shares no code with them."""

from calendar import monthrange
from collections import defaultdict
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import Decimal
from itertools import islice, pairwise

import holidays
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from accounting.models import JournalEntry, JournalLine
from accounting.services import journal
from accounting.tests.books import ACCRUED, BANK, RENT, SALARIES
from accounting.tests.rest import API, data
from entries.recurring import controls, runner
from entries.recurring.cadence import Calendar, Rule
from entries.reports.forecast import forecast
from entries.tests.scheduling import change_company, edit, on, schedule

DAY = timedelta(days=1)
FIRST, TODAY, HORIZON = date(2027, 10, 1), date(2028, 1, 20), date(2028, 12, 31)
MONTHS_APART = {"monthly": 1, "quarterly": 3, "yearly": 12}
PUBLIC_HOLIDAYS = {country: holidays.country_holidays(country) for country in ("KW", "GB")}


def seeded(examples):
    # Each example rolls its own writes back, so they can share one company.
    shared = [HealthCheck.function_scoped_fixture]
    return settings(
        derandomize=True, database=None, deadline=None, max_examples=examples, suppress_health_check=shared
    )


def days_between(first, last):
    return (first + number * DAY for number in range((last - first).days + 1))


def is_off(day, calendar):
    public = PUBLIC_HOLIDAYS.get(calendar.country, ())
    return day.weekday() in calendar.weekend_days or day in calendar.extra_holidays or day in public


def is_the_rules_day(day, rule):
    if rule.frequency == "daily":
        return True
    if rule.frequency == "weekly":
        return day.weekday() == (rule.start_date.weekday() if rule.day_of_week is None else rule.day_of_week)
    return day.day == min(rule.day_of_month or rule.start_date.day, monthrange(day.year, day.month)[1])


def oracle(rule, calendar, last):
    """Each occurrence's scheduled date and entry date: every so-manyth day that is the rule's."""
    candidates = [day for day in days_between(rule.start_date, last) if is_the_rules_day(day, rule)]
    found = []
    for day in candidates[:: rule.interval * MONTHS_APART.get(rule.frequency, 1)]:
        moved = day
        while rule.weekend_rule != "none" and is_off(moved, calendar):
            moved += DAY if rule.weekend_rule == "next" else -DAY
        if moved == day or rule.frequency != "daily":
            found.append((day, moved))
    return found


days = st.dates(FIRST, date(2028, 4, 30))
month_ends = st.sampled_from([day for day in days_between(FIRST, date(2028, 4, 30)) if day.day > 27])
days_of_month = st.integers(1, 31) | st.integers(28, 31)
calendars = st.builds(
    Calendar,
    st.sampled_from([(4, 5), (5, 6), (4,), (), (0, 2, 4, 5, 6)]).map(frozenset),
    st.sampled_from(["KW", "GB", ""]),
    st.frozensets(days, max_size=20),
)


@st.composite
def rules(draw, frequencies=("daily", "weekly", *MONTHS_APART)):
    frequency = draw(st.sampled_from(frequencies))
    return Rule(
        frequency,
        draw(days | month_ends),
        draw(st.sampled_from([1, 1, 2, 3, 5])),
        draw(st.none() | days_of_month) if frequency in MONTHS_APART else None,
        draw(st.none() | st.integers(0, 6)) if frequency == "weekly" else None,
        draw(st.sampled_from(["none", "previous", "next"])),
    )


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def adopt(books, calendar):
    change_company(
        books,
        weekend_days=sorted(calendar.weekend_days),
        holiday_country=calendar.country,
        extra_holidays=sorted(calendar.extra_holidays),
    )


@seeded(400)
@given(rule=rules(), calendar=calendars, length=st.integers(0, 90) | st.integers(700, 2200))
def test_the_cadence_is_the_oracles_from_the_start_and_from_each_occurrence(rule, calendar, length):
    last = rule.start_date + length * DAY
    expected = oracle(rule, calendar, last)

    *slots, beyond = rule.slots(rule.start_date, calendar, last)
    assert slots == expected
    assert beyond.scheduled_date > last
    for slot, following in pairwise([*expected, beyond]):
        assert tuple(islice(rule.slots(slot[0], calendar, last), 2)) == (slot, following)


def preview_of(api, record):
    runs = data(api.get(f"{API}/recurring-entries/{record.pk}/preview?count=1000"))
    dated = [(date.fromisoformat(run["date"]), Decimal(run["amount"]), run["memo"]) for run in runs]
    return [run for run in dated if run[0] <= HORIZON]


def month_end_balances(books, months):
    """Debits less credits of the posted lines, for each account that has any at some month's end."""
    balances = defaultdict(lambda: [0] * len(months))
    for line in JournalLine.objects.of(books.company).filter(journal_entry__status="posted"):
        for place, month in enumerate(months):
            balances[line.account_id][place] += (line.debit - line.credit) * (line.date <= month)
    return {account: figures for account, figures in balances.items() if any(figures)}


@seeded(60)
@given(
    rule=rules(),
    calendar=calendars,
    count=st.integers(5, 30),
    ending=st.sampled_from(["count", "date", "spread"]),
    flags=st.fixed_dictionaries({"auto_post": st.booleans(), "auto_reverse": st.booleans()}),
    by_hand=st.lists(st.sampled_from([runner.execute, controls.skip]), max_size=3),
    catches_up=st.booleans(),
)
def test_the_oracle_the_preview_the_forecast_and_the_run_agree(
    books, api, rule, calendar, count, ending, flags, by_hand, catches_up
):
    # Far enough for the steps by hand, which the slowest rule takes five years apart.
    slots = oracle(rule, calendar, date(2050, 1, 1) if rule.frequency in MONTHS_APART else date(2031, 1, 1))
    skipped = [place for place, step in enumerate(by_hand) if step is controls.skip]
    terms, amounts = {"max_executions": count}, [Decimal(300)] * count
    if ending == "date":
        slots = slots[:count]
        terms = {"end_date": slots[-1][0]}
    elif ending == "spread":
        terms["spread_total"], share = Decimal(1000), Decimal(1_000_000 // count) / 1000
        amounts = [share] * (count - 1) + [1000 - share * (count - 1)]
    slots = [slot for place, slot in enumerate(slots) if place not in skipped]
    runs = [
        (entry_date, amount, f"{number} of {scheduled}")
        for number, ((scheduled, entry_date), amount) in enumerate(zip(slots, amounts, strict=False), 1)
    ]
    expected = [run for run in runs if run[0] <= HORIZON or run in runs[: len(by_hand) - len(skipped)]]
    lines = [books.dr(RENT, 100), books.dr(SALARIES, 200), books.cr(BANK, 230), books.cr(ACCRUED, 70)]
    entries = JournalEntry.objects.of(books.company).filter(reversal_of=None).order_by("pk")

    with rolled_back():
        adopt(books, calendar)
        values = {**rule._asdict(), **terms, **flags, "lines": lines, "memo_template": "{n} of {date}"}
        record = schedule(books, rule.start_date, **values)
        with on(TODAY):
            for step in by_hand:
                step(books.owner, record.pk)
            if catches_up:
                runner.run_due(books.owner)
            assert preview_of(api, record) == expected[entries.count() :]
            foreseen = forecast(books.company, HORIZON)
        with on(HORIZON):
            runner.run_due(books.owner)
        journal.post_many(books.owner, list(entries.filter(status="draft").values_list("pk", flat=True)))

        assert list(entries.values_list("date", "total", "description")) == expected
        assert len(foreseen.months) == 12
        assert month_end_balances(books, foreseen.months) == {
            row.account.id: [-each if row.account.id == books.id(ACCRUED) else each for each in row.balances]
            for row in foreseen.rows
            if any(row.balances)
        }


def period_number(day, frequency):
    if frequency == "weekly":
        return day.toordinal() // 7  # from Sunday, as in Kuwait
    return (day.year * 12 + day.month - 1) // MONTHS_APART[frequency]


@seeded(40)
@given(rule=rules(("weekly", *MONTHS_APART)), choices=st.data())
def test_however_often_its_day_changes_a_schedule_serves_each_of_its_periods_once(books, rule, choices):
    weekly = rule.frequency == "weekly"
    changes = st.fixed_dictionaries(
        {"day_of_week": st.integers(0, 6)} if weekly else {"day_of_month": days_of_month},
        optional={"weekend_rule": st.sampled_from(["none", "previous", "next"])},
    )
    with rolled_back():
        record = schedule(books, rule.start_date, **rule._asdict())
        for _round in range(5):
            choices.draw(st.sampled_from([runner.execute, controls.skip]))(books.owner, record.pk)
            edit(books, record, choices.draw(days), **choices.draw(changes))
        served = [period_number(each.scheduled_date, rule.frequency) for each in record.occurrences.all()]

    assert served == [served[0] + number * rule.interval for number in range(5)]
