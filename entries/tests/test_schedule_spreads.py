"""A spread total comes out exact, line by line, whatever happens on the way."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounting.models import JournalLine
from accounting.services.posting import LineInput
from accounting.tests.books import BANK, CASH, PREPAID, RENT, SALARIES, day
from accounting.tests.checks import journal_of, refused
from entries.recurring import amounts, controls, runner
from entries.tests.scheduling import change_company, edit, on, run_on, schedule, state

ENDS_TOO_SOON = "would end before its total is spread"


def spread(books, total=1000, runs=12, start="2026-01-31", **terms):
    return schedule(books, start, spread_total=Decimal(total), max_executions=runs, **terms)


def run_totals(books):
    return list(map(str, journal_of(books, "total")))


def line_totals(books):
    totals = Counter()
    for line in JournalLine.objects.of(books.company).select_related("account"):
        totals[line.account.code] += line.debit - line.credit
    return dict(totals)


def test_the_last_run_takes_what_rounding_down_leaves(books):
    spread(books)
    run_on(books, "2027-06-01")

    assert run_totals(books) == ["83.333"] * 11 + ["83.337"]


@pytest.mark.parametrize(
    ("changes", "third"),
    [
        ([], 400),
        ([{"max_executions": 9}], 400),
        ([{"spread_total": Decimal(1500)}], 500),
        ([{"max_executions": runs} for runs in (11, 13, 17)], 400),
    ],
)
def test_every_line_comes_out_exact(books, changes, third):
    lines = [*(books.dr(code, 1) for code in (RENT, SALARIES, CASH)), books.cr(PREPAID, 2), books.cr(BANK, 1)]
    insurance = spread(books, 1200, 7, lines=lines)
    for change in changes:
        runner.execute(books.owner, insurance.pk)
        controls.skip(books.owner, insurance.pk)
        edit(books, insurance, "2026-01-31", **change)
    run_on(books, "2030-01-01")

    assert line_totals(books) == {
        RENT: third,
        SALARIES: third,
        CASH: third,
        PREPAID: -2 * third,
        BANK: -third,
    }
    assert state(insurance) == "finished"


def test_a_new_total_or_count_shares_out_only_what_is_left(books):
    insurance = spread(books, 1200)
    run_on(books, "2026-02-28")
    edit(books, insurance, "2026-03-01", spread_total=Decimal(700), max_executions=5)
    run_on(books, "2027-06-01")

    assert run_totals(books) == ["100.000", "100.000", "166.666", "166.666", "166.668"]


def test_new_lines_share_out_only_what_is_left(books):
    insurance = spread(books, 1000, 7)
    run_on(books, "2026-01-31")
    lines = [books.dr(SALARIES, 1), books.dr(CASH, 6), books.cr(BANK, 7)]
    edit(books, insurance, "2026-02-01", lines=lines)
    run_on(books, "2027-06-01")

    expected = {RENT: "142.857", SALARIES: "122.449", CASH: "734.694", BANK: "-1000"}
    assert line_totals(books) == {code: Decimal(amount) for code, amount in expected.items()}


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"spread_total": Decimal(150)}, "spread_total"),
        ({"max_executions": 2}, "spread_total"),
        ({"max_executions": None}, "max_executions"),
        ({"end_date": "2026-11-30"}, "end_date"),
        ({"frequency": "quarterly"}, "end_date"),
    ],
)
def test_a_change_that_could_not_come_out_exact_is_refused(books, change, field):
    insurance = spread(books, 1200, end_date=day("2026-12-31"))
    run_on(books, "2026-02-28")

    with refused(field):
        edit(books, insurance, "2026-03-01", **change)


def test_after_a_skip_the_last_run_before_the_end_takes_the_rest_once(books):
    insurance = spread(books, 300, 3, end_date=day("2026-03-31"))
    controls.skip(books.owner, insurance.pk)
    run_on(books, "2026-06-01")
    assert run_totals(books) == ["100.000", "200.000"]

    edit(books, insurance, "2026-06-01", name="Insurance")
    with refused("spread_total", saying="0.000 is left"):
        edit(books, insurance, "2026-06-01", end_date="2026-12-31", is_active=True)
    edit(books, insurance, "2026-06-01", end_date="2026-12-31", is_active=True, spread_total=Decimal(350))
    run_on(books, "2026-12-31")
    assert run_totals(books) == ["100.000", "200.000", "50.000"]


def test_the_last_chance_to_take_the_rest_cannot_be_skipped(books):
    insurance = spread(books, 300, 2, end_date=day("2026-02-28"))
    run_on(books, "2026-01-31")
    controls.pause(books.owner, insurance.pk)

    with refused("end_date", saying=ENDS_TOO_SOON):
        controls.skip(books.owner, insurance.pk)
    with on("2026-06-01"), refused("end_date", saying=ENDS_TOO_SOON):
        controls.resume(books.owner, insurance.pk, skip_missed=True)
    assert (state(insurance), insurance.occurrences.count()) == ("paused", 1)


def test_a_holiday_on_the_last_day_does_not_lose_the_rest(books):
    daily = spread(
        books, 300, 2, "2026-06-01", frequency="daily", weekend_rule="next", end_date=day("2026-06-02")
    )
    run_on(books, "2026-06-01")
    change_company(books, extra_holidays=[day("2026-06-02")])

    assert (run_on(books, "2026-06-03"), state(daily)) == ([], "failing")
    assert ENDS_TOO_SOON in daily.last_error
    edit(books, daily, "2026-06-03", end_date="2026-06-03")
    assert (run_on(books, "2026-06-03"), run_totals(books)) == (["2026-06-03"], ["150.000"] * 2)


def test_a_coarser_base_currency_fails_a_total_that_is_too_fine_and_no_other(books):
    tiny = [books.dr(RENT, "0.001"), books.cr(BANK, "0.001")]
    too_fine, _whole = (spread(books, total, 1, lines=tiny) for total in ("10.005", 20))
    change_company(books, currency="USD")
    run_on(books, "2026-01-31")

    assert (run_totals(books), state(too_fine)) == (["20.000"], "failing")
    assert "too many decimals" in too_fine.last_error


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(
    weights=st.lists(st.integers(1, 10**6), min_size=1, max_size=8),
    cuts=st.lists(st.integers(1, 40) | st.integers(1, 10**15), min_size=1, max_size=8, unique=True),
)
def test_however_a_total_is_cut_each_part_balances_and_each_line_gets_its_proportion(weights, cuts):
    lines = [LineInput(place, debit=Decimal(weight)) for place, weight in enumerate(weights)]
    lines.append(LineInput(len(lines), credit=Decimal(sum(weights))))
    totals = Counter()
    for start, end in pairwise([0, *sorted(cuts)]):
        part = amounts.portion(lines, start, end, "JPY")
        assert sum(line.debit for line in part) == sum(line.credit for line in part) == end - start
        assert all(line.debit + line.credit > 0 for line in part)
        totals.update({line.account_id: int(line.debit) for line in part})

    for place, weight in enumerate(weights):
        assert abs(totals[place] - Fraction(max(cuts) * weight, sum(weights))) < 1.5
