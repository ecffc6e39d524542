"""What GraphQL refuses: broken rules, roles that are too low, and other companies' records."""

from uuid import uuid4

import pytest

from accounting.models import Role
from accounting.services import closing
from accounting.tests.books import BANK, PAYABLE, RENT
from accounting.tests.checks import period_of
from accounting.tests.rest import nothing_written
from entries.tests.graph import (
    CREATE,
    ENTRIES,
    LIST,
    MATERIALIZE,
    ONE,
    RUN_DUE,
    STEERING,
    ask,
    create,
    failures,
    line,
    reasons,
    rent,
    send,
)

pytestmark = pytest.mark.time_machine("2026-04-15 09:00Z")
CLOSED = "Cannot post into a closed period. Reopen the period or change the run date."


def close_january(books):
    books.move("2026-01-02", RENT, BANK, 1)
    return closing.close_period(books.owner, period_of(books, "2026-01-02").pk)


def test_unbalanced_lines_are_refused(books, api):
    with nothing_written(books):
        (error,) = failures(send(api, CREATE, new=rent(books, "100", "99.999")))

    assert (error["message"], error["path"]) == (
        "Lines must balance: debits = credits.",
        ["createRecurringJournal"],
    )
    assert error["extensions"] == {
        "code": "NOT_BALANCED",
        "field": "lines",
        "detail": "The lines are not balanced: debits 100.000, credits 99.999, difference 0.001 KWD.",
    }


def test_a_closed_period_is_refused_and_remembered(books, api):
    january, journal = close_january(books), create(api, books)

    # With a key, the whole request is one transaction, which must not take the error back.
    (error,) = failures(send(books.api(HTTP_IDEMPOTENCY_KEY="run"), MATERIALIZE, id=journal))

    assert (error["message"], error["extensions"]["code"]) == (CLOSED, "PERIOD_CLOSED")
    assert "2026-01-01 to 2026-01-31" in error["extensions"]["detail"]
    state = ask(api, ONE, id=journal)
    assert (state["lastError"], state["nextRunDate"]) == (error["extensions"]["detail"], "2026-01-31")
    closing.reopen_period(books.owner, january.pk)
    assert ask(api, MATERIALIZE, id=journal)["lastError"] is None


def test_a_failing_journal_holds_up_no_other(books, api):
    close_january(books)
    failing = create(api, books)
    create(api, books, startDate="2026-04-01")

    assert ask(api, RUN_DUE) == 1
    assert "closed period" in ask(api, ONE, id=failing)["lastError"]


def test_errors_come_in_the_language_asked_for(books):
    (error,) = failures(send(books.api(HTTP_ACCEPT_LANGUAGE="ar"), CREATE, new=rent(books, "2", "1")))

    assert error["message"] == "يجب أن تتوازن السطور: المدين = الدائن."
    assert error["extensions"]["detail"].startswith("السطور غير متوازنة")


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"name": "  "}, "name"),
        ({"name": "a\x00"}, "name"),
        ({"nameAr": "a" * 256}, "nameAr"),
        ({"memoTemplate": "a" * 2001}, "memoTemplate"),
        ({"interval": 0}, "interval"),
        ({"dayOfMonth": 32}, "dayOfMonth"),
        ({"dayOfWeek": 1}, "dayOfWeek"),
        ({"frequency": "WEEKLY", "dayOfWeek": 7}, "dayOfWeek"),
        ({"occurrencesRemaining": 0}, "occurrencesRemaining"),
        ({"endDate": "2026-01-30"}, "endDate"),
        ({"frequency": "DAILY", "startDate": "2020-01-01"}, "startDate"),
        ({"lines": []}, "lines"),
    ],
)
def test_a_refusal_names_its_field(books, api, fields, field):
    with nothing_written(books):
        assert set(reasons(send(api, CREATE, new=rent(books, **fields)))) == {("INVALID", field)}


def test_every_bad_line_is_reported_at_once(books, api):
    lines = [
        line(books, RENT, debitAmount="1.0005"),
        line(books, BANK, creditAmount=-1),
        line(books, PAYABLE, creditAmount=1, memo="a" * 2001),
        line(books, BANK),
    ]

    response = send(api, CREATE, new=rent(books, lines=lines))

    assert [field for _code, field in reasons(response)] == [
        *("lines.0.debitAmount", "lines.1.creditAmount", "lines.2.memo"),
        *("lines.2.partnerId", "lines.3.debitAmount"),
    ]
    assert failures(response)[0]["message"] == "Line 1: 1.0005 has too many decimals: KWD has 3."


@pytest.mark.parametrize("role", [Role.VIEWER, Role.BOOKKEEPER])
def test_those_who_may_not_post_only_read_a_journal_that_posts(books, api, role):
    journal, theirs = create(api, books), books.api(books.member(role))

    assert ask(theirs, LIST) == [ask(theirs, ONE, id=journal)]
    assert ask(theirs, ENTRIES, id=journal) == []
    with nothing_written(books):
        assert reasons(send(theirs, CREATE, new=rent(books))) == [("FORBIDDEN", None)]
        for mutation in STEERING:
            assert reasons(send(theirs, mutation, id=journal)) == [("FORBIDDEN", None)]


def test_a_bookkeeper_makes_drafts_and_an_accountant_posts(books):
    viewer, bookkeeper, accountant = (
        books.api(books.member(role)) for role in (Role.VIEWER, Role.BOOKKEEPER, Role.ACCOUNTANT)
    )
    drafting = create(bookkeeper, books, startDate="2026-04-01", autoPost=False)
    posting = create(accountant, books, startDate="2026-04-01")

    assert "is “Viewer”" in failures(send(viewer, RUN_DUE))[0]["message"]
    assert (ask(bookkeeper, RUN_DUE), books.balance(RENT)) == (1, 0)
    assert (ask(accountant, RUN_DUE), books.balance(RENT)) == (1, 100)
    assert [ask(viewer, ENTRIES, id=each)[0]["status"] for each in (drafting, posting)] == ["DRAFT", "POSTED"]


def test_what_is_another_companys_is_not_found(books, api, new_books):
    other = new_books()
    journal, partner = create(other.api(), other), other.partner().pk
    owing = [line(books, RENT, debitAmount=1), line(books, PAYABLE, creditAmount=1, partnerId=partner)]

    with nothing_written(other):
        assert (ask(api, LIST), ask(api, RUN_DUE)) == ([], 0)
        for absent in (journal, str(uuid4())):
            assert reasons(send(api, ENTRIES, id=absent)) == [("NOT_FOUND", "id")]
            for operation in (ONE, *STEERING):
                assert reasons(send(api, operation, id=absent)) == [("NOT_FOUND", "recurringJournalId")]
        assert reasons(send(api, CREATE, new=rent(other))) == [
            ("NOT_FOUND", "lines.0.accountId"),
            ("NOT_FOUND", "lines.1.accountId"),
        ]
        assert reasons(send(api, CREATE, new=rent(books, lines=owing))) == [("INVALID", "lines.1.partnerId")]


def test_mutations_in_one_request_stop_at_the_first_refusal(books, api):
    journal = create(api, books)
    steps = [
        f"{verb}RecurringJournal(recurringJournalId: $id) {{ id }}"
        for verb in ("pause", "materialize", "skip")
    ]

    (error,) = failures(send(api, f"mutation ($id: UUID!) {{ {' '.join(steps)} }}", id=journal))

    state = ask(api, ONE, id=journal)
    assert error["path"] == ["materializeRecurringJournal"]
    assert (state["isActive"], state["nextRunDate"]) == (False, "2026-01-31")
