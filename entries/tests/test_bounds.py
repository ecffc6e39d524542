"""The work of one request is bounded, and what an import leaves unused does not stay for ever."""

from datetime import timedelta
from decimal import Decimal
from io import BytesIO
from pathlib import Path

import pytest
import time_machine
import xlsxwriter
from django.core.files.storage import default_storage
from django.utils import timezone

from accounting import limits
from accounting.links import admin_url
from accounting.models import Company, Role
from accounting.services import closing, companies
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import journal_of, period_of, refused
from accounting.tests.pages import text
from accounting.tests.rest import API, data, errors, rent
from entries.graphql import allowance
from entries.imports import service
from entries.imports.journal import loader
from entries.imports.options import Options
from entries.limits import MAX_JOURNAL_ROWS_IN_REQUEST
from entries.models import Import
from entries.recurring import plan
from entries.recurring.schedules import schedules
from entries.reports.forecast import forecast
from entries.tests import graph
from entries.tests.importing import HEADINGS, as_file, import_journal, only_error, sales
from entries.tests.scheduling import on, run_on, schedule

FORECAST = f"{API}/reports/forecast?until=2035-12-31"


def wide_lines(books):
    return [books.dr(RENT, 1), books.cr(BANK, 1)] * 500


class TestPlanning:
    def test_a_daily_schedule_of_1000_lines_is_forecast_for_ten_years(self, books):
        schedule(books, "2026-01-01", "daily", lines=wide_lines(books))
        with on("2026-01-01"):
            rows = {row.account.code: row for row in forecast(books.company, day("2035-12-31")).rows}
        assert (rows[RENT].balances[0], rows[RENT].balances[-1]) == (31 * 500, 3652 * 500)

    def test_runs_that_all_differ_are_refused_past_the_limit(self, books, api, monkeypatch):
        spread = schedule(
            books,
            "2026-01-01",
            "daily",
            lines=wide_lines(books),
            spread_total=Decimal(10**6),
            max_executions=3000,
        )
        monkeypatch.setattr(plan, "MAX_PLANNED_LINES", 10_000)
        preview = f"{API}/recurring-entries/{spread.pk}/preview?count="
        with on("2026-01-01"):
            assert list(errors(api.get(FORECAST))) == ["until"]
            assert list(errors(api.get(f"{preview}1000"))) == ["count"]
            assert len(data(api.get(f"{preview}6"))) == 6

    def test_a_schedule_of_2018_cannot_lose_its_end_date(self, books):
        old = schedule(books, "2018-01-01", "daily", end_date=day("2018-01-02"))
        with refused("start_date", saying="1,000 past entries"), on("2026-12-23"):
            schedules.save(books.owner, {"end_date": None}, old.pk)
        assert len(run_on(books, "2026-12-23")) == 2


def test_graphql_loads_a_bounded_number_of_lines_over_all_its_fields(books, api, monkeypatch):
    made = str(schedule(books, "2026-01-01").uuid)
    run_on(books, "2026-05-01")
    monkeypatch.setattr(allowance, "MAX_QUERY_ROWS", 9)

    def entries(*arguments):
        fields = (
            f'a{n}: entriesForRecurringJournal(id: "{made}", {each}) {{ date }}'
            for n, each in enumerate(arguments)
        )
        return graph.send(api, f"{{ {' '.join(fields)} }}")

    assert graph.result(entries("limit: 2, offset: 3")) == [{"date": "2026-04-01"}, {"date": "2026-05-01"}]
    for asked in (["offset: 0"], ["limit: 3", "limit: 2"], ["limit: -1"]):
        assert graph.reasons(entries(*asked)) == [("INVALID", "limit")]


def test_graphql_and_income_and_expenses_give_warnings_too(books, api):
    answer = graph.send(api, graph.CREATE, new=graph.rent(books, startDate="2062-01-31")).json()
    assert [each["type"] for each in answer["extensions"]["warnings"]] == ["far_date"]
    expense = {"entryType": "EXPENSE", "amountCents": 1, "entryDate": "2062-01-31", "amount": 5}
    assert [each["type"] for each in api.post("/api/entries", expense).json()["warnings"]] == [
        "unknown_field",
        "far_date",
    ]


class TestHolidays:
    def test_their_limit_holds_on_every_surface(self, books):
        days = [day("2026-01-01") + timedelta(n) for n in range(limits.EXTRA_HOLIDAYS + 1)]
        for name in ("extra_holidays", "cancelled_holidays"):
            with refused(name, saying="1,000"):
                companies.update(books.owner, {name: days})

    @pytest.mark.parametrize(
        ("zone", "weekend"),
        [
            ("Africa/Tripoli", [4, 5]),
            ("Asia/Kuwait", [4, 5]),
            ("Asia/Dubai", [5, 6]),
            ("Asia/Dhaka", [4, 5]),
            ("UTC", [5, 6]),
        ],
    )
    def test_a_new_company_has_its_countrys_weekend(self, new_books, zone, weekend):
        assert new_books(chart=False, timezone=zone).company.weekend_days == weekend

    def test_an_estimated_one_can_be_cancelled(self, books, api):
        eid = schedule(books, "2027-03-09", weekend_rule="next")
        preview = f"{API}/recurring-entries/{eid.pk}/preview?count=1"
        assert data(api.get(preview))[0]["date"] > "2027-03-09"
        data(api.put(f"{API}/companies/{books.company.pk}", {"cancelled_holidays": ["2027-03-09"]}))
        assert data(api.get(preview))[0]["date"] == "2027-03-09"


