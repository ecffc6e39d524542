"""Finds every request that the site accepts, from the URL resolver, the admin, OpenAPI and GraphQL.

No route is listed by hand. An unknown path parameter or required field raises KeyError.
"""

import re
from itertools import product
from typing import Any, NamedTuple

from django.apps import apps
from django.contrib import admin
from django.urls import get_resolver
from drf_spectacular.generators import SchemaGenerator
from graphql import get_named_type, get_nullable_type, is_input_object_type, is_list_type, is_object_type

from accounting.exports.download import FORMATS
from entries.graphql.schema import schema as graphql_schema
from entries.imports.kinds import KINDS
from entries.models import FinancialEntry, RecurringEntry
from entries.presentation.blank_files import WRITERS

REST, PAGE, GRAPHQL = "REST", "page", "GraphQL"
RECORD_PARAMETERS = ("pk", "object_id", "entry_id", "webhook_id")
_PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")
_METHODS = ("get", "post", "put", "patch", "delete")
_WORDS = {"wanted": list(FORMATS), "kind": list(KINDS), "extension": list(WRITERS)}
_EXAMPLES_OF_EXPRESSIONS = {"^api(?:/|$)": "api/nowhere"}


class Call(NamedTuple):
    surface: str
    method: str
    route: str  # with {names} where it takes the id of a record
    model: Any = None  # of that record
    detail: str = ""  # a file's format, a list's action or a GraphQL field
    fields: tuple = ()  # the body's, as far as a schema gives them
    ids: tuple = ()  # where a schema allows an id: ("query", name), or ("body", key, index, key, ...)
    document: str = ""  # of a GraphQL operation

    def __str__(self):
        return f"{self.method} /{self.route} {self.detail}".strip()

    @property
    def path_ids(self):
        return re.findall(r"\{(\w+)\}", self.route)


def all_calls():
    description = SchemaGenerator().get_schema(public=True)
    for route, view in _routes(get_resolver().url_patterns):
        if hasattr(view, "cls"):
            yield from _rest_calls(route, view, description)
        else:
            yield from _page_calls(route)
    yield from _graphql_calls()


def _routes(patterns, prefix=""):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        if hasattr(pattern, "url_patterns"):
            yield from _routes(pattern.url_patterns, route)
        elif pattern.name == "app_list":
            yield f"{prefix}accounting/", pattern.callback
        else:
            is_expression = "^" in route or "(" in route
            route = _EXAMPLES_OF_EXPRESSIONS[route] if is_expression else _PARAMETER.sub(r"{\1}", route)
            yield route, pattern.callback


def _page_calls(route):
    screens = admin.site._registry.items()
    model, screen = next(
        (
            pair
            for pair in screens
            if route.startswith(f"admin/{pair[0]._meta.label_lower.replace('.', '/')}/")
        ),
        (None, None),
    )
    words = {**_WORDS, "name": [action.name for action in getattr(screen, "record_actions", ())]}
    words |= {name: [f"{{{name}}}"] for name in RECORD_PARAMETERS}
    names = re.findall(r"\{(\w+)\}", route)
    for chosen in product(*(words[name] for name in names)):
        filled = route.format(**dict(zip(names, chosen, strict=True)))
        yield from (Call(PAGE, method, filled, model) for method in ("GET", "POST"))
    if route.startswith("reports/"):
        yield from (Call(PAGE, "GET", route, detail=wanted) for wanted in FORMATS)
    if screen and route.count("/") == 3:
        yield from (Call(PAGE, "POST", route, model, action) for action in screen.actions or ())


def _rest_calls(route, view, description):
    owner = view.cls
    model = getattr(owner, "model", None)
    if getattr(owner, "in_path", ""):
        model = owner.report.form_class.base_fields[owner.in_path].model
    operations = description["paths"].get("/" + route.replace("{pk}", "{id}"), {})
    for method in _METHODS:
        if not (method in view.actions if hasattr(view, "actions") else hasattr(owner, method)):
            continue
        call = Call(REST, method.upper(), route, model)
        if method not in operations:
            yield call
            continue
        query = [each for each in operations[method].get("parameters", ()) if each["in"] == "query"]
        content = operations[method].get("requestBody", {}).get("content", {})
        body = _resolved(next(iter(content.values()))["schema"], description) if content else {}
        fields = tuple((name, name in body.get("required", ())) for name in body.get("properties", ()))
        ids = tuple(("body", *place) for place in _whole_numbers(body, description))
        yield call._replace(
            fields=fields, ids=(*ids, *(("query", each["name"]) for each in query if _is_id(each)))
        )
        for each in query:
            if each["name"] == "format":
                yield from (call._replace(detail=wanted) for wanted in FORMATS)


def _is_id(parameter):
    is_number = parameter["schema"].get("type") == "integer" and "page" not in parameter["name"]
    return is_number or parameter["name"].lower().endswith(("id", "ids"))


def _resolved(schema, description):
    (schema,) = (
        schema.get("allOf") or [each for each in schema.get("oneOf", ()) if "$ref" in each] or [schema]
    )
    return (
        description["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
        if "$ref" in schema
        else schema
    )


def _whole_numbers(schema, description):
    schema = _resolved(schema, description)
    if "integer" in schema.get("type", "") and "enum" not in schema:
        yield ()
    parts = {0: schema["items"]} if "items" in schema else schema.get("properties", {})
    for key, part in parts.items():
        yield from ((key, *place) for place in _whole_numbers(part, description))


def _graphql_calls():
    schema = graphql_schema._schema
    assert schema.subscription_type is None
    for kind, root in (("query", schema.query_type), ("mutation", schema.mutation_type)):
        for name, field in root.fields.items():
            declared = ", ".join(f"${each}: {argument.type}" for each, argument in field.args.items())
            passed = ", ".join(f"{each}: ${each}" for each in field.args)
            declared, passed = (text and f"({text})" for text in (declared, passed))
            yield Call(
                GRAPHQL,
                kind,
                "graphql",
                RecurringEntry,
                name,
                tuple((each, str(argument.type).endswith("!")) for each, argument in field.args.items()),
                tuple(("body", *place) for place in _graphql_ids(field.args)),
                f"{kind} {declared} {{ {name}{passed} {_everything_in(field.type)} }}",
            )


def _everything_in(output):
    """A field with a required argument makes the operation fail, and so the walk."""
    if not is_object_type(named := get_named_type(output)):
        return ""
    return (
        "{ " + " ".join(f"{name} {_everything_in(each.type)}" for name, each in named.fields.items()) + " }"
    )


def _graphql_ids(fields):
    for name, field in fields.items():
        named = get_named_type(field.type)
        place = (name, 0) if is_list_type(get_nullable_type(field.type)) else (name,)
        if is_input_object_type(named):
            yield from ((*place, *inner) for inner in _graphql_ids(named.fields))
        elif named.name in ("UUID", "ID", "Int"):
            yield place


def company_models():
    return [model for model in apps.get_models() if hasattr(model.objects, "of")]


def path_values(call, record):
    """A note's or document's path also names its entry, and a delivery's its webhook."""
    entry = record.pk if isinstance(record, FinancialEntry) else getattr(record, "entry_id", None)
    parents = {"entry_id": entry, "webhook_id": getattr(record, "webhook_id", None)}
    return {name: parents.get(name, record.pk) for name in call.path_ids}
