"""Approval of schedules, and of income and expenses with their documents."""

from decimal import Decimal

import pytest
from django.core.files.base import ContentFile

from accounting.links import admin_url, url_of
from accounting.models import Role
from accounting.services.chart import exchange_rates
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import journal_of, refused
from accounting.tests.pages import hidden_fields, text
from accounting.tests.rest import API, data, errors, message, nothing_written
from entries.models import FinancialEntry, RecurringEntry
from entries.recurring import approval, controls, runner
from entries.recurring.schedules import schedules
from entries.recurring.templates import templates
from entries.review import attachments, lifecycle, relations
from entries.tests import graph
from entries.tests.review_steps import ReviewSteps
from entries.tests.scheduling import change_company, edit, on, run_on, schedule

SCHEDULES = f"{API}/recurring-entries"


@pytest.fixture
def books(new_books):
    return new_books(require_approval=True, require_schedule_approval=True)


@pytest.fixture
def second(books):
    return books.member(Role.ACCOUNTANT)


def is_approved(record):
    return RecurringEntry.objects.get(pk=record.pk).approved_at is not None


class TestSchedules:
    def test_one_runs_by_no_route_until_someone_else_approves(self, books, api, second):
        rent = schedule(books, "2026-01-01", auto_post=True)
        url = f"{SCHEDULES}/{rent.pk}"

        assert data(api.get(url))["needs_approval"] is True
        assert "does not run until" in errors(api.post(f"{url}/execute"))["status"][0]
        assert graph.reasons(graph.send(api, graph.MATERIALIZE, id=str(rent.uuid))) == [("INVALID", "status")]
        assert run_on(books, "2026-02-01") == []
        assert books.company.pk not in runner.companies_with_due_schedules()
        assert "someone else" in errors(api.post(f"{url}/approve"))["status"][0]
        message(books.api(books.member(Role.BOOKKEEPER)).post(f"{url}/approve"), 403)

        approved = data(books.api(second).post(f"{url}/approve", {"version": 1}))
        assert (approved["needs_approval"], approved["approved_by_id"]) == (False, second.user_id)
        assert run_on(books, "2026-02-01") == ["2026-01-01", "2026-02-01"]
        assert run_on(books, "2026-03-01") == ["2026-03-01"]

    def test_without_the_setting_it_runs_as_it_is(self, books):
        schedule(books, "2026-01-01", auto_post=True)
        change_company(books, require_schedule_approval=False)
        assert run_on(books, "2026-01-01") == ["2026-01-01"]

    @pytest.mark.parametrize("edited", ["schedule", "template", "its lines"])
    def test_an_edit_withdraws_the_approval_and_makes_the_version_stale(self, books, api, second, edited):
        rent = schedule(books, "2026-01-01")
        approval.approve(second, rent.pk)
        lines = [books.dr(RENT, 99_000), books.cr(BANK, 99_000)]
        if edited == "template":
            templates.save(books.owner, {"lines": lines}, rent.entry_template_id)
        else:
            edit(
                books,
                rent,
                "2026-01-01",
                **({"frequency": "daily"} if edited == "schedule" else {"lines": lines}),
            )

        assert run_on(books, "2026-02-01") == []
        message(books.api(second).post(f"{SCHEDULES}/{rent.pk}/approve", {"version": 1}), 409)

    def test_whoever_last_edited_its_template_may_not_approve(self, books, second):
        rent = schedule(books, "2026-01-01")
        templates.save(second, {"description": "Mine"}, rent.entry_template_id)
        for actor in (books.owner, second):
            with refused("status", saying="someone else"):
                approval.approve(actor, rent.pk)

    @pytest.mark.parametrize("figure", ["lines", "spread_total"])
    def test_a_colleagues_rewording_does_not_let_the_writer_of_the_figures_approve(
        self, books, second, figure
    ):
        rent, clerk = schedule(books, "2026-01-01", max_executions=2), books.member(Role.BOOKKEEPER)
        lines = [books.dr(RENT, 8_888), books.cr(BANK, 8_888)]
        if figure == "lines":
            templates.save(second, {"lines": lines}, rent.entry_template_id)
            reworded = [line._replace(description="Rent") for line in reversed(lines)]
            templates.save(clerk, {"name": "Renamed", "lines": reworded}, rent.entry_template_id)
        else:
            schedules.save(second, {"spread_total": Decimal(8_888)}, rent.pk)
            schedules.save(clerk, {"name": "Renamed"}, rent.pk)

        with refused("status", saying="someone else"):
            approval.approve(second, rent.pk)
        assert approval.approve(books.member(Role.ACCOUNTANT), rent.pk).approved_at

    def test_its_page_says_what_an_approval_would_book_at_once(self, books, second):
        rent = schedule(books, "2026-01-01", frequency="daily", end_date=day("2026-01-10"))
        templates.save(books.owner, {"lines": [books.dr(RENT, 7), books.cr(BANK, 7)]}, rent.entry_template_id)
        assert "already due: 10, for 70.000 in all" in text(books.browser(second).get(url_of(rent)))

    def test_steering_it_or_saving_it_unchanged_keeps_the_approval_and_the_editor(self, books, second):
        rent, api = schedule(books, "2026-01-01"), books.api(second)
        approval.approve(second, rent.pk)
        with on("2026-01-01"), nothing_written(books):
            for url in (f"{SCHEDULES}/{rent.pk}", f"{API}/entry-templates/{rent.entry_template_id}"):
                data(api.put(url, data(api.get(url))))
        for steer in (controls.pause, controls.resume, controls.skip, runner.execute):
            steer(second, rent.pk)
        edit(books, rent, "2026-01-01", is_active=False)
        assert is_approved(rent)

    def test_graphql_and_the_pages_approve_too(self, books, api, second):
        made = graph.create(api, books)
        approve = """mutation ($id: UUID!, $v: Int) {
            approveRecurringJournal(recurringJournalId: $id, version: $v) { needsApproval } }"""
        assert graph.reasons(graph.send(books.api(second), approve, id=made, v=7)) == [("STALE", "version")]
        assert graph.ask(books.api(second), approve, id=made, v=1) == {"needsApproval": False}

        rent, browser = schedule(books, "2026-01-01"), books.browser(second)
        assert "Recurring journals waiting for approval: 1" in text(browser.get("/admin/"))
        waiting = browser.get(admin_url(RecurringEntry, "changelist", status="unapproved"))
        assert list(waiting.context["cl"].result_list) == [rent]
        button = admin_url(RecurringEntry, "action", rent.pk, "approve")
        assert button not in books.browser().get(url_of(rent)).content.decode()
        assert "version=1" in browser.get(url_of(rent)).content.decode().partition(button)[2][:100]
        browser.post(f"{button}?version=1")
        assert is_approved(rent)


