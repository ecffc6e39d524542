"""Parses and renders JSON so that no amount ever passes through a float."""

import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import IO, Any, NoReturn

import orjson
from django.http import HttpResponse
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from accounting import money

JSON = "application/json"


def to_json(data: object) -> bytes:
    """Encode as JSON. A Decimal becomes a string with three decimals; an `orjson.Fragment` is unchanged."""
    return orjson.dumps(data, default=_as_text, option=orjson.OPT_UTC_Z)


def json_response(data: object, status: int) -> HttpResponse:
    """Build a JSON response outside a REST view."""
    return HttpResponse(to_json(data), status=status, content_type=JSON)


def _as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return money.plain(value)
    if isinstance(value, Promise):
        return str(value)
    raise TypeError(type(value))


class Renderer(BaseRenderer):
    media_type = JSON
    format = "json"
    charset = None

    def render(
        self, data: Any, accepted_media_type: str | None = None, renderer_context: object = None
    ) -> bytes:
        return to_json(data)


class Parser(BaseParser):
    media_type = JSON

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        try:
            text = stream.read().decode("utf-8-sig")
            data = json.loads(text, parse_float=Decimal, parse_constant=_refuse_constant)
        except UnicodeDecodeError as error:
            raise ParseError(_("The body is not UTF-8 text.")) from error
        except json.JSONDecodeError as error:
            message = _("The body is not valid JSON: see line {line}, column {column}.")
            raise ParseError(message.format(line=error.lineno, column=error.colno)) from error
        except (ValueError, ArithmeticError) as error:
            raise ParseError(_("The body has a number with too many digits.")) from error
        except RecursionError as error:
            raise ParseError(_("The body is nested too deeply.")) from error
        if not isinstance(data, dict):
            raise ParseError(_("The body has to be a JSON object."))
        return data


def _refuse_constant(name: str) -> NoReturn:
    raise ParseError(_("The body is not valid JSON: {name} is not a number.").format(name=name))


class Negotiation(DefaultContentNegotiation):
    """Ignores the Accept header, so that a client that asks for a PDF still gets its errors as JSON."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
