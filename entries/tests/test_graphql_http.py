"""What /graphql accepts and refuses, whatever the operation."""

import json
import logging
from copy import deepcopy

import pytest
from django.db import connection
from django.test import Client
from graphql import build_client_schema, get_introspection_query

from accounting import limits
from accounting.tests.books import BANK, RENT
from accounting.tests.rest import errors, message, nothing_written
from entries.recurring import runner
from entries.tests.graph import (
    ENTRIES,
    LIST,
    MATERIALIZE,
    ONE,
    RUN_DUE,
    URL,
    ask,
    create,
    failures,
    line,
    reasons,
    rent,
    result,
    send,
)

CREATE = """mutation ($new: RecurringJournalInput!) {
    createRecurringJournal(recurringJournal: $new) { lines { debitAmount creditAmount } } }"""
BAD_REQUEST = ("BAD_REQUEST", None)
# As JSON and as GraphQL literals alike.
ODD_VALUES = [
    *('"a\\u0000"', '"\\ud800"', '""', '"NaN"', "null", "true", "[[]]", "{}", "-1", "0", "1.5"),
    *("2147483647", "1e999999", "1e99999999999999999999", "9" * 40, "9" * 5000),
]


def raw(api, body, content_type="application/json"):
    return api.post(URL, body, content_type=content_type)


def as_variable(api, journal, value):
    """Sends the journal with the value's own text in place of each "?"."""
    return raw(api, json.dumps({"query": CREATE, "variables": {"new": journal}}).replace('"?"', value))


def as_literal(api, journal, value):
    def written(given):
        if isinstance(given, dict):
            return "{" + ", ".join(f"{name}: {written(each)}" for name, each in given.items()) + "}"
        if isinstance(given, list):
            return "[" + ", ".join(map(written, given)) + "]"
        return {"?": value, "MONTHLY": "MONTHLY"}.get(given, json.dumps(given))

    return send(api, CREATE.replace("($new: RecurringJournalInput!)", "").replace("$new", written(journal)))


@pytest.mark.parametrize("sent", [as_variable, as_literal])
@pytest.mark.parametrize(
    ("amount", "expected"),
    [
        ("999999999999999.999", "999999999999999.999"),
        ('"999999999999999.999"', "999999999999999.999"),
        ("0.1", "0.100"),
        ("3000000000", "3000000000.000"),
        ("1.5e3", "1500.000"),
    ],
)
def test_an_amount_arrives_digit_for_digit(books, api, sent, amount, expected):
    debit, credit = result(sent(api, rent(books, "?"), amount))["lines"]

    assert debit["debitAmount"] == credit["creditAmount"] == expected


@pytest.mark.parametrize("sent", [as_variable, as_literal])
@pytest.mark.parametrize(
    ("fields", "value", "expected"),
    [
        ({"debit": "?"}, "1.00000000000000000001", "has too many decimals"),  # 1.0 as a float
        ({"debit": "?"}, "1e15", "must be below"),
        ({"debit": "?"}, '"1,500"', "Give a number such as"),
        ({"debit": "?"}, "true", "Give a number such as"),
        ({"startDate": "?"}, '"2026-02-30"', "Give a date that exists"),
        ({"startDate": "?"}, '"9999-12-31"', "2199"),
    ],
)
def test_a_bad_amount_or_date_is_refused(books, api, sent, fields, value, expected):
    assert expected in failures(sent(api, rent(books, **fields), value))[0]["message"]


@pytest.mark.parametrize("sent", [as_variable, as_literal])
def test_no_value_in_any_input_field_is_a_fault_of_the_server(books, api, sent, caplog):
    types = build_client_schema({"__schema": ask(api, get_introspection_query())}).type_map
    valid = rent(books)
    journals = [{**valid, name: "?"} for name in types["RecurringJournalInput"].fields]
    for name in types["RecurringJournalLineInput"].fields:
        journals.append(deepcopy(valid))
        journals[-1]["lines"][0][name] = "?"

    statuses = {sent(api, journal, value).status_code for journal in journals for value in ODD_VALUES}

    assert statuses <= {200, 422}
    assert [record for record in caplog.records if record.levelno >= logging.ERROR] == []


def test_introspection_gives_the_names_that_clients_are_written_against(api):
    schema = build_client_schema({"__schema": ask(api, get_introspection_query())})

    required = {
        name: (
            {arg: str(each.type) for arg, each in field.args.items() if "!" in str(each.type)},
            str(field.type),
        )
        for name, field in (schema.query_type.fields | schema.mutation_type.fields).items()
    }

    by_id = ({"recurringJournalId": "UUID!"}, "RecurringJournal!")
    assert required == {
        "recurringJournals": ({}, "[RecurringJournal!]!"),
        "recurringJournal": by_id,
        "entriesForRecurringJournal": ({"id": "UUID!"}, "[LedgerEntry!]!"),
        "accounts": ({}, "[Account!]!"),
        "createRecurringJournal": ({"recurringJournal": "RecurringJournalInput!"}, "RecurringJournal!"),
        **{
            f"{verb}RecurringJournal": by_id for verb in ("approve", "pause", "resume", "skip", "materialize")
        },
        "runRecurringJournalsDueToday": ({}, "Int!"),
    }
    assert str(schema.type_map["RecurringJournal"].fields["lines"].type) == "[RecurringJournalLine!]!"
    assert (
        str(schema.type_map["RecurringJournalInput"].fields["lines"].type) == "[RecurringJournalLineInput!]!"
    )


