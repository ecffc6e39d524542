"""Middleware that sets the Content-Security-Policy: nothing from other hosts, and no inline scripts."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

# Inline styles are allowed because Django's admin and the API browsers use them. They cannot load anything
# from another host either.
POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; font-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'"
)
_OPERATORS_PAGES = "/admin/django_celery_beat/"  # django-celery-beat's form needs an inline script.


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
