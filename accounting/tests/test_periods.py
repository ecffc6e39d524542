"""Fiscal years and periods: how they come about, close and reopen."""

import pytest

from accounting.models import CountsAs, FiscalYear
from accounting.reports import integrity
from accounting.reports.ledger import account_ledger
from accounting.reports.totals import Dates, Selection, totals
from accounting.services import chart, closing, journal
from accounting.services.years import fiscal_years
from accounting.tests.books import CAPITAL, CASH, RENT, RETAINED, SALES, day
from accounting.tests.checks import columns_of, journal_of, lines_of, period_of, refused, year_of


def add_year(books, start, end):
    return fiscal_years.save(books.owner, {"start_date": day(start), "end_date": day(end)})


def span(record):
    return str(record.start_date), str(record.end_date)


def close_year(books, when, **options):
    return closing.close_year(books.owner, year_of(books, when).pk, **options)


class TestYears:
    def test_a_year_is_made_on_first_use_from_the_companys_month(self, new_books):
        books = new_books(year_start_month=3)
        entry = books.move("2028-02-29", CASH, SALES, 1)
        year = entry.fiscal_year

        assert (year.name, span(year), str(entry)) == (
            "2027/2028",
            ("2027-03-01", "2028-02-29"),
            "JE-2027-0001",
        )
        assert [period.period_number for period in year.periods.all()] == list(range(1, 13))
        assert span(year.periods.last()) == ("2028-02-01", "2028-02-29")

    def test_years_made_on_first_use_fit_around_one_made_by_hand(self, books):
        short = add_year(books, "2026-04-15", "2026-09-10")
        before, after = (books.move(when, CASH, SALES, 1) for when in ("2026-04-14", "2026-09-11"))

        assert span(short.periods.first()) == ("2026-04-15", "2026-04-30")
        assert span(before.fiscal_year) == ("2026-01-01", "2026-04-14")
        assert span(after.fiscal_year) == ("2026-09-11", "2026-12-31")
        assert (str(before), str(after)) == ("JE-2026B-0001", "JE-2026C-0001")

    @pytest.mark.parametrize(
        ("start", "end", "field"),
        [
            ("2026-12-31", "2027-12-30", "start_date"),
            ("2028-01-02", "2028-01-01", "end_date"),
            ("2028-01-01", "2030-01-01", "end_date"),
            ("1899-01-01", "1900-01-01", "start_date"),
        ],
    )
    def test_overlapping_or_impossible_dates_are_refused(self, books, start, end, field):
        add_year(books, "2026-01-01", "2026-12-31")
        with refused(field):
            add_year(books, start, end)

    def test_only_an_unused_year_moves_or_goes(self, books):
        used, unused = (
            books.move("2026-03-01", CASH, SALES, 1).fiscal_year,
            add_year(books, "2027-01-01", "2027-12-31"),
        )
        with refused("end_date"):
            fiscal_years.save(books.owner, {"end_date": day("2026-06-30")}, used.pk)
        with refused("id"):
            fiscal_years.delete(books.owner, used.pk)

        assert fiscal_years.save(books.owner, {"end_date": day("2027-06-30")}, unused.pk).periods.count() == 6
        fiscal_years.delete(books.owner, unused.pk)
        assert list(FiscalYear.objects.of(books.company)) == [used]


class TestPeriods:
    def test_nothing_enters_a_closed_period_until_it_is_reopened(self, books):
        april_draft = books.move("2026-04-01", CASH, SALES, 1, post=False)
        march = closing.close_period(books.owner, period_of(books, "2026-03-01").pk)

        for when, post in (("2026-03-01", True), ("2026-03-31", False)):
            with refused("date", saying="March 2026") as caught:
                books.move(when, CASH, SALES, 1, post=post)
            assert caught.value.problems[0].code == "PERIOD_CLOSED"
        with refused("date"):
            journal.update(books.owner, april_draft.pk, {"date": day("2026-03-31")})
        books.move("2026-02-28", CASH, SALES, 1)
        closing.reopen_period(books.owner, march.pk)
        assert books.move("2026-03-31", CASH, SALES, 1).status == "posted"

    def test_a_period_or_year_with_drafts_does_not_close(self, books):
        entry = journal.approve(books.owner, books.move("2026-03-31", CASH, SALES, 1, post=False).pk)
        march = period_of(books, "2026-03-01")
        with refused("status", saying="JE-2026-0001"):
            closing.close_period(books.owner, march.pk)
        with refused("status", saying="JE-2026-0001"):
            close_year(books, "2026-03-01")

        journal.cancel(books.owner, entry.pk)
        assert closing.close_period(books.owner, march.pk).status == "closed"
        with refused("status", saying="already closed"):
            closing.close_period(books.owner, march.pk)