class TestImports:
    @pytest.mark.parametrize(("rows", "status"), [(4, "done"), (MAX_JOURNAL_ROWS_IN_REQUEST + 2, "waiting")])
    def test_a_small_workbook_with_many_rows_goes_to_the_worker(self, books, rows, status):
        with xlsxwriter.Workbook(content := BytesIO(), {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["entry", "date", "account", "amount"])
            for n in range(rows):
                sheet.write_row(n + 1, 0, [n // 2, "2026-03-01", (RENT, BANK)[n % 2], (1, -1)[n % 2]])
        assert len(content.getvalue()) < 2**19
        assert service.submit(books.owner, "journal", as_file(content.getvalue()), Options()).status == status

    def test_a_dry_run_holds_up_no_write_even_of_the_year_and_partner_that_it_makes(
        self, committed, race, monkeypatch
    ):
        books, api, written, record = committed, committed.api(), [], loader._Load._record
        monkeypatch.setattr(limits, "LOCK_WAIT_SECONDS", 0.2)

        def record_then_write(*arguments):
            record(*arguments)
            written.extend(
                race(
                    lambda: api.post(f"{API}/journal-entries", rent(books, post=True)).status_code,
                    lambda: api.post(f"{API}/partners", {"name": "Shop", "code": "P1"}).status_code,
                )
            )

        monkeypatch.setattr(loader._Load, "_record", record_then_write)
        rows = f"{HEADINGS},partner,partner_code\n1,2026-03-01,1301,5,,Shop,P1\n1,2026-03-01,{BANK},,5,,"
        job = import_journal(books, rows, dry_run=True)

        assert (job.created, written, journal_of(books, "entry_number")) == (1, [201, 201], ["JE-2026-0001"])

    def test_a_dry_run_meets_the_companys_own_rules_and_leaves_no_copy(self, books):
        books.move("2026-01-05", RENT, BANK, 1)
        closing.close_period(books.owner, period_of(books, "2026-03-01").pk, lock=True)
        count = Company.objects.count()
        assert "locked up to 2026-03-31" in only_error(import_journal(books, sales(1), dry_run=True))
        assert Company.objects.count() == count

    def test_a_bookkeeper_cannot_hide_an_expense_as_a_closing_entry(self, books):
        rows = f"{HEADINGS},type\n1,2026-03-01,{RENT},5000,,closing\n1,2026-03-01,{BANK},,5000,closing"
        job = import_journal(books, rows, by=books.member(Role.BOOKKEEPER), post=False)
        assert [(error.row, error.message.partition(":")[0]) for error in job.local_errors] == [
            (2, "type"),
            (3, "account"),
        ]
        assert "A closing entry takes only" in only_error(import_journal(books, rows))

    def test_its_dates_give_warnings_over_rest_and_in_the_preview(self, books, api):
        books.move("2026-01-05", RENT, BANK, 1)
        closing.close_period(books.owner, period_of(books, "2026-04-01").pk)
        file = as_file(f"{sales(1)}2,2062-03-01,1101,1,,\n2,2062-03-01,4101,,1,\n")
        answer = api.post(
            f"{API}/imports/journal", {"file": file, "dry_run": True}, format="multipart"
        ).json()

        assert [each["type"] for each in answer["warnings"]] == ["changes_closed_figures", "far_date"]
        assert answer["data"]["warnings"] == answer["warnings"]
        assert "2062-03-01 is more" in text(
            books.browser().get(admin_url(Import, "detail", answer["data"]["id"]))
        )

    def test_a_damaged_copy_is_not_reused(self, books):
        preview = import_journal(books, sales(2), dry_run=True)
        Path(preview.file.path).write_text(sales(1))

        with refused("file", saying="Upload it again"):
            service.submit_again(books.owner, preview.pk)
        assert import_journal(books, sales(2)).created == 2

    def test_only_unused_files_expire(self, books):
        dry_run, failed = import_journal(books, sales(1), dry_run=True), import_journal(books, "nonsense")
        shared, done = import_journal(books, sales(2), dry_run=True), import_journal(books, sales(2))
        names = [job.file.name for job in (dry_run, failed, shared, done)]

        for days, kept in ((6, [True] * 4), (8, [False, False, True, True])):
            with time_machine.travel(timezone.now() + timedelta(days)):
                service.recover()
            assert list(map(default_storage.exists, names)) == kept
        page = books.browser().post(admin_url(Import, "action", dry_run.pk, "confirm"), follow=True)
        assert "no longer stored" in text(page)
