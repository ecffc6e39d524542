"""While the database is away, a request gets a 503 that asks it to come again, and not a 500."""

import sys

import psycopg
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from accounting.api.formats import json_response
from accounting.api.middleware import is_api

RETRY_SECONDS = 2
# The driver's own errors about a connection have no SQLSTATE. These are the server's.
_CONNECTION_STATES = ("08", "53300", "57P")


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, since only that also sees what fails in a middleware or at a commit."""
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
    """Django wraps the driver's error, and the clean-up after it may fail in other ways."""
    if error is None:
        return False
    if isinstance(error, psycopg.OperationalError) and (error.sqlstate or "08").startswith(
        _CONNECTION_STATES
    ):
        return True
    return _is_outage(error.__cause__ or error.__context__)