class TestYearEnd:
    def test_profit_moves_to_retained_earnings_and_the_year_keeps_its_revenue(self, books):
        books.move("2026-03-01", CASH, SALES, 1000)
        year = close_year(books, "2026-03-01")

        assert columns_of(books.trial_balance("2027-01-01", "2027-12-31")) == {
            CASH: (1000, 0, 0, 0, 1000, 0),
            RETAINED: (0, 1000, 0, 0, 0, 1000),
        }
        revenue = totals(books.company, [Dates(year.start_date, year.end_date)], Selection([books.id(SALES)]))
        assert [total.credit - total.debit for total in revenue if total.counts_as != CountsAs.CLOSING] == [
            1000
        ]
        assert journal_of(books, "entry_type", "date")[1:] == [("closing", day("2026-12-31"))]
        assert {period.status for period in year.periods.all()} == {"closed"}

    def test_a_loss_is_closed_into_the_chosen_account_even_with_december_closed(self, books):
        books.move("2026-03-01", CASH, SALES, 30)
        books.move("2026-12-01", RENT, CASH, 100)
        chart.accounts.save(books.owner, {"status": "inactive"}, books.id(RENT))
        closing.close_period(books.owner, period_of(books, "2026-12-01").pk)
        with refused("retained_earnings_account_id"):
            close_year(books, "2026-03-01", retained_earnings_account_id=books.id(CASH))
        year = close_year(books, "2026-03-01", retained_earnings_account_id=books.id(CAPITAL))

        assert lines_of(year.closing_entry) == [(SALES, 30), (RENT, -100), (CAPITAL, 70)]

    def test_each_cost_centre_starts_the_next_year_at_zero(self, books):
        shop, office = (
            chart.cost_centers.save(books.owner, {"code": code, "name": code}).pk for code in "SO"
        )
        rent = [books.dr(RENT, 5, cost_center_id=shop), books.dr(RENT, 3, cost_center_id=office)]
        books.post("2026-03-01", *rent, books.dr(RENT, 1), books.cr(CASH, 9))
        chart.cost_centers.save(books.owner, {"is_active": False}, office)
        close_year(books, "2026-03-01")

        for center in (shop, office, None):
            ledger = account_ledger(books.company, books.id(RENT), Dates(day("2027-01-01")), center).ledger
            assert ledger.opening_balance == 0
        assert books.balance(RETAINED) == -9

    def test_a_year_without_profit_or_loss_closes_without_an_entry(self, books):
        books.move("2026-03-01", CASH, CAPITAL, 5)
        year = close_year(books, "2026-03-01")

        assert (year.status, year.closing_entry) == ("closed", None)
        assert closing.reopen_year(books.owner, year.pk).status == "open"

    def test_reopening_reverses_the_closing_and_closing_again_counts_once(self, books):
        books.move("2026-03-01", CASH, SALES, 1000)
        year = close_year(books, "2026-03-01")
        with refused("status", saying="reopen the year"):
            journal.reverse(books.owner, year.closing_entry_id)
        with refused("status", saying="Reopen the year"):
            closing.reopen_period(books.owner, period_of(books, "2026-03-01").pk)

        closing.reopen_year(books.owner, year.pk)
        assert (books.balance(SALES), books.balance(RETAINED)) == (1000, 0)
        books.move("2026-12-31", RENT, CASH, 400)
        close_year(books, "2026-03-01")
        assert (books.balance(SALES), books.balance(RETAINED)) == (0, 600)
        assert journal_of(books, "counts_as") == ["movement", "closing", "closing", "movement", "closing"]
        assert integrity.check(books.company).messages == []

    def test_years_close_in_any_order_each_with_its_own_profit(self, books):
        books.move("2025-03-01", CASH, SALES, 10)
        books.move("2026-03-01", CASH, SALES, 200)

        assert [close_year(books, when).closing_entry.total for when in ("2026-03-01", "2025-03-01")] == [
            200,
            10,
        ]
        assert (books.balance(SALES), books.balance(RETAINED)) == (0, 210)

    def test_a_year_closes_however_many_lines_that_takes(self, books, monkeypatch):
        books.move("2026-03-01", CASH, SALES, 30)
        books.move("2026-03-01", RENT, CASH, 10)
        monkeypatch.setattr("accounting.limits.LINES_PER_ENTRY", 2)

        assert close_year(books, "2026-03-01").closing_entry.line_count == 3
