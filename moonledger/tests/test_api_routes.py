"""What has to hold on every route of the resources. The routes are read from the OpenAPI description."""

import json
from uuid import uuid4

import pytest
from django.contrib.staticfiles import finders
from django.db import transaction
from django.test import Client
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.validation import validate_schema
from jsonschema import Draft202012Validator

from accounting.models import Role
from accounting.tests.books import RETAINED
from accounting.tests.rest import (
    API,
    column,
    data,
    errors,
    nothing_written,
    query_count,
    rent,
    rent_lines,
)

# JSON as it is sent. No field of any kind takes one of these.
NEVER_VALID = ['"a\\u0000"', '"\\ud800"', "1e999999", "9" * 40, '[{"a": [[]]}]', '{"a": 1}']


@pytest.fixture(scope="module")
def description():
    return Client().get("/api/schema").json()


def bodies(books, year):
    """A valid body for each resource that can be created."""
    code = uuid4().hex[:8]
    return {
        "accounts": {"code": code, "name": "Gifts", "classification": "expenses"},
        "cost-centers": {"code": code, "name": "Head office"},
        "exchange-rates": {"currency": "USD", "date": f"{year}-01-01", "rate": "0.3"},
        "partners": {"name": "Shop"},
        "fiscal-years": {"start_date": f"{year}-01-01", "end_date": f"{year}-12-31"},
        "journal-entries": rent(books),
        "invitations": {"name": "Clerk", "role": "viewer"},
        "tokens": {"name": "Shop"},
        "companies": {"name": "Second", "chart": "empty"},
        "entry-templates": {"name": "Rent", "lines": rent_lines(books)},
        "recurring-entries": {"name": "Rent", "frequency": "monthly", "start_date": "2026-03-01"},
    }


def populate(books, api, year=2030):
    """Makes one of everything, and gives the ids by resource."""
    ids = {}
    for resource, body in bodies(books, year).items():
        body["entry_template_id"] = ids.get("entry-templates")
        ids[resource] = data(api.post(f"{API}/{resource}", body), 201)["id"]
    periods = column(api.get(f"{API}/fiscal-periods?fiscal_year_id={ids['fiscal-years']}"))
    ids["members"] = books.member(Role.VIEWER).user.memberships.get().pk
    ids["changes"] = column(api.get(f"{API}/changes"))[0]
    return {**ids, "fiscal-periods": periods[0], "companies": books.company.pk}


def operations(description, ids):
    for path, methods in description["paths"].items():
        resource = path.removeprefix(f"{API}/").partition("/")[0]
        # A logo and attachments are files, not JSON. Their own tests and the walls cover them.
        if resource in ids and not path.endswith("/logo") and "{entry_id}" not in path:
            for method, operation in methods.items():
                yield method, path.replace("{id}", str(ids[resource])), operation


def valid_body(books, ids, url):
    special = {"batch": {"entries": [rent(books)]}, "apply": {"date": "2026-03-01"}}
    body = (bodies(books, 2031) | special).get(url.rpartition("/")[2], {})
    return {**body, "entry_template_id": ids["entry-templates"]}


def fields_of(description, operation):
    reference = operation["requestBody"]["content"]["application/json"]["schema"]["$ref"]
    return description["components"]["schemas"][reference.rpartition("/")[2]]["properties"]


def test_the_description_is_valid_and_generates_without_warnings(description, capsys):
    validate_schema(description)
    GENERATOR_STATS.reset()
    SchemaGenerator().get_schema(public=True)
    assert not GENERATOR_STATS, capsys.readouterr().err


def test_the_browser_uses_local_files_only(client):
    page = client.get("/api/docs").content.decode()
    assets = [text.partition('"')[0] for mark in ('src="', 'href="') for text in page.split(mark)[1:]]
    assets.remove(start_up := "/api/docs?script=")
    assert "/api/schema" in client.get(start_up).content.decode()
    assert len(assets) == 4
    assert all(
        asset.startswith("/static/") and finders.find(asset.removeprefix("/static/")) for asset in assets
    )


def test_every_answer_is_as_described(books, api, description):
    ids = populate(books, api)
    api.post(f"{API}/recurring-entries/{ids['recurring-entries']}/execute")
    seen = set()
    for method, url, operation in operations(description, ids):
        for caller in (api, Client()):
            with transaction.atomic():
                body = json.dumps(valid_body(books, ids, url))
                response = caller.generic(method.upper(), url, body, "application/json")
                transaction.set_rollback(True)
            described = operation["responses"][str(response.status_code)]["content"][response["Content-Type"]]
            if not response.streaming:
                schema = {**described["schema"], "components": description["components"]}
                Draft202012Validator(schema).validate(response.json())
            assert caller is api or response.status_code == 401
            seen.add(response.status_code)
    assert seen == {200, 201, 401, 422}


def test_another_companys_ids_are_refused_in_a_body(books, new_books, api):
    other = new_books()
    theirs, ours = populate(other, other.api()), populate(books, api)
    debit, credit = rent_lines(books)
    details = {"cost_center_id": theirs["cost-centers"], "partner_id": theirs["partners"]}
    lines = {"lines": [{**debit, **details}, {**credit, "account_id": theirs["accounts"]}]}
    places = {"lines.0.cost_center_id", "lines.0.partner_id", "lines.1.account_id"}
    retained = {"retained_earnings_account_id": other.id(RETAINED)}
    changes = {
        "accounts": {"parent_id": other.id("5")},
        "recurring-entries": {"entry_template_id": theirs["entry-templates"]},
        "companies": retained,
    }
    with nothing_written(books):
        for resource in ("journal-entries", "entry-templates"):
            assert set(errors(api.put(f"{API}/{resource}/{ours[resource]}", lines))) == places
        for resource, change in changes.items():
            assert set(errors(api.put(f"{API}/{resource}/{ours[resource]}", change))) == set(change)
        assert set(errors(api.post(f"{API}/fiscal-years/{ours['fiscal-years']}/close", retained))) == set(
            retained
        )


def test_every_field_names_a_value_that_cannot_be_stored(books, api, description):
    ids = populate(books, api)
    with nothing_written(books):
        for method, url, operation in operations(description, ids):
            names = fields_of(description, operation) if "requestBody" in operation else {}
            for value in NEVER_VALID if names else ():
                body = "{" + ", ".join(f'"{name}": {value}' for name in names) + "}"
                refused = errors(api.generic(method.upper(), url, body, "application/json"))
                assert {path.partition(".")[0] for path in refused} == set(names), (url, value)


def test_a_list_takes_the_same_queries_however_long(books, api):
    def counts():
        return {name: query_count(lambda name=name: api.get(f"{API}/{name}?per_page=500")) for name in ids}

    ids = populate(books, api)
    short = counts()
    for year in (2031, 2032):
        populate(books, api, year)
    assert counts() == short
    assert max(short.values()) <= 6
