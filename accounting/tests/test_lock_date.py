"""Closed books stay closed: the lock date, and the rules that keep a closed period's reports as they were."""

from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction
from django.utils import translation

from accounting.errors import Problem, Refusal
from accounting.links import admin_url
from accounting.models import Account, Company, FiscalPeriod, FiscalYear, Role
from accounting.reports import integrity
from accounting.reports.statements import balance_sheet
from accounting.services import chart, closing, companies, journal
from accounting.services.posting import EntryInput, validation
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, CAPITAL, CASH, RECEIVABLE, RENT, RETAINED, SALES, day
from accounting.tests.checks import period_of, refused, year_of
from accounting.tests.pages import text
from accounting.tests.rest import API, ENTRIES, data, errors, nothing_written, rent

LOAN, SUPPLIES = "2201", "5206"


def lock_date(books):
    return Company.objects.get(pk=books.company.pk).lock_date


def closed_months(books):
    closed = FiscalPeriod.objects.of(books.company).filter(status="closed")
    return [f"{period.start_date:%Y-%m}" for period in closed]


def lock(books, when):
    return closing.close_period(books.owner, period_of(books, when).pk, lock=True)


def change(books, code, **values):
    return chart.accounts.save(books.owner, values, books.id(code))


def move_end(books, year, end):
    return fiscal_years.save(books.owner, {"end_date": day(end)}, year.pk)


class TestLocking:
    def test_it_closes_every_earlier_period_and_is_only_done_on_request(self, books, api):
        for when in ("2025-12-01", "2026-01-05"):
            books.move(when, BANK, SALES, 1)
        url = f"{API}/fiscal-periods/{period_of(books, '2026-02-01').pk}/close"

        data(api.post(url))
        assert (lock_date(books), closed_months(books)) == (None, ["2026-02"])
        data(api.post(url, {"lock": True}))

        assert data(api.get(f"{API}/companies/{books.company.pk}"))["lock_date"] == "2026-02-28"
        assert len(closed_months(books)) == 14
        assert "already closed" in errors(api.post(url, {"lock": True}))["status"][0]
        assert (
            "locked up to 2026-02-28" in errors(api.post(ENTRIES, rent(books, date="2026-01-10")))["date"][0]
        )
        data(api.post(ENTRIES, rent(books, date="2026-03-01", post=True)), 201)

    def test_an_earlier_draft_keeps_it_from_locking(self, books):
        draft = books.move("2026-01-05", BANK, SALES, 1, post=False)
        with nothing_written(books), refused("status", saying=str(draft)):
            lock(books, "2026-03-01")

    def test_reopening_moves_it_to_the_day_before_and_never_forward(self, books):
        books.move("2026-01-05", BANK, SALES, 1)
        lock(books, "2026-06-01")
        for when, expected in (("2026-03-10", "2026-02-28"), ("2026-05-10", "2026-02-28")):
            closing.reopen_period(books.owner, period_of(books, when).pk)
            assert lock_date(books) == day(expected)
        books.move("2026-03-10", BANK, SALES, 1)

    def test_no_setting_moves_it(self, books, api):
        books.move("2026-01-05", BANK, SALES, 1)
        lock(books, "2026-01-05")
        data(api.put(f"{API}/companies/{books.company.pk}", {"lock_date": None}))
        companies.update(books.owner, {"lock_date": None, "name": "Renamed"})
        assert lock_date(books) == day("2026-01-31")

    def test_a_year_still_closes_and_reopens_behind_it(self, books):
        for when in ("2025-03-01", "2026-01-05"):
            books.move(when, BANK, SALES, 900)
        lock(books, "2026-01-05")

        year = closing.close_year(books.owner, year_of(books, "2025-03-01").pk, lock=True)
        assert (books.balance(RETAINED), lock_date(books)) == (900, day("2026-01-31"))
        closing.reopen_year(books.owner, year.pk)
        assert (books.balance(RETAINED), lock_date(books)) == (0, day("2024-12-31"))

    def test_a_year_added_before_it_starts_closed(self, books):
        books.move("2026-01-05", BANK, SALES, 1)
        lock(books, "2026-01-05")
        fiscal_years.save(books.owner, {"start_date": day("2025-01-01"), "end_date": day("2025-12-31")})
        with refused("date", saying="locked"):
            books.move("2025-12-05", BANK, SALES, 1)
        closing.reopen_period(books.owner, period_of(books, "2025-12-05").pk)
        assert books.move("2025-12-05", BANK, SALES, 1).status == "posted"

    @pytest.mark.parametrize(
        ("when", "codes", "kind"),
        [
            ("2026-01-10", (RENT, BANK), {}),
            ("2026-01-10", (RENT, RETAINED), {"entry_type": "closing", "source": "year_end"}),
            ("2026-12-31", (RENT, BANK), {"entry_type": "closing", "source": "year_end"}),
            ("2026-12-31", (RENT, RETAINED), {"entry_type": "closing", "source": "import"}),
        ],
    )
    @pytest.mark.parametrize("as_draft_first", [False, True])
    def test_postgresql_refuses_even_in_an_open_period(
        self, books, monkeypatch, when, codes, kind, as_draft_first
    ):
        books.move("2026-01-05", BANK, SALES, 1)
        Company.objects.filter(pk=books.company.pk).update(lock_date="2026-12-31")
        monkeypatch.setattr(validation, "date_problem", lambda *arguments: None)

        with pytest.raises(IntegrityError, match="on or before the lock date"), transaction.atomic():
            journal.post(books.owner, books.move(when, *codes, 5, post=not as_draft_first, **kind).pk)

    def test_a_posting_that_waits_for_a_closing_is_refused(self, committed, overlap):
        committed.move("2026-01-05", BANK, SALES, 1)
        _closed, late = overlap(
            lambda: lock(committed, "2026-03-01"), lambda: committed.move("2025-06-01", BANK, SALES, 1)
        )
        assert isinstance(late, Refusal)


