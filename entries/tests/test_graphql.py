"""Each query and mutation, over HTTP."""

from decimal import Decimal
from functools import partial
from uuid import UUID

import pytest
import time_machine

from accounting.models import JournalEntry
from accounting.tests.books import BANK, PAYABLE, RENT, day
from accounting.tests.rest import API, data, part, query_count, rent_lines
from entries.models import RecurringEntry
from entries.recurring.schedules import schedules
from entries.tests.graph import (
    CREATE,
    ENTRIES,
    LIST,
    MATERIALIZE,
    ONE,
    PAUSE,
    RESUME,
    RUN_DUE,
    SKIP,
    ask,
    create,
    line,
    reasons,
    rent,
    send,
)


@pytest.fixture(autouse=True)
def _mid_april():
    with time_machine.travel("2026-04-15 09:00Z", tick=False):
        yield


def dates_of(api, journal):
    return [entry["date"] for entry in ask(api, ENTRIES, id=journal)]


def test_a_journal_reads_back_as_it_was_given(books, api):
    partner = books.partner("Landlord").pk
    center = data(api.post(f"{API}/cost-centers", {"code": "HQ", "name": "Head office"}), 201)["id"]
    lines = [
        line(
            books, RENT, debitAmount="1500.005", memo="Floor 2", memoAr="الطابق الثاني", costCenterId=center
        ),
        line(books, PAYABLE, creditAmount="1500.005", partnerId=partner),
    ]
    terms = {"interval": 2, "dayOfMonth": 31, "endDate": "2027-12-31", "occurrencesRemaining": 6}
    texts = {"nameAr": "الإيجار", "memoTemplate": "Rent {n}", "memoTemplateAr": "إيجار {n}"}
    given = rent(books, lines=lines, startDate="2026-02-10", autoPost=False, **terms, **texts)

    made = ask(api, CREATE, new=given)

    state = {"nextRunDate": "2026-02-28", "lastRunAt": None, "lastLedgerEntryId": None, "isActive": True}
    assert part(made, given | state) == given | state
    assert UUID(made["id"]) == RecurringEntry.objects.of(books.company).get().uuid
    assert [each["recurringJournalId"] for each in made["lines"]] == [made["id"]] * 2
    assert ask(api, ONE, id=made["id"]) == made
    assert ask(api, LIST) == [made]


@pytest.mark.parametrize("blank", [{}, dict.fromkeys(["interval", "autoPost", "memoTemplate", "endDate"])])
def test_what_is_absent_or_null_has_a_default(books, api, blank):
    lines = [
        line(books, RENT, debitAmount=5, creditAmount=None, memo=None),
        line(books, BANK, debitAmount="0", creditAmount=5),
    ]

    made = ask(api, CREATE, new=rent(books, lines=lines, **blank))

    expected = {"interval": 1, "autoPost": True, "memoTemplate": None, "occurrencesRemaining": None}
    assert part(made, expected) == expected
    assert [(each["debitAmount"], each["creditAmount"], each["memo"]) for each in made["lines"]] == [
        ("5.000", "0.000", None),
        ("0.000", "5.000", None),
    ]


@pytest.mark.parametrize(
    ("cadence", "expected"),
    [
        ({"frequency": "DAILY", "interval": 3}, ["2026-01-31", "2026-02-03", "2026-02-06"]),
        ({"frequency": "WEEKLY", "dayOfWeek": 0}, ["2026-02-02", "2026-02-09", "2026-02-16"]),
        ({"frequency": "MONTHLY", "dayOfMonth": 31}, ["2026-01-31", "2026-02-28", "2026-03-31"]),
        ({"frequency": "QUARTERLY"}, ["2026-01-31", "2026-04-30", "2026-07-31"]),
        ({"frequency": "YEARLY"}, ["2026-01-31", "2027-01-31", "2028-01-31"]),
    ],
)
def test_each_frequency_keeps_its_cadence(books, api, cadence, expected):
    journal = create(api, books, **cadence)

    states = [ask(api, MATERIALIZE, id=journal) for _run in range(3)]

    assert dates_of(api, journal) == expected
    assert [state["nextRunDate"] for state in states[:2]] == expected[1:]
    assert part(states[0], cadence) == cadence


def test_materializing_posts_one_occurrence(books, api):
    journal = create(api, books, debit="12.345", memoTemplate="Rent {n}", occurrencesRemaining=2)

    state = ask(api, MATERIALIZE, id=journal)

    entry = JournalEntry.objects.of(books.company).get()
    assert (state["lastLedgerEntryId"], state["lastRunAt"]) == (str(entry.uuid), "2026-04-15T09:00:00+00:00")
    assert (state["occurrencesRemaining"], state["isActive"]) == (1, True)
    assert books.balance(RENT) == Decimal("12.345")
    assert ask(api, ENTRIES, id=journal) == [
        {
            "id": str(entry.uuid),
            "recurringJournalId": journal,
            "entryNumber": "JE-2026-0001",
            "date": "2026-01-31",
            "description": "Rent 1",
            "descriptionAr": None,
            "status": "POSTED",
            "total": "12.345",
            "lines": [
                line(books, RENT, debitAmount="12.345", creditAmount="0.000", memo=None),
                line(books, BANK, debitAmount="0.000", creditAmount="12.345", memo=None),
            ],
        }
    ]