class TestIncomeAndExpenses:
    def test_one_that_is_raised_while_its_submit_page_is_open_is_not_submitted(self, books, api):
        review, browser = ReviewSteps(books), books.browser()
        url = admin_url(FinancialEntry, "action", (entry := review.expense(5_000)).pk, "submit")
        page = browser.get(url)
        assert "5.000 KWD" in text(page)
        review.edit(entry, amount_cents=5_000_000)

        accounts = {"category_account_id": books.id(RENT), "payment_account_id": books.id(BANK)}
        assert "was changed after you opened it" in text(browser.post(url, hidden_fields(page) | accounts))
        stale = {
            "categoryAccountId": books.id(RENT),
            "paymentAccountId": books.id(BANK),
            "version": entry.version,
        }
        message(api.post(f"/api/entries/{entry.pk}/submit", stale), 409)
        assert journal_of(books, "status") == []

    def test_the_submitter_confirms_the_stored_rate_and_no_other(self, books):
        entry, browser = ReviewSteps(books).expense(10_000, currency="USD"), books.browser()
        url = admin_url(FinancialEntry, "action", entry.pk, "submit")
        accounts = {"category_account_id": books.id(RENT), "payment_account_id": books.id(BANK)}
        rate = exchange_rates.save(
            books.owner, {"currency": "USD", "date": entry.date, "rate": Decimal("0.3")}
        )
        first = browser.post(url, accounts)
        assert "booked as 30.000 KWD, at the stored exchange rate of 0.3." in text(first)

        exchange_rates.save(books.owner, {"rate": Decimal(90)}, rate.pk)
        second = browser.post(url, hidden_fields(first) | accounts)
        assert "booked as 9,000.000 KWD" in text(second)
        assert journal_of(books, "status") == []
        assert browser.post(url, hidden_fields(second) | accounts).status_code == 302
        assert journal_of(books, "status") == ["draft"]

    def test_a_refund_returns_to_pending_when_its_original_gets_another_rate(self, books, api, second):
        exchange_rates.save(
            books.owner, {"currency": "USD", "date": day("2020-01-01"), "rate": Decimal("0.3")}
        )
        review = ReviewSteps(books)
        original = review.submit(review.expense(10_000, currency="USD"))
        refund = lifecycle.submit(books.owner, relations.refund(books.owner, original.pk, {})[0].pk)

        def status_after_resubmitting(change):
            lifecycle.reject(second, original.pk, "Look again")
            data(api.patch(f"/api/entries/{original.pk}", change))
            review.submit(original)
            return FinancialEntry.objects.get(pk=refund.pk).status

        assert status_after_resubmitting({"description": "Paper"}) == "UNDER_REVIEW"
        assert status_after_resubmitting({"fx": {"currency": "KWD", "rate": "70"}}) == "PENDING"

    def test_one_that_was_sent_back_and_raised_is_stale(self, books, second):
        review = ReviewSteps(books)
        seen = review.submit(review.expense(10_000))
        lifecycle.reject(books.owner, seen.pk, "Raise it")
        now = review.submit(review.edit(seen, amount_cents=99_000_000))
        url = f"/api/entries/{seen.pk}/approve"

        message(books.api(second).post(url, {"version": seen.version}), 409)
        page = books.browser(second).post(
            admin_url(FinancialEntry, "action", seen.pk, "approve", version=seen.version), follow=True
        )
        assert "was changed after you opened it" in text(page)
        assert "posted" not in journal_of(books, "status")
        assert data(books.api(second).post(url, {"version": now.version}))["entryStatus"] == "COMPLETED"

    @pytest.mark.parametrize(
        ("change", "stays_complete"),
        [
            ({"amountCents": 99_000_000}, False),
            ({"amountCents": 1_000, "baseCurrency": "USD"}, False),
            ({"toPartyId": None}, False),
            ({"description": "Paper"}, True),
            ({"amountCents": 10_000}, True),
        ],
    )
    def test_proof_is_of_an_amount_a_currency_and_a_party(self, books, api, second, change, stays_complete):
        entry = ReviewSteps(books).expense(10_000, to_party_id=books.partner().pk)
        for kind in ("BASIS", "PAYMENT_PROOF"):
            document = attachments.add_document(books.owner, entry.pk, ContentFile(b"%PDF-", "a.pdf"), kind)
            attachments.approve_document(second, document.pk)

        edited = data(api.put(f"/api/entries/{entry.pk}", change))
        assert edited["isComplete"] is stays_complete
        assert {each["status"] for each in edited["documents"]} == {
            "APPROVED" if stays_complete else "PENDING"
        }

    def test_a_save_that_changes_nothing_keeps_its_version_and_its_mark(self, books, api):
        entry = lifecycle.reconcile(books.owner, ReviewSteps(books).expense().pk)
        url = f"/api/entries/{entry.pk}"
        with nothing_written(books):
            assert data(api.put(url, data(api.get(url))))["isReconciled"] is True
