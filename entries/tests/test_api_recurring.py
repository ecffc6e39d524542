"""Templates and schedules over REST."""

import pytest
import time_machine

from accounting.models import Role
from accounting.tests.books import BANK, RENT
from accounting.tests.rest import (
    API,
    ENTRIES,
    column,
    data,
    errors,
    message,
    nothing_written,
    part,
    rent_lines,
)
from entries.models import EntryTemplate, EntryTemplateLine, RecurringEntry

TEMPLATES, SCHEDULES = f"{API}/entry-templates", f"{API}/recurring-entries"


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel("2026-02-10 09:00Z", tick=False) as traveller:
        yield traveller


@pytest.fixture
def template(books, api):
    return data(api.post(TEMPLATES, {"name": "Rent", "lines": rent_lines(books)}), 201)


@pytest.fixture
def schedule(api, template):
    """Makes a schedule, and gives its address."""

    def create(**fields):
        usual = {"name": "Rent", "frequency": "monthly", "start_date": "2026-03-01"}
        made = api.post(SCHEDULES, {"entry_template_id": template["id"], **usual, **fields})
        return f"{SCHEDULES}/{data(made, 201)['id']}"

    return create


def test_the_office_rent_from_template_to_entry(books, api, clock):
    center = data(api.post(f"{API}/cost-centers", {"code": "HQ", "name": "Head office"}), 201)["id"]
    expense = {"account_id": books.id(RENT), "debit": "1500.000", "credit": "0.000"}
    payment = {"account_id": books.id(BANK), "debit": "0.000", "credit": "1500.000"}
    given = {
        "name": "Monthly Office Rent",
        "name_ar": "إيجار المكتب الشهري",
        "description": "Monthly rent payment for headquarters",
        "description_ar": "دفع الإيجار الشهري للمقر الرئيسي",
        "entry_type": "expense",
        "is_active": True,
        "lines": [
            {
                **expense,
                "description": "Rent expense",
                "description_ar": "مصروف الإيجار",
                "cost_center_id": center,
            },
            {**payment, "description": "Bank payment", "description_ar": "الدفع من البنك"},
        ],
    }
    template = data(api.post(TEMPLATES, given), 201)
    first, second = EntryTemplateLine.objects.of(books.company)
    owners = {"company_id": books.company.pk, "entry_template_id": template["id"], "partner_id": None}
    owners |= dict.fromkeys(("currency", "side", "formula", "due_days"))
    assert template == {
        "made_for_schedule": False,
        **given,
        "id": first.entry_template_id,
        "company_id": books.company.pk,
        "lines": [
            {**given["lines"][0], **owners, "id": first.pk, "line_number": 1},
            {**given["lines"][1], **owners, "id": second.pk, "line_number": 2, "cost_center_id": None},
        ],
        "created_at": "2026-02-10T09:00:00.000000Z",
        "updated_at": "2026-02-10T09:00:00.000000Z",
    }

    clock.shift(15 * 60)
    given = {
        "entry_template_id": template["id"],
        "name": "Monthly Rent Schedule",
        "name_ar": "جدول الإيجار الشهري",
        "frequency": "monthly",
        "start_date": "2026-03-01",
        "end_date": "2026-12-31",
        "max_executions": 10,
        "is_active": True,
    }
    schedule = data(api.post(SCHEDULES, given), 201)
    expected = {
        **given,
        "id": RecurringEntry.objects.of(books.company).get().pk,
        "company_id": books.company.pk,
        "frequency_label": "Monthly",
        "next_execution_date": "2026-03-01",
        "last_executed_at": None,
        "execution_count": 0,
        "template": {"id": template["id"], "name": "Monthly Office Rent"},
        "created_at": "2026-02-10T09:15:00.000000Z",
        "updated_at": "2026-02-10T09:15:00.000000Z",
    }
    assert part(schedule, expected) == expected

    api.post(f"{ENTRIES}/batch", {"entries": [{"date": "2026-01-05", "lines": rent_lines(books)}] * 94})
    entry = data(api.post(f"{SCHEDULES}/{schedule['id']}/execute"), 201)
    expected = {
        "entry_number": "JE-2026-0095",
        "date": "2026-03-01",
        "description": "Monthly Office Rent",
        "description_ar": "إيجار المكتب الشهري",
        "status": "draft",
        "lines": [expense, payment],
    }
    assert part(entry, expected) == expected
    assert data(api.get(f"{ENTRIES}?recurring_entry_id={schedule['id']}")) == [entry]
    expected = {"execution_count": 1, "last_executed_at": "2026-02-10T09:15:00.000000Z"}
    assert part(data(api.get(f"{SCHEDULES}/{schedule['id']}")), expected) == expected


