"""Answers 503 with Retry-After, instead of 500, while the database is unreachable."""

import sys

import psycopg
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from accounting.api.formats import json_response
from accounting.api.middleware import is_api

RETRY_SECONDS = 2
# The SQLSTATE prefixes for connection errors, too many connections, and a server stopping or starting. The
# driver's own connection errors have no SQLSTATE, and count as "08".
_CONNECTION_STATES = ("08", "53300", "57P")


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`. Unlike a middleware, it also sees errors in other middleware and at commit."""
    if not _is_outage(sys.exception()):
        return defaults.server_error(request)
    reason = _("The database did not answer. Try again in a moment.")
    if is_api(request):
        response = json_response({"message": reason}, 503)
    else:
        response = HttpResponse(render_to_string("503.html", {"reason": reason}), status=503)
    response["Retry-After"] = RETRY_SECONDS
    return response


def _is_outage(error: BaseException | None) -> bool:
    """Whether the error, or any in its chain of causes, is a failed database connection.

    The chain matters because Django wraps the driver's error, and the clean-up may raise further ones.
    """
    if error is None:
        return False
    if isinstance(error, psycopg.OperationalError) and (error.sqlstate or "08").startswith(
        _CONNECTION_STATES
    ):
        return True
    return _is_outage(error.__cause__ or error.__context__)
