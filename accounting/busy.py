"""Bounds every request's wait for its company, and answers 503 when a long job keeps the company busy."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from accounting import limits, waiting


class BusyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with waiting.bounded():
            response = self.get_response(request)
        if response.status_code == 503:
            response.headers.setdefault("Retry-After", limits.RETRY_AFTER_SECONDS)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """For pages. REST and GraphQL word their own answers."""
        if isinstance(error, waiting.Busy):
            return HttpResponse(render_to_string("busy.html", {"reason": error}), status=503)
        return None