class TestInTheBrowser:
    def test_closing_november_says_what_it_locks_and_then_january_is_refused(self, books):
        books.move("2025-01-05", BANK, SALES, 100)
        browser = books.browser(books.member(Role.ACCOUNTANT))
        url = admin_url(FiscalPeriod, "action", period_of(books, "2025-11-01").pk, "close")

        page = text(browser.get(url))
        assert "Books locked until 2025-11-30" in page
        assert "January 2025 – October 2025 (10)" in page
        assert lock_date(books) is None
        browser.post(url)

        with refused("date", saying="locked"):
            books.move("2025-01-20", RENT, BANK, 30)
        assert books.balance(BANK, "2025-11-30") == 100

    @pytest.mark.parametrize(("rent_paid", "shown"), [(300, "Profit moved"), (1500, "Loss moved")])
    def test_closing_a_year_shows_what_it_moves(self, books, rent_paid, shown):
        books.move("2025-01-05", BANK, SALES, 900)
        books.move("2025-02-05", RENT, BANK, rent_paid)
        url = admin_url(FiscalYear, "action", year_of(books, "2025-01-05").pk, "close")

        assert f"{shown} to retained earnings 600.000 KWD" in text(books.browser().get(url))
        books.browser().post(url, {"retained_earnings_account": books.id(RETAINED)})
        assert (books.balance(RETAINED), lock_date(books)) == (900 - rent_paid, day("2025-12-31"))

    def test_what_a_program_closed_can_be_locked(self, books):
        books.move("2025-01-05", BANK, SALES, 100)
        period = closing.close_period(books.owner, period_of(books, "2025-03-01").pk)
        assert "Lock the books" in text(books.browser().get(f"/closing?period={period.pk}"))
        books.browser().post(admin_url(FiscalPeriod, "action", period.pk, "lock"))
        assert closed_months(books) == ["2025-01", "2025-02", "2025-03"]

    def test_a_new_account_has_its_headers_classification(self, books, api):
        form = {"code": "5299", "name": "Odd", "classification": "assets", "account_type": "detail"}
        page = books.browser().post(
            admin_url(Account, "add"), {**form, "status": "active", "parent": books.id("52")}
        )
        assert "An account under it has to be so too" in text(page)
        data(api.post(f"{API}/accounts", {**form, "parent_id": books.id("52")}), 201)


class TestWithoutALock:
    @pytest.fixture
    def closed(self, books):
        books.move("2025-02-01", BANK, CAPITAL, 1900)
        books.move("2025-03-01", CASH, LOAN, 50_000)
        books.move("2025-03-02", LOAN, CASH, 50_000)
        books.post("2025-04-01", books.dr(RECEIVABLE, 7, partner_id=books.partner().pk), books.cr(BANK, 7))
        closing.close_year(books.owner, year_of(books, "2025-02-01").pk)
        return books

    def test_a_mistyped_year_is_not_made(self, closed):
        with nothing_written(closed), refused("date", saying="2016-03-01 lies before a closed period"):
            closed.move("2016-03-01", RENT, BANK, 300)
        assert balance_sheet(closed.company, [day("2025-12-31")]).totals["assets"] == [Decimal(1900)]

    def test_an_account_with_closed_lines_keeps_its_classification_and_control(self, closed):
        with refused("classification", saying="March 2025"):
            change(closed, LOAN, classification="equity", parent_id=closed.id("3"))
        with refused("control", saying="April 2025"):
            change(closed, RECEIVABLE, control="")
        assert change(closed, LOAN, name="Bank loan", parent_id=closed.id("21")).name == "Bank loan"

    def test_a_lock_also_fixes_its_nature_and_header(self, closed):
        closing.close_year(closed.owner, year_of(closed, "2025-02-01").pk, lock=True)
        for code, field, value in (
            (LOAN, "parent_id", closed.id("21")),
            (BANK, "nature", "credit"),
            ("11", "parent_id", None),
        ):
            with refused(field, saying="closed"):
                change(closed, code, **{field: value})
        assert change(closed, "2202", parent_id=closed.id("21")).parent_id == closed.id("21")

    def test_no_change_leaves_an_account_under_a_header_of_another_classification(self, books):
        books.move("2026-03-01", SUPPLIES, BANK, 300)
        with refused("classification", saying="The header 52"):
            change(books, SUPPLIES, classification="assets")
        with refused("parent_id", saying="The header 13"):
            change(books, SUPPLIES, parent_id=books.id("13"))
        with refused("classification", saying="under this header"):
            change(books, "5", classification="assets")
        assert change(books, SUPPLIES, classification="assets", parent_id=books.id("13")).nature == "debit"


