"""Middleware for REST and GraphQL requests.

It authenticates the token, picks the language, enforces the size limits and drops a trailing slash.
"""

import re
from collections.abc import Callable
from typing import cast

from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation.trans_real import parse_accept_lang_header
from rest_framework.authentication import BaseAuthentication
from rest_framework.request import Request

from accounting.actor import Actor
from accounting.api import body
from accounting.api.errors import error_response
from accounting.models import ApiToken, User
from accounting.services.access import authenticate_token

_API_PATH = re.compile(r"/(api|graphql)(/|\Z)")
_BEARER = re.compile(r"Bearer +([!-~]+) *", re.IGNORECASE)


class ApiRequest(HttpRequest):
    """A request that has passed ApiMiddleware. `actor` and `token` are None without a valid token."""

    actor: Actor | None
    token: ApiToken | None


def is_api(request: HttpRequest) -> bool:
    return bool(_API_PATH.match(request.path_info))


class ApiMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: ApiRequest) -> HttpResponse:
        if not is_api(request):
            return self.get_response(request)
        request.path_info = request.path_info.removesuffix("/")
        # Always decode as UTF-8, whatever charset the Content-Type names.
        request.encoding = "utf-8"
        bearer = _BEARER.fullmatch(request.headers.get("Authorization", ""))
        request.actor, request.token = (authenticate_token(bearer[1]) if bearer else None) or (None, None)
        request.LANGUAGE_CODE = _language(request)
        translation.activate(request.LANGUAGE_CODE)
        try:
            body.receive(request, may_upload=request.actor is not None)
        except Exception as error:
            return error_response(error)
        return self.get_response(request)


def _language(request: ApiRequest) -> str:
    for tag, weight in parse_accept_lang_header(request.headers.get("Accept-Language", "")):
        if weight and (language := tag.partition("-")[0]) in ("en", "ar"):
            return language
    return request.actor.company.language if request.actor else "en"


class BearerAuthentication(BaseAuthentication):
    """Gives REST framework the token that ApiMiddleware found. A session cookie never authenticates."""

    def authenticate(self, request: Request) -> tuple[User, ApiToken] | None:
        token = cast(ApiRequest, request).token
        return (token.user, token) if token else None

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"
