"""Middleware that receives a page's form whole before anything reads it, as `body` does for the API."""

from collections.abc import Callable

from django.core.exceptions import BadRequest, RequestDataTooBig, TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, UnreadablePostError
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from accounting.api import body
from accounting.api.errors import TooLarge
from accounting.api.middleware import is_api
from accounting.middleware import member


class PageBodyMiddleware:
    """It has to follow MemberMiddleware, and nothing before it may read the body."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method == "POST" and not is_api(request):
            try:
                body.receive_form(request, is_member=member(request) is not None)
            except UnreadablePostError as error:
                raise BadRequest from error
            except TooLarge as error:
                return _too_large(error.detail)
            except RequestDataTooBig, TooManyFieldsSent:
                return _too_large(
                    _("The request has too many fields or files, or a field that is too large.")
                )
        return self.get_response(request)


def _too_large(reason: object) -> HttpResponse:
    return HttpResponse(render_to_string("413.html", {"reason": reason}), status=413)
