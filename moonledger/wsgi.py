"""The WSGI entry point, which wraps Django's application."""

import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.core.wsgi import get_wsgi_application

_django = get_wsgi_application()
_BOUNDARY = re.compile(r';\s*boundary=("[^"]*"|[^;]*)', re.IGNORECASE)


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Drop every Content-Type parameter but `boundary`, so that all requests are read as UTF-8.

    A bad `charset` would make Django fail before any middleware runs.
    """
    given = environ.get("CONTENT_TYPE", "")
    boundary = _BOUNDARY.search(given)
    environ["CONTENT_TYPE"] = given.partition(";")[0] + (boundary[0] if boundary else "")
    return _django(environ, start_response)
