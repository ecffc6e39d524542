"""Tells the browser to load nothing from another host, and to run no script that is written into a page."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

# Styles in the page are the stock admin's and the API browsers' habit, and can reach no other host either.
POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'"
)
_OPERATORS_PAGES = "/admin/django_celery_beat/"  # its form has a script of its own


def content_security_policy(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        scripts = (
            "; script-src 'self' 'unsafe-inline'" if request.path_info.startswith(_OPERATORS_PAGES) else ""
        )
        response.headers.setdefault("Content-Security-Policy", POLICY + scripts)
        return response

    return respond
