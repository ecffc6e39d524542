"""Turns refusals and other exceptions into GraphQL errors with an `extensions.code`."""

import logging
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any
from uuid import UUID

from django.core.exceptions import ObjectDoesNotExist, PermissionDenied
from django.db.models import Model
from django.utils.translation import gettext_lazy as _
from graphql import GraphQLError
from strawberry.utils.str_converters import to_camel_case

from accounting import limits
from accounting.errors import NOT_BALANCED, PERIOD_CLOSED, Problem, Refusal
from accounting.services.records import not_found
from accounting.waiting import Busy

logger = logging.getLogger(__name__)

BAD_REQUEST = "BAD_REQUEST"
BUSY = "BUSY"
FORBIDDEN = "FORBIDDEN"
INTERNAL_ERROR = "INTERNAL_ERROR"
INVALID = "INVALID"
NOT_FOUND = "NOT_FOUND"

# Front ends show these messages unchanged. The service's own message goes into `extensions.detail`.
_FIXED_MESSAGES = {
    NOT_BALANCED: _("Lines must balance: debits = credits."),
    PERIOD_CLOSED: _("Cannot post into a closed period. Reopen the period or change the run date."),
}

# The services' field names whose GraphQL name is not simply the same name in camelCase.
_FIELD_NAMES = {
    "credit": "creditAmount",
    "date": "nextRunDate",
    "debit": "debitAmount",
    "description": "memo",
    "description_ar": "memoAr",
    "max_executions": "occurrencesRemaining",
}

Error = dict[str, Any]


def missing(field: str, model: type[Model], uuid: UUID) -> Problem:
    return not_found(field, model, uuid).coded(NOT_FOUND)


def worded(errors: Iterable[GraphQLError]) -> list[Error]:
    """Formats errors for the client. A refusal becomes one error for each of its problems."""
    each = (
        {**error.formatted, "message": str(message), "extensions": extensions}
        for error in errors
        for message, extensions in _explained(error)
    )
    return list(islice(each, limits.ERRORS_PER_RESPONSE))


def status_of(found: Iterable[Error]) -> int:
    """The HTTP status. With 500 or 503, an Idempotency-Key is not used up."""
    codes = {error["extensions"]["code"] for error in found}
    return 500 if INTERNAL_ERROR in codes else 503 if BUSY in codes else 200


def _explained(error: GraphQLError) -> Iterator[tuple[object, dict[str, str]]]:
    cause = error.original_error
    # An error without a path was found in the query's text, before any resolver ran.
    about_the_text = error.nodes and not error.path
    if isinstance(cause, Refusal):
        yield from map(_refused, cause.problems)
    elif isinstance(cause, Busy):
        yield cause, {"code": BUSY}
    elif isinstance(cause, PermissionDenied):
        yield cause, {"code": FORBIDDEN}
    elif isinstance(cause, ObjectDoesNotExist):
        yield _("There is no such record in this company."), {"code": NOT_FOUND}
    elif isinstance(cause, RecursionError) and not error.path:
        yield _("The body is nested too deeply."), {"code": BAD_REQUEST}
    elif cause is None or isinstance(cause, GraphQLError) or about_the_text:
        yield error.message, {"code": BAD_REQUEST}
    else:
        logger.error("GraphQL failed at %s", error.path, exc_info=cause)
        message = _("The fault is in the server's log. Try again, or tell whoever runs the server.")
        yield message, {"code": INTERNAL_ERROR}


def _refused(problem: Problem) -> tuple[object, dict[str, str]]:
    name = _FIELD_NAMES.get(problem.field) or to_camel_case(problem.field)
    extensions = {"code": problem.code or INVALID, "field": problem.path.removesuffix(problem.field) + name}
    if problem.code in _FIXED_MESSAGES:
        return _FIXED_MESSAGES[problem.code], {**extensions, "detail": str(problem)}
    return problem, extensions
