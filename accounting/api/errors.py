"""Turns exceptions into API error responses: `{message}` or, for 422, `{message, errors: {path: [text]}}`."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from django.core import exceptions as django
from django.http import Http404, HttpResponse, UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.settings import api_settings

from accounting import limits
from accounting.api.formats import json_response
from accounting.errors import STALE, Problem, Refusal
from accounting.waiting import Busy

BODY = "body"  # the path for an error that concerns the whole request

_UNREADABLE = (MultiPartParserError, UnreadablePostError, django.BadRequest)
_TOO_MUCH = (django.RequestDataTooBig, django.TooManyFieldsSent, django.TooManyFilesSent)


class TooLarge(exceptions.APIException):
    status_code = 413

    def __init__(self, most_bytes: int) -> None:
        super().__init__(_("This is larger than the limit of {size} MB.").format(size=most_bytes // 2**20))


class Conflict(exceptions.APIException):
    status_code = 409


class BatchRefusal(Refusal):
    """A refusal of a batch request. Its error paths start with `entries.` and the entry's index."""


class _Fault(NamedTuple):
    path: str
    text: str
    summary: str  # the text prefixed with its location, for use as `message`


def exception_handler(error: Exception, context: object) -> Response | None:
    if (answer := _answer(error)) is None:
        return None
    headers = {}
    if challenge := getattr(error, "auth_header", None):
        headers["WWW-Authenticate"] = challenge
    if seconds := getattr(error, "wait", None):
        headers["Retry-After"] = str(seconds)
    return Response(*answer, headers=headers)


def error_response(error: Exception) -> HttpResponse:
    """Build an error response outside a REST view. An error that is not the client's fault is re-raised."""
    if (answer := _answer(error)) is None:
        raise error
    return json_response(*answer)


def _answer(error: Exception) -> tuple[dict[str, Any], int] | None:
    if isinstance(error, Busy):
        return {"message": str(error)}, 503
    if isinstance(error, Refusal) and any(problem.code == STALE for problem in error.problems):
        return {"message": str(error)}, 409
    if (faults := _faults(error)) is not None:
        return _invalid(faults), 422
    if isinstance(error, django.ObjectDoesNotExist | Http404):
        return {"message": _("There is no such record in this company.")}, 404
    if isinstance(error, django.PermissionDenied):
        return {"message": str(error) or exceptions.PermissionDenied.default_detail}, 403
    if isinstance(error, exceptions.NotAuthenticated):
        return {"message": _("Send a valid token, as “Authorization: Bearer TOKEN”.")}, 401
    if isinstance(error, _TOO_MUCH):
        return {"message": _("The request has too many fields or files, or a field that is too large.")}, 413
    if isinstance(error, exceptions.APIException):
        return {"message": _printable(str(error.detail))}, error.status_code
    return None


def _faults(error: Exception) -> Iterable[_Fault] | None:
    if isinstance(error, Refusal):
        return (_refused(problem, isinstance(error, BatchRefusal)) for problem in error.problems)
    if isinstance(error, exceptions.ValidationError):
        return _flattened(error.detail, ())
    if isinstance(error, django.ValidationError):
        return _flattened(error.message_dict if hasattr(error, "error_dict") else error.messages, ())
    if isinstance(error, exceptions.ParseError):
        return _flattened(error.detail, ())
    if isinstance(error, _UNREADABLE):
        return _flattened(_("The body is broken or incomplete."), ())
    return None


def _refused(problem: Problem, in_batch: bool) -> _Fault:
    if not in_batch or problem.entry is None:
        return _Fault(problem.path, problem.text, str(problem))
    summary = _("Entry {number}: {problem}").format(number=problem.entry + 1, problem=problem)
    return _Fault(f"entries.{problem.entry}.{problem.path}", problem.text, summary)


def _flattened(detail: object, place: tuple[str, ...]) -> Iterator[_Fault]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            whole = key in (api_settings.NON_FIELD_ERRORS_KEY, django.NON_FIELD_ERRORS)
            yield from _flattened(inner, place if whole else (*place, str(key)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _flattened(inner, place if isinstance(inner, str) else (*place, str(index)))
    else:
        path, text = ".".join(place), str(detail)
        yield _Fault(path or BODY, text, f"{path}: {text}" if path else text)


def _invalid(faults: Iterable[_Fault]) -> dict[str, Any]:
    shown = list(islice(faults, limits.ERRORS_PER_RESPONSE))
    errors: dict[str, list[str]] = {}
    for fault in shown:
        errors.setdefault(_printable(fault.path), []).append(_printable(fault.text))
    return {"message": _printable(shown[0].summary), "errors": errors}


def _printable(text: str) -> str:
    """Replace lone surrogates, which JSON cannot carry. A message that quotes input may contain one."""
    return text.encode(errors="replace").decode()