def test_a_template_is_listed_changed_and_soft_deleted(api, template):
    url = f"{TEMPLATES}/{template['id']}"
    assert data(api.get(url)) == template
    assert data(api.get(f"{TEMPLATES}?is_active=true&search=ren")) == [template]
    assert data(api.put(url, {"name": "Office rent"})) == {**template, "name": "Office rent"}

    message(api.delete(url), 200)
    message(api.get(url), 404)
    assert api.get(TEMPLATES).json()["meta"]["total"] == 0
    assert EntryTemplate.objects.get(pk=template["id"]).deleted_at


def test_a_schedule_is_listed_changed_and_soft_deleted(api, template, schedule):
    url = schedule()
    made = data(api.get(url))
    defaults = {
        "interval": 1,
        "weekend_rule": "none",
        "auto_post": False,
        "auto_reverse": False,
        "status": "active",
    }
    defaults |= dict.fromkeys(["day_of_month", "day_of_week", "memo_template", "spread_total", "last_error"])
    assert part(made, defaults) == defaults
    assert data(api.get(f"{SCHEDULES}?frequency=monthly&due_by=2026-03-01")) == [made]
    assert data(api.get(f"{SCHEDULES}?due_by=2026-02-28")) == []
    changed = data(api.put(url, {"day_of_month": 31}))
    assert changed == {**made, "day_of_month": 31, "next_execution_date": "2026-03-31", "version": 2}
    assert "uses this template" in errors(api.delete(f"{TEMPLATES}/{template['id']}"))["id"][0]

    message(api.delete(url), 200)
    for response in (api.get(url), api.post(f"{url}/execute"), api.get(f"{url}/history")):
        message(response, 404)
    assert RecurringEntry.objects.get(pk=made["id"]).deleted_at


def test_a_template_has_two_or_more_lines_that_balance(books, api, template):
    debit, credit = rent_lines(books)
    with nothing_written(books):
        for lines, words in (([debit, {**credit, "credit": "99"}], "not balanced"), ([debit], "two lines")):
            assert words in errors(api.post(TEMPLATES, {"name": "x", "lines": lines}))["lines"][0]
            assert words in errors(api.put(f"{TEMPLATES}/{template['id']}", {"lines": lines}))["lines"][0]


def test_new_lines_replace_all_of_the_old(books, api, template):
    lines = data(api.put(f"{TEMPLATES}/{template['id']}", {"lines": rent_lines(books, "7") * 2}))["lines"]
    assert [(line["line_number"], line["debit"]) for line in lines] == list(
        enumerate(["7.000", "0.000"] * 2, 1)
    )
    assert not EntryTemplateLine.objects.filter(pk__in=[line["id"] for line in template["lines"]]).exists()


def test_a_schedule_needs_an_active_template(api, template):
    api.put(f"{TEMPLATES}/{template['id']}", {"is_active": False})
    given = {
        "entry_template_id": template["id"],
        "name": "x",
        "frequency": "daily",
        "start_date": "2026-03-01",
    }
    assert "inactive" in errors(api.post(SCHEDULES, given))["entry_template_id"][0]


@pytest.mark.parametrize(
    ("frequency", "following"),
    [
        ("daily", "2026-03-02"),
        ("weekly", "2026-03-08"),
        ("monthly", "2026-04-01"),
        ("quarterly", "2026-06-01"),
        ("yearly", "2027-03-01"),
    ],
)
def test_the_next_date_is_the_start_and_then_advances(api, schedule, frequency, following):
    url = schedule(frequency=frequency)
    assert data(api.get(url))["next_execution_date"] == "2026-03-01"
    api.post(f"{url}/execute")
    assert data(api.get(url))["next_execution_date"] == following


@pytest.mark.parametrize("limit", [{"max_executions": 2}, {"end_date": "2026-04-01"}])
def test_a_schedule_stops_at_its_count_or_its_end(api, schedule, limit):
    url = schedule(**limit)
    assert [data(api.post(f"{url}/execute"), 201)["date"] for _ in range(2)] == ["2026-03-01", "2026-04-01"]
    assert data(api.get(url))["is_active"] is False
    assert list(errors(api.post(f"{url}/execute"))) == ["is_active"]
    assert data(api.get(f"{url}/preview")) == []


def test_run_due_makes_each_active_occurrence_once(api, schedule):
    schedule(start_date="2026-01-01")
    inactive = schedule(start_date="2026-01-02", is_active=False)
    outcome = data(api.post(f"{SCHEDULES}/run-due"))
    assert outcome == {"created": 2, "journal_entry_ids": column(api.get(ENTRIES))[::-1], "failures": []}
    assert column(api.get(ENTRIES), "date") == ["2026-02-01", "2026-01-01"]
    assert data(api.get(inactive))["execution_count"] == 0
    assert data(api.post(f"{SCHEDULES}/run-due"))["created"] == 0