@pytest.mark.parametrize(
    ("end", "left"), [({"occurrencesRemaining": 1}, 0), ({"endDate": "2026-01-31"}, None)]
)
def test_a_journal_stops_at_its_end(books, api, end, left):
    journal = create(api, books, **end)

    state = ask(api, MATERIALIZE, id=journal)

    assert (state["isActive"], state["nextRunDate"], state["occurrencesRemaining"]) == (False, None, left)
    for mutation in (MATERIALIZE, RESUME, SKIP):
        assert reasons(send(api, mutation, id=journal)) == [("INVALID", "isActive")]


def test_skipping_posts_nothing_and_keeps_the_count(books, api):
    journal = create(api, books, occurrencesRemaining=2)

    state = ask(api, SKIP, id=journal)

    assert (state["nextRunDate"], state["occurrencesRemaining"]) == ("2026-02-28", 2)
    assert dates_of(api, journal) == []


def test_a_paused_journal_waits_and_then_catches_up(books, api):
    journal = create(api, books)

    assert ask(api, PAUSE, id=journal)["isActive"] is False
    assert ask(api, RUN_DUE) == 0
    assert reasons(send(api, MATERIALIZE, id=journal)) == [("INVALID", "isActive")]
    assert ask(api, RESUME, id=journal)["isActive"] is True
    assert ask(api, RUN_DUE) == 3


def test_resuming_can_skip_what_was_missed(books, api):
    journal = create(api, books)
    ask(api, PAUSE, id=journal)

    state = ask(api, RESUME.replace("Id: $id", "Id: $id, skipMissed: true"), id=journal)

    assert (state["nextRunDate"], ask(api, RUN_DUE)) == ("2026-04-30", 0)


def test_running_what_is_due_counts_entries_and_repeats_none(books, api):
    journals = [create(api, books, startDate=start) for start in ("2026-01-31", "2026-04-15", "2026-04-16")]

    assert [ask(api, RUN_DUE), ask(api, RUN_DUE)] == [4, 0]
    assert [dates_of(api, journal) for journal in journals] == [
        ["2026-01-31", "2026-02-28", "2026-03-31"],
        ["2026-04-15"],
        [],
    ]


def test_accounts_are_the_chart_of_rest(api):
    api.put(f"{API}/accounts/{data(api.get(f'{API}/accounts?code={RENT}'))[0]['id']}", {"status": "inactive"})

    accounts = ask(api, "{ accounts { id code name nameAr isHeader isActive } }")

    assert [tuple(account.values()) for account in accounts] == [
        (
            *(row[name] for name in ("uuid", "code", "name", "name_ar")),
            row["account_type"] == "header",
            row["code"] != RENT,
        )
        for row in data(api.get(f"{API}/accounts?per_page=500"))
    ]


def test_a_journal_shows_in_rest_and_the_admin(books, api):
    journal = create(api, books, name="Warehouse lease", occurrencesRemaining=12)
    entry_id = ask(api, MATERIALIZE, id=journal)["lastLedgerEntryId"]

    (schedule,) = data(api.get(f"{API}/recurring-entries"))
    expected = {"uuid": journal, "frequency": "monthly", "auto_post": True, "max_executions": 12}
    assert part(schedule, expected) == expected
    template = data(api.get(f"{API}/entry-templates/{schedule['entry_template_id']}"))
    assert part(template["lines"], rent_lines(books)) == rent_lines(books)
    (entry,) = data(api.get(f"{API}/journal-entries?recurring_entry_id={schedule['id']}"))
    assert (entry["uuid"], entry["status"]) == (entry_id, "posted")
    assert "Warehouse lease" in books.browser().get("/admin/entries/recurringentry/").text


def test_schedules_made_over_rest_show_until_they_are_deleted(books, api):
    template = data(api.post(f"{API}/entry-templates", {"name": "Rent", "lines": rent_lines(books)}), 201)
    terms = {"entry_template_id": template["id"], "frequency": "monthly", "start_date": "2026-05-01"}
    first, second = (
        data(api.post(f"{API}/recurring-entries", {"name": "Rent", "weekend_rule": rule, **terms}), 201)
        for rule in ("none", "next")
    )

    journals = ask(api, LIST)

    assert [(each["id"], each["autoPost"], each["nextRunDate"]) for each in journals] == [
        (first["uuid"], False, "2026-05-01"),  # a Friday
        (second["uuid"], False, "2026-05-03"),
    ]
    assert len({each["id"] for journal in journals for each in journal["lines"]}) == 4
    api.delete(f"{API}/recurring-entries/{first['id']}")
    assert ask(api, LIST) == journals[1:]
    assert reasons(send(api, ONE, id=first["uuid"])) == [("NOT_FOUND", "recurringJournalId")]


def test_200_journals_take_as_many_queries_as_one(books, api):
    listing = partial(send, api, LIST)
    values = {"name": "Rent", "frequency": "monthly", "start_date": day("2026-04-01")}
    add = partial(schedules.save, books.owner, {**values, "lines": [books.dr(RENT, 1), books.cr(BANK, 1)]})
    add()
    ask(api, RUN_DUE)
    for_one = query_count(listing)
    for _more in range(199):
        add()
    ask(api, RUN_DUE)

    assert query_count(listing) == for_one <= 5
    assert [(len(each["lines"]), bool(each["lastLedgerEntryId"])) for each in ask(api, LIST)] == [
        (2, True)
    ] * 200


def test_a_long_history_takes_as_many_queries_as_a_short_one(books, api):
    journal = create(api, books, frequency="DAILY")
    history = partial(send, api, ENTRIES, id=journal)
    ask(api, MATERIALIZE, id=journal)
    for_one = query_count(history)
    ask(api, RUN_DUE)

    assert query_count(history) == for_one <= 5
    assert len(dates_of(api, journal)) == 75
