"""The schemas in docs/schemas are those that the site serves. `make schemas` writes them anew."""

import yaml

from entries.graphql.schema import schema
from moonledger.tests.stack import ROOT

SCHEMAS = ROOT / "docs/schemas"


def test_the_openapi_description_is_current(client):
    assert yaml.safe_load((SCHEMAS / "openapi.yaml").read_text()) == client.get("/api/schema").json()


def test_the_graphql_schema_is_current():
    assert (SCHEMAS / "schema.graphql").read_text() == f"{schema}\n"