@pytest.mark.parametrize("key", [{}, {"HTTP_IDEMPOTENCY_KEY": "k"}])
def test_a_failed_run_stays_on_the_schedule(books, api, schedule, key):
    url = schedule(start_date="2026-02-01")
    api.put(f"{API}/accounts/{books.id(RENT)}", {"status": "inactive"})
    response = api.post(f"{url}/execute", **key)
    assert list(errors(response)) == ["lines.0.account_id"]

    failed = data(api.get(url))
    assert (failed["last_error"], failed["next_execution_date"]) == (response.json()["message"], "2026-02-01")
    failures = data(api.post(f"{SCHEDULES}/run-due"))["failures"]
    assert failures == [{"recurring_entry_id": failed["id"], "message": failed["last_error"]}]


def test_pause_resume_skip_and_history(api, schedule):
    url = schedule(start_date="2026-01-01")
    assert data(api.post(f"{url}/pause"))["status"] == "paused"
    assert data(api.post(f"{url}/resume"))["next_execution_date"] == "2026-01-01"
    assert data(api.post(f"{url}/skip"))["next_execution_date"] == "2026-02-01"
    api.post(f"{url}/pause")
    assert data(api.post(f"{url}/resume", {"skip_missed": True}))["next_execution_date"] == "2026-03-01"
    entry = data(api.post(f"{url}/execute"), 201)

    history = [
        {"scheduled_date": "2026-01-01", "outcome": "skipped", "journal_entry_id": None},
        {"scheduled_date": "2026-02-01", "outcome": "skipped", "journal_entry_id": None},
        {"scheduled_date": "2026-03-01", "outcome": "created", "journal_entry_id": entry["id"]},
    ]
    assert part(data(api.get(f"{url}/history?per_page=2")), history) == history
    assert column(api.get(f"{url}/history?per_page=2&page=2"), "outcome") == ["created"]


def test_the_preview_is_what_the_runs_make(books, api, schedule):
    terms = {"spread_total": 1000, "max_executions": 3, "auto_post": True, "auto_reverse": True}
    url = schedule(start_date="2026-05-01", weekend_rule="previous", memo_template="Part {n}", **terms)
    with nothing_written(books):
        preview = api.get(f"{url}/preview").json()
    for run in preview["data"]:
        assert [run.pop(name) for name in ("reference", "is_skip", "error")] == [None, False, None]
    assert preview == {
        "data": [
            {"date": "2026-04-30", "scheduled_date": "2026-05-01", "amount": "333.333", "memo": "Part 1"},
            {"date": "2026-06-01", "scheduled_date": "2026-06-01", "amount": "333.333", "memo": "Part 2"},
            {"date": "2026-07-01", "scheduled_date": "2026-07-01", "amount": "333.334", "memo": "Part 3"},
        ]
    }
    for run in preview["data"]:
        entry = data(api.post(f"{url}/execute"), 201)
        assert (entry["date"], entry["total"], entry["description"]) == (
            run["date"],
            run["amount"],
            run["memo"],
        )
        assert entry["status"] == "posted"
        assert entry["reversed_by_id"]


def test_the_preview_has_a_count(api, schedule):
    url = f"{schedule()}/preview"
    lengths = [len(data(api.get(f"{url}?{query}"))) for query in ("", "count=20", "count=20&page=2")]
    assert lengths == [6, 20, 5]
    assert list(errors(api.get(f"{url}?count=1001"))) == ["count"]


def test_a_template_is_applied_once(api, template):
    url = f"{TEMPLATES}/{template['id']}/apply"
    entry = data(api.post(url, {"date": "2026-02-11"}), 201)
    assert (entry["date"], entry["status"], entry["total"]) == ("2026-02-11", "draft", "100.000")
    assert data(api.post(url, {"date": "2026-02-11", "amount": 12.345}), 201)["total"] == "12.345"
    assert list(errors(api.post(url, {"date": "2026-02-11", "amount": "0"}))) == ["amount"]


def test_a_scheduled_draft_cannot_be_edited_into_a_closing_entry(api, schedule):
    url = f"{ENTRIES}/{data(api.post(f'{schedule()}/execute'), 201)['id']}"
    assert list(errors(api.put(url, {"entry_type": "closing"}))) == ["entry_type"]


def test_only_an_accountant_steers_a_schedule_that_posts(books, schedule):
    viewer, bookkeeper = (books.api(books.member(role)) for role in (Role.VIEWER, Role.BOOKKEEPER))
    drafting, posting = schedule(), schedule(auto_post=True)
    with nothing_written(books):
        for step in ("execute", "pause", "resume", "skip"):
            message(viewer.post(f"{drafting}/{step}"), 403)
            message(bookkeeper.post(f"{posting}/{step}"), 403)
        message(viewer.post(f"{SCHEDULES}/run-due"), 403)
        message(bookkeeper.put(drafting, {"auto_post": True}), 403)
    assert len(data(viewer.get(f"{posting}/preview"))) == 6
    data(bookkeeper.post(f"{drafting}/execute"), 201)
