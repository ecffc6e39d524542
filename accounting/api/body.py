"""Reading a request's body within the size limits. A body that is cut off is refused before it is used."""

from collections.abc import Callable
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, cast

from django.http import HttpRequest, UnreadablePostError
from django.urls import Resolver404, resolve
from rest_framework.parsers import MultiPartParser

from accounting import limits
from accounting.api.errors import TooLarge

MULTIPART = "multipart/form-data"
_URLENCODED = "application/x-www-form-urlencoded"
_FORM_BYTES = 2**16  # allowance for a form's fields other than its file
_BLOCK_BYTES = 2**16
_IN_MEMORY_BYTES = 2**20


def declared_length(request: HttpRequest) -> int:
    text = str(request.META.get("CONTENT_LENGTH") or "")
    return int(text) if text.isdecimal() else 0


def most_bytes(request: HttpRequest, *, may_upload: bool) -> int:
    """The size limit for the body that is sent to a page, worked out without reading the body."""
    if may_upload and request.content_type == _URLENCODED:
        return limits.FORM_BYTES
    return _route_bytes(request, may_upload)


def _route_bytes(request: HttpRequest, may_upload: bool) -> int:
    """Only a route that accepts a file allows more than the limit for JSON."""
    file_bytes = _file_bytes(request) if may_upload and request.content_type == MULTIPART else 0
    return file_bytes + _FORM_BYTES if file_bytes else limits.JSON_BYTES


def _file_bytes(request: HttpRequest) -> int:
    try:
        view: Any = resolve(request.path_info).func
    except Resolver404:
        return 0
    if not hasattr(view, "cls"):  # a page, not a REST view
        return getattr(view, "file_bytes", 0)
    takes_files = MultiPartParser in view.initkwargs.get("parser_classes", view.cls.parser_classes)
    return getattr(view.cls, "file_bytes", limits.IMPORT_BYTES) if takes_files else 0


def receive(request: HttpRequest, *, may_upload: bool) -> None:
    """Receive the whole body of an API request, and load `request.body` unless it is an upload."""
    _gather(request, _route_bytes(request, may_upload))
    if request.content_type != MULTIPART:
        _load(request)


def receive_form(request: HttpRequest, *, is_member: bool) -> None:
    """Receive the whole body that is sent to a page, and load `request.POST` unless it is an upload."""
    _gather(request, most_bytes(request, may_upload=is_member))
    if request.content_type == _URLENCODED:
        if is_member:
            _load(request)
        request.POST  # noqa: B018 - parsing raises here if the form is past one of Django's limits


def _load(request: HttpRequest) -> None:
    """Load `request.body` without Django's size limit, which is kept low for anonymous forms."""
    request._body = request.read()
    request._stream.close()
    request._stream = BytesIO(request._body)


def _gather(request: HttpRequest, most: int) -> None:
    """Spool the body. Django itself would take the part of a body that arrived for all of it."""
    if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
        # Without a Content-Length, Django treats the body as empty.
        request.META["CONTENT_LENGTH"] = str(_spool(request, request.META["wsgi.input"].read, most))
    elif (
        0 < (length := declared_length(request)) <= most
        and _spool(request, request._stream.read, most) < length
    ):
        raise UnreadablePostError
    if declared_length(request) > most:
        raise TooLarge(most)


def _spool(request: HttpRequest, read: Callable[[int], bytes], most: int) -> int:
    """Replace the request's stream with a copy that ends soon after `most` bytes, and return its length."""
    spool = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115 - it lives as long as the request
    while spool.tell() <= most and (block := _next_block(read)):
        spool.write(block)
    length = spool.tell()
    spool.seek(0)
    request._stream = cast(BinaryIO, spool)
    return length


def _next_block(read: Callable[[int], bytes]) -> bytes:
    try:
        return read(_BLOCK_BYTES)
    # Each web server has its own exceptions for a broken chunk.
    except Exception as error:
        raise UnreadablePostError from error
