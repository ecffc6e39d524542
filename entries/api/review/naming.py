"""Translates the services' field names to the camelCase names in requests, responses and errors."""

import re
from collections.abc import Mapping
from typing import Any

from rest_framework import serializers

from accounting.api.errors import Conflict
from accounting.errors import Problem, Refusal
from entries.review.records import CONFLICT

RENAMED = {"currency": "base_currency", "date": "entry_date", "status": "entry_status"}


def camel_case(name: str) -> str:
    return re.sub(r"_([a-z])", lambda found: found[1].upper(), name)


class CamelCase(serializers.Serializer[Any]):
    """A serializer whose fields are camelCase in JSON. Validated data keeps the declared snake_case names."""

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for name, field in fields.items():
            if field.source is None and camel_case(name) != name:
                field.source = name
        return {camel_case(name): field for name, field in fields.items()}


def conflict_in(error: Exception) -> Problem | None:
    problems = error.problems if isinstance(error, Refusal) else ()
    return next((problem for problem in problems if problem.code == CONFLICT), None)


def in_request_names(error: Exception, renamed: Mapping[str, str] = RENAMED) -> Exception:
    for problem in error.problems if isinstance(error, Refusal) else ():
        problem.field = camel_case(renamed.get(problem.field, problem.field))
    return error


def as_answered(error: Exception, renamed: Mapping[str, str] = RENAMED) -> Exception:
    conflict = conflict_in(error)
    return Conflict(conflict.text) if conflict else in_request_names(error, renamed)
