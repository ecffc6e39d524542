"""Reading a request's body within the size limits."""

from io import BytesIO
from tempfile import TemporaryFile
from typing import Any

from django.http import HttpRequest, UnreadablePostError
from django.urls import Resolver404, resolve
from rest_framework.parsers import MultiPartParser

from accounting import limits
from accounting.api.errors import TooLarge

MULTIPART = "multipart/form-data"
_FORM_BYTES = 2**16  # allowance for a form's fields other than its file
_BLOCK_BYTES = 2**16


def declared_length(request: HttpRequest) -> int:
    text = str(request.META.get("CONTENT_LENGTH") or "")
    return int(text) if text.isdecimal() else 0


def most_bytes(request: HttpRequest, *, may_upload: bool) -> int:
    """The size limit for this request's body, worked out without reading the body.

    Only a route that accepts a file allows more than the limit for JSON.
    """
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
    """Check the body's size and load `request.body`. An upload is left for Django to spool to disk."""
    most = most_bytes(request, may_upload=may_upload)
    if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
        _gather_chunks(request, most)
    if declared_length(request) > most:
        raise TooLarge(most)
    if request.content_type != MULTIPART:
        # Read the stream directly, because `request.body` would apply the lower size limit of the site's
        # forms.
        request._body = request.read()
        request._stream = BytesIO(request._body)


def _gather_chunks(request: HttpRequest, most: int) -> None:
    """Spool a chunked body to a file and set its Content-Length, without which Django treats it as empty."""
    spool = TemporaryFile()  # noqa: SIM115 - it lives as long as the request
    try:
        while spool.tell() <= most and (block := request.META["wsgi.input"].read(_BLOCK_BYTES)):
            spool.write(block)
    except OSError as error:
        raise UnreadablePostError from error
    request.META["CONTENT_LENGTH"] = str(spool.tell())
    spool.seek(0)
    request._stream = spool