class TestSpecialTypes:
    def imported(self, books, kind, *lines, by=None):
        return journal.create(by or books.owner, EntryInput(day("2026-03-01"), lines, kind, source="import"))

    def test_a_closing_entry_stays_off_assets_and_liabilities(self, books):
        with refused("lines.1.account_id", saying="A closing entry takes only"):
            self.imported(books, "closing", books.dr(RENT, 5000), books.cr(BANK, 5000))
        assert (
            self.imported(books, "closing", books.dr(SALES, 5), books.cr(RETAINED, 5)).counts_as == "closing"
        )

    def test_a_netting_entry_takes_one_partners_control_accounts(self, books):
        one, other = books.partner().pk, books.partner("Other").pk
        owed = books.dr("2101", 5, partner_id=one)
        with refused("lines.1.account_id"):
            self.imported(books, "netting", owed, books.cr(BANK, 5, partner_id=one))
        with refused("lines.1.partner_id"):
            self.imported(books, "netting", owed, books.cr(RECEIVABLE, 5, partner_id=other))
        self.imported(books, "netting", owed, books.cr(RECEIVABLE, 5, partner_id=one))

    def test_a_bookkeeper_neither_makes_nor_edits_one(self, books):
        clerk, lines = books.member(Role.BOOKKEEPER), (books.dr(SALES, 5), books.cr(RETAINED, 5))
        with refused("entry_type", saying="accountant"):
            self.imported(books, "closing", *lines, by=clerk)
        draft = self.imported(books, "closing", *lines)
        with refused("entry_type", saying="accountant"):
            journal.update(clerk, draft.pk, {"description": "Mine"})


class TestTheLastYearsEnd:
    def test_it_moves_while_its_periods_stay(self, books):
        year = books.move("2026-03-01", BANK, SALES, 1).fiscal_year
        january = lock(books, "2026-01-01")

        assert move_end(books, year, "2027-06-30").periods.count() == 18
        assert books.move("2027-06-30", BANK, SALES, 1, post=False).entry_number == "JE-2026-0002"
        with refused("end_date", saying="JE-2026-0002 is dated 2027-06-30"):
            move_end(books, year, "2027-06-29")
        with refused("end_date", saying="18 months"):
            move_end(books, year, "2027-07-01")
        assert (period_of(books, "2026-01-01"), closed_months(books)) == (january, ["2026-01"])

    def test_the_next_year_starts_where_a_shortened_one_ends(self, books):
        year = books.move("2026-03-01", BANK, SALES, 1).fiscal_year
        assert move_end(books, year, "2026-06-15").periods.last().end_date == day("2026-06-15")
        assert books.move("2026-06-16", BANK, SALES, 1).fiscal_year.start_date == day("2026-06-16")
        with refused("end_date", saying="Only the last open year"):
            move_end(books, year, "2026-05-31")

    def test_a_year_that_a_mistyped_date_made_is_not_in_the_way(self, books):
        year = books.move("2026-03-01", BANK, SALES, 1).fiscal_year
        books.move("2062-03-01", BANK, SALES, 1)
        mistyped = books.move("2027-01-05", BANK, SALES, 1, post=False)
        journal.cancel(books.owner, mistyped.pk)
        with refused("end_date", saying="2027 follows this one"):
            move_end(books, year, "2027-03-31")

        later = {"start_date": day("2028-01-01"), "end_date": day("2028-12-31")}
        assert fiscal_years.save(books.owner, later, mistyped.fiscal_year_id).code == "2027"
        assert move_end(books, year, "2027-03-31").periods.count() == 15
        assert books.move("2027-04-01", BANK, SALES, 1).entry_number == "JE-2027B-0001"
        assert not any(integrity.check(books.company).findings.values())

    def test_a_closed_period_is_neither_cut_nor_dropped(self, books):
        year = books.move("2026-03-01", BANK, SALES, 1).fiscal_year
        lock(books, "2026-06-01")
        for end in ("2026-06-15", "2026-04-30"):
            with refused("end_date", saying="is closed"):
                move_end(books, year, end)


def test_reopening_in_the_browser_says_where_the_lock_date_moves(books):
    year = books.move("2026-03-01", BANK, SALES, 1).fiscal_year
    lock(books, "2026-06-01")
    march = admin_url(FiscalPeriod, "action", year.periods.get(period_number=3).pk, "reopen")
    assert "from 2026-06-30 to 2026-02-28" in text(books.browser().get(march))


def test_a_date_in_an_arabic_message_keeps_the_order_of_its_parts():
    problem = Problem("date", "التاريخ {date}", date=day("2026-03-01"))
    with translation.override("ar"):
        assert problem.text == "التاريخ \u20662026-03-01\u2069"
    with translation.override("en"):
        assert problem.text == "التاريخ 2026-03-01"
