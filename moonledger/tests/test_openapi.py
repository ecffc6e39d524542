"""Schemathesis sends good and bad requests to every operation, and holds each answer to the description.

For a longer run: OPENAPI_EXAMPLES=60 pytest moonledger/tests/test_openapi.py
"""

import os
from collections import Counter
from contextlib import suppress

import pytest
import schemathesis
from django.core import signals
from django.db import close_old_connections, transaction
from django.utils.encoding import force_bytes
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from accounting.api import base
from accounting.models import Role
from accounting.services import access
from accounting.tests.books import Books
from entries.tests.scheduling import on
from moonledger.tests.calls import REST, all_calls, company_models
from moonledger.tests.every_record import TODAY
from moonledger.tests.samples import Samples
from moonledger.wsgi import application

EXAMPLES = int(os.environ.get("OPENAPI_EXAMPLES", "2"))  # of each kind, for each operation
SEEDED = settings(
    max_examples=EXAMPLES,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


@pytest.fixture(scope="module")
def samples(django_db_setup, django_db_blocker):
    # As Django's test client does, or the first answer would close the transaction that holds the books.
    request_signals = (signals.request_started, signals.request_finished)
    for signal in request_signals:
        signal.disconnect(close_old_connections)
    with django_db_blocker.unblock(), transaction.atomic(), on(TODAY):
        yield Samples(Books(), "Name")
        transaction.set_rollback(True)
    for signal in request_signals:
        signal.connect(close_old_connections)


@pytest.fixture(scope="module")
def fuzzer(samples):
    return Fuzzer(samples)


class Fuzzer:
    def __init__(self, samples):
        self.samples = samples
        self.token = access.issue_token(samples.books.member(Role.OWNER), "Fuzz")[1]
        config = schemathesis.Config.from_dict({"generation": {"with-security-parameters": False}})
        self.description = schemathesis.openapi.from_wsgi("/api/schema", application, config=config)
        self.calls = {
            f"{call.method} /{call.route.replace('{pk}', '{id}')}": call
            for call in all_calls()
            if call.surface == REST and not call.detail
        }

    def run(self, operation):
        """The status of each answer, and what was wrong with any."""
        call, company = self.calls[operation.label], self.samples.books.company
        records = (
            list(call.model.objects.of(company).order_by("-pk"))
            if call.model in company_models()
            else [company]
        )
        statuses, failures = [], []

        def fuzz(mode):
            @SEEDED
            @given(operation.as_strategy(generation_mode=mode), st.sampled_from([*records, None]))
            def attempt(case, record):
                if record:
                    _make_real(case, self.samples.request(call, record), mode)
                with transaction.atomic():
                    response = case.call(headers={"Authorization": f"Bearer {self.token}"})
                    transaction.set_rollback(True)
                statuses.append(response.status_code)
                try:
                    case.validate_response(response, checks=CHECKS)
                except FailureGroup as group:
                    found = "; ".join(map(str, group.exceptions))
                    failures.append(f"{operation.label} {case.query} {case.body!r:.300}: {found}")

            attempt()

        fuzz(GenerationMode.POSITIVE)
        with suppress(Unsatisfiable):  # an operation without parameters has no bad request
            fuzz(GenerationMode.NEGATIVE)
        return statuses, failures


def _make_real(case, good, mode):
    """A made-up id is never found, so by themselves few requests would get past a 404 or a 422."""

    def merged(made_up, real):
        return {**made_up, **real} if mode == GenerationMode.POSITIVE else {**real, **made_up}

    case.path_parameters = {name.replace("pk", "id"): value for name, value in good.path_ids.items()}
    case.query = merged(case.query or {}, good.query)
    if isinstance(case.body, dict):
        case.body = merged(
            case.body,
            {name: force_bytes(value) if name == "file" else value for name, value in good.body.items()},
        )


def test_no_answer_is_a_server_error_or_differs_from_the_description(fuzzer):
    runs = [fuzzer.run(result.ok()) for result in fuzzer.description.get_all_operations()]
    statuses = Counter(status for each, _failures in runs for status in each)
    print(f"{len(runs)} operations, {statuses.total()} requests: {sorted(statuses.items())}")  # noqa: T201

    assert not (failures := "\n".join(failure for _statuses, each in runs for failure in each)), failures
    assert statuses[200] + statuses[201] > statuses.total() / 4


@pytest.mark.parametrize(
    ("answer", "finding"), [({"id": "one"}, "violates schema"), (object(), "Server error")]
)
def test_a_wrong_answer_would_be_found(fuzzer, monkeypatch, answer, finding):
    monkeypatch.setattr(base, "represent", lambda serializer, record: answer)
    _statuses, failures = fuzzer.run(fuzzer.description["/api/accounting/accounts/{id}"]["GET"])
    assert finding in "".join(failures)