def test_only_a_token_opens_it(books):
    for client in (Client(), Client(headers={"Authorization": "Bearer wrong"}), books.browser()):
        for response in (raw(client, {"query": LIST}), client.get(URL, {"query": LIST})):
            assert "token" in message(response, 401)
            assert response["WWW-Authenticate"] == "Bearer"


def test_a_query_may_come_by_get_but_never_a_mutation(books, api):
    journal = create(api, books)

    asked = {"query": ONE, "variables": json.dumps({"id": journal})}
    assert result(api.get(f"{URL}/", asked))["id"] == journal
    with nothing_written(books):
        for method in (api.get, api.head):
            assert method(URL, {"query": RUN_DUE}).status_code == 405
        both = {"query": "query A { __typename } mutation B { runRecurringJournalsDueToday }"}
        assert "POST" in message(api.get(URL, {**both, "operationName": "B"}), 405)
        assert result(api.get(URL, {**both, "operationName": "A"})) == "Query"


def test_a_repeat_with_the_same_key_changes_nothing(books, api):
    journal, keyed = create(api, books), books.api(HTTP_IDEMPOTENCY_KEY="run-1")

    first, repeat = (send(keyed, MATERIALIZE, id=journal) for _attempt in range(2))

    assert result(first) == result(repeat)
    assert len(ask(api, ENTRIES, id=journal)) == 1
    assert send(keyed, RUN_DUE).status_code == 409


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ("", "query"),
        ("{", "body"),
        ('[{"query": "{ __typename }"}]', "body"),
        ('{"query": 1}', "query"),
        ('{"query": "{ \\ud800 }"}', "query"),
        (json.dumps({"query": "{ __typename }" + " " * 100_000}), "query"),
        ('{"query": "{ __typename }", "variables": []}', "variables"),
        ('{"query": "{ __typename }", "variables": "\\ud800"}', "variables"),
        ('{"query": "{ __typename }", "operationName": {}}', "operationName"),
        ('{"query": "{ __typename }", "operationName": "Other"}', "operationName"),
        ('{"query": "fragment F on Query { __typename }"}', "operationName"),
    ],
    ids=lambda text: text[:60],
)
def test_a_request_that_cannot_be_read_is_refused_as_in_rest(api, body, field):
    assert list(errors(raw(api, body))) == [field]


def test_the_body_is_json_of_at_most_10_mb(api):
    assert "application/json" in errors(raw(api, "{ __typename }", "application/graphql"))["body"][0]
    assert "10 MB" in message(raw(api, " " * (limits.JSON_BYTES + 1)), 413)
    assert result(api.post(URL, {"query": "{ __typename }", "variables": None, "operationName": None}))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("{ accounts { id ", "Syntax Error"),
        ("{ accounts { balance } }", "Cannot query field 'balance'"),
        ("subscription { accounts { id } }", "not supported"),
        ('{ recurringJournal(recurringJournalId: "7") { id } }', "UUID"),
        (ONE, "$id"),
        ("{ ...F } fragment F on Query { ...F }", "within itself"),
        ("{" + "accounts {" * 11 + "id" + "}" * 12, "depth of 10"),
        ("{" + "a {" * 3000 + "id" + "}" * 3001, "nested too deeply"),
        ("{" + " ".join(f"a{n}: accounts {{ id }}" for n in range(31)) + "}", "31 aliases"),
        ("{" + "a " * 10_000 + "}", "10000 tokens"),
        ("{ __schema { types {" + "fields { type {" * 4 + "name" + "} }" * 5 + "}", "introspection depth"),
    ],
    ids=lambda text: text[:40],
)
def test_a_query_that_cannot_run_says_why(api, query, expected, caplog):
    response = send(api, query)

    assert expected in failures(response)[0]["message"]
    assert set(reasons(response)) == {BAD_REQUEST}
    assert caplog.records == []


def test_an_error_may_quote_a_broken_character(books, api):
    assert reasons(as_variable(api, {**rent(books), "?": 1}, '"\\ud800"')) == [BAD_REQUEST]


def test_a_journal_may_have_the_most_lines_and_no_more(books, api):
    blank = dict.fromkeys(["debitAmount", "creditAmount", "memo", "memoAr", "partnerId", "costCenterId"])
    pair = [blank | line(books, RENT, debitAmount=1), blank | line(books, BANK, creditAmount=1)]

    assert len(ask(api, CREATE, new=rent(books, lines=pair * 2500))["lines"]) == 5000
    assert reasons(send(api, CREATE, new=rent(books, lines=pair * 2501))) == [("INVALID", "lines")]
    assert "50,000" in errors(send(api, CREATE, new=rent(books, lines=pair * 3200)))["variables"][0]


def test_a_fault_of_the_server_is_masked_and_logged_and_may_be_retried(books, monkeypatch, caplog):
    keyed = books.api(HTTP_IDEMPOTENCY_KEY="run-1")
    with monkeypatch.context() as patch:
        patch.setattr(runner, "run_due", lambda actor: connection.cursor().execute("SELECT secret_column"))
        response = send(keyed, RUN_DUE)

    assert response.status_code == 500
    assert [error["extensions"] for error in response.json()["errors"]] == [{"code": "INTERNAL_ERROR"}]
    assert "secret_column" not in response.text
    assert "secret_column" in caplog.text
    assert ask(keyed, RUN_DUE) == 0
